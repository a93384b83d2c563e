#pragma once

// A kernel fit is the posterior mean of a Gaussian process, so its parameters can be those that
// make the samples most likely (Rasmussen and Williams, 2006, chapter 5).

#include "Core/Methods/Kernel/Optimiser.h"
#include "Core/Numerics/Dense.h"

namespace vfr
{

/// Where round-off defeats a system, its noise rises in these steps: from about the round-off of
/// C's entries, up to one that swamps any kernel.
constexpr double mostLogNoise = 80;
inline double moreLogNoise(double last)
{
  return std::max(last + 2, -30.0);
}

/// Columns of values, each drawn from N(0, s^2 C) with an unknown scale s.
class GaussianModel
{
public:
  virtual ~GaussianModel() = default;

  virtual const Matrix& values() const = 0;
  /// The degrees of freedom of a column: fewer than its rows if a trend has been removed.
  virtual int freedom() const { return values().rows(); }
  /// The variance of the noise in a value of weight 1, if that is known; else 0.
  virtual double knownNoise() const { return 0; }
  /// The likeliest s^2, from the sum of y^T C^-1 y over the columns.
  double scaleFrom(double squares, const Hyperparameters& at) const;
  /// Makes the lower triangle of C. A model may fill C's null space so that it can be factorised:
  /// it returns what that adds to log det C.
  virtual double covariance(const Hyperparameters& at, Matrix& lower) const = 0;

  /// Factors C, with more noise than asked if round-off leaves it indefinite. Returns the
  /// parameters used. Throws an Error if nothing helps.
  Hyperparameters factor(Hyperparameters at, Matrix& lower, const Progress& progress = {}) const;
};

/// The log likelihood, with s at its most likely value and without constant terms. For m columns y
/// with n degrees of freedom that is -(m / 2) (log det C + n log sum y^T C^-1 y).
///
/// Noise that is known enters as further values that hold nothing but noise.
///
/// It is 0 everywhere for values whose RMS is below `negligible`: they say nothing of the kernel.
Objective logLikelihood(const GaussianModel& model, const Hyperparameters& at,
  const HyperparameterLimits& limits, double negligible);

} // namespace vfr
