#include "Core/MovingLeastSquares/PointFit.h"

#include "Core/Numerics/Monomials.h"
#include "Core/Samples/LocalPolynomial.h"

namespace vfr
{
namespace
{

// It only keeps terms that the samples cannot settle from being singular.
constexpr double ridge = 1e-11;

// In the coordinates xi = (sample - point) / h, the fit solves (A + R) c = b, and its value is c_0.
// With (A + R) q = e_0, a change of the point changes the value by q^T (db - dA c). That has a part
// from the weights, and one from the monomials, which move within their own span.
class PointFit
{
public:
  PointFit(const PointFitOptions& options, const Neighbours& neighbours, const Ball& support,
    const Jet& background)
    : options_(options)
    , format_(options.format)
    , coupled_(format_.projections() ? format_.components : 1)
  {
    Equations& equations = memory_.equations;
    setUpPolynomialFit(format_, neighbours, support, options.degree, equations, &memory_.offsets);
    memory_.weightSlopes.resize(equations.packs());
    for (int pack = 0; pack < equations.packs(); ++pack)
    {
      const Pack square = squaredOffset(pack);
      const Pack base = options.compact ? max(1 - square, Pack{}) : 1 / (1 + square);
      const Pack cube = equations.weight(pack) * base * base * base;
      memory_.weightSlopes[pack] = (options.compact ? -4 : -2) * cube; // by the square
      equations.weight(pack) = options.compact ? cube * base : equations.weight(pack) * base * base;
    }
    system_ = equations.normalEquations();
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

  double value(int component) const { return coefficients(component)[unknownOf(component)]; }

  void differentiate(double radius, const Point& radiusSlope, const Jet& background, Jet& jet) const
  {
    double q[3][3 * mostMonomials];
    for (int k = 0; k < coupled_; ++k)
    {
      std::fill_n(q[k], system_.unknowns, 0);
      q[k][k] = 1;
      system_.forward(q[k]);
      system_.backward(q[k]);
    }
    double sums[3][4] = {}; // For each component: by a shift along each axis, and by a growth of h.
    addWeightTerms(q, sums);
    for (int component = 0; component < format_.components; ++component)
    {
      const double* own = q[unknownOf(component)];
      addMonomialTerms(own, component, background, sums[component]);
      for (int axis = 0; axis < format_.dimension; ++axis)
      {
        double& slope = jet.slope[component][axis] =
          -(sums[component][axis] + sums[component][3] * radiusSlope[axis]) / radius;
        for (int k = 0; k < coupled_; ++k)
        {
          slope += options_.backgroundWeight * own[k] *
            background.slope[coupled_ > 1 ? k : component][axis];
        }
      }
    }
  }

private:
  double penalty(int unknown) const
  {
    return ridge + (unknown < coupled_ ? options_.backgroundWeight : 0);
  }
  int unknownOf(int component) const { return coupled_ > 1 ? component : 0; }
  double* coefficients(int component) const
  {
    return system_.rightSide(coupled_ > 1 ? 0 : component);
  }
  const Pack* offset(int pack) const { return &memory_.offsets[3 * pack]; }
  Pack squaredOffset(int pack) const
  {
    return offset(pack)[0] * offset(pack)[0] + offset(pack)[1] * offset(pack)[1] +
      offset(pack)[2] * offset(pack)[2];
  }

  // The sum of dw (q . row) residual.
  void addWeightTerms(const double q[3][3 * mostMonomials], double sums[3][4]) const
  {
    const Equations& equations = memory_.equations;
    const double* vectors[2][3];
    for (int k = 0; k < 3; ++k)
    {
      vectors[0][k] = q[std::min(k, coupled_ - 1)];
      vectors[1][k] = coefficients(std::min(k, format_.components - 1));
    }
    Pack totals[3][4] = {};
    for (int pack = 0; pack < equations.packs(); ++pack)
    {
      const Pack* row = equations.pack(pack);
      Pack products[2][3] = {};
      for (int i = 0; i < system_.unknowns; ++i)
      {
        for (int k = 0; k < 6; ++k)
        {
          products[k / 3][k % 3] += vectors[k / 3][k % 3][i] * row[i];
        }
      }
      const Pack square = squaredOffset(pack);
      for (int k = 0; k < 3; ++k)
      {
        const Pack residual =
          row[system_.unknowns + std::min(k, system_.rightSides - 1)] - products[1][k];
        const Pack term = 2 * memory_.weightSlopes[pack] * products[0][k] * residual;
        for (int axis = 0; axis < 3; ++axis)
        {
          totals[k][axis] += term * offset(pack)[axis];
        }
        totals[k][3] += term * square;
      }
    }
    for (int k = 0; k < format_.components; ++k)
    {
      for (int way = 0; way < 4; ++way)
      {
        sums[k][way] = sumOf(totals[k][way]);
      }
    }
  }

  // The weighted sums of row times residual, and of row times (q . row), follow from the normal
  // equations: R c less the background's pull, and e_0 - R q.
  void addMonomialTerms(const double* q, int component, const Jet& background, double sums[4]) const
  {
    const double* c = coefficients(component);
    const MonomialTable& table = monomials(format_.dimension);
    for (int i = 0; i < system_.unknowns; ++i)
    {
      const Monomial& monomial = table[i / coupled_];
      const double pull = i < coupled_
        ? options_.backgroundWeight * background.value[coupled_ > 1 ? i : component]
        : 0;
      const double residualSum = penalty(i) * c[i] - pull;
      const double influenceSum = (i == unknownOf(component) ? 1 : 0) - penalty(i) * q[i];
      sums[3] += monomial.degree * (q[i] * residualSum - c[i] * influenceSum);
      for (int axis = 0; monomial.degree < options_.degree && axis < format_.dimension; ++axis)
      {
        const int higher = monomial.times[axis] * coupled_ + i % coupled_;
        sums[axis] +=
          (monomial.exponents[axis] + 1) * (q[higher] * residualSum - c[higher] * influenceSum);
      }
    }
  }

  struct Memory
  {
    Equations equations;
    std::vector<Pack> offsets;
    std::vector<Pack> weightSlopes;
  };

  static Memory& threadMemory()
  {
    thread_local Memory memory;
    return memory;
  }

  Memory& memory_ = threadMemory();
  const PointFitOptions& options_;
  const SampleFormat& format_;
  int coupled_; // The unknowns for each monomial.
  SmallSystem<double> system_{};
};

} // namespace

Jet fitAtPoint(const PointFitOptions& options, const Neighbours& neighbours, const Ball& support,
  const Point& radiusSlope, const Jet& background, bool withSlope)
{
  const PointFit fit(options, neighbours, support, background);
  Jet jet;
  for (int component = 0; component < options.format.components; ++component)
  {
    jet.value[component] = fit.value(component);
  }
  if (withSlope)
  {
    fit.differentiate(support.radius, radiusSlope, background, jet);
  }
  return jet;
}

} // namespace vfr
