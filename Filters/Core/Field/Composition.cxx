#include "Core/Field/Composition.h"

#include "Core/Numerics/Rotation.h"

namespace vfr
{
namespace
{

class FieldWithComponent : public Field
{
public:
  FieldWithComponent(FieldPointer field, int component, FieldPointer scalar)
    : Field(field->dimension(), field->components())
    , field_(std::move(field))
    , component_(component)
    , scalar_(std::move(scalar))
  {
  }

  void evaluate(const PointBatch& points, Wanted wanted, FieldValues& values) const override
  {
    field_->evaluate(points, wanted, values);
    FieldValues scalar;
    scalar_->evaluate(points, wanted, scalar);
    std::copy_n(scalar.value[0], points.count, values.value[component_]);
    for (int axis = 0; wanted.jacobian && axis < dimension(); ++axis)
    {
      std::copy_n(scalar.jacobian[0][axis], points.count, values.jacobian[component_][axis]);
    }
  }

private:
  FieldPointer field_;
  int component_;
  FieldPointer scalar_;
};

class FieldFromMetric : public Field
{
public:
  FieldFromMetric(FieldPointer scaled, const Metric& metric)
    : Field(scaled->dimension(), scaled->components())
    , scaled_(std::move(scaled))
    , metric_(metric)
  {
  }

  void evaluate(const PointBatch& points, Wanted wanted, FieldValues& values) const override
  {
    PointBatch moved;
    for (int i = 0; i < points.count; ++i)
    {
      moved.add(metric_.scaled(points.point(i)));
    }
    moved.pad();
    scaled_->evaluate(moved, wanted, values);
    for (int component = 0; wanted.jacobian && component < components(); ++component)
    {
      BatchRow* rows = values.jacobian[component];
      for (int first = 0; first < points.count; first += lanes)
      {
        Pack slope[3] = {};
        for (int axis = 0; axis < dimension(); ++axis)
        {
          slope[axis] = load(rows[axis] + first) / metric_.lengths[axis];
        }
        compose<3>(metric_.axes, slope);
        for (int axis = 0; axis < dimension(); ++axis)
        {
          store(rows[axis] + first, slope[axis]);
        }
      }
    }
  }

private:
  FieldPointer scaled_;
  Metric metric_;
};

} // namespace

FieldPointer withComponent(FieldPointer field, int component, FieldPointer scalar)
{
  return std::make_shared<FieldWithComponent>(std::move(field), component, std::move(scalar));
}

FieldPointer fromMetric(FieldPointer scaled, const Metric& metric)
{
  return metric.isEuclidean() ? scaled
                              : std::make_shared<FieldFromMetric>(std::move(scaled), metric);
}

} // namespace vfr
