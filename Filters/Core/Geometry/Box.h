#pragma once

#include "Core/Geometry/Point.h"

#include <algorithm>

namespace vfr
{

/// An axis-aligned box, empty until something is added.
struct Box
{
  Point low{ infinity, infinity, infinity };
  Point high{ -infinity, -infinity, -infinity };

  static Box everything()
  {
    return { { -infinity, -infinity, -infinity }, { infinity, infinity, infinity } };
  }

  bool empty() const { return low[0] > high[0]; }
  double side(int axis) const { return high[axis] - low[axis]; }
  double longestSide() const { return std::max({ side(0), side(1), side(2) }); }
  /// The last of them, if several are as thin.
  int thinnestAxis() const
  {
    const int axis = side(1) < side(2) ? 1 : 2;
    return side(0) < side(axis) ? 0 : axis;
  }
  Point centre() const
  {
    return { low[0] + side(0) / 2, low[1] + side(1) / 2, low[2] + side(2) / 2 };
  }

  std::array<Point, 8> corners() const
  {
    std::array<Point, 8> all;
    for (int corner = 0; corner < 8; ++corner)
    {
      for (int axis = 0; axis < 3; ++axis)
      {
        all[corner][axis] = corner >> axis & 1 ? high[axis] : low[axis];
      }
    }
    return all;
  }

  void add(const Point& point) { add(Box{ point, point }); }

  void add(const Box& other)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      low[axis] = std::min(low[axis], other.low[axis]);
      high[axis] = std::max(high[axis], other.high[axis]);
    }
  }

  bool contains(const Point& point) const { return contains(Box{ point, point }); }

  bool contains(const Box& other) const
  {
    return low[0] <= other.low[0] && low[1] <= other.low[1] && low[2] <= other.low[2] &&
      other.high[0] <= high[0] && other.high[1] <= high[1] && other.high[2] <= high[2];
  }

  bool overlaps(const Box& other) const
  {
    return low[0] <= other.high[0] && low[1] <= other.high[1] && low[2] <= other.high[2] &&
      other.low[0] <= high[0] && other.low[1] <= high[1] && other.low[2] <= high[2];
  }

  /// True if it does, and for a segment that misses by round-off.
  bool mayTouchSegment(const Point& from, const Point& to) const
  {
    // Two convex sets are apart only if an axis, or a normal to it and the segment, shows it.
    const Point half = 0.5 * (to - from);
    const Point offset = from + half - centre();
    const Point reach = 0.5 * (high - low) + Point{ 1e-12, 1e-12, 1e-12 };
    for (int i = 0; i < 3; ++i)
    {
      const int j = (i + 1) % 3;
      if (!(std::abs(offset[i]) <= reach[i] + std::abs(half[i])) ||
        std::abs(offset[i] * half[j] - offset[j] * half[i]) >
          reach[i] * std::abs(half[j]) + reach[j] * std::abs(half[i]))
      {
        return false;
      }
    }
    return true;
  }

  /// Wider by `margin` at both ends of the first `dimension` axes.
  Box grown(double margin, int dimension) const
  {
    Box result = *this;
    for (int axis = 0; axis < dimension; ++axis)
    {
      result.low[axis] -= margin;
      result.high[axis] += margin;
    }
    return result;
  }

  double squaredDistanceToFarthest(const Point& point) const
  {
    double sum = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      sum += squared(std::max(point[axis] - low[axis], high[axis] - point[axis]));
    }
    return sum;
  }

  /// 0 for a point inside.
  double squaredDistanceTo(const Point& point) const
  {
    double sum = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      // By the nearest point: a maximum with 0 would compile to a branch, often guessed wrong.
      sum += squared(point[axis] - std::max(std::min(point[axis], high[axis]), low[axis]));
    }
    return sum;
  }
};

constexpr double unitBallVolume(int dimension)
{
  return dimension == 2 ? pi : 4 * pi / 3;
}

struct Ball
{
  Point centre{};
  double radius = 0;

  bool overlaps(const Box& box) const { return box.squaredDistanceTo(centre) <= squared(radius); }
  Box bounds() const { return Box{ centre, centre }.grown(radius, 3); }
};

} // namespace vfr
