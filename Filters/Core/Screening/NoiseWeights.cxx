#include "Core/Screening/NoiseWeights.h"

#include "Core/Geometry/Walls.h"
#include "Core/Numerics/DenseView.h"
#include "Core/Numerics/Statistics.h"
#include "Core/Samples/LocalPolynomial.h"
#include "Core/Samples/LocalSpline.h"
#include "Core/Samples/Positions.h"
#include "Core/Screening/RobustFit.h"

namespace vfr
{
namespace
{

// How readily the roughness of a patch is taken for noise, where the likelihood hardly cares.
struct Suspicion
{
  int power; ///< Of the spline: the higher, the smoother the flow.
  /// Of an exponential prior on the log of the patch's variance over the model's.
  double priorRate;
  int highestStep; ///< Above it the patch holds a sharp feature, and no noise of its own.
};
// Samples at points can show walls and layers as thin as their spacing. The windows that make
// samples share their errors have smoothed those away.
constexpr Suspicion ofPoints{ 3, 5, LocalSpline::lastStep / 2 };
constexpr Suspicion ofWindows{ 5, 2, LocalSpline::lastStep };

const Suspicion& suspicionFor(const NoiseModel& model)
{
  return model.isShared() ? ofWindows : ofPoints;
}

// A squared residual, in noise variances, up to which a sample keeps its weight. Gaussian noise in
// two components passes it once in 400 times. Beyond it, the weight makes it about `laterResidual`.
constexpr double usualResidual = 6;
constexpr double laterResidual = 2;
// Errors beyond this share of the flow's own speed are wild, not Gaussian, so their weight falls
// with the square of their variance.
constexpr double wildShare = 0.3;
// Independent noise is taken for even where a group's scatter is below this many times the median.
constexpr double evenScatter = 3;

// The variance of the noise about a patch's spline, over the model's, with its log posterior.
std::pair<double, double> varianceRatio(const Point& squares, const NoiseModel& model, int values)
{
  double sum = 0;
  for (int c = 0; c < 3; ++c)
  {
    sum += squares[c] > 0 ? squares[c] / model.variance[c] : 0;
  }
  const double priorRate = suspicionFor(model).priorRate;
  const double ratio = std::max(1.0, sum / (values + 2 * priorRate));
  return { ratio, -(values * std::log(ratio) + sum / ratio) / 2 - priorRate * std::log(ratio) };
}

// Raises the variance of the worst sample, then that of the next, so that one bad sample does not
// make its neighbours look bad. Returns the additions, in noise variances. A sample's residual is
// its held-out miss over its predictive deviation, times the share of that which is due to noise.
std::vector<double> excessVariances(Matrix precision, Matrix values)
{
  MatrixView p = view(precision);
  Eigen::MatrixXd pulls = p.lazyProduct(view(values));
  std::vector<double> excess(p.rows());
  for (Eigen::Index round = 0; round < p.rows() / 4; ++round)
  {
    Eigen::Index worst = 0;
    const double residual =
      (pulls.rowwise().squaredNorm().array() / p.diagonal().array().max(1)).maxCoeff(&worst) /
      values.columns();
    if (residual <= 1.01 * usualResidual)
    {
      break;
    }
    const double added = (residual - usualResidual) / laterResidual / p(worst, worst);
    excess[worst] += added;
    // The formula of Sherman and Morrison.
    const Eigen::VectorXd column = p.col(worst);
    const Eigen::VectorXd change = column / (1 / added + column[worst]);
    pulls -= change.lazyProduct(pulls.row(worst).eval());
    p -= change.lazyProduct(column.transpose());
  }
  return excess;
}

// Writes the new weights of a few close samples of the own run, which are in order.
void weighGroup(const Samples& samples, const Neighbours& group, const NoiseModel& model,
  std::vector<double>& weights)
{
  Box box;
  for (const Neighbour& member : group)
  {
    box.add(member.sample->position);
  }
  const Point& first = group[0].sample->position;
  const auto& walls = samples.format().walls;
  const bool parted =
    walls && (!walls->isFluid(box.centre()) || walls->separates(first, box.centre()));
  thread_local Neighbours found;
  thread_local Neighbours patch;
  // The group comes first, and then enough others to surround it.
  samples.findNearest(parted ? first : box.centre(), samples.dimension() == 2 ? 64 : 100, found);
  std::sort(found.begin(), found.end(), earlier);
  patch = group;
  std::set_difference(
    found.begin(), found.end(), group.begin(), group.end(), std::back_inserter(patch), earlier);
  std::vector<Sample> copies(patch.size());
  for (std::size_t i = 0; i < patch.size(); ++i)
  {
    patch[i].sample = &(copies[i] = *patch[i].sample);
  }

  // Bad samples inflate the noise and so hide lesser ones, which the next round finds.
  constexpr int rounds = 3;
  const int components = samples.format().components;
  double ratio = 1;
  int step = LocalSpline::lastStep / 3;
  for (int round = 0; round < rounds; ++round)
  {
    LocalSpline spline(samples.format(), patch, suspicionFor(model).power);
    if (model.isShared())
    {
      spline.setCorrelation(model.correlations(patch));
    }
    const int values = components * spline.freedom();
    const LocalSpline::Peak peak = spline.climb(
      [&](const LocalSpline::Evidence& at) {
        return varianceRatio(at.squares, model, values).second - components * at.logDeterminant / 2;
      },
      step);
    step = peak.step;
    ratio = varianceRatio(peak.squares, model, values).first;
    Matrix scaled = spline.values();
    for (int c = 0; c < components; ++c)
    {
      view(scaled).col(c) /= std::sqrt(ratio * model.variance[c]);
    }
    const std::vector<double> excess = excessVariances(spline.precisionAt(step), std::move(scaled));
    if (std::all_of(excess.begin(), excess.end(), [](double added) { return added == 0; }))
    {
      break;
    }
    for (std::size_t i = 0; i < patch.size(); ++i)
    {
      copies[i].weight /= 1 + excess[i];
    }
  }
  for (std::size_t i = 0; i < group.size(); ++i)
  {
    weights[samples.indexOf(*group[i].sample) - samples.ownBegin()] =
      copies[i].weight / (step > suspicionFor(model).highestStep ? 1 : ratio);
  }
}

// The mean squared residual of a node's samples about their cubic.
double scatterIn(const Samples& samples, const PointTree::Node& node)
{
  thread_local Neighbours group;
  samples.findInNode(node, group);
  return varianceAboutPolynomial(samples.format(), group, ballAround(node.box), 3);
}

} // namespace

Samples::Pointer weighByNoise(
  const Samples::Pointer& samples, const NoiseModel& model, double speed, const Progress& progress)
{
  if (model.variance[0] == 0)
  {
    return samples;
  }
  // The splines take long, so a quick look spares most of them where the noise is even.
  const std::vector<const PointTree::Node*> groups =
    samples->ownGroups(groupSize(samples->dimension()));
  std::vector<double> scatters(groups.size());
  samples->forEach(
    groups.size(), [&](std::size_t i) { scatters[i] = scatterIn(*samples, *groups[i]); });
  const bool sharesFirst = !groups.empty() && !samples->owns(*groups[0]);
  const double usual = median(
    samples->team().gather(std::vector(scatters.begin() + (sharesFirst ? 1 : 0), scatters.end())));
  std::vector<const PointTree::Node*> leaves;
  const PointTree::Node* nodes = samples->tree().nodes().data();
  for (std::size_t i = 0; i < groups.size(); ++i)
  {
    const bool even = !model.isShared() && scatters[i] < evenScatter * usual;
    for (const PointTree::Node* node = groups[i]; !even && node < nodes + groups[i]->next; ++node)
    {
      if (node->isLeaf && samples->owns(*node))
      {
        leaves.push_back(node);
      }
    }
  }
  if (!samples->team().any(!leaves.empty()))
  {
    return samples;
  }

  std::vector<double> weights(samples->ownEnd() - samples->ownBegin());
  samples->forEach(
    leaves.size(),
    [&](std::size_t i)
    {
      Neighbours leaf;
      samples->findInNode(*leaves[i], leaf);
      forEachSide(
        samples->format().walls, leaf, [](const Neighbour& n) { return n.sample->position; },
        [&](const Neighbours& side) { weighGroup(*samples, side, model, weights); });
    },
    progress);
  return samples->amended(
    [&](std::size_t index, Sample& sample)
    {
      const double weight = weights[index - samples->ownBegin()];
      const double added =
        weight > 0 ? (1 / weight - 1 / sample.weight) * model.totalVariance() : 0;
      sample.weight = added > 0 ? weight / (1 + added / squared(wildShare * speed)) : sample.weight;
    });
}

} // namespace vfr
