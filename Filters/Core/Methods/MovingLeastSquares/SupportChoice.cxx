#include "Core/Methods/MovingLeastSquares/SupportChoice.h"

#include "Core/Field/Polynomial.h"
#include "Core/Fit/Cover.h"
#include "Core/Fit/Likeness.h"
#include "Core/Flow/SharedEvaluation.h"
#include "Core/Methods/MovingLeastSquares/LocalSupport.h"
#include "Core/Methods/MovingLeastSquares/PointFit.h"
#include "Core/Runtime/Error.h"
#include "Core/Samples/LocalPolynomial.h"

#include <tuple>

namespace vfr
{
namespace
{

// The supports that are tried grow by this factor in samples. The error changes little within it.
constexpr double supportGrowth = 1.4;
// Time grows with the support, so a large input gets a lower limit.
constexpr int widestSupport = 500;
constexpr int widestSupportIfLarge = 100;

bool isLarge(const Problem& problem)
{
  return problem.nominalCount() > 2 * manySamples;
}

std::vector<SupportChoice> supportsToTry(
  const Problem& problem, const MovingLeastSquaresOptions& options)
{
  const std::size_t count = problem.samples->size();
  const double most =
    std::min<double>(count, isLarge(problem) ? widestSupportIfLarge : widestSupport);
  std::vector<SupportChoice> choices;
  for (int degree = options.degree.value_or(1); degree <= options.degree.value_or(3); ++degree)
  {
    // Samples near the rim have next to no weight, so it takes about two for each unknown.
    const double least = 2 * polynomialUnknowns(problem.format(), degree) + 4;
    if (options.neighbours || least >= most)
    {
      choices.push_back({ degree, options.neighbours ? *options.neighbours : count });
    }
    for (double neighbours = least; !options.neighbours && neighbours < most;
         neighbours *= supportGrowth)
    {
      choices.push_back({ degree, static_cast<std::size_t>(neighbours) });
    }
  }
  return choices;
}

// The squared miss of each choice at `probe`, over the values' variance. Unless its value is a
// pilot's, it is left out of the fit: that is cross-validation.
void tryAt(const Problem& problem, const MovingLeastSquaresOptions& options, const Sample& probe,
  const std::vector<SupportChoice>& choices, double* misses)
{
  thread_local Neighbours others;

  std::size_t most = 0;
  for (const SupportChoice& choice : choices)
  {
    most = std::max(most, choice.neighbours);
  }
  problem.samples->findNearest(probe.position, most + 1, others);
  std::sort(others.begin(), others.end(),
    [](const Neighbour& a, const Neighbour& b)
    { return std::tie(a.squaredDistance, a.sample) < std::tie(b.squaredDistance, b.sample); });
  others.erase(others.begin(), others.begin() + (problem.noise.isShared() ? 0 : 1));

  Supports supports = Supports::at(probe.position);
  const auto radiusFor = [&](std::size_t count) {
    return std::sqrt(others[std::min(count, others.size()) - 1].squaredDistance) * 1.0001 + 1e-30;
  };
  thread_local Candidates all;
  thread_local LaneSamples held;
  all.assign(problem.format(), others);
  const auto setRadii = [&](std::size_t count, const auto& radiusIn)
  {
    for (std::size_t lane = 0; lane < lanes; ++lane)
    {
      supports.radius[lane] = radiusIn(std::min(lane, count - 1));
      all.pick({ probe.position, lane < count ? supports.radius[lane] : 0 }, held[lane]);
    }
  };

  // The real background is fitted to this sample too, and would leak its value into the test. A
  // weighted mean of the nearest others takes its place.
  const SampleFormat& format = problem.format();
  setRadii(1, [&](std::size_t) { return radiusFor(format.directional() ? 16 : 8); });
  const Point mean = fitAtPoints({ format, 0, true, 1e-6 }, held, supports, {}, false).valueIn(0);
  const ValueAndSlope background{ { mean[0], mean[1], mean[2] } };

  // Each lane fits the same point with another radius, so one call tries several of one degree.
  for (std::size_t first = 0, count = 0; first < choices.size(); first += count)
  {
    const int degree = choices[first].degree;
    for (count = 0; count < lanes && first + count < choices.size() &&
         choices[first + count].degree == degree;)
    {
      ++count;
    }
    setRadii(count,
      [&](std::size_t lane)
      {
        return options.radius ? *options.radius / problem.model.coordinates.length
                              : radiusFor(choices[first + lane].neighbours);
      });
    const ValueAndSlope fit = fitAtPoints(
      { format, degree, true, options.backgroundWeight }, held, supports, background, false);
    for (std::size_t lane = 0; lane < count; ++lane)
    {
      Point value = fit.valueIn(lane);
      if (format.directional())
      {
        value = { dot(value, probe.extra), 0, 0 };
      }
      misses[first + lane] = probe.weight * squaredDistance(value, probe.value) /
        squared(problem.magnitudes.typical + 1e-100);
    }
  }
}

// Collective.
void takeValuesFrom(const Problem& problem, const FieldPointer& field, std::vector<Sample>& probes)
{
  const Team& team = problem.team();
  const std::vector<std::size_t> counts = team.gatherCounts(probes.size());
  const std::size_t first =
    std::accumulate(counts.begin(), counts.begin() + team.rank(), std::size_t{ 0 });
  std::vector<Point> points;
  for (const Sample& probe : team.gather(probes))
  {
    points.push_back(probe.position);
  }
  FlowModel model = problem.model;
  model.field = field;
  const std::vector<LocalFlow> flows = evaluateTogether(model, points, false);
  for (std::size_t i = 0; i < probes.size(); ++i)
  {
    probes[i].value = flows[first + i].velocity;
  }
}

// Collective. The probes of all the ranks. Their columns are their misses. The precedent's probes
// are kept where this frame is like the first.
SampleTable tryChoices(const Problem& problem, const MovingLeastSquaresOptions& options,
  const FieldPointer& pilot, const std::vector<SupportChoice>& choices, const Progress& progress)
{
  constexpr std::size_t usualSupport = 128;
  const Precedent precedent = problem.precedent.about(text("supports ", choices.size()));
  const Likeness likeness(problem, usualSupport, precedent);
  std::vector<Sample> own =
    likeness.whereUnlike(problem.samples->ownSelection(isLarge(problem) ? 1000 : 3000));
  if (problem.noise.isShared())
  {
    takeValuesFrom(problem, pilot, own);
  }
  Buffer<double> misses(own.size() * choices.size());
  problem.samples->forEach(
    own.size(),
    [&](std::size_t i) { tryAt(problem, options, own[i], choices, &misses[i * choices.size()]); },
    progress);
  SampleTable probes{ problem.team().gather(Buffer<Sample>(own.begin(), own.end())),
    static_cast<int>(choices.size()), problem.team().gather(misses) };
  const SampleTable* first = precedent.find<SampleTable>();
  for (std::size_t row = 0; first && row < first->size(); ++row)
  {
    if (likeness.holdsAt(first->rows[row].position))
    {
      probes.add(first->rows[row], first->columnsOf(row));
    }
  }
  precedent.note(probes);
  return probes;
}

// The radius for the points of one ball of the cover. It fetches the samples that they will need.
double supportRadius(
  const Samples& samples, const Ball& ball, const Point& viewpoint, std::size_t neighbours)
{
  thread_local Neighbours found;
  double radius = samples.findNearest(viewpoint, neighbours, found);
  // In a wide gap, where even the nearest sample is far out in the support, a little more radius
  // takes in thousands of samples. There it is held to a multiple of the radius at that sample.
  constexpr double farOut = 0.3;
  constexpr double mostGrowth = 2.5;
  const Neighbour nearest = *std::min_element(found.begin(), found.end(), nearer);
  if (nearest.squaredDistance > squared(farOut * radius))
  {
    radius = std::min(
      radius, mostGrowth * samples.findNearest(nearest.sample->position, neighbours, found));
  }
  // If all samples are to count, the farthest must not lie on the rim, where the weight is 0.
  radius = std::max(neighbours >= samples.size() ? 2 * radius : radius, 1e-12);
  if (samples.team().size() > 1)
  {
    samples.findInBall({ ball.centre, ball.radius + radius }, found);
  }
  return radius;
}

} // namespace

SupportChoice chooseSupport(const Problem& problem, const MovingLeastSquaresOptions& options,
  const FieldPointer& pilot, const Progress& progress)
{
  MovingLeastSquaresOptions trial = options;
  if (options.radius)
  {
    trial.neighbours = widestSupport;
  }
  const std::vector<SupportChoice> choices = supportsToTry(problem, trial);
  if (choices.size() == 1 || problem.samples->size() < 3)
  {
    return choices[0];
  }
  SampleTable probes = tryChoices(problem, options, pilot, choices, progress);
  if (problem.noise.isShared() && !options.radius)
  {
    return chooseLocally(*problem.samples, std::move(probes), choices);
  }

  // Errors at the level of round-off count alike, so that the first and cheapest exact choice wins.
  std::vector<double> sums(choices.size());
  for (std::size_t i = 0; i < probes.columns.size(); ++i)
  {
    sums[i % choices.size()] += std::max(probes.columns[i], squared(1e-9));
  }
  return choices[std::min_element(sums.begin(), sums.end()) - sums.begin()];
}

FieldPointer adaptiveLogRadius(
  const Problem& problem, const SupportChoice& choice, const Progress& progress)
{
  const std::size_t neighbours = choice.neighbours;
  // The radius varies slowly, so a large input saves time by measuring it once for this many
  // supports. Even beside holes and steps in the density, measuring more often is no more accurate.
  constexpr std::size_t supportsPerRadiusIfLarge = 24;
  Problem round = problem; // As the supports are.
  round.stretched = false;
  const Cover cover(
    round, (isLarge(problem) ? supportsPerRadiusIfLarge : 1) * neighbours, progress.part(0, 0.5));
  const int dimension = problem.format().dimension;
  const std::vector<double> radii = cover.fitEach(
    [&](const Cell& cell)
    {
      return supportRadius(*problem.samples, cell.ball(), cell.viewpoint(),
        choice.neighboursAt ? std::lround(choice.neighboursAt(cell.centre())) : neighbours);
    },
    progress.part(0.5, 1));
  return cover.blend(
    radii, [&](double radius) { return fixedLogRadius(dimension, radius); }, 1, BlendKernel::Poly6);
}

FieldPointer fixedLogRadius(int dimension, double radius)
{
  auto field = std::make_shared<Polynomial>(dimension, 1, 0, Ball{ {}, 1 });
  field->coefficients(0)[0] = std::log(radius);
  return field;
}

} // namespace vfr
