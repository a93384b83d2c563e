#pragma once

#include "Core/Runtime/Summary.h"
#include "IO/OpenFOAM/FoamFluxes.h"

#include <vector>

namespace vfr
{

/// One processor's share of the mesh, or all of it.
struct FoamPart
{
  FoamMesh mesh;
  /// Empty, or faceProcAddressing: each face's number in the whole mesh, from 1, and negative if it
  /// is turned the other way there.
  std::vector<std::int64_t> addresses;
  std::map<std::string, FoamValues> polyFaces;
};

struct FoamFace
{
  Point centre;
  Point normal;
  double area;
  double normalVelocity;
  /// The faces are sorted by this.
  std::uint64_t order;
};

/// Throws an Error unless each processor patch has its other side.
void requireMatchingParts(const std::vector<FoamPart>& parts);

/// Each polygon that carries a flux, once. If all parts have addresses, the faces are ordered and
/// turned as in the whole mesh. The summary tells of those that are left out.
std::vector<FoamFace> joinFoamParts(
  const std::vector<FoamPart>& parts, const std::vector<FoamFluxes>& fluxes, Summary& summary);

} // namespace vfr
