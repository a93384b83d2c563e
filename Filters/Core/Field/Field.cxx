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

} // namespace vfr
