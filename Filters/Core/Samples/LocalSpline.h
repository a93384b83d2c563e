#pragma once

#include "Core/Samples/TrendSpace.h"

#include <functional>
#include <optional>

namespace vfr
{

/// A smoothing spline through a few samples, seen as a Gaussian process. Each
/// component is a quadratic, plus a signal with the generalised covariance r^power, plus noise. It
/// has no length to tune: only the ratio of signal to noise, which rises in steps.
///
/// Values are weighted, so that a noise of variance 1 / weight has variance 1.
class LocalSpline
{
public:
  /// Step 0 is a quadratic alone, and this one passes through the samples.
  static constexpr int lastStep = 16;

  /// With C the covariance in units of the noise's variance, and y what the quadratic leaves.
  struct Evidence
  {
    double logDeterminant = infinity; ///< Of C.
    Point squares{};                  ///< y^T C^-1 y, for each component.
  };

  /// The highest value of a score, interpolated between the steps.
  struct Peak
  {
    double score;
    int step;
    Point squares;
  };

  /// `power` is 3 or 5. The noise starts independent.
  LocalSpline(const SampleFormat& format, const Neighbours& neighbours, int power);

  /// Takes a whole matrix, with a row for each sample and ones on its diagonal.
  void setCorrelation(Matrix correlation);

  const Matrix& values() const { return values_; }
  int freedom() const { return values_.rows() - trend_.basis().columns(); }

  const Evidence& evidenceAt(int step);

  /// The local maximum that is reached from `step`.
  Peak climb(const std::function<double(const Evidence&)>& score, int step);

  /// C^-1, with no part along the quadratics. For this P, a sample's miss from the fit of all the
  /// others is (P y)_i / P_ii, and the variance of that miss is 1 / P_ii.
  Matrix precisionAt(int step) const;

private:
  bool factorAt(int step, Matrix& lower) const;

  TrendSpace trend_;
  Matrix values_;
  Matrix signal_;
  Matrix noise_; ///< Empty while it is independent.
  std::array<std::optional<Evidence>, lastStep + 1> known_;
};

} // namespace vfr
