#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace vfr
{

/// The value below which that share of a non-empty range lies. Reorders the range.
template <typename Iterator>
double quantile(Iterator first, Iterator last, double share)
{
  const Iterator place = first + std::lround(share * (last - first - 1));
  std::nth_element(first, place, last);
  return *place;
}

inline double quantile(std::vector<double> values, double share)
{
  return quantile(values.begin(), values.end(), share);
}

inline double median(std::vector<double> values)
{
  return quantile(values.begin(), values.end(), 0.5);
}

/// The mean of a non-empty list of sizes, held back from a few that dwarf the rest. It is 0 only if
/// all are, and no size over it overflows.
inline double typicalSize(std::vector<double> sizes)
{
  const auto count = static_cast<double>(sizes.size());
  sizes.erase(std::remove(sizes.begin(), sizes.end(), 0.0), sizes.end());
  if (sizes.empty())
  {
    return 0;
  }
  constexpr double mostWild = 12; // More than that may be a small vortex in still fluid.
  const double share = std::max(0.98, 1 - mostWild / static_cast<double>(sizes.size()));
  const double cap = 10 * quantile(sizes.begin(), sizes.end(), share);
  double mean = 0;
  for (const double size : sizes)
  {
    mean += std::min(size, cap) / count;
  }
  return std::max(mean, 1e-100 * *std::max_element(sizes.begin(), sizes.end()));
}

} // namespace vfr
