#pragma once

#include "Core/MovingLeastSquares/MovingLeastSquares.h"

namespace vfr
{

struct PointFitOptions
{
  SampleFormat format;
  int degree = 0;
  bool compact = true; ///< Otherwise the weights are the inverse distance's, with h for epsilon.
  double backgroundWeight = 0;
};

/// A value and its derivatives: slope[i][j] is d(value i) / d(coordinate j).
struct Jet
{
  Point value{};
  std::array<Point, 3> slope{};
};

/// The moving least squares fit at the centre of `support`. Its slope is the full derivative: the
/// weights move with the point, and the support's radius h changes by `radiusSlope`.
Jet fitAtPoint(const PointFitOptions& options, const Neighbours& neighbours, const Ball& support,
  const Point& radiusSlope, const Jet& background, bool withSlope);

} // namespace vfr
