#include "Core/Samples/Sorting.h"

#include "Core/Runtime/Compiler.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Parallel.h"

#include <cstring>
#include <tuple>

namespace vfr
{
namespace
{

constexpr MortonKey endOfCurve = MortonKey{ 1 } << mortonBits;

// By key, then by content, without repeats.
Buffer<KeyedIndex> distinctOrder(
  const SampleTable& table, const MortonCurve& curve, const Progress& progress)
{
  const Buffer<Sample>& rows = table.rows;
  Buffer<KeyedIndex> order = sortByKey(
    rows.size(), [&](std::size_t i) { return curve.key(rows[i].position); }, progress);
  const auto compareBytes = [&](const KeyedIndex& a, const KeyedIndex& b)
  {
    // By bytes, as an unknown acceleration or scalar is NaN.
    const auto* bytes = reinterpret_cast<const unsigned char*>(rows.data());
    const int sign = std::memcmp(
      bytes + a.index * sizeof(Sample), bytes + b.index * sizeof(Sample), sizeof(Sample));
    return sign != 0 || table.width == 0
      ? sign
      : std::memcmp(
          table.columnsOf(a.index), table.columnsOf(b.index), table.width * sizeof(double));
  };
  const auto before = [&](const KeyedIndex& a, const KeyedIndex& b)
  {
    const auto first = std::tie(rows[a.index].position, rows[a.index].value);
    const auto second = std::tie(rows[b.index].position, rows[b.index].value);
    return first == second ? compareBytes(a, b) < 0 : first < second;
  };
  const auto sameKey = [](const KeyedIndex& a, const KeyedIndex& b) { return a.key == b.key; };
  for (auto run = order.begin();
       (run = std::adjacent_find(run, order.end(), sameKey)) != order.end();)
  {
    const auto end = std::find_if(
      run, order.end(), [&](const KeyedIndex& other) { return other.key != run->key; });
    std::sort(run, end, before);
    run = end;
  }
  order.erase(std::unique(order.begin(), order.end(),
                [&](const KeyedIndex& a, const KeyedIndex& b)
                { return a.key == b.key && compareBytes(a, b) == 0; }),
    order.end());
  return order;
}

const KeyedIndex* firstFrom(const KeyedIndex* begin, const KeyedIndex* end, MortonKey key)
{
  return std::partition_point(
    begin, end, [key](const KeyedIndex& entry) { return entry.key < key; });
}

// The key at which each rank's run starts, then the end of the curve. Each is the middle of a
// cell with too many samples for a leaf, so the leaves are the same for any number of ranks.
std::vector<MortonKey> chooseRunKeys(const Buffer<KeyedIndex>& order, const Team& team)
{
  const auto total = static_cast<std::size_t>(team.sum(static_cast<double>(order.size())));
  const std::size_t stride = 1 + total / (1024 * team.size());
  std::vector<MortonKey> keys;
  for (std::size_t i = 0; i < order.size(); i += stride)
  {
    keys.push_back(order[i].key);
  }
  keys = team.gather(keys);
  std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());

  constexpr std::size_t window = PointTree::leafCapacity;
  std::vector<MortonKey> starts(team.size() + 1, endOfCurve);
  starts[0] = 0;
  for (int rank = 1; rank < team.size() && keys.size() > window; ++rank)
  {
    const std::size_t first = (keys.size() - window - 1) * rank / team.size();
    const int bit = highestBit(keys[first] ^ keys[first + window]);
    starts[rank] = std::max(starts[rank - 1], keys[first + window] >> bit << bit);
  }
  return starts;
}

void copyInOrder(const SampleTable& table, const Buffer<KeyedIndex>& order, Sample* destination,
  double* columns, const Progress& progress)
{
  const Buffer<Sample>& rows = table.rows;
  parallelFor(
    order.size(), 1 << 15,
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t i = begin; i < end; ++i)
      {
        const Sample& ahead = rows[order[std::min(i + 16, end - 1)].index];
        prefetch(&ahead.position);
        prefetch(&ahead.weight);
        destination[i] = rows[order[i].index];
        std::copy_n(table.columnsOf(order[i].index), table.width, columns + i * table.width);
      }
    },
    progress);
}

SampleTable sendToOwners(SampleTable table, const Buffer<KeyedIndex>& order,
  const std::vector<MortonKey>& starts, const Team& team)
{
  SampleTable sorted = SampleTable::ofSize(order.size(), table.width);
  copyInOrder(table, order, sorted.rows.data(), sorted.columns.data(), {});
  table = SampleTable();
  const KeyedIndex* begin = order.data();
  const KeyedIndex* end = begin + order.size();
  std::vector<std::size_t> counts(team.size());
  for (int rank = 0; rank < team.size(); ++rank)
  {
    counts[rank] = firstFrom(begin, end, starts[rank + 1]) - firstFrom(begin, end, starts[rank]);
  }
  const std::vector<std::size_t> incoming = team.exchangeCounts(counts);
  SampleTable received = SampleTable::ofSize(
    std::accumulate(incoming.begin(), incoming.end(), std::size_t{ 0 }), sorted.width);
  team.transfer(
    Team::parcelsOf(sorted.rows.data(), counts), Team::parcelsOf(received.rows.data(), incoming));
  if (sorted.width > 0)
  {
    team.transfer(Team::parcelsOf(sorted.columns.data(), counts, sorted.width),
      Team::parcelsOf(received.columns.data(), incoming, sorted.width));
  }
  return received;
}

// The largest cells of the curve that fit in a leaf and lie within the rank's keys.
struct LeafFinder
{
  MortonKey ownLow;
  MortonKey ownHigh;
  std::vector<PointTree::Leaf> leaves;

  void split(const KeyedIndex* begin, const KeyedIndex* end, MortonKey low, MortonKey width)
  {
    if (begin == end)
    {
      return;
    }
    const auto count = static_cast<std::size_t>(end - begin);
    if (count <= PointTree::leafCapacity && low >= ownLow && low + width <= ownHigh)
    {
      leaves.push_back({ Box(), begin->key, static_cast<std::uint32_t>(count) });
      return;
    }
    const MortonKey half = width / 2;
    const KeyedIndex* middle = half > 0 ? firstFrom(begin, end, low + half) : begin + count / 2;
    split(begin, middle, low, std::max<MortonKey>(half, 1));
    split(middle, end, low + half, std::max<MortonKey>(half, 1));
  }
};

void measureBoxes(
  std::vector<PointTree::Leaf>& leaves, const Buffer<Sample>& rows, const Buffer<KeyedIndex>& order)
{
  std::vector<std::size_t> firsts{ 0 };
  for (const PointTree::Leaf& leaf : leaves)
  {
    firsts.push_back(firsts.back() + leaf.count);
  }
  parallelFor(leaves.size(), 1024,
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t leaf = begin; leaf < end; ++leaf)
      {
        for (std::size_t i = firsts[leaf]; i < firsts[leaf + 1]; ++i)
        {
          prefetch(&rows[order[std::min(i + 32, order.size() - 1)].index]);
          leaves[leaf].box.add(rows[order[i].index].position);
        }
      }
    });
}

} // namespace

SortedSamples sortSamples(const SampleFormat& format, SampleTable table, const MortonCurve& curve,
  const std::shared_ptr<const Team>& team, const Progress& progress)
{
  Buffer<KeyedIndex> order = distinctOrder(table, curve, progress.part(0, 0.4));
  const std::size_t ownRepeats = table.size() - order.size();
  LeafFinder finder{ 0, endOfCurve, {} };
  if (team->size() > 1)
  {
    const std::vector<MortonKey> starts = chooseRunKeys(order, *team);
    finder.ownLow = starts[team->rank()];
    finder.ownHigh = starts[team->rank() + 1];
    table = sendToOwners(std::move(table), order, starts, *team);
    order = distinctOrder(table, curve, progress.part(0.4, 0.6));
  }
  const double distinctRows = team->sum(static_cast<double>(order.size() + ownRepeats));
  constexpr std::uint32_t mostSamples = 2'000'000'000;
  if (distinctRows > mostSamples)
  {
    throw Error("There are ", static_cast<std::size_t>(distinctRows), " samples, and the limit is ",
      mostSamples, ". Thin them with Mask Points, or reconstruct one part at a time.");
  }

  finder.split(order.data(), order.data() + order.size(), 0, endOfCurve);
  measureBoxes(finder.leaves, table.rows, order);
  const SampleShare share{ std::move(finder.leaves), table.width,
    [&](Sample* rows, double* columns)
    { copyInOrder(table, order, rows, columns, progress.part(0.6, 1)); } };
  return { std::make_shared<const Samples>(format, share, curve, team),
    static_cast<std::size_t>(distinctRows) };
}

} // namespace vfr
