#pragma once

#include "Core/Numerics/Selection.h"
#include "Core/Samples/LocalPolynomial.h"

namespace vfr
{

/// The samples that one quadratic serves for a quick look: a few times its unknowns, and few enough
/// that it follows most flows.
constexpr std::size_t groupSize(int dimension)
{
  return dimension == 2 ? 64 : 128;
}

/// A polynomial through some samples that gross errors do not pull: iteratively reweighted least
/// squares with the weights of Geman and McClure. The fits of a thread share their memory, so a new
/// one spoils the last.
class RobustFit
{
public:
  RobustFit(const SampleFormat& format, const Neighbours& neighbours, const Ball& ball, int degree);

  double squaredResidual(int i) const { return squares_[i]; }

  /// The median squared residual, corrected for the degrees of freedom. Its floor is a
  /// thousandth of the values' variation, or their round-off, so that exact data has no outliers.
  double scatter() const
  {
    return scatter_ * count_ / std::max(count_ - equations_.unknowns(), 1) + 1e-6 * variation_ +
      1e-13 * size_;
  }

  /// The median squared distance of the values from their median.
  double variation() const { return variation_; }

  /// A neighbour's value less the fit's.
  Point residual(int i) const;

  /// The same for a sample at the ball's centre, and its variance in units of the noise's.
  std::pair<Point, double> missAtCentre(const SampleFormat& format, const Sample& sample) const;

private:
  /// Returns whether any residual is still large enough to make another round worth while.
  bool refine();
  double medianSquare() { return shortMedian(squares_.data(), count_); }

  struct Memory
  {
    Equations equations;
    std::vector<Pack> weights;
    std::vector<double> squares;
    std::vector<double> scratch;
  };

  static Memory& threadMemory();

  Equations& equations_ = threadMemory().equations;
  std::vector<Pack>& weights_ = threadMemory().weights;
  std::vector<double>& squares_ = threadMemory().squares;
  std::vector<double>& scratch_ = threadMemory().scratch;
  int count_;
  SmallSystem<double> solved_{};
  double heaviest_ = 0;
  double size_ = 0;
  double variation_ = 0;
  double scatter_ = 0;
};

} // namespace vfr
