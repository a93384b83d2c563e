#pragma once

#include "Core/Samples/SpacingMetric.h"

namespace vfr
{

/// How the values vary where the samples lie in lines, over the distance between two lines. All
/// are RMS differences.
struct LineVariation
{
  double along = 0;
  double across = 0; ///< Between samples at the same level of neighbouring lines.
  /// Between samples of neighbouring lines that are as finely spaced. Those are a mesh's rows, even
  /// where its lines stand at a slant to them.
  double withinRows = 0;

  /// Whether the lines run through a layer that is thin beside the distance between them, as those
  /// of a mesh do at a wall. Neither noise nor a flow with no special direction can make samples of
  /// one line differ more than those of two.
  bool showsLayers() const { return along > 2 * betweenLines(); }
  Rows rows() const
  {
    return showsLayers() && 2 * withinRows < across ? Rows::Slanted : Rows::Square;
  }
  double betweenLines() const { return std::min(across, withinRows); }
};

/// Collective.
LineVariation measureLineVariation(const Samples& samples);

} // namespace vfr
