#include "IO/Parsers/Header.h"

#include "IO/Parsers/Declarations.h"
#include "IO/Parsers/Numbers.h"

#include <algorithm>

namespace vfr
{
namespace
{

std::size_t countNumbers(const Cells& cells)
{
  return std::count_if(cells.begin(), cells.end(), looksNumeric);
}

/// The cells of a line under the separator that gives the most numbers.
Cells likeliestCells(std::string_view line)
{
  Cells best;
  for (const char separator : separators)
  {
    Cells cells = cellsOf(line, separator);
    if (best.empty() || countNumbers(cells) > countNumbers(best))
    {
      best = std::move(cells);
    }
  }
  return best;
}

/// Generous, so that a damaged first row gives an error and does not pass for a title.
bool looksLikeRow(std::string_view line)
{
  const Cells cells = likeliestCells(line);
  const std::size_t numbers = countNumbers(cells);
  const auto words = static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(),
    [](std::string_view cell) { return !looksNumeric(cell) && !isMissingValue(cell); }));
  return numbers > 0 && cells.size() > 1 && (numbers > words || numbers >= 4);
}

/// Between blanks, a unit belongs to the word before it: "x [m] y [m]".
std::vector<std::string> splitHeadings(std::string_view line, char separator)
{
  std::vector<std::string> headings;
  for (const std::string_view cell : cellsOf(uncommented(line), separator))
  {
    if (separator == blanks && !headings.empty() && cell.find_first_of("[(") == 0)
    {
      headings.back().append(" ").append(cell);
    }
    else
    {
      headings.push_back(unescaped(cell));
    }
  }
  return headings;
}

/// "x [m] Vector type [-]": with blanks within the headings, only the units show where each ends.
std::vector<std::string> splitAfterUnits(std::string_view line)
{
  std::vector<std::string> headings;
  for (const std::string_view cell : cellsOf(uncommented(line), ']'))
  {
    headings.push_back(std::string(cell) + ']');
  }
  return headings;
}

ColumnNames parseHeadings(const std::vector<std::string>& headings)
{
  return ColumnNames(headings.begin(), headings.end());
}

/// The headings in a line, if they name the position or the velocity, or what the user chose.
ColumnNames knownHeadings(std::string_view line, const std::vector<std::string>& chosen)
{
  for (const char separator : separators)
  {
    const std::vector<std::string> headings = splitHeadings(line, separator);
    if (headings.size() < 4 || headings.size() > maxColumns)
    {
      continue;
    }
    ColumnNames names = parseHeadings(headings);
    const auto isHere = [&](const std::string& choice)
    { return !looksNumeric(choice) && !choice.empty() && findChosen(names, choice); };
    if (findVector(names, Quantity::Position).count() > 0 ||
      findVector(names, Quantity::Velocity).count() > 0 ||
      std::count_if(chosen.begin(), chosen.end(), isHere) >= 2)
    {
      return names;
    }
  }
  return {};
}

/// The headings in a line, if some separator gives `width` of them.
ColumnNames headingsOfWidth(std::string_view line, char rowSeparator, std::size_t width)
{
  for (const char separator : rowSeparator + std::string(separators))
  {
    const std::vector<std::string> headings = splitHeadings(line, separator);
    if (headings.size() == width)
    {
      return parseHeadings(headings);
    }
  }
  const std::vector<std::string> headings = splitAfterUnits(line);
  return headings.size() == width ? parseHeadings(headings) : ColumnNames();
}

/// The separator that gives the most numbers in the first rows; of equals, one that gives `width`.
char detectSeparator(Lines rows, std::size_t width)
{
  std::vector<std::string_view> sample;
  while (!rows.done() && sample.size() < 20)
  {
    if (const Line row = rows.next(); !holdsNoData(row.content))
    {
      sample.push_back(row.content);
    }
  }
  char best = separators[0];
  std::pair<std::size_t, bool> bestScore;
  for (const char separator : separators)
  {
    std::pair<std::size_t, bool> score{ 0, cellsOf(sample.front(), separator).size() == width };
    for (const std::string_view row : sample)
    {
      score.first += countNumbers(cellsOf(row, separator));
    }
    if (score > bestScore)
    {
      best = separator;
      bestScore = score;
    }
  }
  return best;
}

/// The lines around the place where the rows begin.
struct Landmarks
{
  std::optional<Lines> rows;
  Line headings; ///< If none are known, the last line with text above the rows.
  ColumnNames known;
  std::vector<Line> belowHeadings;
  bool tecplotSyntax = false;
};

/// Rows begin below known headings, or else at the first line that looks like one.
Landmarks findLandmarks(std::string_view content, const std::vector<std::string>& chosen)
{
  Landmarks found;
  std::size_t seen = 0;
  // Details of the export may look like a row, so look on for headings until rows come in a run.
  constexpr int runOfRows = 10;
  int run = 0;
  for (Lines lines{ content }; !lines.done() && seen < maxHeaderLines && run < runOfRows;)
  {
    const Lines here = lines;
    const Line line = lines.next();
    const bool comment = holdsNoData(line.content);
    seen += comment ? 0 : 1;
    if (found.tecplotSyntax || (!found.rows && declaresVariables(line.content)))
    {
      found.tecplotSyntax = true;
      const Cells cells = likeliestCells(line.content);
      if (!comment && !cells.empty() && looksNumeric(cells[0]) && !isTecplotRecord(line.content))
      {
        found.rows = here;
        break;
      }
      continue;
    }
    const bool isRow = !comment && looksLikeRow(line.content);
    if (ColumnNames names = isRow ? ColumnNames() : knownHeadings(line.content, chosen);
        !names.empty() &&
        !(comment && (found.rows || !holdsNoData(found.headings.content)) &&
          (found.rows || !found.known.empty())))
    {
      if (found.rows &&
        countNumbers(likeliestCells(Lines(*found.rows).next().content)) == names.size())
      {
        throw LineError(line.number, "there are headings here, but rows from line ",
          found.rows->nextNumber, " on. Keep one table in a file, with its headings on top.");
      }
      found = { std::nullopt, line, std::move(names), {}, false };
    }
    else if (!found.known.empty())
    {
      if (isRow || (!comment && countNumbers(likeliestCells(line.content)) >= 2))
      {
        found.rows = here;
        break;
      }
      if (!comment)
      {
        found.belowHeadings.push_back(line);
      }
    }
    else if (isRow)
    {
      found.rows = found.rows.value_or(here);
      ++run;
    }
    else if (!found.rows && !holdsNoData(uncommented(line.content)))
    {
      found.headings = line;
    }
  }
  return found;
}

/// One line of units may stand below the headings. Anything else there is a damaged row.
void takeUnits(const std::vector<Line>& belowHeadings, Header& header)
{
  for (const Line& line : belowHeadings)
  {
    const Cells cells = cellsOf(line.content, header.separator);
    if (line.number != belowHeadings.front().number ||
      (!cells.empty() && looksNumeric(cells.front()) && cells.front() != "1"))
    {
      throw LineError(line.number, cited(line.content),
        " is neither units nor a row of numbers. Mend it, or put # before it.");
    }
    for (std::size_t column = 0; column < std::min(cells.size(), header.names.size()); ++column)
    {
      std::string& unit = header.names[column].unit;
      unit = unit.empty() ? ColumnName(text('[', folded(cells[column], "[]()"), ']')).unit : unit;
    }
  }
}

} // namespace

Header readHeader(std::string_view content, const std::vector<std::string>& chosen)
{
  Landmarks found = findLandmarks(content, chosen);
  if (!found.rows)
  {
    if (!found.known.empty())
    {
      throw LineError(
        found.headings.number, "no rows of numbers follow the headings. Export the file again.");
    }
    throw Error(content.empty() ? "it is empty" : "it has no rows of numbers near its start",
      ". The reader takes text with a position and a velocity on each line.");
  }
  Header header;
  header.rows = *found.rows;
  header.content = content.substr(0, content.size() - header.rows.rest.size());
  header.tecplotSyntax = found.tecplotSyntax;
  header.names =
    found.tecplotSyntax ? parseHeadings(tecplotVariables(header.content)) : std::move(found.known);
  header.separator = detectSeparator(header.rows, header.names.size());

  const Line first = Lines(header.rows).next();
  header.width = cellsOf(first.content, header.separator).size();
  if (!found.tecplotSyntax && header.names.size() != header.width)
  {
    ColumnNames names = headingsOfWidth(found.headings.content, header.separator, header.width);
    header.names = names.empty() ? std::move(header.names) : std::move(names);
  }
  header.width = header.names.empty() ? header.width : header.names.size();
  if (header.width > maxColumns)
  {
    throw LineError(first.number, "there are ", header.width, " columns, and the limit is ",
      maxColumns, ". Put each sample on a line of its own.");
  }
  takeUnits(found.belowHeadings, header);
  return header;
}

char detectDecimalMark(const Header& header, std::vector<std::string>& warnings)
{
  constexpr int enoughRows = 1000;
  std::optional<Line> doubtfulComma;
  int rowsSeen = 0;
  Cells cells;
  for (Lines rows = header.rows; !rows.done() && rowsSeen < enoughRows;)
  {
    const Line row = rows.next();
    const bool mayHaveComma = contains(row.content, header.separator == ',' ? "\"" : ",");
    if (holdsNoData(row.content) || !(mayHaveComma || contains(row.content, ".")))
    {
      continue;
    }
    ++rowsSeen;
    splitCells(row.content, header.separator, cells);
    for (const std::string_view cell : cells)
    {
      const std::size_t mark = cell.find_first_of(".,");
      if (mark == std::string_view::npos || !looksNumeric(cell))
      {
        continue;
      }
      if (!mayGroupThousands(cell))
      {
        return cell[mark];
      }
      if (cell[mark] == ',' && !doubtfulComma)
      {
        doubtfulComma = { cell, row.number };
      }
    }
  }
  if (!doubtfulComma)
  {
    return '.';
  }
  warnings.push_back(atLine(doubtfulComma->number, "the comma in ", cited(doubtfulComma->content),
    " was read as a decimal mark, but may group thousands. Set DecimalMark to confirm it."));
  return ',';
}

} // namespace vfr
