#include "IO/Tables/Rows.h"

#include "IO/Tables/DecimalMark.h"
#include "IO/Tables/Lammps.h"
#include "IO/Tables/TecplotValues.h"

#include <utility>

namespace vfr
{
namespace
{

void checkZoneSizes(const std::vector<TableSection>& sections, SampleFile& file)
{
  bool warned = false;
  for (std::size_t index = 0; index < sections.size(); ++index)
  {
    Zone& zone = file.table.zones[index];
    const std::size_t declared = zone.size ? nodesIn(*zone.size) : zone.count;
    if (zone.count < declared)
    {
      throw LineError(
        zone.count > 0 ? file.table.lineOf(zone.first + zone.count - 1) : sections[index].line,
        "the rows end after ", zone.count, " of the ", declared,
        " that the header declares, so the file is cut short. Export it "
        "again, or correct the size in its header.");
    }
    if (zone.count > declared)
    {
      zone.size.reset();
      if (!std::exchange(warned, true))
      {
        file.summary.warnings.push_back(atLine(file.table.lineOf(zone.first + declared),
          "the rows go on past the ", declared, " that the header declares. All were read."));
      }
    }
  }
}

} // namespace

char readRows(
  const Header& header, Automatic<char> decimalMark, SampleFile& file, const Progress& progress)
{
  std::vector<std::string>& warnings = file.summary.warnings;
  const char mark = decimalMark ? *decimalMark : detectDecimalMark(header, warnings);
  const std::vector<TableSection> sections = divideIntoSections(header);
  file.table = header.syntax != Syntax::Tecplot || hasPointOnEachLine(header, sections)
    ? readTable(header, sections, mark, progress)
    : readTecplotValues(header, sections, mark, warnings, progress);
  checkZoneSizes(sections, file);
  file.names = header.names;
  if (header.syntax == Syntax::Lammps)
  {
    unscalePositions(sections, file.names, file.table);
  }
  return mark;
}

} // namespace vfr
