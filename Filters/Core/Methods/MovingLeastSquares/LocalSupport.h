#pragma once

#include "Core/Methods/MovingLeastSquares/SupportChoice.h"

namespace vfr
{

/// Collective. A choice whose support differs from place to place, as a wake and its free stream
/// need. `misses` has, for each of this rank's probes, the squared miss of each of `choices`.
SupportChoice chooseLocally(const Samples& samples, const std::vector<Sample>& probes,
  const std::vector<SupportChoice>& choices, const std::vector<double>& misses);

} // namespace vfr
