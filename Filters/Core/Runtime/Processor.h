#pragma once

#include "Core/Runtime/Platform.h"

#include <string_view>
#include <vector>

namespace vfr
{

/// The level of x86-64, 1 to 4, as its ABI defines them. 1 on other architectures.
int processorLevel(const ProcessorFeatures& features = processorFeatures());

/// The variable of the environment by which a user caps the level.
constexpr const char* levelCapName = "VFR_MAX_X86_LEVEL";

/// The highest of the `built` levels, which ascend, that the processor runs and the cap allows.
/// `cap` is that variable's text, and may be empty. Throws an Error if there is no such level.
int chooseLevel(const std::vector<int>& built, int processor, std::string_view cap);

} // namespace vfr
