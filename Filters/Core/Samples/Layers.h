#pragma once

#include "Core/Samples/Samples.h"

namespace vfr
{

/// How the values vary where the samples lie in lines, over the distance between two lines. Both
/// are RMS differences.
struct LineVariation
{
  double along = 0;
  double across = 0; ///< Between samples at the same level of neighbouring lines.

  /// Whether the lines run through a layer that is thin beside the distance between them, as those
  /// of a mesh do at a wall. Neither noise nor a flow with no special direction can make samples of
  /// one line differ more than those of two.
  bool showsLayers() const { return along > 2 * across; }
};

/// Collective.
LineVariation measureLineVariation(const Samples& samples);

} // namespace vfr
