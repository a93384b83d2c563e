#include "Core/Methods/PartitionOfUnity/PartitionOfUnity.h"

#include "Core/Fit/Limiter.h"
#include "Core/Fit/NoisyComponents.h"
#include "Core/Methods/PartitionOfUnity/AccelerationWeight.h"
#include "Core/Methods/PartitionOfUnity/CellFit.h"
#include "Core/Methods/PartitionOfUnity/LayerCells.h"
#include "Core/Numerics/Monomials.h"
#include "Core/Runtime/Validation.h"

namespace vfr
{
namespace
{

constexpr int deepestLevel = 30;
// A cell with more samples than this is always split. Its fit is only its children's prior, so a
// subset of its samples will do.
constexpr std::size_t mostSamplesInCell = 1000;
// A support's radius, as in Lage et al. (2006). It is twice that for Problem::needsWideBlend().
constexpr double supportPerDiagonal = 0.75;

// The fit of a cell, or of one side of a wall that parts it.
struct Side
{
  std::shared_ptr<const Polynomial> polynomial;
  std::shared_ptr<const Viewpoint> viewpoint; // Null if no wall parts it.
};

// The polynomial of the side that has a point; null if there are no sides.
const Polynomial* polynomialAt(const std::vector<Side>& sides, const Point& point)
{
  const auto found = std::find_if(sides.begin(), sides.end(),
    [&](const Side& side) { return !side.viewpoint || side.viewpoint->sees(point); });
  return found != sides.end() ? found->polynomial.get() : nullptr;
}

struct TreeCell
{
  Point centre;
  std::vector<Side> sides; ///< Its parent's, until it is fitted.
  bool partial = true;     ///< Whether those were fitted to only a share of the samples.
  double ridge = 0;
  std::size_t sampleCount = 0;
  bool splits = false;
};

class Subdivision
{
public:
  Subdivision(
    const Problem& problem, const PartitionOfUnityOptions& options, double accelerationWeight)
    : problem_(problem)
    , dimension_(problem.format().dimension)
    , degree_(options.degree.value_or(highestDegree))
    , maximumLevel_(options.maximumLevel.value_or(deepestLevel))
    , fit_{ options.ridge, !options.degree, accelerationWeight, problem.magnitudes.noise }
    , range_(problem.confinement().range())
    , needed_(problem.needed())
  {
    const double speed = problem.magnitudes.typical;
    // Cells split until their residual is down to the noise. An estimate of the noise that is this
    // small a share of the values is only the estimator's truncation error: the samples are taken
    // as exact.
    constexpr double leastRealNoise = 1e-3;
    const double noise =
      problem.model.noise > leastRealNoise * speed ? problem.model.noise : 1e-9 * speed;
    // Cells that choose their own ridge do not overfit, so they may split a little below the noise.
    const double shareOfNoise = options.ridge ? 1 : 0.7;
    threshold_ = options.errorThreshold ? *options.errorThreshold * problem.magnitudes.rmsLength()
                                        : shareOfNoise * noise;
    // Lage et al. (2006) split a cell that has a sample for each coefficient. By default, large
    // inputs stop a level or two short of that, as those levels take most of the time for a small
    // gain.
    const double count = static_cast<double>(problem.samples->size());
    leastToSplit_ = options.maximumLevel
      ? monomialCount(dimension_, options.degree.value_or(2))
      : static_cast<std::size_t>(dimension_ == 2 ? std::clamp(count / 8000, 12.0, 120.0)
                                                 : std::clamp(count / 2000, 30.0, 500.0));
    if (problem.noise.isShared())
    {
      fit_.redundancy = problem.noise.redundancy;
      // With fewer independent samples than this, a child's polynomial would follow their errors.
      // Such a cell splits only if its residual is clearly more than noise.
      const double independent = dimension_ == 2 ? 48 : 120;
      constexpr double clearlyInNoises = 1.5;
      fewSamples_ = static_cast<std::size_t>(independent * problem.noise.redundancy);
      thresholdIfFew_ = clearlyInNoises * noise;
    }
    else if (problem.samples->size() > manySamples && !options.maximumLevel && !options.ridge &&
      !options.errorThreshold)
    {
      // The last level has most of the cells. It gains nothing where the residual is down to the
      // noise, as nearly as that is known.
      constexpr double nearlyInNoises = 1.2;
      fewSamples_ = leastToSplit_ << dimension_;
      thresholdIfFew_ = nearlyInNoises * noise;
    }
  }

  /// Collective.
  std::vector<Patch> run(Summary& summary, const Progress& progress)
  {
    std::vector<Patch> leaves;
    std::vector<TreeCell> cells;
    addIfNeeded({ range_.centre(), {} }, cells);
    double counts[3] = {}; // leaves, leaves with samples, and the sum of their log ridges
    const double expectedCells = 1 +
      12.0 * (dimension_ - 1) * (dimension_ - 1) * static_cast<double>(problem_.samples->size()) /
        leastToSplit_;
    for (double done = 0; problem_.team().any(!cells.empty());)
    {
      const double before = done;
      done += static_cast<double>(cells.size());
      problem_.samples->forEach(
        cells.size(), [&](std::size_t i) { fitCell(cells[i]); },
        progress.part(
          1 - std::exp(-2 * before / expectedCells), 1 - std::exp(-2 * done / expectedCells)));
      for (const TreeCell& cell : cells)
      {
        if (!cell.splits)
        {
          for (const auto& [polynomial, viewpoint] : cell.sides)
          {
            leaves.push_back({ polynomial->ball(), polynomial, nullptr, viewpoint });
          }
          if (problem_.ownsCell(cell.centre))
          {
            counts[0] += 1;
            counts[1] += cell.sampleCount > 0 ? 1 : 0;
            counts[2] += cell.sampleCount > 0 ? std::log(cell.ridge) : 0;
          }
        }
      }
      ++level_;
      cells = childrenOf(cells);
    }
    problem_.team().sumEach(counts, 3);
    summary.addCount("Degree", degree_);
    summary.addCount("MaximumLevel", level_ - 1);
    summary.addNumber(
      "ErrorThreshold", threshold_ > 0 ? threshold_ / problem_.magnitudes.rmsLength() : 0);
    summary.addNumber("Ridge", fit_.ridge.value_or(std::exp(counts[2] / std::max(counts[1], 1.0))));
    summary.addCount("Cells", std::llround(counts[0]));
    return leaves;
  }

  /// The fit of the one leaf that holds the point, with no blend.
  Predictor predictor() const
  {
    return { problem_.samples,
      std::max(mostSamplesInCell, 2 * std::max(leastToSplit_, fewSamples_)),
      [*this](const Stencil& found, const Point& point) { return predict(found.samples, point); } };
  }

private:
  Point predict(Neighbours found, const Point& point) const
  {
    const double reach = std::max_element(found.begin(), found.end(), nearer)->squaredDistance;
    std::optional<Polynomial> polynomial;
    Point centre = range_.centre();
    for (int level = 0; level <= maximumLevel_; ++level)
    {
      for (int axis = 0; level > 0 && axis < dimension_; ++axis)
      {
        centre[axis] +=
          std::ldexp(range_.longestSide(), -level) * (point[axis] > centre[axis] ? 0.5 : -0.5);
      }
      const Ball ball = supportOf(centre, level);
      // The largest cells would see the neighbours as one small clump.
      if (level < maximumLevel_ && squared(ball.radius / 4) > reach)
      {
        continue;
      }
      found.erase(std::remove_if(found.begin(), found.end(),
                    [&](const Neighbour& n)
                    { return squaredDistance(n.sample->position, centre) > squared(ball.radius); }),
        found.end());
      polynomial = polynomial ? polynomial->about(ball)
                              : fitFirstPolynomial(problem_.format(), degree_, ball, found, fit_);
      if (!splits(found.size(), correctPolynomial(*polynomial, found, fit_)))
      {
        break;
      }
    }
    return valueAt(*polynomial, point);
  }

  bool splits(std::size_t count, const CellFit& fit) const
  {
    return count >= leastToSplit_ &&
      fit.residual > (count < fewSamples_ ? thresholdIfFew_ : threshold_);
  }

  double side() const { return std::ldexp(range_.longestSide(), -level_); }
  Box cellBox(const Point& centre) const
  {
    return Box{ centre, centre }.grown(side() / 2, dimension_);
  }
  Ball supportOf(const Point& centre, int level) const
  {
    return { centre,
      (problem_.needsWideBlend() ? 2 : 1) * supportPerDiagonal * std::sqrt(dimension_) *
        std::ldexp(range_.longestSide(), -level) };
  }

  void addIfNeeded(TreeCell cell, std::vector<TreeCell>& cells) const
  {
    // A cell's support holds those of its children.
    if (cellBox(cell.centre).overlaps(range_) && supportOf(cell.centre, level_).overlaps(needed_))
    {
      cells.push_back(std::move(cell));
    }
  }

  std::vector<TreeCell> childrenOf(const std::vector<TreeCell>& parents) const
  {
    std::vector<TreeCell> children;
    for (const TreeCell& parent : parents)
    {
      for (int corner = 0; parent.splits && corner < 1 << dimension_; ++corner)
      {
        TreeCell child{ parent.centre, parent.sides, parent.partial };
        for (int axis = 0; axis < dimension_; ++axis)
        {
          child.centre[axis] += (corner >> axis & 1 ? 0.5 : -0.5) * side();
        }
        addIfNeeded(std::move(child), children);
      }
    }
    return children;
  }

  // Returns whether it left samples out.
  bool findSamples(const Ball& ball, bool mayBeMany, Neighbours& found) const
  {
    const Samples* samples = problem_.samples.get();
    std::size_t count = mayBeMany && level_ < maximumLevel_ ? samples->tree().roughCount(ball) : 0;
    for (; samples->thinned() && count > Samples::thinning * mostSamplesInCell / 3;
         samples = samples->thinned())
    {
      count /= Samples::thinning;
    }
    const std::size_t stride = count > mostSamplesInCell ? (2 * count / mostSamplesInCell) | 1 : 1;
    samples->findInBall(ball, found, stride);
    return stride > 1 || samples != problem_.samples.get();
  }

  void fitCell(TreeCell& cell) const
  {
    thread_local Neighbours found;
    const Ball ball = supportOf(cell.centre, level_);
    const bool partial = findSamples(ball, cell.partial, found);
    const WallSamples* walls = problem_.wallSamples.get();
    const std::vector<Viewpoint> viewpoints =
      walls ? walls->viewpointsFor(ball) : std::vector<Viewpoint>();
    TreeCell fitted{ cell.centre, {}, partial, 0, found.size(), partial };
    const auto fitSide = [&](Neighbours& samples, const Viewpoint* from)
    {
      const std::size_t measured = samples.size();
      if (walls)
      {
        walls->addConditions(ball, {}, from, samples);
      }
      const Polynomial* parent = polynomialAt(
        cell.sides, viewpoints.empty() ? cell.centre : viewpoints[fitted.sides.size()].position());
      // A side that the parent did not see starts afresh, if it has anything to go on.
      parent =
        !parent && samples.empty() && !cell.sides.empty() ? cell.sides[0].polynomial.get() : parent;
      auto polynomial = std::make_shared<Polynomial>(parent
          ? parent->about(ball)
          : fitFirstPolynomial(problem_.format(), degree_, ball, samples, fit_));
      const CellFit fit = correctPolynomial(*polynomial, samples, fit_);
      fitted.sides.push_back(
        { std::move(polynomial), from ? std::make_shared<const Viewpoint>(*from) : nullptr });
      fitted.ridge = std::max(fitted.ridge, fit.ridge);
      fitted.splits = fitted.splits || splits(measured, fit);
    };
    if (viewpoints.size() < 2)
    {
      fitSide(found, nullptr);
    }
    for (std::size_t i = 0; viewpoints.size() > 1 && i < viewpoints.size(); ++i)
    {
      Neighbours seen = found;
      problem_.samples->keepVisible(viewpoints[i].position(), seen);
      fitSide(seen, &viewpoints[i]);
    }
    fitted.splits = fitted.splits && level_ < maximumLevel_;
    cell = std::move(fitted);
  }

  Problem problem_;
  int dimension_;
  int degree_;
  int maximumLevel_;
  CellFitOptions fit_;
  Box range_;
  Box needed_;
  double threshold_;
  std::size_t leastToSplit_;
  std::size_t fewSamples_ = 0;
  double thresholdIfFew_ = 0;
  int level_ = 0;
};

} // namespace

void PartitionOfUnityOptions::validate() const
{
  requireWithin("Degree", degree, 1, highestDegree);
  requireWithin("MaximumLevel", maximumLevel, 0, deepestLevel);
  requireNotNegative("ErrorThreshold", errorThreshold);
  requireNotNegative("Ridge", ridge);
  requireNotNegative("AccelerationWeight", accelerationWeight);
  requireChoice("Kernel", kernel, BlendKernel::Wendland);
}

Fitted fitPartitionOfUnity(const Problem& prepared, const PartitionOfUnityOptions& options,
  Summary& summary, const Progress& progress)
{
  const bool byHand = options.ridge || options.errorThreshold;
  const Problem problem = byHand ? prepared.asGiven() : prepared;
  Fitted fitted = fitNoisyComponentsApart(
    problem,
    [&](const Problem& part, Summary& notes, const Progress& share)
    { return fitUnconfinedPartitionOfUnity(part, options, notes, share); },
    summary, progress);
  fitted.field = problem.confinement().confine(limitOvershoot(problem, fitted.field, byHand));
  fitted.byHand = byHand;
  return fitted;
}

Fitted fitUnconfinedPartitionOfUnity(const Problem& problem, const PartitionOfUnityOptions& options,
  Summary& summary, const Progress& progress)
{
  options.validate();
  problem.fetchNeeded();
  const SampleFormat& format = problem.format();
  double accelerationWeight = 0;
  if (format.kind == SampleKind::VectorsWithAccelerations)
  {
    const double unit = squared(problem.model.coordinates.length / problem.model.coordinates.speed);
    accelerationWeight = options.accelerationWeight
      ? std::min(*options.accelerationWeight / unit, 1e12)
      : chooseAccelerationWeight(problem, progress.part(0, 0.05));
    summary.addNumber("AccelerationWeight", accelerationWeight * unit);
  }
  // An octree's cubes cannot follow a layer. Options that describe one still get it.
  if (problem.lines.showsLayers() && accelerationWeight == 0 && !options.maximumLevel &&
    !options.ridge && !options.errorThreshold)
  {
    return fitLayerCells(problem, options, summary, progress);
  }
  Subdivision subdivision(problem, options, accelerationWeight);
  std::vector<Patch> leaves = subdivision.run(summary, progress.part(0.05, 1));
  return { blendPatches(format.dimension, format.components, std::move(leaves), options.kernel),
    subdivision.predictor() };
}

} // namespace vfr
