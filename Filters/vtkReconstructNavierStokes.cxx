#include "vtkReconstructNavierStokes.h"

#include "Bridge/Pipeline/InputUnits.h"
#include "Bridge/Samples/SeriesSamples.h"
#include "Core/Methods/Kernel/MatrixKernel/MatrixKernel.h"
#include "Core/Methods/NavierStokes/ChannelNames.h"
#include "Core/Methods/NavierStokes/NavierStokes.h"
#include "Core/Runtime/TimeSteps.h"

#include <vtkDataObject.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkReconstructNavierStokes);

vtkReconstructNavierStokes::vtkReconstructNavierStokes() = default;
vtkReconstructNavierStokes::~vtkReconstructNavierStokes() = default;

void vtkReconstructNavierStokes::Modified()
{
  this->SeriesSource.clear();
  this->Superclass::Modified();
}

vfr::NavierStokesOptions vtkReconstructNavierStokes::GetOptions()
{
  const auto& [x, y, z] = this->BodyForce;
  return { { this->Viscosity, this->Density, vfr::unlessAutomatic(this->LengthScale).value_or(1) },
    { x, y, z }, this->GetFitOptions(), vfr::unlessAutomatic(this->ShortestWavelength),
    vfr::unlessAutomatic(this->PriorWavelength), vfr::unlessAutomatic(this->EquationWeight),
    vfr::unlessAutomatic(this->CurlFreeShare), vfr::unlessAutomatic(this->WindowFrames),
    this->MaximumIterations };
}

void vtkReconstructNavierStokes::ValidateProperties()
{
  this->GetOptions().validate();
}

vtkReconstructNavierStokes::Method vtkReconstructNavierStokes::MakeMethod()
{
  return Bind(vfr::fitMatrixKernel, vfr::MatrixKernelOptions());
}

vfr::SampleKind vtkReconstructNavierStokes::GetKindWithExtraArray()
{
  return vfr::SampleKind::VectorsWithAccelerations;
}

std::vector<std::string> vtkReconstructNavierStokes::GetChannelNames()
{
  std::vector<std::string> names = this->Superclass::GetChannelNames();
  names.insert(
    names.end(), vfr::navierStokesChannelNames.begin(), vfr::navierStokesChannelNames.end());
  return names;
}

std::vector<vtkMTimeType> vtkReconstructNavierStokes::GetFingerprint(vtkDataObject* input)
{
  // The fit also rests on the other steps, and differs between two frames.
  std::vector<vtkMTimeType> numbers = this->Superclass::GetFingerprint(input);
  numbers.push_back(vfr::upstreamTime(this));
  numbers.push_back(std::hash<double>()(this->Time));
  return numbers;
}

int vtkReconstructNavierStokes::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  const std::vector<double> steps = vfr::InputTimes::of(this).steps;
  if (const std::optional<double> time = vfr::requestedTime(outputVector->GetInformationObject(0));
      time && steps.size() > 1)
  {
    vfr::requestTime(inputVector[0]->GetInformationObject(0), steps[vfr::stepAt(steps, time)]);
  }
  return this->Superclass::RequestUpdateExtent(request, inputVector, outputVector);
}

int vtkReconstructNavierStokes::RequestData(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  const std::vector<double> steps = vfr::InputTimes::of(this).steps;
  const std::optional<double> asked = vfr::requestedTime(outputVector->GetInformationObject(0));
  vtkInformation* held = vtkDataObject::GetData(inputVector[0])->GetInformation();
  const bool isSeries = steps.size() > 1;
  this->Time = !isSeries ? 0
                         : asked.value_or(held->Has(vtkDataObject::DATA_TIME_STEP())
                               ? held->Get(vtkDataObject::DATA_TIME_STEP())
                               : steps.front());
  const int result = this->Superclass::RequestData(request, inputVector, outputVector);
  this->Samples.reset();
  if (isSeries)
  {
    vtkDataObject::GetData(outputVector)
      ->GetInformation()
      ->Set(vtkDataObject::DATA_TIME_STEP(), this->Time);
  }
  return result;
}

std::shared_ptr<const vfr::Reconstruction> vtkReconstructNavierStokes::Fit(
  vtkDataObject* input, const vfr::Region& region, const vfr::Progress& progress)
{
  vfr::Survey present = this->TakeSurvey();
  const TeamPointer team = present.samples->sharedTeam();
  vfr::NavierStokesOptions options = this->GetOptions();
  vfr::chooseScales(
    this, options.fluid, vfr::unlessAutomatic(this->LengthScale), input, *team, present.notes);
  this->Samples = std::make_unique<vfr::SeriesSamples>(
    this, vfr::withTrackArrays(this->GetSampleArrays(), input, *team), team);
  vfr::SeriesSamples& samples = *this->Samples;
  const vfr::StepReader read = [&](std::size_t step)
  {
    std::optional<vfr::RawSamples> raw = samples.readIfUsable(step);
    if (raw)
    {
      raw->scalars.clear(); // The tracks are labels, and not to be fitted.
    }
    return raw;
  };

  const bool isOneStep = samples.times().size() == 1;
  std::vector<vtkMTimeType> source =
    isOneStep ? this->GetFingerprint(input) : std::vector{ vfr::upstreamTime(this) };
  source.push_back(team->size());
  if (isOneStep && this->WindowFrames != 1 && vfr::InputTimes::of(this).isSeries)
  {
    present.notes.warnings.emplace_back(
      "The input changes in time, but has no other steps to read, as in situ. So it is fitted "
      "under the steady equations. Fit stored steps, or set WindowFrames to 1.");
  }
  const bool isNew = team->any(!this->Series || source != this->SeriesSource);
  // Choosing the settings takes a few times as long as fitting a window.
  const double tuning = isNew ? 0.75 : 0;
  if (isNew)
  {
    this->Series.reset();
    const vfr::CoordinateSystem& coordinates = present.layout.coordinates;
    this->Series = std::make_unique<vfr::NavierStokesFit>(
      vfr::SampleSeries{ samples.times(),
        this->GetPlaneOptions(coordinates.dimension == 2 ? &coordinates.axes : nullptr) },
      options, this->MakeMethod(), read, team, progress.part(0, tuning));
    this->SeriesSource = source;
  }
  return this->Series->at(this->Time, std::move(present), read, region, progress.part(tuning, 1));
}

void vtkReconstructNavierStokes::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Viscosity: " << this->Viscosity << "\n";
  os << indent << "Density: " << this->Density << "\n";
  os << indent << "LengthScale: " << this->LengthScale << "\n";
  const auto& [x, y, z] = this->BodyForce;
  os << indent << "BodyForce: " << x << " " << y << " " << z << "\n";
  os << indent << "WindowFrames: " << this->WindowFrames << "\n";
  os << indent << "ShortestWavelength: " << this->ShortestWavelength << "\n";
  os << indent << "PriorWavelength: " << this->PriorWavelength << "\n";
  os << indent << "EquationWeight: " << this->EquationWeight << "\n";
  os << indent << "CurlFreeShare: " << this->CurlFreeShare << "\n";
  os << indent << "MaximumIterations: " << this->MaximumIterations << "\n";
}
