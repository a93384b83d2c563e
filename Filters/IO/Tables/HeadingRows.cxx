#include "IO/Tables/HeadingRows.h"

#include "Core/Runtime/UnitNames.h"
#include "IO/Tables/Numbers.h"

#include <algorithm>

namespace vfr
{
namespace
{

/// Between blanks, a unit belongs to the word before it: "x [m] y [m]".
std::vector<std::string> splitHeadings(std::string_view line, char separator)
{
  line = uncommented(line);
  if (constexpr std::string_view label = "columns:";
      folded(trimmed(line).substr(0, label.size())) == label)
  {
    line = trimmed(trimmed(line).substr(label.size()));
  }
  std::vector<std::string> headings;
  for (const std::string_view cell : cellsOf(line, separator))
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
  if (!headings.empty() && startsWith(uncommented(headings[0]), "DaVis ") &&
    contains(headings[0], "\""))
  {
    // The banner of DaVis 10 runs into its first heading.
    headings[0] = std::string(cellsOf(headings[0], blanks).back());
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

} // namespace

ColumnNames parseHeadings(const std::vector<std::string>& headings)
{
  return ColumnNames(headings.begin(), headings.end());
}

bool areKnown(const ColumnNames& names, const Expected& expected)
{
  const auto isHere = [&](const std::string& choice)
  { return !looksNumeric(choice) && !choice.empty() && findChosen(names, choice); };
  if (std::count_if(expected.chosen.begin(), expected.chosen.end(), isHere) >= 2)
  {
    return true;
  }
  if (expected.areUsual)
  {
    return expected.areUsual(names);
  }
  const VectorColumns position = findVector(names, ColumnKind::Position);
  return position.count() > 0 &&
    (findVector(names, ColumnKind::Velocity).count() > 0 ||
      findOnlyVector(names, position).count() > 0);
}

ColumnNames knownHeadings(std::string_view line, const Expected& expected)
{
  for (const char separator : separators)
  {
    const std::vector<std::string> headings = splitHeadings(line, separator);
    if (headings.size() >= expected.fewestColumns && headings.size() <= maxColumns)
    {
      if (ColumnNames names = parseHeadings(headings); areKnown(names, expected))
      {
        return names;
      }
    }
  }
  return {};
}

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

std::ptrdiff_t countUnits(std::string_view line)
{
  const auto isUnit = [](std::string_view cell)
  {
    return isKnownUnit(cell) || metresIn(cell) || startsWith(cell, "degree") ||
      isOneOf(cell, "- [-] (-)");
  };
  std::ptrdiff_t most = 0;
  for (const char separator : separators)
  {
    const Cells cells = cellsOf(line, separator);
    most = std::max(most, std::count_if(cells.begin(), cells.end(), isUnit));
  }
  return most;
}

void takeUnits(const Line& units, Header& header)
{
  const Cells cells = cellsOf(units.content, header.separator);
  for (std::size_t column = 0; column < std::min(cells.size(), header.names.size()); ++column)
  {
    const std::string bracketed = ColumnName(std::string(cells[column])).unit;
    std::string& unit = header.names[column].unit;
    unit = !unit.empty() ? unit : bracketed.empty() ? std::string(cells[column]) : bracketed;
  }
}

} // namespace vfr
