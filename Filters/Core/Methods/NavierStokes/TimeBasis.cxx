#include "Core/Methods/NavierStokes/TimeBasis.h"

#include "Core/Geometry/Point.h"
#include "Core/Numerics/Eigenpairs.h"

namespace vfr
{

TimeBasis::TimeBasis(double start, double end, int intervals)
  : start_(start)
  , end_(end)
  , intervals_(intervals)
{
  Matrix mass(size(), size());
  Matrix stiffness = mass;
  const double width = (end - start) / intervals;
  // Gauss's four points are exact for these products.
  for (int interval = 0; interval < intervals; ++interval)
  {
    for (const double offset :
      { -0.8611363115940526, -0.3399810435848563, 0.3399810435848563, 0.8611363115940526 })
    {
      const double weight =
        width * (std::abs(offset) < 0.5 ? 0.3260725774312731 : 0.1739274225687269);
      const Weights at = weightsAt(start + width * (interval + (1 + offset) / 2));
      for (int i = 0; i < 4; ++i)
      {
        for (int j = 0; j < 4; ++j)
        {
          mass(interval + i, interval + j) += weight * at.value[i] * at.value[j];
          stiffness(interval + i, interval + j) += weight * at.rate[i] * at.rate[j];
        }
      }
    }
  }
  const auto [values, vectors] = eigenpairsOf(stiffness, mass);
  modes_.clear();
  for (int mode = 0; mode < size(); ++mode)
  {
    modes_.insert(modes_.end(), vectors.column(mode), vectors.column(mode) + size());
  }
  squaredFrequencies_ = values;
  squaredFrequencies_[0] = 0;
}

TimeBasis::Weights TimeBasis::weightsAt(double time) const
{
  if (steady())
  {
    return {};
  }
  const double perTime = intervals_ / (end_ - start_);
  const double place = (std::clamp(time, start_, end_) - start_) * perTime;
  const int first = std::min(static_cast<int>(place), intervals_ - 1);
  const double t = place - first;
  const double s = 1 - t;
  return { first,
    { s * s * s / 6, 2. / 3 - t * t * (1 - t / 2), 2. / 3 - s * s * (1 - s / 2), t * t * t / 6 },
    { -perTime * s * s / 2, perTime * t * (1.5 * t - 2), perTime * s * (2 - 1.5 * s),
      perTime * t * t / 2 } };
}

std::vector<TimeBasis::Node> TimeBasis::nodes() const
{
  if (steady())
  {
    return { { 0, 1 } };
  }
  std::vector<Node> nodes;
  const double width = (end_ - start_) / intervals_;
  for (int interval = 0; interval < intervals_; ++interval)
  {
    for (const double side : { -1, 1 })
    {
      nodes.push_back({ start_ + width * (interval + 0.5 + side / std::sqrt(12.0)), width / 2 });
    }
  }
  return nodes;
}

std::vector<double> TimeBasis::modesAt(double time, bool rate) const
{
  const Weights at = weightsAt(time);
  std::vector<double> values(size());
  for (int mode = 0; mode < size(); ++mode)
  {
    for (int i = 0; i < order(); ++i)
    {
      values[mode] += (rate ? at.rate : at.value)[i] * splineInMode(at.first + i, mode);
    }
  }
  return values;
}

} // namespace vfr
