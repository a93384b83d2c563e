#pragma once

#include "Core/Fit/Problem.h"

namespace vfr
{

/// Collective. Where a large problem's samples are denser than its flow needs, this replaces small
/// clusters of them by one sample each, which says nearly as much about the flow. A method's
/// cost then follows the flow's detail, and no longer the number of samples.
///
/// The new sample lies at the cluster's centroid, and has the sum of its weights. Its value is
/// their mean, less what the flow's curvature adds to a mean.
///
/// The problem stays as it is unless its samples would fall by the factor `leastGain`.
Problem condense(Problem problem, double leastGain, const Progress& progress);

} // namespace vfr
