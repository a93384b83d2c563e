#pragma once

#include "Core/Samples/Samples.h"

namespace vfr
{

/// Collective. The places of this rank's samples that are in `given` but not in `used`, which is
/// the same set without some.
std::vector<Point> placesDropped(const Samples& given, const Samples& used);

/// Collective. Of this rank's gaps, those that a fit can bridge: in holes, in shadows with samples
/// on opposite sides, and in thin margins. `bounds` holds all the gaps and samples.
std::vector<Point> bridgeableGaps(
  const Samples& samples, std::vector<Point> gaps, const Box& bounds, double spacing);

} // namespace vfr
