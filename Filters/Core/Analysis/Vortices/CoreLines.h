#pragma once

// Core lines by prediction and correction, after Banks and Singer (1995): a step along the core's
// mean vorticity, then a fit across it. The parallel vectors of vtkVortexCore would not serve, as a
// uniform stream moves their lines.

#include "Core/Analysis/Vortices/Vortices.h"

namespace vfr
{

/// Whether a section is that of a vortex.
using SectionTest = std::function<bool(const Section&)>;

/// Collective, in the fit's coordinates. A line from each seed in turn, both ways, until a section
/// fails or it meets a line. `reach` is as for fitSections().
std::vector<Vortex> traceCoreLines(const PlacedFlow& flow, const std::vector<Section>& seeds,
  double reach, const SectionTest& passes, const Progress& progress);

} // namespace vfr
