#include "Core/Analysis/Vortices/VortexTracker.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Parallel.h"

#include <tuple>

namespace vfr
{
namespace
{

/// A vortex that noise or a shadow hides for so many steps keeps its id.
constexpr int mostStepsMissed = 2;

/// The error allowed in the way that a vortex drifts, as a share of its length.
constexpr double driftError = 0.25;

/// The sections of a core line that are compared with another line.
constexpr std::size_t sectionsCompared = 7;

/// How far `to` is from where `from` drifts in that time. Below 1 their cores touch.
double missBetween(const Section& from, const Section& to, double time)
{
  const Point way = time / 2 * (from.drift + to.drift);
  const bool turnAlike = from.circulation * to.circulation * dot(from.axis, to.axis) > 0;
  return turnAlike
    ? norm(to.centre - from.centre - way) / (from.radius + to.radius + driftError * norm(way))
    : infinity;
}

/// The median, along the shorter line, of the least miss to the longer.
double missBetween(const Vortex& from, const Vortex& to, double time)
{
  if (from.sections.size() > to.sections.size())
  {
    return missBetween(to, from, -time);
  }
  const std::size_t count = std::min(sectionsCompared, from.sections.size());
  std::vector<double> misses(count, infinity);
  for (std::size_t i = 0; i < count; ++i)
  {
    const Section& start = from.sections[(2 * i + 1) * from.sections.size() / (2 * count)];
    for (const Section& end : to.sections)
    {
      misses[i] = std::min(misses[i], missBetween(start, end, time));
    }
  }
  return median(std::move(misses));
}

} // namespace

std::vector<int> VortexTracker::link(
  const std::vector<Vortex>& vortices, double time, double driftShare) const
{
  // Tracks that were seen last come first, and then the nearest in place and in circulation.
  using Link = std::tuple<int, double, std::size_t, std::size_t>;
  const auto linksOf = [&](std::size_t t, std::size_t)
  {
    const Track& track = tracks_[t];
    std::vector<Link> links;
    for (std::size_t v = 0; v < vortices.size(); ++v)
    {
      const double miss = missBetween(track.last, vortices[v], driftShare * (time - track.time));
      if (miss < 1)
      {
        const double growth = std::abs(std::log(vortices[v].size() / track.last.size()));
        links.emplace_back(track.stepsMissed, miss + growth, t, v);
      }
    }
    return links;
  };
  std::vector<Link> links;
  for (const std::vector<Link>& some : parallelChunks(tracks_.size(), 1, linksOf))
  {
    links.insert(links.end(), some.begin(), some.end());
  }
  std::sort(links.begin(), links.end());
  std::vector<int> trackOf(vortices.size(), -1);
  std::vector<bool> isTaken(tracks_.size());
  for (const auto& [missed, cost, track, vortex] : links)
  {
    if (!isTaken[track] && trackOf[vortex] < 0)
    {
      isTaken[track] = true;
      trackOf[vortex] = static_cast<int>(track);
    }
  }
  return trackOf;
}

void VortexTracker::identify(std::vector<Vortex>& vortices, double time)
{
  // The times may be mere frame numbers. Then the drift misleads, and links far fewer than none.
  const auto linked = [](const std::vector<int>& trackOf)
  { return std::count_if(trackOf.begin(), trackOf.end(), [](int track) { return track >= 0; }); };
  const std::vector<int> drifting = link(vortices, time, 1);
  const std::vector<int> still = link(vortices, time, 0);
  const std::vector<int>& trackOf = 2 * linked(drifting) < linked(still) ? still : drifting;

  for (Track& track : tracks_)
  {
    ++track.stepsMissed;
  }
  for (std::size_t i = 0; i < vortices.size(); ++i)
  {
    vortices[i].id = trackOf[i] < 0 ? nextId_++ : tracks_[trackOf[i]].last.id;
    (trackOf[i] < 0 ? tracks_.emplace_back() : tracks_[trackOf[i]]) = Track{ vortices[i], time };
  }
  tracks_.erase(std::remove_if(tracks_.begin(), tracks_.end(),
                  [](const Track& track) { return track.stepsMissed > mostStepsMissed; }),
    tracks_.end());
}

} // namespace vfr
