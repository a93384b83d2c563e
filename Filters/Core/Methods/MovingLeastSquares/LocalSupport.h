#pragma once

#include "Core/Methods/MovingLeastSquares/SupportChoice.h"

namespace vfr
{

/// A choice whose support differs from place to place, as a wake and its free stream need. The
/// columns of a probe are the squared miss of each of `choices`.
SupportChoice chooseLocally(
  const Samples& samples, SampleTable probes, const std::vector<SupportChoice>& choices);

} // namespace vfr
