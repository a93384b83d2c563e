#include "Core/Fit/Reconstruction.h"

namespace vfr
{

Reconstruction::Reconstruction(Fit fit, const Region& region, const Progress& progress)
  : fit_(std::move(fit))
  , model_(fit_(region, summary_, progress))
{
  // It will never fit again, so it frees the samples. A field that needs them has its own hold.
  if (region.team().size() == 1)
  {
    fit_ = nullptr;
  }
}

FlowModel Reconstruction::modelFor(const Region& region, const Progress& progress) const
{
  if (!fit_ || model_.region.covers(region))
  {
    return model_;
  }
  Summary sameAgain;
  return fit_(region, sameAgain, progress);
}

} // namespace vfr
