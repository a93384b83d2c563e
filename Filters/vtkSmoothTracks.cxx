#include "vtkSmoothTracks.h"

#include "Bridge/Pipeline/ArrayChoice.h"
#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Bridge/Pipeline/Requests.h"
#include "Bridge/Pipeline/Upstream.h"
#include "Bridge/Tracks/TrackOutput.h"
#include "Core/Methods/Tracks/TrackSmoother.h"
#include "Core/Runtime/TimeSteps.h"
#include "Core/Runtime/Validation.h"

#include <vtkFieldData.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

struct vtkSmoothTracks::Series
{
  std::vector<double> Times;
  vtkMTimeType Changed = 0; ///< When this filter or anything upstream last did.
  int Ranks = 0;
  std::optional<vfr::TrackSmoother> Smoother;
  bool HasWarned = false;
};

namespace
{

/// Velocities and accelerations are now in the units of the positions and of the time steps.
void passFieldData(vtkDataObject* input, vfr::Units units, vtkPolyData* output)
{
  vtkFieldData* fields = output->GetFieldData();
  const std::vector<vtkDataSet*> blocks = vfr::blocksOf(input);
  fields->PassData((blocks.empty() ? input : blocks.front())->GetFieldData());
  fields->PassData(input->GetFieldData());
  for (const auto& [name, unit] : vfr::unitFields)
  {
    fields->RemoveArray(name);
  }
  const bool isKnown = !units.position.empty();
  units.velocity = isKnown ? units.position + "/" + (units.time.empty() ? "s" : units.time) : "";
  units.acceleration = isKnown ? units.velocity + "^2" : "";
  vfr::publish(units.summary(), nullptr, output);
}

std::vector<vfr::SmoothedPoint> smoothAllSteps(vfr::TrackSmoother& smoother,
  const std::vector<double>& times, const vfr::TrackSmoother::Reader& read, const vfr::Team& team,
  const vfr::Progress& progress)
{
  std::vector<vfr::SmoothedPoint> points;
  const double share = 1 / static_cast<double>(times.size());
  for (std::size_t step = 0; step < times.size(); ++step)
  {
    const double done = share * static_cast<double>(step);
    const auto [frame, estimates] =
      smoother.smooth(step, read, team, progress.part(done, done + share));
    for (std::size_t i = 0; i < estimates.size(); ++i)
    {
      points.push_back({ frame.points()[i].id, times[step], estimates[i] });
    }
  }
  return points;
}

} // namespace

vtkStandardNewMacro(vtkSmoothTracks);

vtkSmoothTracks::vtkSmoothTracks()
  : State(std::make_unique<Series>())
{
}

vtkSmoothTracks::~vtkSmoothTracks() = default;

int vtkSmoothTracks::FillInputPortInformation(int, vtkInformation* information)
{
  vfr::acceptDataSets(information);
  return 1;
}

int vtkSmoothTracks::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputVector)
{
  const std::vector<double> times = vfr::InputTimes::of(this).steps;
  const vtkMTimeType changed = std::max(vfr::upstreamTime(this), this->GetMTime());
  if (changed != this->State->Changed || times != this->State->Times)
  {
    *this->State = { times, changed, 0, {}, false };
  }
  vtkInformation* outInfo = outputVector->GetInformationObject(0);
  outInfo->Remove(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT());
  if (this->OutputType == LINES)
  {
    vfr::offerOwnTimeSteps(outInfo, {});
  }
  return 1;
}

int vtkSmoothTracks::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkInformation* inInfo = inputVector[0]->GetInformationObject(0);
  vtkInformation* outInfo = outputVector->GetInformationObject(0);
  vfr::requestOwnPiece(inInfo, *vfr::teamFor(outInfo));
  if (const std::vector<double>& times = this->State->Times; !times.empty())
  {
    vfr::requestTime(inInfo, times[vfr::stepAt(times, vfr::requestedTime(outInfo))]);
  }
  return 1;
}

int vtkSmoothTracks::RequestData(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkInformation* outInfo = outputVector->GetInformationObject(0);
  vtkPolyData* output = vtkPolyData::GetData(outInfo);
  const auto team = vfr::teamFor(outInfo);
  Series& state = *this->State;
  if (std::exchange(state.Ranks, team->size()) != team->size())
  {
    state.Smoother.reset();
  }
  // It puts the input back when all ranks have agreed on the outcome.
  vfr::InputPreview preview(this, *team);
  return vfr::execute(this, *team,
    [&](const vfr::Progress& progress)
    {
      vfr::requireChoice("OutputType", this->OutputType, static_cast<int>(LINES));
      if (state.Times.size() < 2)
      {
        throw vfr::Error("The input has one time step or none, and a track needs two. Give it a "
                         "stored series, as from Particle Tracks Reader.");
      }
      const std::string ids = vfr::ArrayChoice::of(this, 0).name;
      const std::size_t now = vfr::stepAt(state.Times, vfr::requestedTime(outInfo));
      vtkDataObject* input = vtkDataObject::GetData(inputVector[0]);
      const vfr::Units units = vfr::unitsOf(input, *team);
      vfr::warnOnce(this, units.doubtOfPositions(), *team);
      passFieldData(input, units, output);
      const vfr::TrackInput present(input, ids);
      const auto read = [&](std::size_t step)
      {
        if (step == now)
        {
          return present.points;
        }
        vtkDataObject* data = preview.readTogether(state.Times[step]);
        if (!data)
        {
          throw vfr::Error("The input failed at time ", state.Times[step], ". Mend its source.");
        }
        return vfr::TrackInput(data, ids).points;
      };

      const double tuningShare = state.Smoother ? 0 : 0.5;
      if (!state.Smoother)
      {
        const vfr::TrackSmoothingOptions options{ vfr::unlessAutomatic(this->SmoothingTime),
          vfr::unlessAutomatic(this->PositionNoise), vfr::unlessAutomatic(this->TimeReach),
          this->RejectOutliers };
        vfr::TrackSmoother tuned(state.Times, options, read, *team, progress.part(0, tuningShare));
        // All ranks must hold the same.
        team->any(false);
        state.Smoother = std::move(tuned);
      }
      const vfr::Progress rest = progress.part(tuningShare, 1);
      if (this->OutputType == LINES)
      {
        vfr::storeTrackLines(
          smoothAllSteps(*state.Smoother, state.Times, read, *team, rest), output);
      }
      else
      {
        const auto [frame, estimates] = state.Smoother->smooth(now, read, *team, rest);
        vfr::storeTrackPoints(present, frame.answer(estimates, *team), output);
        output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), state.Times[now]);
      }
      vfr::Summary summary = state.Smoother->summary();
      summary.warnings.resize(std::exchange(state.HasWarned, true) ? 0 : summary.warnings.size());
      vfr::publish(summary, this, output, *team);
    });
}

void vtkSmoothTracks::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "OutputType: " << this->OutputType << "\n";
  os << indent << "SmoothingTime: " << this->SmoothingTime << "\n";
  os << indent << "PositionNoise: " << this->PositionNoise << "\n";
  os << indent << "TimeReach: " << this->TimeReach << "\n";
  os << indent << "RejectOutliers: " << this->RejectOutliers << "\n";
}
