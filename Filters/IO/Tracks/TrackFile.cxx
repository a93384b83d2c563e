#include "IO/Tracks/TrackFile.h"

#include "IO/Tables/DecimalMark.h"
#include "IO/Tables/Encoding.h"
#include "IO/Tables/Rows.h"
#include "IO/Tables/TecplotValues.h"
#include "IO/Tables/Vectors.h"
#include "IO/Tracks/TrackColumns.h"

namespace vfr
{
namespace
{

TrackFile parseTrackFile(
  const std::string& content, const TrackFileOptions& options, const Progress& progress)
{
  TrackFile file;
  // OpenPTV writes nothing for a frame with no particles, or only their count.
  constexpr std::size_t longestCount = 80;
  if (content.size() < longestCount && isOneOf(folded(content, " \t\n") + '.', ". 0. -1."))
  {
    return file;
  }
  const Header header = readTrackHeader(content, options);
  if (header.rows.done())
  {
    return file;
  }
  const char decimalMark = readRows(header, options.columns.decimalMark, file, progress);
  if (file.table.rowCount == 0)
  {
    return {};
  }
  assignTrackColumns(header, options, file);
  checkWords(decimalMark, file);
  StampOptions clock = options.clock;
  clock.hasOtherClock = clock.hasOtherClock || header.syntax == Syntax::Tecplot;
  static_cast<Stamps&>(file) = stampRows(file, clock);
  convertUnits(options.conversion, file);
  return file;
}

} // namespace

TrackFile readTrackFile(
  const std::string& path, const TrackFileOptions& options, const Progress& progress)
{
  return withPathInMessages(
    path, [&] { return parseTrackFile(decodeText(readBytes(path)), options, progress); });
}

bool looksLikeTracks(const std::string& path, bool withoutVelocity)
{
  try
  {
    const std::string start = readFirstLines(path, maxLineBytes);
    const Header header = readTrackHeader(start, {});
    if (header.rows.done() || declaredCount(header))
    {
      return !header.rows.done();
    }
    // A dump's atoms are as likely wanted as samples, and only rows can be read in part.
    const std::vector<TableSection> sections = divideIntoSections(header);
    if (header.syntax == Syntax::Lammps
        ? !withoutVelocity
        : header.syntax == Syntax::Tecplot && !hasPointOnEachLine(header, { sections.front() }))
    {
      return false;
    }
    TrackFile file;
    file.table = readTable(header, sections, detectDecimalMark(header, file.summary.warnings));
    file.names = header.names;
    assignTrackColumns(header, {}, file);
    if (file.table.rowCount == 0 ||
      (withoutVelocity && header.namesAreCertain && file.velocity.count() > 0))
    {
      return false;
    }
    // Any table may number its rows.
    return !file.idColumn || file.names[*file.idColumn].key != "id" ||
      stampRows(file, {}).clock != Clock::Files;
  }
  catch (const Error&)
  {
    return false;
  }
}

} // namespace vfr
