#include "Core/Samples/PointTree.h"

#include "Core/Runtime/Compiler.h"

namespace vfr
{

PointTree::PointTree(const std::vector<Leaf>& leaves)
{
  nodes_.reserve(2 * leaves.size());
  if (!leaves.empty())
  {
    build(&leaves.front(), &leaves.back(), 0);
  }
}

// Returns the end of the subtree's run of samples.
std::uint32_t PointTree::build(const Leaf* first, const Leaf* last, std::uint32_t begin)
{
  const std::size_t self = nodes_.size();
  Node node{ first->box, begin, begin + first->count, 0, first == last };
  nodes_.push_back(node);
  if (!node.isLeaf)
  {
    const Leaf* middle = first + (last - first + 1) / 2;
    if (const MortonKey differing = first->key ^ last->key)
    {
      const MortonKey bit = MortonKey{ 1 } << highestBit(differing);
      middle =
        std::partition_point(first, last, [&](const Leaf& leaf) { return !(leaf.key & bit); });
    }
    const std::uint32_t split = build(first, middle - 1, begin);
    const std::size_t second = nodes_.size();
    node.end = build(middle, last, split);
    node.box = nodes_[self + 1].box;
    node.box.add(nodes_[second].box);
  }
  node.next = static_cast<std::uint32_t>(nodes_.size());
  nodes_[self] = node;
  return node.end;
}

std::size_t PointTree::roughCount(const Ball& ball) const
{
  std::size_t count = 0;
  walk(
    [&](const Node& node)
    {
      if (!ball.overlaps(node.box))
      {
        return false;
      }
      if (!node.isLeaf && node.box.longestSide() > 0.7 * ball.radius)
      {
        return true;
      }
      if (squaredDistance(node.box.centre(), ball.centre) <= squared(ball.radius))
      {
        count += node.count();
      }
      return false;
    });
  return count;
}

} // namespace vfr
