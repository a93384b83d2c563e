#include "Core/Methods/MovingLeastSquares/PointFit.h"

#include "Core/Numerics/Monomials.h"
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
class PointFit
{
public:
  PointFit(const PointFitOptions& options, const Neighbours& neighbours, const Supports& supports,
    const ValueAndSlope& background)
    : options_(options)
    , format_(options.format)
    , coupled_(format_.directional() ? format_.components : 1)
  {
    setUp(neighbours, supports);
    system_ = memory_.equations.normalEquationsByLane();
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
  struct WeightSlope
  {
    // -h times the derivative of a sample's weight: by the point's three coordinates, then by h.
    Pack by[4];
  };

  struct Memory
  {
    Equations equations;
    std::vector<WeightSlope> slopes;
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

  // Each pack of equations is one sample, as each lane's point sees it.
  void setUp(const Neighbours& neighbours, const Supports& supports)
  {
    Equations& equations = memory_.equations;
    equations.reset(polynomialUnknowns(format_, options_.degree), format_.valuesPerSample());
    memory_.slopes.resize(std::max(memory_.slopes.size(), neighbours.size()));
    const Pack perRadius = 1 / supports.radius;
    for (const Neighbour& neighbour : neighbours)
    {
      const Sample& sample = *neighbour.sample;
      Pack xi[3];
      for (int axis = 0; axis < 3; ++axis)
      {
        xi[axis] = (sample.position[axis] - supports.centre[axis]) * perRadius;
      }
      const Pack square = xi[0] * xi[0] + xi[1] * xi[1] + xi[2] * xi[2];
      if (options_.compact && lanesBelow(square, 1) == 0)
      {
        continue;
      }
      const Pack base = options_.compact ? max(1 - square, Pack{}) : 1 / (1 + square);
      const Pack cube = sample.weight * base * base * base;
      const Pack slope = (options_.compact ? -8 : -4) * cube;
      memory_.slopes[equations.packs()] = { { slope * xi[0], slope * xi[1], slope * xi[2],
        slope * square } };

      Pack* entries = equations.add(options_.compact ? cube * base : sample.weight * base * base);
      evaluateMonomials(format_.dimension, options_.degree, xi, entries);
      for (int i = equations.unknowns() - 1; coupled_ > 1 && i >= 0; --i)
      {
        entries[i] = entries[i / coupled_] * sample.extra[i % coupled_];
      }
      for (int side = 0; side < equations.rightSides(); ++side)
      {
        entries[equations.unknowns() + side] = broadcast(sample.value[side]);
      }
    }
  }

  // The part from the weights: the sum over the samples of dw (q . row) residual.
  void addWeightTerms(const Pack* q, Pack sums[3][4]) const
  {
    const Equations& equations = memory_.equations;
    const int last = system_.rightSides - 1;
    const Pack* c[3] = { system_.rightSide(0), system_.rightSide(std::min(1, last)),
      system_.rightSide(last) };
    for (int pack = 0; pack < equations.packs(); ++pack)
    {
      const Pack* row = equations.pack(pack);
      Pack influence{};
      Pack fitted[3] = {};
      for (int i = 0; i < system_.unknowns; ++i)
      {
        influence += q[i] * row[i];
        for (int side = 0; side < 3; ++side)
        {
          fitted[side] += c[side][i] * row[i];
        }
      }
      for (int side = 0; side < 3; ++side)
      {
        const Pack term = influence * (row[system_.unknowns + std::min(side, last)] - fitted[side]);
        for (int variable = 0; variable < 4; ++variable)
        {
          sums[side][variable] += term * memory_.slopes[pack].by[variable];
        }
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
  int coupled_; // The unknowns for each monomial: one a component if the samples are directional,
                // else 1.
  Pack ridge_ = broadcast(ridgeShare);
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
  Supports supports;
  for (int axis = 0; axis < 3; ++axis)
  {
    supports.centre[axis] = broadcast(point[axis]);
  }
  supports.radius = broadcast(farthest / 4 + 1e-30);
  const ValueAndSlope background =
    fitAtPoints({ options.format, 0, false, 0 }, neighbours, supports, {}, false);
  supports.radius = broadcast(radius > 0 ? radius : farthest + 1e-30);
  const ValueAndSlope fit = fitAtPoints(options, neighbours, supports, background, false);
  return { fit.value[0][0], fit.value[1][0], fit.value[2][0] };
}

} // namespace vfr
