#include "Core/Screening/RobustFit.h"

namespace vfr
{

RobustFit::RobustFit(
  const SampleFormat& format, const Neighbours& neighbours, const Ball& ball, int degree)
  : count_(static_cast<int>(neighbours.size()))
{
  setUpPolynomialFit(format, neighbours, ball, degree, equations_);
  weights_.resize(equations_.packs());
  squares_.resize(count_ + lanes);
  scratch_.resize(count_ + lanes);
  // Weights may say how far a sample is trusted, not how exact it is. So none counts for more than
  // the median one: it would be held to a tighter tolerance, and could bend the fit by itself.
  bool even = true;
  for (int i = 0; i < count_; ++i)
  {
    scratch_[i] = neighbours[i].sample->weight;
    even = even && scratch_[i] == scratch_[0];
  }
  heaviest_ = even ? scratch_[0] : shortMedian(scratch_.data(), count_);
  for (int pack = 0; pack < equations_.packs(); ++pack)
  {
    weights_[pack] = min(equations_.weight(pack), broadcast(heaviest_));
  }
  // The start is the median of each component, which no error, however large, can move far.
  std::fill(squares_.begin(), squares_.end(), 0);
  for (int k = 0; k < equations_.rightSides(); ++k)
  {
    for (int i = 0; i < count_; ++i)
    {
      scratch_[i] = neighbours[i].sample->value[k];
    }
    const double middle = format.directional() ? 0 : shortMedian(scratch_.data(), count_);
    for (int i = 0; i < count_; ++i)
    {
      squares_[i] += squared(scratch_[i] - middle);
    }
    size_ += squared(middle);
  }
  variation_ = scatter_ = medianSquare();
  constexpr int mostRounds = 6;
  for (int round = 0; round < mostRounds && refine(); ++round)
  {
  }
}

bool RobustFit::refine()
{
  // The weight is (s^2 / (s^2 + r^2))^2 for a residual r, with s at three median residuals: noise
  // keeps most of its weight. Another round matters only while some residual is beyond four.
  constexpr double scaleInMedians = 3;
  constexpr double grossInMedians = 4;
  const double scale = squared(scaleInMedians) * scatter_ + 1e-200;
  for (int pack = 0; pack < equations_.packs(); ++pack)
  {
    const Pack damping = scale / (scale + load(&squares_[pack * lanes]));
    equations_.weight(pack) = weights_[pack] * damping * damping;
  }
  solved_ = equations_.solve(1e-9);
  Pack largest{};
  for (int pack = 0; pack < equations_.packs(); ++pack)
  {
    const Pack squares = weights_[pack] * equations_.squaredResidual(pack, solved_);
    store(&squares_[pack * lanes], squares);
    largest = max(largest, squares);
  }
  scatter_ = medianSquare();
  return anyOf(largest > squared(grossInMedians) * scatter());
}

Point RobustFit::residual(int i) const
{
  const Pack* entries = equations_.pack(i / lanes);
  Point residual{};
  for (int k = 0; k < solved_.rightSides; ++k)
  {
    residual[k] = entries[solved_.unknowns + k][i % lanes];
    for (int term = 0; term < solved_.unknowns; ++term)
    {
      residual[k] -= solved_.rightSide(k)[term] * entries[term][i % lanes];
    }
  }
  return residual;
}

std::pair<Point, double> RobustFit::missAtCentre(
  const SampleFormat& format, const Sample& sample) const
{
  std::vector<double>& row = scratch_;
  row.assign(equations_.unknowns(), 0);
  row[0] = 1;
  if (format.directional())
  {
    std::copy_n(sample.extra.begin(), format.components, row.begin());
  }
  Point miss{};
  for (int k = 0; k < solved_.rightSides; ++k)
  {
    miss[k] = sample.value[k] -
      SmallSystem<double>::product(row.data(), solved_.rightSide(k), solved_.unknowns);
  }
  solved_.forward(row.data());
  return { miss,
    1 / std::min(sample.weight, heaviest_) +
      SmallSystem<double>::product(row.data(), row.data(), solved_.unknowns) };
}

RobustFit::Memory& RobustFit::threadMemory()
{
  thread_local Memory memory;
  return memory;
}

} // namespace vfr
