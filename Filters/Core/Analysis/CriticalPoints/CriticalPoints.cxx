#include "Core/Analysis/CriticalPoints/CriticalPoints.h"

#include "Core/Analysis/CriticalPoints/Strength.h"
#include "Core/Analysis/CriticalPoints/Zeros.h"
#include "Core/Runtime/Validation.h"

namespace vfr
{
namespace
{

constexpr double leastSearchNodes = 1 << 16;
constexpr double mostSearchNodes = 1 << 22;
constexpr double mostSearchNodesAsked = 1 << 30;

/// As a share of the typical speed: ripples of this size are common in any fit.
constexpr double leastAutomaticStrength = 1e-3;

/// Over the part of the image that the data covers: twice as fine as the data, within limits, and
/// never coarser than the image.
Lattice searchLattice(const PlacedFlow& flow, const Automatic<double>& spacing)
{
  const int dimension = flow.model.coordinates.dimension;
  const Box box = flow.covered();
  if (spacing)
  {
    const double step = *spacing / flow.model.coordinates.length;
    double nodes = 1;
    for (int axis = 0; axis < dimension; ++axis)
    {
      nodes *= 2 + box.side(axis) / step;
    }
    if (nodes > mostSearchNodesAsked)
    {
      throw Error("SearchSpacing ", *spacing, " would take ", nodes,
        " nodes. Raise it, or search a smaller image.");
    }
    return Lattice::over(box, dimension, step, infinity);
  }
  Lattice search = Lattice::over(box, dimension, flow.model.spacing / 2, mostSearchNodes);
  const Lattice least = Lattice::over(box, dimension, 0, leastSearchNodes);
  for (int axis = 0; axis < dimension; ++axis)
  {
    const auto shown =
      static_cast<int>(flow.nodes[axis] * (box.side(axis) / flow.bounds.side(axis)));
    search.shape[axis] = std::max({ search.shape[axis], least.shape[axis], shown });
    search.spacing[axis] = box.side(axis) / (search.shape[axis] - 1);
  }
  return search;
}

} // namespace

void CriticalPointOptions::validate() const
{
  requireNotNegative("MinimumStrength", minimumStrength);
  requirePositive("SearchSpacing", searchSpacing);
  if (!(typeTolerance >= 0 && typeTolerance < 1))
  {
    throw Error("TypeTolerance is ", typeTolerance, ". Give a number from 0 to below 1.");
  }
}

std::vector<CriticalPoint> findCriticalPoints(const PlacedFlow& flow,
  const CriticalPointOptions& options, Summary& summary, const Progress& progress)
{
  options.validate();
  const CoordinateSystem& coordinates = flow.model.coordinates;
  const Lattice search = searchLattice(flow, options.searchSpacing);
  const double step =
    *std::min_element(search.spacing.begin(), search.spacing.begin() + coordinates.dimension);
  const std::vector<Point> zeros = findZeros(flow, search, progress.part(0, 0.8));
  const std::vector<LocalFlow> flows = evaluateTogether(flow.model, zeros, true);
  const std::vector<double> strengths =
    strengthsOf(flow, zeros, flows, step / 8, progress.part(0.8, 1));

  const double threshold = options.minimumStrength.value_or(
    coordinates.speed * std::max(flow.noiseFloor, leastAutomaticStrength));
  std::vector<CriticalPoint> points;
  for (std::size_t i = 0; i < zeros.size(); ++i)
  {
    if (const double strength = strengths[i] * coordinates.speed; strength >= threshold)
    {
      Eigenvalues eigenvalues = eigenvaluesOf(flows[i].jacobian, coordinates.dimension);
      const CriticalType type = classify(eigenvalues, coordinates.dimension, options.typeTolerance);
      for (std::complex<double>& eigenvalue : eigenvalues)
      {
        eigenvalue *= coordinates.speed / coordinates.length;
      }
      points.push_back({ coordinates.positionToUser(zeros[i]), flows[i].toUser(coordinates),
        eigenvalues, type, strength });
    }
  }
  summary.addNumber("MinimumStrength", threshold);
  summary.addNumber("SearchSpacing", step * coordinates.length);
  summary.addCount("PointsHidden", static_cast<std::int64_t>(zeros.size() - points.size()));
  return points;
}

} // namespace vfr
