#pragma once

#include "Core/Geometry/CoordinateSystem.h"
#include "Core/Runtime/Progress.h"
#include "Core/Samples/RawSamples.h"

namespace vfr
{

/// For each row, its nearest other places. Rows that are ghosts, or repeat a place, have neighbours
/// but are nobody's.
class NeighbourGraph
{
public:
  /// Throws an Error if the rows do not span a plane.
  NeighbourGraph(const RawSamples& rows, const Progress& progress);

  const Box& bounds() const { return bounds_; }
  const CoordinateSystem& coordinates() const { return coordinates_; }
  /// The median distance to the nearest neighbour, in the user's units.
  double spacing() const { return spacing_; }

  /// Its ring: 8 in 2D and 26 in 3D. None for a row with no place.
  const std::vector<std::uint32_t>& around(std::size_t row) const { return neighbours_[row]; }

private:
  Box bounds_;
  CoordinateSystem coordinates_;
  double spacing_ = 0;
  std::vector<std::vector<std::uint32_t>> neighbours_;
};

/// Whether a row holds a vector.
inline bool isMeasured(const RawSamples& rows, std::size_t row)
{
  return (rows.roles[row] == RowRole::Measured || rows.roles[row] == RowRole::Ghost) &&
    isUsable(rows.rows[row].value) && isUsable(rows.rows[row].position);
}

} // namespace vfr
