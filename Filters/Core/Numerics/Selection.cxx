#include "Core/Numerics/Selection.h"

#include "Core/Numerics/Simd.h"

namespace vfr
{
namespace
{

// The narrowest register that holds a number for each lane.
using LaneNumbers = xsimd::make_sized_batch_t<int, std::max(lanes, 4)>;

// For each set of lanes, their numbers.
constexpr auto lanesOfMask = []
{
  std::array<std::array<int, LaneNumbers::size>, 1 << lanes> table{};
  for (int mask = 0; mask < 1 << lanes; ++mask)
  {
    for (int lane = 0, count = 0; lane < lanes; ++lane)
    {
      if (mask >> lane & 1)
      {
        table[mask][count++] = lane;
      }
    }
  }
  return table;
}();

} // namespace

int selectInBall(
  const std::array<const double*, 3>& coordinates, int count, const Ball& ball, int* selected)
{
  const auto [x, y, z] = coordinates;
  const Point centre = ball.centre;
  const double limit = squared(ball.radius);
  int found = 0;
  for (int first = 0; first < count; first += lanes)
  {
    const Pack offset[] = { load(x + first) - centre[0], load(y + first) - centre[1],
      load(z + first) - centre[2] };
    const unsigned inside =
      lanesBelow(offset[0] * offset[0] + offset[1] * offset[1] + offset[2] * offset[2], limit);
    const LaneNumbers numbers = LaneNumbers::load_unaligned(lanesOfMask[inside].data()) + first;
    std::memcpy(selected + found, &numbers.data, lanes * sizeof(int));
    found += countBits(inside);
  }
  while (found > 0 && selected[found - 1] >= count)
  {
    --found;
  }
  return found;
}

// The median is the largest value with at most count / 2 below it. Each value that is tried narrows
// the range in which to try the next.
double shortMedian(double* values, int count)
{
  store(values + count, broadcast(infinity));
  double low = -infinity;
  double high = infinity;
  for (int first = 0; first < count; first += lanes)
  {
    const Pack candidates = load(values + first);
    while (const unsigned open = lanesBelow(candidates, high) & lanesBelow(-candidates, -low))
    {
      const double trial = values[first + lowestBit(open)];
      int below = 0;
      for (int i = 0; i < count; i += lanes)
      {
        below += countBits(lanesBelow(load(values + i), trial));
      }
      low = below <= count / 2 ? trial : low;
      high = below <= count / 2 ? high : trial;
    }
  }
  return low;
}

} // namespace vfr
