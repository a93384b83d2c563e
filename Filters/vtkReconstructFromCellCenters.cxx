#include "vtkReconstructFromCellCenters.h"

#include "Bridge/Meshes/WholeMesh.h"
#include "Bridge/Pipeline/ArrayChoice.h"
#include "Bridge/Samples/AttachedWalls.h"
#include "Core/Mesh/Voronoi/CellCentres.h"

#include <vtkObjectFactory.h>

#include <utility>

vtkStandardNewMacro(vtkReconstructFromCellCenters);

vfr::Layout vtkReconstructFromCellCenters::Survey(vtkDataObject* input, const vfr::Orientation*,
  const TeamPointer& team, const vfr::Progress& progress)
{
  this->Surveyed.reset();
  const vfr::ArrayChoice choice{ vfr::ArrayChoice::of(this, 0).name, true };
  vfr::WholeMesh whole(input, team,
    [&](vtkDataSet* block)
    {
      const auto [array, onCells] = vfr::findVectors(block, choice);
      return onCells ? array : nullptr;
    });
  vfr::SimplexData data = vfr::surveySimplices(std::move(whole.mesh), whole.cellValues, progress);
  vfr::warnOfUnusedWalls(input, data.notes);
  this->Surveyed = std::make_shared<const vfr::SimplexData>(std::move(data));
  return this->Surveyed->layout;
}

std::shared_ptr<const vfr::Reconstruction> vtkReconstructFromCellCenters::Fit(
  vtkDataObject*, const vfr::Region& region, const vfr::Progress& progress)
{
  return vfr::fitCellCentres(this->Surveyed, region, progress);
}
