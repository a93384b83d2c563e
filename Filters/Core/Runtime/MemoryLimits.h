#pragma once

#include "Core/Runtime/Memory.h"

#include <filesystem>

namespace vfr
{

struct NodeMemory
{
  double physical; ///< The machine's, in bytes.
  double resident; ///< What this process holds, in bytes.
  int ranks;       ///< On the machine.
};

/// The bytes that this process may still take, under the tightest of the machine's memory and the
/// limits of its control group and all above that, in cgroup v1 or v2. Each is shared by the ranks
/// under it. Linux's files are read below `root`; where they are absent, there is no such limit.
double memoryLeft(
  const NodeMemory& node, NeededBy neededBy, const std::filesystem::path& root = "/");

} // namespace vfr
