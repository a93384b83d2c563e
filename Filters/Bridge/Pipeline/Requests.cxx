#include "Bridge/Pipeline/Requests.h"

#include <vtkAlgorithm.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkInformationExecutivePortVectorKey.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

namespace vfr
{

using Executive = vtkStreamingDemandDrivenPipeline;

void acceptDataSets(vtkInformation* port)
{
  port->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  port->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
}

void requestOwnPiece(vtkInformation* input, const Team& team, int ghostLevels)
{
  input->Set(Executive::UPDATE_PIECE_NUMBER(), team.rank());
  input->Set(Executive::UPDATE_NUMBER_OF_PIECES(), team.size());
  input->Set(Executive::UPDATE_NUMBER_OF_GHOST_LEVELS(), ghostLevels);
  if (input->Has(Executive::WHOLE_EXTENT()))
  {
    input->Set(Executive::UPDATE_EXTENT(), input->Get(Executive::WHOLE_EXTENT()), 6);
  }
  else
  {
    input->Remove(Executive::UPDATE_EXTENT());
  }
}

void offerTimeSteps(vtkInformation* output, const std::vector<double>& times)
{
  output->Set(vtkAlgorithm::CAN_HANDLE_PIECE_REQUEST(), 1);
  offerOwnTimeSteps(output, times);
}

void offerOwnTimeSteps(vtkInformation* output, const std::vector<double>& times)
{
  output->Remove(Executive::TIME_STEPS());
  output->Remove(Executive::TIME_RANGE());
  if (!times.empty())
  {
    const double range[] = { times.front(), times.back() };
    output->Set(Executive::TIME_STEPS(), times.data(), static_cast<int>(times.size()));
    output->Set(Executive::TIME_RANGE(), range, 2);
  }
}

void offerTimesIfSteady(vtkInformation* output, vtkInformation* second)
{
  if (!output->Has(Executive::TIME_STEPS()) &&
    (second->Has(Executive::TIME_STEPS()) || second->Has(Executive::TIME_RANGE())))
  {
    output->CopyEntry(second, Executive::TIME_STEPS());
    output->CopyEntry(second, Executive::TIME_RANGE());
  }
}

void announceShapeOf(vtkInformation* second, vtkInformation* output)
{
  output->CopyEntry(second, Executive::WHOLE_EXTENT());
  output->CopyEntry(second, vtkDataObject::ORIGIN());
  output->CopyEntry(second, vtkDataObject::SPACING());
  output->CopyEntry(second, vtkDataObject::DIRECTION());
  offerTimesIfSteady(output, second);
}

bool isAskedFromDownstream(vtkAlgorithm* algorithm, int port)
{
  if (port < 0)
  {
    return false;
  }
  // VTK goes on listing consumers that have been destroyed. Only a sole one is safe to look at, as
  // it is the one that asks.
  vtkInformationExecutivePortVectorKey* consumers = vtkExecutive::CONSUMERS();
  vtkInformation* output = algorithm->GetOutputInformation(port);
  if (consumers->Length(output) != 1)
  {
    return true;
  }
  // ParaView updates every filter through one of these.
  vtkAlgorithm* next = consumers->GetExecutives(output)[0]->GetAlgorithm();
  return !next->IsA("vtkPVPostFilter") || consumers->Length(next->GetOutputInformation(0)) > 0;
}

std::vector<vtkDataSet*> blocksOf(vtkDataObject* data)
{
  return vtkCompositeDataSet::GetDataSets<vtkDataSet>(data);
}

std::vector<vtkDataSet*> copyBlocks(vtkDataObject* input, vtkDataObject* output)
{
  auto* composite = vtkCompositeDataSet::SafeDownCast(input);
  if (!composite)
  {
    output->ShallowCopy(input);
    return blocksOf(output);
  }
  auto* copy = vtkCompositeDataSet::SafeDownCast(output);
  copy->CopyStructure(composite);
  copy->GetFieldData()->PassData(composite->GetFieldData());
  const auto block = vtk::TakeSmartPointer(composite->NewIterator());
  for (block->InitTraversal(); !block->IsDoneWithTraversal(); block->GoToNextItem())
  {
    const auto clone = vtk::TakeSmartPointer(block->GetCurrentDataObject()->NewInstance());
    clone->ShallowCopy(block->GetCurrentDataObject());
    copy->SetDataSet(block, clone);
  }
  return blocksOf(output);
}

} // namespace vfr
