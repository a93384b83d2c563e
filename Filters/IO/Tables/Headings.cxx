#include "IO/Tables/Headings.h"

#include "IO/Tables/Grid.h"
#include "IO/Tables/Validity.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace vfr
{
namespace
{

bool areMeasuredEvenly(const std::vector<double>& lines)
{
  if (lines.size() < 2)
  {
    return false;
  }
  std::vector<double> steps(lines.size());
  std::adjacent_difference(lines.begin(), lines.end(), steps.begin());
  const auto [least, most] = std::minmax_element(steps.begin() + 1, steps.end());
  const bool areCounted = *least == 1 && lines.front() == std::floor(lines.front());
  // A missing line doubles a step, and rounding never does.
  return !areCounted && *most < 2 * *least;
}

} // namespace

const Format& guessFormat(
  const Header& header, const Table& table, std::vector<std::string>& warnings)
{
  const Format& plain = formatOf(FormatId::DelimitedText);
  const Format& openPiv = formatOf(FormatId::OpenPIV);
  const Format& pivLab = formatOf(FormatId::PIVlab);
  if (header.width < 5)
  {
    return plain;
  }
  const ColumnNames asOpenPiv = guessHeadings(openPiv, table);
  const bool mayBePivLab = guessHeadings(pivLab, table)[4].key == "vectortype";
  if (header.width == 6)
  {
    // Otherwise the last column may as well be w in a plane.
    return findKey(asOpenPiv, "flags") ? openPiv : plain;
  }
  if (!mayBePivLab || flagColumns(openPiv, asOpenPiv).empty())
  {
    return mayBePivLab ? pivLab : plain;
  }
  // Two signs: most vectors are valid, and OpenPIV writes its flag with decimals.
  const Buffer<double>& flags = table.columns[4].numbers;
  const bool mostlyZero =
    2 * std::count(flags.begin(), flags.end(), 0.0) > flags.end() - flags.begin();
  const Line first = Lines(header.rows).next();
  const bool hasDecimals = contains(cellsOf(first.content, header.separator).back(), ".");
  const Format& format = hasDecimals || mostlyZero ? openPiv : pivLab;
  if (hasDecimals != mostlyZero)
  {
    warnings.push_back(atLine(first.number,
      "there are no headings, and column 5 was read as OpenPIV's flag (0 is valid). It may be "
      "PIVlab's (1 is valid). Set Format to say which."));
  }
  return format;
}

ColumnNames guessHeadings(const Format& format, const Table& table)
{
  const std::size_t width = table.columns.size();
  for (const std::string_view headings : format.headings)
  {
    Cells cells;
    splitCells(headings, ',', cells);
    if (cells.back() == "..." && width >= cells.size() - 1)
    {
      cells.pop_back();
      cells.resize(width);
    }
    if (cells.size() != width)
    {
      continue;
    }
    ColumnNames names;
    for (const std::string_view cell : cells)
    {
      names.emplace_back(std::string(cell));
    }
    const std::vector<FlagColumn> flags = flagColumns(format, names);
    if (std::none_of(flags.begin(), flags.end(),
          [&](const FlagColumn& flag) { return firstUndefinedFlag(flag, table).has_value(); }))
    {
      return names;
    }
  }
  return ColumnNames(width, ColumnName(""));
}

bool showsGrid(const SampleFile& file)
{
  const std::optional<Grid> grid = findGrid(file.componentsOf(file.position), file.table.rowCount);
  // A constant after x and y is more likely the z of their plane.
  return grid && file.table.columns[*file.velocity.axes[0]].varies() &&
    std::all_of(
      grid->lines.begin(), grid->lines.begin() + file.position.count(), areMeasuredEvenly);
}

} // namespace vfr
