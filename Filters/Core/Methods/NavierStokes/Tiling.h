#pragma once

#include "Core/Geometry/Lattice.h"

namespace vfr
{

/// From 0 at -1 to 1 at 1, with no slope at either end. It and its mirror image add up to 1.
inline double crossFade(double x)
{
  x = std::clamp(x, -1.0, 1.0);
  return 0.5 + x * (3 - x * x) / 4;
}

/// Equal boxes that overlap and cover a larger one, with shares that add up to 1 everywhere.
class Tiling
{
public:
  /// The fewest whose sides are at most `longestSide`. Throws an Error if that is over `most`.
  Tiling(const Box& bounds, int dimension, double longestSide, double most);

  std::size_t size() const { return cores_.size(); }
  Box boxOf(std::size_t tile) const { return boxOf(tile, overlap_); }
  /// Without its overlaps.
  Box coreOf(std::size_t tile) const { return boxOf(tile, 0); }
  /// A tile's share is the product of these over the axes. It is 0 near its inner faces.
  double shareAlong(std::size_t tile, int axis, double x) const;

private:
  Box boxOf(std::size_t tile, double overlap) const;

  Box bounds_;
  Lattice cores_;  ///< The low corner of each tile without its overlaps.
  double overlap_; ///< How far a tile reaches into the next.
};

} // namespace vfr
