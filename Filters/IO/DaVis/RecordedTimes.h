#pragma once

#include <string>
#include <vector>

namespace vfr
{

/// The seconds from the first of several .vc7 files to each. Empty unless all have a time and
/// those ascend; `doubt` then gets a warning, if they were meant to.
std::vector<double> recordedTimesOf(const std::vector<std::string>& paths, std::string& doubt);

} // namespace vfr
