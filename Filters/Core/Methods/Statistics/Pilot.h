#pragma once

#include "Core/Runtime/Summary.h"
#include "Core/Samples/SampleSeries.h"

namespace vfr
{

/// A first look at a series: where its rows lie. It is the same on all ranks.
struct Pilot
{
  /// A row for each place, or for an even share of them if they are many. One that was ever
  /// measured has its mean. The walls are those of the frames, unless they move.
  RawSamples places;
  bool placesRepeat = false; ///< Whether the frames sample the same places, as on a grid.
  double samplesPerFrame = 0;
};

/// Collective. Reads a few frames and that many rows, spread over the series; or all of them.
/// There are no places if no frame could be read.
Pilot takePilot(std::size_t steps, double wantedRows, bool readsAll, const StepReader& read,
  const Team& team, const Progress& progress);

} // namespace vfr
