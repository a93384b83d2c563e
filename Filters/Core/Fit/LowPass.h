#pragma once

#include "Core/Fit/Problem.h"

namespace vfr
{

/// A filter that halves a sine of one wavelength: at each point, the quadratic that fits the
/// samples best under a Gaussian weight.
struct LowPass
{
  double wavelength;
  Predictor predictor; ///< The filter itself, and the pooled samples that it is given.
  Problem problem;     ///< Those samples with the values that it gives them, for a method to join.
};

/// Collective.
LowPass applyLowPass(const Problem& prepared, double wavelength, const Progress& progress);

/// `smooth`, with an uncertainty that adds its distance from `best` to that of `best`.
FieldPointer withUncertaintyOf(FieldPointer best, FieldPointer smooth);

} // namespace vfr
