#pragma once

#include "Core/Numerics/Whitening.h"
#include "Core/Samples/Samples.h"

namespace vfr
{

/// Boxes that tile space.
struct PoolingCells
{
  Point corner{};
  Matrix3 axes{ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } }; ///< Orthonormal.
  Point sides{};

  /// Cubes, but thinner along any axis on which `box` would hold too few to show a curve.
  static PoolingCells within(const Box& box, double side);

  /// How many whole cells lie between the corner and a point, along each axis.
  Point indexOf(const Point& point, int dimension) const;
};

/// Makes `mean` the weighted mean of itself and another sample, with the sum of their weights.
void absorb(Sample& mean, const Sample& other);

/// The weight of the mean of a cell's samples, or 0 to keep them apart.
using WeighPool = std::function<double(const std::vector<Sample>& members, const Sample& mean)>;

/// Collective. Replaces the samples of each cell by their weighted mean, at their mean position,
/// one for each side of a wall. Without `weigh`, that has the sum of their weights. `rescale` then
/// gives the weights a median of 1.
Samples::Pointer poolSamples(const Samples& samples, const PoolingCells& cells,
  const WeighPool& weigh = {}, bool rescale = true);

/// The same, but a crowded cell that `weigh` keeps apart keeps its neighbours apart too. In ever
/// wider cells, the spacing then grows step by step away from a feature. Across a leap in it, a
/// local fit would see only the dense side, and extrapolate.
Samples::Pointer poolGraded(
  const Samples& samples, const PoolingCells& cells, const WeighPool& weigh);

/// Collective. Replaces the vectors that share a place by their weighted mean, with the sum of
/// their weights: the same to least squares, and not singular.
Samples::Pointer mergeRepeats(const Samples::Pointer& samples);

} // namespace vfr
