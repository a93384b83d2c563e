#pragma once

#include "Core/Samples/Samples.h"

namespace vfr
{

struct UnlockedSamples
{
  Samples::Pointer samples; ///< Null if they show no peak locking.
  double period = 0;        ///< The value of one pixel's displacement.
};

/// Collective. PIV of small particle images draws each component towards whole pixels. That error
/// is a function of the value, so it is as smooth as the flow, and no smoothing removes it. But the
/// values then bunch at even intervals, and this spreads them out again.
UnlockedSamples withoutPeakLocking(const Samples& samples);

} // namespace vfr
