#include "Core/Methods/Kernel/Hyperparameters.h"

#include <algorithm>

namespace vfr
{

Metric kernelMetric(const Hyperparameters& at, const Metric& spacing, int dimension)
{
  const Metric mesh = spacing.power(at[meshPower]);
  Metric metric = mesh;
  if (stretchBetween(at, {}) > 0)
  {
    const double* s = &at[logStretch];
    const double flat = s[2] / std::sqrt(3);
    const Eigensystem stretch = eigensystemOf(
      { { { s[0] + flat, s[1], s[3] }, { s[1], flat - s[0], s[4] }, { s[3], s[4], -2 * flat } } },
      dimension);
    // The stretch acts where the mesh is round, so that it can shear a thin layer by a little.
    Matrix3 form{};
    for (int axis = 0; axis < dimension; ++axis)
    {
      addOuter(form, std::exp(-2 * stretch.values[axis]),
        mesh.axes.compose(mesh.scaled(stretch.axes[axis])));
    }
    const Eigensystem both = eigensystemOf(form, dimension);
    metric = { both.axes };
    for (int axis = 0; axis < dimension; ++axis)
    {
      // The floor is the round-off of the largest.
      metric.lengths[axis] =
        1 / std::sqrt(std::max(both.values[axis], 1e-14 * both.values[dimension - 1]));
    }
  }
  metric.lengths = std::exp(at[logLength]) * metric.lengths;
  return metric;
}

double stretchBetween(const Hyperparameters& a, const Hyperparameters& b)
{
  double square = 0;
  for (int k = logStretch; k < hyperparameterCount; ++k)
  {
    square += squared(a[k] - b[k]);
  }
  return std::sqrt(square);
}

void HyperparameterLimits::freeStretch(int dimension)
{
  // A factor of 20 from the mean, which in 2D allows an aspect ratio of 400.
  constexpr double mostLogStretch = 3;
  const int components = dimension == 2 ? 2 : 5;
  std::fill_n(&low[logStretch], components, -mostLogStretch);
  std::fill_n(&high[logStretch], components, mostLogStretch);
  // A flow may be more stretched than its samples are.
  high[meshPower] = 2;
}

Hyperparameters HyperparameterLimits::clamp(Hyperparameters at) const
{
  for (int k = 0; k < hyperparameterCount; ++k)
  {
    at[k] = std::clamp(at[k], low[k], high[k]);
  }
  return at;
}

} // namespace vfr
