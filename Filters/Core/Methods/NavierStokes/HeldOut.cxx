#include "Core/Methods/NavierStokes/HeldOut.h"

#include "Core/Numerics/Scramble.h"

#include <map>

namespace vfr
{
namespace
{

// More would judge more surely, but a fit of the rest would be less like that of all.
constexpr std::uint64_t heldOutOneIn = 6;
// Most of such a block is then out of reach of the errors around it.
constexpr double blockPerNoiseWidth = 2;
// In spacings: independent samples go one by one, but for copies.
constexpr double leastBlockSide = 0.1;

// With the whole part of one more number.
std::uint64_t mixed(std::uint64_t hash, double number)
{
  return scrambled(hash, static_cast<std::int64_t>(std::floor(std::fmod(number, 1e18))));
}

} // namespace

HeldOut::HeldOut(double noiseWidth, const SeriesFrame* skipped)
  : blockSide_(std::max(blockPerNoiseWidth * noiseWidth, leastBlockSide))
  , skipped_(skipped)
{
}

std::uint64_t HeldOut::groupOf(const TileFit::Row& row) const
{
  if (std::isfinite(row.sample->track))
  {
    return mixed(0, row.sample->track);
  }
  // The offsets keep round numbers, as on a grid, away from the faces of the blocks.
  constexpr double offset = 0.382;
  constexpr double ticksPerUnitOfTime = 4096;
  std::uint64_t group = mixed(1, row.frame->time * ticksPerUnitOfTime + offset);
  for (const double x : row.sample->position)
  {
    group = mixed(group, x / blockSide_ + offset);
  }
  return group;
}

bool HeldOut::isChosen(std::uint64_t group)
{
  return group % heldOutOneIn == 0;
}

HeldOut::Mean HeldOut::meanOf(const std::vector<TileFit::Row>& rows,
  const std::function<std::optional<double>(std::size_t)>& valueOf) const
{
  std::map<std::uint64_t, Mean> groups;
  Mean all;
  for (std::size_t i = 0; i < rows.size(); ++i)
  {
    if (const std::optional<double> value = valueOf(i))
    {
      for (Mean* sums : { &groups[groupOf(rows[i])], &all })
      {
        sums->value += *value;
        ++sums->count;
      }
    }
  }
  const double count = std::max(static_cast<double>(all.count), 1.0);
  all.value /= count;
  for (const auto& [group, sums] : groups)
  {
    all.error += squared(sums.value - static_cast<double>(sums.count) * all.value);
  }
  all.error = std::sqrt(all.error) / count;
  return all;
}

} // namespace vfr
