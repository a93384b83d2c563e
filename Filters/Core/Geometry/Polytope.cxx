#include "Core/Geometry/Polytope.h"

namespace vfr
{

Polytope::Polytope(const Box& box, int dimension)
{
  const std::array<Point, 8> corners = box.corners();
  for (int corner = 0; corner < 1 << dimension; ++corner)
  {
    vertices_.push_back(
      { corners[corner], { corner & 1, 2 + (corner >> 1 & 1), 4 + (corner >> 2) } });
  }
}

Box Polytope::boundsAlong(const Orientation& axes) const
{
  Box box;
  for (const Vertex& vertex : vertices_)
  {
    box.add(axes.resolve(vertex.position));
  }
  return box;
}

std::array<Polytope, 2> Polytope::cut(const Point& normal, double level) const
{
  std::array<Polytope, 2> parts{ Polytope(faces_ + 1), Polytope(faces_ + 1) };
  const auto heightOf = [&](const Vertex& vertex) { return dot(normal, vertex.position) - level; };
  for (const Vertex& vertex : vertices_)
  {
    const double height = heightOf(vertex);
    parts[height > 0 ? 1 : 0].vertices_.push_back(vertex);
    for (const Vertex& other : vertices_)
    {
      if (height > 0 || heightOf(other) <= 0)
      {
        continue;
      }
      // On an edge, the new face takes the place of the one that its ends do not share.
      Vertex crossing = vertex;
      int unshared = 0;
      for (int& face : crossing.faces)
      {
        if (std::count(other.faces.begin(), other.faces.end(), face) == 0)
        {
          face = faces_;
          ++unshared;
        }
      }
      if (unshared == 1)
      {
        crossing.position +=
          height / (height - heightOf(other)) * (other.position - vertex.position);
        parts[0].vertices_.push_back(crossing);
        parts[1].vertices_.push_back(crossing);
      }
    }
  }
  return parts;
}

} // namespace vfr
