// The searches of Samples.

#include "Core/Samples/Samples.h"

#include <cmath>
#include <queue>
#include <tuple>

namespace vfr
{

void Samples::findInNode(const PointTree::Node& node, Neighbours& found) const
{
  bool complete = true;
  for (const PointTree::Node* below = &node; below < tree_.nodes().data() + node.next; ++below)
  {
    complete = (!below->isLeaf || request(*below)) && complete;
  }
  if (!complete)
  {
    throw Missing();
  }
  found.resize(node.count());
  for (std::size_t i = 0; i < found.size(); ++i)
  {
    found[i] = { rows_ + node.begin + i, 0 };
  }
}

void Samples::findInBall(const Ball& ball, Neighbours& found, std::size_t stride) const
{
  // `found` only ever grows while it is filled, so that each sample costs no branch.
  std::size_t count = 0;
  bool complete = true;
  const double limit = squared(ball.radius);
  tree_.walk(
    [&](const PointTree::Node& node)
    {
      if (node.box.squaredDistanceTo(ball.centre) > limit)
      {
        return false;
      }
      if (!node.isLeaf)
      {
        return true;
      }
      complete = request(node) && complete;
      if (!complete)
      {
        return false;
      }
      if (found.size() < count + node.count())
      {
        found.resize(count + 4 * PointTree::leafCapacity);
      }
      const std::size_t first =
        stride == 1 ? node.begin : (node.begin + stride - 1) / stride * stride;
      for (std::size_t i = first; i < node.end; i += stride)
      {
        const double distance = squaredDistance(rows_[i].position, ball.centre);
        found[count] = { rows_ + i, distance };
        count += distance < limit ? 1 : 0;
      }
      return false;
    });
  found.resize(count);
  if (!complete)
  {
    throw Missing();
  }
}

void Samples::findFetchedNear(const Box& box, double reach, Neighbours& found) const
{
  const Box wider = box.grown(reach, 3);
  found.clear();
  tree_.walk(
    [&](const PointTree::Node& node)
    {
      if (!node.box.overlaps(wider))
      {
        return false;
      }
      if (node.isLeaf &&
        (presence_.empty() || presence_[&node - tree_.nodes().data()] == Presence::Here))
      {
        for (std::size_t i = node.begin; i < node.end; ++i)
        {
          if (box.squaredDistanceTo(rows_[i].position) <= squared(reach))
          {
            found.push_back({ rows_ + i, 0 });
          }
        }
      }
      return true;
    });
}

bool Samples::holdsMoreThan(const Ball& ball, std::size_t count) const
{
  // Nodes wholly inside often settle it, and need no samples.
  const double limit = squared(ball.radius);
  std::size_t surely = 0;
  tree_.walk(
    [&](const PointTree::Node& node)
    {
      if (surely > count || !ball.overlaps(node.box))
      {
        return false;
      }
      const bool inside = node.box.squaredDistanceToFarthest(ball.centre) < limit;
      surely += inside ? node.count() : 0;
      return !inside;
    });
  if (surely > count)
  {
    return true;
  }
  thread_local Neighbours found;
  findInBall(ball, found);
  return found.size() > count;
}

double Samples::findNearest(const Point& centre, std::size_t count, Neighbours& found) const
{
  // Distances on a regular grid tie. This margin takes all of a tie, whatever the round-off.
  constexpr double tie = 1 + 1e-5;

  count = std::min(count, size());
  double limit = infinity;
  const auto tighten = [&]
  {
    std::nth_element(found.begin(), found.begin() + count - 1, found.end(), nearer);
    limit = found[count - 1].squaredDistance * tie;
    found.erase(std::remove_if(found.begin() + count, found.end(),
                  [&](const Neighbour& other) { return other.squaredDistance > limit; }),
      found.end());
    if (found.size() > 2 * count)
    {
      // Heaps of samples at one place: take no more of them.
      found.resize(count);
      limit = std::nextafter(found[count - 1].squaredDistance, -1.0);
    }
  };

  using Entry = std::pair<double, std::uint32_t>;
  thread_local std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  const auto& nodes = tree_.nodes();
  bool complete = true;
  found.clear();
  for (queue.emplace(0, 0); !queue.empty();)
  {
    auto [distance, index] = queue.top();
    queue.pop();
    while (distance <= limit && !nodes[index].isLeaf)
    {
      Entry near{ nodes[index + 1].box.squaredDistanceTo(centre), index + 1 };
      Entry far{ nodes[nodes[index + 1].next].box.squaredDistanceTo(centre),
        nodes[index + 1].next };
      if (far < near)
      {
        std::swap(near, far);
      }
      if (far.first <= limit)
      {
        queue.push(far);
      }
      std::tie(distance, index) = near;
    }
    if (distance > limit)
    {
      continue;
    }
    const PointTree::Node& leaf = nodes[index];
    if (request(leaf))
    {
      std::size_t end = found.size();
      found.resize(end + leaf.count());
      for (std::size_t i = leaf.begin; i < leaf.end; ++i)
      {
        found[end] = { rows_ + i, squaredDistance(rows_[i].position, centre) };
        end += found[end].squaredDistance <= limit ? 1 : 0;
      }
      found.resize(end);
    }
    else
    {
      // Stand-ins as far off as the samples could be: the search then asks for all it will need.
      complete = false;
      found.insert(
        found.end(), leaf.count(), { nullptr, leaf.box.squaredDistanceToFarthest(centre) });
    }
    if (found.size() >= (limit == infinity ? count + count / 2 : 3 * count))
    {
      tighten();
    }
  }
  if (!complete)
  {
    throw Missing();
  }
  tighten();
  return std::sqrt(found[count - 1].squaredDistance);
}

} // namespace vfr
