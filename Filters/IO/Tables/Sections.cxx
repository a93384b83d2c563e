#include "IO/Tables/Sections.h"

#include "IO/Tables/Lammps.h"
#include "IO/Tables/TecplotRecords.h"

namespace vfr
{
namespace
{

std::vector<TableSection> tecplotSections(const Header& header)
{
  const std::vector<std::string> variables = TecplotRecords(header.content).variables();
  Lines lines = header.rows;
  std::vector<TableSection> sections(1);
  sections[0].records = header.content;
  sections[0].line = lines.nextNumber - 1;
  sections[0].runs = { lines.takeUntil(isTecplotRecord) };
  while (!lines.done())
  {
    const Lines between = takeTecplotRecords(lines);
    if (const std::vector<std::string> names = TecplotRecords(between.rest).variables();
        !names.empty() && names != variables)
    {
      throw LineError(between.nextNumber, "the variables change here. Keep one table in a file.");
    }
    for (Lines records = between; !records.done();)
    {
      const Line record = records.next();
      if (TecplotRecords(record.content).has("zone"))
      {
        sections.emplace_back().line = record.number;
      }
      if (sections.back().runs.empty())
      {
        sections.back().records.append(record.content).append("\n");
      }
    }
    sections.back().runs.push_back(lines.takeUntil(isTecplotRecord));
  }
  for (TableSection& section : sections)
  {
    section.zone = TecplotRecords(section.records).zone();
  }
  return sections;
}

} // namespace

Line TableSection::firstRow() const
{
  for (Lines lines : runs)
  {
    while (!lines.done())
    {
      if (const Line row = lines.next(); !holdsNoData(row.content))
      {
        return row;
      }
    }
  }
  return {};
}

std::vector<TableSection> divideIntoSections(const Header& header)
{
  if (header.syntax == Syntax::Tecplot)
  {
    return tecplotSections(header);
  }
  if (header.syntax == Syntax::Lammps)
  {
    return lammpsSections(header);
  }
  Lines rows = header.rows;
  if (header.syntax == Syntax::Codar)
  {
    // Tables of diagnostics follow.
    rows = rows.takeUntil([](std::string_view line) { return contains(line, "%TableEnd"); });
  }
  TableSection all;
  all.line = rows.nextNumber;
  all.runs = { rows };
  all.zone.size = declaredSize(header.content);
  return { all };
}

} // namespace vfr
