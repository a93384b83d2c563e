#pragma once

#include "Core/Fit/Problem.h"
#include "Core/Runtime/Automatic.h"

namespace vfr
{

/// The weight of a squared residual at the distance r.
enum class Weighting
{
  Compact,         ///< (1 - (r / h)^2)^4 within the support radius h.
  InverseDistance, ///< 1 / (r^2 + epsilon^2)^2, the square of Erleben's weight on each equation.
  Global           ///< 1: a single polynomial.
};

/// In the user's units. docs/filters/moving-least-squares.md gives the maths.
struct MovingLeastSquaresOptions
{
  Weighting weighting = Weighting::Compact;
  Automatic<int> degree;
  Automatic<int> neighbours; ///< The number of samples that a compact support adapts to hold.
  Automatic<double> radius;  ///< A compact support of this fixed size instead.
  Automatic<double> epsilon;
  /// With compact weights, a background field counts as a sample of this weight at the point
  /// itself. It takes over where the samples within the support do not determine the fit.
  double backgroundWeight = 0.02;

  void validate() const;
};

/// A Method: at each point, the value of the polynomial that best fits the samples around it.
Fitted fitMovingLeastSquares(const Problem& prepared, const MovingLeastSquaresOptions& options,
  Summary& summary, const Progress& progress);

} // namespace vfr
