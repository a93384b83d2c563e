#pragma once

#include "Core/Geometry/Metric.h"

namespace vfr
{

/// The parameters of a kernel, on scales on which any real number is valid. These are the indices.
constexpr int logLength = 0;  ///< Along the direction in which the samples are farthest apart.
constexpr int logNoise = 1;   ///< The ratio of noise to signal variance.
constexpr int logitShare = 2; ///< The share of the curl-free part: gamma.
/// The power of the metric of the samples' spacing: 0 for a round kernel, as between scan lines,
/// and 1 for one that is stretched like the mesh, as in a wall layer.
constexpr int meshPower = 3;
/// The flow's own stretch on top of that: the logarithm of a symmetric matrix with determinant 1.
/// It has two components in 2D and five in 3D, in a basis in which no direction is special.
constexpr int logStretch = 4;
constexpr int hyperparameterCount = 9;
using Hyperparameters = std::array<double, hyperparameterCount>;

/// The logarithm that stands for 0: its exponential underflows to exactly that.
constexpr double logOfZero = -800;

/// The metric in which the kernel is round, with length 1, among samples with that `spacing`.
Metric kernelMetric(const Hyperparameters& at, const Metric& spacing, int dimension);

/// The size of the difference between two stretches. In 2D, lengths e and 1 / e have the size 1.
double stretchBetween(const Hyperparameters& a, const Hyperparameters& b);

/// A parameter whose limits are equal is fixed.
struct HyperparameterLimits
{
  Hyperparameters low{};
  Hyperparameters high{};

  bool isFree(int k) const { return low[k] < high[k]; }
  bool anyFree() const { return low != high; }
  void fix(int k, double value) { low[k] = high[k] = value; }
  /// Lets the length differ from one direction to another.
  void freeStretch(int dimension);
  /// Stretches it as the mesh is. No other stretch suits both a layer and what is outside it.
  void followMesh() { fix(meshPower, 1); }
  bool followsMesh() const { return low[meshPower] == 1; }
  Hyperparameters clamp(Hyperparameters at) const;
};

} // namespace vfr
