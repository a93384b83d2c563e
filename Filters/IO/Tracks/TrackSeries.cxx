#include "IO/Tracks/TrackSeries.h"

#include "Core/Runtime/Parallel.h"
#include "IO/Tracks/TrackIds.h"
#include "IO/Units/MapProjection.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace vfr
{
namespace
{

constexpr double parsingShare = 0.8;

bool hasPosition(const TrackFile& file, std::size_t row)
{
  return std::all_of(file.position.axes.begin(), file.position.axes.end(),
    [&](std::optional<std::size_t> column)
    { return !column || std::isfinite(file.table.columns[*column].numbers[row]); });
}

} // namespace

TrackSeries::TrackSeries(
  const std::vector<std::string>& paths, const TrackFileOptions& options, const Progress& progress)
  : files_(paths, options, progress.part(0, parsingShare))
{
  const TrackFiles::Entry& first = files_.entries.front();
  numberTracks(files_);
  if (options.project.value_or(isGeographic(first)))
  {
    projectToMetres(options.map);
  }
  files_.summary.append(inFile(first.path, unitsOf(first)));
  sortIntoSteps();
  dropRepeats(options.dropRepeats || first.clock == Clock::Dates, progress.part(parsingShare, 1));

  isText_.resize(first.names.size());
  for (const TrackFile& file : files_.entries)
  {
    for (std::size_t column = 0; column < isText_.size(); ++column)
    {
      isText_[column] = isText_[column] || file.table.columns[column].wordCount > 0;
    }
  }
  constexpr std::array<const char*, 4> clocks{ "Files", "Frames", "Times", "Dates" };
  files_.summary.addText("TimeSource", clocks[static_cast<int>(first.clock)]);
  describeClock(first.clock, first.timeUnit, stamps_.front(), files_.summary);
}

void TrackSeries::projectToMetres(const Automatic<MapProjection>& map)
{
  Point centre{};
  for (const TrackFiles::Entry& file : files_.entries)
  {
    try
    {
      centre += MapProjection::sumOfDirections(file);
    }
    catch (const Error& error)
    {
      throw Error(inFile(file.path, error.what()));
    }
  }
  Summary ofMap;
  for (TrackFiles::Entry& file : files_.entries)
  {
    file.summary = {};
    map.value_or(MapProjection(centre)).apply(file);
    if (ofMap.warnings.empty())
    {
      ofMap = inFile(file.path, file.summary);
    }
  }
  files_.summary.append(ofMap);
}

void TrackSeries::sortIntoSteps()
{
  std::unordered_map<double, std::vector<Row>> byStamp;
  std::size_t unplaced = 0;
  std::string firstUnplaced;
  for (std::size_t index = 0; index < files_.entries.size(); ++index)
  {
    TrackFiles::Entry& file = files_.entries[index];
    if (file.table.rowCount > std::numeric_limits<std::uint32_t>::max())
    {
      throw Error(file.path + ": it has more than four billion rows. Split it.");
    }
    for (std::uint32_t row = 0; row < file.table.rowCount; ++row)
    {
      if (hasPosition(file, row))
      {
        byStamp[file.stamps[row]].push_back({ static_cast<std::uint32_t>(index), row });
      }
      else if (unplaced++ == 0)
      {
        firstUnplaced = TrackFiles::placeOf(file, row);
      }
    }
    file.stamps = Buffer<double>();
  }
  if (byStamp.empty())
  {
    throw Error(firstUnplaced + ": no row has a whole position. Set PositionColumns.");
  }
  if (unplaced > 0)
  {
    files_.summary.warnings.push_back(text(
      firstUnplaced, ": the position is missing. Such rows were left out, ", unplaced, " in all."));
  }
  for (const auto& entry : byStamp)
  {
    stamps_.push_back(entry.first);
  }
  std::sort(stamps_.begin(), stamps_.end());
  for (const double stamp : stamps_)
  {
    steps_.push_back(std::move(byStamp[stamp]));
  }
}

void TrackSeries::dropRepeats(bool mayDiffer, const Progress& progress)
{
  struct Repeat
  {
    Row row;
    Row earlier;
  };
  const TrackFile& layout = files_.entries.front();
  const auto dropIn = [&](std::size_t begin, std::size_t end)
  {
    std::vector<Repeat> repeats;
    std::vector<std::pair<double, std::size_t>> ids;
    for (std::size_t step = begin; step < end; ++step)
    {
      std::vector<Row>& rows = steps_[step];
      ids.clear();
      for (std::size_t i = 0; i < rows.size(); ++i)
      {
        ids.emplace_back(valueAt(rows[i], *layout.idColumn), i);
      }
      std::sort(ids.begin(), ids.end());
      constexpr std::uint32_t dropped = std::numeric_limits<std::uint32_t>::max();
      for (std::size_t i = 1, kept = 0; i < ids.size(); ++i)
      {
        if (ids[i].first != ids[kept].first || ids[i].first == noTrack)
        {
          kept = i;
          continue;
        }
        repeats.push_back({ rows[ids[i].second], rows[ids[kept].second] });
        rows[ids[i].second].file = dropped;
      }
      rows.erase(
        std::remove_if(rows.begin(), rows.end(), [](Row row) { return row.file == dropped; }),
        rows.end());
    }
    return repeats;
  };
  constexpr std::size_t chunks = 100; // One for each step of the progress bar.
  std::vector<Repeat> all;
  for (const auto& repeats :
    parallelChunks(steps_.size(), steps_.size() / chunks + 1, dropIn, progress))
  {
    all.insert(all.end(), repeats.begin(), repeats.end());
  }
  const auto differs = [&](const Repeat& repeat)
  {
    return std::any_of(layout.position.axes.begin(), layout.position.axes.end(),
      [&](std::optional<std::size_t> column)
      { return column && valueAt(repeat.row, *column) != valueAt(repeat.earlier, *column); });
  };
  if (const auto clash = std::find_if(all.begin(), all.end(), differs);
      clash != all.end() && !mayDiffer)
  {
    throw Error(text(placeOf(clash->row), ": the id ",
      static_cast<std::int64_t>(valueAt(clash->row, *layout.idColumn)),
      " is repeated in its frame, at another place than in ", placeOf(clash->earlier), ". Set ",
      layout.clock == Clock::Files ? "FrameColumn or TimeColumn" : "TrackIdColumn",
      " if the column was not found, or DropRepeats to keep the first."));
  }
  if (!all.empty())
  {
    files_.summary.warnings.push_back(text(placeOf(all.front().row), ": this repeats the id and ",
      "the time of an earlier row. Such rows were left out, ", all.size(), " in all."));
  }
}

double TrackSeries::valueAt(Row row, std::size_t column) const
{
  return files_.entries[row.file].table.columns[column].numbers[row.row];
}

std::string TrackSeries::placeOf(Row row) const
{
  return TrackFiles::placeOf(files_.entries[row.file], row.row);
}

std::vector<double> TrackSeries::times(double frameInterval) const
{
  return timesOf(stamps_, files_.entries.front().clock, frameInterval);
}

SampleFile TrackSeries::rowsOf(std::size_t step, int piece, int pieces) const
{
  const std::vector<Row>& rows = steps_[step];
  const std::size_t begin = std::min(rows.size() * piece / pieces, rows.size());
  const std::size_t end = std::min(rows.size() * (piece + 1) / pieces, rows.size());
  SampleFile result{ static_cast<const ColumnRoles&>(files_.entries.front()), {}, {}, {} };
  result.table.rowCount = end - begin;
  for (std::size_t index = 0; index < isText_.size(); ++index)
  {
    Column& column = result.table.columns.emplace_back();
    column.numbers.resize(end - begin);
    std::transform(rows.data() + begin, rows.data() + end, column.numbers.begin(),
      [&](Row row) { return valueAt(row, index); });
    column.wordCount = isText_[index] ? std::max<std::size_t>(end - begin, 1) : 0;
    for (std::size_t i = begin; i < end && isText_[index]; ++i)
    {
      column.words.push_back(files_.entries[rows[i].file].table.columns[index].textAt(rows[i].row));
    }
  }
  return result;
}

} // namespace vfr
