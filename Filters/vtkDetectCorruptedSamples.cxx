#include "vtkDetectCorruptedSamples.h"

#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Bridge/Pipeline/Requests.h"
#include "Bridge/Pipeline/Upstream.h"
#include "Bridge/Samples/SampleArrays.h"
#include "Core/Runtime/Error.h"
#include "Core/Samples/Status.h"
#include "Core/Screening/Detection/Detection.h"

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

vtkStandardNewMacro(vtkDetectCorruptedSamples);

/**
 * The mean over time. A stored series is read through once, before the first result. In situ the
 * mean is over the steps so far.
 */
struct vtkDetectCorruptedSamples::vtkInternals
{
  vtkMTimeType UpstreamTime = 0;
  std::string Key;
  vfr::InputTimes Times;
  bool OverTime = false; ///< Otherwise each frame stands alone.
  std::unique_ptr<vfr::History> History;
  std::size_t StepsDone = 0;
  /** Set while the series is read: the time that the input had been asked for, if any. */
  std::optional<std::optional<double>> Interrupted;
  /** Set after a failure there, for one more pass that puts the input back at that time. */
  bool Unwinding = false;

  bool IsAveraging() const
  {
    return this->OverTime && !this->Unwinding && !this->Times.inSitu &&
      this->StepsDone < this->Times.steps.size();
  }

  /** Adds the frame to the history, unless that has it already. */
  void Record(const vfr::RawSamples& frame, const vfr::Progress& progress)
  {
    if (!this->History || !this->OverTime ||
      (this->Times.inSitu && !this->History->hasSamePoints(frame)))
    {
      this->History = std::make_unique<vfr::History>(frame, progress);
    }
    if (this->History->frames() == 0 || this->StepsDone < this->Times.steps.size())
    {
      this->History->add(frame);
      ++this->StepsDone;
    }
    else
    {
      this->History->requireSamePoints(frame);
    }
  }
};

namespace
{

vfr::SampleArrays DetectedArrays(vtkAlgorithm* algorithm)
{
  return { vfr::ArrayChoice::of(algorithm, 0), {}, {}, {}, {} };
}

// The rows of all ranks, on each. `first` becomes the number of this rank's first row among them.
vfr::RawSamples GatherFrame(vtkDataObject* input, const vfr::SampleArrays& arrays,
  const vfr::Team& team, std::size_t& first, const vfr::Progress& progress)
{
  vfr::RawSamples frame = vfr::readSamples(input, arrays, team, progress);
  first = team.countBefore(frame.size());
  frame.rows = team.gather(std::move(frame.rows));
  frame.roles = team.gather(std::move(frame.roles));
  if (frame.size() == 0)
  {
    throw vfr::Error("The input has no points. Connect a dataset that holds samples.");
  }
  return frame;
}

// Puts a deep copy in the array's place, so that the input's stays as it is.
vtkDataArray* ReplaceByCopy(vtkDataSetAttributes* attributes, vtkDataArray* array)
{
  const auto copy = vtk::TakeSmartPointer(array->NewInstance());
  copy->DeepCopy(array);
  attributes->AddArray(copy);
  return copy;
}

// `first` is the number of this rank's first row among all.
void StoreDetection(const vfr::Detection& detection, const vfr::History& history, std::size_t first,
  const vfr::ArrayChoice& choice, const std::vector<vtkDataSet*>& blocks)
{
  for (vtkDataSet* block : blocks)
  {
    auto [vectors, onCells] = vfr::findVectors(block, choice);
    if (!vectors)
    {
      continue;
    }
    vtkDataSetAttributes* attributes = vfr::attributesOf(block, onCells);
    const vtkIdType count = vectors->GetNumberOfTuples();
    const auto confidence = vfr::makeArray(VTK_DOUBLE, "Confidence", 1, count);
    const auto meanSpeed = vfr::makeArray(VTK_DOUBLE, "MeanSpeed", 1, count);
    const auto reason = vfr::makeArray(VTK_UNSIGNED_CHAR, "Reason", 1, count);
    vtkDataArray* status = attributes->GetArray("Status");
    if (detection.inflow != vfr::Point{})
    {
      vectors = ReplaceByCopy(attributes, vectors);
      status = status && status->GetNumberOfComponents() == 1 ? ReplaceByCopy(attributes, status)
                                                              : nullptr;
    }
    for (vtkIdType i = 0; i < count; ++i, ++first)
    {
      confidence->SetTuple1(i, detection.confidence[first]);
      meanSpeed->SetTuple1(i, history.meanSpeed(first));
      reason->SetTuple1(i, static_cast<int>(detection.reasons[first]));
      const bool isInflow = detection.reasons[first] == vfr::Reason::Inflow;
      if (isInflow)
      {
        vectors->SetTuple(i, detection.inflow.data());
      }
      if (isInflow && status)
      {
        status->SetTuple1(i, static_cast<int>(vfr::Status::Interpolated));
      }
    }
    attributes->AddArray(confidence);
    attributes->SetActiveScalars("Confidence");
    attributes->AddArray(meanSpeed);
    attributes->AddArray(reason);
    if (vectors->GetName() && vectors->GetNumberOfComponents() == 3)
    {
      attributes->SetActiveVectors(vectors->GetName()); // So that the next filter takes the same.
    }
  }
}

} // namespace

vtkDetectCorruptedSamples::vtkDetectCorruptedSamples()
  : Internals(std::make_unique<vtkInternals>())
{
}

vtkDetectCorruptedSamples::~vtkDetectCorruptedSamples() = default;

int vtkDetectCorruptedSamples::FillInputPortInformation(int, vtkInformation* information)
{
  vfr::acceptDataSets(information);
  return 1;
}

int vtkDetectCorruptedSamples::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector*)
{
  vtkInternals& kept = *this->Internals;
  const vfr::InputTimes times = vfr::InputTimes::of(this);
  const bool overTime = (times.inSitu || times.steps.size() > 1) &&
    this->Rule != static_cast<int>(vfr::DetectionRule::MedianTest);
  const std::string key = DetectedArrays(this).key();
  const bool sameRule = key == kept.Key && overTime == kept.OverTime;
  if (!sameRule || vfr::upstreamTime(this) != kept.UpstreamTime)
  {
    auto history = sameRule && times.advancedFrom(kept.Times) ? std::move(kept.History) : nullptr;
    kept = { vfr::upstreamTime(this), key, times, overTime, std::move(history), 0, {}, false };
  }
  return 1;
}

int vtkDetectCorruptedSamples::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkInformation* inInfo = inputVector[0]->GetInformationObject(0);
  vtkInformation* outInfo = outputVector->GetInformationObject(0);
  vfr::requestOwnPiece(inInfo, *vfr::teamFor(outInfo));
  vtkInternals& kept = *this->Internals;
  if (kept.IsAveraging())
  {
    kept.Interrupted = kept.Interrupted.value_or(vfr::requestedTime(inInfo));
    vfr::requestTime(inInfo, kept.Times.steps[kept.StepsDone]);
  }
  else if (const auto before = std::exchange(kept.Interrupted, std::nullopt);
           before && !vfr::requestedTime(outInfo))
  {
    vfr::requestTime(inInfo, before->value_or(kept.Times.steps.front()));
  }
  return 1;
}

int vtkDetectCorruptedSamples::RequestData(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  const auto team = vfr::teamFor(outputVector->GetInformationObject(0));
  vtkDataObject* input = vtkDataObject::GetData(inputVector[0]);
  vtkDataObject* output = vtkDataObject::GetData(outputVector);
  vtkInternals& kept = *this->Internals;
  request->Remove(vtkStreamingDemandDrivenPipeline::CONTINUE_EXECUTING());
  if (std::exchange(kept.Unwinding, false))
  {
    return 1;
  }
  const bool averaging = kept.IsAveraging();
  bool succeeded = false;
  vfr::execute(this, *team,
    [&](const vfr::Progress& progress)
    {
      vfr::DetectionOptions options{ static_cast<vfr::DetectionRule>(this->Rule), this->LowSpeed,
        this->HighSpeed, this->RimWidth, this->MedianThreshold,
        vfr::unlessAutomatic(this->MedianTolerance), static_cast<vfr::Side>(this->InflowSide) };
      std::copy_n(this->SpeedLimits, 2, options.speedLimits.begin());
      std::copy_n(this->ComponentLimits, 6, options.componentLimits.begin());
      options.validate();
      const vfr::SampleArrays arrays = DetectedArrays(this);
      vfr::RawSamples frame;
      std::size_t first = 0;
      if (averaging)
      {
        const auto done = static_cast<double>(kept.StepsDone);
        const double steps = static_cast<double>(kept.Times.steps.size()) + 1;
        const vfr::Progress share = progress.part(done / steps, (done + 1) / steps);
        // A frame that cannot be read is left out of the mean. It fails when it is asked for.
        switch (vfr::attempt(
          [&] { frame = GatherFrame(input, arrays, *team, first, share.part(0, 0.2)); }, *team))
        {
          case vfr::Outcome::Done:
            kept.Record(frame, share.part(0.2, 1));
            break;
          case vfr::Outcome::Failed:
            ++kept.StepsDone;
            break;
          case vfr::Outcome::Aborted:
            throw vfr::Aborted();
        }
      }
      else
      {
        frame = GatherFrame(input, arrays, *team, first, progress.part(0, 0.1));
        kept.Record(frame, progress.part(0.1, 0.5));
        vfr::Summary summary = vfr::unitsOf(input, *team).summary();
        const vfr::Detection detection =
          vfr::detectCorruption(frame, *kept.History, options, summary, progress.part(0.5, 1));
        StoreDetection(
          detection, *kept.History, first, arrays.vectors, vfr::copyBlocks(input, output));
        vfr::publish(summary, this, output, *team);
      }
      succeeded = !team->any(false);
    });

  // The ranks' sums may have stopped at different steps.
  if (!succeeded && averaging)
  {
    kept.History = nullptr;
    kept.StepsDone = 0;
    kept.Unwinding = true;
  }
  if (averaging)
  {
    request->Set(vtkStreamingDemandDrivenPipeline::CONTINUE_EXECUTING(), 1);
  }
  return 1;
}

void vtkDetectCorruptedSamples::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Rule: " << this->Rule << "\n";
  os << indent << "LowSpeed: " << this->LowSpeed << "\n";
  os << indent << "HighSpeed: " << this->HighSpeed << "\n";
  os << indent << "RimWidth: " << this->RimWidth << "\n";
  os << indent << "MedianThreshold: " << this->MedianThreshold << "\n";
  os << indent << "MedianTolerance: " << this->MedianTolerance << "\n";
  os << indent << "InflowSide: " << this->InflowSide << "\n";
  os << indent << "SpeedLimits: " << this->SpeedLimits[0] << " " << this->SpeedLimits[1] << "\n";
  os << indent << "ComponentLimits:";
  for (const double limit : this->ComponentLimits)
  {
    os << " " << limit;
  }
  os << "\n";
}
