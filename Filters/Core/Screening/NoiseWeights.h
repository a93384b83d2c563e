#pragma once

#include "Core/Screening/NoiseModel.h"

namespace vfr
{

/// Collective. The samples, each weighted by the model's variance over its own. That is the noise
/// of a spline through the samples around it, plus whatever of its miss from that spline, fitted
/// without it, is beyond chance. No weight rises. `speed` is the flow's usual one.
Samples::Pointer weighByNoise(
  const Samples::Pointer& samples, const NoiseModel& model, double speed, const Progress& progress);

} // namespace vfr
