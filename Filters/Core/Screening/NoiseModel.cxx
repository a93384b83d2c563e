#include "Core/Screening/NoiseModel.h"

#include "Core/Numerics/Simd.h"

namespace vfr
{

Point NoiseModel::sharesAt(const Point& value, int components) const
{
  const Point variances = proportional ? proportional->variancesAt(value, components) : variance;
  const double mean = std::accumulate(variances.begin(), variances.end(), 0.0) / components;
  return mean > 0 ? Point{ variances[0] / mean, variances[1] / mean, variances[2] / mean }
                  : Point{ 1, 1, 1 };
}

double NoiseModel::correlation(const Sample& a, const Sample& b) const
{
  double shared = 1 - independentShare;
  for (const Point& axis : grid.axes)
  {
    shared *= std::max(1 - std::abs(dot(a.position - b.position, axis)) / width, 0.0);
  }
  return shared > 0
    ? shared * std::sqrt(std::min(a.weight, b.weight) / std::max(a.weight, b.weight))
    : 0;
}

Matrix NoiseModel::correlations(const Neighbours& neighbours) const
{
  const int count = isShared() ? static_cast<int>(neighbours.size()) : 0;
  Matrix matrix(count, count);
  // As correlation(), a pack at a time. The columns are the position along each axis in widths, and
  // the root of the weight and its inverse.
  Matrix terms(count, 5);
  for (int i = 0; i < count; ++i)
  {
    const Sample& sample = *neighbours[i].sample;
    for (int axis = 0; axis < 3; ++axis)
    {
      terms(i, axis) = dot(sample.position, grid.axes[axis]) / width;
    }
    terms(i, 3) = std::sqrt(sample.weight);
    terms(i, 4) = 1 / terms(i, 3);
  }
  for (int j = 0; j < count; ++j)
  {
    const double own[] = { terms(j, 0), terms(j, 1), terms(j, 2), terms(j, 3), terms(j, 4) };
    for (int i = 0; i < count; i += lanes)
    {
      Pack shared = min(load(terms.column(3) + i) * own[4], load(terms.column(4) + i) * own[3]);
      for (int axis = 0; axis < 3; ++axis)
      {
        const Pack offset = load(terms.column(axis) + i) - own[axis];
        shared = shared * max(1 - max(offset, -offset), Pack{});
      }
      store(matrix.column(j) + i, (1 - independentShare) * shared);
    }
    matrix(j, j) = 1;
  }
  return matrix;
}

double NoiseModel::weightOfMean(const std::vector<Sample>& members) const
{
  double total = 0;
  double shared = 0;
  for (auto one = members.begin(); one != members.end(); ++one)
  {
    total += one->weight;
    for (auto other = members.begin(); isShared() && other != one; ++other)
    {
      shared += 2 * correlation(*one, *other) * std::sqrt(one->weight * other->weight);
    }
  }
  return squared(total) / (total + shared);
}

} // namespace vfr
