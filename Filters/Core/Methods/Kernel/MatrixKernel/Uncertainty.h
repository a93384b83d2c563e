#pragma once

// The logarithms of a kernel fit's posterior variances, as a Field: of the value in component 0,
// and of its curl in component 1. It has a component for each dimension, as other fields do.

#include "Core/Field/BlendedField.h"
#include "Core/Methods/Kernel/MatrixKernel/LocalFit.h"

namespace vfr
{

/// Exact, but gives no gradient. Each point costs the square of the system's size.
FieldPointer exactLogVariance(KernelSystem system, const LocalFit& fit, Matrix factor);

/// A polynomial through the exact values at a few dozen points of the support. It follows gaps and
/// edges, but not the dip at each sample.
FieldPointer smoothLogVariance(
  const KernelSystem& system, const LocalFit& fit, const Matrix& factor, const Patch& support);

} // namespace vfr
