#pragma once

#include "Core/Methods/Kernel/Likelihood.h"
#include "Core/Methods/Kernel/RadialBasis/BasisFunctions.h"
#include "Core/Samples/Stencil.h"
#include "Core/Samples/TrendSpace.h"
#include "Core/Screening/NoiseModel.h"

namespace vfr
{

struct RbfForm
{
  SampleFormat format;
  Basis basis = Basis::ThinPlate;
  Trend trend = Trend::Linear;
  NoiseModel noise{};
};

struct RbfFit
{
  FieldPointer field;
  /// The largest error left in the equations that were solved: round-off, unless they are singular.
  double residual = 0;
  double misfit = 0; ///< The RMS weighted residual that smoothing leaves.
};

/// The equations (Phi + noise N) a + P c = v and P^T a = 0 for some samples, with each row times
/// the root of its weight. N is the covariance of their NoiseModel, over its variance.
///
/// That matrix is indefinite. On the null space of P^T it is positive definite, for all bases but
/// Compact 1 to 3, and its likelihood is the restricted one (REML).
class RbfSystem : public GaussianModel
{
public:
  RbfSystem(const RbfForm& form, const Stencil& stencil);

  /// The weighted values, less their least-squares polynomial.
  const Matrix& values() const override { return values_; }
  int freedom() const override { return values_.rows() - trend_.basis().columns(); }
  double knownNoise() const override
  {
    return form_.noise.isShared() ? form_.noise.meanVariance(form_.format.components) : 0;
  }
  double covariance(const Hyperparameters& at, Matrix& lower) const override;

  /// With a centre at every sample.
  RbfFit solve(const Hyperparameters& at, const Progress& progress) const;

  /// The weighted least-squares fit with only the centres of another system, whose weights are 1.
  /// The noise penalises the same norm as in solve().
  RbfFit approximate(
    const RbfSystem& centres, const Hyperparameters& at, const Progress& progress) const;

  const RbfForm& form() const { return form_; }
  const Matrix& positions() const { return positions_; }
  const std::vector<double>& rootWeights() const { return rootWeights_; }
  const TrendSpace& trend() const { return trend_; }

  /// The field with the coefficients `a` at `centres`, and the polynomial that fits what they
  /// leave. `sums` is Phi a at the samples, weighted.
  FieldPointer fieldOf(
    const Matrix& centres, Matrix a, const Matrix& sums, const Metric& metric) const;

  /// RbfFit::residual for the same, with a centre at every sample.
  double residualOf(const Matrix& a, Matrix sums, double noise) const;

private:
  /// phi between the samples and the centres, each row times the root of its weight.
  void assemble(const Matrix& centres, const Metric& metric, Matrix& phi) const;

  /// The lower triangle of K: the weighted Phi among the samples, plus the noise.
  void assembleNoisy(const Hyperparameters& at, Matrix& lower) const;
  /// Makes K into the covariance(), and returns what that does.
  double removeTrend(Matrix& lower) const;
  Metric metricAt(const Hyperparameters& at) const
  {
    return kernelMetric(at, spacing_, form_.format.dimension);
  }

  RbfForm form_;
  Metric spacing_;
  Matrix positions_;
  std::vector<double> rootWeights_;
  Matrix correlations_; ///< Of their errors; empty if those are independent.
  TrendSpace trend_;    ///< In the coordinates of that metric, where it is well conditioned.
  Matrix values_;
  Matrix trendOfValues_;
};

/// Copies of an even choice of `count` samples, each of weight 1, to serve as centres.
RbfSystem chooseCentres(const RbfForm& form, const Stencil& stencil, std::size_t count);

} // namespace vfr
