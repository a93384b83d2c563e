#pragma once

// A kernel fit is the posterior mean of a Gaussian process, so its parameters can be those that
// make the samples most likely (Rasmussen and Williams, 2006, chapter 5).

#include "Core/Common/Geometry.h"
#include "Core/Numerics/Dense.h"

#include <array>
#include <functional>

namespace vfr
{

/// The logarithms of a kernel's length and of the ratio of noise to signal variance, and the logit
/// of a share.
using Hyperparameters = std::array<double, 3>;
constexpr int logLength = 0;
constexpr int logNoise = 1;
constexpr int logitShare = 2;

/// A parameter whose limits are equal is fixed.
struct HyperparameterLimits
{
  Hyperparameters low{};
  Hyperparameters high{};

  bool isFree(int k) const { return low[k] < high[k]; }
  bool anyFree() const { return isFree(0) || isFree(1) || isFree(2); }
  void fix(int k, double value) { low[k] = high[k] = value; }
  Hyperparameters clamp(Hyperparameters at) const;
};

/// Columns of values, each drawn from N(0, s^2 C) with an unknown scale s.
class GaussianModel
{
public:
  virtual ~GaussianModel() = default;

  virtual const Matrix& values() const = 0;
  /// The dimension of the space that each column can span.
  virtual int freedom() const { return values().rows(); }
  /// Makes the lower triangle of C. Returns any part of its log determinant that is not to count.
  virtual double covariance(const Hyperparameters& at, Matrix& lower) const = 0;

  /// Factors C, with more noise than asked if round-off leaves it indefinite. Returns the
  /// parameters used. Throws an Error if nothing helps.
  Hyperparameters factor(Hyperparameters at, Matrix& lower, const Progress& progress = {}) const;
};

/// The log likelihood at the best scale, and its derivatives by the free parameters.
struct Score
{
  double value = 0; ///< -infinity where C is not positive definite.
  Hyperparameters gradient{};
  std::array<Hyperparameters, 3> information{}; ///< A positive estimate of minus the Hessian.

  void add(const Score& other);
};

/// Values that are all below `negligible` score 0 everywhere.
Score scoreOf(const GaussianModel& model, const Hyperparameters& at,
  const HyperparameterLimits& limits, double negligible);

struct Optimum
{
  Hyperparameters at{};
  double value = -infinity;
  double gain = 0; ///< Over the start.
};

/// Climbs by Newton steps until the next promises less than `tolerance`. The first must promise
/// `firstTolerance`.
Optimum maximise(const std::function<Score(const Hyperparameters&)>& score,
  const Hyperparameters& start, const HyperparameterLimits& limits, double firstTolerance,
  double tolerance);

} // namespace vfr
