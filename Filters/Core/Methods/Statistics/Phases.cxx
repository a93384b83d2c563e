#include "Core/Methods/Statistics/Phases.h"

#include "Core/Runtime/Validation.h"

#include <algorithm>

namespace vfr
{
namespace
{

// In cycles: the rounding of a time in a file.
constexpr double samePhase = 1e-3;
// Frames that return to at most so many phases were locked to them. More would leave each too few.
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
    const double phase = cycles - std::floor(cycles);
    phases.push_back(phase > 1 - samePhase ? 0 : phase);
  }
  return phases;
}

std::vector<double> centresFor(std::vector<double> phases, Automatic<int> bins)
{
  const std::size_t frames = phases.size();
  std::sort(phases.begin(), phases.end());
  phases.erase(std::unique(phases.begin(), phases.end(),
                 [](double a, double b) { return std::abs(b - a) < samePhase; }),
    phases.end());
  if (!bins && phases.size() <= std::min(mostLockedPhases, frames / 2))
  {
    return phases;
  }
  std::vector<double> centres(bins.value_or(std::clamp<int>(frames / 4, 1, usualPhaseBins)));
  for (std::size_t bin = 0; bin < centres.size(); ++bin)
  {
    centres[bin] = static_cast<double>(bin) / static_cast<double>(centres.size());
  }
  return centres;
}

} // namespace

std::vector<FrameGroup> groupByPhase(const std::vector<double>& times, const PhaseOptions& options)
{
  requireWithin("PhaseBins", options.bins, 1, mostPhaseBins);
  const std::vector<double> phases = phasesOf(times, options);
  std::vector<FrameGroup> groups;
  for (const double centre : centresFor(phases, options.bins))
  {
    groups.push_back({ centre, centre * (options.period > 0 ? options.period : 1), {} });
  }
  for (std::size_t step = 0; step < phases.size(); ++step)
  {
    const auto offsetFrom = [&](const FrameGroup& group)
    { return std::remainder(phases[step] - group.phase, 1.0); };
    // The allowance sends frames on the edge between two bins the same way, however they round.
    const auto distanceTo = [&](const FrameGroup& group)
    { return std::abs(offsetFrom(group) + samePhase / 4); };
    FrameGroup& nearest = *std::min_element(groups.begin(), groups.end(),
      [&](const FrameGroup& a, const FrameGroup& b) { return distanceTo(a) < distanceTo(b); });
    const double offset = offsetFrom(nearest);
    nearest.members.push_back({ step, std::abs(offset) < samePhase ? 0 : offset });
  }
  groups.erase(std::remove_if(groups.begin(), groups.end(),
                 [](const FrameGroup& group) { return group.members.empty(); }),
    groups.end());
  return groups;
}

} // namespace vfr
