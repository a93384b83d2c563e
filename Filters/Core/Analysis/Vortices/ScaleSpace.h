#pragma once

// Where vortices may be, and how strong noise alone would make them. The Jacobian is averaged with
// Gaussians of rising width. Width times residual vorticity then peaks, in place and in width, at a
// vortex's centre and at the width of its vorticity (Lindeberg, 1998).

#include "Core/Analysis/Vortices/Section.h"

namespace vfr
{

class ScaleSpace
{
public:
  /// Collective over the flow's team. All is in the fit's coordinates.
  ScaleSpace(const PlacedFlow& flow, const Lattice& search, const Progress& progress);

  /// A centre, an axis, a radius and the size of the circulation for each peak in place. A vortex
  /// has one at each width up to its own.
  const std::vector<Section>& peaks() const { return peaks_; }

  /// The strength that noise is unlikely to give a vortex of this radius. Noise has as much
  /// divergence as vorticity, however it is correlated, and the flow has little: so the divergence
  /// at each width measures it.
  double noiseStrength(double radius) const;

  /// The smallest radius that is searched for.
  double finest() const { return radiusOverDeviation * finest_; }

private:
  double finest_; ///< Of the widths.
  std::vector<Section> peaks_;
  std::vector<double> deviations_; ///< Of the divergence, at each width.
};

} // namespace vfr
