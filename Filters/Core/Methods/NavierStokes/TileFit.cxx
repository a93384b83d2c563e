#include "Core/Methods/NavierStokes/TileFit.h"

#include "Core/Methods/NavierStokes/Cost.h"
#include "Core/Methods/NavierStokes/Resampling.h"
#include "Core/Numerics/QuasiNewton.h"
#include "Core/Runtime/Parallel.h"

namespace vfr
{
namespace
{

// A steady fit has an eleventh of the unknowns, and no neighbouring frames to hasten it.
constexpr int stepsPerUnsteadyDescent = 30;
constexpr int stepsPerSteadyDescent = 150;
// Huber's loss turns linear at so many RMS misses. It is convex, so no true feature stays shut out.
constexpr double linearLossFrom = 6;
// A wall counts as a layer of samples so many of the shortest waves thick. The solver's scaling
// does not know where walls are, so with much more it would stall.
constexpr double wallInWaves = 1;
constexpr double wallPointsPerWave = 3;
// Beyond the box the flow must turn into its mirror image. That takes a few of the shortest waves,
// and a share of the box for the prior to allow it.
constexpr double paddingInWaves = 2;
constexpr double paddingInBoxes = 0.1;
constexpr double wavesInCoarsestBox = 2.2;
// From one level of the start to the next.
constexpr double refinement = 1.4;
// Coarse waves cannot meet the equation, and would give up the samples to try.
constexpr double coarseEquationWeight = 2;
constexpr std::size_t rowsPerProbe = 16;

} // namespace

Span Span::around(double centre, double window, const SeriesPhysics& physics)
{
  const double length = window * physics.frameInterval;
  const double start =
    std::max(std::min(centre - length / 2, physics.lastTime - length), physics.firstTime);
  if (window == 0)
  {
    return { centre, centre };
  }
  // Out to whole intervals, where evenly timed frames lie.
  constexpr double roundOff = 1e-6;
  const double interval = physics.frameInterval;
  return { std::max(interval * std::floor(start / interval + roundOff), physics.firstTime),
    std::min(interval * std::ceil((start + length) / interval - roundOff), physics.lastTime) };
}

bool Span::holds(double time) const
{
  const double roundOff = 1e-6 * (end - start);
  return start - roundOff <= time && time <= end + roundOff;
}

TileFit::TileFit(const SeriesPhysics& physics, std::vector<FramePointer> frames, const Box& box,
  double centre, double window, bool followsStream,
  const std::function<bool(const Row&)>& isHeldOut)
  : physics_(physics)
  , frames_(std::move(frames))
  , box_(box)
  , centre_(centre)
{
  for (const FramePointer& frame : frames_)
  {
    hasSolids_ = hasSolids_ || frame->hasSolids();
    for (const Measurement& sample : frame->measurements)
    {
      if (box.contains(sample.position))
      {
        Row& row = rows_.emplace_back(Row{ &sample, frame.get(), false });
        row.heldOut = isHeldOut && isHeldOut(row);
        mean_ += sample.velocity;
      }
    }
  }
  mean_ = 1 / std::max(static_cast<double>(rows_.size()), 1.0) * mean_;
  std::copy_n(mean_.begin(), followsStream ? physics.dimension : 0, drift_.begin());
  const Span span = Span::around(centre, window, physics);
  for (const double time : { span.start, span.end })
  {
    sweptBox_.add(Box{ driftedPosition(box.low, time), driftedPosition(box.high, time) });
  }
}

Span TileFit::spanOf(const FitSettings& settings) const
{
  return Span::around(centre_, settings.window, physics_);
}

Point TileFit::driftedPosition(const Point& position, double time) const
{
  return position - (time - centre_) * drift_;
}

double TileFit::coarsestWavelength() const
{
  return box_.longestSide() / wavesInCoarsestBox;
}

WaveSpace TileFit::spaceFor(const FitSettings& settings) const
{
  WaveSpace space{ physics_.dimension, physics_.components, {}, {} };
  double volume = 1;
  for (int axis = 0; axis < space.dimension; ++axis)
  {
    volume *= box_.side(axis);
  }
  const double margin = std::max(
    paddingInBoxes * std::pow(volume, 1.0 / space.dimension), paddingInWaves * settings.wavelength);
  for (int axis = 0; axis < space.dimension; ++axis)
  {
    const double length = sweptBox_.side(axis) + 2 * margin;
    space.axes[axis] = { sweptBox_.low[axis] - margin, length,
      static_cast<int>(2 * length / settings.wavelength) + 2 };
  }
  if (const Span span = spanOf(settings); span.end > span.start)
  {
    const double knotSpacing = settings.knotSpacing * physics_.frameInterval;
    space.time = TimeBasis(span.start, span.end,
      std::max(static_cast<int>(std::lround((span.end - span.start) / knotSpacing)), 1));
  }
  return space;
}

int TileFit::mostModes(double wavelength) const
{
  const auto [x, y, z] = spaceFor({ wavelength }).axes;
  return std::max({ x.modes, y.modes, z.modes });
}

const SeriesFrame& TileFit::frameNearest(double time) const
{
  return **std::min_element(frames_.begin(), frames_.end(),
    [time](const FramePointer& a, const FramePointer& b)
    { return std::abs(a->time - time) < std::abs(b->time - time); });
}

// The equation holds in the gaps of a frame too, if other frames show that they are fluid.
bool TileFit::isFluid(const Point& position, double time) const
{
  constexpr std::size_t framesAsked = 5;
  if (!box_.grown(1e-9, 3).contains(position) ||
    (hasSolids_ && frameNearest(time).isSolid(position)))
  {
    return false;
  }
  for (std::size_t i = 0; i < frames_.size(); i += frames_.size() / framesAsked + 1)
  {
    if (frames_[i]->isAmongSamples(position))
    {
      return true;
    }
  }
  return false;
}

void TileFit::addWalls(
  const SeriesFrame& frame, double wavelength, std::vector<Observation>& observations) const
{
  const double spacing = wavelength / wallPointsPerWave;
  const double weight = wallInWaves * wavelength * std::pow(spacing, physics_.dimension - 1);
  for (const SeriesFrame::WallPoint& point : frame.wallPoints(box_, spacing))
  {
    if (box_.grown(1e-9, 3).contains(point.position))
    {
      observations.push_back({ driftedPosition(point.position, frame.time), frame.time,
        point.velocity - mean_, { weight, weight, weight }, point.normal });
    }
  }
}

double TileFit::squaredMiss(const State& state, std::size_t row) const
{
  return rows_[row].sample->weighed(state.misses[row]);
}

double TileFit::meanSquaredMiss(const State& state) const
{
  const Span span = spanOf(state.settings);
  double sum = 0;
  double count = 0;
  for (std::size_t i = 0; i < rows_.size(); ++i)
  {
    sum += squaredMiss(state, i);
    count += span.holds(rows_[i].frame->time) ? 1 : 0;
  }
  return sum / std::max(count, 1.0);
}

double TileFit::unknownsFor(const FitSettings& settings) const
{
  const WaveSpace space = spaceFor(settings);
  return floatLanes * static_cast<double>(space.sliceStart(space.components + 1, 0));
}

void TileFit::requireMemoryFor(const FitSettings& settings) const
{
  // The solver's pairs and gradients, the scales, the fields on their way to the nodes, two states.
  constexpr double copies = 26;
  requireMemory(copies * sizeof(float) * unknownsFor(settings), "The fit of one tile",
    "Raise ShortestWavelength, or lower WindowFrames.");
}

int TileFit::stepsPerDescent(const FitSettings& settings)
{
  return settings.window > 0 ? stepsPerUnsteadyDescent : stepsPerSteadyDescent;
}

TileFit::State TileFit::atRest(const FitSettings& settings) const
{
  State state{ settings, WaveFlow(spaceFor(settings)), {}, {} };
  const Span span = spanOf(settings);
  for (const Row& row : rows_)
  {
    state.misses.push_back(span.holds(row.frame->time) ? mean_ - row.sample->velocity : Point{});
  }
  return state;
}

std::unique_ptr<Cost> TileFit::descendFrom(WaveFlow& waves,
  const std::vector<Observation>& observations, const Beliefs& beliefs, const WaveFlow* bodyForce,
  int steps, const Progress& progress) const
{
  const bool steady = waves.space.time.steady();
  const MomentumTerms terms{ [&](const Point& position, double time)
    {
      time = steady ? centre_ : time;
      return isFluid(position + (time - centre_) * drift_, time);
    },
    mean_ - drift_, hasSolids_, bodyForce };
  auto cost = std::make_unique<Cost>(
    waves.space, sweptBox_, observations, terms, steady ? 1 : 1 / physics_.frameInterval, beliefs);
  FloatPacks variables = cost->variablesOf(waves);
  descend([&](const FloatPacks& point, FloatPacks& gradient)
    { return cost->evaluate(point, gradient); },
    variables, steps, progress);
  waves.amplitudes = cost->flowOf(variables).amplitudes;
  return cost;
}

std::optional<WaveFlow> TileFit::fitForce(const State& from, const FitSettings& settings) const
{
  std::vector<Observation> observations;
  const Span span = spanOf(settings);
  for (const auto& [sample, frame, heldOut] : rows_)
  {
    if (isUsable(sample->force) && span.holds(frame->time))
    {
      observations.push_back({ driftedPosition(sample->position, frame->time), frame->time,
        sample->force - physics_.meanForce, { 1, 1, 1 } });
    }
  }
  if (observations.empty())
  {
    return std::nullopt;
  }
  // A force obeys no equation, and may have any divergence.
  WaveFlow force = from.bodyForce ? resampled(*from.bodyForce, spaceFor(settings), sweptBox_)
                                  : WaveFlow(spaceFor(settings));
  descendFrom(force, observations,
    { 0, 0, 2 * pi / settings.priorWavelength, 2 * pi / box_.longestSide(), 1 }, nullptr,
    stepsPerDescent(settings), {});
  return force;
}

TileFit::State TileFit::start(
  const FitSettings& settings, double expectedMiss, const Progress& progress) const
{
  const int levels = std::max(
    static_cast<int>(std::log(coarsestWavelength() / settings.wavelength) / std::log(refinement)),
    0);
  FitSettings first = settings;
  first.wavelength = coarsestWavelength();
  State state = atRest(first);
  for (int level = levels; level >= 0; --level)
  {
    const double coarsening = std::pow(refinement, level);
    FitSettings coarse = settings;
    coarse.wavelength *= coarsening;
    coarse.equationWeight =
      std::min(settings.equationWeight, level > 0 ? coarseEquationWeight : easyEquationWeight);
    coarse.priorWavelength = level > 0
      ? std::max(settings.priorWavelength, settings.prior.perWave * coarse.wavelength)
      : settings.priorWavelength;
    // The last level but one has most of the flow, for a fraction of the unknowns.
    const int steps = stepsPerDescent(settings) * (level == 1 ? 4 : (level == 0 ? 2 : 1)) / 2;
    state = improve(
      state, coarse, expectedMiss, steps, progress.part(std::exp2(-level - 1), std::exp2(-level)));
  }
  state.settings = settings;
  return state;
}

TileFit::State TileFit::improve(const State& from, const FitSettings& settings, double expectedMiss,
  int steps, const Progress& progress) const
{
  const double largeMiss =
    linearLossFrom * std::max(expectedMiss, std::sqrt(meanSquaredMiss(from)));

  const Span span = spanOf(settings);
  std::vector<Observation> observations;
  std::vector<std::pair<std::size_t, std::size_t>> ofRows;
  std::vector<std::pair<Point, std::size_t>> ofProbes;
  const auto walls = parallelChunks(frames_.size(), 1,
    [&](std::size_t i, std::size_t)
    {
      std::vector<Observation> found;
      if (span.holds(frames_[i]->time))
      {
        addWalls(*frames_[i], settings.wavelength, found);
      }
      return found;
    });
  for (std::size_t number = 0, i = 0; number < frames_.size(); ++number)
  {
    const double time = frames_[number]->time;
    observations.insert(observations.end(), walls[number].begin(), walls[number].end());
    for (; i < rows_.size() && rows_[i].frame == frames_[number].get(); ++i)
    {
      if (!span.holds(time))
      {
        continue;
      }
      const Measurement& sample = *rows_[i].sample;
      const double miss = std::sqrt(squaredMiss(from, i));
      const double trust = physics_.robust && miss > largeMiss ? largeMiss / miss : 1;
      ofRows.emplace_back(i, observations.size());
      observations.push_back({ driftedPosition(sample.position, time), time,
        sample.velocity - mean_, (rows_[i].heldOut ? 0 : trust) * sample.weight });
      // Rows that follow each other are mostly neighbours.
      const Point between = 0.5 * (sample.position + rows_[i - (i > 0)].sample->position);
      if (i % rowsPerProbe == 0 && isFluid(between, time))
      {
        ofProbes.emplace_back(between, observations.size());
        observations.push_back({ driftedPosition(between, time), time, {}, {} });
      }
    }
  }

  State state{ settings, resampled(from.waves, spaceFor(settings), sweptBox_),
    std::vector<Point>(rows_.size()), {} };
  state.bodyForce = fitForce(from, settings);
  const double squaredK = squared(2 * pi / settings.wavelength);
  const double squaredRate = squaredK / physics_.dimension + squared(physics_.viscosity * squaredK);
  const Beliefs beliefs{ physics_.viscosity, settings.equationWeight / squaredRate,
    2 * pi / settings.priorWavelength, 2 * pi / box_.longestSide(), settings.curlFreeShare,
    settings.slowPressure, settings.prior.exponent };
  const auto cost = descendFrom(state.waves, observations, beliefs,
    state.bodyForce ? &*state.bodyForce : nullptr, steps, progress);
  state.relativeResidual = cost->relativeResidual();
  for (const auto& [row, observation] : ofRows)
  {
    state.misses[row] = cost->misfit().missOf(observation);
  }
  for (const auto& [position, observation] : ofProbes)
  {
    state.probes.push_back({ position, cost->misfit().missOf(observation) });
  }
  return state;
}

double TileFit::changeBetween(const State& a, const State& b, const Box& within)
{
  double sum = 0;
  double count = 0;
  for (std::size_t i = 0; i < a.probes.size(); ++i)
  {
    if (within.contains(a.probes[i].position))
    {
      sum += squaredDistance(a.probes[i].velocity, b.probes[i].velocity);
      ++count;
    }
  }
  return std::sqrt(sum / std::max(count, 1.0));
}

} // namespace vfr
