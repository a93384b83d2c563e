#include "IO/Tables/Lammps.h"

#include "IO/Tables/Numbers.h"

#include <algorithm>
#include <cmath>

namespace vfr
{
namespace
{

/// The words of a line, whatever separates them.
Cells wordsOf(std::string_view line)
{
  constexpr std::string_view breaks = " \t;|\"";
  Cells words;
  for (std::size_t at = 0; (at = line.find_first_not_of(breaks, at)) != std::string_view::npos;)
  {
    words.push_back(line.substr(at, line.find_first_of(breaks, at) - at));
    at += words.back().size();
  }
  return words;
}

/// The numbers below an item, such as "NUMBER" for "ITEM: NUMBER OF ATOMS".
std::vector<double> numbersOfItem(std::string_view records, std::string_view item)
{
  std::vector<double> numbers;
  bool isInside = false;
  for (Lines lines{ records }; !lines.done();)
  {
    const std::string_view line = lines.next().content;
    const Cells words = wordsOf(line);
    if (isLammpsItem(line))
    {
      isInside = words.size() > 1 && words[1] == item;
    }
    else if (isInside)
    {
      for (const std::string_view word : words)
      {
        numbers.push_back(parseNumber(word, '.').value_or(notANumber));
      }
    }
  }
  return numbers;
}

Zone stepOf(std::string_view records, std::size_t line)
{
  const std::vector<double> atoms = numbersOfItem(records, "NUMBER");
  const std::vector<double> step = numbersOfItem(records, "TIMESTEP");
  const std::vector<double> time = numbersOfItem(records, "TIME");
  if (atoms.size() != 1 || step.size() != 1)
  {
    throw LineError(line,
      "these atoms lack their TIMESTEP or NUMBER OF ATOMS. The dump is damaged: write it again.");
  }
  constexpr double mostAtoms = 1e18;
  const auto count = static_cast<std::size_t>(atoms[0] > 0 ? std::min(atoms[0], mostAtoms) : 0);
  return { GridSize{ count, 1, 1 }, asText(time.empty() ? step[0] : time[0]), time.empty() };
}

/// The corner of the box, and its three edges.
using LammpsBox = std::array<std::array<double, 3>, 4>;

LammpsBox boxOf(const TableSection& section)
{
  const std::vector<double> b = numbersOfItem(section.records, "BOX");
  if (b.size() == 6)
  {
    return { { { b[0], b[2], b[4] }, { b[1] - b[0], 0, 0 }, { 0, b[3] - b[2], 0 },
      { 0, 0, b[5] - b[4] } } };
  }
  if (b.size() != 9)
  {
    throw LineError(section.line,
      "the positions are fractions of a box whose BOX BOUNDS cannot be read. Dump x, y and z.");
  }
  // A tilted box is given by the bounds around it, and the tilts.
  const double xy = b[2];
  const double xz = b[5];
  const double yz = b[8];
  const auto [left, right] = std::minmax({ 0.0, xy, xz, xy + xz });
  const double x = b[0] - left;
  const double y = b[3] - std::min(0.0, yz);
  return { { { x, y, b[6] }, { b[1] - right - x, 0, 0 }, { xy, b[4] - std::max(0.0, yz) - y, 0 },
    { xz, yz, b[7] - b[6] } } };
}

} // namespace

bool isLammpsItem(std::string_view line)
{
  return startsWith(line.substr(std::min(line.find_first_not_of(" \t\""), line.size())), "ITEM:");
}

ColumnNames lammpsHeadings(std::string_view line)
{
  const Cells words = isLammpsItem(line) ? wordsOf(line) : Cells();
  ColumnNames names;
  for (std::size_t word = 2; word < words.size() && words[1] == "ATOMS"; ++word)
  {
    // In c_stress[1], the brackets hold no unit.
    names.emplace_back(folded(words[word], "[]")).written = words[word];
  }
  return names;
}

std::vector<TableSection> lammpsSections(const Header& header)
{
  std::vector<TableSection> sections;
  Lines lines = header.rows;
  Line records{ header.content, lines.nextNumber - 1 };
  for (;;)
  {
    sections.push_back({ stepOf(records.content, records.number), std::string(records.content),
      records.number, { lines.takeUntil(isLammpsItem) } });
    if (lines.done())
    {
      return sections;
    }
    const Lines items =
      lines.takeUntil([](std::string_view line) { return !lammpsHeadings(line).empty(); });
    if (lines.done())
    {
      throw LineError(items.nextNumber,
        "the step that starts here has no atoms, so the file is cut short. Remove that step.");
    }
    const Line headings = lines.next();
    if (!areAlike(lammpsHeadings(headings.content), header.names))
    {
      throw LineError(headings.number, "the columns change here. Keep one table in a file.");
    }
    records = { items.rest, headings.number };
  }
}

void unscalePositions(const std::vector<TableSection>& sections, ColumnNames& names, Table& table)
{
  if (findVector(names, ColumnKind::Position).count() > 0)
  {
    return;
  }
  std::vector<std::size_t> scaled;
  for (const char axis : { 'x', 'y', 'z' })
  {
    const auto column = findColumn(names, text(axis, "s ", axis, "su"));
    if (!column)
    {
      break;
    }
    scaled.push_back(*column);
  }
  for (std::size_t axis = 0; axis < scaled.size(); ++axis)
  {
    Buffer<double> numbers(table.rowCount);
    for (std::size_t step = 0; step < sections.size(); ++step)
    {
      const LammpsBox box = boxOf(sections[step]);
      const Zone& zone = table.zones[step];
      for (std::size_t row = zone.first; row < zone.first + zone.count; ++row)
      {
        numbers[row] = box[0][axis];
        for (std::size_t edge = 0; edge < scaled.size(); ++edge)
        {
          numbers[row] += box[edge + 1][axis] * table.columns[scaled[edge]].numbers[row];
        }
      }
    }
    names.emplace_back(std::string(1, "xyz"[axis]));
    table.columns.emplace_back().numbers = std::move(numbers);
  }
}

} // namespace vfr
