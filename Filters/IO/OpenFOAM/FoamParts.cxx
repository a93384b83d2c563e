#include "IO/OpenFOAM/FoamParts.h"

#include <algorithm>
#include <cmath>

namespace vfr
{
namespace
{

/// The faces that are given elsewhere, or carry no flux. A processorCyclic patch is a piece of a
/// cyclic one, whose two sides lie in different places, so both stay.
std::vector<bool> omittedFoamFaces(const FoamMesh& mesh, std::size_t processor)
{
  std::vector<bool> omitted(mesh.centres.size());
  for (const FoamPatch& patch : mesh.patches)
  {
    const bool omit =
      patch.type == "empty" || (patch.type == "processor" && patch.neighbourProcessor < processor);
    for (std::size_t face = patch.start; face < patch.end(); ++face)
    {
      omitted[face] = omit;
    }
  }
  for (const FoamMesh::Duplicate& duplicate : mesh.duplicates)
  {
    omitted[duplicate.face] = true;
  }
  return omitted;
}

std::size_t facesTowards(const FoamMesh& mesh, std::size_t processor)
{
  std::size_t count = 0;
  for (const FoamPatch& patch : mesh.patches)
  {
    count += patch.isProcessor() && patch.neighbourProcessor == processor ? patch.size : 0;
  }
  return count;
}

void reportSkippedFaces(std::int64_t unsound, std::int64_t unknown, Summary& summary)
{
  summary.addCount("FacesSkipped", unsound + unknown);
  if (unsound > 0)
  {
    summary.warnings.push_back(
      text(unsound, " faces have no area or no finite flux, and were left out."));
  }
  if (unknown > 0)
  {
    summary.warnings.push_back(text(unknown,
      " faces of a non-conformal interface were left out, as the files do not tell their flux. "
      "That takes fvMesh/polyFaces beside the mesh, and meshPhi if the mesh moves."));
  }
}

} // namespace

void requireMatchingParts(const std::vector<FoamPart>& parts)
{
  for (std::size_t own = 0; own < parts.size(); ++own)
  {
    for (const FoamPatch& patch : parts[own].mesh.patches)
    {
      const std::size_t other = patch.neighbourProcessor;
      if (patch.isProcessor() && other >= parts.size())
      {
        throw Error("Processor ", own, " borders on processor ", other,
          ", which the case lacks. Copy all its processor folders.");
      }
      if (patch.isProcessor() &&
        (other == own ||
          facesTowards(parts[own].mesh, other) != facesTowards(parts[other].mesh, own)))
      {
        throw Error("The meshes of processors ", own, " and ", other,
          " do not fit together. Take all processor folders from the same run.");
      }
    }
  }
}

std::vector<FoamFace> joinFoamParts(
  const std::vector<FoamPart>& parts, const std::vector<FoamFluxes>& fluxes, Summary& summary)
{
  // A mesh that was made or refined in parallel has no addresses, or those of an older mesh.
  bool addressed = true;
  std::size_t total = 0;
  for (const FoamPart& part : parts)
  {
    addressed = addressed && part.addresses.size() == part.mesh.centres.size();
    total += part.mesh.centres.size();
  }
  std::vector<FoamFace> faces;
  faces.reserve(total);
  std::int64_t unsound = 0;
  std::int64_t unknown = 0;
  for (std::size_t processor = 0; processor < parts.size(); ++processor)
  {
    const FoamMesh& mesh = parts[processor].mesh;
    const std::vector<bool> omitted = omittedFoamFaces(mesh, processor);
    for (std::size_t i = 0; i < omitted.size(); ++i)
    {
      if (omitted[i])
      {
        continue;
      }
      const double area = norm(mesh.areas[i]);
      const double velocity = fluxes[processor].values[i] / area;
      if (fluxes[processor].unknown[i] || !std::isfinite(area) || !std::isfinite(velocity))
      {
        ++(fluxes[processor].unknown[i] ? unknown : unsound);
        continue;
      }
      const std::int64_t address = addressed ? parts[processor].addresses[i] : 0;
      const double sign = address < 0 ? -1 : 1;
      const auto bits = static_cast<std::uint64_t>(address);
      faces.push_back({ mesh.centres[i], (sign / area) * mesh.areas[i], area, sign * velocity,
        address < 0 ? 0 - bits : bits });
    }
  }
  if (addressed)
  {
    std::sort(faces.begin(), faces.end(),
      [](const FoamFace& a, const FoamFace& b) { return a.order < b.order; });
  }
  reportSkippedFaces(unsound, unknown, summary);
  return faces;
}

} // namespace vfr
