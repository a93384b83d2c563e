#pragma once

#include "Core/Fit/Problem.h"
#include "Core/Runtime/Automatic.h"

namespace vfr
{

enum class Constraint
{
  None,
  DivergenceFree,
  CurlFree,
  Componentwise
};

enum class KernelFamily
{
  Gaussian,
  InverseMultiquadric,
  Wendland,
  Matern52,
  Matern72,
  Matern92,
  /// Too rough to be a potential, so only for a componentwise kernel. It is chosen, never asked
  /// for.
  Matern32
};

/// The last two lead to the dual problems (4) and (5) of Macedo and Castro (2008).
enum class Loss
{
  Squared,
  EpsilonSum, ///< The mean over the components of the epsilon-insensitive loss.
  EpsilonMax  ///< Its maximum over them.
};

enum class KernelSolver
{
  Global,
  Patches
};

/// In the user's units, with the meanings of Macedo and Castro (2008).
/// docs/filters/matrix-kernel.md gives the maths.
struct MatrixKernelOptions
{
  Constraint constraint = Constraint::None;
  Automatic<KernelFamily> family;
  Loss loss = Loss::Squared;
  Automatic<double> sigma;
  Automatic<double> lambda;
  Automatic<double> epsilon;
  Automatic<double> gamma;
  Automatic<KernelSolver> solver;
  Automatic<int> patchSize;
  Automatic<bool> uncertainty;
  int maximumIterations = 500; ///< Of the solver for the epsilon-insensitive losses.

  void validate() const;
};

/// A Method: a sum of matrix-valued kernels, in one global fit or in blended patches. A scalar is
/// fitted componentwise with its own smoothing: only family, sigma, solver and patchSize apply.
Fitted fitMatrixKernel(const Problem& prepared, const MatrixKernelOptions& given, Summary& summary,
  const Progress& progress);

} // namespace vfr
