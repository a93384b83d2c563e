#pragma once

#include "IO/Tables/SampleFile.h"

namespace vfr
{

/// For programs that mark solids and gaps alike: turns Invalid into Masked in each region of
/// `minimumSize` nodes or more that the edges of a zone's grid connect. `status` has one entry for
/// each row of the file.
void maskLargeGaps(const SampleFile& file, Automatic<int> minimumSize, std::vector<Status>& status);

} // namespace vfr
