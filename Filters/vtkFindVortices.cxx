#include "vtkFindVortices.h"

#include "Bridge/Images/VortexHistory.h"
#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Bridge/Pipeline/Requests.h"
#include "Core/Runtime/TimeSteps.h"

#include <vtkCellArray.h>
#include <vtkDataArray.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

vtkStandardNewMacro(vtkFindVortices);

namespace
{

void StoreVortices(const std::vector<vfr::Vortex>& vortices, vtkPolyData* output)
{
  vtkIdType count = 0;
  for (const vfr::Vortex& vortex : vortices)
  {
    count += static_cast<vtkIdType>(vortex.sections.size());
  }
  const auto add = [&](const char* name, int components, int type = VTK_DOUBLE)
  { return vfr::appendArray(output->GetPointData(), type, name, components, count); };
  const auto positions = vfr::makeArray(VTK_DOUBLE, "Points", 3, count);
  vtkDataArray* circulation = add("Circulation", 1);
  vtkDataArray* radius = add("Radius", 1);
  vtkDataArray* ids = add("VortexId", 1, VTK_INT);
  vtkDataArray* vorticity = add("PeakVorticity", 1);
  vtkDataArray* swirl = add("PeakSwirl", 1);
  vtkDataArray* drift = add("DriftVelocity", 3);
  vtkDataArray* axis = add("Axis", 3);
  vtkDataArray* strength = add("Strength", 1);
  vtkDataArray* explained = add("ExplainedVariance", 1);
  output->GetPointData()->SetActiveScalars("Circulation");
  output->GetPointData()->SetActiveVectors("DriftVelocity");

  vtkNew<vtkCellArray> vertices;
  vtkNew<vtkCellArray> lines;
  vtkIdType i = 0;
  for (const vfr::Vortex& vortex : vortices)
  {
    std::vector<vtkIdType> line;
    for (const vfr::Section& section : vortex.sections)
    {
      positions->SetTuple(i, section.centre.data());
      circulation->SetTuple1(i, section.circulation);
      radius->SetTuple1(i, section.radius);
      ids->SetTuple1(i, vortex.id);
      vorticity->SetTuple1(i, section.peakVorticity());
      swirl->SetTuple1(i, section.peakSwirl());
      drift->SetTuple(i, section.drift.data());
      axis->SetTuple(i, section.axis.data());
      strength->SetTuple1(i, section.strength());
      explained->SetTuple1(i, section.explained);
      line.push_back(i++);
    }
    if (vortex.isClosed)
    {
      line.push_back(line.front());
    }
    (line.size() > 1 ? lines : vertices)
      ->InsertNextCell(static_cast<vtkIdType>(line.size()), line.data());
  }
  vtkNew<vtkPoints> points;
  points->SetData(positions);
  output->SetPoints(points);
  output->SetVerts(vertices);
  output->SetLines(lines);
}

} // namespace

vtkFindVortices::vtkFindVortices()
  : History(std::make_unique<vfr::VortexHistory>())
{
}

vtkFindVortices::~vtkFindVortices() = default;

int vtkFindVortices::FillInputPortInformation(int, vtkInformation* information)
{
  vfr::acceptImages(information);
  return 1;
}

int vtkFindVortices::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkInformation* inInfo = inputVector[0]->GetInformationObject(0);
  vfr::requestOwnPiece(inInfo, *vfr::teamFor(outputVector->GetInformationObject(0)));
  if (const auto time = this->TrackOverTime ? vfr::presentTime(this) : std::nullopt)
  {
    const std::vector<double> steps = vfr::InputTimes::of(this).steps;
    vfr::requestTime(inInfo, steps[vfr::stepAt(steps, time)]);
  }
  return 1;
}

int vtkFindVortices::RequestData(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  const vfr::VortexOptions options{ vfr::unlessAutomatic(this->MinimumStrength),
    vfr::unlessAutomatic(this->SearchSpacing), this->MinimumExplainedVariance };
  const auto find = [&](const vfr::PlacedFlow& flow, const vfr::Progress& progress)
  {
    vfr::StepVortices found;
    found.vortices = vfr::findVortices(flow, options, found.summary, progress);
    return found;
  };
  vtkInformation* outInfo = outputVector->GetInformationObject(0);
  const auto team = vfr::teamFor(outInfo);
  vfr::ImageSeries steps(this, *team);
  return vfr::execute(this, *team,
    [&](const vfr::Progress& progress)
    {
      vtkDataSet* input = vtkDataSet::GetData(inputVector[0]);
      vfr::Summary summary = vfr::checkUnits(this, input, *team);
      const vfr::PlacedFlow flow =
        vfr::AnalysedImage(this, input, *team).sharedFlow(summary, progress.part(0, 0));
      vfr::StepVortices found;
      if (this->TrackOverTime && vfr::InputTimes::of(this).isSeries)
      {
        const double timeScale =
          vfr::timeScaleOf(this, input, vfr::unlessAutomatic(this->LengthScale), *team, summary);
        this->History->follow(this, *team);
        found = this->History->at(vfr::presentTime(this), flow, find, steps, timeScale, progress);
      }
      else
      {
        found = find(flow, progress);
      }
      if (vtkStreamingDemandDrivenPipeline::GetUpdatePiece(outInfo) > 0)
      {
        found.vortices.clear();
      }
      summary.append(found.summary);
      StoreVortices(found.vortices, vtkPolyData::GetData(outInfo));
      vfr::publish(summary, this, vtkPolyData::GetData(outInfo), *team);
    });
}

void vtkFindVortices::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "MinimumStrength: " << this->MinimumStrength << "\n";
  os << indent << "MinimumExplainedVariance: " << this->MinimumExplainedVariance << "\n";
  os << indent << "TrackOverTime: " << this->TrackOverTime << "\n";
  os << indent << "LengthScale: " << this->LengthScale << "\n";
  os << indent << "SearchSpacing: " << this->SearchSpacing << "\n";
}
