#pragma once

#include "Core/Geometry/Box.h"

#include <cstddef>

namespace vfr
{

using Index3 = std::array<int, 3>;

/// Evenly spaced nodes, numbered with x fastest. In 2D there is one node along z.
struct Lattice
{
  Point origin{};
  Point spacing{ 1, 1, 1 };
  Index3 shape{ 1, 1, 1 };

  /// Nodes from one end of `box` to the other, `spacing` apart or as much more as keeps their
  /// number near `mostNodes`. Each of the first `dimension` axes has at least `leastPerAxis`.
  static Lattice over(
    const Box& box, int dimension, double spacing, double mostNodes, int leastPerAxis = 2);

  std::size_t size() const { return static_cast<std::size_t>(shape[0]) * shape[1] * shape[2]; }

  std::size_t index(int i, int j, int k) const
  {
    return (static_cast<std::size_t>(k) * shape[1] + j) * shape[0] + i;
  }

  Index3 indicesOf(std::size_t number) const
  {
    const std::size_t row = number / shape[0];
    return { static_cast<int>(number % shape[0]), static_cast<int>(row % shape[1]),
      static_cast<int>(row / shape[1]) };
  }

  /// The difference in number from a node to the next along an axis.
  std::size_t stride(int axis) const { return index(axis == 0, axis == 1, axis == 2); }

  Point node(int i, int j, int k) const
  {
    return { origin[0] + i * spacing[0], origin[1] + j * spacing[1], origin[2] + k * spacing[2] };
  }

  /// The index along an axis of the node that is nearest to a point.
  int nearestAlong(int axis, const Point& point) const
  {
    // Points of a regular grid can lie exactly midway between nodes, where round-off would choose.
    constexpr double nearlyHalf = 0.4987;
    return std::clamp(static_cast<int>((point[axis] - origin[axis]) / spacing[axis] + nearlyHalf),
      0, shape[axis] - 1);
  }

  Box bounds() const { return { origin, node(shape[0] - 1, shape[1] - 1, shape[2] - 1) }; }
};

} // namespace vfr
