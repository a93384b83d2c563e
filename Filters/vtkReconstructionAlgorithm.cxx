#include "vtkReconstructionAlgorithm.h"

#include "Bridge/Pipeline/FieldData.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Bridge/Samples/AttachedWalls.h"
#include "Bridge/Samples/Campaign.h"
#include "Core/Fit/FitSamples.h"
#include "Core/Runtime/Error.h"

#include <set>

vtkReconstructionAlgorithm::vtkReconstructionAlgorithm()
  : Campaign(std::make_unique<vfr::Campaign>())
{
}

vtkReconstructionAlgorithm::~vtkReconstructionAlgorithm() = default;

void vtkReconstructionAlgorithm::Modified()
{
  this->Campaign->forget();
  this->Superclass::Modified();
}

void vtkReconstructionAlgorithm::AddScalars(const char* name)
{
  this->Scalars.emplace_back(name ? name : "");
  this->Modified();
}

void vtkReconstructionAlgorithm::ClearScalars()
{
  if (!this->Scalars.empty())
  {
    this->Scalars.clear();
    this->Modified();
  }
}

vfr::SampleKind vtkReconstructionAlgorithm::GetKindWithExtraArray()
{
  return vfr::SampleKind::Vectors;
}

vfr::SampleArrays vtkReconstructionAlgorithm::GetSampleArrays()
{
  return { vfr::ArrayChoice::of(this, 0), vfr::ArrayChoice::of(this, 1),
    vfr::ArrayChoice::of(this, 2), this->GetKindWithExtraArray(), this->Scalars,
    vfr::ArrayChoice::of(this, 3) };
}

vfr::FitOptions vtkReconstructionAlgorithm::GetFitOptions()
{
  return { this->RejectOutliers, vfr::unlessAutomatic(this->NoiseCorrelationLength),
    vfr::unlessAutomatic(this->SmoothingLength), vfr::unlessAutomatic(this->LargestGap) };
}

vfr::PlaneOptions vtkReconstructionAlgorithm::GetPlaneOptions(const vfr::Orientation* plane)
{
  const auto& [x, y, z] = this->PlaneNormal;
  return { static_cast<vfr::Dimensionality>(this->Dimensionality), { x, y, z },
    plane ? std::optional(*plane) : std::nullopt };
}

vfr::Survey vtkReconstructionAlgorithm::TakeSurvey()
{
  return std::move(*this->Surveyed);
}

void vtkReconstructionAlgorithm::ValidateProperties()
{
  this->GetFitOptions().validate();
  this->MakeMethod();
}

bool vtkReconstructionAlgorithm::MayBeFlat()
{
  return this->Dimensionality != static_cast<int>(vfr::Dimensionality::Volume);
}

std::vector<std::string> vtkReconstructionAlgorithm::GetChannelNames()
{
  std::set<std::string> names(this->Scalars.begin(), this->Scalars.end());
  names.erase("");
  return { names.begin(), names.end() };
}

std::string vtkReconstructionAlgorithm::GetSurveyKey()
{
  const auto& [x, y, z] = this->PlaneNormal;
  return vfr::text(std::hexfloat, x, ' ', y, ' ', z, ' ', this->Dimensionality, ' ',
    this->GetSampleArrays().key());
}

std::vector<vtkMTimeType> vtkReconstructionAlgorithm::GetFingerprint(vtkDataObject* input)
{
  std::vector<vtkMTimeType> numbers = vfr::fingerprintSamples(input, this->GetSampleArrays());
  numbers.push_back(vfr::fieldTime(input, vfr::wallFacetsName));
  numbers.push_back(this->Dimensionality);
  for (const double component : this->PlaneNormal)
  {
    numbers.push_back(std::hash<double>()(component));
  }
  return numbers;
}

vfr::Layout vtkReconstructionAlgorithm::Survey(vtkDataObject* input, const vfr::Orientation* plane,
  const TeamPointer& team, const vfr::Progress& progress)
{
  this->Surveyed.reset();
  vfr::RawSamples raw =
    vfr::readSamples(input, this->GetSampleArrays(), *team, progress.part(0, 0.2));
  raw.walls = vfr::attachedWalls(input, *team);
  this->Surveyed = std::make_unique<vfr::Survey>(
    vfr::surveySamples(std::move(raw), this->GetPlaneOptions(plane), team, progress.part(0.2, 1)));
  return this->Surveyed->layout;
}

std::shared_ptr<const vfr::Reconstruction> vtkReconstructionAlgorithm::Fit(
  vtkDataObject* input, const vfr::Region& region, const vfr::Progress& progress)
{
  const TeamPointer team = this->Surveyed->samples->sharedTeam();
  if (this->Surveyed->samples->format().kind == vfr::SampleKind::VectorsWithAccelerations)
  {
    vfr::warnOnce(this, vfr::unitsOf(input, *team).doubtOfAccelerations(), *team);
  }
  const auto fit = [&](
                     vfr::Survey survey, const vfr::Precedent& precedent, const vfr::Progress& part)
  {
    vfr::FitOptions options = this->GetFitOptions();
    options.precedent = precedent;
    return vfr::fitSamples(std::move(survey), options, this->MakeMethod(), region, part);
  };
  double done = 0;
  std::shared_ptr<const vfr::Reconstruction> result;
  this->Campaign->fitFrame(
    this, this->GetSampleArrays(), *this->Surveyed->samples,
    [&](vfr::RawSamples rows, const vfr::Precedent& precedent)
    {
      constexpr double firstFrameShare = 0.6; // Its searches make it the slower of the two.
      done = firstFrameShare;
      fit(vfr::surveySamples(
            std::move(rows), this->GetPlaneOptions(nullptr), team, progress.part(0, 0)),
        precedent, progress.part(0, done));
    },
    [&](const vfr::Precedent& precedent)
    { result = fit(this->TakeSurvey(), precedent, progress.part(done, 1)); });
  return result;
}

void vtkReconstructionAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "RejectOutliers: " << this->RejectOutliers << "\n";
  os << indent << "SmoothingLength: " << this->SmoothingLength << "\n";
  os << indent << "NoiseCorrelationLength: " << this->NoiseCorrelationLength << "\n";
  os << indent << "LargestGap: " << this->LargestGap << "\n";
  os << indent << "Dimensionality: " << this->Dimensionality << "\n";
  const auto& [x, y, z] = this->PlaneNormal;
  os << indent << "PlaneNormal: " << x << " " << y << " " << z << "\n";
  os << indent << "Scalars:";
  for (const std::string& name : this->Scalars)
  {
    os << " " << name;
  }
  os << "\n";
}
