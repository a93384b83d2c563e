#pragma once

#include "IO/Tracks/TrackFile.h"

namespace vfr
{

/// The files of one measurement, which have the same columns.
struct TrackFiles
{
  struct Entry : TrackFile
  {
    std::string path;
    /// The number in its name less that in the first file's, or else its place in the list.
    double frame = 0;
  };

  /// Reads them all. Those with no rows are left out.
  TrackFiles(const std::vector<std::string>& paths, const TrackFileOptions& options,
    const Progress& progress);

  /// As "path, line 7".
  static std::string placeOf(const Entry& file, std::size_t row)
  {
    return text(file.path, ", line ", file.table.lineOf(row));
  }

  std::vector<Entry> entries; ///< By frame.
  double lastFrame = 0;       ///< Of any file, even an empty one.
  Summary summary;
};

} // namespace vfr
