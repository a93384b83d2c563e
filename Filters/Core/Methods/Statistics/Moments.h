#pragma once

#include "Core/Geometry/Metric.h"

namespace vfr
{

/// An unbiased estimate of a covariance.
struct Covariance
{
  Matrix3 tensor{};
  double freedom = 0; ///< Its degrees of freedom. With none, the tensor is 0.

  double trace() const { return tensor[0][0] + tensor[1][1] + tensor[2][2]; }
};

/// Weighted sums over the samples of one bin. Those of several ranks add up number by number.
class Moments
{
public:
  /// The frames are cut into so many runs, whose means show the sampling error.
  static constexpr int batches = 10;

  /// The sample lies `offset` from the bin's site, and `phaseOffset` from the group's phase.
  void add(
    const Point& offset, double phaseOffset, const Point& velocity, double weight, int batch);
  void addSolid() { ++solid_; }

  double count() const { return count_; }
  /// Masked more often than measured. A mask may take in the dropouts beside it in some frames.
  bool isSolid() const { return solid_ > count_; }
  bool isMeasured() const { return count_ > 0 && !isSolid(); }

  // The rest is for a bin that has samples.
  /// How many samples of equal weight would say as much (Kish, 1965).
  double effectiveCount() const { return squared(weight_) / squaredWeights_; }
  Point meanOffset() const { return meansFrom(firstOffset); }
  Point mean() const { return meansFrom(firstVelocity); }

  /// Of the velocity, less what the mean flow itself varies by within the bin: in space, as its
  /// `jacobian` says, and with the phase, as a line through the samples does.
  Covariance covariance(const Matrix3& jacobian) const;

  /// That of covariance(), at far less cost.
  double freedom() const;

  /// Whether all samples are of their group's own phase, so that their mean is that phase's.
  bool isInPhase() const { return !(products_.back() > 0); }

  /// Turns what covariance() gave into one about a mean that is known, and so with one more degree
  /// of freedom. It stays as it is unless isInPhase().
  Covariance about(const Point& known, Covariance scatter) const;

  /// What a batch adds to the error of the mean. These sum to 0.
  Point errorFrom(int batch) const
  {
    return 1 / weight_ * (batchSums_[batch] - batchWeights_[batch] * mean());
  }

private:
  static constexpr int firstOffset = 0;
  static constexpr int firstVelocity = 3;
  static constexpr int phase = 6;
  static constexpr int variables = 7;
  using Variables = std::array<double, variables>;

  Point meansFrom(int first) const
  {
    return 1 / weight_ * Point{ sums_[first], sums_[first + 1], sums_[first + 2] };
  }
  /// The weighted covariance of two sums of the variables, given by their factors.
  double covarianceOf(const Variables& a, const Variables& b) const;
  /// 0 if the phases are too alike to show a trend.
  double phaseVariance() const;

  double count_ = 0;
  double solid_ = 0;
  double weight_ = 0;
  double squaredWeights_ = 0;
  Variables sums_{};
  std::array<double, variables*(variables + 1) / 2> products_{}; ///< The lower triangle.
  std::array<double, batches> batchWeights_{};
  std::array<Point, batches> batchSums_{};
};

} // namespace vfr
