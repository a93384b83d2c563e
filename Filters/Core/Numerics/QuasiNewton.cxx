#include "Core/Numerics/QuasiNewton.h"

#include "Core/Runtime/Parallel.h"

#include <array>
#include <cmath>
#include <deque>
#include <numeric>
#include <utility>

namespace vfr
{
namespace
{

// More pairs save fewer steps than reading them costs.
constexpr std::size_t mostPairs = 5;
constexpr std::size_t packsPerChunk = 512;
// Armijo's condition: a step must gain this share of what its slope promises.
constexpr double leastGainShare = 1e-4;
// So many shortenings of one step mean that round-off hides the gain.
constexpr int mostShortenings = 8;

// A step s and the change y of the gradient along it. The two-loop recursion needs only products of
// these, so the long vectors are read twice a step (Chen, Wang and Zhou, 2014).
struct SecantPair
{
  FloatPacks step;
  FloatPacks change;
  double stepOnGradient = 0;
  double changeOnGradient = 0;
  // Of this y with each pair up to this one, the newest first.
  std::array<double, mostPairs> withStep{};
  std::array<double, mostPairs> withChange{};
};

float productOf(const FloatPacks& a, const FloatPacks& b, std::size_t begin, std::size_t end)
{
  FloatPack sums[2]{};
  for (std::size_t i = begin; i + 1 < end; i += 2)
  {
    sums[0] += a[i] * b[i];
    sums[1] += a[i + 1] * b[i + 1];
  }
  return sumOf(sums[0] + sums[1] + ((end - begin) % 2 ? a[end - 1] * b[end - 1] : FloatPack{}));
}

class InverseHessian
{
public:
  /// Writes the step from a point, and returns the slope of the cost along it.
  double propose(const FloatPacks& point, const FloatPacks& gradient, FloatPacks& next)
  {
    const std::size_t count = pairs_.size();
    std::array<double, mostPairs> ofChange{};
    std::array<double, mostPairs> ofStep{};
    for (std::size_t i = 0; i < count; ++i)
    {
      double sum = pairs_[i].stepOnGradient;
      for (std::size_t j = 0; j < i; ++j)
      {
        sum -= ofChange[j] * pairs_[j].withStep[i - j];
      }
      ofChange[i] = sum / pairs_[i].withStep[0];
    }
    const double scale = count > 0 ? pairs_[0].withStep[0] / pairs_[0].withChange[0] : 1;
    for (std::size_t i = count; i-- > 0;)
    {
      double sum = scale * pairs_[i].changeOnGradient;
      for (std::size_t j = 0; j < count; ++j)
      {
        sum -=
          scale * ofChange[j] * (j < i ? pairs_[j].withChange[i - j] : pairs_[i].withChange[j - i]);
        sum += j > i ? ofStep[j] * pairs_[i].withStep[j - i] : 0;
      }
      ofStep[i] = ofChange[i] - sum / pairs_[i].withStep[0];
    }
    spare_.step.resize(point.size());
    const std::vector<float> slopes = parallelChunks(point.size(), packsPerChunk,
      [&](std::size_t begin, std::size_t end)
      {
        for (std::size_t k = begin; k < end; ++k)
        {
          spare_.step[k] = static_cast<float>(-scale) * gradient[k];
        }
        for (std::size_t i = 0; i < count; ++i)
        {
          const auto a = static_cast<float>(scale * ofChange[i]);
          const auto b = static_cast<float>(ofStep[i]);
          for (std::size_t k = begin; k < end; ++k)
          {
            spare_.step[k] += a * pairs_[i].change[k] - b * pairs_[i].step[k];
          }
        }
        for (std::size_t k = begin; k < end; ++k)
        {
          next[k] = point[k] + spare_.step[k];
        }
        return productOf(spare_.step, gradient, begin, end);
      });
    return std::accumulate(slopes.begin(), slopes.end(), 0.0);
  }

  void shorten(double factor, const FloatPacks& point, FloatPacks& next)
  {
    for (std::size_t k = 0; k < point.size(); ++k)
    {
      spare_.step[k] *= static_cast<float>(factor);
      next[k] = point[k] + spare_.step[k];
    }
  }

  /// Learns from the step that was proposed, and the gradients at its ends.
  void learn(const FloatPacks& before, const FloatPacks& after)
  {
    spare_.change.resize(after.size());
    pairs_.push_front(std::exchange(spare_, {}));
    if (pairs_.size() > mostPairs)
    {
      spare_ = std::move(pairs_.back());
      pairs_.pop_back();
    }
    SecantPair& newest = pairs_.front();
    // Each pair's products with the gradient; last, the newest one's with its own change.
    using Products = std::array<std::array<double, 2>, mostPairs + 1>;
    Products sums{};
    for (const Products& part : parallelChunks(after.size(), packsPerChunk,
           [&](std::size_t begin, std::size_t end)
           {
             for (std::size_t k = begin; k < end; ++k)
             {
               newest.change[k] = after[k] - before[k];
             }
             const auto products = [&](const SecantPair& pair, const FloatPacks& other)
             {
               return std::array<double, 2>{ productOf(pair.step, other, begin, end),
                 productOf(pair.change, other, begin, end) };
             };
             Products found{};
             std::transform(pairs_.begin(), pairs_.end(), found.begin(),
               [&](const SecantPair& pair) { return products(pair, after); });
             found.back() = products(newest, newest.change);
             return found;
           }))
    {
      for (std::size_t i = 0; i < sums.size(); ++i)
      {
        sums[i] = { sums[i][0] + part[i][0], sums[i][1] + part[i][1] };
      }
    }
    for (std::size_t i = 0; i < pairs_.size(); ++i)
    {
      newest.withStep[i] = sums[i][0] - std::exchange(pairs_[i].stepOnGradient, sums[i][0]);
      newest.withChange[i] = sums[i][1] - std::exchange(pairs_[i].changeOnGradient, sums[i][1]);
    }
    newest.withStep[0] = sums.back()[0];
    newest.withChange[0] = sums.back()[1];
    if (!(newest.withStep[0] > 0))
    {
      pairs_.clear();
    }
  }

private:
  std::deque<SecantPair> pairs_; ///< The newest first.
  SecantPair spare_;
};

} // namespace

void descend(const CostFunction& costAt, FloatPacks& point, int steps, const Progress& progress)
{
  FloatPacks gradient(point.size());
  FloatPacks next(point.size());
  FloatPacks nextGradient(point.size());
  double cost = costAt(point, gradient);
  InverseHessian hessian;
  for (int step = 0; step < steps; ++step)
  {
    progress.report(static_cast<double>(step) / steps);
    double slope = hessian.propose(point, gradient, next);
    double gain = cost - costAt(next, nextGradient);
    for (int tries = 0; !(gain > -leastGainShare * slope) && tries < mostShortenings; ++tries)
    {
      // To the lowest point of a parabola, within limits in case the cost is not like one.
      const double factor = std::isfinite(gain) && gain + slope < 0
        ? std::clamp(slope / (2 * (gain + slope)), 0.05, 0.5)
        : 0.05;
      hessian.shorten(factor, point, next);
      slope *= factor;
      gain = cost - costAt(next, nextGradient);
    }
    if (!(gain > 0))
    {
      costAt(point, gradient);
      return;
    }
    hessian.learn(gradient, nextGradient);
    point.swap(next);
    gradient.swap(nextGradient);
    cost -= gain;
  }
}

} // namespace vfr
