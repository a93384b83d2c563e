#pragma once

#include "Core/Methods/MovingLeastSquares/PointFit.h"
#include "Core/Numerics/PolynomialSpace.h"

namespace vfr
{

/// The sums over the samples of one point's support, in the coordinates xi = (sample - point) / h.
/// A sample's row holds the monomials, each times every component of its direction if it has one.
/// Each vector that it reads or writes is one lane of an array of packs. It keeps its memory.
class SupportSums
{
public:
  /// For the normal equations: the products of monomials for each pair a >= b of coupled
  /// components, and then the monomials for each component's right side.
  void sumMoments(const PointFitOptions& options, const PackedSamples& samples, const Ball& support,
    double* sums);

  /// After that, the derivative's part from the weights: the sum of -h dw (q . row) residual. Each
  /// right side has four, for a shift along each axis and for a growth of h.
  void sumWeightTerms(const double* q, const std::array<const double*, 3>& solutions, double* sums);

private:
  void weigh(const PointFitOptions& options, const PackedSamples& samples, const Ball& support);
  /// The weights times `factor(pack)`.
  template <typename Factor>
  const Pack* weightsTimes(const Factor& factor);
  /// The product of each sample's row with a vector of the unknowns.
  void multiplyRows(const double* vector, Pack* products);

  int coupled_ = 1;
  int sides_ = 0;
  PolynomialSpace space_{};
  std::vector<PackPoint> xi_;
  std::vector<PackPoint> values_;
  std::vector<PackPoint> directions_;
  std::vector<Pack> slopes_; ///< Times xi, this is -h times the weight's gradient.
};

} // namespace vfr
