#include "IO/OpenFOAM/FoamCase.h"

#include "Core/Runtime/Parallel.h"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

namespace vfr
{
namespace
{

std::filesystem::path foamCaseRoot(const std::string& name)
{
  auto path = std::filesystem::u8path(name);
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored))
  {
    throw Error("There is no file '", name, "'. Choose the .foam file in the case's folder.");
  }
  if (std::filesystem::is_directory(path, ignored))
  {
    return path;
  }
  const std::filesystem::path folder = std::filesystem::absolute(path).parent_path();
  return folder.filename() == "system" ? folder.parent_path() : folder;
}

/// `read(processor)` for each, on all threads.
template <typename Read>
auto readEachPart(std::size_t count, const Read& read, const Progress& progress = {})
{
  return parallelChunks(
    count, 1, [&](std::size_t processor, std::size_t) { return read(processor); }, progress);
}

/// Whether dynamicMeshDict may have a `mover`, as openfoam.org calls what moves the points.
bool namesMeshMover(const FoamLayout& layout)
{
  if (!layout.has("constant", "dynamicMeshDict"))
  {
    return false;
  }
  try
  {
    FoamStream file = layout.open("constant", "dynamicMeshDict").front();
    bool found = false;
    while (!found && !file.atEnd())
    {
      found = file.token() == "mover";
    }
    return found;
  }
  catch (const Error&)
  {
    return true; // People write this file, and it may hold code. A warning serves better.
  }
}

} // namespace

FoamCase::FoamCase(Options options)
  : options_(std::move(options))
{
  const std::filesystem::path root = foamCaseRoot(options_.path);
  layouts_ = FoamLayout::findAll(root, options_.region, options_.load);
  // A time that several layouts hold is read from the first: the reconstructed one.
  std::set<double> found;
  for (std::size_t layout = 0; layout < layouts_.size(); ++layout)
  {
    for (const FoamLayout::Time& time : layouts_[layout].times())
    {
      if (found.count(time.value) == 0 && layouts_[layout].has(time.name, options_.field))
      {
        found.insert(time.value);
        steps_.push_back({ time, layout });
      }
    }
  }
  std::sort(steps_.begin(), steps_.end(),
    [](const Step& a, const Step& b) { return a.time.value < b.time.value; });
  if (steps_.empty())
  {
    failForLackOfTimes(root.u8string());
  }
}

void FoamCase::failForLackOfTimes(const std::string& root) const
{
  std::set<std::string> names;
  for (const FoamLayout& layout : layouts_)
  {
    const std::vector<std::string> own = layout.regions();
    names.insert(own.begin(), own.end());
  }
  std::string regions;
  for (const std::string& name : names)
  {
    regions += (regions.empty() ? "" : ", ") + name;
  }
  throw Error("No time folder of ", root, " holds '", options_.field, "'. ",
    !regions.empty()             ? "Set Region to one of: " + regions + "."
      : !options_.region.empty() ? "The case has no regions: clear Region."
                                 : "Run the solver, or name another field in Flux Field.");
}

std::vector<double> FoamCase::times() const
{
  std::vector<double> values(steps_.size());
  std::transform(
    steps_.begin(), steps_.end(), values.begin(), [](const Step& step) { return step.time.value; });
  return values;
}

// A mesh that moves or is refined leaves its new files in the time folders.
void FoamCase::loadMesh(const Step& step, const Progress& progress)
{
  const FoamLayout& layout = layouts_[step.layout];
  const MeshSource source{ step.layout, layout.latestInstance("polyMesh/points", step.time.value),
    layout.latestInstance("polyMesh/faces", step.time.value),
    layout.latestInstance("polyMesh/boundary", step.time.value) };
  const auto key = [](const MeshSource& s)
  { return std::tie(s.layout, s.points, s.faces, s.boundary); };
  if (key(source) == key(source_))
  {
    return;
  }
  source_ = {};
  parts_.clear();

  const auto openIfAllHave = [&](const std::string& instance, const char* name)
  {
    return layout.allHave(instance, name) ? layout.open(instance, name) : std::vector<FoamStream>();
  };
  const auto points = layout.open(source.points, "polyMesh/points");
  const auto faces = layout.open(source.faces, "polyMesh/faces");
  const auto boundary = layout.open(source.boundary, "polyMesh/boundary");
  const auto polyFaces = openIfAllHave(source.points, "fvMesh/polyFaces");
  // One processor's folder may be opened as a case, and is then read as it stands.
  const auto addresses = layout.isDecomposed()
    ? openIfAllHave(source.faces, "polyMesh/faceProcAddressing")
    : std::vector<FoamStream>();
  parts_ = readEachPart(
    points.size(),
    [&](std::size_t i)
    {
      FoamPart part{ readFoamMesh(points[i], faces[i], boundary[i]), {}, {} };
      if (!addresses.empty())
      {
        part.addresses = readFoamLabels(addresses[i]);
      }
      if (!polyFaces.empty())
      {
        part.polyFaces = readFoamPolyFaces(polyFaces[i]);
      }
      return part;
    },
    progress);
  if (layout.isDecomposed())
  {
    requireMatchingParts(parts_);
  }
  source_ = source;
}

// New points with new faces may only be a refinement.
bool FoamCase::meshMoves(const Step& step) const
{
  return source_.points == step.time.name &&
    (source_.faces != step.time.name || namesMeshMover(layouts_.front()));
}

std::vector<FoamFluxes> FoamCase::readFluxes(const Step& step, const std::string& name) const
{
  const auto files = layouts_[step.layout].open(step.time.name, name);
  return readEachPart(parts_.size(),
    [&](std::size_t i)
    {
      const FoamPart& part = parts_[i];
      return sumFoamFluxes(part.mesh, readFoamFlux(files[i], name, part.mesh), part.polyFaces);
    });
}

// On a moving mesh the solver's flux is relative to the faces.
std::vector<FoamFluxes> FoamCase::readAbsoluteFluxes(const Step& step, Summary& summary) const
{
  const FoamLayout& layout = layouts_[step.layout];
  const std::string& name = options_.field;
  std::vector<FoamFluxes> fluxes = readFluxes(step, name);
  if (name == "meshPhi")
  {
    return fluxes;
  }
  // That of a phase is phi.water, with the face velocity Uf.water.
  const std::string phase = name.substr(std::min(name.find('.'), name.size()));
  const bool isSolversFlux = name == "phi" + phase;
  if (layout.has(step.time.name, "meshPhi"))
  {
    const std::vector<FoamFluxes> swept = readFluxes(step, "meshPhi");
    for (std::size_t i = 0; i < fluxes.size(); ++i)
    {
      fluxes[i] += swept[i];
    }
    if (!isSolversFlux)
    {
      summary.warnings.push_back("The mesh moves, so meshPhi was added to " + name +
        ". That is right only if it is the whole flux relative to the faces, as phi is.");
    }
  }
  else if (meshMoves(step) && isSolversFlux && layout.has(step.time.name, "Uf" + phase))
  {
    // The solver keeps the normal part of Uf equal to the absolute flux over the area.
    const auto files = layout.open(step.time.name, "Uf" + phase);
    fluxes = readEachPart(parts_.size(),
      [&](std::size_t i)
      {
        const FoamMesh& mesh = parts_[i].mesh;
        return fluxesOfFaceVelocity(mesh, readFoamFaceVelocity(files[i], mesh));
      });
  }
  else if (meshMoves(step))
  {
    summary.warnings.push_back(text("The mesh moves, and time ", step.time.name,
      " has no meshPhi, so the velocities are relative to the moving faces. Have the solver write "
      "meshPhi, or Uf beside phi, and keep it when you reconstruct the case."));
  }
  return fluxes;
}

void FoamCase::warnOfModels(const Step& step, Summary& summary) const
{
  const FoamLayout& layout = layouts_[step.layout];
  const auto hasConstant = [&](const char* name)
  { return layouts_.front().has("constant", name) || layout.has("constant", name); };
  for (const char* name : { "MRFProperties", "MRFZones" })
  {
    if (hasConstant(name))
    {
      summary.warnings.push_back(text("The case has ", name,
        ". In a rotating zone the fluxes are relative to the zone, and they jump at its edge. Add "
        "the zone's velocity, omega x r, to compare with U."));
    }
  }
  if (hasConstant("SRFProperties"))
  {
    summary.warnings.emplace_back(
      "The case has SRFProperties. The fluxes are relative to the rotating frame, as Urel is. Add "
      "the frame's velocity, omega x r, to compare with U.");
  }
  const std::vector<FoamPatch>& patches = parts_.front().mesh.patches;
  if (layout.has(step.time.name, "cellTypes") ||
    std::any_of(patches.begin(), patches.end(),
      [](const FoamPatch& patch) { return patch.type == "overset"; }))
  {
    summary.warnings.emplace_back(
      "The case has overset meshes. The faces of all are given, also those in holes, where the "
      "flux means nothing. A reconstruction mixes them: trust it only away from the overlap.");
  }
}

std::vector<FoamFace> FoamCase::read(std::size_t step, Summary& summary, const Progress& progress)
{
  const Step& chosen = steps_.at(step);
  loadMesh(chosen, progress.part(0, 0.7));
  progress.report(0.7);
  const std::vector<FoamFluxes> fluxes = readAbsoluteFluxes(chosen, summary);
  progress.report(0.9);
  warnOfModels(chosen, summary);
  return joinFoamParts(parts_, fluxes, summary);
}

} // namespace vfr
