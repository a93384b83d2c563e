#pragma once

// Loose triangles and segments, as a user's surface gives them.

#include "Core/Geometry/Box.h"

#include <vector>

namespace vfr
{

/// A triangle, or a segment in the XY plane, with the velocity of each corner. Its front is where
/// the corners run anticlockwise; a segment's is on its right.
struct Facet
{
  std::array<Point, 3> corners{};
  std::array<Point, 3> velocities{};
  int size = 3; ///< The number of corners.

  Box bounds() const;
  Point centre() const;
  /// The normal of the front, times the area or the length.
  Point areaVector() const;
  void flip();

  bool operator==(const Facet& other) const
  {
    return corners == other.corners && velocities == other.velocities && size == other.size;
  }
};

using Facets = std::vector<Facet>;

Box boundsOf(const Facets& facets);

/// What facets are to a flow in the XY plane: segments are laid in it and triangles cut by it.
/// Triangles that lie flat, as those of a disc do, give their outline.
Facets sectionOf(const Facets& facets);

/// How facets of one size join. A ridge is where two may meet: an edge of a triangle, or an end of
/// a segment. Ridge k of a facet lies opposite its corner k.
struct Adjacency
{
  struct Neighbour
  {
    int facet = -1;     ///< None on the rim, and where more than two meet.
    bool agrees = true; ///< Whether its front is on the same side.
  };

  /// For each corner, a number that it shares with all corners in the same place.
  std::vector<std::array<int, 3>> vertices;
  std::vector<std::array<Neighbour, 3>> neighbours;

  /// First drops the facets that have no area, or that repeat another.
  explicit Adjacency(Facets& facets);
};

struct ConnectedFacets
{
  Facets facets;       ///< All with the front on the side where most had it.
  bool turned = false; ///< Whether any had it on the other.
};

std::vector<ConnectedFacets> connectedParts(Facets facets);

} // namespace vfr
