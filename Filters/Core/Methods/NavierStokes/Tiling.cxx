#include "Core/Methods/NavierStokes/Tiling.h"

#include "Core/Runtime/Error.h"

namespace vfr
{

Tiling::Tiling(const Box& bounds, int dimension, double longestSide, double most)
  : bounds_(bounds)
  // Two spacings for the largest tile in 3D, which is as far as the lack of samples beyond is felt.
  , overlap_(0.1 * longestSide)
{
  cores_.origin = bounds.low;
  for (int axis = 0; axis < dimension; ++axis)
  {
    const double side = bounds.side(axis);
    // One tile needs no overlap, and each of two needs it on one side.
    const double count = side <= longestSide ? 1
      : side <= 2 * (longestSide - overlap_) ? 2
                                             : std::ceil(side / (longestSide - 2 * overlap_));
    most /= count;
    if (most < 1)
    {
      throw Error("The samples of some frames fill too little of their bounds. Clip off stray "
                  "points, or raise ShortestWavelength.");
    }
    cores_.shape[axis] = static_cast<int>(count);
    cores_.spacing[axis] = side / count;
  }
}

Box Tiling::boxOf(std::size_t tile, double overlap) const
{
  const Index3 at = cores_.indicesOf(tile);
  Box box = bounds_;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double low = cores_.origin[axis] + at[axis] * cores_.spacing[axis];
    box.low[axis] = at[axis] > 0 ? low - overlap : box.low[axis];
    box.high[axis] =
      at[axis] + 1 < cores_.shape[axis] ? low + cores_.spacing[axis] + overlap : box.high[axis];
  }
  return box;
}

double Tiling::shareAlong(std::size_t tile, int axis, double x) const
{
  const int at = cores_.indicesOf(tile)[axis];
  const auto pastFace = [&](int face)
  { return crossFade((x - cores_.origin[axis] - face * cores_.spacing[axis]) / (overlap_ / 2)); };
  return (at > 0 ? pastFace(at) : 1) - (at + 1 < cores_.shape[axis] ? pastFace(at + 1) : 0);
}

} // namespace vfr
