#pragma once

#include "Core/Fit/Reconstruction.h"

namespace vfr
{

/// The two definitions of a fit's curl-free part. They differ by a harmonic field.
enum class Decomposition
{
  Natural, ///< From the divergence within the domain; see curlFreePart().
  Kernel   ///< The field's own. Only for a Field that hasCurlFreePart().
};

/// A fit, with the definition of its curl-free part that its image uses. Not thread-safe.
class DecomposedFit
{
public:
  DecomposedFit(std::shared_ptr<const Reconstruction> fit, Decomposition decomposition)
    : fit_(std::move(fit))
    , decomposition_(decomposition)
  {
  }

  const Reconstruction& fit() const { return *fit_; }
  const FlowModel& model() const { return fit_->model(); }
  Decomposition decomposition() const { return decomposition_; }

  /// Collective. The natural curl-free part, made when first asked for. Null for the kernel's.
  /// Its warnings are added to the summary each time.
  FieldPointer curlFree(Summary& summary, const Progress& progress) const;

private:
  std::shared_ptr<const Reconstruction> fit_;
  Decomposition decomposition_;
  mutable FieldPointer curlFree_;
  mutable Summary notes_;
};

} // namespace vfr
