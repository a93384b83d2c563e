#pragma once

#include "Core/Field/Polynomial.h"
#include "Core/Methods/Kernel/Likelihood.h"
#include "Core/Methods/Kernel/MatrixKernel/Kernel.h"

namespace vfr
{

/// Which components one kernel explains, and how. The third component of stereo PIV has a form of
/// its own.
struct KernelForm
{
  SampleFormat format;
  KernelFamily family = KernelFamily::Gaussian;
  bool componentwise = false;
  int firstComponent = 0;
  int components = 0;
  /// Whether a uniform or linear flow is fitted beside the kernels. Macedo and Castro (2008) have
  /// none.
  bool withTrend = true;
  Constraint constraint = Constraint::None;
  NoiseModel noise{};

  /// Whether each component is a right side of one scalar system.
  bool separable() const { return componentwise && !format.directional(); }
  /// The rows of the system for each sample.
  int rowsPerSample() const { return componentwise || format.directional() ? 1 : components; }
  Kernel kernelAt(const Hyperparameters& at) const;
};

/// The equations (K + noise N) alpha = y of some samples, with N the covariance of their NoiseModel
/// over its mean variance. For vectors the rows are all the
/// samples' first components, then all their second.
class KernelSystem : public GaussianModel
{
public:
  /// A kernel cannot carry a gradient much further than its length. Across wider gaps a linear
  /// trend does, if `bridgesGap`; it is also used where it explains nearly everything.
  KernelSystem(const KernelForm& form, const Neighbours& neighbours, bool bridgesGap = false);

  const KernelForm& form() const { return form_; }
  int samples() const { return positions_.rows(); }
  const Matrix& positions() const { return positions_; }
  double weight(int sample) const { return weights_[sample]; }

  /// The samples' values, less the uniform or linear flow that fits them best.
  const Matrix& values() const override { return values_; }
  double knownNoise() const override
  {
    return form_.noise.isShared() ? form_.noise.meanVariance(form_.components) : 0;
  }
  double covariance(const Hyperparameters& at, Matrix& lower) const override;

  /// The lower triangle of K alone.
  void assemble(const Kernel& kernel, Matrix& lower) const;

  /// From a solution: the vector alpha that multiplies each sample's kernel, and the final trend.
  std::pair<Matrix, Polynomial> expand(const Matrix& solution) const;

  /// The variance left at each row of `points`, summed over the components, in units of the
  /// signal's: of the value, then of its curl. `factor` is that of covariance().
  std::vector<std::array<double, 2>> posteriorVariance(
    const Kernel& kernel, const Matrix& factor, const Matrix& points) const;

private:
  /// Writes the covariances of the samples from `begin` on with the component at `point` along
  /// `direction`.
  void fillColumn(const Kernel& kernel, const Point& point, const Point& direction, int begin,
    double* column) const;

  /// A constant added to the kernel, so that the fit can still correct the trend's uniform flow.
  double constantVariance() const { return form_.withTrend ? 1 : 0; }

  KernelForm form_;
  Matrix positions_;
  Matrix directions_;
  std::vector<double> weights_;
  Matrix sharedErrors_; ///< N for one component, or empty if that is diagonal.
  Matrix values_;
  Polynomial trend_;
};

} // namespace vfr
