#include "Core/Methods/MovingLeastSquares/SupportSums.h"

#include "Core/Numerics/Unrolled.h"

namespace vfr
{
namespace
{

// All the supports of a thread share these, so that they stay in the first cache.
struct Scratch
{
  std::vector<Pack> terms;
  std::vector<Pack> influences;
  std::array<std::vector<Pack>, 3> fitted; // By right side.

  static Scratch& withRoomFor(std::size_t packs)
  {
    thread_local Scratch one;
    if (packs > one.terms.size())
    {
      for (std::vector<Pack>* numbers :
        { &one.terms, &one.influences, &one.fitted[0], &one.fitted[1], &one.fitted[2] })
      {
        numbers->resize(packs);
      }
    }
    return one;
  }
};

} // namespace

void SupportSums::weigh(
  const PointFitOptions& options, const SampleColumns& samples, const Ball& support)
{
  samples_ = &samples;
  components_ = options.format.components;
  coupled_ = options.coupled();
  sides_ = options.format.valuesPerSample();
  const int packs = samples.packs();
  if (packs > static_cast<int>(xi_.size()))
  {
    xi_.resize(packs);
    weights_.resize(packs);
    slopes_.resize(packs);
  }
  space_ = { options.format.dimension, options.degree, xi_.data(), packs };
  const bool compact = options.compact;
  const Point centre = support.centre;
  const double perRadius = 1 / support.radius;
  for (int s = 0; s < packs; ++s)
  {
    Pack square{};
    unrolled<3>(
      [&](auto axis)
      {
        const Pack xi = xi_[s][axis] = (samples.position(s, axis) - centre[axis]) * perRadius;
        square += xi * xi;
      });
    const Pack base = compact ? max(1 - square, Pack{}) : 1 / (1 + square);
    const Pack second = samples.weight(s) * (base * base);
    weights_[s] = compact ? second * (base * base) : second;
    slopes_[s] = (compact ? -8 : -4) * base * second;
  }
}

template <typename Factor>
const Pack* SupportSums::weightsTimes(const Factor& factor)
{
  Pack* const terms = Scratch::withRoomFor(space_.packs).terms.data();
  for (int s = 0; s < space_.packs; ++s)
  {
    terms[s] = weights_[s] * factor(s);
  }
  return terms;
}

void SupportSums::sumMoments(double* sums)
{
  for (int a = 0; a < coupled_; ++a)
  {
    for (int b = 0; b <= a; ++b, sums += lanes * space_.products())
    {
      space_.sumProducts(coupled_ > 1
          ? weightsTimes(
              [&](int s) { return samples_->direction(s, a) * samples_->direction(s, b); })
          : weights_.data(),
        sums, lanes);
    }
  }
  for (int c = 0; c < components_; ++c, sums += lanes * space_.terms())
  {
    space_.sumMonomials(coupled_ > 1
        ? weightsTimes([&](int s) { return samples_->value(s, 0) * samples_->direction(s, c); })
        : weightsTimes([&](int s) { return samples_->value(s, c); }),
      sums, lanes);
  }
}

void SupportSums::multiplyRows(const double* vector, Pack* products)
{
  if (coupled_ == 1)
  {
    space_.evaluate(vector, lanes, products);
    return;
  }
  Pack* const terms = Scratch::withRoomFor(space_.packs).terms.data();
  std::fill_n(products, space_.packs, Pack{});
  for (int a = 0; a < coupled_; ++a)
  {
    space_.evaluate(vector + a * lanes, coupled_ * lanes, terms);
    for (int s = 0; s < space_.packs; ++s)
    {
      products[s] += samples_->direction(s, a) * terms[s];
    }
  }
}

void SupportSums::sumWeightTerms(
  const double* q, const std::array<const double*, 3>& solutions, double* sums)
{
  Scratch& scratch = Scratch::withRoomFor(space_.packs);
  multiplyRows(q, scratch.influences.data());
  for (int side = 0; side < sides_; ++side)
  {
    multiplyRows(solutions[side], scratch.fitted[side].data());
  }
  constexpr int count = 3 * 4;
  Pack own[wholePacks(count)];
  unrolled<wholePacks(count)>([&](auto k) { own[k] = 0; });
  for (int s = 0; s < space_.packs; ++s)
  {
    const PackPoint& xi = xi_[s];
    const Pack levers[4] = { xi[0], xi[1], xi[2], xi[0] * xi[0] + xi[1] * xi[1] + xi[2] * xi[2] };
    const Pack pull = slopes_[s] * scratch.influences[s];
    unrolled<3>(
      [&](auto side)
      {
        if (side < sides_)
        {
          const Pack term = pull * (samples_->value(s, side) - scratch.fitted[side][s]);
          unrolled<4>([&](auto variable) { own[4 * side + variable] += term * levers[variable]; });
        }
      });
  }
  writeSums<count>(own, [&](auto k) -> double& { return sums[k * lanes]; });
}

} // namespace vfr
