#pragma once

#include "Core/Methods/Kernel/MatrixKernel/KernelSystem.h"

namespace vfr
{

/// The options that were left to be chosen from the size of the problem.
struct KernelPlan
{
  KernelSolver solver;
  std::size_t patchSize;
  bool uncertainty;
};

/// The fit of the components of one KernelForm.
struct KernelPart
{
  FieldPointer field;       ///< Has only the form's components.
  FieldPointer logVariance; ///< See Uncertainty.h. Null if not wanted.
  std::function<Point(const Stencil&, const Point&)> predict; ///< As Predictor's.
  bool hasBothParts = false; ///< Whether the kernel is neither divergence-free nor curl-free.
};

/// Collective. Tunes what the options leave open, then fits. Patches are blended, not projected.
KernelPart fitKernelPart(const Problem& problem, const MatrixKernelOptions& options,
  const KernelPlan& plan, KernelForm form, Summary& summary, const Progress& progress);

} // namespace vfr
