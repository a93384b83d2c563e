#pragma once

#include "Core/Runtime/Automatic.h"
#include "Core/Screening/NoiseModel.h"

namespace vfr
{

struct NoiseEstimate
{
  NoiseModel model;
  /// Whether the noise hides all but a quadratic, so that a patch spans too little: in a quarter of
  /// the patches if it is independent, and else in all.
  bool hidesFlow = false;
};

/// Collective. The likeliest noise model on a few patches, for a flow that is smooth. A `width`
/// that is given is kept.
NoiseEstimate estimateNoise(const Samples& samples, double spacing, double spread,
  Automatic<double> width, const Progress& progress);

} // namespace vfr
