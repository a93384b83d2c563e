#pragma once

#include "Core/MatrixKernel/MatrixKernel.h"
#include "Core/Radial/RadialFunction.h"

namespace vfr
{

/// The potential phi, with phi(0) = 1, as a function of r / Sigma.
RadialFunction potentialOf(KernelFamily family);
const char* nameOf(KernelFamily family);

/// -phi''(0).
double curvatureOf(KernelFamily family);

/// K(x) = a I + b x x^T, with x in units of `length`, and scaled to K(0) = I.
///
/// With H the Hessian of phi, it is (1 - gamma) (H - tr(H) I) - gamma H: Macedo and Castro's mix of
/// their divergence-free and curl-free kernels. A componentwise kernel is phi I.
class Kernel
{
public:
  Kernel(KernelFamily family, int dimension, bool componentwise, double length, double gamma);

  RadialFunction function() const { return function_; }
  double length() const { return length_; }
  bool componentwise() const { return componentwise_; }

  /// The paper's kernel is this one times this, over Sigma^2 unless it is componentwise.
  double paperScale() const { return paperScale_; }

  /// The part of this kernel that is curl-free.
  Kernel curlFreePart() const;

  /// For rung 1, a and b. For rung 2, their derivatives by r, over r.
  template <int Rung>
  std::pair<Pack, Pack> terms(const Ladder& phi, Pack square) const
  {
    return { isotropic_[Rung - 1] * phi.rung[Rung] + transverse_ * square * phi.rung[Rung + 1],
      outer_ * phi.rung[Rung + 1] };
  }

private:
  void mix(double divergenceFree, double curlFree);

  RadialFunction function_;
  int dimension_;
  bool componentwise_;
  double length_;
  double gamma_;
  double paperScale_;
  double isotropic_[2] = {};
  double transverse_ = 0;
  double outer_ = 0;
};

} // namespace vfr
