#include "Core/Samples/Pooling.h"

#include "Core/Geometry/Walls.h"
#include "Core/Numerics/Statistics.h"
#include "Core/Samples/Sorting.h"

#include <set>
#include <unordered_map>

namespace vfr
{
namespace
{

// Each sample at the centre of its cell, with its own position in its columns. Those of a cell
// then follow one another, on one rank.
Samples::Pointer sortByCell(const Samples& samples, const PoolingCells& cells)
{
  SampleTable table = SampleTable::ofSize(samples.ownEnd() - samples.ownBegin(), 3);
  for (std::size_t row = 0; row < table.size(); ++row)
  {
    Sample& sample = table.rows[row] = samples[samples.ownBegin() + row];
    std::copy_n(sample.position.begin(), 3, table.columnsOf(row));
    Point centre = cells.corner;
    const Point index = cells.indexOf(sample.position, samples.dimension());
    for (int axis = 0; axis < samples.dimension(); ++axis)
    {
      centre += (index[axis] + 0.5) * cells.sides[axis] * cells.axes[axis];
    }
    sample.position = centre;
  }
  const Box box = samples.bounds().grown(norm(cells.sides), samples.dimension());
  return sortSamples(
    samples.format(), std::move(table), MortonCurve(box, samples.dimension()), samples.sharedTeam())
    .samples;
}

} // namespace

PoolingCells PoolingCells::within(const Box& box, double side)
{
  constexpr double leastPerAxis = 6;
  PoolingCells cells;
  for (int axis = 0; axis < 3; ++axis)
  {
    cells.sides[axis] = std::min(side, box.side(axis) / leastPerAxis);
  }
  // An irrational shift keeps the nodes of a grid off the faces, where round-off would choose.
  cells.corner = box.low - (1 / pi) * cells.sides;
  return cells;
}

Point PoolingCells::indexOf(const Point& point, int dimension) const
{
  Point index{};
  for (int axis = 0; axis < dimension; ++axis)
  {
    index[axis] = std::floor(dot(point - corner, axes[axis]) / sides[axis]);
  }
  return index;
}

void absorb(Sample& mean, const Sample& other)
{
  mean.weight += other.weight;
  const double share = other.weight / mean.weight;
  mean.position += share * (other.position - mean.position);
  mean.value += share * (other.value - mean.value);
  // An unknown acceleration leaves the known ones as they are.
  if (isFinite(other.extra))
  {
    mean.extra =
      isFinite(mean.extra) ? mean.extra + share * (other.extra - mean.extra) : other.extra;
  }
}

Samples::Pointer poolSamples(
  const Samples& samples, const PoolingCells& cells, const WeighPool& weigh, bool rescale)
{
  const Samples::Pointer byCell = sortByCell(samples, cells);
  SampleTable pooled;
  const auto pool = [&](std::vector<Sample>& members)
  {
    Sample mean = members[0];
    std::for_each(members.begin() + 1, members.end(), [&](const Sample& s) { absorb(mean, s); });
    mean.weight = weigh ? weigh(members, mean) : mean.weight;
    if (mean.weight > 0)
    {
      members.assign(1, mean);
    }
    pooled.rows.insert(pooled.rows.end(), members.begin(), members.end());
  };
  std::vector<Sample> members;
  for (std::size_t i = byCell->ownBegin(); i < byCell->ownEnd(); ++i)
  {
    const Sample& sample = (*byCell)[i];
    std::copy_n(byCell->columnsOf(sample), 3, members.emplace_back(sample).position.begin());
    if (i + 1 < byCell->ownEnd() && (*byCell)[i + 1].position == sample.position)
    {
      continue;
    }
    forEachSide(
      samples.format().walls, members, [](const Sample& s) { return s.position; }, pool);
    members.clear();
  }
  Samples::Pointer result = sortSamples(samples.format(), std::move(pooled),
    MortonCurve(samples.bounds(), samples.dimension()), samples.sharedTeam())
                              .samples;
  if (!rescale)
  {
    return result;
  }
  std::vector<double> weights;
  for (const Sample& sample : result->team().gather(result->ownSelection(1000)))
  {
    weights.push_back(sample.weight);
  }
  const double usual = median(weights);
  return result->amended([usual](std::size_t, Sample& sample) { sample.weight /= usual; });
}

Samples::Pointer poolGraded(
  const Samples& samples, const PoolingCells& cells, const WeighPool& weigh)
{
  const int dimension = samples.dimension();
  // Cells are two spacings wide. One with thrice its share has stayed apart at a finer width too.
  const std::size_t crowd = std::size_t{ 3 } << dimension;
  std::vector<Point> crowded;
  Samples::Pointer pooled = poolSamples(samples, cells,
    [&](const std::vector<Sample>& members, const Sample& mean)
    {
      const double weight = weigh(members, mean);
      if (weight == 0 && members.size() > crowd)
      {
        crowded.push_back(cells.indexOf(members[0].position, dimension));
      }
      return weight;
    });
  std::set<Point> beside;
  for (const Point& index : samples.team().gather(crowded))
  {
    for (int neighbour = 0; neighbour < (dimension == 2 ? 9 : 27); ++neighbour)
    {
      const std::array steps{ neighbour % 3, neighbour / 3 % 3,
        dimension == 2 ? 1 : neighbour / 9 };
      beside.insert(index + Point{ steps[0] - 1.0, steps[1] - 1.0, steps[2] - 1.0 });
    }
  }
  if (beside.empty())
  {
    return pooled;
  }
  return poolSamples(samples, cells,
    [&](const std::vector<Sample>& members, const Sample& mean) {
      return beside.count(cells.indexOf(members[0].position, dimension)) ? 0 : weigh(members, mean);
    });
}

Samples::Pointer mergeRepeats(const Samples::Pointer& samples)
{
  // Samples at one place follow one another, on one rank. The first becomes their mean.
  std::vector<char> dropped(samples->ownEnd() - samples->ownBegin());
  std::unordered_map<std::size_t, Sample> means;
  for (std::size_t first = samples->ownBegin(), i = first + 1; i < samples->ownEnd(); ++i)
  {
    if ((*samples)[i].position != (*samples)[first].position)
    {
      first = i;
      continue;
    }
    absorb(means.try_emplace(first, (*samples)[first]).first->second, (*samples)[i]);
    dropped[i - samples->ownBegin()] = 1;
  }
  if (!samples->team().any(!means.empty()))
  {
    return samples;
  }
  return samples->without(dropped,
    [&](std::size_t index, Sample& sample)
    {
      if (const auto mean = means.find(index); mean != means.end())
      {
        sample = mean->second;
      }
    });
}

} // namespace vfr
