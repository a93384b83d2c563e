#include "vtkTraceIntegralCurves.h"

#include "Bridge/Images/ImageSeries.h"
#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Bridge/Pipeline/Requests.h"
#include "Core/Analysis/Curves/IntegralCurves.h"
#include "Core/Runtime/Validation.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>

#include <set>

vtkStandardNewMacro(vtkTraceIntegralCurves);

namespace
{

constexpr int Pathlines = 1;

// Those of all ranks. Pieces share the points between them, so a repeated point counts once.
std::vector<vfr::Point> GatherSeeds(vtkDataObject* source, const vfr::Team& team)
{
  std::vector<vfr::Point> seeds;
  for (vtkDataSet* block : vfr::blocksOf(source))
  {
    for (vtkIdType i = 0; i < block->GetNumberOfPoints(); ++i)
    {
      block->GetPoint(i, seeds.emplace_back().data());
    }
  }
  std::vector<vfr::Point> distinct;
  std::set<vfr::Point> seen;
  for (const vfr::Point& seed : team.gather(std::move(seeds)))
  {
    if (!vfr::isFinite(seed) || seen.insert(seed).second)
    {
      distinct.push_back(seed);
    }
  }
  return distinct;
}

void StoreCurves(
  const std::vector<vfr::IntegralCurve>& curves, double timeScale, vtkPolyData* output)
{
  const auto lineCount = static_cast<vtkIdType>(curves.size());
  vtkIdType count = 0;
  for (const vfr::IntegralCurve& curve : curves)
  {
    count += static_cast<vtkIdType>(curve.vertices.size());
  }
  vtkPointData* attributes = output->GetPointData();
  vtkDataArray* velocity = vfr::appendArray(attributes, VTK_DOUBLE, "Velocity", 3, count);
  vtkDataArray* vorticity = vfr::appendArray(attributes, VTK_DOUBLE, "Vorticity", 3, count);
  vtkDataArray* time = vfr::appendArray(attributes, VTK_DOUBLE, "IntegrationTime", 1, count);
  vtkDataArray* length = vfr::appendArray(attributes, VTK_DOUBLE, "ArcLength", 1, count);
  attributes->SetActiveVectors("Velocity");
  attributes->SetActiveScalars("IntegrationTime");
  vtkCellData* cells = output->GetCellData();
  vtkDataArray* seeds = vfr::appendArray(cells, VTK_INT, "SeedIds", 1, lineCount);
  vtkDataArray* reasons = vfr::appendArray(cells, VTK_INT, "ReasonForTermination", 1, lineCount);
  vtkNew<vtkStringArray> names;
  names->SetName("ReasonName");
  cells->AddArray(names);

  vtkNew<vtkPoints> points;
  points->SetData(vfr::makeArray(VTK_DOUBLE, "Points", 3, count));
  vtkNew<vtkCellArray> lines;
  vtkIdType i = 0;
  for (const vfr::IntegralCurve& curve : curves)
  {
    const vtkIdType line = lines->InsertNextCell(static_cast<int>(curve.vertices.size()));
    seeds->SetTuple1(line, static_cast<double>(curve.seed));
    reasons->SetTuple1(line, static_cast<int>(curve.end));
    names->InsertNextValue(vfr::nameOf(curve.end));
    for (const vfr::CurveVertex& vertex : curve.vertices)
    {
      points->SetPoint(i, vertex.position.data());
      velocity->SetTuple(i, vertex.velocity.data());
      vorticity->SetTuple(i, vertex.vorticity.data());
      time->SetTuple1(i, vertex.time / timeScale);
      length->SetTuple1(i, vertex.length);
      lines->InsertCellPoint(i++);
    }
  }
  output->SetPoints(points);
  output->SetLines(lines);
}

} // namespace

vtkTraceIntegralCurves::vtkTraceIntegralCurves()
{
  this->SetNumberOfInputPorts(2);
}

void vtkTraceIntegralCurves::SetSourceConnection(vtkAlgorithmOutput* seeds)
{
  this->SetInputConnection(1, seeds);
}

int vtkTraceIntegralCurves::FillInputPortInformation(int port, vtkInformation* information)
{
  port == 0 ? vfr::acceptImages(information) : vfr::acceptDataSets(information);
  return 1;
}

int vtkTraceIntegralCurves::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  const auto team = vfr::teamFor(outputVector->GetInformationObject(0));
  for (const int port : { 0, 1 })
  {
    vfr::requestOwnPiece(inputVector[port]->GetInformationObject(0), *team);
  }
  if (const auto time = this->CurveType == Pathlines ? vfr::presentTime(this) : std::nullopt)
  {
    vfr::requestTime(inputVector[0]->GetInformationObject(0), time);
  }
  return 1;
}

int vtkTraceIntegralCurves::RequestData(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vfr::CurveOptions options{ static_cast<vfr::Integrator>(this->IntegratorType),
    static_cast<vfr::TraceDirection>(this->IntegrationDirection),
    vfr::unlessAutomatic(this->StepLength), this->MaximumError,
    vfr::unlessAutomatic(this->MaximumLength), vfr::unlessAutomatic(this->MaximumTime),
    this->MaximumSteps, vfr::unlessAutomatic(this->TerminalSpeed) };
  vtkInformation* outInfo = outputVector->GetInformationObject(0);
  const auto team = vfr::teamFor(outInfo);
  vfr::ImageSeries steps(this, *team);
  return vfr::execute(this, *team,
    [&](const vfr::Progress& progress)
    {
      vfr::requireChoice("CurveType", this->CurveType, Pathlines);
      options.validate();
      const auto seeds = GatherSeeds(vtkDataObject::GetData(inputVector[1]), *team);
      vtkDataSet* input = vtkDataSet::GetData(inputVector[0]);
      const vfr::AnalysedImage image(this, input, *team);
      vfr::Summary summary = vfr::checkUnits(this, input, *team);
      std::vector<vfr::IntegralCurve> curves;
      double timeScale = 1;
      if (this->CurveType == Pathlines)
      {
        timeScale =
          vfr::timeScaleOf(this, input, vfr::unlessAutomatic(this->LengthScale), *team, summary);
        if (options.maximumTime)
        {
          *options.maximumTime *= timeScale;
        }
        const vfr::Progress start = progress.part(0, 0);
        curves = vfr::traceCurves(steps.around(image.sharedFlow(summary, start), timeScale, start),
          seeds, options, summary, progress);
      }
      else if (const auto flow = image.flow(false, summary, progress.part(0, 0.2)))
      {
        curves = vfr::traceCurves({ *flow }, seeds, options, summary, progress.part(0.2, 1));
      }
      if (vtkStreamingDemandDrivenPipeline::GetUpdatePiece(outInfo) > 0)
      {
        curves.clear();
      }
      StoreCurves(curves, timeScale, vtkPolyData::GetData(outputVector));
      vfr::publish(summary, this, vtkPolyData::GetData(outputVector), *team);
    });
}

void vtkTraceIntegralCurves::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "CurveType: " << this->CurveType << "\n";
  os << indent << "LengthScale: " << this->LengthScale << "\n";
  os << indent << "IntegratorType: " << this->IntegratorType << "\n";
  os << indent << "IntegrationDirection: " << this->IntegrationDirection << "\n";
  os << indent << "StepLength: " << this->StepLength << "\n";
  os << indent << "MaximumError: " << this->MaximumError << "\n";
  os << indent << "MaximumLength: " << this->MaximumLength << "\n";
  os << indent << "MaximumTime: " << this->MaximumTime << "\n";
  os << indent << "MaximumSteps: " << this->MaximumSteps << "\n";
  os << indent << "TerminalSpeed: " << this->TerminalSpeed << "\n";
}
