#pragma once

// Walls travel with their samples as field data, which filters pass on and writers save.

#include "Core/Runtime/Team.h"
#include "Core/Samples/WallPlacement.h"

class vtkDataObject;

namespace vfr
{

/// Has a tuple for each facet. docs/filters/add-walls.md gives its layout.
constexpr const char* wallFacetsName = "WallFacets";

void attachWalls(vtkDataObject* samples, const std::vector<RawWalls>& walls);

/// Collective. None if there are none. Throws an Error if the array is damaged.
std::vector<RawWalls> attachedWalls(vtkDataObject* samples, const Team& team);

/// For a filter that cannot heed them.
void warnOfUnusedWalls(vtkDataObject* input, Summary& summary);

} // namespace vfr
