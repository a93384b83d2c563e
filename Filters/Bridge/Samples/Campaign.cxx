#include "Bridge/Samples/Campaign.h"

#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Samples/SeriesSamples.h"
#include "Core/Fit/Problem.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/TimeSteps.h"
#include "Core/Samples/Spacing.h"

#include <vtkAlgorithm.h>

#include <utility>

namespace vfr
{

void Campaign::fitFrame(vtkAlgorithm* algorithm, const SampleArrays& arrays, const Samples& samples,
  const FitFirst& fitFirst, const std::function<void(const Precedent&)>& fit)
{
  const Team& team = samples.team();
  const InputTimes times = InputTimes::of(algorithm);
  // With many samples the searches are a small part of the time, and not worth a second fit.
  if (times.steps.size() < 2 || samples.size() > manySamples || findGrid(samples).sides[0] == 0)
  {
    fit({});
    return;
  }
  const vtkMTimeType now = upstreamTime(algorithm);
  if (team.any(std::exchange(upstreamTime_, now) != now || !precedent_))
  {
    forget();
  }
  const Precedent first = Precedent::forFirstFrame();
  if (stepAt(times.steps, requestedTime(algorithm->GetInputInformation(0, 0))) == 0)
  {
    fit(first);
    precedent_ = first.forLaterFrames();
    return;
  }
  if (!precedent_)
  {
    std::optional<RawSamples> rows =
      SeriesSamples(algorithm, arrays, samples.sharedTeam()).readIfUsable(0);
    const Outcome outcome =
      rows ? attempt([&] { fitFirst(std::move(*rows), first); }, team) : Outcome::Failed;
    if (outcome == Outcome::Aborted)
    {
      throw Aborted();
    }
    precedent_ = outcome == Outcome::Done ? first.forLaterFrames() : Precedent();
  }
  fit(*precedent_);
}

} // namespace vfr
