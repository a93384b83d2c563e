#pragma once

#include "Core/Methods/MovingLeastSquares/MovingLeastSquares.h"
#include "Core/Samples/Candidates.h"

namespace vfr
{

struct PointFitOptions
{
  SampleFormat format;
  int degree = 0;
  bool compact = true; ///< Otherwise the weights are the inverse distance's, with h for epsilon.
  double backgroundWeight = 0;
};

/// A value and its derivatives in each lane: slope[i][j] is d(value i) / d(coordinate j).
struct ValueAndSlope
{
  Pack value[3] = {};
  Pack slope[3][3] = {};

  Point valueIn(std::size_t lane) const
  {
    return { value[0][lane], value[1][lane], value[2][lane] };
  }
};

/// A point in each lane, with the radius h of its support and the gradient of that.
struct Supports
{
  Pack centre[3] = {};
  Pack radius{};
  Pack radiusSlope[3] = {};

  Ball ballIn(std::size_t lane) const
  {
    return { { centre[0][lane], centre[1][lane], centre[2][lane] }, radius[lane] };
  }

  /// The same point in every lane, with no radius yet.
  static Supports at(const Point& point)
  {
    return { { broadcast(point[0]), broadcast(point[1]), broadcast(point[2]) } };
  }
};

/// For each lane, the samples in its support. A lane that is not used has none.
using LaneSamples = std::array<PackedSamples, lanes>;

/// The moving least squares fit at each lane's point. The slope is the full derivative, as the
/// weights move with the point.
ValueAndSlope fitAtPoints(const PointFitOptions& options, const LaneSamples& samples,
  const Supports& supports, const ValueAndSlope& background, bool withSlope);

/// The same at one point, with no slope. A weighted mean of the nearest samples stands in for the
/// background. The radius is the distance to the farthest if it is 0.
Point fitAtPoint(
  const PointFitOptions& options, const Neighbours& neighbours, const Point& point, double radius);

} // namespace vfr
