#include "IO/Tables/Comsol.h"

#include "IO/Tables/Numbers.h"

#include <algorithm>
#include <map>
#include <set>

namespace vfr
{
namespace
{

/// Cuts at every separator outside brackets.
Cells wordsOutsideBrackets(std::string_view line)
{
  Cells words;
  int depth = 0;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= line.size(); ++at)
  {
    const char letter = at < line.size() ? line[at] : ' ';
    depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
    if (depth <= 0 && contains(" \t,;|\"", { &letter, 1 }))
    {
      if (at > start)
      {
        words.push_back(line.substr(start, at - start));
      }
      start = at + 1;
    }
  }
  return words;
}

/// No separator is safe, as a heading may be "p - p0 (Pa) @ t=1 s, a=2". So a word starts a heading
/// unless it is a unit, or stands beside an operator, or is among parameters with no unit or @
/// next.
std::vector<std::string> splitExpressions(std::string_view line)
{
  const Cells words = wordsOutsideBrackets(line);
  const auto isSuffix = [](std::string_view word) { return word[0] == '(' || word[0] == '@'; };
  const auto isOperator = [](std::string_view word) { return isOneOf(word, "+ - * / @"); };
  std::vector<std::string> headings;
  for (std::size_t at = 0; at < words.size(); ++at)
  {
    const auto isNext = [&](const auto& is) { return at + 1 < words.size() && is(words[at + 1]); };
    if (at > 0 &&
      (isSuffix(words[at]) || isOperator(words[at]) || isOperator(words[at - 1]) ||
        (contains(headings.back(), "@") && !isNext(isSuffix) && !isNext(isOperator))))
    {
      headings.back().append(" ").append(words[at]);
    }
    else
    {
      headings.emplace_back(words[at]);
    }
  }
  return headings;
}

/// The t of "t=0.5 a=2", as written.
std::string timeOfSolution(const std::string& parameters)
{
  for (const std::string_view word : cellsOf(parameters, blanks))
  {
    if (startsWith(word, "t=") && looksNumeric(word.substr(2)))
    {
      return std::string(word.substr(2));
    }
  }
  return {};
}

struct Solution
{
  std::string parameters;
  ColumnNames names;
  std::vector<std::size_t> columns;
};

/// Each has the columns that belong to all, such as the coordinates, and then its own.
std::vector<Solution> solutionsOf(const ColumnNames& names)
{
  Solution common;
  std::vector<Solution> solutions;
  std::map<std::string, std::size_t> indices;
  for (std::size_t column = 0; column < names.size(); ++column)
  {
    if (!contains(names[column].written, "@"))
    {
      common.names.push_back(names[column]);
      common.columns.push_back(column);
    }
  }
  for (std::size_t column = 0; column < names.size(); ++column)
  {
    const std::string_view heading = names[column].written;
    if (const std::size_t at = heading.find('@'); at != std::string_view::npos)
    {
      common.parameters = trimmed(heading.substr(at + 1));
      const auto [entry, isNew] = indices.emplace(common.parameters, solutions.size());
      Solution& own = isNew ? solutions.emplace_back(common) : solutions[entry->second];
      own.names.emplace_back(std::string(trimmed(heading.substr(0, at))));
      own.columns.push_back(column);
    }
  }
  return solutions;
}

} // namespace

bool isComsolHeader(std::string_view header)
{
  return valueAfter(header, "%lengthunit") ||
    (valueAfter(header, "%dimension") && valueAfter(header, "%expressions"));
}

ColumnNames comsolHeadings(const Header& header)
{
  Line last;
  for (Lines lines{ header.content }; !lines.done();)
  {
    const Line line = lines.next();
    last = holdsNoData(uncommented(line.content)) ? last : line;
  }
  const std::vector<std::string> headings = splitExpressions(uncommented(last.content));
  if (headings.size() == 1 && isOneOf(headings[0], "Grid Coordinates"))
  {
    throw LineError(last.number,
      "COMSOL wrote this as a grid or in sections. Export it with the data format Spreadsheet.");
  }
  if (headings.size() == header.width)
  {
    return { headings.begin(), headings.end() };
  }
  return header.names.size() == header.width ? header.names
                                             : ColumnNames(header.width, ColumnName(""));
}

void stackSolutions(SampleFile& file)
{
  const std::vector<Solution> solutions = solutionsOf(file.names);
  if (solutions.empty())
  {
    return;
  }
  const Table& wide = file.table;
  const Solution& first = solutions.front();
  requireTableMemory(wide.rowCount * solutions.size(), first.names.size());
  Table tall;
  tall.columns.resize(first.names.size());
  std::set<std::string> times{ "" };
  bool areTimed = true;
  for (const Solution& solution : solutions)
  {
    if (!areAlike(solution.names, first.names))
    {
      throw Error("the columns at ", cited(solution.parameters), " are not those at ",
        cited(first.parameters), ". Export the same ones for all, or set VelocityColumns.");
    }
    tall.zones.push_back(
      { {}, timeOfSolution(solution.parameters), false, tall.rowCount, wide.rowCount });
    areTimed = times.insert(tall.zones.back().time).second && areTimed;
    for (const Table::Run& run : wide.runs)
    {
      tall.runs.push_back({ tall.rowCount + run.row, run.line });
    }
    for (std::size_t column = 0; column < tall.columns.size(); ++column)
    {
      tall.columns[column].append(wide.columns[solution.columns[column]], 0, wide.rowCount);
    }
    tall.rowCount += wide.rowCount;
  }
  if (!areTimed && solutions.size() > 1)
  {
    for (std::size_t index = 0; index < tall.zones.size(); ++index)
    {
      tall.zones[index].time = text(index);
      tall.zones[index].timeCountsSteps = true;
    }
    file.summary.warnings.push_back(text("the solutions, from ", cited(first.parameters), " to ",
      cited(solutions.back().parameters),
      ", are not one for each time, so they are numbered from 0. Export one run of a sweep."));
  }
  file.names = first.names;
  file.table = std::move(tall);
}

} // namespace vfr
