#include "vtkFieldImageAlgorithm.h"

#include "Bridge/Images/FieldArrays.h"
#include "Bridge/Images/FieldImage.h"
#include "Bridge/Images/GridReference.h"
#include "Bridge/Pipeline/ArrayChoice.h"
#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Bridge/Pipeline/Requests.h"
#include "Core/Runtime/Validation.h"

#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>

#include <optional>
#include <utility>

/** What the filter keeps between executions, and the steps that use it. */
class vtkFieldImageAlgorithm::vtkInternals
{
public:
  explicit vtkInternals(vtkFieldImageAlgorithm* self)
    : Self(self)
  {
  }

  /** Set by Modified(). The fit is dropped only where all ranks do so together. */
  bool FitIsStale = false;
  /** Whether the last output had another shape than Announce() had said. */
  bool AnnouncedWrongly = false;
  vfr::GridReference Reference;

  /** Tells the pipeline of the grid, or of an empty one if it cannot be had. */
  void Announce(vtkInformation* outInfo, const TeamPointer& team)
  {
    const vfr::GridOptions options = this->GridOptions();
    this->Reference.update(this->Self, *team, this->Self->GetSurveyKey(), options, this->OverTime(),
      this->Self->MayBeFlat(),
      [&](vtkDataObject* frame, const vfr::Progress& progress)
      { return this->Survey(frame, team, progress); });
    std::optional<vfr::OutputGrid> grid;
    const auto choose = [&]
    {
      grid = vfr::chooseGrid(this->Reference.layout().value_or(vfr::Layout()), options);
      // Filters downstream must not be offered a grid that can never be made.
      vfr::requireGridMemory(
        *grid, vfr::bytesPerPoint(this->ImageOptions().quantities(3), true), *team);
    };
    const bool known =
      this->Reference.hasGrid(options) && vfr::attempt(choose, *team) == vfr::Outcome::Done;
    vfr::announceGrid(outInfo, known ? grid : std::nullopt);
  }

  void Execute(vtkDataObject* input, vtkInformation* outInfo, const TeamPointer& team,
    const vfr::Progress& progress)
  {
    if (this->Reference.aborted())
    {
      throw vfr::Aborted();
    }
    this->Self->ValidateProperties();
    vfr::requireChoice<int>("OutputPrecision", this->Self->OutputPrecision, DEFAULT_PRECISION);
    vfr::requireChoice("GridOverTime", this->OverTime(), vfr::GridOverTime::AllSteps);
    vfr::Summary notes = vfr::checkUnits(this->Self, input, *team);
    vfr::FieldImageOptions options = this->ImageOptions();
    options.vectorsAreSingle = this->HasSingleVectors(input, *team);
    const vfr::Layout layout = this->SurveyFrame(input, team, progress.part(0, 0.05));
    const vfr::OutputGrid grid =
      this->Reference.gridFor(layout, this->GridOptions(), this->OverTime(), notes);
    // What can be refused is refused before the fit, which may take long.
    const std::vector<vfr::Quantity> quantities = options.quantities(layout.coordinates.dimension);
    vfr::requireFreeNames(this->Self->GetChannelNames(), quantities);
    vfr::requireGridMemory(grid, vfr::bytesPerPoint(quantities, options.isSingle()), *team);
    if (team->any(this->Reference.feedsAnother()))
    {
      vfr::requireAnnouncedShape(outInfo, grid);
    }
    this->AnnouncedWrongly = !vfr::shapeImage(outInfo, grid);
    vtkImageData* image = vtkImageData::GetData(outInfo);
    const vfr::Box piece = vfr::GridPiece(image, grid).boundsOn(grid.inFit(layout));
    this->UpdateFit(input, vfr::Region(piece, team), team, progress.part(0, 0.65));
    vfr::fillFieldImage(
      image, grid, layout, this->Fit, options, *team, notes, progress.part(0.65, 1));
    vfr::publish(this->Fit->summary(), this->Self, image, *team);
    vfr::publish(notes, this->Self, image, *team);
  }

private:
  /** The layout of the input, from the last survey if that was of the same data. */
  vfr::Layout Survey(vtkDataObject* input, const TeamPointer& team, const vfr::Progress& progress)
  {
    std::optional<vfr::Orientation> plane;
    if (const auto& reference = this->Reference.layout();
        reference && reference->coordinates.dimension == 2)
    {
      plane = reference->coordinates.axes;
    }
    auto key = std::make_pair(this->Self->GetFingerprint(input), team->size());
    const bool current = this->Layout && key == this->SurveyKey &&
      (!plane || plane == this->Layout->coordinates.axes || plane == this->SurveyPlane);
    if (team->any(!current))
    {
      this->Layout.reset();
      this->Fit = nullptr;
      this->Layout = this->Self->Survey(input, plane ? &*plane : nullptr, team, progress);
      this->SurveyKey = std::move(key);
      this->SurveyPlane = plane;
      this->SurveyIsSpent = false;
    }
    return *this->Layout;
  }

  /** As Survey(). An error in a series also says what it means for the filters downstream. */
  vfr::Layout SurveyFrame(
    vtkDataObject* input, const TeamPointer& team, const vfr::Progress& progress)
  {
    try
    {
      return this->Survey(input, team, progress);
    }
    catch (const vfr::Error& error)
    {
      if (!this->Reference.times().isSeries)
      {
        throw;
      }
      throw vfr::Error(error.what(),
        " This time step is left empty, which makes Temporal Statistics and Temporal Interpolator "
        "wrong. Before using them, leave it out with Extract Time Steps.");
    }
  }

  void UpdateFit(vtkDataObject* input, const vfr::Region& region, const TeamPointer& team,
    const vfr::Progress& progress)
  {
    if (!team->any(this->FitIsStale || !this->Fit) && this->Fit->model().region.covers(region))
    {
      return;
    }
    this->Fit = nullptr;
    if (team->any(std::exchange(this->SurveyIsSpent, true)))
    {
      this->Self->Survey(input, &this->Layout->coordinates.axes, team, progress.part(0, 0.08));
    }
    const auto fit = this->Self->Fit(input, region, progress.part(0.08, 1));
    this->Fit = std::make_shared<const vfr::DecomposedFit>(
      fit, this->Self->ChooseDecomposition(*fit->model().field, this->Reference.times().isSeries));
    this->FitIsStale = false;
  }

  bool HasSingleVectors(vtkDataObject* input, const vfr::Team& team) const
  {
    bool wider = false;
    for (vtkDataSet* block : vfr::blocksOf(input))
    {
      vtkDataArray* vectors = vfr::findVectors(block, vfr::ArrayChoice::of(this->Self, 0)).first;
      wider |= vectors && vectors->GetNumberOfTuples() > 0 && vectors->GetDataType() != VTK_FLOAT;
    }
    return !team.any(wider);
  }

  vfr::FieldImageOptions ImageOptions() const
  {
    const vtkFieldImageAlgorithm& self = *this->Self;
    return { self.ComputeJacobian, self.ComputeAcceleration, self.ComputeDecomposition,
      self.ComputeVortexCriteria, self.ComputeSwirlingStrength, self.ComputeLambda2,
      self.ComputeStrainRate, self.BlankUnsupported,
      self.OutputPrecision == DEFAULT_PRECISION
        ? std::nullopt
        : std::optional(self.OutputPrecision == SINGLE_PRECISION) };
  }

  vfr::GridOptions GridOptions() const
  {
    vfr::GridOptions options;
    std::copy_n(this->Self->SamplingDimensions, 3, options.shape.begin());
    if (const double* b = this->Self->SamplingBounds; !this->Self->UseInputBounds)
    {
      options.bounds = vfr::Box{ { b[0], b[2], b[4] }, { b[1], b[3], b[5] } };
    }
    return options;
  }

  vfr::GridOverTime OverTime() const
  {
    return static_cast<vfr::GridOverTime>(this->Self->GridOverTime);
  }

  vtkFieldImageAlgorithm* Self;
  std::pair<std::vector<vtkMTimeType>, int> SurveyKey;
  std::optional<vfr::Orientation> SurveyPlane;
  std::optional<vfr::Layout> Layout;
  bool SurveyIsSpent = false;
  std::shared_ptr<const vfr::DecomposedFit> Fit;
};

vtkFieldImageAlgorithm::vtkFieldImageAlgorithm()
  : Internals(std::make_unique<vtkInternals>(this))
{
}

vtkFieldImageAlgorithm::~vtkFieldImageAlgorithm() = default;

void vtkFieldImageAlgorithm::Modified()
{
  this->Internals->FitIsStale = true;
  this->Superclass::Modified();
}

int vtkFieldImageAlgorithm::ComputePipelineMTime(vtkInformation* request,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector, int port,
  vtkMTimeType* time)
{
  vfr::GridReference& reference = this->Internals->Reference;
  reference.setFeedsAnother(vfr::isAskedFromDownstream(this, port));
  if (std::exchange(this->Internals->AnnouncedWrongly, false) || reference.aborted() ||
    (reference.isProvisional() && reference.feedsAnother()))
  {
    this->Superclass::Modified();
  }
  return this->Superclass::ComputePipelineMTime(request, inputVector, outputVector, port, time);
}

template <typename T>
void vtkFieldImageAlgorithm::SetOutputProperty(T& property, const T& value)
{
  if (property != value)
  {
    property = value;
    this->Superclass::Modified();
  }
}

void vtkFieldImageAlgorithm::SetUseInputBounds(bool value)
{
  this->SetOutputProperty(this->UseInputBounds, value);
}

void vtkFieldImageAlgorithm::SetSamplingBounds(
  double xMin, double xMax, double yMin, double yMax, double zMin, double zMax)
{
  double* bound = this->SamplingBounds;
  for (const double value : { xMin, xMax, yMin, yMax, zMin, zMax })
  {
    this->SetOutputProperty(*bound++, value);
  }
}

void vtkFieldImageAlgorithm::SetSamplingDimensions(int x, int y, int z)
{
  int* nodes = this->SamplingDimensions;
  for (const int value : { x, y, z })
  {
    this->SetOutputProperty(*nodes++, value);
  }
}

void vtkFieldImageAlgorithm::SetGridOverTime(int value)
{
  this->SetOutputProperty(this->GridOverTime, value);
}

void vtkFieldImageAlgorithm::SetComputeJacobian(bool value)
{
  this->SetOutputProperty(this->ComputeJacobian, value);
}

void vtkFieldImageAlgorithm::SetComputeAcceleration(bool value)
{
  this->SetOutputProperty(this->ComputeAcceleration, value);
}

void vtkFieldImageAlgorithm::SetComputeDecomposition(bool value)
{
  this->SetOutputProperty(this->ComputeDecomposition, value);
}

void vtkFieldImageAlgorithm::SetComputeVortexCriteria(bool value)
{
  this->SetOutputProperty(this->ComputeVortexCriteria, value);
}

void vtkFieldImageAlgorithm::SetComputeSwirlingStrength(bool value)
{
  this->SetOutputProperty(this->ComputeSwirlingStrength, value);
}

void vtkFieldImageAlgorithm::SetComputeLambda2(bool value)
{
  this->SetOutputProperty(this->ComputeLambda2, value);
}

void vtkFieldImageAlgorithm::SetComputeStrainRate(bool value)
{
  this->SetOutputProperty(this->ComputeStrainRate, value);
}

void vtkFieldImageAlgorithm::SetBlankUnsupported(bool value)
{
  this->SetOutputProperty(this->BlankUnsupported, value);
}

void vtkFieldImageAlgorithm::SetOutputPrecision(int value)
{
  this->SetOutputProperty(this->OutputPrecision, value);
}

std::string vtkFieldImageAlgorithm::GetSurveyKey()
{
  return vfr::ArrayChoice::of(this, 0).name;
}

std::vector<vtkMTimeType> vtkFieldImageAlgorithm::GetFingerprint(vtkDataObject* input)
{
  std::vector<vtkMTimeType> times;
  for (vtkDataSet* block : vfr::blocksOf(input))
  {
    vtkDataArray* vectors = vfr::findVectors(block, vfr::ArrayChoice::of(this, 0)).first;
    times.push_back(block->GetMTime());
    times.push_back(vectors ? vectors->GetMTime() : 0);
  }
  return times;
}

vfr::Decomposition vtkFieldImageAlgorithm::ChooseDecomposition(const vfr::Field&, bool)
{
  return vfr::Decomposition::Natural;
}

int vtkFieldImageAlgorithm::FillInputPortInformation(int, vtkInformation* information)
{
  vfr::acceptDataSets(information);
  return 1;
}

int vtkFieldImageAlgorithm::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputVector)
{
  vtkInformation* outInfo = outputVector->GetInformationObject(0);
  this->Internals->Announce(outInfo, vfr::allRanks());
  outInfo->Remove(vtkDataObject::POINT_DATA_VECTOR());
  outInfo->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  return 1;
}

int vtkFieldImageAlgorithm::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vfr::requestOwnPiece(
    inputVector[0]->GetInformationObject(0), *vfr::teamFor(outputVector->GetInformationObject(0)));
  return 1;
}

int vtkFieldImageAlgorithm::RequestData(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkInformation* outInfo = outputVector->GetInformationObject(0);
  const TeamPointer team = vfr::teamFor(outInfo);
  return vfr::execute(this, *team,
    [&](const vfr::Progress& progress)
    { this->Internals->Execute(vtkDataObject::GetData(inputVector[0]), outInfo, team, progress); });
}

void vtkFieldImageAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "UseInputBounds: " << this->UseInputBounds << "\n";
  os << indent << "SamplingBounds:";
  for (const double bound : this->SamplingBounds)
  {
    os << " " << bound;
  }
  os << "\n" << indent << "SamplingDimensions:";
  for (const int nodes : this->SamplingDimensions)
  {
    os << " " << nodes;
  }
  os << "\n" << indent << "GridOverTime: " << this->GridOverTime << "\n";
  os << indent << "ComputeJacobian: " << this->ComputeJacobian << "\n";
  os << indent << "ComputeAcceleration: " << this->ComputeAcceleration << "\n";
  os << indent << "ComputeDecomposition: " << this->ComputeDecomposition << "\n";
  os << indent << "ComputeVortexCriteria: " << this->ComputeVortexCriteria << "\n";
  os << indent << "ComputeSwirlingStrength: " << this->ComputeSwirlingStrength << "\n";
  os << indent << "ComputeLambda2: " << this->ComputeLambda2 << "\n";
  os << indent << "ComputeStrainRate: " << this->ComputeStrainRate << "\n";
  os << indent << "BlankUnsupported: " << this->BlankUnsupported << "\n";
  os << indent << "OutputPrecision: " << this->OutputPrecision << "\n";
}
