#include "Core/Fit/Limiter.h"

#include "Core/Field/LimitedField.h"
#include "Core/Fit/Cover.h"
#include "Core/Samples/LocalPolynomial.h"
#include "Core/Samples/Positions.h"

namespace vfr
{
namespace
{

// A limit's radius in half-ranges of the samples. With its slack, an overshoot stays below 25 %.
constexpr double allowedRange = 1.05;
// The flow is unresolved where a few neighbours scatter about their cubic by this share of that
// half-range. A jump gives twice as much. They must also scatter clearly more than noise does.
constexpr double leastJumpShare = 0.15;
constexpr double leastJumpInNoises = 3;
// Cells hold at least this many samples, and more if there would be too many to be quick.
constexpr std::size_t leastCellSize = 64;
constexpr std::size_t mostCellSizes = 200;

// At a jump the values crowd at both ends of their range. At the top of a narrow peak they thin
// out, and the flow may go on by about as much as the last few differ.
double roomBeyond(const Neighbours& found, const Point& end, const Point& outwards)
{
  constexpr std::size_t lastFew = 4;
  std::vector<double> shortfalls;
  for (const Neighbour& neighbour : found)
  {
    shortfalls.push_back(dot(end - neighbour.sample->value, outwards));
  }
  const auto last = shortfalls.begin() + std::min(lastFew, shortfalls.size()) - 1;
  std::nth_element(shortfalls.begin(), last, shortfalls.end());
  return std::max(*last, 0.0);
}

// A ball that holds the values, and that room if asked: between two that are about the farthest
// apart.
Ball rangeOf(const Neighbours& found, bool withRoom)
{
  const auto farthestFrom = [&](const Point& value)
  {
    return std::max_element(found.begin(), found.end(),
      [&](const Neighbour& a, const Neighbour& b)
      { return squaredDistance(a.sample->value, value) < squaredDistance(b.sample->value, value); })
      ->sample->value;
  };
  Point mean{};
  for (const Neighbour& neighbour : found)
  {
    mean += 1 / static_cast<double>(found.size()) * neighbour.sample->value;
  }
  const Point end = farthestFrom(mean);
  const Point start = farthestFrom(end);
  if (start == end)
  {
    return { end, 0 };
  }
  const Point direction = withRoom ? unitVector(end - start) : Point{};
  const Point high = end + roomBeyond(found, end, direction) * direction;
  const Point low = start - roomBeyond(found, start, -1.0 * direction) * direction;
  const Point centre = 0.5 * (low + high);
  return { centre, std::max(norm(high - centre), norm(farthestFrom(centre) - centre)) };
}

// The mean squared length of the residuals.
double scatterAboutCubic(const SampleFormat& format, const Neighbours& some)
{
  return format.components * varianceAboutPolynomial(format, some, ballAround(some), 3);
}

// Whether any few neighbours among these scatter about their cubic by more than `most`.
bool holdsJump(const SampleFormat& format, const Neighbours& found, double most)
{
  const std::size_t few = std::min<std::size_t>(polynomialUnknowns(format, 3) + 8, found.size());
  // If some do, all scatter too, but less.
  if (scatterAboutCubic(format, found) * static_cast<double>(found.size()) <=
    squared(most) * static_cast<double>(few))
  {
    return false;
  }
  for (std::size_t i = 0; i < found.size(); i += few / 3 + 1)
  {
    Neighbours near = found;
    for (Neighbour& other : near)
    {
      other.squaredDistance = squaredDistance(other.sample->position, found[i].sample->position);
    }
    std::partial_sort(near.begin(), near.begin() + few, near.end(), nearerOrEarlier);
    near.resize(few);
    if (scatterAboutCubic(format, near) > squared(most))
    {
      return true;
    }
  }
  return false;
}

// The flow must be smooth over the distances that a fit has to bridge: from one sample to the next,
// and in a hole from one side to the other.
bool isUnresolved(
  const SampleFormat& format, const Neighbours& stencil, const Cell& cell, double most)
{
  Neighbours found;
  const std::size_t count = std::min(stencil.size(), 2 * leastCellSize);
  for (std::size_t i = 0; i < count; ++i)
  {
    found.push_back(stencil[(2 * i + 1) * stencil.size() / (2 * count)]);
  }
  constexpr double holePerRadius = 0.3;
  const bool inHole = std::min_element(stencil.begin(), stencil.end(), nearer)->squaredDistance >
    squared(holePerRadius * cell.ball().radius);
  return (inHole && scatterAboutCubic(format, found) > squared(most)) ||
    holdsJump(format, found, most);
}

std::vector<LocalLimit> findLocalLimits(const Problem& problem)
{
  const std::size_t size = std::max(leastCellSize, problem.samples->size() / mostCellSizes);
  Problem round = problem; // As the limits are.
  round.stretched = false;
  round.lines = {};
  struct Finding
  {
    LocalLimit limit;
    Ball unresolved; // The cell's ball if it is, or else one of radius 0.
  };
  // A mesh resolves its flow's extremes, and a layer's slope must not carry on into the body.
  const bool everywhere = problem.lines.showsLayers();
  const Cover cover(round, size, 1 / localLimitCore, {});
  const std::vector<Finding> findings = cover.fitEach(
    [&](const Cell& cell) -> Finding
    {
      // Beyond the ball too, or a steep flank at its rim would be cut.
      const Neighbours found = cell.stencil(round, 2 * size).samples;
      const Ball range = rangeOf(found, !everywhere);
      const double most =
        std::max(leastJumpShare * range.radius, leastJumpInNoises * problem.model.noise);
      return { { cell.ball(), { range.centre, allowedRange * range.radius } },
        !everywhere && isUnresolved(problem.format(), found, cell, most) ? cell.ball() : Ball() };
    },
    {});
  std::vector<Ball> unresolved = cover.gather(findings, &Finding::unresolved);
  unresolved.erase(std::remove_if(unresolved.begin(), unresolved.end(),
                     [](const Ball& ball) { return ball.radius == 0; }),
    unresolved.end());
  // A method's stencils are wider than a cell, and so are its swings.
  std::vector<LocalLimit> limits;
  for (const Finding& finding : findings)
  {
    const Ball& place = finding.limit.place;
    const auto isNear = [&](const Ball& ball) {
      return norm(ball.centre - place.centre) < place.radius + std::min(ball.radius, place.radius);
    };
    if (everywhere || std::any_of(unresolved.begin(), unresolved.end(), isNear))
    {
      limits.push_back(finding.limit);
    }
  }
  return limits;
}

} // namespace

FieldPointer limitOvershoot(
  const Problem& problem, FieldPointer field, bool byHand, int firstComponent)
{
  const Magnitudes& magnitudes = problem.magnitudes;
  const bool directional = problem.format().directional();
  // One component can be far smaller than its vector, and a polynomial is safe to extrapolate.
  const bool polynomial = magnitudes.noise < 1e-5 * magnitudes.typical;
  const double room = directional ? 20 : byHand || polynomial ? 3 : 1.25;
  Ball last{ magnitudes.mean, room * magnitudes.largest };
  std::vector<LocalLimit> local =
    byHand || directional ? std::vector<LocalLimit>() : findLocalLimits(problem);
  const auto shift = [&](Point& value)
  { std::rotate(value.begin(), value.begin() + firstComponent, value.end()); };
  shift(last.centre);
  for (LocalLimit& limit : local)
  {
    shift(limit.values.centre);
  }
  return withLimits(std::move(field), std::move(local), last,
    [domain = problem.model.domain](const Point& point) { return !domain->contains(point); });
}

} // namespace vfr
