#pragma once

#include "Core/Methods/Kernel/RadialBasis/RbfSystem.h"

namespace vfr
{

/// About how many operations the sparse factorisation takes, by nested dissection of `centres`
/// evenly spread, each with `neighbours` in its support.
double sparseWork(int dimension, double centres, double neighbours);

/// As RbfSystem::solve() or, given `centres`, approximate(), for a compact function. `system` is
/// made of all of `samples`, in their order.
RbfFit fitSparse(const Samples& samples, const RbfSystem& system, const RbfSystem* centres,
  const Hyperparameters& at, const Progress& progress);

} // namespace vfr
