#pragma once

#include <functional>

namespace vfr
{

/// How many ranks share this machine's cores and memory: the most that a team has counted here, or
/// that the launcher announced. Counting is collective, so a reader, or ranks that each work alone,
/// have only the launcher's word.
int ranksOnNode();

void noteRanksOnNode(int counted);

/// What the launcher's variables say, or 1. `variable` is as std::getenv.
int ranksFromLauncher(const std::function<const char*(const char*)>& variable);

} // namespace vfr
