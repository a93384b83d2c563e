#pragma once

#include "Core/Methods/Kernel/Likelihood.h"
#include "Core/Methods/Kernel/MatrixKernel/LinearTrend.h"

namespace vfr
{

class ScaledRows;

/// The equations (K + noise N) alpha = y of some samples, with N the covariance of their NoiseModel
/// over its mean variance. For vectors the rows are all the samples' first components, then all
/// their second.
class KernelSystem : public GaussianModel
{
public:
  KernelSystem(const KernelForm& form, const Stencil& stencil);

  const KernelForm& form() const { return form_; }
  Kernel kernelAt(const Hyperparameters& at) const { return form_.kernelAt(at, spacing_); }
  int samples() const { return positions_.rows(); }
  const Matrix& positions() const { return positions_; }
  double weight(int sample) const { return weights_[sample]; }
  bool isOnWall(int sample) const { return sample >= samples() - onWalls_; }
  /// 1 for a measured sample at a wall with a condition, fading over a few spacings. Otherwise 0.
  double nearnessToWall(int sample) const { return nearness_.empty() ? 0 : nearness_[sample]; }

  /// The samples' values, less the linear flow that fits them best.
  const Matrix& values() const override { return values_; }
  int freedom() const override
  {
    return values_.rows() - onWalls_ * form_.rowsPerSample() - trend_.basis().columns();
  }
  double knownNoise() const override
  {
    return form_.noise.isShared() ? form_.noise.meanVariance(form_.components) : 0;
  }
  double covariance(const Hyperparameters& at, Matrix& lower) const override;

  /// The lower triangle of K, with the trend's covariance and no noise.
  void assemble(const Kernel& kernel, Matrix& lower) const;

  /// From a solution: the vector alpha that multiplies each sample's kernel, and the final trend.
  std::pair<Matrix, Polynomial> expand(const Matrix& solution) const;

  /// The variance left at each row of `points`, summed over the components, in units of the
  /// signal's: of the value, then of its curl. `factor` is that of covariance().
  std::vector<std::array<double, 2>> posteriorVariance(
    const Kernel& kernel, const Matrix& factor, const Matrix& points) const;

private:
  /// Writes the covariances of the samples from `begin` on with the component at `point` along
  /// `direction`, by the kernel alone.
  void fillColumn(const Kernel& kernel, const ScaledRows& rows, const Point& point,
    const Point& direction, int begin, double* column) const;

  void addWallNoise(double noise, Matrix& lower) const;

  KernelForm form_;
  Metric spacing_;
  Matrix positions_;
  Matrix directions_;
  int onWalls_;
  std::vector<Point> slipNormals_; ///< For each of those; 0 if there is no slip.
  std::vector<double> nearness_;   ///< Empty without walls.
  std::vector<double> weights_;
  std::vector<Point> noiseShares_; ///< For each sample, as NoiseModel::sharesAt().
  Matrix sharedErrors_;            ///< N for one component, or empty if that is diagonal.
  Matrix values_;
  LinearTrend trend_;
  Matrix trendOfValues_; ///< The coefficients of what was taken from them.
};

} // namespace vfr
