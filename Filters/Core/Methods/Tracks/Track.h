#pragma once

#include "Core/Geometry/Point.h"

#include <cstdint>
#include <vector>

namespace vfr
{

/// Where a particle was seen in one frame.
struct TrackPoint
{
  std::int64_t id; ///< Negative for a point of no track.
  Point position;
};

/// The positions of one particle, at increasing times.
struct Track
{
  std::vector<double> times;
  std::vector<Point> positions;
};

/// What is known of a particle at one time. All that is not is NaN.
struct TrackEstimate
{
  static constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

  /// Position, velocity and acceleration.
  std::array<Point, 3> motion{ Point{ unknown, unknown, unknown },
    Point{ unknown, unknown, unknown }, Point{ unknown, unknown, unknown } };
  /// The standard deviation of a component of each.
  std::array<double, 3> uncertainty{ unknown, unknown, unknown };
  /// The measured position was false, and the estimate rests on the rest of the track.
  bool isOutlier = false;
};

} // namespace vfr
