#include "Core/Methods/MovingLeastSquares/PointFit.h"

#include "Core/Methods/MovingLeastSquares/SupportSums.h"
#include "Core/Numerics/SmallCholesky.h"
#include "Core/Samples/LocalPolynomial.h"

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
//
// Each point sums its own samples, with a sample in each lane. The small systems are then solved
// together, with a point in each lane.
class PointFit
{
public:
  PointFit(const PointFitOptions& options, const LaneSamples& samples, const Supports& supports,
    const ValueAndSlope& background, bool withSlope)
    : options_(options)
    , format_(options.format)
    , coupled_(format_.coupledComponents())
    , sides_(format_.valuesPerSample())
  {
    const int unknowns = polynomialUnknowns(format_, options.degree);
    const int sides = sides_ + (withSlope ? coupled_ : 0);
    memory_.normal.resize(
      std::max<std::size_t>(memory_.normal.size(), (unknowns + sides) * unknowns));
    system_ = { memory_.normal.data(), unknowns, unknowns, sides };
    sumNormalEquations(samples, supports);
    for (int k = 0; sides_ + k < sides; ++k)
    {
      std::fill_n(system_.rightSide(sides_ + k), unknowns, Pack{});
      system_.rightSide(sides_ + k)[k] = 1;
    }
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
      Pack* const q = system_.rightSide(sides_ + k);
      // For each right side: by a shift along each axis, and by a growth of h.
      Pack sums[3][4];
      for (int lane = 0; lane < lanes; ++lane)
      {
        std::array<const double*, 3> solutions{};
        for (int side = 0; side < sides_; ++side)
        {
          solutions[side] = &system_.rightSide(side)[0][lane];
        }
        memory_.supports[lane].sumWeightTerms(&q[0][lane], solutions, &sums[0][0][lane]);
      }
      for (int side = 0; side < sides_; ++side)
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
  // A thread has one Memory, and so only one PointFit at a time.
  struct Memory
  {
    std::array<SupportSums, lanes> supports;
    std::vector<Pack> moments;
    std::vector<Pack> normal;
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

  void sumNormalEquations(const LaneSamples& samples, const Supports& supports)
  {
    const PolynomialSpace space{ format_.dimension, options_.degree, nullptr, 0 };
    const int pairs = coupled_ * (coupled_ + 1) / 2;
    memory_.moments.resize(std::max<std::size_t>(
      memory_.moments.size(), pairs * space.products() + format_.components * space.terms()));
    for (int lane = 0; lane < lanes; ++lane)
    {
      memory_.supports[lane].sumMoments(
        options_, samples[lane], supports.ballIn(lane), &memory_.moments[0][lane]);
    }
    const Pack* moments = memory_.moments.data();
    for (int a = 0; a < coupled_; ++a)
    {
      for (int b = 0; b <= a; ++b, moments += space.products())
      {
        for (int i = 0; i < space.terms(); ++i)
        {
          const unsigned char* places = space.productsWith(i);
          const auto fill = [&](Pack* entries, int apart)
          {
            for (int j = 0; j <= i; ++j)
            {
              entries[j * apart] = moments[places[j]];
            }
          };
          fill(system_.row(i * coupled_ + a) + b, coupled_);
          if (b < a)
          {
            fill(system_.row(i * coupled_ + b) + a, coupled_);
          }
        }
      }
    }
    for (int c = 0; c < format_.components; ++c, moments += space.terms())
    {
      for (int i = 0; i < space.terms(); ++i)
      {
        coefficients(c)[i * coupled_ + unknownOf(c)] = moments[i];
      }
    }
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
  int coupled_;
  int sides_; ///< Those of the values. Each q has one more.
  Pack ridge_ = broadcast(ridgeShare);
  SmallSystem<Pack> system_{};
};

} // namespace

ValueAndSlope fitAtPoints(const PointFitOptions& options, const LaneSamples& samples,
  const Supports& supports, const ValueAndSlope& background, bool withSlope)
{
  const PointFit fit(options, samples, supports, background, withSlope);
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
  thread_local LaneSamples samples;
  thread_local Candidates all;
  all.assign(options.format, neighbours);
  all.pick({ point, infinity }, samples[0]);
  Supports supports = Supports::at(point);
  supports.radius = broadcast(farthest / 4 + 1e-30);
  const ValueAndSlope background =
    fitAtPoints({ options.format, 0, false, 0 }, samples, supports, {}, false);
  supports.radius = broadcast(radius > 0 ? radius : farthest + 1e-30);
  return fitAtPoints(options, samples, supports, background, false).valueIn(0);
}

} // namespace vfr
