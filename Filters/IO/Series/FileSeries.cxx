#include "IO/Series/FileSeries.h"

#include "IO/DaVis/RecordedTimes.h"
#include "IO/Tables/Encoding.h"
#include "IO/Tracks/TrackColumns.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <set>
#include <utility>

namespace vfr
{
namespace
{

constexpr std::string_view useTracksReader = "Open it with the Particle Tracks Reader";

bool asksForSteps(const std::string& timeColumn)
{
  return !trimmed(timeColumn).empty() && folded(trimmed(timeColumn)) != "none";
}

void warnOfUnusedClock(SampleFile& file)
{
  const bool zonesDiffer = differInTime(file.table.zones);
  const std::optional<std::size_t> column = zonesDiffer ? std::nullopt : varyingClockColumn(file);
  if (!column && !zonesDiffer)
  {
    return;
  }
  const std::string heading = column ? file.names[*column].written : "Automatic";
  file.summary.warnings.push_back(text(column ? "the rows" : "the zones",
    " are of different times, and were read as one set of points. Set TimeColumn to ",
    cited(heading), " for a series, or to 'None' to confirm this.",
    hasTrackIds(file.names) ? text(' ', useTracksReader, " to follow its particles.") : ""));
}

/// With the zones and the runs of lines that they belong to.
SampleFile rowsAt(const SampleFile& file, const Buffer<double>& stamps, double stamp)
{
  SampleFile part{ static_cast<const ColumnRoles&>(file), {}, {}, file.summary };
  Table& table = part.table;
  table.columns.resize(file.table.columns.size());
  for (const Zone& zone : file.table.zones)
  {
    const std::size_t first = table.rowCount;
    for (std::size_t row = zone.first; row < zone.first + zone.count; ++row)
    {
      if (stamps[row] == stamp)
      {
        for (std::size_t column = 0; column < table.columns.size(); ++column)
        {
          table.columns[column].append(file.table.columns[column], row, 1);
        }
        part.status.push_back(file.status[row]);
        table.noteLine(table.rowCount++, file.table.lineOf(row));
      }
    }
    const std::size_t count = table.rowCount - first;
    if (count > 0)
    {
      table.zones.push_back({ count == zone.count ? zone.size : std::nullopt, zone.time,
        zone.timeCountsSteps, first, count });
    }
  }
  return part;
}

} // namespace

FileSeries::FileSeries(
  std::vector<std::string> paths, FileSeriesOptions options, const Progress& progress)
  : paths_(std::move(paths))
  , options_(std::move(options))
  , projection_(options_.map)
{
  if (options_.minimumMaskSize.value_or(0) < 0)
  {
    throw Error("MinimumMaskSize is negative. Give a number of nodes, or -1 for automatic.");
  }

  fitTimeColumnToFormat(progress);
  if (asksForSteps(options_.clock.timeColumn))
  {
    findStepsInRows(progress);
    return;
  }
  for (std::size_t file = 0; file < paths_.size(); ++file)
  {
    steps_.push_back({ static_cast<double>(file), file });
  }
  recordedTimes_ = recordedTimesOf(paths_, doubtOfTimes_);
}

void FileSeries::fitTimeColumnToFormat(const Progress& progress)
{
  // The steps of a dump and the solutions of a model are never meant as one set of points.
  const std::optional<Glimpse> start = peekAtTable(paths_.front());
  if (trimmed(options_.clock.timeColumn).empty() && start &&
    (start->format == FormatId::Lammps || start->format == FormatId::Comsol))
  {
    try
    {
      const bool hasSteps = (start->format == FormatId::Lammps && paths_.size() > 1) ||
        differInTime(parsedFirst_.emplace(parse(paths_.front(), progress)).table.zones);
      options_.clock.timeColumn = hasSteps ? "Automatic" : "";
    }
    catch (const Error&)
    {
      // It spoils only its own step.
    }
  }
  // The clock of a binary file is not in its rows.
  if (folded(options_.clock.timeColumn) == "automatic" && !start && isDaVisBinary(paths_.front()))
  {
    options_.clock.timeColumn.clear();
  }
}

SampleFile FileSeries::parse(const std::string& path, const Progress& progress) const
{
  if (isDaVisBinary(path))
  {
    std::ifstream bytes = openFile(path);
    SampleFile file = parseDaVisBinary(bytes, options_.unpack);
    const SampleFileOptions& chosen = options_.columns;
    if (!chosen.flagColumn.empty() || !chosen.positionColumns.empty() ||
      !chosen.velocityColumns.empty())
    {
      file.summary.warnings.emplace_back(
        "a .vc7 has no columns to choose, so FlagColumn, "
        "PositionColumns and VelocityColumns were not used. Clear them.");
    }
    return file;
  }
  SampleFile file;
  try
  {
    file = parseSampleFile(readBytes(path), options_.columns, progress);
  }
  catch (const Error& error)
  {
    if (!looksLikeTracks(path, true))
    {
      throw;
    }
    throw Error("it holds particle tracks. ", useTracksReader,
      ", and add Smooth Tracks for velocities. As samples it fails: ", error.what());
  }
  if (file.isWildlyGuessed && (hasTrackIds(file.names) || areWhole(file.table, 0, 2)) &&
    looksLikeTracks(path, true))
  {
    throw Error("it holds particle tracks, and no velocities. ", useTracksReader,
      ". If it has velocities after all, set PositionColumns and VelocityColumns.");
  }
  return file;
}

FileSeries::TimedFile FileSeries::read(std::size_t index, const Progress& progress)
{
  std::optional<SampleFile> parsed = std::exchange(parsedFirst_, std::nullopt);
  if (index != 0)
  {
    parsed.reset();
  }
  return withPathInMessages(paths_[index],
    [&]
    {
      TimedFile file{ parsed ? std::move(*parsed) : parse(paths_[index], progress), {} };
      if (asksForSteps(options_.clock.timeColumn))
      {
        static_cast<Stamps&>(file) = stampSamples(file, options_.clock);
      }
      else if (trimmed(options_.clock.timeColumn).empty())
      {
        warnOfUnusedClock(file);
      }
      convertUnits(options_.conversion, file);
      return file;
    });
}

void FileSeries::findStepsInRows(const Progress& progress)
{
  const auto count = static_cast<double>(paths_.size());
  for (std::size_t index = 0; index < paths_.size(); ++index)
  {
    const auto done = static_cast<double>(index);
    held_.emplace(index, read(index, progress.part(done / count, (done + 1) / count)));
    const TimedFile& file = held_->second;
    if (index > 0 && file.clock != clock_)
    {
      throw Error(paths_[index] + ": it does not give its times as " + paths_.front() +
        " does. Open only the files of one measurement.");
    }
    clock_ = file.clock;
    timeUnit_ = file.timeUnit;
    const std::set<double> stamps(file.stamps.begin(), file.stamps.end());
    const std::vector<Zone>& zones = file.table.zones;
    const auto dumped = static_cast<std::size_t>(
      std::count_if(zones.begin(), zones.end(), [](const Zone& zone) { return zone.count > 0; }));
    if (file.format == FormatId::Lammps && stamps.size() < dumped)
    {
      doubtOfTimes_ = paths_[index] +
        ": a step was dumped twice, as after a restart, and has the "
        "atoms of both. Set TimeColumn to 'Zone' to number the dumps instead.";
    }
    for (const double stamp : stamps)
    {
      steps_.push_back({ stamp, index });
    }
  }
  std::stable_sort(
    steps_.begin(), steps_.end(), [](const Step& a, const Step& b) { return a.stamp < b.stamp; });
  const auto clash = std::adjacent_find(
    steps_.begin(), steps_.end(), [](const Step& a, const Step& b) { return a.stamp == b.stamp; });
  if (clash != steps_.end())
  {
    throw Error(text(paths_[clash[1].file], ": it has rows at the time ", clash->stamp, ", as ",
      paths_[clash->file],
      " has. Open one of them, or set TimeColumn to 'None' for a step a file."));
  }
}

bool FileSeries::usesRecordedTimes(double frameInterval) const
{
  // Any interval but the default is the user's word.
  return !recordedTimes_.empty() && frameInterval == 1;
}

std::vector<double> FileSeries::times(double frameInterval) const
{
  std::vector<double> stamps;
  for (const Step& step : steps_)
  {
    stamps.push_back(usesRecordedTimes(frameInterval) ? recordedTimes_[step.file] : step.stamp);
  }
  return clock_ == Clock::Files && steps_.size() == 1 ? std::vector<double>()
                                                      : timesOf(stamps, clock_, frameInterval);
}

SampleFile FileSeries::rowsOf(const Step& step, const Progress& progress)
{
  if (clock_ == Clock::Files)
  {
    return read(step.file, progress);
  }
  if (!held_ || held_->first != step.file)
  {
    held_.reset();
    held_.emplace(step.file, read(step.file, progress));
  }
  return rowsAt(held_->second, held_->second.stamps, step.stamp);
}

const StillMask& FileSeries::stillMask(const Progress& progress)
{
  if (!stillMask_)
  {
    // So many take under a second, and leave in the mask only nodes that seldom have a vector.
    constexpr std::size_t mostFrames = 32;
    StillMask mask(options_.minimumMaskSize);
    const std::size_t frames = steps_.size() > 1 ? std::min(steps_.size(), mostFrames) : 0;
    bool isOfUse = options_.minimumMaskSize != 0 && !options_.bodiesMove;
    for (std::size_t frame = 0; frame < frames && isOfUse; ++frame)
    {
      progress.report(static_cast<double>(frame) / static_cast<double>(frames));
      try
      {
        isOfUse = mask.add(rowsOf(steps_[frame * (steps_.size() - 1) / (frames - 1)], {}));
      }
      catch (const Error&)
      {
        // A broken frame spoils only itself.
      }
    }
    mask.settle();
    stillMask_ = std::move(mask);
  }
  return *stillMask_;
}

/// About the first step that can be read, so that all share one map.
const MapProjection& FileSeries::projection(const SampleFile& present, const Progress& progress)
{
  const Point own = MapProjection::sumOfDirections(present);
  for (std::size_t step = 0; !projection_ && steps_.size() > 1 && step < steps_.size(); ++step)
  {
    try
    {
      projection_.emplace(MapProjection::sumOfDirections(rowsOf(steps_[step], progress)));
    }
    catch (const Error&)
    {
      // The next one serves.
    }
  }
  return projection_ ? *projection_ : projection_.emplace(own);
}

SampleFile FileSeries::step(std::size_t index, double frameInterval, const Progress& progress)
{
  constexpr double readingShare = 0.5;
  SampleFile file = rowsOf(steps_[index], progress.part(0, readingShare));
  if (file.hidesMasks)
  {
    stillMask(progress.part(readingShare, 1)).applyTo(file);
  }
  Summary summary = std::exchange(file.summary, {});
  file = withPathInMessages(paths_[steps_[index].file],
    [&]
    {
      // Radials are of use only with another station's, so no map about their own centre serves.
      if (options_.project.value_or(
            options_.conversion.toSI && isGeographic(file) && file.direction.count() == 0))
      {
        projection(file, progress).apply(file);
      }
      file.summary.append(unitsOf(file));
      return std::move(file);
    });
  summary.append(file.summary);
  file.summary = std::move(summary);
  if (!doubtOfTimes_.empty() && (clock_ != Clock::Files || frameInterval == 1))
  {
    file.summary.warnings.push_back(doubtOfTimes_);
  }
  describeClock(usesRecordedTimes(frameInterval) ? Clock::Times : clock_,
    usesRecordedTimes(frameInterval) ? "s" : timeUnit_, steps_.front().stamp, file.summary);
  return file;
}

} // namespace vfr
