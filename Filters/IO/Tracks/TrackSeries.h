#pragma once

#include "IO/Tracks/TrackFiles.h"

#include <cstdint>

namespace vfr
{

/// Track files in memory, with their rows sorted into time steps.
class TrackSeries
{
public:
  TrackSeries(const std::vector<std::string>& paths, const TrackFileOptions& options,
    const Progress& progress = {});

  /// One for each step. The interval counts only if the files have frames and no times.
  std::vector<double> times(double frameInterval) const;

  /// One of `pieces` runs of a step's rows, in the files' order. The ids are the column TrackId.
  SampleFile rowsOf(std::size_t step, int piece = 0, int pieces = 1) const;

  const Summary& summary() const { return files_.summary; }

private:
  struct Row
  {
    std::uint32_t file;
    std::uint32_t row;
  };

  void projectToMetres(const Automatic<MapProjection>& map);
  void sortIntoSteps();
  void dropRepeats(bool mayDiffer, const Progress& progress);
  double valueAt(Row row, std::size_t column) const;
  std::string placeOf(Row row) const;

  TrackFiles files_;
  std::vector<double> stamps_;
  std::vector<std::vector<Row>> steps_;
  std::vector<char> isText_; ///< Whether a column has words in any file.
};

} // namespace vfr
