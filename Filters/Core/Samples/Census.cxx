#include "Core/Samples/Census.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/Parallel.h"

#include <cmath>
#include <cstring>

namespace vfr
{
namespace
{

struct Tally
{
  static constexpr int exponentBias = 1023;
  static constexpr double logUnit = 1 << 20;

  std::size_t usable = 0;
  std::size_t skipped = 0;
  std::int64_t logWeights = 0; ///< In fixed point, so that the order of the sum does not matter.
  std::array<std::size_t, 2 * exponentBias + 1> exponents{}; ///< Of each value's largest component.

  void addMeasured(const Sample& row)
  {
    ++usable;
    logWeights += row.weight == 1 ? 0 : std::llround(logUnit * std::log(row.weight));
    double largest = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      largest = std::max(largest, std::abs(row.value[axis]));
    }
    std::uint64_t bits = 0;
    std::memcpy(&bits, &largest, sizeof bits);
    ++exponents[bits >> 52];
  }

  void add(const Tally& other)
  {
    usable += other.usable;
    skipped += other.skipped;
    logWeights += other.logWeights;
    for (std::size_t i = 0; i < exponents.size(); ++i)
    {
      exponents[i] += other.exponents[i];
    }
  }

  // The upper quartile of the values that are not 0, raised if the largest would overflow.
  double speed() const
  {
    const std::size_t moving = usable - exponents[0];
    int top = 0;
    std::size_t above = 0;
    for (int exponent = 2 * exponentBias; exponent > 0; --exponent)
    {
      above += exponents[exponent];
      top = std::max(top, above > 0 ? exponent : 0);
      if (4 * above > moving)
      {
        return std::ldexp(1.0, std::max(exponent, top - 150) - exponentBias);
      }
    }
    return 1;
  }
};

Tally total(const std::vector<Tally>& parts)
{
  Tally sum;
  for (const Tally& part : parts)
  {
    sum.add(part);
  }
  return sum;
}

} // namespace

RowRole settledRole(const Sample& row, RowRole role, SampleKind kind)
{
  if (role != RowRole::Measured)
  {
    return role;
  }
  if (row.weight < 0)
  {
    throw Error(
      "A sample has the weight ", row.weight, ". Choose Weights that are 0 or more, or None.");
  }
  const bool aimed =
    kind != SampleKind::Directional || (isUsable(row.extra) && dot(row.extra, row.extra) > 0);
  const bool weighted = row.weight > 0 && isUsable(row.weight);
  return aimed && weighted && isUsable(row.position) && isUsable(row.value) ? role : RowRole::Gap;
}

Census takeCensus(RawSamples& raw, const Team& team, const Progress& progress)
{
  const auto parts = parallelChunks(
    raw.rows.size(), 1 << 16,
    [&](std::size_t begin, std::size_t end)
    {
      Tally tally;
      for (std::size_t i = begin; i < end; ++i)
      {
        const Sample& row = raw.rows[i];
        RowRole& role = raw.roles[i] = settledRole(row, raw.roles[i], raw.kind);
        if (role == RowRole::Ghost)
        {
          continue;
        }
        if (role == RowRole::Measured)
        {
          tally.addMeasured(row);
        }
        else
        {
          ++tally.skipped;
        }
        if (!isUsable(row.position))
        {
          role = RowRole::Ghost;
        }
      }
      return tally;
    },
    progress);
  const Tally all = total(team.gather(std::vector<Tally>{ total(parts) }));
  if (all.usable + all.skipped == 0)
  {
    throw Error("The input has no points. Connect a dataset that holds samples.");
  }
  if (all.usable == 0)
  {
    throw Error("None of the ", all.skipped,
      " samples is usable: each is NaN or infinite, is marked invalid or "
      "masked, or has weight 0. Check the Vectors and Weights arrays.");
  }
  return { all.usable, all.skipped, all.speed(),
    std::exp(
      static_cast<double>(all.logWeights) / Tally::logUnit / static_cast<double>(all.usable)) };
}

} // namespace vfr
