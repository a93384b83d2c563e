#include "Core/Screening/Outliers.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Samples/Positions.h"
#include "Core/Screening/RobustFit.h"

#include <optional>

namespace vfr
{
namespace
{

// A sample gets a test of its own if it is this share of the limit from one fit of its whole group.
constexpr double suspectShare = 0.65;
// A quadratic misses a feature that is finer than its stencil, by up to this share of the spread
// of the stencil's values.
constexpr double featureShare = 0.5;
// A thin jet or layer draws the samples around it towards its own value: by at least one part in
// this many. A gross error does not. In a wall's boundary layer, which is steepest before the first
// sample, half as much will do.
constexpr double featurePerLean = 15;
// They are drawn in its direction, to within an angle whose cotangent is this. Errors seldom are.
constexpr double alongPerAcross = 5;
// Beyond the nearest third of the stencil a feature has faded to this share, or less.
constexpr double fadedShare = 0.4;
// Values that differ by less than this share of the miss are alike, as those of a clump of errors
// are too. They count as flow if they fill this share of the stencil: more than one row of a grid.
constexpr double alikeShare = 0.25;
constexpr double layerShare = 1.0 / 3;
// Errors that are many hide one another, so each round leaves out what the last one found.
constexpr int mostRounds = 8;

// A miss below this share of all the values' spread is no gross error, however exact the
// neighbours are. It is the rounding of values with three digits.
constexpr double roundingShare = 2e-3;

// Collective. The median distance of the values from their median, which errors hardly move.
double robustSpread(const Samples& samples)
{
  const std::vector<Sample> chosen = samples.team().gather(samples.ownSelection(2000));
  std::vector<double> numbers(chosen.size());
  const auto medianOf = [&](const auto& measure)
  {
    std::transform(chosen.begin(), chosen.end(), numbers.begin(), measure);
    return median(numbers);
  };
  Point middle{};
  for (int c = 0; c < 3; ++c)
  {
    middle[c] = medianOf([c](const Sample& sample) { return sample.value[c]; });
  }
  return medianOf([&](const Sample& sample) { return norm(sample.value - middle); });
}

class OutlierTest
{
public:
  OutlierTest(
    const Samples& samples, const OutlierLimit& limit, double rounding, const LineVariation& lines)
    : samples_(samples)
    , limit_(limit)
    , rounding_(rounding)
    , lines_(lines)
    , degree_(samples.format().directional() ? 1 : 2)
    , unknowns_(polynomialUnknowns(samples.format(), degree_))
  {
  }

  std::size_t stencilSize() const { return 3 * unknowns_ + 6; }

  /// The samples of a node of the tree that are worth a test: all, if it is too small for a fit.
  std::vector<std::size_t> suspectsIn(const PointTree::Node& node) const
  {
    thread_local Neighbours group;
    samples_.findInNode(node, group);
    std::optional<RobustFit> fit;
    if (group.size() >= 2 * unknowns_ + 4)
    {
      fit.emplace(samples_.format(), group, ballAround(node.box), degree_);
    }
    const double limit = fit ? squared(suspectShare * noiseAllowed(*fit)) : 0;
    std::vector<std::size_t> suspects;
    for (std::size_t i = 0; i < group.size(); ++i)
    {
      if (!fit || fit->squaredResidual(static_cast<int>(i)) > limit)
      {
        suspects.push_back(node.begin + i);
      }
    }
    return suspects;
  }

  /// Whether the sample's miss from a robust fit of the others is more than noise and flow explain.
  bool rejects(const Sample& sample) const
  {
    thread_local Neighbours others;
    const Metric metric = lines_.showsLayers()
      ? metricAround(samples_, sample.position, stencilSize(), lines_.rows())
      : Metric();
    const double radius = samples_.findNearest(sample.position, stencilSize() + 1, others, metric);
    // Of a heap at one place the search takes only some, which need not include the sample.
    others.erase(std::remove_if(others.begin(), others.end(),
                   [&](const Neighbour& other) { return other.sample == &sample; }),
      others.end());
    const ScaledSamples scaled(others, metric);
    const RobustFit fit(samples_.format(), scaled.neighbours(),
      { scaled.placeOf(sample.position), radius + 1e-30 }, degree_);
    const auto [miss, variance] = fit.missAtCentre(samples_.format(), sample);
    const double allowed =
      (noiseAllowed(fit) + featureShare * std::sqrt(fit.variation())) * std::sqrt(variance);
    return norm(miss) > allowed && !(lines_.showsLayers() && agreesWithRow(sample, miss)) &&
      (samples_.format().directional() ||
        norm(miss) > allowed + featurePerLean * lean(sample, miss, others, fit));
  }

private:
  /// A layer may be a single row of the mesh thick. The flow then goes on along that row.
  bool agreesWithRow(const Sample& sample, const Point& miss) const
  {
    const SampleCell cell = cellOf(samples_, sample.position);
    return std::any_of(cell.ends.begin() + 1, cell.ends.end(),
      [&](const Sample* next)
      { return next && norm(next->value - sample.value) < norm(miss) / 2; });
  }

  double noiseOf(const RobustFit& fit) const
  {
    return std::sqrt(fit.scatter() + squared(rounding_));
  }

  double noiseAllowed(const RobustFit& fit) const
  {
    return limit_.threshold * (2 * noiseOf(fit) + limit_.tolerance);
  }

  /// How far the others are drawn in the direction of the miss, beyond their noise.
  double lean(
    const Sample& sample, const Point& miss, const Neighbours& others, const RobustFit& fit) const
  {
    const Point direction = unitVector(miss);
    std::vector<int> unlike;
    std::vector<double> values;
    std::vector<double> distances;
    for (int i = 0; i < static_cast<int>(others.size()); ++i)
    {
      distances.push_back(others[i].squaredDistance);
      if (norm(others[i].sample->value - sample.value) > alikeShare * norm(miss))
      {
        unlike.push_back(i);
        values.push_back(dot(others[i].sample->value, direction));
      }
    }
    const std::size_t alike = others.size() - unlike.size();
    if (static_cast<double>(alike) > layerShare * static_cast<double>(others.size()))
    {
      return infinity;
    }
    // With an allowance, so that round-off does not split the equidistant nodes of a grid.
    const double near = quantile(distances, 0.3) * (1 + 1e-5);
    const double level = median(values);
    const double noise = noiseOf(fit);
    std::vector<double> leans{ 0, 0 };
    for (const int i : unlike)
    {
      const Point residual = fit.residual(i);
      const bool isNear = others[i].squaredDistance <= near;
      const double along = dot(residual, direction) -
        alongPerAcross * std::max(norm(cross(residual, direction)) - noise, 0.0);
      // Beside a row of like values, as on a wall, the fit absorbs the boundary layer, which then
      // shows in the values themselves.
      const double fall =
        isNear && alike >= 2 ? 2 * (dot(others[i].sample->value, direction) - level) : 0;
      leans.push_back(
        std::max(fall, isNear || norm(residual) < fadedShare * norm(miss) ? along : 0));
    }
    // One neighbour may be an error too, so the second counts.
    std::nth_element(leans.begin(), leans.begin() + 1, leans.end(), std::greater<>());
    return std::max(leans[1] - 2 * noise, 0.0);
  }

  const Samples& samples_;
  OutlierLimit limit_;
  double rounding_;
  LineVariation lines_;
  int degree_;
  std::size_t unknowns_;
};

// Flags the outliers among the samples of the own run that are `open`.
std::vector<char> findOutliers(const Samples& samples, const OutlierTest& test,
  const std::vector<char>& open, const Progress& progress)
{
  std::vector<char> flags(open.size());
  const auto groups = samples.ownGroups(groupSize(samples.dimension()));
  samples.forEach(
    groups.size(),
    [&](std::size_t number)
    {
      const auto own = [&](std::size_t index)
      {
        return open.begin() +
          (std::clamp(index, samples.ownBegin(), samples.ownEnd()) - samples.ownBegin());
      };
      if (std::count(own(groups[number]->begin), own(groups[number]->end), 1) == 0)
      {
        return;
      }
      for (const std::size_t index : test.suspectsIn(*groups[number]))
      {
        if (own(index) != own(index + 1) && *own(index))
        {
          flags[index - samples.ownBegin()] = test.rejects(samples[index]) ? 1 : 0;
        }
      }
    },
    progress);
  return flags;
}

} // namespace

Samples::Pointer withoutOutliers(Samples::Pointer samples, const OutlierLimit& limit,
  const Progress& progress, const LineVariation& lines)
{
  std::vector<char> open(samples->ownEnd() - samples->ownBegin(), 1);
  const double rounding = roundingShare * robustSpread(*samples);
  for (int round = 0; round < mostRounds; ++round)
  {
    const OutlierTest test(*samples, limit, rounding, lines);
    if (samples->size() <= test.stencilSize())
    {
      break;
    }
    const std::vector<char> flags = findOutliers(
      *samples, test, open, progress.part(1 - std::ldexp(1, -round), 1 - std::ldexp(0.5, -round)));
    // Only the leaves that lost a sample are tested again.
    open.clear();
    for (const PointTree::Node* leaf : samples->ownGroups(0))
    {
      const auto first = flags.begin() + (leaf->begin - samples->ownBegin());
      const auto kept = static_cast<std::size_t>(std::count(first, first + leaf->count(), 0));
      open.insert(open.end(), kept, kept < leaf->count() ? 1 : 0);
    }
    if (!samples->team().any(open.size() < flags.size()))
    {
      break;
    }
    samples = samples->without(flags);
  }
  return samples;
}

Samples::Pointer withoutFillValues(const Samples::Pointer& samples, double unit)
{
  // The smallest mark in use is 999. No flow leaps by this factor with no sample in between.
  constexpr double leastMark = 999;
  constexpr double leastLeap = 30;
  // Beside a uniform flow, values this much smaller are a solver's zeros. No flow is this fast.
  constexpr double roundOff = 1e-9;
  constexpr double beyondAnyFlow = 1e8;
  const auto sizeOf = [&](std::size_t i)
  {
    const Point& value = (*samples)[samples->ownBegin() + i].value;
    return std::max({ std::abs(value[0]), std::abs(value[1]), std::abs(value[2]) });
  };
  std::vector<char> flags(samples->ownEnd() - samples->ownBegin());
  const auto largestBelow = [&](double limit)
  {
    std::vector<double> largest{ -1 };
    for (std::size_t i = 0; i < flags.size(); ++i)
    {
      largest[0] = sizeOf(i) < limit ? std::max(largest[0], sizeOf(i)) : largest[0];
    }
    return quantile(samples->team().gather(largest), 1);
  };
  const double mark = largestBelow(infinity);
  const double next = mark * unit >= leastMark ? largestBelow(mark) : -1;
  if (next < (mark * unit < beyondAnyFlow ? roundOff * mark : 0) || mark < leastLeap * next)
  {
    return samples;
  }
  for (std::size_t i = 0; i < flags.size(); ++i)
  {
    flags[i] = sizeOf(i) == mark ? 1 : 0;
  }
  return withoutFillValues(samples->without(flags), unit);
}

} // namespace vfr
