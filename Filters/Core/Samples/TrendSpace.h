#pragma once

#include "Core/Field/Polynomial.h"
#include "Core/Numerics/Dense.h"
#include "Core/Samples/Sample.h"

namespace vfr
{

/// Weighted least squares for the polynomial trend that is fitted beside a sum of kernels.
///
/// The design matrix P has a row for each sample, times the root of its weight. It is factorised as
/// P T = Q, with orthonormal Q, so the fit of values y has the values Q Q^T y and the coefficients
/// T Q^T y. Terms that the samples cannot tell from lower ones are left out, so too few samples
/// give a lower degree and no failure.
class TrendSpace
{
public:
  /// A degree of -1 gives no terms.
  TrendSpace(const SampleFormat& format, int degree, const Neighbours& neighbours);

  /// Q, with its columns in order of degree.
  const Matrix& basis() const { return basis_; }

  /// Takes Q Q^T B from B, and returns Q^T B.
  Matrix removeFrom(Matrix& b) const;

  /// Makes the lower triangle of a symmetric A into that of
  /// (I - Q Q^T) A (I - Q Q^T) + fill Q Q^T.
  void removeFromBothSides(Matrix& a, double fill = 0) const;

  /// The polynomial whose weighted values are Q c. Each column of c gives a component; for
  /// directional samples, the one column gives them all.
  Polynomial polynomial(const Matrix& c) const;

private:
  void orthonormalise(double firstWeight);

  SampleFormat format_;
  int degree_;
  Ball ball_;
  Matrix basis_;
  Matrix toMonomials_; ///< T
};

/// `count` components of the samples' values, from `first` on, each row times the root of its
/// weight.
Matrix weightedValues(const Neighbours& neighbours, int first, int count);

} // namespace vfr
