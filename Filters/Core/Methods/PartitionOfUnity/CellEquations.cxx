#include "Core/Methods/PartitionOfUnity/CellEquations.h"

#include "Core/Samples/PolynomialSums.h"

namespace vfr
{
namespace
{

// Adds the equations `basis` . (start + correction) = `target`.
void addResiduals(
  Equations& equations, const Polynomial& start, const Pack* basis, const Pack* target, Pack weight)
{
  Pack* entries = equations.add(weight);
  for (int term = 0; term < equations.unknowns(); ++term)
  {
    entries[term] = basis[term];
  }
  Pack residuals[3] = { target[0], target[1], target[2] };
  // Three sums whatever the components, so that the loop has a fixed length.
  const int last = start.components() - 1;
  const double* coefficients[3] = { start.coefficients(0), start.coefficients(std::min(1, last)),
    start.coefficients(last) };
  for (int term = 0; term < start.terms(); ++term)
  {
    for (int component = 0; component < 3; ++component)
    {
      residuals[component] -= coefficients[component][term] * basis[term];
    }
  }
  for (int component = 0; component < 3; ++component)
  {
    if (component < start.components())
    {
      entries[equations.unknowns() + component] = residuals[component];
    }
  }
}

// The derivative of each monomial along the sample's velocity: DF(p) v is the acceleration.
void convect(
  const Polynomial& start, const SamplePack& samples, const Pack* powers, Pack* derivatives)
{
  const MonomialTable& table = monomials(start.dimension());
  std::fill_n(derivatives, start.terms(), Pack{});
  for (int term = 0; term < monomialCount(start.dimension(), start.degree() - 1); ++term)
  {
    for (int axis = 0; axis < start.dimension(); ++axis)
    {
      derivatives[table[term].times[axis]] += (table[term].exponents[axis] + 1) /
        start.ball().radius * samples.value[axis] * powers[term];
    }
  }
}

} // namespace

CellEquations cellEquations(
  const Polynomial& start, int degree, const Neighbours& neighbours, double accelerationWeight)
{
  struct Memory
  {
    PolynomialSums velocities;
    Equations accelerations;
  };
  thread_local Memory memory;
  auto& [velocities, accelerations] = memory;
  velocities.reset(start.dimension(), start.components());
  accelerations.reset(monomialCount(start.dimension(), degree), start.components());
  Pack kernelSum{};
  Pack kernelSquares{};
  Pack accelerationSum{};
  Pack moments[highestDegree + 1] = {};
  for (std::size_t first = 0; first < neighbours.size(); first += lanes)
  {
    const SamplePack samples(neighbours, first, start.ball());
    const Pack square = samples.squaredRadius();
    const Pack rest = max(1 - square, broadcast(1e-6));
    const Pack kernel = where(samples.weight > 0, rest * rest * rest, 0);
    const Pack weight = kernel * samples.weight;
    kernelSum += kernel;
    kernelSquares += kernel * kernel;
    Pack moment = weight;
    for (Pack& sum : moments)
    {
      sum += moment;
      moment *= square;
    }
    velocities.add(samples, weight);

    if (accelerationWeight > 0)
    {
      Pack acceleration[3];
      loadExtras(neighbours, first, acceleration);
      const PackBits known = acceleration[0] * acceleration[0] + acceleration[1] * acceleration[1] +
          acceleration[2] * acceleration[2] <
        1e200;
      for (Pack& component : acceleration)
      {
        component = where(known, component, 0);
      }
      Pack powers[mostMonomials];
      evaluateMonomials(start.dimension(), start.degree(), samples.position, powers);
      Pack derivatives[mostMonomials];
      convect(start, samples, powers, derivatives);
      addResiduals(accelerations, start, derivatives, acceleration,
        where(known, accelerationWeight * weight, 0));
      accelerationSum += where(known, kernel, 0);
    }
  }

  const double scale = sumOf(kernelSum) / sumOf(kernelSquares);
  velocities.subtract(start);
  CellEquations result{ velocities.normalEquations(degree, scale),
    scale * sumOf(kernelSum + accelerationSum), {} };
  if (accelerationWeight > 0)
  {
    const SmallSystem<double> more = accelerations.normalEquations();
    for (int i = 0; i < more.unknowns + more.rightSides; ++i)
    {
      result.normal.row(i)[i] += scale * more.row(i)[i];
      for (int j = 0; j < std::min(i, more.unknowns); ++j)
      {
        result.normal.row(i)[j] += scale * more.row(i)[j];
      }
    }
  }
  for (int power = 0; power <= highestDegree; ++power)
  {
    result.radialMoments[power] = scale * sumOf(moments[power]);
  }
  return result;
}

} // namespace vfr
