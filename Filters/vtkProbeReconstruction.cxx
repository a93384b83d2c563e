#include "vtkProbeReconstruction.h"

#include "Bridge/Arrays.h"
#include "Bridge/ControllerTeam.h"
#include "Bridge/Execute.h"
#include "Bridge/FieldArrays.h"
#include "Bridge/ImageFlow.h"
#include "Bridge/Pipeline.h"
#include "Core/Common/Error.h"

#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <cmath>

vtkStandardNewMacro(vtkProbeReconstruction);

namespace
{

// In the fit's coordinates.
std::vector<vfr::Point> ProbePoints(vtkDataSet* block, const vfr::Frame& frame)
{
  std::vector<vfr::Point> points(block->GetNumberOfPoints());
  for (vtkIdType i = 0; i < block->GetNumberOfPoints(); ++i)
  {
    block->GetPoint(i, points[i].data());
    points[i] = frame.positionToFit(points[i]);
    if (!(vfr::dot(points[i], points[i]) < 1e200))
    {
      throw vfr::Error(
        "Point ", i, " of the Destination is not finite. Remove it, with Threshold for instance.");
    }
  }
  return points;
}

vtkDataArray* MeasuredVectors(vtkPointData* attributes)
{
  vtkDataArray* vectors =
    attributes->GetVectors() ? attributes->GetVectors() : attributes->GetArray("Velocity");
  const int components = vectors ? vectors->GetNumberOfComponents() : 0;
  return components == 2 || components == 3 ? vectors : nullptr;
}

void AddResidual(vtkPointData* attributes, vtkDataArray* measured)
{
  vtkDataArray* fitted = attributes->GetArray("Velocity");
  const auto residual =
    vfr::makeArray(fitted->GetDataType(), "Residual", 3, fitted->GetNumberOfTuples());
  for (vtkIdType i = 0; i < residual->GetNumberOfTuples(); ++i)
  {
    vfr::Point value{};
    measured->GetTuple(i, value.data());
    for (int axis = 0; axis < 3; ++axis)
    {
      residual->SetComponent(i, axis, value[axis] - fitted->GetComponent(i, axis));
    }
  }
  attributes->AddArray(residual);
}

// An array of the destination's that a result would replace stays, as DestinationVelocity, say.
void KeepClashingArrays(vtkPointData* attributes, const std::vector<vfr::Quantity>& quantities)
{
  for (const vfr::Quantity quantity : quantities)
  {
    const char* name = vfr::allQuantities[static_cast<int>(quantity)].name;
    if (vtkDataArray* array = attributes->GetArray(name))
    {
      const auto kept = vtk::TakeSmartPointer(array->NewInstance());
      kept->ShallowCopy(array);
      kept->SetName(vfr::text("Destination", name).c_str());
      attributes->RemoveArray(name);
      attributes->AddArray(kept);
    }
  }
}

void ProbeFit(vtkImageData* image, vtkDataObject* destination, vtkDataObject* output,
  const std::shared_ptr<const vfr::Team>& team, const vfr::Progress& progress)
{
  vtkDataArray* velocity = image->GetPointData()->GetArray("Velocity");
  const auto fit = vfr::attachedFit(image, velocity);
  if (team->any(!fit))
  {
    throw vfr::Error("The input carries no fit. Connect the output of a reconstruction filter.");
  }
  std::vector<vfr::Quantity> quantities;
  for (const vfr::QuantityInfo& info : vfr::allQuantities)
  {
    if (image->GetPointData()->HasArray(info.name))
    {
      quantities.push_back(info.quantity);
    }
  }

  const std::vector<vtkDataSet*> blocks = vfr::copyBlocks(destination, output);
  std::vector<std::vector<vfr::Point>> points;
  vfr::Box needed;
  for (vtkDataSet* block : blocks)
  {
    for (const vfr::Point& point : points.emplace_back(ProbePoints(block, fit->model().frame)))
    {
      needed.add(point);
    }
  }
  const vfr::FlowModel model = fit->modelFor(vfr::Region(needed, team), progress.part(0, 0.5));
  const vfr::FieldPointer curlFree =
    image->GetPointData()->HasArray("CurlFree") ? fit->curlFree(progress.part(0.5, 0.5)) : nullptr;

  for (std::size_t block = 0; block < blocks.size(); ++block)
  {
    vtkPointData* attributes = blocks[block]->GetPointData();
    const vtkSmartPointer<vtkDataArray> measured = MeasuredVectors(attributes);
    KeepClashingArrays(attributes, quantities);
    const auto arrays =
      vfr::addFieldArrays(blocks[block], quantities, velocity->GetDataType() == VTK_FLOAT);
    vfr::forEachBatch(
      points[block].size(), [&](std::size_t i) { return points[block][i]; },
      vfr::writeQuantities(model, curlFree, arrays), progress.part(0.5, 1));
    if (measured)
    {
      AddResidual(attributes, measured);
    }
  }
}

} // namespace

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
  information->Set(
    vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), port == 0 ? "vtkImageData" : "vtkDataSet");
  if (port == 1)
  {
    information->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  }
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
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* destination = inputVector[1]->GetInformationObject(0);
  vtkInformation* outInfo = outputVector->GetInformationObject(0);
  outInfo->CopyEntry(destination, Pipeline::WHOLE_EXTENT());
  outInfo->CopyEntry(destination, vtkDataObject::ORIGIN());
  outInfo->CopyEntry(destination, vtkDataObject::SPACING());
  outInfo->CopyEntry(destination, vtkDataObject::DIRECTION());
  if (!outInfo->Has(Pipeline::TIME_STEPS()))
  {
    outInfo->CopyEntry(destination, Pipeline::TIME_STEPS());
    outInfo->CopyEntry(destination, Pipeline::TIME_RANGE());
  }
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
      ProbeFit(vtkImageData::GetData(inputVector[0]), vtkDataObject::GetData(inputVector[1]),
        vtkDataObject::GetData(outputVector), team, progress);
    });
}
