#pragma once

#include "IO/OpenFOAM/FoamMesh.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace vfr
{

/// The values of a field on one patch.
struct FoamValues
{
  /// Those of each face, or those of one face that stands for all.
  std::vector<double> numbers;
  /// The number of faces. A uniform value may not tell it.
  std::optional<std::size_t> size;

  /// Of a field with one component.
  double at(std::size_t face) const { return numbers[numbers.size() > 1 ? face : 0]; }
};

/// A surface field.
struct FoamField
{
  /// The components for each face of the mesh. They are 0 on `empty` patches.
  std::vector<double> onFaces;
  /// By the name of the patch.
  std::map<std::string, FoamValues> nonConformal;
};

/// A surfaceScalarField in m^3/s.
FoamField readFoamFlux(const FoamStream& field, const std::string& name, const FoamMesh& mesh);

/// A surfaceVectorField.
FoamField readFoamFaceVelocity(const FoamStream& field, const FoamMesh& mesh);

/// For each patch, the polygon that each of its faces lies on.
std::map<std::string, FoamValues> readFoamPolyFaces(const FoamStream& field);

} // namespace vfr
