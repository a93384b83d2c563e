#include "Core/Samples/Stencil.h"

#include "Core/Numerics/Monomials.h"
#include "Core/Numerics/SmallCholesky.h"
#include "Core/Samples/SpacingMetric.h"

namespace vfr
{
namespace
{

// Each shell takes the search to this many times the samples, and adds this share of a stencil.
constexpr std::size_t shellGrowth = 3;
constexpr std::size_t stencilsPerShell = 4;
// Only the last shells are kept. Those before lie in the same crowd as the nearest samples.
constexpr std::size_t shellsKept = 3;
// In radii of the stencil or its targets. Farther samples would only steady an extrapolation.
constexpr double farthestShell = 5;

// Samples are left out if their spacing is this many times finer than that where the fit is wanted.
constexpr double mostRefinement = 3;

bool isSame(const Neighbour& a, const Neighbour& b)
{
  return a.sample == b.sample;
}

void dropFinerSamples(const Samples& samples, double spacing, Neighbours& found)
{
  const auto isFiner = [&](const Neighbour& other) {
    return spacing > 0 && mostRefinement * fineSpacing(samples, other.sample->position) < spacing;
  };
  found.erase(std::remove_if(found.begin(), found.end(), isFiner), found.end());
}

// With m the monomials at a point and M the sum of m m^T over the samples, the leverage m^T M^-1 m
// is the variance of a least-squares polynomial there, in units of one sample's.
class Leverage
{
public:
  Leverage(const Stencil& stencil, int dimension, int degree)
    : metric_(stencil.metric)
    , dimension_(dimension)
    , degree_(degree)
    , system_{ moments_.data(), most, monomialCount(dimension, degree), 0 }
  {
    const auto count = static_cast<double>(stencil.samples.size());
    for (const Neighbour& neighbour : stencil.samples)
    {
      mean_ += 1 / count * neighbour.sample->position;
    }
    double square = 1e-30;
    for (const Neighbour& neighbour : stencil.samples)
    {
      square += metric_.squaredDistance(neighbour.sample->position, mean_) / count;
    }
    metric_.lengths = std::sqrt(square) * metric_.lengths;
    for (const Neighbour& neighbour : stencil.samples)
    {
      const Terms terms = termsAt(neighbour.sample->position);
      for (int i = 0; i < system_.unknowns; ++i)
      {
        for (int j = 0; j <= i; ++j)
        {
          system_.row(i)[j] += terms[i] * terms[j];
        }
      }
    }
    for (int i = 0; i < system_.unknowns; ++i)
    {
      system_.row(i)[i] += 1e-11 * (count + system_.row(i)[i]);
    }
    system_.factorise();
  }
  Leverage(const Leverage&) = delete;
  Leverage& operator=(const Leverage&) = delete;

  bool isLowAt(const Point& point) const
  {
    Terms terms = termsAt(point);
    system_.forward(terms.data());
    return system_.product(terms.data(), terms.data(), system_.unknowns) <= 1;
  }

  bool isLowAt(const std::vector<Point>& points) const
  {
    return std::all_of(points.begin(), points.end(), [&](const Point& at) { return isLowAt(at); });
  }

private:
  static constexpr int mostDegree = 2;
  static constexpr int most = monomialCount(3, mostDegree);
  using Terms = std::array<double, most>;

  Terms termsAt(const Point& point) const
  {
    Terms terms{};
    const Point scaled = metric_.scaled(point - mean_);
    forDegree<mostDegree>(dimension_, degree_,
      [&](auto axes, auto powers)
      { evaluateMonomials<axes, powers>(scaled.data(), terms.data()); });
    return terms;
  }

  Metric metric_;
  Point mean_{};
  int dimension_;
  int degree_;
  std::array<double, std::size_t{ most } * most> moments_{};
  SmallSystem<double> system_;
};

// Adds an even choice from ever wider shells, of the samples at which the nearest have a high
// leverage. Returns whether the leverage at the targets came down; if not, it adds none.
bool determine(const Samples& samples, const StencilRequest& request, double radius, int degree,
  Stencil& stencil)
{
  const std::vector<Point>& targets = request.targets;
  const Leverage ofNearest(stencil, samples.dimension(), degree);
  if (ofNearest.isLowAt(targets))
  {
    return true;
  }
  Neighbours& found = stencil.samples;
  const std::size_t nearest = found.size();
  const std::size_t wanted =
    std::max<std::size_t>(nearest / stencilsPerShell, 6 * samples.dimension());
  std::vector<std::size_t> added;
  thread_local Neighbours shell;
  double reach = radius;
  for (const Point& target : targets)
  {
    reach = std::max(reach, std::sqrt(stencil.metric.squaredDistance(target, request.centre)));
  }
  const double farthest = farthestShell * reach;
  for (std::size_t count = request.count; count < samples.size() && radius < farthest;)
  {
    count *= shellGrowth;
    const double inner = squared(radius) * (1 + 1e-4);
    radius = std::max(
      radius, findAmongNearest(samples, request.centre, count, 2 * wanted, shell, stencil.metric));
    shell.erase(std::remove_if(shell.begin(), shell.end(),
                  [&](const Neighbour& other)
                  {
                    return other.squaredDistance <= inner ||
                      other.squaredDistance > squared(farthest) ||
                      ofNearest.isLowAt(other.sample->position);
                  }),
      shell.end());
    dropFinerSamples(samples, request.spacing, shell);
    std::sort(shell.begin(), shell.end(), earlier);
    const std::size_t taken = added.emplace_back(std::min(wanted, shell.size()));
    for (std::size_t i = 0; i < taken; ++i)
    {
      found.push_back(shell[(2 * i + 1) * shell.size() / (2 * taken)]);
    }
    if (added.size() > shellsKept)
    {
      found.erase(found.begin() + nearest, found.begin() + nearest + added.front());
      added.erase(added.begin());
    }
    if (Leverage(stencil, samples.dimension(), degree).isLowAt(targets))
    {
      return true;
    }
  }
  // All of a few samples are better than some.
  found.resize(degree == 1 && samples.size() < shellGrowth * nearest ? found.size() : nearest);
  return false;
}

} // namespace

double findAmongNearest(const Samples& samples, const Point& centre, std::size_t count,
  std::size_t least, Neighbours& found, const Metric& metric)
{
  const Samples* set = &samples;
  for (; set->thinned() && count >= least * Samples::thinning; set = set->thinned())
  {
    count /= Samples::thinning;
  }
  return set->findNearest(centre, count, found, metric);
}

Stencil findStencil(const Samples& samples, const StencilRequest& request)
{
  Stencil stencil{ {}, request.metric };
  Neighbours& found = stencil.samples;
  double radius = 0;
  // If most of the nearest are left out, the search is made again.
  for (std::size_t count = request.count;
       2 * found.size() < request.count && count < 8 * request.count; count *= 2)
  {
    radius = samples.findNearest(request.centre, count, found, request.metric);
    dropFinerSamples(samples, request.spacing, found);
  }
  found.insert(found.end(), request.required.begin(), request.required.end());
  std::sort(found.begin(), found.end(), earlier);
  found.erase(std::unique(found.begin(), found.end(), isSame), found.end());
  for (int degree = 2; degree > 0 && !request.targets.empty() &&
       !determine(samples, request, radius, degree, stencil);)
  {
    --degree;
  }
  return stencil;
}

} // namespace vfr
