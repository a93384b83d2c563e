#pragma once

// The distances by which samples are searched. A ruler gives the squared distance to a point, and
// bounds on that for the points of a box.

#include "Core/Geometry/Box.h"
#include "Core/Geometry/Metric.h"

#include <algorithm>
#include <cmath>

namespace vfr
{

struct EuclideanRuler
{
  Point centre;

  double to(const Point& point) const { return squaredDistance(point, centre); }
  double leastTo(const Box& box) const { return box.squaredDistanceTo(centre); }
  double mostTo(const Box& box) const { return box.squaredDistanceToFarthest(centre); }
};

/// Takes offsets from a centre to a metric's coordinates, as Metric::scaled() does but with no
/// division. A box goes to the one that holds it.
class Scaling
{
public:
  Scaling(const Point& centre, const Metric& metric)
    : centre_(centre)
  {
    for (int k = 0; k < 3; ++k)
    {
      rows_.axes[k] = 1 / metric.lengths[k] * metric.axes[k];
      sizes_.axes[k] = { std::abs(rows_[k][0]), std::abs(rows_[k][1]), std::abs(rows_[k][2]) };
    }
  }

  Point of(const Point& point) const { return rows_.resolve(point - centre_); }
  Box of(const Box& box) const
  {
    const Point middle = of(box.centre());
    const Point reach = sizes_.resolve(0.5 * (box.high - box.low));
    return { middle - reach, middle + reach };
  }

private:
  Point centre_;
  Orientation rows_;
  Orientation sizes_;
};

struct MetricRuler
{
  Scaling scaling;

  double to(const Point& point) const { return squaredDistance(scaling.of(point), {}); }
  // The margins are for round-off, which a thin metric magnifies.
  double leastTo(const Box& box) const
  {
    return (1 - 1e-7) * scaling.of(box).squaredDistanceTo({});
  }
  double mostTo(const Box& box) const
  {
    return (1 + 1e-7) * scaling.of(box).squaredDistanceToFarthest({});
  }
};

template <typename Use>
auto withRuler(const Point& centre, const Metric& metric, const Use& use)
{
  return metric.isEuclidean() ? use(EuclideanRuler{ centre })
                              : use(MetricRuler{ { centre, metric } });
}

/// Puts every point that is not across the first `known` axes infinitely far away.
struct AcrossRuler
{
  Point centre;
  Scaling frame;
  int known;

  double to(const Point& point) const
  {
    const Point offset = frame.of(point);
    return reachesAcross({ offset, offset }) ? squaredDistance(point, centre) : infinity;
  }
  double leastTo(const Box& box) const
  {
    return reachesAcross(frame.of(box)) ? box.squaredDistanceTo(centre) : infinity;
  }
  double mostTo(const Box& box) const { return box.squaredDistanceToFarthest(centre); }

  bool reachesAcross(const Box& offsets) const
  {
    double along = 0;
    double across = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      const double low = offsets.low[axis];
      const double high = offsets.high[axis];
      along += axis < known ? squared(std::max({ low, -high, 0.0 })) : 0;
      across += axis < known ? 0 : squared(std::max(-low, high));
    }
    // Just over 45 degrees, so that round-off does not decide for the diagonals of a grid.
    return across > 1.01 * along;
  }
};

} // namespace vfr
