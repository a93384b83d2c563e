#include "Core/Fit/Likeness.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Samples/LocalPolynomial.h"
#include "Core/Samples/Sorting.h"
#include "Core/Samples/Spacing.h"

namespace vfr
{
namespace
{

// Frames are alike while their sizes agree within these factors. Frames of one flow that differ
// only in their noise stay inside both, and a vortex that enters a patch takes it well outside.
constexpr double alikeFrames = 1.3;
constexpr double alikePatches = 1.4;
// So that a point is seldom more than half a radius from the centre of one.
constexpr std::size_t patchesPerSample = 3;

struct Scatter
{
  Ball patch;
  double inNoises; ///< The RMS residual about a polynomial.
};

// Collective. Around the centres of all the ranks.
std::vector<Scatter> measureScatter(
  const Problem& problem, const std::vector<Point>& ownCentres, std::size_t patchSize, int degree)
{
  const Samples& samples = *problem.samples;
  std::vector<Scatter> scatters(ownCentres.size());
  samples.forEach(ownCentres.size(),
    [&](std::size_t i)
    {
      thread_local Neighbours found;
      const Ball patch{ ownCentres[i],
        std::max(samples.findNearest(ownCentres[i], patchSize, found), 1e-30) };
      scatters[i] = { patch,
        std::sqrt(varianceAboutPolynomial(samples.format(), found, patch, degree)) /
          (problem.magnitudes.noise + 1e-100) };
    });
  return samples.team().gather(scatters);
}

std::vector<Point> ownCentres(const Samples& samples, std::size_t count)
{
  std::vector<Point> centres;
  for (const Sample& sample : samples.ownSelection(count))
  {
    centres.push_back(sample.position);
  }
  return centres;
}

bool withinFactor(double factor, double a, double b)
{
  return a < factor * b && b < factor * a;
}

// A frame as a whole. Its sizes are in units of the scatter among a few neighbours.
struct Profile
{
  double step;      ///< Of its grid.
  double inPatches; ///< The median scatter about cubics, in patches that span a few windows.
  double overall;   ///< The spread of all its values.
};

Profile profileOf(const Problem& plain)
{
  constexpr std::size_t patches = 100;
  constexpr std::size_t patchSize = 256;
  std::vector<double> sizes;
  for (const Scatter& scatter :
    measureScatter(plain, ownCentres(*plain.samples, patches), patchSize, 3))
  {
    sizes.push_back(scatter.inNoises);
  }
  return { findGrid(*plain.samples).sides[0], median(sizes),
    plain.magnitudes.typical / (plain.magnitudes.noise + 1e-100) };
}

} // namespace

Precedent precedentIfAlike(const Problem& plain, const Precedent& offered)
{
  // A row that is missing at the edge changes the unit of length by about half as much.
  constexpr double sameStep = 1.02;
  const Precedent aboutProfile = offered.about("profile");
  if (offered.isForFirstFrame())
  {
    aboutProfile.note(profileOf(plain));
    return offered;
  }
  const Profile* first = aboutProfile.find<Profile>();
  if (!first)
  {
    return {};
  }
  const Profile own = profileOf(plain);
  return withinFactor(sameStep, own.step, first->step) &&
      withinFactor(alikeFrames, own.inPatches, first->inPatches) &&
      withinFactor(alikeFrames, own.overall, first->overall)
    ? offered
    : Precedent();
}

Likeness::Likeness(const Problem& problem, std::size_t patchSize, const Precedent& precedent)
{
  // A cubic would follow the flank of a vortex that has moved into a patch, and so hide it.
  constexpr int degree = 1;
  const Samples& samples = *problem.samples;
  const Precedent aboutPatches = precedent.about("scatter");
  if (precedent.isForFirstFrame())
  {
    aboutPatches.note(measureScatter(problem,
      ownCentres(samples, patchesPerSample * samples.size() / patchSize + 1), patchSize, degree));
  }
  const auto* first = aboutPatches.find<std::vector<Scatter>>();
  if (!first)
  {
    return;
  }
  // In Morton order, so each rank gets about those among its own samples.
  std::vector<Point> centres;
  for (std::size_t i = first->size() * samples.ownBegin() / samples.size();
       i < first->size() * samples.ownEnd() / samples.size(); ++i)
  {
    centres.push_back((*first)[i].patch.centre);
  }
  const std::vector<Scatter> own = measureScatter(problem, centres, patchSize, degree);
  SampleTable verdicts;
  Box bounds = samples.bounds();
  for (std::size_t i = 0; i < own.size(); ++i)
  {
    const auto& [patch, inNoises] = (*first)[i];
    const bool alike = withinFactor(alikePatches, own[i].inNoises, inNoises);
    verdicts.rows.push_back({ patch.centre, { patch.radius, alike ? 1.0 : 0.0, 0 }, {}, 1 });
    bounds.add(patch.centre);
  }
  const int dimension = samples.dimension();
  verdicts_ = sortSamples({ dimension, dimension, SampleKind::Vectors }, std::move(verdicts),
    MortonCurve(bounds, dimension), Team::alone())
                .samples;
}

bool Likeness::holdsAt(const Point& point) const
{
  thread_local Neighbours nearest;
  if (!verdicts_)
  {
    return false;
  }
  verdicts_->findNearest(point, 2 * patchesPerSample, nearest);
  bool isCovered = false;
  for (const auto& [verdict, squaredDistance] : nearest)
  {
    const auto& [radius, alike, unused] = verdict->value;
    if (squaredDistance < squared(radius))
    {
      if (alike == 0)
      {
        return false;
      }
      isCovered = true;
    }
  }
  return isCovered;
}

std::vector<Sample> Likeness::whereUnlike(std::vector<Sample> samples) const
{
  samples.erase(std::remove_if(samples.begin(), samples.end(),
                  [&](const Sample& sample) { return holdsAt(sample.position); }),
    samples.end());
  return samples;
}

} // namespace vfr
