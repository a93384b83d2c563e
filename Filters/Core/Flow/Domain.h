#pragma once

#include "Core/Geometry/LevelSet.h"

namespace vfr
{

enum class BoundaryKind
{
  Edge, ///< The fluid goes on, but the data ends.
  Wall  ///< The fluid ends at a solid.
};

/// The signed distance to a domain's boundary, positive inside, and the kind of that boundary.
struct BoundaryDistance : SignedDistance
{
  BoundaryKind kind = BoundaryKind::Edge;
};

/// Where a field is valid, in the fit's coordinates: the fluid, as far as there is data.
struct Domain
{
  Box bounds;     ///< Flat in 2D. Its faces are edges.
  LevelSet edge;  ///< Positive among the data.
  LevelSet walls; ///< Positive outside the solids.

  bool contains(const Point& point) const
  {
    return bounds.contains(point) && edge.isPositive(point) && walls.isPositive(point);
  }

  /// How much of its bounds it fills, to a few per cent.
  double shareOfBounds() const;

  /// The least of the signed distances to the three. Outside a corner between two of them, that is
  /// the distance to the farther.
  BoundaryDistance distanceTo(const Point& point) const;
};

} // namespace vfr
