#pragma once

#include "Core/Field/Polynomial.h"
#include "Core/Runtime/Automatic.h"
#include "Core/Samples/Sample.h"

namespace vfr
{

/// In the fit's units.
struct CellFitOptions
{
  /// Multiplies the mean over the samples of the matrix of Tasdizen, Tarel and Cooper (1999). With
  /// its sum, as in Lage et al. (2006), the bias would not fall as samples are added.
  Automatic<double> ridge;
  bool averageDegrees = true; ///< Lets the samples prefer a degree below the polynomial's.
  double accelerationWeight = 0;
  double noise = 0; ///< Magnitudes::noise.
  /// That of the NoiseModel, if errors are shared.
  std::optional<double> redundancy = std::nullopt;
};

struct CellFit
{
  double residual = 0; ///< The weighted RMS length of what is left.
  double ridge = 0;    ///< A geometric mean of those that were averaged.
};

/// Corrects a polynomial, which starts as the parent cell's, from the samples in its ball. The
/// ridge shrinks the correction, so the parent's fit remains where the samples determine little.
CellFit correctPolynomial(
  Polynomial& polynomial, const Neighbours& neighbours, const CellFitOptions& options);

/// The fit of a cell that has no parent. It starts from the nearest linear flow: a ridge towards 0,
/// as in Lage et al. (2006), would bias it.
Polynomial fitFirstPolynomial(const SampleFormat& format, int degree, const Ball& ball,
  const Neighbours& neighbours, CellFitOptions options);

} // namespace vfr
