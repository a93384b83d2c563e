#include "Core/Mesh/FiniteVolume/Mesh.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace vfr
{
namespace
{

void gatherLists(IdLists& lists, MeshId itemShift, const Team& team)
{
  const auto start = static_cast<MeshId>(team.countBefore(lists.items.size()));
  for (MeshId& offset : lists.offsets)
  {
    offset += start;
  }
  for (MeshId& item : lists.items)
  {
    item += itemShift;
  }
  if (team.rank() > 0)
  {
    lists.offsets.erase(lists.offsets.begin());
  }
  lists = { team.gather(std::move(lists.offsets)), team.gather(std::move(lists.items)) };
}

} // namespace

void IdLists::append(const IdLists& other)
{
  const MeshId start = offsets.back();
  for (MeshId list = 1; list <= other.size(); ++list)
  {
    offsets.push_back(start + other.offsets[list]);
  }
  items.insert(items.end(), other.items.begin(), other.items.end());
}

void Mesh::gather(const Team& team)
{
  const auto loopsBefore = static_cast<MeshId>(team.countBefore(loops.size()));
  for (Shape& shape : shapes)
  {
    shape.firstLoop += loopsBefore;
    shape.endLoop += loopsBefore;
  }
  gatherLists(loops, 0, team);
  gatherLists(cells, static_cast<MeshId>(team.countBefore(points.size())), team);
  points = team.gather(std::move(points));
  shapes = team.gather(std::move(shapes));
  roles = team.gather(std::move(roles));
}

std::vector<MeshId> Mesh::weld(const std::function<bool(MeshId, MeshId)>& mayJoin)
{
  std::vector<MeshId> standsFor(points.size());
  std::iota(standsFor.begin(), standsFor.end(), MeshId{ 0 });
  std::vector<std::pair<Point, MeshId>> sorted;
  sorted.reserve(points.size());
  for (const MeshId id : standsFor)
  {
    if (isFinite(points[id]))
    {
      sorted.emplace_back(points[id], id);
    }
  }
  std::sort(sorted.begin(), sorted.end());
  for (std::size_t first = 0, i = 1; i < sorted.size(); ++i)
  {
    if (sorted[i].first != sorted[first].first)
    {
      first = i;
    }
    else if (mayJoin(sorted[first].second, sorted[i].second))
    {
      standsFor[sorted[i].second] = sorted[first].second;
    }
  }
  for (MeshId& id : cells.items)
  {
    id = standsFor[id];
  }
  return standsFor;
}

Box Mesh::cellBox(MeshId cell) const
{
  Box box;
  for (const MeshId id : cells[cell])
  {
    box.add(points[id]);
  }
  return box;
}

} // namespace vfr
