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

// Calls `use(row, column, sums)` for each entry of the lower triangle, and a few beyond.
template <typename Use>
void Equations::multiplyOut(int begin, int end, const Use& use) const
{
  for (int top = 0; top < stride_; top += tile)
  {
    for (int left = 0; left <= top; left += tile)
    {
      Pack sums[tile][tile] = {};
      for (int number = begin; number < end; ++number)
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
        use(top + entry / tile, left + entry % tile, sums[entry / tile][entry % tile]);
      }
    }
  }
}

SmallSystem<double> Equations::normalEquations()
{
  normal_.resize(stride_ * stride_);
  const SmallSystem<double> system{ normal_.data(), stride_, unknowns_, rightSides_ };
  multiplyOut(0, packs_, [system](int i, int j, Pack sums) { system.row(i)[j] = sumOf(sums); });
  return system;
}

SmallSystem<Pack> Equations::normalEquationsByLane()
{
  normalByLane_.assign(stride_ * stride_, Pack{});
  const SmallSystem<Pack> system{ normalByLane_.data(), stride_, unknowns_, rightSides_ };
  // As many at a time as stay in the first cache.
  const int run = 24'000 / (stride_ * static_cast<int>(sizeof(Pack))) + 4;
  for (int first = 0; first < packs_; first += run)
  {
    multiplyOut(first, std::min(first + run, packs_),
      [system](int i, int j, Pack sums) { system.row(i)[j] += sums; });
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
