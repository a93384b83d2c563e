#include "Core/Methods/Kernel/MatrixKernel/LinearTrend.h"

#include "Core/Samples/Positions.h"
#include "Core/Samples/TrendSpace.h"

namespace vfr
{
namespace
{

// A gradient is fitted if it leaves less than this share of the variance: 1 % of the RMS.
constexpr double nearlyLinear = 1e-4;

// Keeps near 0 what the samples hardly determine. It is a share of the constants' diagonal in the
// normal equations: a larger one for directions, which often leave a whole component unseen.
double trendRidge(const SampleFormat& format, const Neighbours& neighbours)
{
  double diagonal = 0;
  for (const Neighbour& neighbour : neighbours)
  {
    const Sample& sample = *neighbour.sample;
    diagonal += sample.weight *
      (format.directional() ? squared(sample.extra[0]) + squared(sample.extra[1]) : 1);
  }
  return (format.directional() ? 1e-5 : 1e-9) * diagonal;
}

double& gradientOf(Polynomial& trend, int component, int axis)
{
  return trend.coefficients(component)[1 + axis];
}

// The divergence over the dimension.
double meanExpansion(Polynomial trend)
{
  double sum = 0;
  for (int axis = 0; axis < trend.dimension(); ++axis)
  {
    sum += gradientOf(trend, axis, axis);
  }
  return sum / trend.dimension();
}

// Removes the gradient's trace for a divergence-free field, or its skew part for a curl-free one.
Polynomial constrained(Polynomial trend, Constraint constraint)
{
  const double expansion = constraint == Constraint::DivergenceFree ? meanExpansion(trend) : 0;
  for (int i = 0; i < trend.dimension(); ++i)
  {
    if (constraint == Constraint::DivergenceFree)
    {
      gradientOf(trend, i, i) -= expansion;
    }
    for (int j = 0; j < i && constraint == Constraint::CurlFree; ++j)
    {
      gradientOf(trend, i, j) = gradientOf(trend, j, i) =
        (gradientOf(trend, i, j) + gradientOf(trend, j, i)) / 2;
    }
  }
  return trend;
}

} // namespace

Polynomial fitTrend(const KernelForm& form, const Neighbours& neighbours, bool bridgesGap)
{
  const SampleFormat& format = form.format;
  if (!form.withTrend)
  {
    return { format.dimension, form.components, 1, ballAround(neighbours) };
  }
  const TrendSpace space(format, 1, neighbours, trendRidge(format, neighbours));
  Matrix values =
    weightedValues(neighbours, form.firstComponent, format.directional() ? 1 : form.components);
  const double squares = dot(values, values);
  const Matrix linear = space.removeFrom(values);
  Matrix uniform(linear.rows(), linear.columns());
  for (int column = 0; column < linear.columns(); ++column)
  {
    std::copy_n(linear.column(column), space.constants(), uniform.column(column));
  }
  if (!bridgesGap &&
    !(squares - dot(linear, linear) < nearlyLinear * (squares - dot(uniform, uniform))))
  {
    return space.polynomial(uniform);
  }
  return constrained(space.polynomial(linear), form.constraint);
}

Point linearAt(const Polynomial& trend, const Point& position)
{
  Point value{};
  for (int component = 0; component < trend.components(); ++component)
  {
    const double* terms = trend.coefficients(component);
    value[component] = terms[0];
    for (int axis = 0; axis < trend.dimension(); ++axis)
    {
      value[component] +=
        terms[1 + axis] * (position[axis] - trend.ball().centre[axis]) / trend.ball().radius;
    }
  }
  return value;
}

Polynomial curlFreePartOf(const Polynomial& trend, const KernelForm& form)
{
  Polynomial part = form.constraint == Constraint::CurlFree
    ? trend
    : Polynomial(trend.dimension(), trend.components(), 1, trend.ball());
  for (int axis = 0; axis < trend.dimension(); ++axis)
  {
    part.coefficients(axis)[0] = 0;
    if (form.constraint != Constraint::CurlFree)
    {
      gradientOf(part, axis, axis) = meanExpansion(trend);
    }
  }
  return part;
}

} // namespace vfr
