#pragma once

#include "Core/Field/RadialFunction.h"
#include "Core/Methods/Kernel/MatrixKernel/MatrixKernel.h"
#include "Core/Numerics/Rotation.h"

namespace vfr
{

/// The potential phi, with phi(0) = 1, as a function of r / Sigma.
RadialFunction potentialOf(KernelFamily family);
const char* nameOf(KernelFamily family);

/// -phi''(0).
double curvatureOf(KernelFamily family);

/// With H the Hessian of phi, (1 - gamma) (H - tr(H) I) - gamma H: the mix of the divergence-free
/// and curl-free kernels of Macedo and Castro (2008), scaled so that the diagonal of K(0) has the
/// mean 1. A componentwise kernel is phi I.
///
/// Along the axes of its metric, x is in the metric's lengths. The first part is then scaled on
/// both sides by the lengths and the second by their reciprocals, which keeps the first
/// divergence-free and the second curl-free. So, along those axes,
///
///     K_ij = (isotropic_i d[1] + transverse_i d[2] r^2) delta_ij + outer_ij d[2] x_i x_j,
///
/// with d the RadialDerivatives of phi.
class Kernel
{
public:
  enum class Mix
  {
    Componentwise,
    /// The two parts, so that the fit can be split into them.
    Parts,
    /// Equal shares of the parts are -tr(H) I if the kernel is round, and here they stay so. In a
    /// thin layer the parts alone would tie each component's size to its direction.
    PartsAndRest
  };

  Point isotropic{};
  Point transverse{};
  Matrix3 outer{};

  Kernel(KernelFamily family, int dimension, Mix how, const Metric& metric, double gamma);

  RadialFunction function() const { return function_; }
  const Metric& metric() const { return metric_; }
  /// The geometric mean of its lengths: the property Sigma.
  double length() const;
  bool componentwise() const { return componentwise_; }

  /// What this kernel was divided by to give K(0) the mean 1. That of Macedo and Castro (2008) is
  /// this one times normalisation() / Sigma^2, or the same if it is componentwise.
  double normalisation() const { return normalisation_; }

  /// The part of this kernel that is curl-free.
  Kernel curlFreePart() const;

  /// The lower triangle of K along the fit's own axes, for an offset in the metric's coordinates.
  template <int Dimension>
  void entries(const Pack* x, Pack square, const RadialDerivatives& phi, Pack (*k)[3]) const
  {
    Pack first[Dimension];
    Pack second[Dimension];
    for (int i = 0; i < Dimension; ++i)
    {
      first[i] = second[i] = x[i];
    }
    compose<Dimension>(ofDivergenceFree_, first);
    compose<Dimension>(ofCurlFree_, second);
    for (int i = 0; i < Dimension; ++i)
    {
      for (int j = 0; j <= i; ++j)
      {
        k[i][j] = turnedIsotropic_[i][j] * phi.d[1] +
          (turnedTransverse_[i][j] * square + first[i] * first[j] - second[i] * second[j]) *
            phi.d[2];
      }
    }
  }

  /// a^T K b, where a has a vector in each lane.
  Pack between(
    const Pack* a, const Point& b, const Pack* x, Pack square, const RadialDerivatives& phi) const
  {
    if (componentwise_)
    {
      return (a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) * phi.d[0];
    }
    Pack k[3][3];
    entries<3>(x, square, phi, k);
    Pack sum{};
    for (int i = 0; i < 3; ++i)
    {
      sum += a[i] * (k[i][0] * b[0] + k[std::max(i, 1)][std::min(i, 1)] * b[1] + k[2][i] * b[2]);
    }
    return sum;
  }

private:
  void mix(double divergenceFree, double curlFree, double rest);

  RadialFunction function_;
  int dimension_;
  bool componentwise_;
  Metric metric_;
  double gamma_;
  double normalisation_;
  /// For entries(): the metric's axes, each times the root of its share of `outer`.
  Orientation ofDivergenceFree_;
  Orientation ofCurlFree_;
  Matrix3 turnedIsotropic_{};
  Matrix3 turnedTransverse_{};
};

} // namespace vfr
