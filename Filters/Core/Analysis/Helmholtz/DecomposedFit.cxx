#include "Core/Analysis/Helmholtz/DecomposedFit.h"

#include "Core/Analysis/Helmholtz/CurlFreePart.h"

namespace vfr
{

FieldPointer DecomposedFit::curlFree(Summary& summary, const Progress& progress) const
{
  // Asked of all ranks, as an abort may have stopped some and not others.
  if (decomposition_ == Decomposition::Natural && model().region.team().any(!curlFree_))
  {
    notes_ = {};
    curlFree_ = curlFreePart(model(), notes_, progress);
  }
  summary.append(notes_);
  return curlFree_;
}

} // namespace vfr
