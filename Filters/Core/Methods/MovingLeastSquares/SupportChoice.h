#pragma once

#include "Core/Methods/MovingLeastSquares/MovingLeastSquares.h"

namespace vfr
{

struct SupportChoice
{
  int degree;
  std::size_t neighbours;
  /// If it is set, the support differs from place to place, and `neighbours` is its median.
  std::function<double(const Point&)> neighboursAt = nullptr;
};

/// Collective. The degree and the size of compact support, each as the options give it, with which
/// the fit best predicts samples that are left out of it.
///
/// Where neighbours share their errors, that would choose the smallest support. The fit then
/// follows `pilot`, a field that was fitted under the noise model, as closely as it can.
SupportChoice chooseSupport(const Problem& problem, const MovingLeastSquaresOptions& options,
  const FieldPointer& pilot, const Progress& progress);

/// Collective. The logarithm of a smooth radius that holds about the chosen number of samples. It
/// fetches the samples within that radius of the problem's region.
FieldPointer adaptiveLogRadius(
  const Problem& problem, const SupportChoice& choice, const Progress& progress);

/// The logarithm of a fixed radius.
FieldPointer fixedLogRadius(int dimension, double radius);

} // namespace vfr
