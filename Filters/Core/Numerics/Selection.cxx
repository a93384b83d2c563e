#include "Core/Numerics/Selection.h"

#include "Core/Numerics/Simd.h"

namespace vfr
{
namespace
{

using LaneNumbers = int __attribute__((vector_size(4 * lanes)));

// For each set of lanes, their numbers.
constexpr auto lanesOfMask = []
{
  std::array<std::array<int, lanes>, 1 << lanes> table{};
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
    LaneNumbers numbers;
    std::memcpy(&numbers, lanesOfMask[inside].data(), sizeof numbers);
    numbers += first;
    std::memcpy(selected + found, &numbers, sizeof numbers);
    found += __builtin_popcount(inside);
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
      const double trial = values[first + __builtin_ctz(open)];
      int below = 0;
      for (int i = 0; i < count; i += lanes)
      {
        below += __builtin_popcount(lanesBelow(load(values + i), trial));
      }
      low = below <= count / 2 ? trial : low;
      high = below <= count / 2 ? high : trial;
    }
  }
  return low;
}

} // namespace vfr
