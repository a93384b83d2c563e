#include "vtkReconstructFromFaceFluxes.h"

#include "Bridge/Meshes/FacePoints.h"
#include "Bridge/Meshes/WholeMesh.h"
#include "Bridge/Pipeline/ArrayChoice.h"
#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Bridge/Pipeline/Requests.h"
#include "Bridge/Pipeline/Upstream.h"

#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <cmath>

namespace
{

std::vector<double> LengthsOf(const std::vector<double>& vectors)
{
  std::vector<double> lengths(vectors.size() / 3);
  for (std::size_t i = 0; i < lengths.size(); ++i)
  {
    lengths[i] = std::hypot(vectors[3 * i], vectors[3 * i + 1], vectors[3 * i + 2]);
  }
  return lengths;
}

}

vtkStandardNewMacro(vtkReconstructFromFaceFluxes);

vtkReconstructFromFaceFluxes::vtkReconstructFromFaceFluxes()
{
  this->SetNumberOfInputPorts(2);
}

// The mesh of a decomposed case may have no time, or only that of the initial conditions.
int vtkReconstructFromFaceFluxes::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputVector)
{
  const std::vector<double> ofFaces = vfr::InputTimes::of(this, 1).steps;
  if (vfr::InputTimes::of(this, 0).steps.size() < 2 && !ofFaces.empty())
  {
    vfr::offerOwnTimeSteps(outputVector->GetInformationObject(0), ofFaces);
  }
  return 1;
}

int vtkReconstructFromFaceFluxes::RequestData(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  const auto team = vfr::teamFor(outputVector->GetInformationObject(0));
  return vfr::execute(this, *team,
    [&](const vfr::Progress& progress)
    {
      vtkDataObject* mesh = vtkDataObject::GetData(inputVector[0]);
      vtkDataObject* faces = vtkDataObject::GetData(inputVector[1]);
      // The velocity comes from the faces, and the mesh's reader may know of no units.
      const vfr::Units units = vfr::unitsOf(faces, *team, vfr::unitsOf(mesh, *team));
      vfr::warnOnce(this, units.doubtOfDerivatives(), *team);
      vfr::WholeMesh whole(mesh, team);
      const vfr::FaceFluxResult result = vfr::reconstructFromFaceFluxes(whole.mesh,
        vfr::gatherFacePoints(
          faces, vfr::ArrayChoice::of(this, 0).name, vfr::ArrayChoice::of(this, 1).name, *team),
        { vfr::unlessAutomatic(this->GetEpsilon()), whole.own }, progress);

      vtkDataObject* output = vtkDataObject::GetData(outputVector);
      whole.copyTo(output);
      whole.addCellArray("Velocity", VTK_DOUBLE, 3, result.cellVelocities);
      whole.addPointArray("Velocity", VTK_DOUBLE, 3, result.vertices.values);
      whole.addPointArray("Speed", VTK_DOUBLE, 1, LengthsOf(result.vertices.values));
      whole.addPointArray("Jacobian", VTK_DOUBLE, 9, result.vertices.gradients);
      whole.addValidPointMask(result.vertices);
      for (vtkDataSet* block : whole.outputBlocks())
      {
        block->GetCellData()->SetActiveVectors("Velocity");
        block->GetPointData()->SetActiveVectors("Velocity");
        block->GetPointData()->SetActiveScalars("Speed");
      }
      vfr::publish(units.summary(), this, output, *team);
      vfr::publish(result.summary, this, output, *team);
    });
}
