#pragma once

#include "Core/Field/Field.h"
#include "Core/Methods/Statistics/Tally.h"

namespace vfr
{

/// The fitted mean, with the part of its error that neighbouring bins share added to its
/// uncertainties. An eddy spans many bins, so a fit takes what it leaves in their means for flow.
/// That part is measured by batch means, which also allow for frames that are not independent.
class SharedSamplingError
{
public:
  SharedSamplingError(
    std::shared_ptr<const Bins> bins, const FrameTally& tally, const Progress& progress);

  FieldPointer addedTo(FieldPointer mean) const;

private:
  class WithError;

  std::shared_ptr<const Bins> bins_;
  /// For each bin: of the mean and of its curl. Negative if it has no samples.
  std::shared_ptr<const std::vector<std::array<double, 2>>> variances_;
};

} // namespace vfr
