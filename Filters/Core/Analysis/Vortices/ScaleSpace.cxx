#include "Core/Analysis/Vortices/ScaleSpace.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Parallel.h"

namespace vfr
{
namespace
{

/// From one width to the next.
constexpr double widthRatio = 1.4142135623730951;

/// A Gaussian exceeds five deviations at one place in a million.
constexpr double noiseDeviations = 5;
constexpr double deviationOverMedianSize = 1.4826;

/// The circulation of a Lamb-Oseen vortex whose vorticity, averaged at its own width, is this.
double circulationFor(double vorticity, double width)
{
  return 4 * pi * squared(width) * vorticity;
}

/// The Jacobian by rows, times the last entry: the weight of the valid nodes around.
using WeightedJacobian = std::array<double, 10>;

/// The Jacobian at one width.
struct Average
{
  Lattice lattice;
  std::vector<WeightedJacobian> nodes;
  double width = 0;

  Average(const PlacedFlow& flow, const Lattice& search, const Progress& progress)
    : lattice(search)
    , nodes(search.size())
  {
    const Field& field = *flow.model.field;
    forEachOwnedBlock(
      linesOf(search), flow.model.region,
      [&](const PointBatch& points, const std::size_t* places)
      {
        FieldValues values;
        field.evaluate(points, {}, values);
        for (int p = 0; p < points.count; ++p)
        {
          if (flow.contains(points.point(p)))
          {
            const LocalFlow there =
              inPlane(LocalFlow::of(field, values, p, true), field.dimension());
            for (int entry = 0; entry < 9; ++entry)
            {
              nodes[places[p]][entry] = there.jacobian[entry / 3][entry % 3];
            }
            nodes[places[p]].back() = 1;
          }
        }
      },
      progress);
    flow.model.region.team().sumEach(nodes.front().data(), nodes.size() * nodes.front().size());
  }

  LocalFlow at(std::size_t node) const
  {
    LocalFlow mean;
    for (int entry = 0; entry < 9 && nodes[node].back() > 0; ++entry)
    {
      mean.jacobian[entry / 3][entry % 3] = nodes[node][entry] / nodes[node].back();
    }
    return mean;
  }

  void widenTo(double wider, const Progress& progress)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      if (lattice.shape[axis] > 1)
      {
        // Half of the nodes are enough once the width is more than two of their spacings.
        const int stride = wider > 2.5 * lattice.spacing[axis] && lattice.shape[axis] > 4 ? 2 : 1;
        convolve(axis, std::sqrt(squared(wider) - squared(width)), stride, progress);
      }
    }
    width = wider;
  }

  void convolve(int axis, double deviation, int stride, const Progress& progress)
  {
    const double inNodes = deviation / lattice.spacing[axis];
    const int reach = static_cast<int>(std::min<double>(3.5 * inNodes + 1, lattice.shape[axis]));
    std::vector<double> taps(reach + 1);
    for (int i = 0; i <= reach; ++i)
    {
      taps[i] = std::exp(-squared(i / inNodes) / 2) / (1 + 2 * inNodes);
    }
    Lattice thinned = lattice;
    thinned.shape[axis] = (lattice.shape[axis] - 1) / stride + 1;
    thinned.spacing[axis] *= stride;
    std::vector<WeightedJacobian> sums(thinned.size());
    parallelFor(
      sums.size(), 1 << 11,
      [&](std::size_t begin, std::size_t end)
      {
        for (std::size_t node = begin; node < end; ++node)
        {
          Index3 from = thinned.indicesOf(node);
          const int middle = from[axis] * stride;
          const int last = std::min(middle + reach, lattice.shape[axis] - 1);
          for (from[axis] = std::max(middle - reach, 0); from[axis] <= last; ++from[axis])
          {
            const WeightedJacobian& term = nodes[lattice.index(from[0], from[1], from[2])];
            const double tap = taps[std::abs(from[axis] - middle)];
            for (std::size_t entry = 0; entry < term.size(); ++entry)
            {
              sums[node][entry] += tap * term[entry];
            }
          }
        }
      },
      progress);
    lattice = thinned;
    nodes = std::move(sums);
  }
};

/// What is kept of an Average, to compare it with the next.
struct Response
{
  Lattice lattice;
  double width = 0;
  std::vector<double> values; ///< Width times residual vorticity; 0 outside the domain.
  double deviation = 0;       ///< Of the divergence, from its median size.

  Response(const PlacedFlow& flow, const Average& average)
    : lattice(average.lattice)
    , width(average.width)
    , values(lattice.size())
  {
    std::vector<double> sizes(values.size(), -1);
    parallelFor(values.size(), 1 << 11,
      [&](std::size_t begin, std::size_t end)
      {
        for (std::size_t node = begin; node < end; ++node)
        {
          if (flow.contains(position(node)))
          {
            const LocalFlow mean = average.at(node);
            values[node] = width * residualVorticity(mean);
            sizes[node] = std::abs(mean.divergence());
          }
        }
      });
    sizes.erase(std::remove(sizes.begin(), sizes.end(), -1.0), sizes.end());
    deviation = sizes.empty() ? 0 : deviationOverMedianSize * median(std::move(sizes));
  }

  Point position(std::size_t node) const
  {
    const auto [i, j, k] = lattice.indicesOf(node);
    return lattice.node(i, j, k);
  }

  double nearest(const Point& point) const
  {
    return values[lattice.index(lattice.nearestAlong(0, point), lattice.nearestAlong(1, point),
      lattice.nearestAlong(2, point))];
  }

  /// Of equal neighbours, the first.
  bool peaksAt(std::size_t node) const
  {
    const Index3 middle = lattice.indicesOf(node);
    for (int neighbour = 0; neighbour < 27; ++neighbour)
    {
      const auto along = [&](int axis, int digit)
      { return std::clamp(middle[axis] + neighbour / digit % 3 - 1, 0, lattice.shape[axis] - 1); };
      const std::size_t other = lattice.index(along(0, 1), along(1, 3), along(2, 9));
      if (values[other] > values[node] || (values[other] == values[node] && other < node))
      {
        return false;
      }
    }
    return true;
  }
};

/// Those of one width that are round, and above the width before.
std::vector<Section> peaksOf(const Average& average, const Response& response,
  const std::optional<Response>& finer, int dimension)
{
  std::vector<Section> peaks;
  for (std::size_t node = 0; node < response.values.size(); ++node)
  {
    const double value = response.values[node];
    if (value > 0 && response.peaksAt(node) &&
      (!finer || value >= finer->nearest(response.position(node))))
    {
      const Point curl = average.at(node).curl();
      Section peak;
      peak.centre = response.position(node);
      peak.axis = dimension == 2 ? peak.axis : unitVector(curl);
      peak.radius = radiusOverDeviation * response.width;
      peak.circulation = circulationFor(norm(curl), response.width);
      peak.roundness = value / (response.width * norm(curl));
      if (peak.roundness >= leastRoundness)
      {
        peaks.push_back(peak);
      }
    }
  }
  return peaks;
}

} // namespace

ScaleSpace::ScaleSpace(const PlacedFlow& flow, const Lattice& search, const Progress& progress)
{
  const int dimension = flow.model.coordinates.dimension;
  finest_ = *std::max_element(search.spacing.begin(), search.spacing.begin() + dimension);
  const Point sides = search.bounds().high - search.bounds().low;
  const double secondSide = median({ sides.begin(), sides.end() });
  // A few wide averages can agree by chance, but no noise averages away faster than white noise.
  const double steepestFall = std::pow(widthRatio, -1 - dimension / 2.0);

  Average average(flow, search, progress.part(0, 0.6));
  std::optional<Response> finer;
  for (double width = finest_; deviations_.empty() || width < secondSide / 2; width *= widthRatio)
  {
    const double done = 1 - 0.4 * finest_ / width;
    average.widenTo(width, progress.part(done, done));
    Response response(flow, average);
    deviations_.push_back(
      std::max(response.deviation, deviations_.empty() ? 0 : steepestFall * deviations_.back()));
    const std::vector<Section> found = peaksOf(average, response, finer, dimension);
    peaks_.insert(peaks_.end(), found.begin(), found.end());
    finer = std::move(response);
  }
}

double ScaleSpace::noiseStrength(double radius) const
{
  const double width = radius / radiusOverDeviation;
  const double level = std::clamp(std::log(width / finest_) / std::log(widthRatio), 0.0,
    static_cast<double>(deviations_.size() - 1));
  const double share = level - std::floor(level);
  const double deviation = (1 - share) * deviations_[static_cast<std::size_t>(level)] +
    share * deviations_[static_cast<std::size_t>(std::ceil(level))];
  Section noise;
  noise.radius = radius;
  noise.circulation = circulationFor(noiseDeviations * deviation, width);
  return noise.peakSwirl();
}

} // namespace vfr
