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

} // namespace vfr
