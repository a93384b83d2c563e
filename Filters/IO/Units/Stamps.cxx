#include "IO/Units/Stamps.h"

#include "Core/Runtime/UnitNames.h"
#include "IO/Tables/Numbers.h"

#include <algorithm>
#include <cmath>

namespace vfr
{
namespace
{

constexpr std::string_view frameKeys =
  "frame frameid framenumber frameno framenr frameindex frames snapshot timestep step";
constexpr std::string_view timeStems = "time positiont solutiontime timestamp datetime t";
constexpr std::string_view dateKeys = "date dateutc";

/// The heading's own unit, or one that ends it, as in time_s.
std::string timeUnitOf(const ColumnName& name)
{
  const std::size_t mark = name.written.find_last_of(" _/");
  const std::string last = mark == std::string::npos ? "" : name.written.substr(mark + 1);
  return name.unit.empty() && secondsIn(last) ? last : name.unit;
}

/// A bare T may be a temperature, so it counts only where nothing else could tell the time.
std::optional<std::size_t> findTimeColumn(const ColumnNames& names, bool hasOtherClock)
{
  for (const std::string_view stem : cellsOf(timeStems, blanks))
  {
    for (std::size_t column = 0; column < names.size(); ++column)
    {
      const ColumnName& name = names[column];
      const std::string unit = timeUnitOf(name);
      const bool isDoubtful = stem == "t" && !secondsIn(unit) &&
        (!unit.empty() || (name.written == "T" && hasOtherClock));
      if ((name.key == stem || name.key == text(stem, folded(unit))) && !isDoubtful)
      {
        return column;
      }
    }
  }
  return std::nullopt;
}

/// Returns the first row that is no date, if any.
std::optional<std::size_t> parseDates(
  const std::vector<std::string>& cells, DateOrder order, Buffer<double>& seconds)
{
  seconds.resize(cells.size());
  for (std::size_t row = 0; row < cells.size(); ++row)
  {
    const std::optional<double> date = parseDate(cells[row], order);
    if (!date)
    {
      return row;
    }
    seconds[row] = *date;
  }
  return std::nullopt;
}

Stamps stampByDates(
  const Table& table, const std::vector<std::string>& cells, Automatic<DateOrder> order)
{
  Buffer<double> seconds;
  std::optional<std::size_t> fault =
    parseDates(cells, order.value_or(DateOrder::DayFirst), seconds);
  Buffer<double> other;
  const std::optional<std::size_t> otherFault =
    order ? fault : parseDates(cells, DateOrder::MonthFirst, other);
  if (fault && otherFault)
  {
    const std::size_t row = std::max(*fault, *otherFault);
    throw LineError(table.lineOf(row), cited(cells[row]),
      " is no date like the others. Write it as in 2024-01-31 12:30:00, or set TimeColumn to a "
      "column of numbers.");
  }
  if (!order && !fault && !otherFault && other != seconds)
  {
    const std::size_t row =
      std::mismatch(other.begin(), other.end(), seconds.begin()).first - other.begin();
    throw LineError(table.lineOf(row), cited(cells[row]),
      " may have the day or the month first. Set DateOrder to say which.");
  }
  // Times of day alone have no origin to report.
  return { cells.front().find(':') > 2 ? Clock::Dates : Clock::Times, "s",
    std::move(fault ? other : seconds) };
}

Stamps stampByNumbers(const SampleFile& file, std::size_t index, Clock clock)
{
  const Column& column = file.table.columns[index];
  const auto fault = std::find_if(
    column.numbers.begin(), column.numbers.end(), [](double x) { return !std::isfinite(x); });
  if (fault != column.numbers.end())
  {
    throw LineError(file.table.lineOf(fault - column.numbers.begin()), "column ",
      cited(file.names[index].written),
      " has no number, so the row has no time. Mend it, or put # before it.");
  }
  const std::string unit = timeUnitOf(file.names[index]);
  Stamps result{ isOneOf(folded(unit), "frame frames") ? Clock::Frames : clock, {},
    column.numbers };
  if (result.clock == Clock::Times)
  {
    const std::optional<double> seconds = secondsIn(unit);
    result.timeUnit = seconds ? "s" : unit;
    for (double& stamp : result.stamps)
    {
      stamp *= seconds.value_or(1);
    }
  }
  return result;
}

/// The cells of a column as text. Eight digits may be a date.
std::vector<std::string> cellsAsText(const Column& column)
{
  std::vector<std::string> cells = column.words;
  for (std::size_t row = cells.size(); row < column.numbers.size(); ++row)
  {
    cells.push_back(asText(column.numbers[row]));
  }
  return cells;
}

Stamps stampByTimeColumn(const SampleFile& file, std::optional<std::size_t> time,
  std::optional<std::size_t> date, Automatic<DateOrder> order)
{
  const std::vector<Column>& columns = file.table.columns;
  // Among numbers, a word is damage. And a date beside them only labels the run.
  if (time && 2 * columns[*time].wordCount <= file.table.rowCount)
  {
    return stampByNumbers(file, *time, Clock::Times);
  }
  std::vector<std::string> cells = cellsAsText(columns[time ? *time : *date]);
  if (time && date && cells.front().find(':') <= 2)
  {
    const std::vector<std::string> days = cellsAsText(columns[*date]);
    std::transform(days.begin(), days.end(), cells.begin(), cells.begin(),
      [](const std::string& day, const std::string& hour) { return day + ' ' + hour; });
  }
  return stampByDates(file.table, cells, order);
}

Stamps stampByZones(const Table& table, bool byOrder)
{
  Stamps result{ byOrder || table.zones.front().timeCountsSteps ? Clock::Frames : Clock::Times, {},
    Buffer<double>(table.rowCount) };
  for (std::size_t index = 0; index < table.zones.size(); ++index)
  {
    const Zone& zone = table.zones[index];
    const double stamp =
      byOrder ? static_cast<double>(index) : parseNumber(zone.time, '.').value_or(notANumber);
    if (!std::isfinite(stamp))
    {
      throw LineError(table.lineOf(zone.first), "this zone's time is ", cited(zone.time),
        ". Give every zone a number as its SOLUTIONTIME, with a decimal point.");
    }
    std::fill_n(result.stamps.data() + zone.first, zone.count, stamp);
  }
  return result;
}

} // namespace

Stamps stampRows(const SampleFile& file, const StampOptions& options)
{
  const std::vector<Zone>& zones = file.table.zones;
  const bool choseFrames = !trimmed(options.frameColumn).empty();
  const bool choseTimes = !trimmed(options.timeColumn).empty();
  if (choseFrames && choseTimes)
  {
    throw Error("both FrameColumn and TimeColumn are set. Clear one.");
  }
  const auto frame = findColumn(file.names, frameKeys, options.frameColumn, "FrameColumn");
  // Zones that all have one time were given none.
  const bool zonesHaveTimes = zones.size() == 1 ? !zones.front().time.empty() : differInTime(zones);
  auto time = choseTimes
    ? findColumn(file.names, {}, options.timeColumn, "TimeColumn")
    : findTimeColumn(file.names, frame || zonesHaveTimes || options.hasOtherClock);
  const auto date = findColumn(file.names, dateKeys);
  // A t beside the times of zones is a temperature, and a date is not read as a plain number.
  if (time &&
    (time == date || (!choseTimes && file.names[*time].key == "t" && differInTime(zones))))
  {
    time.reset();
  }
  if (!choseFrames && (time || (date && (choseTimes || !frame))))
  {
    return stampByTimeColumn(file, time, date, options.dateOrder);
  }
  if (!choseFrames && zonesHaveTimes && (zones.size() > 1 || !frame))
  {
    return stampByZones(file.table, false);
  }
  if (frame)
  {
    return stampByNumbers(file, *frame, Clock::Frames);
  }
  return zones.size() > 1 ? stampByZones(file.table, true) : Stamps();
}

Stamps stampSamples(const SampleFile& file, StampOptions options)
{
  const std::optional<std::size_t> column = findChosen(file.names, options.timeColumn);
  const std::string key = column ? file.names[*column].key : folded(trimmed(options.timeColumn));
  if (key == "zone" && file.table.zones.size() > 1)
  {
    return stampByZones(
      file.table, file.format == FormatId::Lammps || !differInTime(file.table.zones));
  }
  if (column && isOneOf(key, frameKeys))
  {
    return stampByNumbers(file, *column, Clock::Frames);
  }
  // The times of zones have no heading, and people know them by several names.
  if (key == "automatic" ||
    (!column && isOneOf(key, "solutiontime time t timestep") &&
      !file.table.zones.front().time.empty()))
  {
    options.timeColumn.clear();
    options.hasOtherClock = true;
  }
  Stamps stamps = stampRows(file, options);
  if (stamps.clock == Clock::Files)
  {
    throw Error("none of the columns ", listed(file.names),
      " is known as a time or a frame. Set TimeColumn to a heading or a number from 1, or clear "
      "it.");
  }
  return stamps;
}

bool differInTime(const std::vector<Zone>& zones)
{
  return std::any_of(
    zones.begin(), zones.end(), [&](const Zone& zone) { return zone.time != zones.front().time; });
}

std::optional<std::size_t> varyingClockColumn(const SampleFile& file)
{
  for (const std::optional<std::size_t>& column : { findTimeColumn(file.names, true),
         findColumn(file.names, frameKeys), findColumn(file.names, dateKeys) })
  {
    if (column && !file.isInVector(*column) && file.table.columns[*column].varies())
    {
      return column;
    }
  }
  return std::nullopt;
}

std::vector<double> timesOf(const std::vector<double>& stamps, Clock clock, double frameInterval)
{
  const double unit = clock <= Clock::Frames ? frameInterval : 1;
  const double origin = clock == Clock::Dates ? stamps.front() : 0;
  std::vector<double> times;
  for (const double stamp : stamps)
  {
    times.push_back((stamp - origin) * unit);
    if (!(unit > 0 && std::isfinite(times.back())))
    {
      throw Error("FrameInterval is ", frameInterval, ". Give the time between frames, above 0.");
    }
  }
  return times;
}

void describeClock(Clock clock, const std::string& unit, double firstStamp, Summary& summary)
{
  if (clock >= Clock::Times && !unit.empty())
  {
    summary.addText("TimeUnit", unit);
  }
  if (clock == Clock::Dates)
  {
    summary.addText("TimeOrigin", formatDate(firstStamp));
  }
}

} // namespace vfr
