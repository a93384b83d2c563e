#include "Core/Methods/NavierStokes/Tuning.h"

#include "Core/Runtime/Error.h"

namespace vfr
{
namespace
{

// Speeds are in units of the flow's variation. A slower stream is not worth following.
constexpr double leastStream = 0.5;
// Frames do not follow the flow if one that is skipped is missed by this much more than it need be.
constexpr double mostSkippingError = 0.1;
// Where the equations hold, the fit is kept for its derivatives and its pressure unless it has an
// error that the rival has not, beyond a negligible one and beyond this share of the noise.
constexpr double tolerableLoss = 0.3;
// In standard errors.
constexpr double plainDifference = 2.5;
constexpr std::size_t mostRivalFrames = 8;

// Near the middle, with a frame on each side. Null if there is none.
const SeriesFrame* frameToSkip(const TuningProblem& problem)
{
  const auto middle = std::find(problem.frames.begin(), problem.frames.end(), problem.middle);
  const double reach = problem.given.window.value_or(infinity) / 2;
  for (const int step : { 2, 1, -1 })
  {
    const bool isInner =
      step > 0 ? problem.frames.end() - middle > step + 1 : middle - problem.frames.begin() > 1;
    if (isInner && std::abs(step) + 1 <= reach)
    {
      return middle[step].get();
    }
  }
  return nullptr;
}

bool foretellsSkippedFrame(const TileFit& fit, const HeldOut& heldOut, const SettingsSearch& search)
{
  const double skipped = heldOut
                           .meanOf(fit.rows(),
                             [&](std::size_t i)
                             {
                               return heldOut.isSkipped(fit.rows()[i])
                                 ? std::optional(fit.squaredMiss(search.best(), i))
                                 : std::nullopt;
                             })
                           .value;
  const double usual = squared(search.heldOutMiss());
  return skipped - usual < std::max(squared(mostSkippingError), usual);
}

// Frame by frame from the middle outwards, until it is plain which fit is better.
void compareWithRival(const TuningProblem& problem, const TileFit& fit, const HeldOut& heldOut,
  const TileFit::State& best, SeriesVerdict& verdict, const Progress& progress)
{
  std::vector<FramePointer> frames = problem.frames;
  std::stable_sort(frames.begin(), frames.end(),
    [](const FramePointer& a, const FramePointer& b)
    { return std::abs(a->time) < std::abs(b->time); });
  frames.resize(std::min(frames.size(), mostRivalFrames));
  const double allowance = verdict.equationsHold()
    ? squared(negligibleMiss) + squared(tolerableLoss * verdict.expectedMiss)
    : 0;
  std::vector<TileFit::Row> rows;
  std::vector<Point> ours;
  std::vector<Point> theirs;
  HeldOut::Mean loss;
  for (const FramePointer& frame : frames)
  {
    std::vector<Point> places;
    for (std::size_t i = 0; i < fit.rows().size() && fit.spanOf(best.settings).holds(frame->time);
         ++i)
    {
      if (const TileFit::Row& row = fit.rows()[i]; heldOut.judges(row) &&
          row.frame == frame.get() && problem.core.contains(row.sample->position))
      {
        rows.push_back(row);
        places.push_back(row.sample->position);
        ours.push_back(best.misses[i]);
      }
    }
    if (places.empty())
    {
      continue;
    }
    try
    {
      const Survey rest = frame->surveyWithout(
        [&](const Measurement& sample)
        {
          return !problem.box.contains(sample.position) ||
            heldOut.contains({ &sample, frame.get(), false });
        });
      for (const Point& velocity : problem.rival(rest, places, progress))
      {
        theirs.push_back(velocity - rows[theirs.size()].sample->velocity);
      }
    }
    catch (const Error&)
    {
      // One frame has too few samples for a fit of its own. Both errors are of the earlier ones.
      ours.resize(theirs.empty() ? ours.size() : theirs.size());
      break;
    }
    loss = heldOut.meanOf(rows,
      [&](std::size_t i)
      { return rows[i].sample->weighed(ours[i]) - rows[i].sample->weighed(theirs[i]); });
    if (std::abs(loss.value - allowance) > plainDifference * loss.error)
    {
      break;
    }
  }
  const auto rootMeanSquare = [](const std::vector<Point>& misses)
  {
    const double sum = std::accumulate(misses.begin(), misses.end(), 0.0,
      [](double total, const Point& miss) { return total + dot(miss, miss); });
    return misses.empty() ? std::numeric_limits<double>::quiet_NaN()
                          : std::sqrt(sum / static_cast<double>(misses.size()));
  };
  verdict.heldOutError = rootMeanSquare(ours);
  verdict.rivalError = rootMeanSquare(theirs);
  // In doubt, the equations decide.
  verdict.rivalIsBetter =
    loss.value > (verdict.equationsHold() ? allowance + loss.error : -loss.error / 2);
}

} // namespace

SeriesVerdict tuneSeries(const TuningProblem& problem, const Progress& progress)
{
  const SeriesPhysics& physics = problem.physics;
  const HeldOut heldOut(problem.noiseWidth, frameToSkip(problem));
  const auto fitWith = [&](double window, bool followsStream)
  {
    return TileFit(physics, problem.frames, problem.box, problem.middle->time, window,
      followsStream, [&](const TileFit::Row& row) { return heldOut.contains(row); });
  };
  const double longest = problem.given.window.value_or(std::min(
    (physics.lastTime - physics.firstTime) / physics.frameInterval, SettingsSearch::longestWindow));
  const TileFit fixed = fitWith(longest, false);
  SettingsSearch atRest(
    fixed, heldOut, physics, problem.given, longest, false, progress.part(0, 0.95));
  atRest.refine();

  // A stream carries eddies past faster than they change, unless a body makes them. Waves that
  // drift with it need a box that holds all that passes, so a window ends once the view has passed
  // by.
  const double speed =
    std::hypot(fixed.mean()[0], fixed.mean()[1], physics.dimension == 3 ? fixed.mean()[2] : 0);
  const double passage =
    std::min(longest, problem.box.longestSide() / (speed * physics.frameInterval));
  std::optional<TileFit> drifting;
  std::optional<SettingsSearch> adrift;
  if (speed > leastStream && !fixed.hasSolids() && problem.frames.size() > 1 &&
    passage >= problem.given.window.value_or(std::min(longest, SettingsSearch::shortestWindow)))
  {
    adrift.emplace(drifting.emplace(fitWith(passage, true)), heldOut, physics, problem.given,
      passage, true, progress.part(0, 0.95));
    adrift->refine();
  }
  const bool follows = adrift && atRest.gainOf(adrift->best()).value > 0;
  SettingsSearch& search = follows ? *adrift : atRest;
  const TileFit& fit = follows ? *drifting : fixed;
  search.finish();

  SeriesVerdict verdict{ search.best().settings, search.heldOutMiss(),
    search.best().relativeResidual };
  verdict.isTimeResolved = foretellsSkippedFrame(fit, heldOut, search);
  compareWithRival(problem, fit, heldOut, search.best(), verdict, progress.part(0.95, 1));
  return verdict;
}

} // namespace vfr
