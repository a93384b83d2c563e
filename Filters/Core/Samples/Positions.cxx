#include "Core/Samples/Positions.h"

namespace vfr
{

Matrix positionsOf(const Neighbours& neighbours)
{
  Matrix positions(static_cast<int>(neighbours.size()), 3);
  for (int row = 0; row < positions.rows(); ++row)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      positions(row, axis) = neighbours[row].sample->position[axis];
    }
  }
  return positions;
}

Ball ballAround(const Box& box)
{
  return { box.centre(), box.longestSide() / 2 + 1e-30 };
}

Ball ballAround(const Neighbours& neighbours)
{
  Box box;
  for (const Neighbour& neighbour : neighbours)
  {
    box.add(neighbour.sample->position);
  }
  return ballAround(box);
}

} // namespace vfr
