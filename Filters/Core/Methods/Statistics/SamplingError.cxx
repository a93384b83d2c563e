#include "Core/Methods/Statistics/SamplingError.h"

#include "Core/Geometry/CoordinateSystem.h"
#include "Core/Numerics/Whitening.h"
#include "Core/Runtime/Parallel.h"

namespace vfr
{
namespace
{

// The correlation between neighbouring bins is averaged over so many of them. By chance alone it is
// then below the second number, which is taken off.
constexpr std::size_t binsPerCorrelation = 128;
constexpr double chanceCorrelation = 0.03;

struct BatchScatter
{
  double variance = 0;   ///< Of a bin's mean.
  double covariance = 0; ///< With those of the bins next to it.
  double ofBlock = 0;    ///< The mean variance around it; 0 if the bin has no neighbours.
  double ofCurl = 0;     ///< Of a plane through the means around it.
};

double productOfErrors(const Moments& a, const Moments& b)
{
  double sum = 0;
  for (int batch = 0; batch < Moments::batches; ++batch)
  {
    sum += dot(a.errorFrom(batch), b.errorFrom(batch));
  }
  return sum;
}

double curlVariance(const Bins& bins, const FrameTally& tally, const std::vector<Bins::Near>& block)
{
  Point centre{};
  for (const Bins::Near& near : block)
  {
    centre += 1 / static_cast<double>(block.size()) * bins.site(near.bin);
  }
  Matrix3 spread{};
  for (const Bins::Near& near : block)
  {
    addOuter(spread, 1, bins.site(near.bin) - centre);
  }
  // The floor keeps a block that is one row of bins from magnifying its errors across that row.
  const Orientation root{ whitening(
    spread, 1e-2 * squared(block.back().distance), bins.format().dimension) };
  std::array<Point, Moments::batches> curls{};
  for (const Bins::Near& near : block)
  {
    const Point slope = root.compose(root.resolve(bins.site(near.bin) - centre));
    for (int batch = 0; batch < Moments::batches; ++batch)
    {
      curls[batch] += cross(slope, tally.bins[near.bin].errorFrom(batch));
    }
  }
  return std::accumulate(curls.begin(), curls.end(), 0.0,
    [](double sum, const Point& curl) { return sum + dot(curl, curl); });
}

BatchScatter scatterAt(const Bins& bins, const FrameTally& tally, std::size_t bin)
{
  std::vector<Bins::Near> block = bins.around(bins.site(bin), bins.blockSize());
  block.erase(std::remove_if(block.begin(), block.end(),
                [&](const Bins::Near& near) { return !tally.bins[near.bin].isMeasured(); }),
    block.end());
  if (block.size() < 2 || block[0].bin != bin)
  {
    return {};
  }
  const Moments& own = tally.bins[bin];
  BatchScatter scatter{ productOfErrors(own, own), 0, 0, curlVariance(bins, tally, block) };
  const std::size_t next = std::min<std::size_t>(2 * bins.format().dimension, block.size() - 1);
  for (std::size_t i = 0; i < block.size(); ++i)
  {
    const Moments& other = tally.bins[block[i].bin];
    scatter.ofBlock += productOfErrors(other, other) / static_cast<double>(block.size());
    scatter.covariance +=
      i > 0 && i <= next ? productOfErrors(own, other) / static_cast<double>(next) : 0;
  }
  return scatter;
}

} // namespace

class SharedSamplingError::WithError : public Field
{
public:
  WithError(FieldPointer mean, SharedSamplingError error)
    : Field(mean->dimension(), mean->components())
    , mean_(std::move(mean))
    , error_(std::move(error))
  {
  }

  bool hasCurlFreePart() const override { return mean_->hasCurlFreePart(); }
  bool hasUncertainty() const override { return mean_->hasUncertainty(); }

  void evaluate(const PointBatch& points, Wanted wanted, FieldValues& values) const override
  {
    mean_->evaluate(points, wanted, values);
    for (int i = 0; wanted.uncertainty && i < points.count; ++i)
    {
      // Weights that fall to 0 at the farthest make the average continuous.
      const auto block = error_.bins_->around(points.point(i), error_.bins_->blockSize());
      double sums[3] = { 0, 0, 1e-100 };
      for (const auto& [bin, distance] : block)
      {
        const auto [ofMean, ofCurl] = (*error_.variances_)[bin];
        const double weight =
          ofMean < 0 ? 0 : squared(1 - distance / (block.back().distance + 1e-30));
        sums[0] += weight * ofMean;
        sums[1] += weight * ofCurl;
        sums[2] += weight;
      }
      values.uncertainty[i] = std::sqrt(squared(values.uncertainty[i]) + sums[0] / sums[2]);
      values.vorticityUncertainty[i] =
        std::sqrt(squared(values.vorticityUncertainty[i]) + sums[1] / sums[2]);
    }
  }

private:
  FieldPointer mean_;
  SharedSamplingError error_;
};

SharedSamplingError::SharedSamplingError(
  std::shared_ptr<const Bins> bins, const FrameTally& tally, const Progress& progress)
  : bins_(std::move(bins))
{
  const auto forEachMeasured = [&](const auto& work, const Progress& share)
  {
    parallelFor(
      bins_->size(), 256,
      [&](std::size_t begin, std::size_t end)
      {
        for (std::size_t bin = begin; bin < end; ++bin)
        {
          if (tally.bins[bin].isMeasured())
          {
            work(bin);
          }
        }
      },
      share);
  };
  std::vector<BatchScatter> scatters(bins_->size());
  forEachMeasured(
    [&](std::size_t bin) { scatters[bin] = scatterAt(*bins_, tally, bin); }, progress.part(0, 0.5));

  const double batches = std::clamp<double>(tally.frames, 2, Moments::batches);
  std::vector<std::array<double, 2>> variances(bins_->size(), { -1, -1 });
  forEachMeasured(
    [&](std::size_t bin)
    {
      double covariance = 0;
      double variance = 1e-100;
      for (const Bins::Near& near : bins_->around(bins_->site(bin), binsPerCorrelation))
      {
        if (const BatchScatter& other = scatters[near.bin]; other.ofBlock > 0)
        {
          covariance += other.covariance / other.ofBlock;
          variance += other.variance / other.ofBlock;
        }
      }
      const double share =
        batches / (batches - 1) * std::clamp(covariance / variance - chanceCorrelation, 0.0, 1.0);
      variances[bin] = { share * scatters[bin].variance, share * scatters[bin].ofCurl };
    },
    progress.part(0.5, 1));
  variances_ = std::make_shared<const decltype(variances)>(std::move(variances));
}

FieldPointer SharedSamplingError::addedTo(FieldPointer mean) const
{
  return std::make_shared<WithError>(std::move(mean), *this);
}

} // namespace vfr
