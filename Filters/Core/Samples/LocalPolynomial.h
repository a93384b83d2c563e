#pragma once

#include "Core/Field/Polynomial.h"
#include "Core/Numerics/Equations.h"
#include "Core/Samples/Sample.h"

namespace vfr
{

/// `lanes` samples, one in each lane.
struct SamplePack
{
  Pack position[3]; ///< Relative to a ball: from its centre, in its radii.
  Pack value[3];
  Pack weight; ///< 0 in the lanes beyond the last sample.

  SamplePack(const Neighbours& neighbours, std::size_t first, const Ball& ball);

  Pack squaredRadius() const
  {
    return position[0] * position[0] + position[1] * position[1] + position[2] * position[2];
  }
};

/// The `extra` of the same samples.
void loadExtras(const Neighbours& neighbours, std::size_t first, Pack extra[3]);

/// The unknowns of a polynomial field. Vectors share theirs among the components, one right side
/// each. Directional samples couple the components, so each monomial has an unknown for each.
int polynomialUnknowns(const SampleFormat& format, int degree);

/// Makes the equations that a polynomial, in the ball's coordinates, matches each neighbour.
void setUpPolynomialFit(const SampleFormat& format, const Neighbours& neighbours, const Ball& ball,
  int degree, Equations& equations);

/// The variance of one component of a sample of weight 1 about the polynomial that fits best.
double varianceAboutPolynomial(
  const SampleFormat& format, const Neighbours& neighbours, const Ball& ball, int degree);

/// The polynomial that a solution of those equations stands for. The solution for each right side
/// starts `stride` after the last.
Polynomial polynomialFrom(const SampleFormat& format, int degree, const Ball& ball,
  const double* solution, std::ptrdiff_t stride);

} // namespace vfr
