#include "vtkFindCriticalPoints.h"

#include "Bridge/Images/AnalysedImage.h"
#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Bridge/Pipeline/Requests.h"
#include "Core/Analysis/CriticalPoints/CriticalPoints.h"

#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>

vtkStandardNewMacro(vtkFindCriticalPoints);

namespace
{

void StoreCriticalPoints(const std::vector<vfr::CriticalPoint>& points, vtkPolyData* output)
{
  const auto count = static_cast<vtkIdType>(points.size());
  vtkPointData* attributes = output->GetPointData();
  const auto positions = vfr::makeArray(VTK_DOUBLE, "Points", 3, count);
  vtkDataArray* type = vfr::appendArray(attributes, VTK_INT, "Type", 1, count);
  vtkDataArray* strength = vfr::appendArray(attributes, VTK_DOUBLE, "Strength", 1, count);
  vtkDataArray* jacobian = vfr::appendArray(attributes, VTK_DOUBLE, "Jacobian", 9, count);
  vtkDataArray* real = vfr::appendArray(attributes, VTK_DOUBLE, "EigenvaluesReal", 3, count);
  vtkDataArray* imaginary =
    vfr::appendArray(attributes, VTK_DOUBLE, "EigenvaluesImaginary", 3, count);
  vtkNew<vtkStringArray> names;
  names->SetName("TypeName");
  attributes->AddArray(names);
  attributes->SetActiveScalars("Type");
  for (vtkIdType i = 0; i < count; ++i)
  {
    const vfr::CriticalPoint& point = points[i];
    positions->SetTuple(i, point.position.data());
    type->SetTuple1(i, static_cast<int>(point.type));
    names->InsertNextValue(vfr::nameOf(point.type));
    strength->SetTuple1(i, point.strength);
    for (int row = 0; row < 3; ++row)
    {
      real->SetComponent(i, row, point.eigenvalues[row].real());
      imaginary->SetComponent(i, row, point.eigenvalues[row].imag());
      for (int column = 0; column < 3; ++column)
      {
        jacobian->SetComponent(i, 3 * row + column, point.flow.jacobian[row][column]);
      }
    }
  }
  vfr::setPointCloud(output, positions);
}

} // namespace

int vtkFindCriticalPoints::FillInputPortInformation(int, vtkInformation* information)
{
  vfr::acceptImages(information);
  return 1;
}

int vtkFindCriticalPoints::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vfr::requestOwnPiece(
    inputVector[0]->GetInformationObject(0), *vfr::teamFor(outputVector->GetInformationObject(0)));
  return 1;
}

int vtkFindCriticalPoints::RequestData(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  const vfr::CriticalPointOptions options{ vfr::unlessAutomatic(this->MinimumStrength),
    vfr::unlessAutomatic(this->SearchSpacing), this->TypeTolerance };
  vtkInformation* outInfo = outputVector->GetInformationObject(0);
  const auto team = vfr::teamFor(outInfo);
  return vfr::execute(this, *team,
    [&](const vfr::Progress& progress)
    {
      vtkDataSet* input = vtkDataSet::GetData(inputVector[0]);
      const vfr::AnalysedImage image(this, input, *team);
      vfr::Summary summary = vfr::checkUnits(this, input, *team);
      std::vector<vfr::CriticalPoint> points;
      if (const auto flow = image.flow(true, summary, progress.part(0, 0.2)))
      {
        points = vfr::findCriticalPoints(*flow, options, summary, progress.part(0.2, 1));
      }
      if (vtkStreamingDemandDrivenPipeline::GetUpdatePiece(outInfo) > 0)
      {
        points.clear();
      }
      StoreCriticalPoints(points, vtkPolyData::GetData(outInfo));
      vfr::publish(summary, this, vtkPolyData::GetData(outInfo), *team);
    });
}

void vtkFindCriticalPoints::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "MinimumStrength: " << this->MinimumStrength << "\n";
  os << indent << "TypeTolerance: " << this->TypeTolerance << "\n";
  os << indent << "SearchSpacing: " << this->SearchSpacing << "\n";
}
