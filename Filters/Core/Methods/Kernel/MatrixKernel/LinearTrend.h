#pragma once

#include "Core/Field/Polynomial.h"
#include "Core/Methods/Kernel/MatrixKernel/KernelForm.h"
#include "Core/Numerics/Dense.h"

namespace vfr
{

/// The linear flows that are true to a form's constraint, as a part of its Gaussian process. Each
/// term has a mean square of 1 over the samples, and a coefficient with the kernel's variance. That
/// is far more than the kernel has in such flows, so they are as good as free.
///
/// A form without a trend has no terms.
class LinearTrend
{
public:
  LinearTrend(const KernelForm& form, const Neighbours& neighbours);

  /// A column for each term, with the rows of a KernelSystem.
  const Matrix& basis() const { return basis_; }

  /// Takes the weighted least-squares fit from the values, and returns its coefficients.
  Matrix removeFrom(Matrix& values) const;

  /// Adds the basis times its transpose to a lower triangle.
  void addCovariance(Matrix& lower) const;

  /// Adds each term's product with `direction`, at a point.
  void addTerms(const Point& point, const Point& direction, double* terms) const;

  /// For a separable form, each column of coefficients gives a component.
  Polynomial polynomial(const Matrix& coefficients) const;

private:
  int dimension_;
  int components_;
  Ball ball_;
  /// A column for each term: for each component, its constant and its slopes.
  Matrix terms_;
  Matrix basis_;
  std::vector<double> weights_; ///< Of the rows. Their sum is 1.
};

/// The part of the trend that counts as curl-free: the isotropic expansion about the ball's centre,
/// or for a curl-free form all but the uniform flow.
Polynomial curlFreePartOf(const Polynomial& trend, const KernelForm& form);

} // namespace vfr
