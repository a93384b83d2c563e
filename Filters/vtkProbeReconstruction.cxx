#include "vtkProbeReconstruction.h"

#include "Bridge/Images/ImageProbe.h"
#include "Bridge/Images/WholeImage.h"
#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Bridge/Pipeline/Requests.h"

#include <vtkDataSet.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkProbeReconstruction);

vtkProbeReconstruction::vtkProbeReconstruction()
{
  this->SetNumberOfInputPorts(2);
}

void vtkProbeReconstruction::SetDestinationConnection(vtkAlgorithmOutput* destination)
{
  this->SetInputConnection(1, destination);
}

int vtkProbeReconstruction::FillInputPortInformation(int port, vtkInformation* information)
{
  port == 0 ? vfr::acceptImages(information) : vfr::acceptDataSets(information);
  return 1;
}

int vtkProbeReconstruction::RequestDataObject(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  // The type to pass on is the destination's.
  return this->Superclass::RequestDataObject(request, inputVector + 1, outputVector);
}

int vtkProbeReconstruction::RequestInformation(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vfr::announceShapeOf(
    inputVector[1]->GetInformationObject(0), outputVector->GetInformationObject(0));
  return 1;
}

int vtkProbeReconstruction::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vfr::requestOwnPiece(
    inputVector[0]->GetInformationObject(0), *vfr::teamFor(outputVector->GetInformationObject(0)));
  return 1;
}

int vtkProbeReconstruction::RequestData(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  const auto team = vfr::teamFor(outputVector->GetInformationObject(0));
  return vfr::execute(this, *team,
    [&](const vfr::Progress& progress)
    {
      vtkDataObject* output = vtkDataObject::GetData(outputVector);
      vtkDataSet* image = vtkDataSet::GetData(inputVector[0]);
      vfr::Summary summary = vfr::unitsOf(image, *team).summary();
      summary.append(vfr::probeImage(
        image, vfr::copyBlocks(vtkDataObject::GetData(inputVector[1]), output), team, progress));
      vfr::publish(summary, this, output, *team);
    });
}
