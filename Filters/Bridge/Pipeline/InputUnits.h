#pragma once

// The units in the field data. VTK passes them on by itself only from a first input that is a plain
// dataset, and only on the ranks where that has them. So every filter publishes them anew.

#include "Core/Flow/Units.h"
#include "Core/Runtime/Team.h"

class vtkAlgorithm;
class vtkDataObject;

namespace vfr
{

/// Collective. Each from `data`, or else from `fallback`.
Units unitsOf(vtkDataObject* data, const Team& team, const Units& fallback = {});

/// Shows a warning on the first rank, unless it is empty, or this algorithm or one upstream of its
/// first input has shown it before.
void warnOnce(vtkAlgorithm* algorithm, const std::string& warning, const Team& team);

/// Collective, for a filter that differentiates or integrates the velocity as it is. Warns once if
/// the units do not go together, and returns them for publish().
Summary checkUnits(vtkAlgorithm* algorithm, vtkDataObject* input, const Team& team);

} // namespace vfr
