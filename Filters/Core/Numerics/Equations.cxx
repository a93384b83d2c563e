#include "Core/Numerics/Equations.h"

namespace vfr
{
namespace
{
// The side of a tile of sums that stays in the registers.
constexpr int tile = lanes == 8 ? 4 : 3;
}

void Equations::reset(int unknowns, int rightSides)
{
  unknowns_ = unknowns;
  rightSides_ = rightSides;
  stride_ = (unknowns + rightSides + tile - 1) / tile * tile;
  packs_ = 0;
  weights_.clear();
}

Pack* Equations::add(Pack weight)
{
  weights_.push_back(weight);
  if (const std::size_t needed = (packs_ + 1) * stride_; entries_.size() < needed)
  {
    entries_.resize(2 * needed);
  }
  Pack* entries = &entries_[packs_++ * stride_];
  std::fill(entries + stride_ - tile, entries + stride_, Pack{});
  return entries;
}

SmallSystem<double> Equations::normalEquations()
{
  normal_.resize(stride_ * stride_);
  const SmallSystem<double> system{ normal_.data(), stride_, unknowns_, rightSides_ };
  for (int top = 0; top < stride_; top += tile)
  {
    for (int left = 0; left <= top; left += tile)
    {
      Pack sums[tile][tile] = {};
      for (int number = 0; number < packs_; ++number)
      {
        const Pack* entries = pack(number);
        VFR_UNROLL(4)
        for (int i = 0; i < tile; ++i)
        {
          const Pack weighted = weights_[number] * entries[top + i];
          VFR_UNROLL(4)
          for (int j = 0; j < tile; ++j)
          {
            sums[i][j] += weighted * entries[left + j];
          }
        }
      }
      VFR_UNROLL(16)
      for (int entry = 0; entry < tile * tile; ++entry)
      {
        system.row(top + entry / tile)[left + entry % tile] =
          sumOf(sums[entry / tile][entry % tile]);
      }
    }
  }
  return system;
}

SmallSystem<double> Equations::solve(double ridge)
{
  const SmallSystem<double> system = normalEquations();
  double largest = 1e-200;
  for (int i = 0; i < unknowns_; ++i)
  {
    largest = std::max(largest, system.row(i)[i]);
  }
  for (int i = 0; i < unknowns_; ++i)
  {
    system.row(i)[i] += ridge * (system.row(i)[i] + 1e-6 * largest);
  }
  system.solve();
  return system;
}

Pack Equations::squaredResidual(int number, const SmallSystem<double>& solved) const
{
  const Pack* entries = pack(number);
  Pack sum{};
  for (int k = 0; k < rightSides_; ++k)
  {
    Pack residual = entries[unknowns_ + k];
    for (int i = 0; i < unknowns_; ++i)
    {
      residual -= solved.rightSide(k)[i] * entries[i];
    }
    sum += residual * residual;
  }
  return sum;
}

} // namespace vfr
