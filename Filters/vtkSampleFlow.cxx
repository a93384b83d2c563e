#include "vtkSampleFlow.h"

#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/Execute.h"
#include "Core/Flow/KnownFlow.h"

#include <vtkDataArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

vtkStandardNewMacro(vtkSampleFlow);

namespace
{

void StoreFlowSamples(const std::vector<vfr::FlowSample>& samples, vtkPolyData* output)
{
  const auto count = static_cast<vtkIdType>(samples.size());
  const auto addArray = [&](const char* name, int components, int type = VTK_DOUBLE)
  { return vfr::appendArray(output->GetPointData(), type, name, components, count); };
  const auto positions = vfr::makeArray(VTK_DOUBLE, "Points", 3, count);
  vtkDataArray* measured = addArray("Velocity", 3);
  vtkDataArray* velocity = addArray("TrueVelocity", 3);
  vtkDataArray* jacobian = addArray("TrueJacobian", 9);
  vtkDataArray* acceleration = addArray("TrueAcceleration", 3);
  vtkDataArray* outlier = addArray("IsOutlier", 1, VTK_UNSIGNED_CHAR);
  for (vtkIdType i = 0; i < count; ++i)
  {
    const vfr::FlowSample& sample = samples[i];
    positions->SetTuple(i, sample.position.data());
    measured->SetTuple(i, sample.measured.data());
    velocity->SetTuple(i, sample.truth.velocity.data());
    acceleration->SetTuple(i, sample.truth.acceleration().data());
    outlier->SetTuple1(i, sample.outlier ? 1 : 0);
    for (int entry = 0; entry < 9; ++entry)
    {
      jacobian->SetComponent(i, entry, sample.truth.jacobian[entry / 3][entry % 3]);
    }
  }
  vfr::setPointCloud(output, positions);
  output->GetPointData()->SetActiveVectors("Velocity");
  output->GetPointData()->SetActiveScalars("Velocity");
}

} // namespace

vtkSampleFlow::vtkSampleFlow()
{
  this->SetNumberOfInputPorts(0);
}

int vtkSampleFlow::RequestData(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputVector)
{
  return vfr::execute(this,
    [&](const vfr::Progress&)
    {
      const vfr::FlowSampling sampling{ static_cast<vfr::Flow>(this->Flow), this->NumberOfSamples,
        this->Noise, this->Outliers, this->Seed };
      StoreFlowSamples(vfr::sampleFlow(sampling), vtkPolyData::GetData(outputVector));
    });
}

void vtkSampleFlow::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Flow: " << this->Flow << "\n";
  os << indent << "NumberOfSamples: " << this->NumberOfSamples << "\n";
  os << indent << "Noise: " << this->Noise << "\n";
  os << indent << "Outliers: " << this->Outliers << "\n";
  os << indent << "Seed: " << this->Seed << "\n";
}
