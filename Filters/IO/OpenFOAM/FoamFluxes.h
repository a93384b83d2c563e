#pragma once

#include "IO/OpenFOAM/FoamField.h"

#include <map>
#include <string>
#include <vector>

namespace vfr
{

/// The flux through each polygon of a mesh. At a sliding interface the solver splits a polygon into
/// several faces whose areas it does not write. The sum of their fluxes belongs to the whole area.
struct FoamFluxes
{
  std::vector<double> values;
  /// Polygons that are split in a way that the files do not tell.
  std::vector<bool> unknown;

  FoamFluxes& operator+=(const FoamFluxes& other);
};

/// `polyFaces` is empty if the case lacks that file.
FoamFluxes sumFoamFluxes(
  const FoamMesh& mesh, FoamField flux, const std::map<std::string, FoamValues>& polyFaces);

/// Velocities cannot be summed without the areas, so every split polygon is unknown.
FoamFluxes fluxesOfFaceVelocity(const FoamMesh& mesh, const FoamField& velocity);

} // namespace vfr
