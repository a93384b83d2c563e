#include "Core/Samples/RowGeometry.h"

#include "Core/Geometry/Metric.h"
#include "Core/Runtime/Parallel.h"

namespace vfr
{
namespace
{

// Sums of 1, of the coordinates and of their products, for points in [-1, 1]^3. Each term is split
// into a multiple of 2^-20 and one of 2^-41. Up to 2^32 of either add with no round-off, so their
// order does not matter.
struct ExactMoments
{
  static constexpr int count = 10;
  double coarse[count] = {};
  double fine[count] = {};

  void add(const Point& point)
  {
    const auto [x, y, z] = point;
    const double terms[count] = { 1, x, y, z, x * x, y * y, z * z, y * z, x * z, x * y };
    for (int i = 0; i < count; ++i)
    {
      // Adding 1.5 * 2^k and taking it away again rounds to a multiple of 2^(k - 52).
      const double rounded = (terms[i] + 0x1.8p32) - 0x1.8p32;
      coarse[i] += rounded;
      fine[i] += ((terms[i] - rounded) + 0x1.8p11) - 0x1.8p11;
    }
  }

  void add(const ExactMoments& other)
  {
    for (int i = 0; i < count; ++i)
    {
      coarse[i] += other.coarse[i];
      fine[i] += other.fine[i];
    }
  }

  double mean(int term) const { return (coarse[term] + fine[term]) / coarse[0]; }
  double covariance(int i, int j) const
  {
    return mean(i == j ? 4 + i : 10 - i - j) - mean(1 + i) * mean(1 + j);
  }
};

} // namespace

double PrincipalAxes::deviationAlong(const Point& direction) const
{
  const Point product{ dot(covariance[0], direction), dot(covariance[1], direction),
    dot(covariance[2], direction) };
  return std::sqrt(std::max(dot(direction, product), 0.0));
}

int PrincipalAxes::dimensionsSpanned(double spacing) const
{
  // Slight is below about 3e-4 of the spread of the coordinates that make a direction up. Judged by
  // correlations, a thin slab across an axis is not. Below 3e-7, the moments cannot tell.
  constexpr double slightEigenvalue = 1e-7;
  constexpr double lostEigenvalue = 1e-13;
  Matrix3 correlation{};
  for (int i = 0; i < 3; ++i)
  {
    for (int j = 0; j < 3; ++j)
    {
      const double scale = std::sqrt(covariance[i][i]) * std::sqrt(covariance[j][j]);
      correlation[i][j] = scale > 0 ? covariance[i][j] / scale : 0;
    }
  }
  const Point rising = eigensystemOf(correlation, 3).values;
  int count = 0;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double least = deviationAlong(axes[axis]) >= spacing ? lostEigenvalue : slightEigenvalue;
    count += rising[2 - axis] >= least ? 1 : 0;
  }
  return count;
}

template <typename Total, typename Add>
Total RowGeometry::reduce(const Add& add) const
{
  const auto sum = [](const std::vector<Total>& parts)
  {
    Total total;
    for (const Total& part : parts)
    {
      total.add(part);
    }
    return total;
  };
  const auto parts = parallelChunks(
    raw_.size(), 1 << 15,
    [&](std::size_t begin, std::size_t end)
    {
      Total total;
      for (std::size_t row = begin; row < end; ++row)
      {
        if (counts(row))
        {
          add(total, raw_.rows[row].position);
        }
      }
      return total;
    },
    progress_);
  return sum(team_.gather(std::vector<Total>{ sum(parts) }));
}

RowGeometry::RowGeometry(const RawSamples& raw, const Team& team, Progress progress)
  : raw_(raw)
  , team_(team)
  , progress_(std::move(progress))
  , bounds_(reduce<Box>([](Box& box, const Point& place) { box.add(place); }))
{
}

PrincipalAxes RowGeometry::principalAxes() const
{
  const Point centre = bounds_.centre();
  const Point unit = 0.5 * (bounds_.high - bounds_.low);
  const auto inverse = [](double x) { return isUsable(1 / x) ? 1 / x : 0; };
  const Point scale{ inverse(unit[0]), inverse(unit[1]), inverse(unit[2]) };
  const auto moments = reduce<ExactMoments>(
    [&](ExactMoments& total, const Point& place)
    {
      const Point offset = place - centre;
      total.add(Point{ scale[0] * offset[0], scale[1] * offset[1], scale[2] * offset[2] });
    });

  PrincipalAxes result;
  for (int i = 0; i < 3; ++i)
  {
    result.mean[i] = centre[i] + unit[i] * moments.mean(1 + i);
    for (int j = 0; j < 3; ++j)
    {
      result.covariance[i][j] = unit[i] * unit[j] * moments.covariance(i, j);
    }
  }
  result.axes = eigensystemOf(result.covariance, 3).axes;
  std::swap(result.axes.axes[0], result.axes.axes[2]);
  return result;
}

Box RowGeometry::boundsAlong(const Orientation& axes) const
{
  if (axes.isPermutation())
  {
    return { axes.resolve(bounds_.low), axes.resolve(bounds_.high) };
  }
  return reduce<Box>([&](Box& box, const Point& place) { box.add(axes.resolve(place)); });
}

} // namespace vfr
