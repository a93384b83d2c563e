// The sets that Samples makes of some of its own. They keep its order, so nothing is sorted again.

#include "Core/Runtime/Parallel.h"
#include "Core/Samples/Samples.h"

namespace vfr
{

std::vector<const PointTree::Node*> Samples::ownGroups(std::size_t size) const
{
  std::vector<const PointTree::Node*> groups;
  tree_.walk(
    [&](const PointTree::Node& node)
    {
      const bool own =
        std::min<std::size_t>(node.end, ownEnd()) > std::max<std::size_t>(node.begin, ownBegin());
      const bool small = node.isLeaf || node.count() <= size;
      if (own && small)
      {
        groups.push_back(&node);
      }
      return own && !small;
    });
  return groups;
}

SampleShare Samples::shareWithout(const std::vector<char>& dropped, const Write& write) const
{
  SampleShare share;
  std::vector<std::pair<const PointTree::Node*, std::size_t>> moves;
  std::size_t kept = 0;
  for (const PointTree::Node& node : tree_.nodes())
  {
    if (!node.isLeaf || !owns(node))
    {
      continue;
    }
    const auto flags = dropped.begin() + (node.begin - ownBegin());
    const auto count = static_cast<std::uint32_t>(std::count(flags, flags + node.count(), 0));
    if (count == 0)
    {
      continue;
    }
    Box box = count == node.count() ? node.box : Box();
    for (std::size_t i = 0; count < node.count() && i < node.count(); ++i)
    {
      if (!flags[i])
      {
        box.add(rows_[node.begin + i].position);
      }
    }
    share.leaves.push_back({ box, curve_.key(rows_[node.begin].position), count });
    moves.emplace_back(&node, kept);
    kept += count;
  }
  share.write = [this, &dropped, write, moves = std::move(moves)](Sample* rows, double* columns)
  {
    parallelFor(moves.size(), 1024,
      [&](std::size_t begin, std::size_t end)
      {
        std::size_t place = moves[begin].second;
        for (std::size_t move = begin; move < end; ++move)
        {
          for (std::size_t i = moves[move].first->begin; i < moves[move].first->end; ++i)
          {
            if (!dropped[i - ownBegin()])
            {
              write(i, place++, rows, columns);
            }
          }
        }
      });
  };
  return share;
}

Samples::Pointer Samples::without(
  const std::vector<char>& dropped, const std::function<void(std::size_t, Sample&)>& amend) const
{
  SampleShare share = shareWithout(dropped,
    [&](std::size_t from, std::size_t to, Sample* rows, double* columns)
    {
      rows[to] = rows_[from];
      std::copy_n(columnsAt(from), width_, columns + to * width_);
      if (amend)
      {
        amend(from, rows[to]);
      }
    });
  share.width = width_;
  return std::make_shared<const Samples>(format_, share, curve_, team_);
}

Samples::Pointer Samples::converted(
  const SampleFormat& format, const std::function<void(Sample&)>& convert) const
{
  const std::vector<char> none(ownEnd() - ownBegin());
  const SampleShare share = shareWithout(none,
    [&](std::size_t from, std::size_t to, Sample* rows, double*)
    { convert(rows[to] = rows_[from]); });
  return std::make_shared<const Samples>(format, share, curve_, team_);
}

Samples::Pointer Samples::scalarsOf(int column, double offset, double unit) const
{
  std::vector<char> missing(ownEnd() - ownBegin());
  for (std::size_t i = 0; i < missing.size(); ++i)
  {
    missing[i] = std::isfinite(columnsAt(ownBegin() + i)[column]) ? 0 : 1;
  }
  const SampleShare share = shareWithout(missing,
    [&](std::size_t from, std::size_t to, Sample* rows, double*)
    {
      const double value = (columnsAt(from)[column] - offset) / unit;
      rows[to] = { rows_[from].position, { value, 0, 0 }, {}, rows_[from].weight };
    });
  if (!team_->any(!share.leaves.empty()))
  {
    return nullptr;
  }
  return std::make_shared<const Samples>(format_.ofScalar(), share, curve_, team_);
}

} // namespace vfr
