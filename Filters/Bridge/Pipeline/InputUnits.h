#pragma once

// The units in the field data. VTK passes them on by itself only from a first input that is a plain
// dataset, and only on the ranks where that has them. So every filter publishes them anew.

#include "Core/Flow/Fluid.h"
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

/// Collective. Sets a fluid's scales: from `lengthScale` if that is given, or else from the units
/// in the field data. Notes them, and `PressureUnit` if that is pascals. Warns once if they may not
/// be right.
void chooseScales(vtkAlgorithm* algorithm, Fluid& fluid, Automatic<double> lengthScale,
  vtkDataObject* data, const Team& team, Summary& summary);

} // namespace vfr
