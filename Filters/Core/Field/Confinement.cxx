#include "Core/Field/Confinement.h"

#include <cmath>
#include <tuple>

namespace vfr
{

class Confinement::ConfinedField : public Field
{
public:
  ConfinedField(const Confinement& limits, FieldPointer inner)
    : Field(inner->dimension(), inner->components())
    , limits_(limits)
    , inner_(std::move(inner))
  {
  }

  void evaluate(const PointBatch& points, Wanted wanted, FieldValues& values) const override
  {
    if (limits_.untouched_.contains(points.bounds()))
    {
      inner_->evaluate(points, wanted, values);
    }
    else
    {
      evaluateOutside(points, wanted, values);
    }
  }

private:
  void evaluateOutside(const PointBatch& points, Wanted wanted, FieldValues& values) const
  {
    PointBatch moved;
    BatchRow slopes[3];
    for (int i = 0; i < points.count; ++i)
    {
      Point point{};
      for (int axis = 0; axis < dimension(); ++axis)
      {
        std::tie(point[axis], slopes[axis][i]) = limits_.levelOff(points.position[axis][i], axis);
      }
      moved.add(point);
    }
    moved.pad();
    inner_->evaluate(moved, wanted, values);
    for (int component = 0; wanted.jacobian && component < components(); ++component)
    {
      for (int axis = 0; axis < dimension(); ++axis)
      {
        for (int i = 0; i < points.count; ++i)
        {
          values.jacobian[component][axis][i] *= slopes[axis][i];
        }
      }
    }
  }

  Confinement limits_;
  FieldPointer inner_;
};

Confinement::Confinement(const Box& samples, int dimension, double margin)
  : untouched_(samples.grown(margin, dimension))
  , dimension_(dimension)
  , margin_(margin)
{
}

std::pair<double, double> Confinement::levelOff(double x, int axis) const
{
  const double edge = std::clamp(x, untouched_.low[axis], untouched_.high[axis]);
  if (edge == x)
  {
    return { x, 1 };
  }
  const double rise = std::tanh((x - edge) / margin_);
  return { edge + margin_ * rise, 1 - squared(rise) };
}

Box Confinement::rangeFor(const Box& box) const
{
  if (box.empty())
  {
    return box;
  }
  Box result{ {}, {} };
  for (int axis = 0; axis < dimension_; ++axis)
  {
    result.low[axis] = levelOff(box.low[axis], axis).first;
    result.high[axis] = levelOff(box.high[axis], axis).first;
  }
  return result;
}

Point Confinement::pointThatReaches(const Point& inner) const
{
  Point point = inner;
  for (int axis = 0; axis < dimension_; ++axis)
  {
    const double edge = std::clamp(inner[axis], untouched_.low[axis], untouched_.high[axis]);
    point[axis] =
      edge + margin_ * std::atanh(std::clamp((inner[axis] - edge) / margin_, -0.9999, 0.9999));
  }
  return point;
}

FieldPointer Confinement::confine(FieldPointer inner) const
{
  return std::make_shared<ConfinedField>(*this, std::move(inner));
}

} // namespace vfr
