#include "IO/Tracks/TrackColumns.h"

#include "IO/Tables/Numbers.h"
#include "IO/Tables/Vectors.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace vfr
{
namespace
{

/// By preference: beside a track's id, a plain one numbers the points.
constexpr std::string_view idKeys =
  "trackid track tracknumber trackno trackindex trajectoryid trajectory trajid traj particleid "
  "particleids partid particle particlenumber tracerid drifterid drifter buoyid buoy floatid "
  "platformid platformcode platformnumber deviceid device objectid pid id";

/// Gives the headings that only trackers use the keys of the common ones.
ColumnNames withCommonKeys(ColumnNames names)
{
  static const std::map<std::string, std::string> keys{ { "worldx", "x" }, { "worldy", "y" },
    { "worldz", "z" }, { "long", "lon" }, { "lng", "lon" }, { "ve", "u" }, { "vn", "v" } };
  for (ColumnName& name : names)
  {
    if (const auto key = keys.find(name.key); key != keys.end())
    {
      name.key = key->second;
    }
    const std::string unit = folded(name.unit);
    name.unit = isOneOf(unit, "micron microns") ? "µm" : name.unit;
    name.unit = startsWith(unit, "degree") ? "degree" : name.unit; // As in degrees_east.
  }
  return names;
}

bool namesPosition(const ColumnNames& names)
{
  return findVector(withCommonKeys(names), ColumnKind::Position).count() > 0;
}

ColumnNames namesFrom(std::string_view headings)
{
  ColumnNames names;
  for (const std::string_view heading : cellsOf(headings, ','))
  {
    names.emplace_back(std::string(heading));
  }
  return names;
}

/// The programs write zeros where they know nothing.
template <typename IsUnknown>
void blankColumns(Table& table, std::size_t first, std::size_t end, const IsUnknown& isUnknown)
{
  for (std::size_t row = 0; row < table.rowCount; ++row)
  {
    for (std::size_t column = first; column < end && isUnknown(row); ++column)
    {
      table.columns[column].numbers[row] = notANumber;
    }
  }
}

void recogniseOpenPtv(const Header& header, TrackFile& file)
{
  Table& table = file.table;
  if (const std::optional<double> count = declaredCount(header))
  {
    if (*count != static_cast<double>(table.rowCount))
    {
      throw LineError(1, "the count is ", *count, ", but ", table.rowCount,
        " rows follow. The file is cut short or was edited: write it again, or mend the count.");
    }
    file.program = "OpenPTV";
    file.names = namesFrom("prev,next,x [mm],y [mm],z [mm]");
  }
  else if (header.width == 15 && areWhole(table, 0, 2) && areWhole(table, 14, 15))
  {
    file.program = "OpenPTV";
    file.firstLink = 1;
    file.names = namesFrom("prev,next,x [m],y [m],z [m],filtered x,filtered y,filtered z,"
                           "u [m/s],v [m/s],w [m/s],ax,ay,az,success");
    blankColumns(
      table, 5, 14, [&](std::size_t row) { return table.columns[14].numbers[row] == 0; });
  }
}

/// An id and a position come first and the frame last. Between them stand the velocity and the
/// acceleration, or else the particle's number in each of two cameras or more, and an error.
void recogniseMyPtv(std::size_t width, TrackFile& file)
{
  Table& table = file.table;
  if (width < 8 || !areWhole(table, 0, 1) || !areWhole(table, width - 1, width))
  {
    return;
  }
  if (areWhole(table, 4, width - 2))
  {
    std::string cameras;
    for (std::size_t camera = 1; camera + 6 <= width; ++camera)
    {
      cameras += text("camera ", camera, ",");
    }
    file.names = namesFrom("id,x,y,z," + cameras + "error,frame");
  }
  else if (width == 11)
  {
    file.names = namesFrom("id,x,y,z,u,v,w,ax,ay,az,frame");
    blankColumns(table, 4, 10, [&](std::size_t row) { return table.columns[0].numbers[row] < 0; });
  }
  file.program = file.names.empty() ? file.program : "MyPTV";
}

} // namespace

bool areWhole(const Table& table, std::size_t first, std::size_t end)
{
  const auto isWhole = [](const Column& column)
  {
    return std::all_of(
      column.numbers.begin(), column.numbers.end(), [](double x) { return x == std::floor(x); });
  };
  return std::all_of(table.columns.data() + first, table.columns.data() + end, isWhole);
}

bool hasTrackIds(const ColumnNames& names)
{
  return findColumn(names, idKeys).has_value();
}

Header readTrackHeader(std::string_view content, const TrackFileOptions& options)
{
  Expected expected{ options.columns.positionColumns, namesPosition, "an id and a position" };
  expected.fewestColumns = 3;
  expected.fewestNumbers = 2; // The id may be a name, and the time a date.
  expected.keepsFirstHeadings = true;
  expected.mayBeEmpty = true;
  return readHeader(content, expected);
}

std::optional<double> declaredCount(const Header& header)
{
  const std::string above = folded(header.content, " \t\n,;\"");
  return header.width == 5 && looksNumeric(above) ? parseNumber(above, '.') : std::nullopt;
}

void assignTrackColumns(const Header& header, const TrackFileOptions& options, TrackFile& file)
{
  file.program = header.syntax == Syntax::Tecplot ? "Tecplot"
    : header.syntax == Syntax::Lammps             ? "LAMMPS"
                                                  : "Delimited Text";
  const ColumnNames headings = std::exchange(file.names, {});
  if (!header.namesAreCertain && options.columns.positionColumns.empty())
  {
    recogniseOpenPtv(header, file);
    if (file.names.empty())
    {
      recogniseMyPtv(header.width, file);
    }
  }
  if (file.names.empty())
  {
    file.names = withCommonKeys(headings);
    file.names.resize(file.table.columns.size(), ColumnName(""));
    file.nameBlankColumns();
  }
  SampleFileOptions vectors = options.columns;
  vectors.needsVelocity = false;
  assignVectors(header, vectors, file);
  if (file.program == "OpenPTV")
  {
    return;
  }
  file.idColumn = findColumn(file.names, idKeys, options.idColumn, "TrackIdColumn");
  if (!file.idColumn)
  {
    throw LineError(header.rows.nextNumber, "none of the columns ", listed(file.names),
      " is known as the id of a track. Set TrackIdColumn to a heading or a number from 1.");
  }
  if (file.isInVector(*file.idColumn))
  {
    throw Error("the column ", cited(file.names[*file.idColumn].written),
      " cannot be both the id and part of a vector. Set TrackIdColumn to another.");
  }
}

} // namespace vfr
