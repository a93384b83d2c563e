#include "Core/MovingLeastSquares/MovingField.h"

#include "Core/Radial/Expansion.h"

namespace vfr
{
namespace
{

Jet jetOf(const FieldValues& values, int i, int dimension, int components)
{
  Jet jet;
  for (int component = 0; component < components; ++component)
  {
    jet.value[component] = values.velocity[component][i];
    for (int axis = 0; axis < dimension; ++axis)
    {
      jet.slope[component][axis] = values.jacobian[component][axis][i];
    }
  }
  return jet;
}

// The samples near a batch. Each of its points then picks its own with a vector loop.
class NearbySamples
{
public:
  NearbySamples(const Samples& samples, const Box& box, double reach)
  {
    samples.findFetchedNear(box, reach, all_);
    positions_ = positionsOf(all_);
  }

  const Neighbours& all() const { return all_; }

  const Neighbours& within(const Ball& ball)
  {
    chosen_.clear();
    for (int first = 0; first < positions_.rows(); first += lanes)
    {
      Pack square{};
      for (int axis = 0; axis < 3; ++axis)
      {
        const Pack offset = load(positions_.column(axis) + first) - ball.centre[axis];
        square += offset * offset;
      }
      for (unsigned inside = lanesBelow(square, squared(ball.radius)); inside != 0;
           inside &= inside - 1)
      {
        if (const int row = first + __builtin_ctz(inside); row < positions_.rows())
        {
          chosen_.push_back(all_[row]);
        }
      }
    }
    return chosen_;
  }

private:
  Neighbours all_;
  Matrix positions_;
  Neighbours chosen_;
};

class MovingField : public Field
{
public:
  MovingField(Samples::Pointer samples, const PointFitOptions& options, FieldPointer logRadius,
    FieldPointer background)
    : Field(options.format.dimension, options.format.components)
    , samples_(std::move(samples))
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
    const double reach =
      std::exp(*std::max_element(logRadii.velocity[0], logRadii.velocity[0] + points.count));
    NearbySamples nearby(*samples_, points.bounds(), options_.compact ? reach : infinity);

    for (int i = 0; i < points.count; ++i)
    {
      const Jet logRadius = jetOf(logRadii, i, dimension(), 1);
      const Ball support{ points.point(i), std::exp(logRadius.value[0]) };
      Point radiusSlope = logRadius.slope[0];
      for (double& slope : radiusSlope)
      {
        slope *= support.radius;
      }
      const Jet jet = fitAtPoint(options_, options_.compact ? nearby.within(support) : nearby.all(),
        support, radiusSlope, background_ ? jetOf(values, i, dimension(), components()) : Jet(),
        wanted.jacobian);
      for (int component = 0; component < components(); ++component)
      {
        values.velocity[component][i] = jet.value[component];
        for (int axis = 0; axis < dimension(); ++axis)
        {
          values.jacobian[component][axis][i] = jet.slope[component][axis];
        }
      }
    }
  }

private:
  Samples::Pointer samples_;
  PointFitOptions options_;
  FieldPointer logRadius_;
  FieldPointer background_;
};

} // namespace

FieldPointer makeMovingField(Samples::Pointer samples, const PointFitOptions& options,
  FieldPointer logRadius, FieldPointer background)
{
  return std::make_shared<MovingField>(
    std::move(samples), options, std::move(logRadius), std::move(background));
}

} // namespace vfr
