#include "Core/Fit/Condensation.h"

#include "Core/Flow/SharedEvaluation.h"
#include "Core/Geometry/Walls.h"
#include "Core/Numerics/Statistics.h"
#include "Core/Numerics/Tensors.h"
#include "Core/Samples/PolynomialSums.h"
#include "Core/Samples/Positions.h"
#include "Core/Samples/Sorting.h"

namespace vfr
{
namespace
{

// The curvature comes from one polynomial, the trend, for each group of up to this many samples.
constexpr std::size_t groupSamples(int dimension)
{
  return dimension == 2 ? 128 : 192;
}
constexpr double samplesPerUnknown = 2.5;

// The detail that pooling hides is the flow's departure from a linear one. Its sum of squares over
// a cluster may be this many noise variances: the cluster's own samples could hardly detect it.
constexpr double mostHidden = 4;
// What the trend leaves of the flow may be as fine as a cluster, and then is lost whole. So it
// counts this many times as much as the trend's curvature, which is corrected for.
constexpr double roughnessFactor = 3;
// Samples that scatter about the trend by more noise variances hold a feature that it has missed.
constexpr double mostClusterScatter = 4;

// The groups on which the gain is foreseen.
constexpr std::size_t trialGroups = 100;

struct Member
{
  const Sample* sample;
  Point residual; ///< From the trend.
};

struct Cluster
{
  Member* begin;
  Member* end;

  /// With the mean residual for its value.
  Sample mean() const
  {
    Sample sum{ {}, {}, {}, 0 };
    for (const Member* member = begin; member != end; ++member)
    {
      const double weight = member->sample->weight;
      sum.position += weight * member->sample->position;
      sum.value += weight * member->residual;
      sum.weight += weight;
    }
    return { 1 / sum.weight * sum.position, 1 / sum.weight * sum.value, {}, sum.weight };
  }

  /// Puts the samples in two halves along the longest side of their box, and returns the second.
  Member* halve() const
  {
    Box box;
    std::for_each(begin, end, [&](const Member& member) { box.add(member.sample->position); });
    // Single precision makes the ties of a grid exact, whatever the round-off.
    const auto side = [&](int axis) { return static_cast<float>(box.side(axis)); };
    int axis = side(1) > side(0) ? 1 : 0;
    axis = side(2) > side(axis) ? 2 : axis;
    const auto key = [&](const Member& member)
    { return std::pair(static_cast<float>(member.sample->position[axis]), member.sample); };
    std::sort(begin, end, [&](const Member& a, const Member& b) { return key(a) < key(b); });
    return begin + (end - begin) / 2;
  }
};

// What the samples are like at the finest scales, in the median group.
struct Texture
{
  Point variance; ///< Of each component's noise.
  double roughness;
};

// The samples of one node of the tree, and their trend.
class Group
{
public:
  Group(const Samples& samples, const PointTree::Node& node)
    : samples_(samples)
    , format_(samples.format())
    , node_(node)
    , trend_(format_.dimension, format_.components, degreeFor(format_, node.count()),
        ballAround(node.box))
  {
    fitTrend();
  }

  /// The variance of each component's noise, from how the residuals of nearest neighbours differ.
  /// Unlike a NoiseModel's, it holds next to none of the flow's finest detail.
  Point nugget() const
  {
    Point sum{};
    for (const Member& member : members_)
    {
      const auto distance = [&](const Member& other)
      {
        return &other == &member
          ? std::numeric_limits<float>::max()
          : static_cast<float>(squaredDistance(other.sample->position, member.sample->position));
      };
      const Member& nearest = *std::min_element(members_.begin(), members_.end(),
        [&](const Member& a, const Member& b) { return distance(a) < distance(b); });
      const double variances = 1 / member.sample->weight + 1 / nearest.sample->weight;
      for (int c = 0; c < 3; ++c)
      {
        sum[c] += squared(member.residual[c] - nearest.residual[c]) / variances;
      }
    }
    return 1 / static_cast<double>(members_.size()) * sum;
  }

  /// The variance of the flow about the trend, over that of the noise.
  double roughness(const Point& variance)
  {
    for (int c = 0; c < format_.components; ++c)
    {
      precision_[c] = 1 / (format_.components * variance[c]);
    }
    // With no curvature to go by, any cluster might hide some.
    if (trend_.degree() < 2)
    {
      return infinity;
    }
    return scatterOf({ members_.data(), members_.data() + members_.size() }, {}) / freedom() - 1;
  }

  /// What stands for those that are this rank's own.
  std::vector<Sample> condensed(const Texture& usual)
  {
    // One group measures it poorly, so its own counts only beyond the standard error of that.
    roughness_ = std::max({ 0.0, usual.roughness,
      roughness(usual.variance) - std::sqrt(2 / (freedom() * format_.components)) });
    std::vector<Cluster> clusters;
    for (const auto* node = &node_; node != samples_.tree().nodes().data() + node_.next; ++node)
    {
      if (node->isLeaf && samples_.owns(*node))
      {
        Member* first = &members_[node->begin - node_.begin];
        clusters.push_back({ first, first + node->count() });
      }
    }
    thread_local std::vector<Sample> result;
    result.clear();
    while (!clusters.empty())
    {
      clusters = poolOrHalve(clusters, result);
    }
    return result;
  }

private:
  static int degreeFor(const SampleFormat& format, std::size_t count)
  {
    int degree = highestDegree;
    while (degree > 0 &&
      samplesPerUnknown * polynomialUnknowns(format, degree) > static_cast<double>(count))
    {
      --degree;
    }
    return degree;
  }

  double freedom() const { return static_cast<double>(members_.size()) - trend_.terms(); }

  void fitTrend()
  {
    thread_local Neighbours found;
    thread_local PolynomialSums sums;
    samples_.findInNode(node_, found);
    sums.reset(format_.dimension, format_.components);
    for (std::size_t first = 0; first < found.size(); first += lanes)
    {
      const SamplePack pack(found, first, trend_.ball());
      sums.add(pack, pack.weight);
    }
    const SmallSystem<double> system = sums.normalEquations(trend_.degree());
    // A slight ridge, for terms that the samples leave undetermined.
    for (int i = 1; i < system.unknowns; ++i)
    {
      system.row(i)[i] += 1e-9 * system.row(0)[0];
    }
    system.solve();
    trend_ =
      polynomialFrom(format_, trend_.degree(), trend_.ball(), system.rightSide(0), system.stride);
    sums.subtract(trend_);
    members_.resize(found.size());
    for (std::size_t i = 0; i < found.size(); ++i)
    {
      members_[i].sample = found[i].sample;
      for (int c = 0; c < format_.components; ++c)
      {
        members_[i].residual[c] = sums.value(i, c);
      }
    }
  }

  // The mean of this over noise is 1.
  double inVariances(const Point& error) const
  {
    return precision_[0] * squared(error[0]) + precision_[1] * squared(error[1]) +
      precision_[2] * squared(error[2]);
  }

  double scatterOf(const Cluster& cluster, const Point& meanResidual) const
  {
    double sum = 0;
    for (const Member* member = cluster.begin; member != cluster.end; ++member)
    {
      sum += member->sample->weight * inVariances(member->residual - meanResidual);
    }
    return sum;
  }

  // `atMean` is the trend there.
  bool mayPool(const Cluster& cluster, const Sample& mean, const LocalFlow& atMean) const
  {
    const auto count = static_cast<double>(cluster.end - cluster.begin);
    // Pooling always loses a little, so it goes no further than to a number that is quick to fit.
    if (count * manySamples > static_cast<double>(samples_.size()))
    {
      return false;
    }
    double hidden = roughnessFactor * count * roughness_;
    double reach = 0;
    for (const Member* member = cluster.begin; member != cluster.end && hidden <= mostHidden;
         ++member)
    {
      const Sample& sample = *member->sample;
      const Point offset = sample.position - mean.position;
      const Point along = product(atMean.jacobian, offset);
      hidden +=
        sample.weight * inVariances(sample.value - member->residual - atMean.velocity - along);
      reach = std::max(reach, dot(offset, offset));
    }
    return hidden <= mostHidden &&
      scatterOf(cluster, mean.value) <= mostClusterScatter * (count - 1) &&
      !(format_.walls && format_.walls->comesWithin(std::sqrt(reach), mean.position));
  }

  // Returns the halves of the clusters that are too wide to pool.
  std::vector<Cluster> poolOrHalve(
    const std::vector<Cluster>& clusters, std::vector<Sample>& result) const
  {
    std::vector<Sample> means;
    means.reserve(clusters.size());
    PointBatch centroids;
    static_assert(groupSamples(3) <= batchCapacity);
    for (const Cluster& cluster : clusters)
    {
      centroids.add(means.emplace_back(cluster.mean()).position);
    }
    centroids.pad();
    FieldValues trend;
    trend_.evaluate(centroids, {}, trend);

    std::vector<Cluster> halves;
    for (int i = 0; i < centroids.count; ++i)
    {
      const Cluster& cluster = clusters[i];
      const LocalFlow atMean = LocalFlow::of(trend_, trend, i, true);
      if (cluster.end - cluster.begin == 1)
      {
        result.push_back(*cluster.begin->sample);
      }
      else if (mayPool(cluster, means[i], atMean))
      {
        result.emplace_back(means[i]).value += atMean.velocity;
      }
      else
      {
        Member* middle = cluster.halve();
        halves.insert(halves.end(), { { cluster.begin, middle }, { middle, cluster.end } });
      }
    }
    return halves;
  }

  const Samples& samples_;
  const SampleFormat& format_;
  const PointTree::Node& node_;
  Polynomial trend_;
  std::vector<Member> members_;
  Point precision_{};
  double roughness_ = 0; ///< The variance of the flow about the trend, over the noise's.
};

using Nodes = std::vector<const PointTree::Node*>;

// Collective.
Buffer<Sample> condenseGroups(
  const Samples& samples, const Nodes& nodes, const Texture& usual, const Progress& progress)
{
  std::vector<std::vector<Sample>> results(nodes.size());
  samples.forEach(
    nodes.size(), [&](std::size_t i) { results[i] = Group(samples, *nodes[i]).condensed(usual); },
    progress);
  Buffer<Sample> rows;
  rows.reserve(std::accumulate(results.begin(), results.end(), std::size_t{ 0 },
    [](std::size_t sum, const std::vector<Sample>& result) { return sum + result.size(); }));
  for (const std::vector<Sample>& result : results)
  {
    rows.insert(rows.end(), result.begin(), result.end());
  }
  return rows;
}

// An even choice, which is the same on any number of ranks.
Nodes trialsAmong(Nodes nodes, const Samples& samples)
{
  const std::size_t stride = samples.size() / trialGroups;
  const auto holdsNoProbe = [&](const PointTree::Node* node)
  { return node->begin / stride == node->end / stride; };
  nodes.erase(std::remove_if(nodes.begin(), nodes.end(), holdsNoProbe), nodes.end());
  return nodes;
}

// Collective. By medians, as some groups may hold a sharp feature.
Texture textureOf(const Samples& samples, Nodes nodes)
{
  if (!nodes.empty() && !samples.owns(*nodes[0]))
  {
    nodes.erase(nodes.begin());
  }
  std::vector<Point> nuggets(nodes.size());
  samples.forEach(
    nodes.size(), [&](std::size_t i) { nuggets[i] = Group(samples, *nodes[i]).nugget(); });
  nuggets = samples.team().gather(nuggets);
  Point variance{};
  std::vector<double> ofComponent(nuggets.size());
  for (int c = 0; c < 3; ++c)
  {
    std::transform(nuggets.begin(), nuggets.end(), ofComponent.begin(),
      [c](const Point& nugget) { return nugget[c]; });
    // The floor is for a component that is exactly uniform.
    variance[c] = median(ofComponent) + 1e-200;
  }
  std::vector<double> roughnesses(nodes.size());
  samples.forEach(nodes.size(),
    [&](std::size_t i) { roughnesses[i] = Group(samples, *nodes[i]).roughness(variance); });
  return { variance, median(samples.team().gather(roughnesses)) };
}

// Collective. The factor by which the samples of these groups would fall.
double gainIn(const Samples& samples, const Nodes& nodes, const Texture& usual)
{
  double counts[2] = { 0, static_cast<double>(condenseGroups(samples, nodes, usual, {}).size()) };
  for (const PointTree::Node* node : nodes)
  {
    counts[0] += static_cast<double>(std::min<std::size_t>(node->end, samples.ownEnd()) -
      std::max<std::size_t>(node->begin, samples.ownBegin()));
  }
  samples.team().sumEach(counts, 2);
  return counts[0] / counts[1];
}

} // namespace

Problem condense(Problem problem, double leastGain, const Progress& progress)
{
  const Samples::Pointer given = problem.samples;
  // Means of shared errors are not independent, and a layer must keep its rows.
  if (given->size() < 2 * manySamples || problem.noise.totalVariance() == 0 ||
    problem.noise.isShared() || problem.lines.showsLayers() ||
    problem.format().kind != SampleKind::Vectors)
  {
    return problem;
  }
  const Nodes nodes = given->ownGroups(groupSamples(given->dimension()));
  const Nodes trials = trialsAmong(nodes, *given);
  const Texture usual = textureOf(*given, trials);
  if (gainIn(*given, trials, usual) < leastGain)
  {
    return problem;
  }
  problem.samples =
    sortSamples(given->format(), { condenseGroups(*given, nodes, usual, progress), 0, {} },
      MortonCurve(given->bounds(), given->dimension()), given->sharedTeam())
      .samples;
  problem.condensedAway = given->size() - problem.samples->size();
  problem.model.spacing *=
    std::pow(static_cast<double>(given->size()) / static_cast<double>(problem.samples->size()),
      1.0 / given->dimension());
  return problem;
}

} // namespace vfr
