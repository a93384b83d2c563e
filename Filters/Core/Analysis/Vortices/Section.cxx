#include "Core/Analysis/Vortices/Section.h"

#include "Core/Numerics/Tensors.h"
#include "Core/Runtime/Parallel.h"

#include <Eigen/Cholesky>

namespace vfr
{
namespace
{

/// A core line has many sections, and a plane has one for each vortex.
constexpr int samplesInPlane = 600;
constexpr int samplesInVolume = 200;
constexpr std::size_t discsAtOnce = 256;

/// A fit has settled once it moves its disc's edge by less than this many radii. Flow with no peak
/// of swirl never does.
constexpr double settledChange = 0.1;
constexpr int mostDiscs = 8;

/// With less of the disc, the vortex cannot be told from the stream.
constexpr double leastShareOfDisc = 0.6;

/// Beyond this many radii a vortex has no vorticity left.
constexpr double vorticalRadii = 2.5;

/// From the disc's centre, in its radii of peak swirl.
struct DiscSample
{
  double x, y, u, v;
};

enum Unknown
{
  StreamU,
  StreamV,
  Dilatation,
  NormalStrain,
  ShearStrain,
  Swirl, ///< The circulation over 2 pi.
  CentreX,
  CentreY,
  LogRadius,
  UnknownCount
};
using Unknowns = Eigen::Matrix<double, UnknownCount, 1>;

/// (1 - exp(-a q)) / q at the squared distance q, and its derivatives by q and by ln(radius).
struct Profile
{
  double value, bySquare, byLogRadius;

  Profile(double q, double radius)
  {
    const double a = lambOseenExponent / squared(radius);
    const double decay = std::exp(-a * q);
    const bool isCentral = a * q < 1e-5;
    value = isCentral ? a * (1 - a * q / 2) : (1 - decay) / q;
    bySquare = isCentral ? -a * a / 2 : (a * decay - value) / q;
    byLogRadius = -2 * a * decay;
  }
};

/// A Gauss-Newton step in the first `count` unknowns, and the sum of squares that it would leave.
std::pair<Unknowns, double> stepFrom(
  const Unknowns& at, const std::vector<DiscSample>& samples, int count)
{
  Eigen::Matrix<double, UnknownCount, UnknownCount> normal;
  normal.setZero();
  Unknowns slope = Unknowns::Zero();
  double squares = 0;
  const double radius = std::exp(at[LogRadius]);
  for (const auto& [x, y, u, v] : samples)
  {
    const double dx = x - at[CentreX];
    const double dy = y - at[CentreY];
    const Profile profile(dx * dx + dy * dy, radius);
    const double turning = at[Swirl] * profile.value;
    const double bend = 2 * at[Swirl] * profile.bySquare;
    const double widening = at[Swirl] * profile.byLogRadius;
    Unknowns ofU;
    Unknowns ofV;
    ofU << 1, 0, x, x, y, -dy * profile.value, bend * dx * dy, turning + bend * dy * dy,
      -dy * widening;
    ofV << 0, 1, y, -y, x, dx * profile.value, -turning - bend * dx * dx, -bend * dx * dy,
      dx * widening;
    const double missU = u - ofU.head<CentreX>().dot(at.head<CentreX>());
    const double missV = v - ofV.head<CentreX>().dot(at.head<CentreX>());
    normal.noalias() += ofU.lazyProduct(ofU.transpose()) + ofV.lazyProduct(ofV.transpose());
    slope += missU * ofU + missV * ofV;
    squares += missU * missU + missV * missV;
  }
  for (int held = count; held < UnknownCount; ++held)
  {
    normal.row(held).setZero();
    normal.col(held).setZero();
    normal(held, held) = 1;
    slope[held] = 0;
  }
  const Unknowns step = normal.ldlt().solve(slope);
  return { step, squares - step.dot(slope) };
}

/// The unknowns, and the share explained. It stops early where the disc no longer suits the vortex.
std::pair<Unknowns, double> fitLambOseen(const std::vector<DiscSample>& samples)
{
  constexpr int mostSteps = 20;
  constexpr double longestStep = 0.25;
  constexpr double farthest = 0.5;
  const auto sizeOf = [](const Unknowns& change) { return change.tail<3>().norm(); };
  // The stream goes first, so that a fast one leaves no round-off in the sums of squares.
  Unknowns at = stepFrom(Unknowns::Zero(), samples, Swirl).first;
  const double variance = stepFrom(at, samples, Swirl).second;
  at += stepFrom(at, samples, CentreX).first;
  double left = variance;
  for (int number = 0; number < mostSteps && sizeOf(at) < farthest; ++number)
  {
    const auto [step, squares] = stepFrom(at, samples, UnknownCount);
    left = squares;
    at += step * (longestStep / std::max(sizeOf(step), longestStep));
    if (sizeOf(step) < 1e-5)
    {
      break;
    }
  }
  return { at, 1 - left / variance };
}

Point velocityInducedBy(const Section& vortex, const Point& point)
{
  const Point offset = point - vortex.centre;
  return vortex.circulation / (2 * pi) * Profile(dot(offset, offset), vortex.radius).value *
    cross(vortex.axis, offset);
}

/// Evenly spread over the unit disc, along Fermat's spiral.
std::vector<Point> sunflower(int count)
{
  const double goldenAngle = pi * (3 - std::sqrt(5.0));
  std::vector<Point> points(count);
  for (int i = 0; i < count; ++i)
  {
    points[i] = std::sqrt((i + 0.5) / count) *
      Point{ std::cos(i * goldenAngle), std::sin(i * goldenAngle), 0 };
  }
  return points;
}

/// Two axes across the section's, and that one, right-handed.
Orientation axesOf(const Section& section)
{
  const Point first = Orientation::across(section.axis)[0];
  return { { first, cross(section.axis, first), section.axis } };
}

/// From the flows at the points of the guess's disc.
std::optional<Section> fitDisc(const PlacedFlow& flow, const Section& guess, const Point* points,
  const LocalFlow* flows, std::size_t count, const std::vector<Section>& neighbours)
{
  const int dimension = flow.model.coordinates.dimension;
  const Orientation axes = axesOf(guess);
  const auto induced = [&](const Point& point)
  {
    Point sum{};
    for (const Section& neighbour : neighbours)
    {
      sum += velocityInducedBy(neighbour, point);
    }
    return sum;
  };
  std::vector<DiscSample> samples;
  LocalFlow core;
  double axial = 0;
  for (std::size_t i = 0; i < count; ++i)
  {
    if (flow.contains(points[i]) && !flow.model.domain->separates(guess.centre, points[i]))
    {
      const LocalFlow there = inPlane(flows[i], dimension);
      const Point place = axes.resolve((1 / guess.radius) * (points[i] - guess.centre));
      const Point velocity = axes.resolve(there.velocity - induced(points[i]));
      samples.push_back({ place[0], place[1], velocity[0], velocity[1] });
      axial += velocity[2];
      const double weight = std::exp(-lambOseenExponent * dot(place, place));
      for (int row = 0; row < 3; ++row)
      {
        core.jacobian[row] += weight * there.jacobian[row];
      }
    }
  }
  if (static_cast<double>(samples.size()) < leastShareOfDisc * static_cast<double>(count))
  {
    return std::nullopt;
  }
  const auto [at, explained] = fitLambOseen(samples);
  const double x = at[CentreX];
  const double y = at[CentreY];
  Section section;
  section.centre = guess.centre + guess.radius * axes.compose({ x, y, 0 });
  section.axis = dimension == 2 ? guess.axis : unitVector(core.curl());
  section.radius = guess.radius * std::exp(at[LogRadius]);
  section.circulation = 2 * pi * guess.radius * at[Swirl];
  section.drift = induced(section.centre) +
    axes.compose({ at[StreamU] + (at[Dilatation] + at[NormalStrain]) * x + at[ShearStrain] * y,
      at[StreamV] + (at[Dilatation] - at[NormalStrain]) * y + at[ShearStrain] * x,
      axial / static_cast<double>(samples.size()) });
  section.roundness = residualVorticity(core) / norm(core.curl());
  section.explained = explained;
  const bool turnsWithCore = section.circulation * dot(core.curl(), guess.axis) > 0;
  return at.allFinite() && isFinite(section.axis) && turnsWithCore &&
      (dimension == 2 || section.circulation > 0) && flow.contains(section.centre)
    ? std::optional(section)
    : std::nullopt;
}

/// Farther ones induce a flow with no vorticity in the disc, which leaves its swirl as it is.
std::vector<Section> neighboursOf(const Section& own, const std::vector<Section>& all, double reach)
{
  std::vector<Section> neighbours;
  std::copy_if(all.begin(), all.end(), std::back_inserter(neighbours),
    [&](const Section& other)
    {
      return !own.overlaps(other) &&
        norm(other.centre - own.centre) < reach * own.radius + vorticalRadii * other.radius;
    });
  return neighbours;
}

/// Where other vorticity is near, a disc that followed each fit all the way could swing to and fro.
Section halfway(const Section& before, Section after)
{
  after.centre = 0.5 * (before.centre + after.centre);
  after.radius = 0.5 * (before.radius + after.radius);
  after.axis = unitVector(before.axis + after.axis);
  return after;
}

bool hasSettled(const Section& before, const Section& after)
{
  return norm(after.centre - before.centre) + std::abs(after.radius - before.radius) +
    before.radius * norm(after.axis - before.axis) <
    settledChange * before.radius;
}

} // namespace

double residualVorticity(const LocalFlow& flow)
{
  const double vorticity = norm(flow.curl());
  if (!(vorticity > 0))
  {
    return 0;
  }
  const Orientation axes = Orientation::across((1 / vorticity) * flow.curl());
  const Point alongFirst = axes.resolve(product(flow.jacobian, axes[0]));
  const Point alongSecond = axes.resolve(product(flow.jacobian, axes[1]));
  return vorticity -
    std::sqrt(squared(alongFirst[0] - alongSecond[1]) + squared(alongFirst[1] + alongSecond[0]));
}

std::vector<std::optional<Section>> fitSections(const PlacedFlow& flow,
  const std::vector<Section>& guesses, double reach, const std::vector<Section>& known,
  const Progress& progress)
{
  const std::vector<Point> pattern =
    sunflower(flow.model.coordinates.dimension == 2 ? samplesInPlane : samplesInVolume);
  std::vector<std::optional<Section>> sections(guesses.begin(), guesses.end());
  for (std::size_t first = 0; first < guesses.size(); first += discsAtOnce)
  {
    const double done = static_cast<double>(first) / static_cast<double>(guesses.size());
    std::vector<std::size_t> moving(std::min(discsAtOnce, guesses.size() - first));
    std::iota(moving.begin(), moving.end(), first);
    for (int disc = 0; disc < mostDiscs && !moving.empty(); ++disc)
    {
      std::vector<Point> points;
      for (const std::size_t i : moving)
      {
        const Orientation axes = axesOf(*sections[i]);
        for (const Point& place : pattern)
        {
          points.push_back(sections[i]->centre + reach * sections[i]->radius * axes.compose(place));
        }
      }
      const std::vector<LocalFlow> flows =
        evaluateTogether(flow.model, points, true, progress.part(done, done));
      const std::vector<int> isDone = parallelChunks(moving.size(), 1,
        [&](std::size_t k, std::size_t) -> int
        {
          std::optional<Section>& section = sections[moving[k]];
          const Section guess = *section;
          const std::size_t start = k * pattern.size();
          section = fitDisc(flow, guess, &points[start], &flows[start], pattern.size(),
            neighboursOf(guesses[moving[k]], known, reach));
          if (!section || hasSettled(guess, *section))
          {
            return true;
          }
          section = disc > 0 ? halfway(guess, *section) : section;
          return false;
        });
      std::vector<std::size_t> next;
      for (std::size_t k = 0; k < moving.size(); ++k)
      {
        if (!isDone[k])
        {
          next.push_back(moving[k]);
        }
      }
      moving = std::move(next);
    }
    for (const std::size_t i : moving)
    {
      sections[i].reset();
    }
  }
  return sections;
}

} // namespace vfr
