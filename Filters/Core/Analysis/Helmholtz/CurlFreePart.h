#pragma once

#include "Core/Flow/FlowModel.h"
#include "Core/Runtime/Summary.h"

namespace vfr
{

/// The curl-free part of the natural Helmholtz-Hodge decomposition: the gradient of the free-space
/// potential of the model's divergence on its domain. The result has dimension() components, is
/// exactly curl-free and bounded in all of space, and is the same on every rank.
///
/// Collective. The divergence is taken on a lattice finer than the samples, up to a cap of about a
/// million nodes. It warns if that is too few. docs/decomposition.md gives the method.
FieldPointer curlFreePart(const FlowModel& model, Summary& summary, const Progress& progress);

} // namespace vfr
