#pragma once

#include "IO/Tables/SampleFile.h"

// Files that have no headings, and so show what their columns are only by the values.

namespace vfr
{

/// OpenPIV or PIVlab if the columns after the fourth are their flags, and else plain text.
/// The two give 0 and 1 opposite meanings; a doubt between them is added to `warnings`.
const Format& guessFormat(
  const Header& header, const Table& table, std::vector<std::string>& warnings);

/// The first of the format's usual headings that has the table's width, and whose flag columns
/// hold flags. "..." stands for any further columns. All empty if none fits.
ColumnNames guessHeadings(const Format& format, const Table& table);

/// Whether the guess is plainly right: the positions are an even grid, whose lines are not simply
/// counted as ids and frames are, and over which the first component of the velocity varies.
bool showsGrid(const SampleFile& file);

} // namespace vfr
