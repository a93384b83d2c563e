#include "Core/Screening/Detection/History.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Parallel.h"

#include <cmath>

namespace vfr
{

History::History(const RawSamples& first, const Progress& progress)
  : graph_(first, progress)
  , sums_(first.rows.size())
{
  for (std::size_t row = 0; row < sums_.size(); ++row)
  {
    sums_[row].position = first.rows[row].position;
  }
}

std::string History::difference(const RawSamples& frame) const
{
  if (frame.size() != sums_.size())
  {
    return text(
      "Frame ", frames_, " has ", frame.size(), " points, and the first has ", sums_.size(), ".");
  }
  for (std::size_t row = 0; row < sums_.size(); ++row)
  {
    if (squaredDistance(frame.rows[row].position, sums_[row].position) >
      squared(0.01 * graph_.spacing()))
    {
      return text("Point ", row, " of frame ", frames_, " is not where it is in the first.");
    }
  }
  return {};
}

void History::requireSamePoints(const RawSamples& frame) const
{
  if (const std::string cause = difference(frame); !cause.empty())
  {
    throw Error(cause +
      " A mean over time needs the same points in every frame. Set Rule to Median Test, which "
      "takes each frame alone.");
  }
}

void History::add(const RawSamples& frame)
{
  requireSamePoints(frame);
  parallelFor(sums_.size(), 4096,
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t row = begin; row < end; ++row)
      {
        if (!isMeasured(frame, row))
        {
          continue;
        }
        Sums& sums = sums_[row];
        const Point& value = frame.rows[row].value;
        ++sums.measured;
        sums.speed += norm(value);
        sums.value += value;
        sums.squaredValue += dot(value, value);
        Point departure{};
        int count = 0;
        for (const std::size_t other : graph_.around(row))
        {
          if (isMeasured(frame, other))
          {
            departure = departure + (value - frame.rows[other].value);
            ++count;
          }
        }
        if (count > 0)
        {
          departure = (1.0 / count) * departure;
          ++sums.compared;
          sums.departure = sums.departure + departure;
          sums.squaredDeparture += dot(departure, departure);
        }
      }
    });
  ++frames_;
}

double History::meanSpeed(std::size_t row) const
{
  return sums_[row].speed / std::max(sums_[row].measured, 1);
}

double History::flicker(std::size_t row) const
{
  const Sums& sums = sums_[row];
  if (sums.compared < 2)
  {
    return 0;
  }
  return std::sqrt(
    std::max(sums.squaredDeparture - dot(sums.departure, sums.departure) / sums.compared, 0.0) /
    (sums.compared - 1));
}

bool History::isInWall(std::size_t row) const
{
  const auto isStill = [&](std::size_t one) { return meanSpeed(one) == 0; };
  const auto& around = graph_.around(row);
  return isStill(row) && std::count_if(around.begin(), around.end(), isStill) >= 2;
}

// In a shadow, PIV's correlation returns small random vectors. Their mean speed is low, they
// flicker by about their own length, and they keep no direction. Slow flow, however noisy, does
// keep one.
std::vector<std::size_t> History::findShadows(double slow, int rimWidth) const
{
  // The least flicker, in units of the fast samples' median, of a shadow and of its outer rim.
  constexpr double darkFlicker = 2;
  constexpr double rimFlicker = 1.5;
  constexpr double leastFlickerPerSpeed = 0.6;
  constexpr int leastDarkNeighbours = 3; // A shadow is a region, not a line of samples.
  // Of the mean product of one place's vectors in two frames, over their mean square.
  constexpr double mostPersistence = 0.15;
  std::vector<double> flickers{ 0 };
  for (std::size_t row = 0; row < sums_.size(); ++row)
  {
    if (meanSpeed(row) >= slow)
    {
      flickers.push_back(flicker(row));
    }
  }
  const double usual = median(flickers);
  const auto looksDark = [&](std::size_t row)
  {
    return meanSpeed(row) < slow &&
      flicker(row) > std::max(darkFlicker * usual, leastFlickerPerSpeed * meanSpeed(row));
  };
  const auto isDark = [&](std::size_t row)
  {
    const auto& around = graph_.around(row);
    return looksDark(row) &&
      std::count_if(around.begin(), around.end(), looksDark) >= leastDarkNeighbours;
  };

  // Adds the neighbours that pass a test to a list of rows, for those before `end`.
  std::vector<char> listed(sums_.size());
  const auto grow = [&](std::vector<std::size_t>& rows, std::size_t end, const auto& passes)
  {
    for (std::size_t i = 0; i < std::min(end, rows.size()); ++i)
    {
      for (const std::size_t other : graph_.around(rows[i]))
      {
        if (!listed[other] && passes(other))
        {
          listed[rows.emplace_back(other)] = 1;
        }
      }
    }
  };
  std::vector<std::size_t> shadows;
  for (std::size_t seed = 0; seed < sums_.size(); ++seed)
  {
    if (listed[seed] || !isDark(seed))
    {
      continue;
    }
    std::vector<std::size_t> region{ seed };
    listed[seed] = 1;
    grow(region, sums_.size(), isDark);
    double products = 0;
    double squares = 0;
    for (const std::size_t row : region)
    {
      const Sums& sums = sums_[row];
      products += (dot(sums.value, sums.value) - sums.squaredValue) / (sums.measured - 1);
      squares += sums.squaredValue;
    }
    if (products < mostPersistence * squares)
    {
      shadows.insert(shadows.end(), region.begin(), region.end());
    }
  }
  // Interrogation windows overlap, so those next to a shadow are partly in it. Farther rings join
  // it only where they flicker.
  for (int ring = 0; ring < rimWidth; ++ring)
  {
    grow(shadows, shadows.size(),
      [&](std::size_t row) { return ring == 0 || flicker(row) > rimFlicker * usual; });
  }
  return shadows;
}

} // namespace vfr
