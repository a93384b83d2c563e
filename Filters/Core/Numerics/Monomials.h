#pragma once

#include "Core/Runtime/Compiler.h"

#include <array>
#include <type_traits>

namespace vfr
{

constexpr int highestDegree = 4;

/// The number of monomials up to `degree`; 0 for degree -1.
constexpr int monomialCount(int dimension, int degree)
{
  return dimension == 2 ? (degree + 1) * (degree + 2) / 2
                        : (degree + 1) * (degree + 2) * (degree + 3) / 6;
}

constexpr int mostMonomials = monomialCount(3, highestDegree);

struct Monomial
{
  std::array<int, 3> exponents{};
  int degree = 0;
  int axis = 0; ///< It is the product of this coordinate and monomial `factor`.
  int factor = 0;
  std::array<int, 3> times{}; ///< The monomial that is this one times each coordinate.
};

using MonomialTable = std::array<Monomial, mostMonomials>;

/// Ordered by degree, so that a lower degree is a prefix: 1, x, y, x^2, xy, y^2, ...
constexpr MonomialTable makeMonomialTable(int dimension)
{
  MonomialTable table{};
  int count = 0;
  for (int degree = 0; degree <= highestDegree; ++degree)
  {
    for (int z = 0; z <= (dimension == 3 ? degree : 0); ++z)
    {
      for (int y = 0; y + z <= degree; ++y, ++count)
      {
        table[count].exponents = { degree - y - z, y, z };
        table[count].degree = degree;
      }
    }
  }
  for (int low = 0; low < count; ++low)
  {
    for (int high = low; high < count; ++high)
    {
      for (int axis = 0; axis < dimension; ++axis)
      {
        if (table[high].degree == table[low].degree + 1 &&
          table[high].exponents[axis] == table[low].exponents[axis] + 1 &&
          table[high].exponents[(axis + 1) % 3] == table[low].exponents[(axis + 1) % 3])
        {
          table[low].times[axis] = high;
          table[high].axis = axis;
          table[high].factor = low;
        }
      }
    }
  }
  return table;
}

template <int Dimension>
inline constexpr MonomialTable monomialTable = makeMonomialTable(Dimension);

inline const MonomialTable& monomials(int dimension)
{
  return dimension == 2 ? monomialTable<2> : monomialTable<3>;
}

/// The monomials at `x`, for double or Pack. The loop unrolls, so its indices are constants.
template <int Dimension, int Degree, typename Number>
inline void evaluateMonomials(const Number* VFR_RESTRICT x, Number* VFR_RESTRICT values)
{
  constexpr auto& table = monomialTable<Dimension>;
  constexpr int terms = monomialCount(Dimension, Degree);
  values[0] = Number{} + 1;
  VFR_UNROLL(35)
  for (int term = 1; term < terms; ++term)
  {
    values[term] = values[table[term].factor] * x[table[term].axis];
  }
}

/// Calls `use` with the dimension and the degree as std::integral_constant.
template <int Degree = highestDegree, typename Use>
auto forDegree(int dimension, int degree, const Use& use)
{
  if constexpr (Degree > 0)
  {
    if (degree < Degree)
    {
      return forDegree<Degree - 1>(dimension, degree, use);
    }
  }
  constexpr std::integral_constant<int, Degree> fixed;
  return dimension == 2 ? use(std::integral_constant<int, 2>(), fixed)
                        : use(std::integral_constant<int, 3>(), fixed);
}

template <typename Number>
void evaluateMonomials(int dimension, int degree, const Number* x, Number* values)
{
  forDegree(
    dimension, degree, [&](auto axes, auto powers) { evaluateMonomials<axes, powers>(x, values); });
}

} // namespace vfr
