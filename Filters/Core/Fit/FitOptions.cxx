#include "Core/Fit/FitOptions.h"

#include "Core/Runtime/Validation.h"

namespace vfr
{

void FitOptions::validate() const
{
  requireNotNegative("NoiseCorrelationLength", noiseCorrelationLength);
  requirePositive("SmoothingLength", smoothingLength);
  requirePositive("LargestGap", largestGap);
}

} // namespace vfr
