#pragma once

#include "Core/Fit/Problem.h"

namespace vfr
{

/// Collective. Keeps a fit from overshooting, as the limiter of a finite-volume scheme does.
///
/// Where the samples do not resolve the flow, as at a jump or a thin wall layer, no smooth fit can
/// follow them without swinging. There the field drops towards order zero as it leaves the range of
/// the samples nearby. Elsewhere it may exceed them, as a smooth peak in a hole does. A fit that
/// the user has set `byHand` is left alone.
///
/// Where the mask is 0, the field is held near the range of all the samples.
///
/// The field's components are those of the samples from `firstComponent` on.
FieldPointer limitOvershoot(
  const Problem& problem, FieldPointer field, bool byHand, int firstComponent = 0);

/// One value, drawn towards the mean of some samples if it lies far beyond them all.
Point heldNear(const Neighbours& found, const Point& value);

} // namespace vfr
