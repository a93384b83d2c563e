#include "Core/Methods/MovingLeastSquares/PointFit.h"

#include "Core/Numerics/PolynomialSpace.h"
#include "Core/Numerics/SmallCholesky.h"

namespace vfr
{
namespace
{

// A ridge just large enough to keep the equations regular where the samples leave a term
// undetermined.
constexpr double ridgeShare = 1e-11;

// In the coordinates xi = (sample - point) / h, the fit solves the normal equations (A + R) c = b,
// and its value is c_0. R is diagonal: the ridge, and the background's weight on c_0.
//
// With (A + R) q = e_0, a change of the point changes the value by q^T (db - dA c). That has a part
// from the weights, and one from the monomials, which move within their own span.
class PointFit
{
public:
  PointFit(const PointFitOptions& options, const Neighbours& neighbours, const Supports& supports,
    const ValueAndSlope& background)
    : options_(options)
    , format_(options.format)
    , coupled_(format_.directional() ? format_.components : 1)
  {
    weigh(neighbours, supports);
    sumNormalEquations();
    if (!options.compact)
    {
      // Between samples that are many h apart all the weights are tiny, and so must the ridge be.
      Pack weight{};
      for (int i = 0; i < coupled_; ++i)
      {
        weight += system_.row(i)[i];
      }
      ridge_ *= min(weight + 1e-200, broadcast(1));
    }
    for (int i = 0; i < system_.unknowns; ++i)
    {
      system_.row(i)[i] += penalty(i);
    }
    for (int component = 0; component < format_.components; ++component)
    {
      coefficients(component)[unknownOf(component)] +=
        options.backgroundWeight * background.value[component];
    }
    system_.solve();
  }

  Pack value(int component) const { return coefficients(component)[unknownOf(component)]; }

  void differentiate(
    const Supports& supports, const ValueAndSlope& background, ValueAndSlope& result) const
  {
    for (int k = 0; k < coupled_; ++k)
    {
      Pack q[3 * monomialCount(3, 3)];
      std::fill_n(q, system_.unknowns, Pack{});
      q[k] += 1;
      system_.forward(q);
      system_.backward(q);
      // For each right side: by a shift along each axis, and by a growth of h.
      Pack sums[3][4] = {};
      addWeightTerms(q, sums);
      for (int side = 0; side < system_.rightSides; ++side)
      {
        const int component = k + side;
        addMonomialTerms(q, component, background, sums[side]);
        for (int axis = 0; axis < format_.dimension; ++axis)
        {
          Pack& slope = result.slope[component][axis] =
            -(sums[side][axis] + sums[side][3] * supports.radiusSlope[axis]) / supports.radius;
          for (int i = 0; i < coupled_; ++i)
          {
            slope += options_.backgroundWeight * q[i] * background.slope[side + i][axis];
          }
        }
      }
    }
  }

private:
  // An entry for each sample that counts, as each lane's point sees it. A thread has one Memory,
  // and so only one PointFit at a time.
  struct Memory
  {
    std::vector<const Sample*> samples;
    std::vector<PackPoint> xi;
    std::vector<Pack> weights;
    std::vector<Pack> slopes; // Times xi, this is -h times the weight's gradient.
    std::vector<Pack> influences;
    std::array<std::vector<Pack>, 3> fitted; // By right side.
    std::vector<Pack> scratch;
    std::vector<Pack> normal;

    void reserve(std::size_t count)
    {
      if (count > samples.size())
      {
        samples.resize(count);
        xi.resize(count);
        for (std::vector<Pack>* numbers :
          { &weights, &slopes, &influences, &fitted[0], &fitted[1], &fitted[2], &scratch })
        {
          numbers->resize(count);
        }
      }
    }
  };

  static Memory& threadMemory()
  {
    thread_local Memory memory;
    return memory;
  }

  Pack penalty(int unknown) const
  {
    return ridge_ + (unknown < coupled_ ? options_.backgroundWeight : 0);
  }
  int unknownOf(int component) const { return coupled_ > 1 ? component : 0; }
  Pack* coefficients(int component) const
  {
    return system_.rightSide(coupled_ > 1 ? 0 : component);
  }

  void weigh(const Neighbours& neighbours, const Supports& supports)
  {
    memory_.reserve(neighbours.size());
    const Pack perRadius = 1 / supports.radius;
    const bool compact = options_.compact;
    // A pack may alias anything, so what is not local would be read again after each store.
    const PackPoint centre{ supports.centre[0], supports.centre[1], supports.centre[2] };
    const Sample** const samples = memory_.samples.data();
    PackPoint* const points = memory_.xi.data();
    Pack* const weights = memory_.weights.data();
    Pack* const slopes = memory_.slopes.data();
    int count = 0;
    for (const Neighbour& neighbour : neighbours)
    {
      const Sample& sample = *(samples[count] = neighbour.sample);
      Pack square{};
      for (int axis = 0; axis < 3; ++axis)
      {
        const Pack xi = (sample.position[axis] - centre[axis]) * perRadius;
        points[count][axis] = xi;
        square += xi * xi;
      }
      const Pack base = compact ? max(1 - square, Pack{}) : 1 / (1 + square);
      const Pack second = sample.weight * (base * base);
      weights[count] = compact ? second * (base * base) : second;
      slopes[count] = (compact ? -8 : -4) * base * second;
      // The next overwrites one that no support holds: a branch would often be guessed wrong.
      count += !compact || lanesBelow(square, 1) != 0 ? 1 : 0;
    }
    space_ = { format_.dimension, options_.degree, memory_.xi.data(), count };
  }

  // Each sample's weights times `factor(sample)`.
  template <typename Factor>
  const Pack* weightsTimes(const Factor& factor) const
  {
    for (int s = 0; s < space_.packs; ++s)
    {
      memory_.scratch[s] = memory_.weights[s] * factor(*memory_.samples[s]);
    }
    return memory_.scratch.data();
  }

  // A directional sample's row holds each monomial times each component of its direction.
  void sumNormalEquations()
  {
    const int unknowns = space_.terms() * coupled_;
    const int sides = format_.valuesPerSample();
    memory_.normal.resize(
      std::max<std::size_t>(memory_.normal.size(), (unknowns + sides) * unknowns));
    system_ = { memory_.normal.data(), unknowns, unknowns, sides };
    Pack sums[PolynomialSpace::mostProducts];
    for (int a = 0; a < coupled_; ++a)
    {
      for (int b = 0; b <= a; ++b)
      {
        space_.sumProducts(coupled_ > 1
            ? weightsTimes([&](const Sample& sample) { return sample.extra[a] * sample.extra[b]; })
            : memory_.weights.data(),
          sums);
        for (int i = 0; i < space_.terms(); ++i)
        {
          const unsigned char* places = space_.productsWith(i);
          for (int j = 0; j <= i; ++j)
          {
            system_.row(i * coupled_ + a)[j * coupled_ + b] =
              system_.row(i * coupled_ + b)[j * coupled_ + a] = sums[places[j]];
          }
        }
      }
    }
    for (int c = 0; c < format_.components; ++c)
    {
      space_.sumMonomials(coupled_ > 1
          ? weightsTimes([&](const Sample& sample) { return sample.value[0] * sample.extra[c]; })
          : weightsTimes([&](const Sample& sample) { return sample.value[c]; }),
        sums);
      for (int i = 0; i < space_.terms(); ++i)
      {
        coefficients(c)[i * coupled_ + unknownOf(c)] = sums[i];
      }
    }
  }

  // The product of each sample's row with a vector of the unknowns.
  void multiplyRows(const Pack* vector, Pack* products) const
  {
    if (coupled_ == 1)
    {
      space_.evaluate(vector, 1, products);
      return;
    }
    std::fill_n(products, space_.packs, Pack{});
    for (int a = 0; a < coupled_; ++a)
    {
      space_.evaluate(vector + a, coupled_, memory_.scratch.data());
      for (int s = 0; s < space_.packs; ++s)
      {
        products[s] += memory_.samples[s]->extra[a] * memory_.scratch[s];
      }
    }
  }

  // The part from the weights: the sum over the samples of dw (q . row) residual.
  void addWeightTerms(const Pack* q, Pack sums[3][4]) const
  {
    multiplyRows(q, memory_.influences.data());
    for (int side = 0; side < system_.rightSides; ++side)
    {
      multiplyRows(system_.rightSide(side), memory_.fitted[side].data());
    }
    // All the sides in one pass, as the samples' entries do not fit the first cache.
    Pack own[3][4] = {};
    for (int s = 0; s < space_.packs; ++s)
    {
      const PackPoint& xi = space_.points[s];
      const Pack levers[4] = { xi[0], xi[1], xi[2], xi[0] * xi[0] + xi[1] * xi[1] + xi[2] * xi[2] };
      const Pack pull = memory_.slopes[s] * memory_.influences[s];
      unrolled<3>(
        [&](int side)
        {
          if (side < system_.rightSides)
          {
            const Pack term = pull * (memory_.samples[s]->value[side] - memory_.fitted[side][s]);
            unrolled<4>([&](int variable) { own[side][variable] += term * levers[variable]; });
          }
        });
    }
    unrolled<3 * 4>([&](int entry) { sums[entry / 4][entry % 4] += own[entry / 4][entry % 4]; });
  }

  // The part from the monomials. It needs the weighted sums of row times residual, and of row times
  // (q . row). The normal equations give both with no pass over the samples: R c less the
  // background's share of b, and e_0 - R q.
  void addMonomialTerms(
    const Pack* q, int component, const ValueAndSlope& background, Pack sums[4]) const
  {
    const Pack* c = coefficients(component);
    const MonomialTable& table = monomials(format_.dimension);

    for (int i = 0; i < system_.unknowns; ++i)
    {
      const Monomial& monomial = table[i / coupled_];
      const Pack pull = i < coupled_
        ? options_.backgroundWeight * background.value[coupled_ > 1 ? i : component]
        : Pack{};
      const Pack residualSum = penalty(i) * c[i] - pull;
      const Pack influenceSum = (i == unknownOf(component) ? 1.0 : 0.0) - penalty(i) * q[i];
      sums[3] += static_cast<double>(monomial.degree) * (q[i] * residualSum - c[i] * influenceSum);
      for (int axis = 0; monomial.degree < options_.degree && axis < format_.dimension; ++axis)
      {
        const int higher = monomial.times[axis] * coupled_ + i % coupled_;
        sums[axis] +=
          (monomial.exponents[axis] + 1.0) * (q[higher] * residualSum - c[higher] * influenceSum);
      }
    }
  }

  Memory& memory_ = threadMemory();
  const PointFitOptions& options_;
  const SampleFormat& format_;
  // The unknowns for each monomial: one a component if the samples are directional, else 1.
  int coupled_;
  Pack ridge_ = broadcast(ridgeShare);
  PolynomialSpace space_{};
  SmallSystem<Pack> system_{};
};

} // namespace

ValueAndSlope fitAtPoints(const PointFitOptions& options, const Neighbours& neighbours,
  const Supports& supports, const ValueAndSlope& background, bool withSlope)
{
  const PointFit fit(options, neighbours, supports, background);
  ValueAndSlope result;
  for (int component = 0; component < options.format.components; ++component)
  {
    result.value[component] = fit.value(component);
  }
  if (withSlope)
  {
    fit.differentiate(supports, background, result);
  }
  return result;
}

Point fitAtPoint(
  const PointFitOptions& options, const Neighbours& neighbours, const Point& point, double radius)
{
  const double farthest =
    std::sqrt(std::max_element(neighbours.begin(), neighbours.end(), nearer)->squaredDistance);
  Supports supports = Supports::at(point);
  supports.radius = broadcast(farthest / 4 + 1e-30);
  const ValueAndSlope background =
    fitAtPoints({ options.format, 0, false, 0 }, neighbours, supports, {}, false);
  supports.radius = broadcast(radius > 0 ? radius : farthest + 1e-30);
  return fitAtPoints(options, neighbours, supports, background, false).valueIn(0);
}

} // namespace vfr
