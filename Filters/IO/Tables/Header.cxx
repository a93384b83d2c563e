#include "IO/Tables/Header.h"

#include "IO/Tables/Codar.h"
#include "IO/Tables/Comsol.h"
#include "IO/Tables/HeadingRows.h"
#include "IO/Tables/Lammps.h"
#include "IO/Tables/Numbers.h"
#include "IO/Tables/TecplotRecords.h"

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

/// The separator that gives the most numbers in the first rows, if possible in `width` cells.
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
  std::pair<bool, std::size_t> bestScore;
  for (const char separator : sample.empty() ? "" : separators)
  {
    const Cells first = cellsOf(sample.front(), separator);
    std::pair<bool, std::size_t> score{ first.size() == width && countNumbers(first) >= 2, 0 };
    for (const std::string_view row : sample)
    {
      score.second += countNumbers(cellsOf(row, separator));
    }
    if (score > bestScore)
    {
      best = separator;
      bestScore = score;
    }
  }
  return best;
}

bool looksLikeUnits(std::string_view line)
{
  return countNumbers(likeliestCells(line)) < 2 && countUnits(line) > 0;
}

/// True unless a cell starts with a digit, as numbers and dates do, or several are missing values.
bool hasOnlyWords(std::string_view line)
{
  const auto areMissing = [&](char separator)
  {
    const Cells cells = cellsOf(line, separator);
    return std::count_if(cells.begin(), cells.end(),
             [](std::string_view cell) { return cell.size() > 1 && isMissingValue(cell); }) > 1;
  };
  const Cells cells = likeliestCells(line);
  return countNumbers(cells) == 0 &&
    std::none_of(separators.begin(), separators.end(), areMissing) &&
    std::none_of(cells.begin(), cells.end(),
      [](std::string_view cell) { return cell.find_first_of("0123456789") == 0; });
}

/// The lines around the place where the rows begin.
struct Landmarks
{
  Line headings; ///< If none are known, the last line with text above the rows.
  ColumnNames known;
  std::optional<Line> units;
  std::optional<Lines> rows;
  Syntax syntax = Syntax::Plain;
  std::optional<Line> words; ///< The first below the headings that is not the same again.
};

bool startsTecplotValues(std::string_view line)
{
  if (holdsNoData(line) || isTecplotRecord(line))
  {
    return false;
  }
  const Cells cells = likeliestCells(line);
  // It may be a repeat count, as in 3*0.5.
  return countNumbers(cells) >= 2 ||
    (!cells.empty() && looksNumeric(cells[0].substr(0, cells[0].find('*'))));
}

Landmarks findTecplotRows(Lines lines)
{
  takeTecplotRecords(lines);
  return { {}, {}, {}, lines.done() ? std::nullopt : std::optional(lines), Syntax::Tecplot, {} };
}

Landmarks findLammpsRows(Lines lines)
{
  lines.takeUntil([](std::string_view line) { return !lammpsHeadings(line).empty(); });
  if (lines.done())
  {
    throw Error("this dump of LAMMPS has no ITEM: ATOMS with headings. Write it by dump custom, "
                "with x y z vx vy vz.");
  }
  const Line headings = lines.next();
  return { headings, lammpsHeadings(headings.content), {}, lines, Syntax::Lammps, {} };
}

/// Whether known headings in a line take the place of what was found above it.
bool supersedes(
  const Line& line, const ColumnNames& names, const Landmarks& found, const Expected& expected)
{
  if (holdsNoData(line.content))
  {
    // Among rows, or below headings that are not commented out, it is only a comment.
    return !found.rows && (found.known.empty() || holdsNoData(found.headings.content));
  }
  const Cells above = found.rows ? likeliestCells(Lines(*found.rows).next().content) : Cells();
  if (above.size() == names.size() && countNumbers(above) >= expected.fewestNumbers)
  {
    throw LineError(line.number,
      "there are headings here, and rows above them. Keep one table in a file, "
      "with its headings on top.");
  }
  return true;
}

/// Rows begin below known headings and their units, or else at the first line that looks like one.
Landmarks findLandmarks(std::string_view content, const Expected& expected)
{
  // Details of the export may look like a row, so look on for headings until there are many.
  constexpr int manyRows = 10;
  Landmarks found;
  std::size_t seen = 0;
  int rowsSeen = 0;
  for (Lines lines{ content }; !lines.done() && seen < maxHeaderLines && rowsSeen < manyRows;)
  {
    const Lines here = lines;
    const Line line = lines.next();
    const bool comment = holdsNoData(line.content);
    seen += comment ? 0 : 1;
    if (rowsSeen == 0 && TecplotRecords(line.content).declaresVariables())
    {
      return findTecplotRows(here);
    }
    if (rowsSeen == 0 && isLammpsItem(line.content) && contains(line.content, "TIME"))
    {
      return findLammpsRows(here);
    }
    if (!comment && looksLikeRow(line.content))
    {
      found.rows = found.rows.value_or(here);
      const bool fitsHeadings = !found.known.empty() &&
        countNumbers(likeliestCells(line.content)) >= expected.fewestNumbers;
      rowsSeen = fitsHeadings ? manyRows : rowsSeen + 1;
      continue;
    }
    ColumnNames names = knownHeadings(line.content, expected);
    const bool isBelowHeadings = !comment && !found.rows && !found.known.empty();
    if (isBelowHeadings && !holdsNoData(found.headings.content) && hasOnlyWords(line.content) &&
      (expected.keepsFirstHeadings || names.empty()))
    {
      // More rows of headings: the same again, long names, or units.
      if (names.empty())
      {
        const std::ptrdiff_t best = found.units ? countUnits(found.units->content) : 0;
        found.units = countUnits(line.content) > best ? line : found.units;
        found.words = found.words.value_or(line);
      }
    }
    else if (!names.empty() && supersedes(line, names, found, expected))
    {
      found = { line, std::move(names), {}, {}, Syntax::Plain, {} };
    }
    else if (!found.rows && found.known.empty() && !holdsNoData(uncommented(line.content)))
    {
      found.headings = line;
    }
    else if (isBelowHeadings)
    {
      if (!found.units && looksLikeUnits(line.content))
      {
        found.units = line;
      }
      else
      {
        found.rows = here;
      }
    }
  }
  return found;
}

/// CODAR and COMSOL give their headings in comments, by rules of their own.
void takeDeclaredHeadings(Header& header)
{
  Syntax syntax = Syntax::Codar;
  ColumnNames names = codarHeadings(header.content);
  if (names.empty() && isComsolHeader(header.content))
  {
    syntax = Syntax::Comsol;
    names = comsolHeadings(header);
  }
  if (!names.empty())
  {
    header.syntax = syntax;
    header.names = std::move(names);
    header.namesAreCertain = true;
  }
}

} // namespace

Lines takeTecplotRecords(Lines& lines)
{
  Lines records = lines;
  bool isDrawing = false;
  for (std::string_view unread = lines.rest; !lines.done();)
  {
    lines.takeUntil(startsTecplotValues);
    const TecplotRecords last(unread.substr(0, unread.size() - lines.rest.size()));
    unread = lines.rest;
    isDrawing = last.endsInGeometry() || (isDrawing && !last.has("zone"));
    if (isDrawing)
    {
      lines.takeUntil(isTecplotRecord);
    }
    else if (last.awaitsValue())
    {
      lines.next();
    }
    else
    {
      break;
    }
  }
  records.rest.remove_suffix(lines.rest.size());
  return records;
}

Header readHeader(std::string_view content, const Expected& expected)
{
  Landmarks found = findLandmarks(content, expected);
  if (!found.rows)
  {
    if (expected.mayBeEmpty && (found.syntax == Syntax::Tecplot || !found.known.empty()))
    {
      return {};
    }
    if (!found.known.empty())
    {
      throw LineError(
        found.headings.number, "no rows of numbers follow the headings. Export the file again.");
    }
    throw Error(content.empty() ? "it is empty" : "it has no rows of numbers near its start",
      ". The reader takes text with ", expected.row, " on each line.");
  }
  Header header;
  header.rows = *found.rows;
  header.content = content.substr(0, content.size() - header.rows.rest.size());
  header.syntax = found.syntax;
  header.names = found.syntax == Syntax::Tecplot
    ? parseHeadings(TecplotRecords(header.content).variables())
    : std::move(found.known);
  header.doubtfulHeadings = found.units ? std::nullopt : found.words;
  header.namesAreCertain = !header.names.empty();
  header.separator = detectSeparator(header.rows, header.names.size());

  const Line first = Lines(header.rows).next();
  header.width = cellsOf(first.content, header.separator).size();
  if (header.syntax == Syntax::Plain)
  {
    takeDeclaredHeadings(header);
  }
  if (header.syntax == Syntax::Plain && header.names.size() != header.width)
  {
    ColumnNames names = headingsOfWidth(found.headings.content, header.separator, header.width);
    if (!header.namesAreCertain || areKnown(names, expected))
    {
      header.names = std::move(names);
    }
  }
  header.width = header.names.empty() ? header.width : header.names.size();
  if (header.width > maxColumns)
  {
    throw LineError(first.number, "there are ", header.width, " columns, and the limit is ",
      maxColumns, ". Put each sample on a line of its own.");
  }
  if (found.units)
  {
    takeUnits(*found.units, header);
  }
  return header;
}

} // namespace vfr
