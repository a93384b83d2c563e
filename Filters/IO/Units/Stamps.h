#pragma once

#include "IO/Tables/SampleFile.h"
#include "IO/Units/Dates.h"

namespace vfr
{

/// What tells when a row was measured.
enum class Clock
{
  Files,  ///< Nothing in the file: each is a frame.
  Frames, ///< Their numbers.
  Times,
  Dates ///< In seconds since 1970.
};

struct Stamps
{
  Clock clock = Clock::Files;
  std::string timeUnit;
  Buffer<double> stamps; ///< The frame or time of each row, unless the clock is Files.
};

struct StampOptions
{
  /// Each a heading, or a number from 1.
  std::string frameColumn;
  std::string timeColumn;
  Automatic<DateOrder> dateOrder;
  bool hasOtherClock = false; ///< Such as several files. A bare T is then no time.
};

/// From the column that the user chose, or else from the first there is of dates, times, the times
/// of zones, frames, and the zones' order. Times in a known unit become seconds.
Stamps stampRows(const SampleFile& file, const StampOptions& options);

/// As stampRows(), for the one property of the samples reader. It may name a column of times or of
/// frames, or ask for any clock. Throws an Error if there is none.
Stamps stampSamples(const SampleFile& file, StampOptions options);

bool differInTime(const std::vector<Zone>& zones);

/// A column that has the usual heading of a time, a date or a frame, and more than one value.
std::optional<std::size_t> varyingClockColumn(const SampleFile& file);

/// The times of steps with these stamps, which ascend. The interval counts only for frames.
std::vector<double> timesOf(const std::vector<double>& stamps, Clock clock, double frameInterval);

/// Adds TimeUnit and TimeOrigin, where the clock has them.
void describeClock(Clock clock, const std::string& unit, double firstStamp, Summary& summary);

} // namespace vfr
