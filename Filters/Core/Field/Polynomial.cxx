#include "Core/Field/Polynomial.h"

#include "Core/Numerics/Monomials.h"
#include "Core/Numerics/Simd.h"

namespace vfr
{
namespace
{

// With the degree fixed the loops unroll, and the table's indices become constants.
template <int Dimension, int Degree>
void evaluatePolynomial(const Polynomial& polynomial, const PointBatch& points, FieldValues& values)
{
  constexpr auto& table = monomialTable<Dimension>;
  constexpr int terms = monomialCount(Dimension, Degree);
  constexpr int lowerTerms = monomialCount(Dimension, Degree - 1);
  const Ball& ball = polynomial.ball();
  const double perRadius = 1 / ball.radius;

  double slopes[3][lowerTerms + 1][Dimension];
  // A fixed count, unrolled: GCC 12 would vectorise this loop with loads past the last coefficient.
  VFR_UNROLL(3)
  for (int component = 0; component < 3; ++component)
  {
    if (component == polynomial.components())
    {
      break;
    }
    VFR_UNROLL(20)
    for (int term = 0; term < lowerTerms; ++term)
    {
      for (int axis = 0; axis < Dimension; ++axis)
      {
        slopes[component][term][axis] =
          polynomial.coefficients(component)[table[term].times[axis]] *
          ((table[term].exponents[axis] + 1) * perRadius);
      }
    }
  }

  for (int first = 0; first < points.count; first += lanes)
  {
    Pack x[Dimension];
    for (int axis = 0; axis < Dimension; ++axis)
    {
      x[axis] = (load(points.position[axis] + first) - ball.centre[axis]) * perRadius;
    }
    Pack powers[terms];
    evaluateMonomials<Dimension, Degree>(x, powers);
    for (int component = 0; component < polynomial.components(); ++component)
    {
      const double* coefficients = polynomial.coefficients(component);
      Pack halves[2] = {};
      Pack gradient[Dimension] = {};
      VFR_UNROLL(35)
      for (int term = 0; term < terms; ++term)
      {
        halves[term % 2] += coefficients[term] * powers[term];
        for (int axis = 0; term < lowerTerms && axis < Dimension; ++axis)
        {
          gradient[axis] += slopes[component][term][axis] * powers[term];
        }
      }
      store(values.value[component] + first, halves[0] + halves[1]);
      for (int axis = 0; axis < Dimension; ++axis)
      {
        store(values.jacobian[component][axis] + first, gradient[axis]);
      }
    }
  }
}

} // namespace

Polynomial::Polynomial(int dimension, int components, int degree, const Ball& ball)
  : Field(dimension, components)
  , degree_(degree)
  , terms_(monomialCount(dimension, degree))
  , ball_(ball)
  , coefficients_(components * terms_)
{
}

Polynomial Polynomial::about(const Ball& ball) const
{
  const MonomialTable& table = monomials(dimension());
  Polynomial result = *this;
  result.ball_ = ball;
  // Horner's shift along each axis: sweep `from` settles the coefficients of that power.
  const int lowerTerms = monomialCount(dimension(), degree_ - 1);
  for (int axis = 0; axis < dimension(); ++axis)
  {
    const double shift = (ball.centre[axis] - ball_.centre[axis]) / ball_.radius;
    for (int from = 0; from < degree_; ++from)
    {
      for (int term = lowerTerms - 1; term >= 0; --term)
      {
        for (int component = 0; table[term].exponents[axis] >= from && component < components();
             ++component)
        {
          result.coefficients(component)[term] +=
            shift * result.coefficients(component)[table[term].times[axis]];
        }
      }
    }
  }
  double scales[highestDegree + 1] = { 1 };
  for (int power = 1; power <= degree_; ++power)
  {
    scales[power] = scales[power - 1] * ball.radius / ball_.radius;
  }
  for (int component = 0; component < components(); ++component)
  {
    for (int term = 0; term < terms_; ++term)
    {
      result.coefficients(component)[term] *= scales[table[term].degree];
    }
  }
  return result;
}

void Polynomial::evaluate(const PointBatch& points, Wanted, FieldValues& values) const
{
  forDegree(dimension(), degree_,
    [&](auto axes, auto degree) { evaluatePolynomial<axes, degree>(*this, points, values); });
}

} // namespace vfr
