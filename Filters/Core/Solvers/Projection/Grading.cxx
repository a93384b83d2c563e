#include "Core/Solvers/Projection/Grading.h"

#include <cmath>

namespace vfr
{
namespace
{

/// A least-squares quartic spline with cells of width h misses by about this times h^5 f^(5).
constexpr double splineErrorConstant = 3e-4;
constexpr int errorOrder = projectionDegree + 1;

constexpr double steepestGrading = 0.25; ///< The change in width from a cell to the next.
constexpr double freeCells = 1e5;        ///< A lattice of this size costs next to nothing.
constexpr int leastCellsPerAxis = 4;
constexpr std::size_t profilePoints = 2 * std::size_t{ mostCellsPerAxis };

/// The width of the cells along one axis, as a function of the error allowed.
///
/// With E(x) the samples' squared fifth derivative for each unit of x, the squared error is the
/// integral of E h^10. The fewest cells reach it when E h^11, the error of each, is the same for
/// all.
class WidthProfile
{
public:
  WidthProfile(const FieldRoughness& roughness, const Box& bounds, int axis, double widest)
    : widest_(std::min(widest, bounds.side(axis) / leastCellsPerAxis))
  {
    placeAbscissae(roughness, bounds, axis);
    std::vector<double> density(abscissae_.size());
    narrowest_.assign(abscissae_.size(), widest_);
    for (const ClusterRoughness& cluster : roughness.clusters)
    {
      const auto begin = abscissae_.begin();
      const auto end = abscissae_.end();
      const auto first = std::upper_bound(begin + 1, end - 1, cluster.box.low[axis]) - 1 - begin;
      const auto last =
        std::lower_bound(begin + first + 1, end - 1, cluster.box.high[axis]) - begin;
      const double span = std::max(abscissae_[last] - abscissae_[first], cluster.spacing);
      const double error = squared(splineErrorConstant * cluster.fifthDerivative[axis]);
      for (auto i = first; i <= last; ++i)
      {
        density[i] += cluster.share * error / span;
        narrowest_[i] = std::min(narrowest_[i], cluster.spacing / 2);
      }
    }
    for (const double value : density)
    {
      natural_.push_back(std::pow(value + 1e-100, -1.0 / (2 * errorOrder + 1)));
    }
  }

  /// The number of cells up to each abscissa, if the squared error of one is scale^11.
  std::vector<double> cellsBefore(double scale) const
  {
    const std::size_t count = abscissae_.size();
    std::vector<double> width(count);
    for (std::size_t i = 0; i < count; ++i)
    {
      width[i] = std::clamp(scale * natural_[i], narrowest_[i], widest_);
    }
    const auto limit = [&](std::size_t i, std::size_t by)
    {
      width[i] =
        std::min(width[i], width[by] + steepestGrading * std::abs(abscissae_[i] - abscissae_[by]));
    };
    for (std::size_t i = 1; i < count; ++i)
    {
      limit(i, i - 1);
    }
    for (std::size_t i = count - 1; i > 0; --i)
    {
      limit(i - 1, i);
    }
    std::vector<double> cells(count);
    for (std::size_t i = 1; i < count; ++i)
    {
      cells[i] = cells[i - 1] + 2 * (abscissae_[i] - abscissae_[i - 1]) / (width[i] + width[i - 1]);
    }
    return cells;
  }

  std::vector<double> breaks(double scale) const
  {
    const std::vector<double> cells = cellsBefore(scale);
    // The offset keeps a whole or half number of cells away from a rounding edge.
    const int count = std::min(mostCellsPerAxis, static_cast<int>(cells.back() + 0.63));
    std::vector<double> result{ abscissae_.front() };
    for (int cell = 1; cell < count; ++cell)
    {
      const double target = cells.back() * cell / count;
      const auto i = std::upper_bound(cells.begin(), cells.end(), target) - cells.begin();
      const double share = (target - cells[i - 1]) / (cells[i] - cells[i - 1]);
      result.push_back(abscissae_[i - 1] + share * (abscissae_[i] - abscissae_[i - 1]));
    }
    result.push_back(abscissae_.back());
    return result;
  }

private:
  /// The profile is tabulated at evenly spaced points, and at as many again that follow the
  /// clusters.
  void placeAbscissae(const FieldRoughness& roughness, const Box& bounds, int axis)
  {
    std::vector<double> ends;
    for (const ClusterRoughness& cluster : roughness.clusters)
    {
      ends.push_back(cluster.box.low[axis]);
      ends.push_back(cluster.box.high[axis]);
    }
    std::sort(ends.begin(), ends.end());
    for (std::size_t i = 0; i < ends.size(); i += 1 + ends.size() / profilePoints)
    {
      abscissae_.push_back(std::clamp(ends[i], bounds.low[axis], bounds.high[axis]));
    }
    for (std::size_t i = 0; i < profilePoints; ++i)
    {
      abscissae_.push_back(bounds.low[axis] + bounds.side(axis) * i / profilePoints);
    }
    abscissae_.push_back(bounds.high[axis]);
    std::sort(abscissae_.begin(), abscissae_.end());
  }

  double widest_;
  std::vector<double> abscissae_;
  std::vector<double> natural_; ///< E^(-1/11)
  std::vector<double> narrowest_;
};

/// Where a condition that holds for large scales starts to hold.
double leastScale(const std::function<bool(double)>& holds)
{
  double low = 1e-8;
  double high = 1e12;
  for (int halving = 0; halving < 56; ++halving)
  {
    const double middle = std::sqrt(low * high);
    (holds(middle) ? high : low) = middle;
  }
  return high;
}

} // namespace

Grading gradeLattice(const FlowModel& model, const FieldRoughness& roughness)
{
  const int dimension = model.field->dimension();
  const Box& bounds = model.domain->bounds;
  const double cheapCells =
    std::clamp(3 * roughness.samples, dimension == 2 ? 1e4 : 3e4, mostCells);

  double volume = 1;
  for (int axis = 0; axis < dimension; ++axis)
  {
    volume *= bounds.side(axis);
  }
  // Even a smooth field needs cells small enough to tell the domain from the rest.
  const double widest = std::max(std::pow(24 * volume / cheapCells, 1.0 / dimension),
    4 * bounds.longestSide() / mostCellsPerAxis);
  std::vector<WidthProfile> profiles;
  profiles.reserve(dimension);
  for (int axis = 0; axis < dimension; ++axis)
  {
    profiles.emplace_back(roughness, bounds, axis, widest);
  }

  const auto cellsAt = [&](double scale)
  {
    Point cells{ 1, 1, 1 };
    for (int axis = 0; axis < dimension; ++axis)
    {
      cells[axis] = profiles[axis].cellsBefore(scale).back();
    }
    return cells;
  };
  const auto scaleForCells = [&](double most)
  {
    return leastScale(
      [&](double scale)
      {
        const auto [x, y, z] = cellsAt(scale);
        return x * y * z <= most && std::max({ x, y, z }) <= mostCellsPerAxis;
      });
  };
  const auto scaleForError = [&](double error)
  {
    return leastScale(
      [&](double scale)
      {
        const auto [x, y, z] = cellsAt(scale);
        return (x + y + z) * std::pow(scale, 2 * errorOrder + 1) >= squared(error);
      });
  };

  // A larger scale is a coarser lattice. The default has `cheapCells`. It is refined if its error
  // would pass 3 % of the noise and 1e-4 of the speed, and coarsened if that would be under 0.5 %
  // of the noise or 1e-8 of the speed. The noise is only an estimate, so it never coarsens below
  // `freeCells`.
  const double belowNoise = std::min(scaleForError(0.005 * model.noise), scaleForCells(freeCells));
  const double negligible = std::max(belowNoise, scaleForError(1e-8 * roughness.speed));
  const double tolerable = scaleForError(std::max(0.03 * model.noise, 1e-4 * roughness.speed));
  const double wanted = std::max(negligible, std::min(scaleForCells(cheapCells), tolerable));
  const double allowed = scaleForCells(mostCells);

  Grading grading;
  grading.capped = allowed > 1.001 * wanted;
  for (int axis = 0; axis < dimension; ++axis)
  {
    grading.breaks[axis] = profiles[axis].breaks(std::max(wanted, allowed));
  }
  return grading;
}

} // namespace vfr
