#include "Core/Methods/Statistics/Tally.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/Parallel.h"
#include "Core/Samples/Census.h"
#include "Core/Samples/WallRows.h"
#include "Core/Screening/Outliers.h"

#include <utility>

namespace vfr
{
namespace
{

// A sample is judged by the others of its frame, which share a true excursion, and never by the
// other frames. The limit is some ten times their scatter, twice that of the other filters. Tails
// then stay whole even where a frame is too sparse for its samples to share anything.
constexpr OutlierLimit grossError{ 4 };

// Frames with fewer samples than this are screened together, so that each sample has neighbours.
// Scattered ones must resolve the mean flow too, or a thin jet would pass for a row of errors.
double leastScreened(const Bins& bins)
{
  constexpr double forNeighbours = 100;
  return std::max(forNeighbours, bins.side() > 0 ? static_cast<double>(bins.size()) / 2 : 0);
}

// What a sample keeps of its frame. The step tells equal samples of two frames apart.
enum FrameColumn
{
  stepColumn,
  phaseColumn,
  batchColumn,
  frameColumns
};

class FrameCounter
{
public:
  FrameCounter(
    const Bins& bins, std::size_t steps, bool rejectOutliers, std::shared_ptr<const Team> team)
    : bins_(bins)
    , coordinates_(bins.layout().coordinates)
    , rejectOutliers_(rejectOutliers)
    , team_(std::move(team))
  {
    requireMemory(static_cast<double>(sizeof(Moments) * bins.size()),
      text("Summing in ", bins.size(), " bins"), "Raise BinSize.");
    tally_.bins.resize(bins.size());
    tally_.speedSums.resize(steps);
  }

  /// `stepsLeft` is how many frames are yet to come.
  void add(RawSamples raw, const FrameGroup::Member& frame, int batch, std::size_t stepsLeft)
  {
    if (!settleRoles(raw))
    {
      return;
    }
    addMasksAndScalars(raw);
    const Box range = bins_.range();
    const double columns[frameColumns] = { static_cast<double>(frame.step), frame.phaseOffset,
      static_cast<double>(batch) };
    double samples = 0;
    for (std::size_t i = 0; i < raw.size(); ++i)
    {
      if (raw.roles[i] == RowRole::Measured)
      {
        const Sample sample = rowToFit(raw.rows[i], raw, coordinates_, bins_.weightUnit());
        const bool isInRange = range.contains(sample.position);
        ++(isInRange ? samples : tally_.outside);
        if (isInRange)
        {
          waiting_.add(sample, columns);
        }
      }
      tally_.skipped += raw.roles[i] == RowRole::Gap || raw.roles[i] == RowRole::Solid ? 1 : 0;
    }
    ++tally_.frames;
    samples = team_->sum(samples);
    samplesWaiting_ += samples;
    if (std::min(samplesWaiting_, samples * static_cast<double>(stepsLeft)) >= leastScreened(bins_))
    {
      addWaiting();
    }
  }

  FrameTally total() &&
  {
    addWaiting();
    static_assert(std::is_trivially_copyable_v<Moments> && sizeof(Moments) % sizeof(double) == 0);
    const auto sumAll = [&](auto& items)
    {
      team_->sumEach(
        reinterpret_cast<double*>(items.data()), items.size() * sizeof(items[0]) / sizeof(double));
    };
    sumAll(tally_.bins);
    sumAll(tally_.scalarSums);
    sumAll(tally_.speedSums);
    for (double* count : { &tally_.used, &tally_.skipped, &tally_.outside })
    {
      *count = team_->sum(*count);
    }
    return std::move(tally_);
  }

private:
  void addWaiting()
  {
    if (std::exchange(samplesWaiting_, 0) == 0)
    {
      return;
    }
    const Samples::Pointer samples = screened(bins_.sorted(
      bins_.format(), std::exchange(waiting_, SampleTable::ofSize(0, frameColumns)), team_));
    const auto own = [&](std::size_t i) -> const Sample&
    { return (*samples)[samples->ownBegin() + i]; };
    const auto found = binsOf(
      samples->ownEnd() - samples->ownBegin(), [&](std::size_t i) { return own(i).position; });
    for (std::size_t i = 0; i < found.size(); ++i)
    {
      ++(found[i] ? tally_.used : tally_.outside);
      if (const std::optional<std::size_t> bin = found[i])
      {
        const double* frame = samples->columnsOf(own(i));
        tally_.bins[*bin].add(own(i).position - bins_.site(*bin), frame[phaseColumn], own(i).value,
          own(i).weight, static_cast<int>(frame[batchColumn]));
        auto& [count, speed] = tally_.speedSums[static_cast<std::size_t>(frame[stepColumn])];
        count += 1;
        speed += norm(own(i).value);
      }
    }
  }

  template <typename Position>
  std::vector<std::optional<std::size_t>> binsOf(
    std::size_t count, const Position& positionOf) const
  {
    std::vector<std::optional<std::size_t>> found(count);
    parallelFor(count, 1024,
      [&](std::size_t begin, std::size_t end)
      {
        for (std::size_t i = begin; i < end; ++i)
        {
          found[i] = bins_.binAt(positionOf(i));
        }
      });
    return found;
  }

  // Rows within fixed walls become ghosts, and those within walls that move become solid. Returns
  // whether the frame has any samples.
  bool settleRoles(RawSamples& raw)
  {
    const bool areFixed = raw.walls == bins_.fixedWalls();
    const Walls* fixed = areFixed ? bins_.format().walls.get() : nullptr;
    bool hasSamples = false;
    for (std::size_t i = 0; i < raw.size(); ++i)
    {
      const Point& position = raw.rows[i].position;
      const bool counts =
        isUsable(position) && (!fixed || fixed->isFluid(coordinates_.positionToFit(position)));
      raw.roles[i] = counts ? settledRole(raw.rows[i], raw.roles[i], raw.kind) : RowRole::Ghost;
      hasSamples = hasSamples || raw.roles[i] == RowRole::Measured;
    }
    hasSamples = team_->any(hasSamples);
    if (!areFixed && !raw.walls.empty() && hasSamples)
    {
      tally_.wallsMove = true;
      const Buffer<RowRole> before = raw.roles;
      Summary unreported;
      dropRowsInSolids(raw, bins_.layout(), *team_, unreported);
      std::transform(before.begin(), before.end(), raw.roles.begin(), raw.roles.begin(),
        [](RowRole was, RowRole is) { return is == was ? is : RowRole::Solid; });
    }
    return hasSamples;
  }

  void addMasksAndScalars(const RawSamples& raw)
  {
    if (tally_.scalars.empty())
    {
      tally_.scalars = raw.scalars;
      tally_.columns = raw.width;
      tally_.scalarSums.resize(bins_.size() * raw.width);
    }
    const int columns = raw.width == tally_.columns ? raw.width : 0;
    std::vector<std::size_t> rows;
    for (std::size_t i = 0; i < raw.size(); ++i)
    {
      if (raw.roles[i] == RowRole::Solid || (columns > 0 && raw.roles[i] != RowRole::Ghost))
      {
        rows.push_back(i);
      }
    }
    const auto found = binsOf(rows.size(),
      [&](std::size_t i) { return coordinates_.positionToFit(raw.rows[rows[i]].position); });
    for (std::size_t i = 0; i < rows.size(); ++i)
    {
      const std::optional<std::size_t> bin = found[i];
      const double weight = squared(raw.rows[rows[i]].weight / bins_.weightUnit());
      if (bin && raw.roles[rows[i]] == RowRole::Solid)
      {
        tally_.bins[*bin].addSolid();
        continue;
      }
      for (int column = 0; bin && isUsable(weight) && column < columns; ++column)
      {
        if (const double value = raw.columnsOf(rows[i])[column]; isUsable(value))
        {
          auto& [weights, values] = tally_.scalarSums[*bin * columns + column];
          weights += weight;
          values += weight * value;
        }
      }
    }
  }

  Samples::Pointer screened(const Samples::Pointer& given)
  {
    if (!rejectOutliers_)
    {
      return given;
    }
    Samples::Pointer kept =
      withoutOutliers(withoutFillValues(given, coordinates_.speed), grossError, {}, bins_.lines());
    tally_.rejected += static_cast<double>(given->size() - kept->size());
    return kept;
  }

  const Bins& bins_;
  const CoordinateSystem& coordinates_;
  bool rejectOutliers_;
  std::shared_ptr<const Team> team_;
  FrameTally tally_;
  SampleTable waiting_ = SampleTable::ofSize(0, frameColumns);
  double samplesWaiting_ = 0; ///< On all ranks.
};

} // namespace

FrameTally tallyFrames(const Bins& bins, const FrameGroup& group, bool rejectOutliers,
  const StepReader& read, const std::shared_ptr<const Team>& team, const Progress& progress)
{
  FrameCounter counter(bins, group.members.back().step + 1, rejectOutliers, team);
  const std::size_t count = group.members.size();
  for (std::size_t i = 0; i < count; ++i)
  {
    progress.report(static_cast<double>(i) / static_cast<double>(count));
    if (std::optional<RawSamples> raw = read(group.members[i].step))
    {
      counter.add(std::move(*raw), group.members[i], static_cast<int>(i * Moments::batches / count),
        count - 1 - i);
    }
  }
  return std::move(counter).total();
}

} // namespace vfr
