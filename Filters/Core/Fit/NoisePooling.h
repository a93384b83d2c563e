#pragma once

// The pooling that samples' noise calls for. All of it is collective.

#include "Core/Fit/Problem.h"
#include "Core/Screening/NoiseEstimation.h"

namespace vfr
{

/// Pools samples that share their errors, or else those among which noise hides the flow. Null if
/// there is no call for either.
Samples::Pointer poolOnce(const Problem& problem, const NoiseEstimate& estimate, bool widthIsGiven);

/// Whether poolOnce() would pool because noise hides the flow.
bool poolsByFlow(const Samples& samples, const NoiseEstimate& estimate);

/// The variance that poolOnce() leaves of errors that are shared on a grid, by their model. It is 0
/// for other errors.
Point varianceOfPooled(const Samples& samples, const NoiseModel& noise);

/// Pools the samples that their noise has left with little weight, in ever wider cells.
Samples::Pointer poolFeeble(Samples::Pointer samples, const NoiseModel& noise, double spacing);

/// In cells of about this side. Null if that leaves nearly as many, or too few.
Samples::Pointer poolInCells(const Samples& samples, const NoiseModel& noise, double side);

} // namespace vfr
