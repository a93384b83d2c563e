#pragma once

#include "Core/Runtime/Progress.h"
#include "Core/Runtime/Summary.h"
#include "IO/OpenFOAM/FoamLayout.h"
#include "IO/OpenFOAM/FoamParts.h"

#include <string>
#include <vector>

namespace vfr
{

/// The face fluxes of an OpenFOAM case, time by time, whether it is decomposed or not.
class FoamCase
{
public:
  struct Options
  {
    /// The case's folder, a file in it, or its system/controlDict. In UTF-8.
    std::string path;
    std::string field = "phi";
    /// Empty for the default region.
    std::string region;
    FoamLoader load;
  };

  /// Finds the times that have the field. Throws an Error that says why if there are none.
  explicit FoamCase(Options options);

  /// In ascending order.
  std::vector<double> times() const;

  /// The faces that carry a flux, in the mesh's order. The mesh is kept for the next call.
  std::vector<FoamFace> read(std::size_t step, Summary& summary, const Progress& progress = {});

private:
  struct Step
  {
    FoamLayout::Time time;
    std::size_t layout;
  };

  /// Where the files of a mesh are.
  struct MeshSource
  {
    std::size_t layout = 0;
    std::string points;
    std::string faces;
    std::string boundary;
  };

  [[noreturn]] void failForLackOfTimes(const std::string& root) const;
  void loadMesh(const Step& step, const Progress& progress);
  bool meshMoves(const Step& step) const;
  std::vector<FoamFluxes> readFluxes(const Step& step, const std::string& name) const;
  std::vector<FoamFluxes> readAbsoluteFluxes(const Step& step, Summary& summary) const;
  void warnOfModels(const Step& step, Summary& summary) const;

  Options options_;
  std::vector<FoamLayout> layouts_;
  std::vector<Step> steps_;
  MeshSource source_;
  std::vector<FoamPart> parts_;
};

} // namespace vfr
