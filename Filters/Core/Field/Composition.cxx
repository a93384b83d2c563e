#include "Core/Field/Composition.h"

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

} // namespace

FieldPointer withComponent(FieldPointer field, int component, FieldPointer scalar)
{
  return std::make_shared<FieldWithComponent>(std::move(field), component, std::move(scalar));
}

} // namespace vfr
