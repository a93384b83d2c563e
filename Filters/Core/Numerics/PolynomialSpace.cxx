#include "Core/Numerics/PolynomialSpace.h"

#include "Core/Numerics/Unrolled.h"

namespace vfr
{
namespace
{

using Exponents = std::array<int, 3>;

// A monomial's place in the order of Monomials.h, continued to any degree.
constexpr int placeOf(int dimension, const Exponents& exponents)
{
  const int z = exponents[2];
  const int degree = exponents[0] + exponents[1] + z;
  return monomialCount(dimension, degree - 1) + z * (2 * degree + 3 - z) / 2 + exponents[1];
}

template <int Dimension>
constexpr auto productPlaces = []
{
  constexpr auto& table = monomialTable<Dimension>;
  std::array<std::array<unsigned char, mostMonomials>, mostMonomials> places{};
  for (int i = 0; i < mostMonomials; ++i)
  {
    for (int j = 0; j < mostMonomials; ++j)
    {
      const Exponents a = table[i].exponents;
      const Exponents b = table[j].exponents;
      places[i][j] =
        static_cast<unsigned char>(placeOf(Dimension, { a[0] + b[0], a[1] + b[1], a[2] + b[2] }));
    }
  }
  return places;
}();

// With the power of x changing fastest, so that neighbours share all their other factors.
template <int Dimension, int Degree>
constexpr auto byLastAxis = []
{
  std::array<Exponents, monomialCount(Dimension, Degree)> order{};
  int count = 0;
  for (int z = 0; z <= (Dimension == 3 ? Degree : 0); ++z)
  {
    for (int y = 0; y + z <= Degree; ++y)
    {
      for (int x = 0; x + y + z <= Degree; ++x)
      {
        order[count++] = { x, y, z };
      }
    }
  }
  return order;
}();

// By steps of x^2, and an odd x last. The compiler shares the steps among the monomials.
template <int Power>
inline Pack timesPower(Pack factor, Pack x)
{
  if constexpr (Power == 0)
  {
    return factor;
  }
  else if constexpr (Power % 2 == 1)
  {
    return timesPower<Power - 1>(factor, x) * x;
  }
  else
  {
    return timesPower<Power - 2>(factor, x) * (x * x);
  }
}

// A pass over the points makes as many sums as stay in the registers.
constexpr int sumsPerPass = lanes == 8 ? 24 : 10;

template <int Dimension, int Degree, int First = 0>
void sumMoments(const PolynomialSpace& space, const Pack* weights, double* moments, int stride)
{
  constexpr int left = monomialCount(Dimension, Degree) - First;
  constexpr int count = std::min(left, sumsPerPass);
  Pack sums[wholePacks(count)];
  unrolled<wholePacks(count)>([&](auto k) { sums[k] = 0; });
  for (int pack = 0; pack < space.packs; ++pack)
  {
    const PackPoint& point = space.points[pack];
    unrolled<count>(
      [&](auto k)
      {
        constexpr Exponents powers = byLastAxis<Dimension, Degree>[First + k];
        sums[k] += timesPower<powers[0]>(
          timesPower<powers[1]>(timesPower<powers[2]>(weights[pack], point[2]), point[1]),
          point[0]);
      });
  }
  writeSums<count>(sums,
    [&](auto k) -> double&
    {
      constexpr int place = placeOf(Dimension, byLastAxis<Dimension, Degree>[First + k]);
      return moments[place * stride];
    });
  if constexpr (left > count)
  {
    sumMoments<Dimension, Degree, First + count>(space, weights, moments, stride);
  }
}

// Horner's rule along each axis up to Axis, for the terms with at least these exponents.
template <int Dimension, int Degree, int Axis, int X, int Y, int Z>
inline Pack horner(const Pack* coefficients, const PackPoint& point)
{
  if constexpr (Axis < 0 || X + Y + Z == Degree)
  {
    return coefficients[placeOf(Dimension, { X, Y, Z })];
  }
  else
  {
    return horner<Dimension, Degree, Axis - 1, X, Y, Z>(coefficients, point) +
      point[Axis] *
      horner<Dimension, Degree, Axis, X + (Axis == 0), Y + (Axis == 1), Z + (Axis == 2)>(
        coefficients, point);
  }
}

template <int Dimension, int Degree>
void evaluateByHorner(const PolynomialSpace& space, const double* spread, int stride, Pack* values)
{
  Pack coefficients[monomialCount(Dimension, Degree)];
  unrolled<monomialCount(Dimension, Degree)>(
    [&](auto term) { coefficients[term] = spread[term * stride]; });
  for (int pack = 0; pack < space.packs; ++pack)
  {
    values[pack] =
      horner<Dimension, Degree, Dimension - 1, 0, 0, 0>(coefficients, space.points[pack]);
  }
}

} // namespace

void PolynomialSpace::sumMonomials(const Pack* weights, double* sums, int stride) const
{
  forDegree(dimension, degree,
    [&](auto axes, auto powers) { sumMoments<axes, powers>(*this, weights, sums, stride); });
}

void PolynomialSpace::sumProducts(const Pack* weights, double* sums, int stride) const
{
  forDegree(dimension, degree,
    [&](auto axes, auto powers) { sumMoments<axes, 2 * powers>(*this, weights, sums, stride); });
}

const unsigned char* PolynomialSpace::productsWith(int i) const
{
  return (dimension == 2 ? productPlaces<2> : productPlaces<3>)[i].data();
}

void PolynomialSpace::evaluate(const double* coefficients, int stride, Pack* values) const
{
  forDegree(dimension, degree,
    [&](auto axes, auto powers)
    { evaluateByHorner<axes, powers>(*this, coefficients, stride, values); });
}

} // namespace vfr
