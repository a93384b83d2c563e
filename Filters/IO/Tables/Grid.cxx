#include "IO/Tables/Grid.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace vfr
{

std::optional<Grid> findGrid(const std::vector<const double*>& coordinates, std::size_t rows)
{
  Grid grid;
  grid.nodes.resize(rows);
  int longAxes = 0;
  for (std::size_t axis = 0; axis < coordinates.size(); ++axis)
  {
    const double* const values = coordinates[axis];
    const std::size_t stride = nodesIn(grid.size);
    std::set<double> distinct;
    for (std::size_t row = 0; row < rows; ++row)
    {
      if (!std::isfinite(values[row]))
      {
        return std::nullopt;
      }
      distinct.insert(values[row]);
      if (stride * distinct.size() > 2 * rows)
      {
        return std::nullopt;
      }
    }
    std::vector<double>& lines = grid.lines[axis];
    lines.assign(distinct.begin(), distinct.end());
    grid.size[axis] = lines.size();
    longAxes += lines.size() > 1 ? 1 : 0;
    for (std::size_t row = 0; row < rows; ++row)
    {
      grid.nodes[row] +=
        stride * (std::lower_bound(lines.begin(), lines.end(), values[row]) - lines.begin());
    }
  }
  std::vector<bool> taken(nodesIn(grid.size));
  for (const std::size_t node : grid.nodes)
  {
    if (taken[node])
    {
      return std::nullopt;
    }
    taken[node] = true;
  }
  return longAxes >= 2 ? std::optional(std::move(grid)) : std::nullopt;
}

} // namespace vfr
