#include "Core/Methods/MovingLeastSquares/SupportSums.h"

#include "Core/Numerics/Unrolled.h"

namespace vfr
{
namespace
{

// All the supports of a thread share these, so that they stay in the first cache.
struct Scratch
{
  std::vector<Pack> weights;
  std::vector<Pack> terms;
  std::vector<Pack> influences;
  std::array<std::vector<Pack>, 3> fitted; // By right side.

  static Scratch& withRoomFor(std::size_t packs)
  {
    thread_local Scratch one;
    if (packs > one.terms.size())
    {
      for (std::vector<Pack>* numbers : { &one.weights, &one.terms, &one.influences, &one.fitted[0],
             &one.fitted[1], &one.fitted[2] })
      {
        numbers->resize(packs);
      }
    }
    return one;
  }
};

} // namespace

void SupportSums::weigh(
  const PointFitOptions& options, const PackedSamples& samples, const Ball& support)
{
  coupled_ = options.format.coupledComponents();
  sides_ = options.format.valuesPerSample();
  const int packs = samples.packs();
  if (packs > static_cast<int>(xi_.size()))
  {
    xi_.resize(packs);
    values_.resize(packs);
    directions_.resize(packs);
    slopes_.resize(packs);
  }
  space_ = { options.format.dimension, options.degree, xi_.data(), packs };
  const bool compact = options.compact;
  const bool directional = coupled_ > 1;
  Pack* const weights = Scratch::withRoomFor(packs).weights.data();
  const Point centre = support.centre;
  const double perRadius = 1 / support.radius;
  for (int s = 0; s < packs; ++s)
  {
    const auto numbers = samples.pack(s);
    Pack square{};
    unrolled<3>(
      [&](auto axis)
      {
        const Pack xi = xi_[s][axis] = (numbers[axis] - centre[axis]) * perRadius;
        square += xi * xi;
        values_[s][axis] = numbers[PackedSample::Value + axis];
        if (directional)
        {
          directions_[s][axis] = numbers[PackedSample::Direction + axis];
        }
      });
    const Pack base = compact ? max(1 - square, Pack{}) : 1 / (1 + square);
    const Pack second = numbers[PackedSample::Weight] * (base * base);
    weights[s] = compact ? second * (base * base) : second;
    slopes_[s] = (compact ? -8 : -4) * base * second;
  }
}

template <typename Factor>
const Pack* SupportSums::weightsTimes(const Factor& factor)
{
  Scratch& scratch = Scratch::withRoomFor(space_.packs);
  for (int s = 0; s < space_.packs; ++s)
  {
    scratch.terms[s] = scratch.weights[s] * factor(s);
  }
  return scratch.terms.data();
}

void SupportSums::sumMoments(
  const PointFitOptions& options, const PackedSamples& samples, const Ball& support, double* sums)
{
  weigh(options, samples, support);
  for (int a = 0; a < coupled_; ++a)
  {
    for (int b = 0; b <= a; ++b, sums += lanes * space_.products())
    {
      space_.sumProducts(coupled_ > 1
          ? weightsTimes([&](int s) { return directions_[s][a] * directions_[s][b]; })
          : Scratch::withRoomFor(space_.packs).weights.data(),
        sums, lanes);
    }
  }
  for (int c = 0; c < options.format.components; ++c, sums += lanes * space_.terms())
  {
    space_.sumMonomials(coupled_ > 1
        ? weightsTimes([&](int s) { return values_[s][0] * directions_[s][c]; })
        : weightsTimes([&](int s) { return values_[s][c]; }),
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
      products[s] += directions_[s][a] * terms[s];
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
          const Pack term = pull * (values_[s][side] - scratch.fitted[side][s]);
          unrolled<4>([&](auto variable) { own[4 * side + variable] += term * levers[variable]; });
        }
      });
  }
  writeSums<count>(own, [&](auto k) -> double& { return sums[k * lanes]; });
}

} // namespace vfr
