#include "Core/Methods/Kernel/MatrixKernel/Kernel.h"

namespace vfr
{
namespace
{

RadialDerivatives gaussianPotential(Pack square)
{
  const Pack e = exp(-0.5 * square);
  return { { e, -e, e, -e } };
}

RadialDerivatives inverseMultiquadricPotential(Pack square)
{
  const Pack inverse = 1 / (1 + square);
  const Pack q = sqrt(inverse);
  const Pack q3 = q * inverse;
  return { { q, -q3, 3 * q3 * inverse, -15 * q3 * inverse * inverse } };
}

// Wendland's C6 function, which is positive definite up to three dimensions.
RadialDerivatives wendlandPotential(Pack square)
{
  const Pack r = radiusOf(square);
  const Pack t = max(1 - r, Pack{});
  const Pack t5 = (t * t) * (t * t) * t;
  return { { t5 * t * t * t * (1 + r * (8 + r * (25 + 32 * r))),
    -22 * t5 * t * t * (1 + r * (7 + 16 * r)), 528 * t5 * t * (1 + 6 * r), -22176 * t5 } };
}

// The Matern function of order p + 1/2 is e^-r times a reverse Bessel polynomial, and each
// (1/r d/dr) lowers p by one. `Order` is that p.
template <int Order>
RadialDerivatives maternPotential(Pack square)
{
  const Pack r = radiusOf(square);
  constexpr double atZero = Order == 2 ? 3 : Order == 3 ? 15 : 105;
  const Pack e = exp(-r) * (1 / atZero);
  const Pack bessel[] = { Order == 2 ? 1 / r : Pack{}, broadcast(1), 1 + r, 3 + r * (3 + r),
    15 + r * (15 + r * (6 + r)), 105 + r * (105 + r * (45 + r * (10 + r))) };
  return { { e * bessel[Order + 1], -e * bessel[Order], e * bessel[Order - 1],
    -e * bessel[Order - 2] } };
}

// The two higher derivatives are infinite at 0. A componentwise kernel needs neither.
RadialDerivatives roughMatern(Pack square)
{
  const Pack r = radiusOf(square);
  const Pack e = exp(-r);
  return { { e * (1 + r), -e } };
}

struct Family
{
  const char* name;
  RadialFunction potential;
};

constexpr Family families[] = {
  { "Gaussian", forEachPack<gaussianPotential> },
  { "Inverse Multiquadric", forEachPack<inverseMultiquadricPotential> },
  { "Wendland", forEachPack<wendlandPotential> },
  { "Matern 5/2", forEachPack<maternPotential<2>> },
  { "Matern 7/2", forEachPack<maternPotential<3>> },
  { "Matern 9/2", forEachPack<maternPotential<4>> },
  { "Matern 3/2", forEachPack<roughMatern> },
};

} // namespace

RadialFunction potentialOf(KernelFamily family)
{
  return families[static_cast<int>(family)].potential;
}

const char* nameOf(KernelFamily family)
{
  return families[static_cast<int>(family)].name;
}

double curvatureOf(KernelFamily family)
{
  const Pack zero{};
  RadialDerivatives atZero;
  potentialOf(family)(&zero, 1, &atZero);
  return -atZero.d[1][0];
}

Kernel::Kernel(KernelFamily family, int dimension, Mix how, const Metric& metric, double gamma)
  : function_(potentialOf(family))
  , dimension_(dimension)
  , componentwise_(how == Mix::Componentwise)
  , metric_(metric)
  , gamma_(gamma)
  , normalisation_(
      componentwise_ ? 1 : curvatureOf(family) * ((1 - gamma) * (dimension - 1) + gamma))
{
  const double rest = how == Mix::PartsAndRest ? std::min(gamma, 1 - gamma) : 0;
  mix(1 - gamma - rest, gamma - rest, rest);
}

Kernel Kernel::curlFreePart() const
{
  Kernel part = *this;
  part.mix(0, gamma_, 0);
  return part;
}

double Kernel::length() const
{
  const Point& lengths = metric_.lengths;
  return dimension_ == 2 ? std::sqrt(lengths[0] * lengths[1])
                         : std::cbrt(lengths[0] * lengths[1] * lengths[2]);
}

void Kernel::mix(double divergenceFree, double curlFree, double rest)
{
  const Point& lengths = metric_.lengths;
  double meanSquare = 0;
  double meanInverse = 0;
  for (int axis = 0; axis < dimension_; ++axis)
  {
    meanSquare += squared(lengths[axis]) / dimension_;
    meanInverse += 1 / squared(lengths[axis]) / dimension_;
  }
  Point first{};
  Point second{};
  turnedIsotropic_ = turnedTransverse_ = {};
  for (int i = 0; i < dimension_; ++i)
  {
    first[i] = std::sqrt(divergenceFree / (meanSquare * normalisation_)) * lengths[i];
    second[i] = std::sqrt(curlFree / (meanInverse * normalisation_)) / lengths[i];
    transverse[i] = -(squared(first[i]) + rest / normalisation_);
    isotropic[i] = dimension_ * transverse[i] + squared(first[i]) - squared(second[i]);
    addOuter(turnedIsotropic_, isotropic[i], metric_.axes[i]);
    addOuter(turnedTransverse_, transverse[i], metric_.axes[i]);
  }
  for (int i = 0; i < 3; ++i)
  {
    outer[i] = first[i] * first - second[i] * second;
    ofDivergenceFree_.axes[i] = first[i] * metric_.axes[i];
    ofCurlFree_.axes[i] = second[i] * metric_.axes[i];
  }
}

} // namespace vfr
