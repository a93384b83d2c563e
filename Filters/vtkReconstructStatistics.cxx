#include "vtkReconstructStatistics.h"

#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/Requests.h"
#include "Bridge/Samples/SeriesSamples.h"
#include "Core/Flow/SeriesGrid.h"
#include "Core/Methods/Kernel/MatrixKernel/MatrixKernel.h"
#include "Core/Methods/Statistics/Ensemble.h"
#include "Core/Runtime/Error.h"

#include <vtkDataObject.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkReconstructStatistics);

vtkReconstructStatistics::vtkReconstructStatistics() = default;
vtkReconstructStatistics::~vtkReconstructStatistics() = default;

void vtkReconstructStatistics::AddPhase(double phase)
{
  this->Phases.push_back(phase);
  this->Modified();
}

void vtkReconstructStatistics::ClearPhases()
{
  if (!this->Phases.empty())
  {
    this->Phases.clear();
    this->Modified();
  }
}

vfr::EnsembleOptions vtkReconstructStatistics::GetOptions()
{
  return { vfr::unlessAutomatic(this->BinSize),
    { this->Period, this->Phases, vfr::unlessAutomatic(this->PhaseBins) },
    this->GetGridOverTime() == static_cast<int>(vfr::GridOverTime::AllSteps) };
}

const std::vector<vfr::FrameGroup>& vtkReconstructStatistics::GetFrameGroups()
{
  if (this->FrameGroups.empty())
  {
    this->FrameGroups = vfr::groupByPhase(this->Samples->times(), this->GetOptions().phases);
  }
  return this->FrameGroups;
}

void vtkReconstructStatistics::ValidateProperties()
{
  this->Superclass::ValidateProperties();
  this->GetFrameGroups();
}

vtkReconstructStatistics::Method vtkReconstructStatistics::MakeMethod()
{
  vfr::MatrixKernelOptions options;
  options.constraint = static_cast<vfr::Constraint>(this->Constraint);
  options.uncertainty = true;
  return Bind(vfr::fitMatrixKernel, options);
}

std::string vtkReconstructStatistics::GetSurveyKey()
{
  std::string key = vfr::text(std::hexfloat, this->Superclass::GetSurveyKey(), ' ', this->BinSize,
    ' ', this->Period, ' ', this->PhaseBins, ' ', this->GetOptions().surveysAllFrames);
  for (const double phase : this->Phases)
  {
    key += vfr::text(std::hexfloat, ' ', phase);
  }
  return key;
}

std::vector<vtkMTimeType> vtkReconstructStatistics::GetFingerprint(vtkDataObject*)
{
  // The step that the input shows has no bearing.
  return { vfr::upstreamTime(this), std::hash<std::string>()(this->GetSurveyKey()),
    this->PhaseStep };
}

int vtkReconstructStatistics::RequestInformation(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  this->Samples =
    std::make_unique<vfr::SeriesSamples>(this, this->GetSampleArrays(), vfr::allRanks());
  this->FrameGroups.clear();
  std::vector<double> times;
  if (this->GetOptions().phases.isPhased())
  {
    vfr::attempt(
      [&]
      {
        for (const vfr::FrameGroup& group : this->GetFrameGroups())
        {
          times.push_back(group.time);
        }
      });
  }
  const int result = this->Superclass::RequestInformation(request, inputVector, outputVector);
  this->Samples.reset();
  vfr::offerOwnTimeSteps(outputVector->GetInformationObject(0), times);
  return result;
}

int vtkReconstructStatistics::RequestData(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkInformation* outInfo = outputVector->GetInformationObject(0);
  const std::optional<double> time = vfr::requestedTime(outInfo);
  this->PhaseStep = time
    ? vfr::groupNearest(this->FrameGroups, *time / this->GetOptions().phases.cycleLength())
    : 0;
  this->Samples =
    std::make_unique<vfr::SeriesSamples>(this, this->GetSampleArrays(), vfr::teamFor(outInfo));
  const int result = this->Superclass::RequestData(request, inputVector, outputVector);
  this->Samples.reset();
  if (this->GetOptions().phases.isPhased() && !this->FrameGroups.empty())
  {
    vtkDataObject::GetData(outInfo)->GetInformation()->Set(
      vtkDataObject::DATA_TIME_STEP(), this->FrameGroups[this->PhaseStep].time);
  }
  return result;
}

vfr::Layout vtkReconstructStatistics::Survey(
  vtkDataObject*, const vfr::Orientation*, const TeamPointer& team, const vfr::Progress& progress)
{
  const std::string key =
    vfr::text(vfr::upstreamTime(this), ' ', team->size(), ' ', this->GetSurveyKey());
  if (team->any(!this->Ensemble || key != this->EnsembleKey))
  {
    this->Ensemble.reset();
    this->Ensemble = vfr::Ensemble::survey(
      { this->Samples->times(), this->GetPlaneOptions(nullptr) }, this->GetFrameGroups(),
      this->GetOptions(), [&](std::size_t step) { return this->Samples->readIfUsable(step); }, team,
      progress);
    this->EnsembleKey = key;
  }
  if (!this->Ensemble)
  {
    this->Samples->read(0); // If an array is missing, this says which.
    throw vfr::Error("No time step has any points. Connect a series that holds samples.");
  }
  return this->Ensemble->layout();
}

std::shared_ptr<const vfr::Reconstruction> vtkReconstructStatistics::Fit(
  vtkDataObject*, const vfr::Region& region, const vfr::Progress& progress)
{
  return this->Ensemble->fit(
    this->PhaseStep, this->GetFitOptions(), this->MakeMethod(),
    [&](std::size_t step) { return this->Samples->readIfUsable(step); }, region, progress);
}

void vtkReconstructStatistics::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "BinSize: " << this->BinSize << "\n";
  os << indent << "Constraint: " << this->Constraint << "\n";
  os << indent << "Period: " << this->Period << "\n";
  os << indent << "Phases: " << this->Phases.size() << "\n";
  os << indent << "PhaseBins: " << this->PhaseBins << "\n";
}
