#pragma once

#include "Core/Methods/Kernel/Hyperparameters.h"
#include "Core/Methods/Kernel/MatrixKernel/Kernel.h"

namespace vfr
{

/// Whether the field is to be divergence-free or curl-free.
inline bool isConstrained(Constraint constraint)
{
  return constraint == Constraint::DivergenceFree || constraint == Constraint::CurlFree;
}

/// The share of the curl-free part.
inline double gammaAt(const Hyperparameters& at)
{
  return 1 / (1 + std::exp(-at[logitShare]));
}

/// Which components one kernel explains, and how. The third component of stereo PIV has a form of
/// its own.
struct KernelForm
{
  SampleFormat format;
  KernelFamily family = KernelFamily::Gaussian;
  bool componentwise = false;
  int firstComponent = 0;
  int components = 0;
  /// Whether a linear flow is fitted beside the kernels. Macedo and Castro (2008) have none.
  bool withTrend = true;
  Constraint constraint = Constraint::None;
  NoiseModel noise{};
  bool withSlopes = true;  ///< Whether the trend may be more than uniform.
  bool splits = false;     ///< Whether the fit must give its curl-free part.
  double wallEmphasis = 0; ///< The logarithm of a factor on the weights of samples at a wall.

  /// Whether each component is a right side of one scalar system.
  bool separable() const { return componentwise && !format.directional(); }
  /// The rows of the system for each sample.
  int rowsPerSample() const { return componentwise || format.directional() ? 1 : components; }
  Kernel kernelAt(const Hyperparameters& at, const Metric& spacing = {}) const
  {
    const Kernel::Mix mix = splits ? Kernel::Mix::Parts : Kernel::Mix::PartsAndRest;
    return { family, format.dimension, componentwise ? Kernel::Mix::Componentwise : mix,
      kernelMetric(at, spacing, format.dimension), gammaAt(at) };
  }
};

} // namespace vfr
