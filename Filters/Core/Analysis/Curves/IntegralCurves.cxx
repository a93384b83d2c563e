#include "Core/Analysis/Curves/IntegralCurves.h"

#include "Core/Analysis/Curves/CurveWalker.h"
#include "Core/Runtime/Memory.h"
#include "Core/Runtime/Validation.h"

namespace vfr
{
namespace
{

CurveLimits chooseLimits(const FlowSeries& series, const CurveOptions& options)
{
  const PlacedFlow& flow = series.present;
  const double length = flow.model.coordinates.length;
  const double speed = flow.model.coordinates.speed;
  const auto inFit = [](const Automatic<double>& value, double unit, double chosen)
  { return value ? *value / unit : chosen; };
  const double diagonal = norm(flow.bounds.high - flow.bounds.low);
  const double step = std::clamp(flow.model.spacing, diagonal / 1000, diagonal / 200);
  // Below 1e-12 a speed is round-off, and the time of a step could overflow.
  return { options.integrator, std::min(inFit(options.stepLength, length, step), diagonal),
    options.maximumError,
    inFit(options.maximumLength, length, series.delays.empty() ? 2 * diagonal : infinity),
    inFit(options.maximumTime, length / speed, infinity), options.maximumSteps,
    std::max(inFit(options.terminalSpeed, speed, 1e-6), 1e-12) };
}

std::vector<CurveWalker> startWalkers(
  const FlowWindow& window, const CurveLimits& limits, const std::vector<Point>& seeds)
{
  const PlacedFlow& flow = window.present();
  std::vector<std::size_t> numbers;
  std::vector<Point> starts;
  for (std::size_t seed = 0; seed < seeds.size(); ++seed)
  {
    if (const Point start = flow.model.coordinates.positionToFit(seeds[seed]); flow.contains(start))
    {
      numbers.push_back(seed);
      starts.push_back(start);
    }
  }
  const std::vector<LocalFlow> flows =
    window.evaluate(starts, std::vector<double>(starts.size()), true, {});
  std::vector<CurveWalker> walkers;
  for (std::size_t i = 0; i < starts.size(); ++i)
  {
    walkers.emplace_back(window, limits, starts[i], flows[i]).curve.seed = numbers[i];
  }
  return walkers;
}

/// All curves go side by side, so each stage is one batch for the field and one exchange for the
/// ranks, wherever the curves wander. `attempts` counts the steps that they have tried.
void walkThroughInterval(const FlowWindow& window, int stages, std::vector<CurveWalker*> going,
  std::size_t& attempts, const Progress& progress)
{
  constexpr std::size_t attemptsBetweenChecks = 1 << 20;
  std::vector<Point> points;
  std::vector<double> times;
  for (;;)
  {
    going.erase(std::remove_if(going.begin(), going.end(),
                  [](CurveWalker* walker) { return !walker->prepareStep(); }),
      going.end());
    if (going.empty())
    {
      return;
    }
    attempts += going.size();
    if (attempts % attemptsBetweenChecks < going.size())
    {
      requireMemory(3.0 * sizeof(CurveVertex) * attempts, "Tracing these curves further",
        "Use fewer seeds, a lower MaximumLength or a longer StepLength.");
    }
    const double done = going.front()->fractionDone();
    points.resize(going.size());
    times.resize(going.size());
    for (int stage = 1; stage < stages; ++stage)
    {
      for (std::size_t i = 0; i < going.size(); ++i)
      {
        points[i] = going[i]->stagePosition(stage);
        times[i] = going[i]->stageTime(stage);
      }
      const std::vector<LocalFlow> flows =
        window.evaluate(points, times, stage + 1 == stages, progress.part(done, done));
      for (std::size_t i = 0; i < going.size(); ++i)
      {
        going[i]->takeStage(stage, flows[i]);
      }
    }
  }
}

/// Takes those that have ended out of `going`, while the window still holds their time.
void retireWalkers(const FlowWindow& window, std::vector<CurveWalker*>& going)
{
  const auto ended = std::stable_partition(going.begin(), going.end(),
    [](const CurveWalker* walker) { return walker->curve.end == CurveEnd::None; });
  std::vector<Point> points;
  std::vector<double> times;
  for (auto walker = ended; walker != going.end(); ++walker)
  {
    points.push_back((*walker)->curve.vertices.back().position);
    times.push_back(std::abs((*walker)->curve.vertices.back().time));
  }
  const std::vector<LocalFlow> flows = window.evaluate(points, times, true, {});
  for (std::size_t i = 0; i < flows.size(); ++i)
  {
    ended[i]->takeFlowAtEnd(flows[i]);
  }
  going.erase(ended, going.end());
}

/// Adds the curves that lead anywhere.
void traceOneWay(FlowWindow window, const CurveLimits& limits, const std::vector<Point>& seeds,
  std::vector<IntegralCurve>& curves, const Progress& progress)
{
  if (!window.advance())
  {
    return;
  }
  std::vector<CurveWalker> walkers = startWalkers(window, limits, seeds);
  std::vector<CurveWalker*> going(walkers.size());
  std::iota(going.begin(), going.end(), walkers.data());
  std::size_t attempts = 0;
  do
  {
    walkThroughInterval(window, Tableau::of(limits.integrator).stages, going, attempts, progress);
    retireWalkers(window, going);
  } while (!going.empty() && window.advance());
  for (CurveWalker* walker : going)
  {
    walker->curve.end = CurveEnd::EndOfSeries;
  }
  for (CurveWalker& walker : walkers)
  {
    if (walker.curve.vertices.size() > 1)
    {
      curves.push_back(std::move(walker.curve));
    }
  }
}

void convertToUser(const CoordinateSystem& coordinates, IntegralCurve& curve)
{
  const double time = coordinates.length / coordinates.speed;
  for (CurveVertex& vertex : curve.vertices)
  {
    vertex = { coordinates.positionToUser(vertex.position),
      coordinates.vectorToUser(vertex.velocity, coordinates.speed),
      coordinates.axialVectorToUser(vertex.vorticity, 1 / time), vertex.time * time,
      vertex.length * coordinates.length };
  }
}

} // namespace

const char* nameOf(CurveEnd end)
{
  constexpr const char* names[] = { "", "Bounds", "", "", "Maximum Length", "Maximum Steps",
    "Critical Point", "Mask", "Maximum Time", "End Of Series" };
  return names[static_cast<int>(end)];
}

void CurveOptions::validate() const
{
  requireChoice("IntegratorType", integrator, Integrator::RungeKutta45);
  requireChoice("IntegrationDirection", direction, TraceDirection::Both);
  requirePositive("StepLength", stepLength);
  requirePositive("MaximumLength", maximumLength);
  requirePositive("MaximumTime", maximumTime);
  requireNotNegative("TerminalSpeed", terminalSpeed);
  if (!(maximumError >= 1e-14 && maximumError <= 1))
  {
    throw Error("MaximumError is ", maximumError, ". Give a number from 1e-14 to 1.");
  }
  if (maximumSteps < 1)
  {
    throw Error("MaximumSteps is ", maximumSteps, ". Give 1 or more.");
  }
}

std::vector<IntegralCurve> traceCurves(const FlowSeries& series, const std::vector<Point>& seeds,
  const CurveOptions& options, Summary& summary, const Progress& progress)
{
  options.validate();
  const PlacedFlow& flow = series.present;
  const CurveLimits limits = chooseLimits(series, options);
  std::vector<IntegralCurve> curves;
  const double forward = options.direction == TraceDirection::Both ? 0.5
    : options.direction == TraceDirection::Forward                 ? 1
                                                                   : 0;
  if (forward > 0)
  {
    traceOneWay({ series, 1 }, limits, seeds, curves, progress.part(0, forward));
  }
  if (forward < 1)
  {
    traceOneWay({ series, -1 }, limits, seeds, curves, progress.part(forward, 1));
  }
  std::stable_sort(curves.begin(), curves.end(),
    [](const IntegralCurve& a, const IntegralCurve& b) { return a.seed < b.seed; });
  std::size_t seedsUsed = 0;
  for (std::size_t i = 0; i < curves.size(); ++i)
  {
    seedsUsed += i == 0 || curves[i - 1].seed != curves[i].seed;
    convertToUser(flow.model.coordinates, curves[i]);
  }

  summary.addCount("SeedsSkipped", static_cast<std::int64_t>(seeds.size() - seedsUsed));
  summary.addNumber("StepLength", limits.stepLength * flow.model.coordinates.length);
  summary.addNumber("MaximumLength", limits.maximumLength * flow.model.coordinates.length);
  summary.addNumber("TerminalSpeed", limits.terminalSpeed * flow.model.coordinates.speed);
  if (curves.empty())
  {
    summary.warnings.push_back(text("None of the ", seeds.size(),
      " seeds gives a curve: each is outside the valid region, or ",
      series.delays.empty()
        ? "where the flow is still. Move them."
        : "the series ends here. Move them, or change the time or IntegrationDirection."));
  }
  return curves;
}

} // namespace vfr
