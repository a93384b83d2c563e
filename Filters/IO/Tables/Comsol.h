#pragma once

#include "IO/Tables/SampleFile.h"

// COMSOL's spreadsheet export. Below comments that start with %, the last has the headings:
// "x  y  u (m/s) @ t=0  v (m/s) @ t=0  u (m/s) @ t=1 ...", with columns for each solution.

namespace vfr
{

bool isComsolHeader(std::string_view header);

/// A heading for each column; blank if they cannot be told apart. Throws an Error for COMSOL's
/// other layouts.
ColumnNames comsolHeadings(const Header& header);

/// Makes each solution a zone of rows with its time, and takes the "@ t=1" off the headings.
void stackSolutions(SampleFile& file);

} // namespace vfr
