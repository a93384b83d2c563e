#pragma once

#include "IO/Tables/Declarations.h"

namespace vfr
{

/// Rows that lie at the crossings of lines along the axes, in any order and one at each at most.
struct Grid
{
  GridSize size{ 1, 1, 1 };
  std::vector<std::size_t> nodes;           ///< Of each row. The first axis runs fastest.
  std::array<std::vector<double>, 3> lines; ///< The coordinates along each axis, ascending.
};

/// The grid that two or three coordinates show. None unless it has several lines along two axes,
/// and the rows fill half of it or more, which scattered points never do.
std::optional<Grid> findGrid(const std::vector<const double*>& coordinates, std::size_t rows);

} // namespace vfr
