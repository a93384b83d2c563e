#include "Core/Methods/NavierStokes/Windows.h"

#include "Core/Methods/NavierStokes/SettingsSearch.h"

namespace vfr
{
namespace
{

// In windows. The outer eighth at each end has frames on one side only, and is not used.
constexpr double windowStride = 5.0 / 8;
constexpr double windowFade = 1.0 / 8;
// A tile has room for so many samples of each frame. Smaller ones would spend most of their waves
// on overlaps and padding, and larger ones make each wave dearer.
constexpr double samplesPerTile = 10000;
// The settings take dozens of descents to choose, so that is done in a smaller one.
constexpr double samplesPerTuningTile = 5000;
// A steady fit has so many times more.
constexpr double steadyRoom = 6;
// Of the waves along an axis of such a tile, about so many are not taken by its padding.
constexpr double unpaddedShare = 0.8;
// On average, in all frames together. With fewer, the tiles would be mostly empty, and without end.
constexpr double leastSamplesPerTile = 100;
// A fit has converged once a descent changes it by less than this share of its expected miss.
constexpr double settledChange = 0.1;
// With more unknowns a descent takes seconds, and the share grows as their root, up to the second
// number. A change of that size adds under a twentieth to the miss.
constexpr double cheapUnknowns = 1e6;
constexpr double largestSettledChange = 0.3;
constexpr int longestDescent = 4;
// A slow pressure may cost the samples this share of that miss. If it costs more, the flow does
// pulse. Pulses that only follow the noise can gain over half as much.
constexpr double largestPulse = 0.2;

// Tiles over the samples of some frames, with `room` for so many of each.
Tiling tilingFor(
  const std::vector<FramePointer>& frames, int dimension, Automatic<double> wavelength, double room)
{
  Box bounds;
  double samples = 0;
  for (const FramePointer& frame : frames)
  {
    bounds.add(frame->bounds);
    samples += static_cast<double>(frame->measurements.size());
  }
  const double side = std::pow(frames.size() > 1 ? room : steadyRoom * room, 1.0 / dimension);
  const double reachOfModes =
    unpaddedShare * SettingsSearch::mostModes(dimension) * wavelength.value_or(infinity) / 2;
  return { bounds, dimension, std::min(side, reachOfModes),
    std::max(samples / leastSamplesPerTile, 1.0) };
}

// Clears `converged` if it has not in its `core`. The rim, with samples on one side only, is slow
// to settle, and fades out.
TileFit::State solveTile(const TileFit& fit, const Box& core, const WindowProblem& problem,
  bool& converged, const Progress& progress)
{
  const double miss = problem.expectedMiss;
  const double tolerance =
    std::clamp(settledChange * std::sqrt(fit.unknownsFor(problem.settings) / cheapUnknowns),
      settledChange, largestSettledChange);
  TileFit::State state = fit.start(problem.settings, miss, progress.part(0, 0.4));
  const int usualSteps = TileFit::stepsPerDescent(problem.settings);
  double change = infinity;
  // Each is longer than the last, as a fit that is slow to settle also creeps in a short one.
  for (int descents = 1, left = problem.maximumIterations; left > 0 && !(change < tolerance * miss);
       ++descents)
  {
    const int steps = std::min(left, usualSteps * std::min(descents, longestDescent));
    left -= steps;
    FitSettings settings = state.settings;
    const bool triesSlow = descents == 2 && settings.window > 0;
    settings.slowPressure = settings.slowPressure || triesSlow;
    TileFit::State next = fit.improve(
      state, settings, miss, steps, progress.part(1 - 0.6 / descents, 1 - 0.6 / (descents + 1)));
    if (triesSlow &&
      fit.meanSquaredMiss(next) - fit.meanSquaredMiss(state) > squared(largestPulse * miss))
    {
      continue;
    }
    // One that the limit has cut to a stub changes little, however far the fit has to go.
    if (descents > 1 && steps > usualSteps / 2)
    {
      change = TileFit::changeBetween(state, next, core);
    }
    state = std::move(next);
  }
  converged = converged && change < tolerance * std::max(miss, negligibleMiss);
  return state;
}

} // namespace

std::vector<WindowShare> windowsAt(double time, double window, const SeriesPhysics& physics)
{
  const double length = window * physics.frameInterval;
  const double stride = windowStride * length;
  // The outermost are the first to reach the ends of the series.
  const auto countTo = [&](double end)
  { return std::max(std::ceil((end - length / 2) / stride - 1e-6), 0.0); };
  const double first = -countTo(-physics.firstTime);
  const double last = countTo(physics.lastTime);
  if (physics.lastTime - physics.firstTime <= length * (1 + 1e-6))
  {
    return { { 0, 1 } };
  }
  const double before = std::clamp(std::floor(time / stride), first, last);
  const double later =
    before < last ? crossFade((time - (before + 0.5) * stride) / (windowFade * length / 2)) : 0;
  std::vector<WindowShare> windows;
  for (const WindowShare& one :
    { WindowShare{ before * stride, 1 - later }, { (before + 1) * stride, later } })
  {
    if (one.share > 0)
    {
      windows.push_back(one);
    }
  }
  return windows;
}

std::pair<Box, Box> tuningTile(const std::vector<FramePointer>& frames, const SeriesFrame& frame,
  int dimension, Automatic<double> wavelength)
{
  const Tiling tiling = tilingFor(frames, dimension, wavelength, samplesPerTuningTile);
  std::pair<double, std::size_t> best{ -1, 0 };
  for (std::size_t tile = 0; tile < tiling.size(); ++tile)
  {
    const Box box = tiling.boxOf(tile);
    Point sum{};
    double squares = 0;
    double count = 0;
    for (const Measurement& sample : frame.measurements)
    {
      if (box.contains(sample.position))
      {
        sum += sample.velocity;
        squares += dot(sample.velocity, sample.velocity);
        ++count;
      }
    }
    best = count > 0 ? std::max(best, { squares - dot(sum, sum) / count, tile }) : best;
  }
  return { tiling.boxOf(best.second), tiling.coreOf(best.second) };
}

WindowFlow fitWindow(const WindowProblem& problem, const Team& team, const Progress& progress)
{
  const FitSettings& settings = problem.settings;
  WindowFlow window{ tilingFor(problem.frames, problem.physics.dimension, settings.wavelength,
                       samplesPerTile),
    {}, {} };
  for (const FramePointer& frame : problem.frames)
  {
    window.frameTimes.push_back(frame->time);
  }
  const std::size_t count = window.tiling.size();
  const auto ranks = static_cast<std::size_t>(team.size());
  std::vector<std::size_t> used;
  for (std::size_t tile = 0; tile < count; ++tile)
  {
    progress.checkAbort();
    const TileFit fit(problem.physics, problem.frames, window.tiling.boxOf(tile), problem.centre,
      settings.window, settings.followsStream);
    std::optional<TileFlow>& flow = window.tiles.emplace_back();
    if (fit.rows().empty())
    {
      continue;
    }
    used.push_back(tile);
    fit.requireMemoryFor(settings);
    if ((used.size() - 1) % ranks != static_cast<std::size_t>(team.rank()))
    {
      flow = fit.flowOf(fit.atRest(settings));
      continue;
    }
    const Progress share = progress.part(static_cast<double>(tile) / static_cast<double>(count),
      static_cast<double>(tile + 1) / static_cast<double>(count));
    flow = fit.flowOf(solveTile(fit, window.tiling.coreOf(tile), problem, window.converged, share));
  }
  // A tile from each rank at a time, so that the copy in transit stays small.
  for (std::size_t first = 0; first < used.size() && ranks > 1; first += ranks)
  {
    const auto amplitudesOf = [&](std::size_t rank) -> FloatPacks&
    { return window.tiles[used[first + rank]]->waves.amplitudes; };
    const std::size_t givers = std::min(ranks, used.size() - first);
    const auto own = static_cast<std::size_t>(team.rank());
    FloatPacks mine = own < givers ? std::move(amplitudesOf(own)) : FloatPacks();
    const std::vector<std::size_t> sizes = team.gatherCounts(mine.size());
    const FloatPacks all = team.gather(std::move(mine));
    const auto* next = all.data();
    for (std::size_t rank = 0; rank < givers; next += sizes[rank++])
    {
      amplitudesOf(rank).assign(next, next + sizes[rank]);
    }
  }
  window.converged = !team.any(!window.converged);
  return window;
}

} // namespace vfr
