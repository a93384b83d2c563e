#include "Bridge/Samples/AttachedWalls.h"

#include "Bridge/Pipeline/FieldData.h"
#include "Core/Runtime/Error.h"
#include "Core/Samples/RawSamples.h"

namespace vfr
{
namespace
{

// The group, its condition and fluid side, and the number of corners. Then three corners, each a
// position and a velocity.
constexpr int headerSize = 4;
constexpr int tupleSize = headerSize + 3 * 6;

bool isWholeWithin(double number, double low, double high)
{
  return number >= low && number <= high && number == std::floor(number);
}

} // namespace

void attachWalls(vtkDataObject* samples, const std::vector<RawWalls>& walls)
{
  std::vector<double> values;
  for (std::size_t group = 0; group < walls.size(); ++group)
  {
    const auto& [facets, condition, fluid] = walls[group];
    for (const Facet& facet : facets)
    {
      values.insert(values.end(),
        { static_cast<double>(group), static_cast<double>(condition), static_cast<double>(fluid),
          static_cast<double>(facet.size) });
      for (int k = 0; k < 3; ++k)
      {
        values.insert(values.end(), facet.corners[k].begin(), facet.corners[k].end());
        values.insert(values.end(), facet.velocities[k].begin(), facet.velocities[k].end());
      }
    }
  }
  setFieldValues(samples, wallFacetsName, tupleSize, values);
}

std::vector<RawWalls> attachedWalls(vtkDataObject* samples, const Team& team)
{
  const std::vector<double> values = fieldValues(samples, wallFacetsName, team);
  std::vector<RawWalls> walls;
  for (const double* tuple = values.data(); tuple < values.data() + values.size();
       tuple += tupleSize)
  {
    const auto groups = static_cast<double>(walls.size());
    if (values.size() % tupleSize != 0 || !isWholeWithin(tuple[0], 0, groups) ||
      !isWholeWithin(tuple[1], 0, static_cast<int>(WallCondition::MaskOnly)) ||
      !isWholeWithin(tuple[2], 0, static_cast<int>(FluidSide::Both)) ||
      !isWholeWithin(tuple[3], 2, 3) ||
      !std::all_of(tuple, tuple + tupleSize, [](double number) { return isUsable(number); }))
    {
      throw Error("The field data ", wallFacetsName,
        " is not as Add Walls wrote it. Remove it with Pass Arrays, and apply Add Walls again.");
    }
    if (tuple[0] == groups)
    {
      walls.push_back(
        { {}, static_cast<WallCondition>(tuple[1]), static_cast<FluidSide>(tuple[2]) });
    }
    Facet& facet = walls[static_cast<std::size_t>(tuple[0])].facets.emplace_back();
    facet.size = static_cast<int>(tuple[3]);
    const double* corner = tuple + headerSize;
    for (int k = 0; k < 3; ++k, corner += 6)
    {
      std::copy_n(corner, 3, facet.corners[k].begin());
      std::copy_n(corner + 3, 3, facet.velocities[k].begin());
    }
  }
  return walls;
}

void warnOfUnusedWalls(vtkDataObject* input, Summary& summary)
{
  if (fieldTime(input, wallFacetsName) > 0)
  {
    summary.warnings.emplace_back("This filter ignores Add Walls, and takes its walls from the "
                                  "mesh. To heed them, use Reconstruct Matrix Kernel.");
  }
}

} // namespace vfr
