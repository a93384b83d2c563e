#pragma once

#include "Core/Numerics/Dense.h"
#include "Core/Samples/Sample.h"

namespace vfr
{

/// The positions of some samples: a row each, with a column for each of the three axes.
Matrix positionsOf(const Neighbours& neighbours);

/// Centred on a box, or on that of some samples, and as wide as its longest side. The radius is
/// never 0.
Ball ballAround(const Box& box);
Ball ballAround(const Neighbours& neighbours);

} // namespace vfr
