#include "IO/Tables/Codar.h"

#include "Core/Geometry/Point.h"

#include <map>

namespace vfr
{

ColumnNames codarHeadings(std::string_view header)
{
  static const std::map<std::string_view, const char*> meanings{ { "LOND", "lon [degree]" },
    { "LATD", "lat [degree]" }, { "VELU", "u [cm/s]" }, { "VELV", "v [cm/s]" } };
  if (valueAfter(header, "%tablerows") == "0")
  {
    throw Error("the radar's table has no rows. Leave this file out.");
  }
  ColumnNames names;
  for (const std::string_view type :
    cellsOf(valueAfter(header, "%tablecolumntypes").value_or(""), blanks))
  {
    const auto meaning = meanings.find(type);
    names.emplace_back(std::string(meaning == meanings.end() ? type : meaning->second)).written =
      type;
  }
  return names;
}

void takeRadials(const Header& header, SampleFile& file)
{
  // An elliptical, from a transmitter apart from the receiver, is one component too.
  const std::string_view type = valueAfter(header.content, "%tabletype").value_or("");
  if (!contains(type, "RDL") && !contains(type, "ELP"))
  {
    return;
  }
  const std::optional<std::size_t> speed = findKey(file.names, "velo");
  const std::optional<std::size_t> heading = findKey(file.names, "head");
  if (!speed || !heading)
  {
    throw Error("these radials lack the column VELO or HEAD. Export them with both.");
  }
  // VELU and VELV hold the same, but lose the direction where the speed is 0.
  file.velocity = {};
  for (int axis = 0; axis < 2; ++axis)
  {
    Buffer<double> direction(file.table.rowCount);
    Buffer<double> velocity(file.table.rowCount);
    for (std::size_t row = 0; row < file.table.rowCount; ++row)
    {
      const double fromNorth = file.table.columns[*heading].numbers[row] * pi / 180;
      direction[row] = axis == 0 ? std::sin(fromNorth) : std::cos(fromNorth);
      velocity[row] = direction[row] * file.table.columns[*speed].numbers[row];
    }
    file.direction.axes[axis] = file.addColumn("HEAD", std::move(direction));
    file.velocity.axes[axis] = file.addColumn("VELO [cm/s]", std::move(velocity));
  }
}

} // namespace vfr
