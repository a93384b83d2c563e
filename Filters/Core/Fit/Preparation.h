#pragma once

#include "Core/Fit/Problem.h"
#include "Core/Runtime/Automatic.h"
#include "Core/Samples/Spacing.h"

namespace vfr
{

/// Collective. Sets the magnitudes and the model's noise, from the samples and their NoiseModel.
void measureProblem(Problem& problem, const Progress& progress = {});

/// Collective. Measures the samples, and takes their errors for independent. `model` has its
/// coordinates and domain.
Problem plainProblem(
  Samples::Pointer samples, FlowModel model, const Spacing& spacing, const Progress& progress = {});

/// Collective. The same problem with its samples pooled into these, and their errors independent.
Problem withSamples(const Problem& problem, Samples::Pointer samples);

/// Collective. For a kernel of a given length. Where a patch of noisy samples would span less than
/// that, it would be nearly flat and the seams would show, so they are pooled.
Problem pooledForKernel(const Problem& problem, double length);

struct PreparedProblem
{
  Problem problem;
  NoiseModel noise;         ///< Of the samples as they were given.
  double lockingPeriod = 0; ///< Of the peak locking that was removed from them.
};

/// Collective. Finds the noise of a plain problem, pools its samples to the scale at which they
/// differ by more than that, and if asked weights them by their own noise.
PreparedProblem prepareProblem(
  const Problem& plain, Automatic<double> noiseWidth, bool reweigh, const Progress& progress);

} // namespace vfr
