#include "vtkReconstructFromFaceFluxes.h"

#include "Bridge/Execute.h"
#include "Bridge/FacePoints.h"
#include "Bridge/WholeMesh.h"

#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

vtkStandardNewMacro(vtkReconstructFromFaceFluxes);

vtkReconstructFromFaceFluxes::vtkReconstructFromFaceFluxes()
{
  this->SetNumberOfInputPorts(2);
}

int vtkReconstructFromFaceFluxes::RequestData(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  return vfr::execute(this,
    [&](const vfr::Progress& progress)
    {
      const auto team = vfr::Team::alone();
      vfr::WholeMesh whole(vtkDataObject::GetData(inputVector[0]), *team);
      const vfr::FaceFluxResult result = vfr::reconstructFromFaceFluxes(whole.mesh,
        vfr::gatherFacePoints(vtkDataObject::GetData(inputVector[1]), vfr::chosenArrayName(this, 0),
          vfr::chosenArrayName(this, 1), *team),
        { vfr::unlessAutomatic(this->GetEpsilon()), whole.own }, progress);

      vtkDataObject* output = vtkDataObject::GetData(outputVector);
      whole.copyTo(output);
      whole.addCellArray("Velocity", VTK_DOUBLE, 3, result.cellVelocities);
      whole.addPointArray("Velocity", VTK_DOUBLE, 3, result.vertices.values);
      whole.addPointArray("Jacobian", VTK_DOUBLE, 9, result.vertices.gradients);
      whole.addValidPointMask(result.vertices);
      for (vtkDataSet* block : whole.outputBlocks())
      {
        block->GetCellData()->SetActiveVectors("Velocity");
        block->GetPointData()->SetActiveVectors("Velocity");
      }
      vfr::publish(result.summary, this, output);
    });
}
