#pragma once

#include "Core/Runtime/Progress.h"
#include "Core/Runtime/Team.h"
#include "Core/Samples/RawSamples.h"

namespace vfr
{

/// The counts and scales that one pass over the team's rows finds, in the user's units.
struct Census
{
  std::size_t usable = 0;
  std::size_t skipped = 0;
  double speed = 1;  ///< A power of two near the faster samples' speed.
  double weight = 1; ///< The geometric mean.
};

/// A measured row that is not fit for use is a gap. Throws an Error for a negative weight.
RowRole settledRole(const Sample& row, RowRole role, SampleKind kind);

/// Collective. Also settles each row's role: a measured row is then fit for use, and any but a
/// ghost has a usable position. Throws an Error for a negative weight, or if no row is usable.
Census takeCensus(RawSamples& raw, const Team& team, const Progress& progress);

} // namespace vfr
