#pragma once

#include "Core/Samples/Pooling.h"

namespace vfr
{

/// How far apart the samples are, in the fit's units.
struct Spacing
{
  /// The side of the square or cube that a sample has to itself: the median over the samples.
  double typical = 0;
  /// The radius within which all but the sparsest samples have neighbours in every direction.
  double reach = 0;
  /// Whether it is far finer in one direction than in another anywhere; see SpacingMetric.h.
  bool stretched = false;
};

/// Collective.
Spacing measureSpacing(const Samples& samples, const Progress& progress);

/// Collective. If the samples are nodes of an even, rectangular grid of any orientation: cells with
/// a node at the centre of each, and the shortest side first. Otherwise the sides are 0.
PoolingCells findGrid(const Samples& samples);

/// Collective. Along each axis, the depth of the layer that holds the few outermost samples at
/// either end. Another random draw from the same region ends within it, be that a face, a corner or
/// a haze.
Point measureFringe(const Samples& samples);

} // namespace vfr
