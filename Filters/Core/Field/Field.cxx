#include "Core/Field/Field.h"

#include "Core/Numerics/Simd.h"

namespace vfr
{

Box PointBatch::bounds() const
{
  Box box;
  for (int axis = 0; axis < 3; ++axis)
  {
    Pack low = broadcast(infinity);
    Pack high = -low;
    for (int i = 0; i < count; i += lanes)
    {
      low = min(low, load(position[axis] + i));
      high = max(high, load(position[axis] + i));
    }
    for (int lane = 0; lane < lanes; ++lane)
    {
      box.low[axis] = std::min(box.low[axis], low[lane]);
      box.high[axis] = std::max(box.high[axis], high[lane]);
    }
  }
  return box;
}

Point valueAt(const Field& field, const Point& point)
{
  PointBatch points;
  points.add(point);
  points.pad();
  FieldValues values;
  field.evaluate(points, { false }, values);
  Point value{};
  for (int component = 0; component < field.components(); ++component)
  {
    value[component] = values.value[component][0];
  }
  return value;
}

} // namespace vfr
