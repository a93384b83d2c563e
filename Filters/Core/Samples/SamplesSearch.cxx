// The searches of Samples.

#include "Core/Samples/Samples.h"

#include "Core/Geometry/Walls.h"
#include "Core/Samples/Rulers.h"

#include <cmath>
#include <queue>
#include <tuple>

namespace vfr
{
namespace
{

// Distances on a regular grid tie. This margin takes all of a tie, whatever the round-off.
constexpr double tie = 1 + 1e-5;

// Keeps the `count` nearest, and after them any that tie. Returns the last's squared distance.
double keepNearest(std::size_t count, Neighbours& found)
{
  std::nth_element(found.begin(), found.begin() + count - 1, found.end(), nearer);
  const double last = found[count - 1].squaredDistance;
  found.erase(std::remove_if(found.begin() + count, found.end(),
                [&](const Neighbour& other) { return other.squaredDistance > last * tie; }),
    found.end());
  return last;
}

} // namespace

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

template <typename Ruler>
void Samples::findWithin(
  const Ruler& ruler, double radius, Neighbours& found, std::size_t stride) const
{
  // `found` only ever grows while it is filled, so that each sample costs no branch.
  std::size_t count = 0;
  bool complete = true;
  const double limit = squared(radius);
  tree_.walk(
    [&](const PointTree::Node& node)
    {
      if (ruler.leastTo(node.box) > limit)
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
        const double distance = ruler.to(rows_[i].position);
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

void Samples::findInBall(const Ball& ball, Neighbours& found, std::size_t stride) const
{
  findWithin(EuclideanRuler{ ball.centre }, ball.radius, found, stride);
}

void Samples::findInBall(const Ball& ball, Neighbours& found, const Metric& metric) const
{
  withRuler(
    ball.centre, metric, [&](const auto& ruler) { findWithin(ruler, ball.radius, found, 1); });
}

void Samples::findFetchedNear(const Box& box, double reach, Neighbours& found) const
{
  const Box wider = box.grown(reach, 3);
  std::size_t count = 0;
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
        found.resize(std::max(found.size(), count + node.count()));
        for (std::size_t i = node.begin; i < node.end; ++i)
        {
          found[count] = { rows_ + i, 0 };
          count += box.squaredDistanceTo(rows_[i].position) <= squared(reach) ? 1 : 0;
        }
      }
      return true;
    });
  found.resize(count);
}

bool Samples::holdsMoreThan(const Ball& ball, std::size_t count, const Metric& metric) const
{
  // Nodes wholly inside need no samples, and often settle it.
  const double limit = squared(ball.radius);
  std::size_t inside = 0;
  std::size_t undecided = 0;
  thread_local std::vector<const PointTree::Node*> onRim;
  onRim.clear();
  withRuler(ball.centre, metric,
    [&](const auto& ruler)
    {
      tree_.walk(
        [&](const PointTree::Node& node)
        {
          if (inside > count || ruler.leastTo(node.box) > limit)
          {
            return false;
          }
          const bool whole = ruler.mostTo(node.box) < limit;
          inside += whole ? node.count() : 0;
          if (!whole && node.isLeaf)
          {
            onRim.push_back(&node);
            undecided += node.count();
          }
          return !whole;
        });
      const auto isOpen = [&] { return inside <= count && inside + undecided > count; };
      const auto isMissing = [&](const PointTree::Node* leaf) { return !request(*leaf); };
      if (isOpen() && std::count_if(onRim.begin(), onRim.end(), isMissing) > 0)
      {
        throw Missing();
      }
      for (auto leaf = onRim.begin(); isOpen(); ++leaf)
      {
        for (std::size_t i = (*leaf)->begin; i < (*leaf)->end; ++i)
        {
          inside += ruler.to(rows_[i].position) < limit ? 1 : 0;
        }
        undecided -= (*leaf)->count();
      }
    });
  return inside > count;
}

template <typename Ruler>
double Samples::findNearestBy(const Ruler& ruler, std::size_t count, Neighbours& found) const
{
  count = std::min(count, size());
  const double unlimited = std::numeric_limits<double>::max();
  double limit = unlimited;
  const auto tighten = [&]
  {
    limit = keepNearest(count, found) * tie;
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
      Entry near{ ruler.leastTo(nodes[index + 1].box), index + 1 };
      Entry far{ ruler.leastTo(nodes[nodes[index + 1].next].box), nodes[index + 1].next };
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
        found[end] = { rows_ + i, ruler.to(rows_[i].position) };
        end += found[end].squaredDistance <= limit ? 1 : 0;
      }
      found.resize(end);
    }
    else
    {
      // Stand-ins as far off as the samples could be: the search then asks for all it will need.
      complete = false;
      found.insert(found.end(), leaf.count(), { nullptr, ruler.mostTo(leaf.box) });
    }
    if (found.size() >= (limit == unlimited ? count + count / 2 : 3 * count))
    {
      tighten();
    }
  }
  if (!complete)
  {
    throw Missing();
  }
  if (found.size() < count)
  {
    return infinity;
  }
  tighten();
  return std::sqrt(found[count - 1].squaredDistance);
}

double Samples::findNearest(
  const Point& centre, std::size_t count, Neighbours& found, const Metric& metric) const
{
  const auto findAny = [&](std::size_t number)
  {
    return withRuler(
      centre, metric, [&](const auto& ruler) { return findNearestBy(ruler, number, found); });
  };
  const double radius = findAny(count);
  const std::size_t unhindered = found.size();
  keepVisible(centre, found);
  if (found.size() == unhindered)
  {
    return radius;
  }
  // In a narrow passage the search ends before it has enough.
  constexpr std::size_t mostGrowth = 16;
  for (std::size_t tried = count;
       found.size() < count && tried < std::min(size(), mostGrowth * count);)
  {
    findAny(tried *= 2);
    keepVisible(centre, found);
  }
  // A pocket with too few for any fit is best filled from beyond its walls.
  if (found.size() < std::min<std::size_t>(count, dimension() + 2))
  {
    return findAny(count);
  }
  return std::sqrt(keepNearest(std::min(count, found.size()), found));
}

void Samples::keepVisible(const Point& from, Neighbours& found) const
{
  if (format_.walls)
  {
    const Viewpoint viewpoint(format_.walls, from);
    found.erase(std::remove_if(found.begin(), found.end(),
                  [&](const Neighbour& n) { return !viewpoint.sees(n.sample->position); }),
      found.end());
  }
}

const Sample* Samples::findNearestAcross(
  const Point& centre, const Orientation& axes, int known) const
{
  // Two axes fix the third, and one leaves any two that are across it.
  Orientation frame = Orientation::across(known == 1 ? axes[0] : cross(axes[0], axes[1]));
  if (known == 1)
  {
    std::swap(frame.axes[0], frame.axes[2]);
  }
  // As many as may tie on a grid, so that the samples' order settles the tie.
  thread_local Neighbours found;
  findNearestBy(AcrossRuler{ centre, { centre, { frame } }, known }, 3, found);
  return found.empty() ? nullptr
                       : std::min_element(found.begin(), found.end(), nearerOrEarlier)->sample;
}

} // namespace vfr
