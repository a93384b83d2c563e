#pragma once

// Polynomial least squares by moments. The normal equations hold the weighted sum of each product
// of two monomials, and far fewer of those differ than there are pairs: 165 of 630 for a quartic in
// 3D.

#include "Core/Numerics/Monomials.h"
#include "Core/Numerics/Simd.h"

#include <vector>

namespace vfr
{

/// A point in each lane.
using PackPoint = std::array<Pack, 3>;

/// Some packs of points, and the polynomials of one degree on them.
struct PolynomialSpace
{
  int dimension;
  int degree;
  const PackPoint* points;
  int packs;

  int terms() const { return monomialCount(dimension, degree); }

  /// The sum of each monomial times the weights, which are one for each pack. The sums are written
  /// `stride` apart.
  void sumMonomials(const Pack* weights, double* sums, int stride = 1) const;

  static constexpr int mostProducts = monomialCount(3, 2 * highestDegree);
  int products() const { return monomialCount(dimension, 2 * degree); }
  /// The same for the products of two monomials.
  void sumProducts(const Pack* weights, double* sums, int stride = 1) const;
  /// For each monomial j, where its product with monomial i is among those sums.
  const unsigned char* productsWith(int i) const;

  /// At each pack of points, the polynomial whose coefficients lie `stride` apart.
  void evaluate(const double* coefficients, int stride, Pack* values) const;
};

} // namespace vfr
