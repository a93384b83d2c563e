#pragma once

#include "Core/Samples/Plane.h"

#include <functional>

namespace vfr
{

/// The time steps of the samples.
struct SampleSeries
{
  std::vector<double> times; ///< Rising. One, if the flow is steady.
  PlaneOptions plane;
};

/// Collective. This rank's rows of one step, or none on all ranks if it has none.
using StepReader = std::function<std::optional<RawSamples>(std::size_t step)>;

} // namespace vfr
