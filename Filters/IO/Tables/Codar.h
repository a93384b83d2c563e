#pragma once

#include "IO/Tables/SampleFile.h"

// The LLUV tables of coastal radars, from CODAR's SeaSonde and from WERA: radials or totals.

namespace vfr
{

/// The columns that the header declares, with the keys and units of ours. Empty for other files.
ColumnNames codarHeadings(std::string_view header);

/// In a table of radials, sets the direction of each row and the velocity along it.
void takeRadials(const Header& header, SampleFile& file);

} // namespace vfr
