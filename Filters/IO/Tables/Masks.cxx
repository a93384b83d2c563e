#include "IO/Tables/Masks.h"

#include "IO/Tables/Grid.h"

#include <algorithm>
#include <numeric>

namespace vfr
{
namespace
{

/// A flood fill.
void maskRegions(const GridSize& size, std::size_t minimumSize, std::vector<Status>& status)
{
  const GridSize stride{ 1, size[0], size[0] * size[1] };
  std::vector<bool> reached(status.size());
  std::vector<std::size_t> region;
  const auto reach = [&](std::size_t node)
  {
    if (status[node] == Status::Invalid && !reached[node])
    {
      reached[node] = true;
      region.push_back(node);
    }
  };
  for (std::size_t seed = 0; seed < reached.size(); ++seed)
  {
    region.clear();
    reach(seed);
    for (std::size_t done = 0; done < region.size();)
    {
      const std::size_t node = region[done++];
      for (int axis = 0; axis < 3; ++axis)
      {
        const std::size_t index = node / stride[axis] % size[axis];
        reach(index > 0 ? node - stride[axis] : node);
        reach(index + 1 < size[axis] ? node + stride[axis] : node);
      }
    }
    for (const std::size_t node : region)
    {
      status[node] = region.size() >= minimumSize ? Status::Masked : Status::Invalid;
    }
  }
}

/// The one that the positions show, or else, as for a curved grid, the one that is declared.
std::optional<Grid> gridOf(const SampleFile& file, const Zone& zone)
{
  std::vector<const double*> coordinates = file.componentsOf(file.position);
  for (const double*& values : coordinates)
  {
    values += zone.first;
  }
  std::optional<Grid> grid = findGrid(coordinates, zone.count);
  // A list of particles is a zone of I x 1 x 1, in which neighbours mean nothing.
  if (!grid && zone.size && (*zone.size)[0] < zone.count)
  {
    grid = Grid{ *zone.size, std::vector<std::size_t>(zone.count), {} };
    std::iota(grid->nodes.begin(), grid->nodes.end(), 0);
  }
  return grid;
}

} // namespace

void maskLargeGaps(const SampleFile& file, Automatic<int> minimumSize, std::vector<Status>& status)
{
  for (const Zone& zone : file.table.zones)
  {
    const std::optional<Grid> grid = minimumSize == 0 ? std::nullopt : gridOf(file, zone);
    if (!grid)
    {
      continue;
    }
    std::vector<Status> ofNode(nodesIn(grid->size), Status::Valid);
    for (std::size_t row = 0; row < zone.count; ++row)
    {
      ofNode[grid->nodes[row]] = status[zone.first + row];
    }
    // With windows that overlap by 75 %, one bad spot can spoil 4 x 4 vectors.
    const std::size_t usual = std::max<std::size_t>(4 * 4 + 1, zone.count / 200);
    maskRegions(grid->size, minimumSize ? *minimumSize : usual, ofNode);
    for (std::size_t row = 0; row < zone.count; ++row)
    {
      status[zone.first + row] = ofNode[grid->nodes[row]];
    }
  }
}

} // namespace vfr
