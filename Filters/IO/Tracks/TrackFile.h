#pragma once

#include "IO/Units/TableOptions.h"

namespace vfr
{

struct TrackFileOptions : TableOptions
{
  std::string idColumn; ///< A heading, or a number from 1.
  /// Whether the first of the rows that put one id at two places at once is kept. If not they are
  /// an Error, unless the rows are dated fixes.
  bool dropRepeats = false;
};

/// The rows of one file of tracks.
struct TrackFile
  : SampleFile
  , Stamps
{
  std::string program; ///< That wrote it, or else its syntax.
  /// None in OpenPTV's files, whose first two columns are links to the rows of adjacent files.
  std::optional<std::size_t> idColumn;
  int firstLink = 0; ///< The link to the first row.
};

/// Errors and warnings start with the path. A frame with no particles has no rows and no columns.
TrackFile readTrackFile(
  const std::string& path, const TrackFileOptions& options, const Progress& progress = {});

/// Whether the start of a file shows tracks. If asked, only tracks without velocities count.
bool looksLikeTracks(const std::string& path, bool withoutVelocity = false);

} // namespace vfr
