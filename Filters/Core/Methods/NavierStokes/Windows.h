#pragma once

#include "Core/Methods/NavierStokes/Snapshot.h"

namespace vfr
{

/// A window of time, by its centre, and its share of the flow at some time.
struct WindowShare
{
  double centre;
  double share;
};

/// The one or two windows of that length, in frame intervals, that bear on a time. One is centred
/// on time 0. Each fades into the next well before it ends.
std::vector<WindowShare> windowsAt(double time, double window, const SeriesPhysics& physics);

/// Where the settings are chosen: of small tiles over some frames, that in which the flow of one
/// of them varies most. With its overlaps, and without.
std::pair<Box, Box> tuningTile(const std::vector<FramePointer>& frames, const SeriesFrame& frame,
  int dimension, Automatic<double> wavelength);

struct WindowProblem
{
  SeriesPhysics physics;
  FitSettings settings;
  std::vector<FramePointer> frames;
  double centre;
  double expectedMiss;
  int maximumIterations;
};

/// Collective. The ranks share the tiles, and each then has all of them.
WindowFlow fitWindow(const WindowProblem& problem, const Team& team, const Progress& progress);

} // namespace vfr
