#pragma once

#include "Core/Runtime/Team.h"

#include <vector>

class vtkDataSet;

namespace vfr
{

/// Collective. Replaces each polygonal block that has vectors at its points by their picture, as
/// vtkSampleArrows describes it. All blocks and ranks have one scale.
void replaceByArrows(
  const std::vector<vtkDataSet*>& blocks, double lengthInSpacings, const Team& team);

} // namespace vfr
