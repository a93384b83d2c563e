#pragma once

#include "Core/Analysis/Vortices/Section.h"
#include "Core/Runtime/Automatic.h"
#include "Core/Runtime/Summary.h"

namespace vfr
{

/// In the user's units.
struct VortexOptions
{
  Automatic<double> minimumStrength; ///< A speed.
  Automatic<double> searchSpacing;
  /// The eddies of a random field typically reach 0.67, and an elliptical vortex 0.85 or more.
  double minimumExplained = 0.75;

  void validate() const;
};

/// In 2D it has one section. In 3D they follow its core line, in the direction of the vorticity.
struct Vortex
{
  std::vector<Section> sections;
  bool isClosed = false;
  int id = 0;

  /// The mean size of its circulation.
  double size() const;
};

/// Collective over the flow's team; all ranks get all the vortices, in the user's axes and units.
/// They are numbered by falling circulation. In 2D every axis is the normal that points most nearly
/// along +X, +Y or +Z.
std::vector<Vortex> findVortices(
  const PlacedFlow& flow, const VortexOptions& options, Summary& summary, const Progress& progress);

} // namespace vfr
