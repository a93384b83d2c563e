#pragma once

#include "Core/Geometry/Box.h"
#include "IO/OpenFOAM/FoamStream.h"

#include <string>
#include <vector>

namespace vfr
{

/// A run of boundary faces.
struct FoamPatch
{
  std::string name;
  std::string type;
  std::size_t start = 0;
  std::size_t size = 0;
  /// Of a processor patch: who has the other side.
  std::size_t neighbourProcessor = 0;
  /// Of a non-conformal patch: the patch whose polygons its faces lie on.
  std::string originalPatch;

  std::size_t end() const { return start + size; }
  bool isProcessor() const { return type == "processor" || type == "processorCyclic"; }
  /// Such a patch has no polygons. Its faces are where those of two patches overlap.
  bool isNonConformal() const { return type.rfind("nonConformal", 0) == 0; }
};

/// The faces of a polyMesh: the internal ones, then those of each patch.
struct FoamMesh
{
  /// A boundary face that is the same polygon as an earlier one. An ACMI interface has each twice:
  /// for the part that is open, and for the part that is a wall.
  struct Duplicate
  {
    std::size_t face;
    std::size_t first;
  };

  std::vector<Point> centres;
  /// Normal times area, pointing out of the face's owner.
  std::vector<Point> areas;
  std::vector<FoamPatch> patches;
  std::vector<Duplicate> duplicates;

  std::size_t internalFaces() const { return patches.empty() ? centres.size() : patches[0].start; }
};

FoamMesh readFoamMesh(
  const FoamStream& points, const FoamStream& faces, const FoamStream& boundary);

/// A file that is one labelList.
std::vector<std::int64_t> readFoamLabels(const FoamStream& list);

} // namespace vfr
