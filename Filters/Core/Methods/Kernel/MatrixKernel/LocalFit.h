#pragma once

#include "Core/Methods/Kernel/MatrixKernel/KernelSystem.h"

namespace vfr
{

/// How one system is solved, in the fit's units.
struct LossOptions
{
  Loss loss = Loss::Squared;
  Automatic<double> epsilon;
  Automatic<double> bound; ///< On a group of dual variables.
  double tolerance = 1e-9;
  int maximumIterations = 500;
};

/// The solution of one system: of a patch, or of all the samples.
struct LocalFit
{
  FieldPointer field;
  Hyperparameters at{}; ///< As used: round-off may have called for more noise.
  double misfit = 0;    ///< The RMS weighted residual of the squared loss.
  double variance = 0;  ///< Of the signal: the scale of the covariance.
  double epsilon = 0;
  double bound = 0;
  double gap = 0;
  bool converged = true;
};

/// Leaves the Cholesky factor of the system's covariance in `factor`.
LocalFit fitLocally(const KernelSystem& system, const Hyperparameters& at,
  const LossOptions& options, Matrix& factor, const Progress& progress);

} // namespace vfr
