#include "Core/Methods/MovingLeastSquares/MovingField.h"

#include "Core/Geometry/Lattice.h"

namespace vfr
{
namespace
{

// The points of a batch in an order in which each run of `lanes` is compact: on a grid, by cubes of
// two nodes a side. It is padded with the last.
std::vector<int> compactOrder(const PointBatch& points)
{
  std::vector<int> order;
  const auto& [nx, ny, nz] = points.shape;
  const Index3 cube{ nz > 1 ? 2 : 4, 2, 2 };
  for (int z = 0; z < nz; z += cube[2])
  {
    for (int y = 0; y < ny; y += cube[1])
    {
      for (int x = 0; x < nx; x += cube[0])
      {
        for (int k = z; k < std::min(z + cube[2], nz); ++k)
        {
          for (int i = x; i < std::min(x + cube[0], nx); ++i)
          {
            for (int j = y; j < std::min(y + cube[1], ny); ++j)
            {
              order.push_back((k * ny + j) * nx + i);
            }
          }
        }
      }
    }
  }
  for (int i = static_cast<int>(order.size()); i < points.count; ++i)
  {
    order.push_back(i);
  }
  order.resize(wholePacks(points.count), order.back());
  return order;
}

Pack pick(const BatchRow& row, const int* places)
{
  Pack values;
  for (int lane = 0; lane < lanes; ++lane)
  {
    values[lane] = row[places[lane]];
  }
  return values;
}

ValueAndSlope valueAndSlopeAt(
  const FieldValues& values, const int* places, int dimension, int components)
{
  ValueAndSlope result;
  for (int component = 0; component < components; ++component)
  {
    result.value[component] = pick(values.value[component], places);
    for (int axis = 0; axis < dimension; ++axis)
    {
      result.slope[component][axis] = pick(values.jacobian[component][axis], places);
    }
  }
  return result;
}

Ball ballAround(const Supports& supports)
{
  Ball ball;
  Pack square{};
  for (int axis = 0; axis < 3; ++axis)
  {
    ball.centre[axis] = sumOf(supports.centre[axis]) / lanes;
    square +=
      (supports.centre[axis] - ball.centre[axis]) * (supports.centre[axis] - ball.centre[axis]);
  }
  const Pack reach = sqrt(square) + supports.radius;
  for (int lane = 0; lane < lanes; ++lane)
  {
    ball.radius = std::max(ball.radius, reach[lane]);
  }
  return ball;
}

class MovingField : public Field
{
public:
  MovingField(const Problem& problem, const PointFitOptions& options, FieldPointer logRadius,
    FieldPointer background)
    : Field(options.format.dimension, options.format.components)
    , samples_(problem.samples)
    , walls_(problem.wallSamples)
    , options_(options)
    , logRadius_(std::move(logRadius))
    , background_(std::move(background))
  {
  }

  void evaluate(const PointBatch& points, Wanted wanted, FieldValues& values) const override
  {
    FieldValues logRadii;
    logRadius_->evaluate(points, {}, logRadii);
    if (background_)
    {
      background_->evaluate(points, {}, values);
    }
    const Candidates* shared = samplesToShare(points.bounds(),
      std::exp(*std::max_element(logRadii.value[0], logRadii.value[0] + points.count)));

    const std::vector<int> order = compactOrder(points);
    for (int first = 0; first < points.count; first += lanes)
    {
      const int* places = &order[first];
      const ValueAndSlope logRadius = valueAndSlopeAt(logRadii, places, dimension(), 1);
      Supports supports;
      supports.radius = exp(logRadius.value[0]);
      for (int axis = 0; axis < dimension(); ++axis)
      {
        supports.centre[axis] = pick(points.position[axis], places);
        supports.radiusSlope[axis] = supports.radius * logRadius.slope[0][axis];
      }
      const int count = std::min(points.count - first, lanes);
      const ValueAndSlope background =
        background_ ? valueAndSlopeAt(values, places, dimension(), components()) : ValueAndSlope();
      const ValueAndSlope result = fitAtPoints(
        options_, samplesIn(supports, count, shared), supports, background, wanted.jacobian);
      for (int lane = 0; lane < count; ++lane)
      {
        for (int component = 0; component < components(); ++component)
        {
          values.value[component][places[lane]] = result.value[component][lane];
          for (int axis = 0; axis < dimension(); ++axis)
          {
            values.jacobian[component][axis][places[lane]] = result.slope[component][axis][lane];
          }
        }
      }
    }
  }

private:
  // The samples near a whole batch. Null if its points are so far apart that each finds its own
  // sooner than it would pick them from those.
  const Candidates* samplesToShare(const Box& box, double radius) const
  {
    constexpr double mostSupports = 32; // Side by side.
    thread_local Candidates shared;
    double supports = 1;
    for (int axis = 0; axis < dimension(); ++axis)
    {
      supports *= 1 + box.side(axis) / (2 * reachOf(radius));
    }
    if (supports > mostSupports)
    {
      return nullptr;
    }
    shared.assign(options_.format, samplesNear(box, reachOf(radius)));
    return &shared;
  }

  // For the first `count` lanes. The choice narrows from the batch to the pack, and then to each.
  const LaneSamples& samplesIn(const Supports& supports, int count, const Candidates* shared) const
  {
    thread_local Candidates ofPack;
    thread_local std::array<Candidates, lanes> own;
    thread_local LaneSamples held;
    if (shared)
    {
      const Ball around = ballAround(supports);
      ofPack.narrow(*shared, { around.centre, reachOf(around.radius) });
    }
    for (int lane = 0; lane < count; ++lane)
    {
      const auto [centre, radius] = supports.ballIn(lane);
      if (!shared)
      {
        own[lane].assign(options_.format, samplesNear({ centre, centre }, radius));
      }
      (shared ? ofPack : own[lane]).pick({ centre, reachOf(radius) }, held[lane]);
      if (walls_ && isParted({ centre, radius }))
      {
        held[lane].keepVisible(samples_->format().walls, centre);
      }
    }
    std::for_each(held.begin() + count, held.end(), [](PackedSamples& none) { none.clear(); });
    return held;
  }

  bool isParted(const Ball& support) const
  {
    return options_.compact ? walls_->viewpointsFor(support).size() > 1 : walls_->areThin();
  }

  double reachOf(double radius) const { return options_.compact ? radius : infinity; }

  const Neighbours& samplesNear(const Box& box, double reach) const
  {
    thread_local Neighbours found;
    samples_->findFetchedNear(box, reach, found);
    if (walls_)
    {
      // Wider than all the samples, for a reach that has no end.
      constexpr double everywhere = 1e6;
      walls_->addConditions(
        { box.centre(), std::min(reach + norm(box.high - box.low) / 2, everywhere) }, {}, nullptr,
        found);
    }
    return found;
  }

  Samples::Pointer samples_;
  std::shared_ptr<const WallSamples> walls_;
  PointFitOptions options_;
  FieldPointer logRadius_;
  FieldPointer background_;
};

} // namespace

FieldPointer makeMovingField(const Problem& problem, const PointFitOptions& options,
  FieldPointer logRadius, FieldPointer background)
{
  return std::make_shared<MovingField>(
    problem, options, std::move(logRadius), std::move(background));
}

} // namespace vfr
