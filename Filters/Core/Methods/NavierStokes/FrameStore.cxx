#include "Core/Methods/NavierStokes/FrameStore.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Parallel.h"
#include "Core/Runtime/TimeSteps.h"

namespace vfr
{

FrameStore::FrameStore(SampleSeries series, const NavierStokesOptions& options,
  const StepReader& read, std::shared_ptr<const Team> team)
  : series_(std::move(series))
  , options_(options.fit)
  , fluid_(options.fluid)
  , team_(std::move(team))
{
  const std::vector<double>& times = series_.times;
  std::shared_ptr<SeriesFrame> middle;
  std::size_t step = 0;
  for (std::size_t tried = 0; !middle && tried < times.size(); ++tried)
  {
    step = (times.size() - 1) / 2 + (tried % 2 == 1 ? (tried + 1) / 2 : 0) -
      (tried % 2 == 0 ? tried / 2 : 0);
    middle = frameOf(gathered(step, read), step);
  }
  if (!middle)
  {
    throw Error("No time step has samples that can carry a field. Check the array of Vectors.");
  }
  // The flow may be at rest just then, as one that swings is when it turns.
  constexpr std::size_t stepsAway = 5;
  double variation = middle->variation();
  for (const std::size_t other :
    { step - std::min(step, stepsAway), std::min(step + stepsAway, times.size() - 1) })
  {
    const auto frame = other == step ? nullptr : frameOf(gathered(other, read), other);
    variation = std::max(variation, frame ? frame->variation() : 0);
  }
  scale_ = middle->measureScale(options_, variation);
  scale_.usualWeight = middle->convert(scale_);
  middle->time = 0;
  held_[step] = middle_ = middle;

  const double length = scale_.coordinates.length * options.fluid.lengthScale;
  const double speed = scale_.coordinates.speed * options.fluid.velocityScale;
  middleTime_ = times[step];
  timeUnit_ = length / speed;
  std::vector<double> intervals(times.size());
  std::adjacent_difference(times.begin(), times.end(), intervals.begin());
  intervals.erase(intervals.begin());
  physics_ = { scale_.coordinates.dimension, scale_.components,
    options.fluid.viscosity / (length * speed),
    intervals.empty() ? 1 : median(std::move(intervals)) / timeUnit_, timeOf(times.front()),
    timeOf(times.back()), options_.rejectOutliers };
  double forces = 0;
  for (const Measurement& sample : middle->measurements)
  {
    if (isUsable(sample.force))
    {
      physics_.meanForce += 1 / ++forces * (sample.force - physics_.meanForce);
    }
  }
}

double FrameStore::stepTimeAt(double time) const
{
  return timeOf(series_.times[stepAt(series_.times, middleTime_ + timeUnit_ * time)]);
}

std::optional<RawSamples> FrameStore::gathered(std::size_t step, const StepReader& read) const
{
  std::optional<RawSamples> raw = read(step);
  if (raw)
  {
    // The survey takes an acceleration to be in the units of the coordinates and the velocity.
    for (Sample& row : raw->rows)
    {
      row.extra = fluid_.lengthScale / squared(fluid_.velocityScale) * row.extra;
    }
    raw->rows = team_->gather(std::move(raw->rows));
    raw->columns = team_->gather(std::move(raw->columns));
    raw->roles = team_->gather(std::move(raw->roles));
  }
  return raw;
}

std::shared_ptr<SeriesFrame> FrameStore::frameOf(
  std::optional<RawSamples> raw, std::size_t step) const
{
  try
  {
    return raw ? std::make_shared<SeriesFrame>(timeOf(series_.times[step]),
                   surveySamples(std::move(*raw), series_.plane, Team::alone()), options_)
               : nullptr;
  }
  catch (const Error&)
  {
    return nullptr; // That step gives the error itself when it is shown.
  }
}

std::vector<FramePointer> FrameStore::framesIn(
  const Span& span, const StepReader& read, const Progress& progress)
{
  std::map<std::size_t, FramePointer> before = std::exchange(held_, {});
  std::vector<std::pair<std::size_t, std::optional<RawSamples>>> fresh;
  for (std::size_t step = 0; step < series_.times.size(); ++step)
  {
    if (!span.holds(timeOf(series_.times[step])))
    {
      continue;
    }
    progress.checkAbort();
    if (const auto found = before.find(step); !team_->any(found == before.end()))
    {
      held_.insert(*found);
    }
    else
    {
      fresh.emplace_back(step, gathered(step, read));
    }
  }
  before.clear();
  const std::vector<FramePointer> made = parallelChunks(
    fresh.size(), 1,
    [&](std::size_t i, std::size_t) -> FramePointer
    {
      const auto frame = frameOf(std::move(fresh[i].second), fresh[i].first);
      if (frame)
      {
        frame->convert(scale_);
      }
      return frame;
    },
    progress);
  for (std::size_t i = 0; i < fresh.size(); ++i)
  {
    held_[fresh[i].first] = made[i];
  }
  std::vector<FramePointer> frames;
  for (const auto& [step, frame] : held_)
  {
    if (frame)
    {
      frames.push_back(frame);
    }
  }
  return frames;
}

} // namespace vfr
