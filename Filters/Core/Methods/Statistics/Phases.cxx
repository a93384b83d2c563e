#include "Core/Methods/Statistics/Phases.h"

#include "Core/Runtime/Validation.h"

#include <algorithm>
#include <numeric>

namespace vfr
{
namespace
{

// In cycles: the rounding of a time in a file.
constexpr double samePhase = 1e-3;
// Frames were locked to some phases if they bunch there, with gaps so many times as wide as the
// bunches. More phases would leave each too few.
constexpr double leastGapOverBunch = 3;
constexpr std::size_t mostLockedPhases = 36;
// A bin of this share of a cycle keeps 99 % of the fundamental.
constexpr int usualPhaseBins = 12;
constexpr int mostPhaseBins = 1000;

std::vector<double> phasesOf(const std::vector<double>& times, const PhaseOptions& options)
{
  if (!(options.period >= 0 && std::isfinite(options.period)))
  {
    throw Error("Period is ", options.period,
      ". Give the length of a cycle in the units of the time steps, or 0 for none.");
  }
  if (!options.phases.empty() && options.phases.size() != times.size())
  {
    throw Error("Phases has ", options.phases.size(), " numbers, and the input has ", times.size(),
      " time steps. Give one for each, in cycles, or none.");
  }
  std::vector<double> phases;
  for (std::size_t step = 0; step < times.size(); ++step)
  {
    const double cycles = !options.phases.empty() ? options.phases[step]
      : options.period > 0                        ? times[step] / options.period
                                                  : 0;
    if (!std::isfinite(cycles))
    {
      throw Error("The phase of time step ", step, " is ", cycles, ". Check Phases and Period.");
    }
    phases.push_back(cycles - std::floor(cycles));
  }
  return phases;
}

// None if the frames were not locked.
std::vector<double> lockedPhases(std::vector<double> phases)
{
  const std::size_t count = phases.size();
  std::sort(phases.begin(), phases.end());
  const auto at = [&](std::size_t i) { return phases[i % count] + (i < count ? 0 : 1); };
  std::vector<std::size_t> cuts(count); // Each is before the phase of that number.
  std::iota(cuts.begin(), cuts.end(), 1);
  const auto gapAt = [&](std::size_t cut) { return at(cut) - at(cut - 1); };
  std::stable_sort(
    cuts.begin(), cuts.end(), [&](std::size_t a, std::size_t b) { return gapAt(a) > gapAt(b); });
  for (cuts.resize(std::min(mostLockedPhases, count / 2)); !cuts.empty(); cuts.pop_back())
  {
    std::vector<std::size_t> starts = cuts;
    std::sort(starts.begin(), starts.end());
    starts.push_back(starts.front() + count);
    double widest = samePhase;
    std::vector<double> middles;
    for (std::size_t i = 0; i + 1 < starts.size(); ++i)
    {
      const double width = at(starts[i + 1] - 1) - at(starts[i]);
      widest = std::max(widest, width);
      middles.push_back(at(starts[i]) + width / 2);
    }
    if (gapAt(cuts.back()) > leastGapOverBunch * widest)
    {
      return middles;
    }
  }
  return {};
}

std::vector<double> centresFor(const std::vector<double>& phases, Automatic<int> bins)
{
  const std::size_t frames = phases.size();
  if (std::vector<double> locked = lockedPhases(phases); !bins && !locked.empty())
  {
    return locked;
  }
  std::vector<double> centres(bins.value_or(std::clamp<int>(frames / 4, 1, usualPhaseBins)));
  for (std::size_t bin = 0; bin < centres.size(); ++bin)
  {
    centres[bin] = static_cast<double>(bin) / static_cast<double>(centres.size());
  }
  return centres;
}

// An average is of its frames' mean phase, wherever the centre of their bin is.
void moveToMeanPhase(FrameGroup& group)
{
  double shift = 0;
  for (const FrameGroup::Member& member : group.members)
  {
    shift += member.phaseOffset / static_cast<double>(group.members.size());
  }
  for (FrameGroup::Member& member : group.members)
  {
    member.phaseOffset =
      std::abs(member.phaseOffset - shift) < samePhase ? 0 : member.phaseOffset - shift;
  }
  // One that is just before the start of the cycle still comes first.
  const double phase = group.phase + shift;
  group.phase = phase - std::floor(phase + 0.25 / usualPhaseBins);
}

} // namespace

std::vector<FrameGroup> groupByPhase(const std::vector<double>& times, const PhaseOptions& options)
{
  requireWithin("PhaseBins", options.bins, 1, mostPhaseBins);
  const std::vector<double> phases = phasesOf(times, options);
  std::vector<FrameGroup> groups;
  for (const double centre : centresFor(phases, options.bins))
  {
    groups.push_back({ centre, 0, {} });
  }
  for (std::size_t step = 0; step < phases.size(); ++step)
  {
    FrameGroup& nearest = groups[groupNearest(groups, phases[step])];
    nearest.members.push_back({ step, std::remainder(phases[step] - nearest.phase, 1.0) });
  }
  const std::size_t leastFrames = options.isPhased() ? 2 : 1;
  groups.erase(std::remove_if(groups.begin(), groups.end(),
                 [&](const FrameGroup& group) { return group.members.size() < leastFrames; }),
    groups.end());
  if (groups.empty())
  {
    throw Error("No phase has two of the ", times.size(),
      " time steps. Give more of them, or lower PhaseBins.");
  }
  for (FrameGroup& group : groups)
  {
    moveToMeanPhase(group);
    group.time = group.phase * options.cycleLength();
  }
  std::sort(groups.begin(), groups.end(),
    [](const FrameGroup& a, const FrameGroup& b) { return a.phase < b.phase; });
  return groups;
}

std::size_t groupNearest(const std::vector<FrameGroup>& groups, double phase)
{
  // The allowance sends frames on the edge between two bins the same way, however they round.
  const auto distanceTo = [&](const FrameGroup& group)
  { return std::abs(std::remainder(phase + samePhase / 4 - group.phase, 1.0)); };
  return std::min_element(groups.begin(), groups.end(),
           [&](const FrameGroup& a, const FrameGroup& b)
           { return distanceTo(a) < distanceTo(b); }) -
    groups.begin();
}

} // namespace vfr
