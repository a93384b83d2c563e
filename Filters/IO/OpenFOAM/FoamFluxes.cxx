#include "IO/OpenFOAM/FoamFluxes.h"

#include <algorithm>
#include <utility>

namespace vfr
{
namespace
{

const FoamPatch& originalFoamPatch(const FoamMesh& mesh, const FoamPatch& couple)
{
  const auto original = std::find_if(mesh.patches.begin(), mesh.patches.end(),
    [&](const FoamPatch& patch) { return patch.name == couple.originalPatch; });
  if (original == mesh.patches.end())
  {
    throw Error("The non-conformal patch " + couple.name +
      " has no originalPatch in the mesh. Restore polyMesh/boundary.");
  }
  return *original;
}

void markPatchUnknown(const FoamPatch& patch, FoamFluxes& fluxes)
{
  for (std::size_t face = patch.start; face < patch.end(); ++face)
  {
    fluxes.unknown[face] = true;
  }
}

/// Returns false if `polygons` does not fit the flux or the patch.
bool addCoupledFluxes(
  const FoamValues& flux, const FoamValues& polygons, const FoamPatch& original, FoamFluxes& fluxes)
{
  const auto onOriginal = [&](double face)
  {
    return face >= static_cast<double>(original.start) &&
      face < static_cast<double>(original.end());
  };
  const std::optional<std::size_t> size = flux.size ? flux.size : polygons.size;
  if (!size || polygons.size.value_or(*size) != *size ||
    !std::all_of(polygons.numbers.begin(), polygons.numbers.end(), onOriginal))
  {
    return false;
  }
  // Both may be uniform: equal fluxes on one polygon.
  const std::size_t listed = std::max(flux.numbers.size(), polygons.numbers.size());
  for (std::size_t i = 0; i<listed&& * size> 0; ++i)
  {
    const double repeats = listed == 1 ? static_cast<double>(*size) : 1;
    fluxes.values[static_cast<std::size_t>(polygons.at(i))] += repeats * flux.at(i);
  }
  return true;
}

} // namespace

FoamFluxes& FoamFluxes::operator+=(const FoamFluxes& other)
{
  for (std::size_t face = 0; face < values.size(); ++face)
  {
    values[face] += other.values[face];
    unknown[face] = unknown[face] || other.unknown[face];
  }
  return *this;
}

FoamFluxes sumFoamFluxes(
  const FoamMesh& mesh, FoamField flux, const std::map<std::string, FoamValues>& polyFaces)
{
  FoamFluxes fluxes{ std::move(flux.onFaces), std::vector<bool>(mesh.centres.size()) };
  for (const FoamPatch& patch : mesh.patches)
  {
    const auto values = flux.nonConformal.find(patch.name);
    const bool given = values != flux.nonConformal.end();
    if (!patch.isNonConformal() || (given && values->second.numbers.empty()))
    {
      continue;
    }
    const FoamPatch& original = originalFoamPatch(mesh, patch);
    const auto polygons = polyFaces.find(patch.name);
    if (!given || polygons == polyFaces.end() ||
      !addCoupledFluxes(values->second, polygons->second, original, fluxes))
    {
      markPatchUnknown(original, fluxes);
    }
  }
  for (const FoamMesh::Duplicate& duplicate : mesh.duplicates)
  {
    fluxes.values[duplicate.first] += fluxes.values[duplicate.face];
  }
  return fluxes;
}

FoamFluxes fluxesOfFaceVelocity(const FoamMesh& mesh, const FoamField& velocity)
{
  const std::size_t count = mesh.centres.size();
  FoamFluxes fluxes{ std::vector<double>(count), std::vector<bool>(count) };
  for (std::size_t face = 0; face < count; ++face)
  {
    const double* u = &velocity.onFaces[3 * face];
    fluxes.values[face] = dot(Point{ u[0], u[1], u[2] }, mesh.areas[face]);
  }
  for (const FoamPatch& patch : mesh.patches)
  {
    if (patch.isNonConformal())
    {
      markPatchUnknown(originalFoamPatch(mesh, patch), fluxes);
    }
  }
  for (const FoamMesh::Duplicate& duplicate : mesh.duplicates)
  {
    fluxes.unknown[duplicate.first] = true;
  }
  return fluxes;
}

} // namespace vfr
