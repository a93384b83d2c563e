#pragma once

#include "Core/Geometry/CoordinateSystem.h"

#include <vector>

namespace vfr
{

/// A convex polygon or polyhedron that starts as a box and is cut by planes.
class Polytope
{
public:
  Polytope(const Box& box, int dimension);

  /// The box of its points' components along the axes.
  Box boundsAlong(const Orientation& axes) const;

  /// The parts below and above the plane dot(normal, x) = level, which must pass through it.
  std::array<Polytope, 2> cut(const Point& normal, double level) const;

private:
  /// A vertex lies on as many faces as there are dimensions; in 2D the third is the plane itself.
  /// Two vertices span an edge if they share all faces but one.
  struct Vertex
  {
    Point position;
    std::array<int, 3> faces;
  };

  explicit Polytope(int faces)
    : faces_(faces)
  {
  }

  std::vector<Vertex> vertices_;
  int faces_ = 6; ///< The number for the next.
};

} // namespace vfr
