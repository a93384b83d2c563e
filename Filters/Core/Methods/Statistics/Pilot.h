#pragma once

#include "Core/Runtime/Summary.h"
#include "Core/Samples/SampleSeries.h"

namespace vfr
{

/// A first look at a series: where its rows lie. It is the same on all ranks.
struct Pilot
{
  /// A row for each place, or for an even share of them if they are many, with one of its vectors.
  /// The walls are those of the frames, unless they move.
  RawSamples places;
  std::vector<char> isInFirstFrame; ///< For each place.
  double shareRepeated = 0;         ///< Of the rows, those at a place that another has too.
  double samplesPerFrame = 0;
};

/// Collective. Reads a few frames and that many rows, spread over the series; or all of them.
/// There are no places if no frame could be read.
Pilot takePilot(std::size_t steps, double wantedRows, bool readsAll, const StepReader& read,
  const Team& team, const Progress& progress);

} // namespace vfr
