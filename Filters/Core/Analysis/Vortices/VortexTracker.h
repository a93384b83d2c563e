#pragma once

#include "Core/Analysis/Vortices/Vortices.h"

namespace vfr
{

/// Gives each vortex of a series the id of the one that drifted to its place, or else a new id.
class VortexTracker
{
public:
  /// For each step in turn. `time` is in the vortices' unit of length over that of speed.
  void identify(std::vector<Vortex>& vortices, double time);

private:
  struct Track
  {
    Vortex last;
    double time;
    int stepsMissed = 0;
  };

  /// For each vortex, its track or -1. `driftShare` is how much of their drift they are moved by.
  std::vector<int> link(const std::vector<Vortex>& vortices, double time, double driftShare) const;

  std::vector<Track> tracks_;
  int nextId_ = 0;
};

} // namespace vfr
