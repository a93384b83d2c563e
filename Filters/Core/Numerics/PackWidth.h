#pragma once

#include "Core/Runtime/Team.h"

namespace vfr
{

/// Throws an Error unless all ranks run numerics with packs of one width. Each rank repeats many
/// decisions, and with another's round-off it could take a branch on which the rest never follow.
void requireEqualPacks(const Team& team);

} // namespace vfr
