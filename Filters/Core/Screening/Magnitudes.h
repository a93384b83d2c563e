#pragma once

#include "Core/Samples/Layers.h"

namespace vfr
{

/// How large the values and their errors are, in the fit's units. Sizes are measured from the mean,
/// so a uniform stream changes none of them.
struct Magnitudes
{
  Point mean{};       ///< 0 for directional samples.
  double typical = 0; ///< The RMS distance of the values from it.
  double largest = 0;
  /// The standard deviation of one component of a sample of weight 1: the median scatter about
  /// cubics through a few neighbours. It includes what the samples are too sparse to resolve.
  double noise = 0;

  double rmsLength() const { return std::hypot(norm(mean), typical); }
};

/// Collective. If the `lines` show layers, neighbours are those in the metric of the spacing.
Magnitudes measureMagnitudes(
  const Samples& samples, const Progress& progress, const LineVariation& lines = {});

} // namespace vfr
