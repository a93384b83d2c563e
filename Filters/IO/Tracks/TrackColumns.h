#pragma once

// The headings that tracking programs use, and the layouts of those that write none.

#include "IO/Tracks/TrackFile.h"

namespace vfr
{

/// Whether these columns hold only whole numbers, as ids, links and frames are.
bool areWhole(const Table& table, std::size_t first, std::size_t end);

bool hasTrackIds(const ColumnNames& names);

/// Finds the rows of a table of tracks.
Header readTrackHeader(std::string_view content, const TrackFileOptions& options);

/// The count above the five columns of OpenPTV's ptv_is files. None for other tables.
std::optional<double> declaredCount(const Header& header);

/// Names the format and every column, and sets those of the vectors and of the id.
void assignTrackColumns(const Header& header, const TrackFileOptions& options, TrackFile& file);

} // namespace vfr
