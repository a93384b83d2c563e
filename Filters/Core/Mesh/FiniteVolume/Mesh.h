#pragma once

#include "Core/Geometry/Box.h"
#include "Core/Runtime/Memory.h"
#include "Core/Runtime/Team.h"

#include <cstdint>
#include <functional>
#include <vector>

namespace vfr
{

using MeshId = std::int64_t;

/// Makes room for `more` items at once, and still grows geometrically.
template <typename T>
void reserveMore(std::vector<T>& items, std::size_t more)
{
  if (items.size() + more > items.capacity())
  {
    items.reserve(std::max(items.size() + more, 2 * items.size()));
    preferLargePages(items.data(), items.capacity() * sizeof(T));
  }
}

/// A view of consecutive ids.
struct IdSpan
{
  const MeshId* first = nullptr;
  const MeshId* last = nullptr;

  const MeshId* begin() const { return first; }
  const MeshId* end() const { return last; }
  MeshId size() const { return last - first; }
  MeshId operator[](MeshId i) const { return first[i]; }
};

/// Many short lists of ids, stored one after another.
struct IdLists
{
  std::vector<MeshId> offsets{ 0 };
  std::vector<MeshId> items;

  MeshId size() const { return static_cast<MeshId>(offsets.size()) - 1; }
  IdSpan operator[](MeshId list) const
  {
    return { items.data() + offsets[list], items.data() + offsets[list + 1] };
  }
  /// Ends the list whose items were just added.
  void close() { offsets.push_back(static_cast<MeshId>(items.size())); }
  void append(const IdLists& other);
};

enum class CellRole : char
{
  Own,
  Ghost, ///< A copy of a cell that stands elsewhere in the mesh. Its value is not used.
  Hidden ///< Blanked, or otherwise no part of the domain.
};

/// Cells of any type. Cells of one type share a shape: a solid's faces, a polygon's outline or a
/// line's path, each a loop of positions in the cell's list of points.
struct Mesh
{
  struct Shape
  {
    int dimension = 0;
    MeshId firstLoop = 0;
    MeshId endLoop = 0;
  };

  std::vector<Point> points;
  IdLists cells;
  std::vector<Shape> shapes; ///< One a cell.
  std::vector<CellRole> roles;
  IdLists loops;

  /// Collective. Replaces this rank's piece by all the pieces, one rank after another.
  void gather(const Team& team);

  /// Makes the cells use the first of several points in the same place, wherever
  /// `mayJoin(first, other)`. Returns the point that stands for each.
  std::vector<MeshId> weld(const std::function<bool(MeshId, MeshId)>& mayJoin);

  /// The positions of the corners on one of a cell's loops.
  void loopCorners(MeshId cell, MeshId loop, std::vector<Point>& corners) const
  {
    const IdSpan ids = cells[cell];
    corners.clear();
    for (const MeshId corner : loops[loop])
    {
      corners.push_back(points[ids[corner]]);
    }
  }

  Box cellBox(MeshId cell) const;
};

/// The cells for which, and for whose vertices, this rank wants results. By default, all.
struct OwnCells
{
  MeshId begin = 0;
  MeshId end = std::numeric_limits<MeshId>::max();
  /// Its other ranks have the same mesh and the rest of the cells. A fit is then collective.
  std::shared_ptr<const Team> team = Team::alone();
};

} // namespace vfr
