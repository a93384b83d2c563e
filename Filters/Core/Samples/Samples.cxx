#include "Core/Samples/Samples.h"

#include "Core/Runtime/Parallel.h"
#include "Core/Samples/Sorting.h"

#include <numeric>

namespace vfr
{

Samples::Samples(const SampleFormat& format, const SampleShare& share, const MortonCurve& curve,
  std::shared_ptr<const Team> team)
  : format_(format)
  , curve_(curve)
  , team_(std::move(team))
  , tree_(team_->gather(share.leaves))
  , memory_(reserveAddresses(size() * (sizeof(Sample) + share.width * sizeof(double))))
  , rows_(static_cast<Sample*>(memory_.get()))
  , width_(share.width)
  , columns_(reinterpret_cast<double*>(rows_ + size()))
  , presence_(team_->size() > 1 ? tree_.nodes().size() : 0)
{
  std::size_t own = 0;
  for (const PointTree::Leaf& leaf : share.leaves)
  {
    own += leaf.count;
  }
  runStarts_ = team_->gatherCounts(own);
  runStarts_.insert(runStarts_.begin(), 0);
  std::partial_sum(runStarts_.begin(), runStarts_.end(), runStarts_.begin());

  preferLargePages(rows_ + ownBegin(), own * sizeof(Sample));
  share.write(rows_ + ownBegin(), columnsAt(ownBegin()));
  for (std::size_t i = 0; i < presence_.size(); ++i)
  {
    presence_[i] = owns(tree_.nodes()[i]) ? Presence::Here : Presence::Elsewhere;
  }
  thin();
}

void Samples::thin()
{
  if (size() < 64 * thinning)
  {
    return;
  }
  SampleTable kept = SampleTable::ofSize(0, width_);
  for (std::size_t i = (ownBegin() + thinning - 1) / thinning * thinning; i < ownEnd();
       i += thinning)
  {
    kept.add(rows_[i], columnsAt(i));
  }
  kept.rows = team_->gather(std::move(kept.rows));
  if (width_ > 0)
  {
    kept.columns = team_->gather(std::move(kept.columns));
  }
  thinned_ = sortSamples(format_, std::move(kept), curve_, Team::alone()).samples;
}

std::vector<std::size_t> Samples::ownSelectionIndices(std::size_t count) const
{
  // An odd stride does not fall in step with the Morton order of a regular grid.
  const std::size_t stride = (size() + count - 1) / count | 1;
  std::vector<std::size_t> selection;
  for (std::size_t i = (ownBegin() + stride - 1) / stride * stride; i < ownEnd(); i += stride)
  {
    selection.push_back(i);
  }
  return selection;
}

std::vector<Sample> Samples::ownSelection(std::size_t count) const
{
  std::vector<Sample> selection;
  for (const std::size_t index : ownSelectionIndices(count))
  {
    selection.push_back(rows_[index]);
  }
  return selection;
}

void Samples::forEach(
  std::size_t count, const std::function<void(std::size_t)>& work, const Progress& progress) const
{
  std::vector<char> done(count);
  const std::size_t chunkSize = std::clamp<std::size_t>(count / 512, 1, 32);
  do
  {
    parallelFor(
      count, chunkSize,
      [&](std::size_t begin, std::size_t end)
      {
        for (std::size_t i = begin; i < end; ++i)
        {
          try
          {
            if (!done[i])
            {
              work(i);
            }
            done[i] = 1;
          }
          catch (const Missing&)
          {
            continue;
          }
        }
      },
      progress);
  } while (fetchRequested());
}

void Samples::fetch(const Box& box) const
{
  if (presence_.empty())
  {
    return;
  }
  tree_.walk(
    [&](const PointTree::Node& node)
    {
      const bool overlaps = node.box.overlaps(box);
      if (overlaps && node.isLeaf)
      {
        request(node);
      }
      return overlaps;
    });
  fetchRequested();
}

bool Samples::request(const PointTree::Node& leaf) const
{
  if (presence_.empty())
  {
    return true;
  }
  std::atomic<Presence>& presence = presence_[&leaf - tree_.nodes().data()];
  if (presence == Presence::Here)
  {
    return true;
  }
  presence = Presence::Wanted;
  return false;
}

bool Samples::fetchRequested() const
{
  if (presence_.empty())
  {
    return false;
  }
  const auto& nodes = tree_.nodes();
  // A few leaves at a time, so that the parcels stay small beside the samples.
  constexpr std::size_t leavesAtOnce = 4096;
  for (std::size_t next = 0, round = 0;; ++round)
  {
    std::vector<std::vector<std::uint32_t>> wanted(team_->size());
    std::size_t count = 0;
    for (; next < nodes.size() && count < leavesAtOnce; ++next)
    {
      if (presence_[next] == Presence::Wanted)
      {
        const auto after =
          std::upper_bound(runStarts_.begin(), runStarts_.end(), nodes[next].begin);
        wanted[after - runStarts_.begin() - 1].push_back(static_cast<std::uint32_t>(next));
        ++count;
      }
    }
    if (!team_->any(count > 0))
    {
      return round > 0;
    }

    const auto asked = team_->exchange(wanted);
    // Sends the `width` items of each sample in the leaves that were asked for.
    const auto deliver = [&](auto* items, std::size_t width)
    {
      std::vector<std::vector<std::remove_pointer_t<decltype(items)>>> replies;
      for (const auto& leaves : asked)
      {
        auto& reply = replies.emplace_back();
        for (const std::uint32_t leaf : leaves)
        {
          reply.insert(
            reply.end(), items + width * nodes[leaf].begin, items + width * nodes[leaf].end);
        }
      }
      const auto received = team_->exchange(replies);
      for (int rank = 0; rank < team_->size(); ++rank)
      {
        const auto* source = received[rank].data();
        for (const std::uint32_t leaf : wanted[rank])
        {
          std::copy_n(source, width * nodes[leaf].count(), items + width * nodes[leaf].begin);
          source += width * nodes[leaf].count();
        }
      }
    };
    deliver(rows_, 1);
    if (width_ > 0)
    {
      deliver(columns_, width_);
    }
    for (const auto& leaves : wanted)
    {
      for (const std::uint32_t leaf : leaves)
      {
        presence_[leaf] = Presence::Here;
      }
    }
  }
}

} // namespace vfr
