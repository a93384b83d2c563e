#pragma once

#include "IO/DaVis/VectorFile.h"
#include "IO/Series/StillMask.h"
#include "IO/Units/MapProjection.h"
#include "IO/Units/TableOptions.h"

namespace vfr
{

/// The time column may also be "Automatic", for any clock that the files have. With "None" or none
/// each file is a step, and with none a clock that is passed over gets a warning.
struct FileSeriesOptions : TableOptions
{
  /// Nodes from which a connected invalid region is a mask, if the format cannot say. 0 for never.
  Automatic<int> minimumMaskSize;
  bool bodiesMove = false; ///< So that each frame's masks are found in it alone.
  Unpack unpack;
};

/// Files of velocity samples as time steps. A step is read when it is asked for, and does not
/// depend on which were asked for before. At most one file stays in memory.
class FileSeries
{
public:
  /// Reads all the files if their rows have times, as only they tell the steps.
  FileSeries(std::vector<std::string> paths, FileSeriesOptions options, const Progress& progress);

  /// One for each step; none for a single file that has no clock.
  std::vector<double> times(double frameInterval) const;

  /// In the units that the options ask for, and with its solids masked.
  SampleFile step(std::size_t index, double frameInterval, const Progress& progress);

private:
  struct Step
  {
    double stamp;
    std::size_t file;
  };

  struct TimedFile
    : SampleFile
    , Stamps
  {
  };

  void fitTimeColumnToFormat(const Progress& progress);
  SampleFile parse(const std::string& path, const Progress& progress) const;
  TimedFile read(std::size_t index, const Progress& progress);
  SampleFile rowsOf(const Step& step, const Progress& progress);
  void findStepsInRows(const Progress& progress);
  bool usesRecordedTimes(double frameInterval) const;
  const StillMask& stillMask(const Progress& progress);
  const MapProjection& projection(const SampleFile& present, const Progress& progress);

  std::vector<std::string> paths_;
  FileSeriesOptions options_;
  Clock clock_ = Clock::Files;
  std::string timeUnit_;
  std::vector<Step> steps_;
  std::vector<double> recordedTimes_; ///< Of DaVis's binary files.
  std::string doubtOfTimes_;
  std::optional<SampleFile> parsedFirst_; ///< From the look for its steps, until the next read().
  std::optional<std::pair<std::size_t, TimedFile>> held_;
  std::optional<StillMask> stillMask_;
  std::optional<MapProjection> projection_;
};

} // namespace vfr
