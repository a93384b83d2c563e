#include "Core/Methods/PartitionOfUnity/CellFit.h"

#include "Core/Geometry/Box.h"
#include "Core/Methods/PartitionOfUnity/CellEquations.h"
#include "Core/Samples/TrendSpace.h"

namespace vfr
{
namespace
{

// From next to no ridge to one that outweighs the samples, closest where the choice matters most.
constexpr int ridgeCount = 8;
constexpr int ridgePacks = ridgeCount / lanes;
constexpr double candidateRidges[ridgeCount] = { 1e-10, 1e-6, 5e-5, 7e-4, 6e-3, 0.04, 0.25, 1.5 };

// The prior on a cell's noise is the global estimate, with the weight of this many samples.
constexpr double priorCount = 2;
// A cell's likelihood is raised to this power, which favours less smoothing. The blend averages
// several cells, so their variance matters less than it would for one alone, and their bias more.
constexpr double likelihoodPower = 1.8;
// Errors that are shared look like flow within a cell, so its residual says little of them, and the
// prior weighs far more. Its support is then twice as wide, so the blend averages more cells too.
constexpr double priorCountIfShared = 100;
constexpr double likelihoodPowerIfShared = 6;

// The mean of r^2m over the unit ball under the poly6 weight.
double ballMoment(int dimension, int m)
{
  double moment = 1;
  for (int k = 0; k < m; ++k)
  {
    moment *= (dimension / 2.0 + k) / (dimension / 2.0 + k + 4);
  }
  return moment;
}

// The ridge's diagonal of Tasdizen, Tarel and Cooper (1999), (i! j! k! / m!) sum r^2m, which is
// invariant under rotation. Each moment is at least half that of evenly spread samples. Otherwise
// samples that cluster at the centre would leave the high terms, and so the rim, without a penalty.
void tasdizenDiagonal(const CellEquations& cell, int dimension, double* diagonal)
{
  constexpr double factorial[] = { 1, 1, 2, 6, 24 };
  double moments[highestDegree + 1];
  for (int m = 0; m <= highestDegree; ++m)
  {
    moments[m] =
      std::max(cell.radialMoments[m], 0.5 * cell.radialMoments[0] * ballMoment(dimension, m)) /
      factorial[m];
  }
  for (int term = 0; term < cell.normal.unknowns; ++term)
  {
    const Monomial& monomial = monomials(dimension)[term];
    const auto& [i, j, k] = monomial.exponents;
    diagonal[term] = moments[monomial.degree] * factorial[i] * factorial[j] * factorial[k];
  }
}

// The fits for `lanes` ridges. As the terms are ordered by degree, the Cholesky factor for one
// degree is a corner of that for the next, so one factorisation gives every degree's evidence.
struct RidgeFits
{
  static constexpr int stride = mostMonomials;

  Pack entries[(mostMonomials + 3) * stride];
  SmallSystem<Pack> system;
  Pack logEvidence[highestDegree + 1];

  // With the correction's prior N(0, s^2 (ridge diagonal)^-1) and an inverse gamma prior on s^2,
  // log evidence = -(n / 2) log(prior + penalised residual) - (1 / 2) log det(1 + A / (ridge
  // diagonal)).
  void fit(const CellEquations& cell, const double* diagonal, Pack ridge, int dimension,
    double squares, double halfCount)
  {
    const int unknowns = cell.normal.unknowns;
    system = { entries, stride, unknowns, cell.normal.rightSides };
    for (int i = 0; i < unknowns + system.rightSides; ++i)
    {
      for (int j = 0; j <= std::min(i, unknowns - 1); ++j)
      {
        system.row(i)[j] = broadcast(cell.normal.row(i)[j]);
      }
    }
    for (int i = 0; i < unknowns; ++i)
    {
      system.row(i)[i] += ridge * diagonal[i];
    }
    system.factorise();

    Pack left = broadcast(squares);
    Pack occamFactor = broadcast(1);
    for (int degree = 0, term = 0; term < unknowns; ++degree)
    {
      for (; term < monomialCount(dimension, degree); ++term)
      {
        occamFactor = max(
          occamFactor * ridge * diagonal[term] * system.row(term)[term] * system.row(term)[term],
          broadcast(1e-280));
        for (int k = 0; k < system.rightSides; ++k)
        {
          left -= system.rightSide(k)[term] * system.rightSide(k)[term];
        }
      }
      // A residual below the floor is only the smallest ridge's penalty. More terms would lower
      // that, and so win without fitting the samples any better.
      logEvidence[degree] = system.rightSides / 2.0 * log(occamFactor) -
        halfCount * log(max(left / squares, broadcast(1e-7)));
    }
  }
};

// As in Lage et al. (2006), a cell with fewer samples than unknowns makes up the number with points
// on its parent's fit. They are spread evenly over the ball and not at random, so their sums are
// integrals. Their residuals are 0.
void addParentPoints(const CellEquations& cell, int dimension, double count)
{
  const auto mean = [dimension](const Monomial& a, const Monomial& b)
  {
    // Of x^2p y^2q z^2r, m = p + q + r: (2p-1)!! (2q-1)!! (2r-1)!! / ((D+2) (D+4) ... (D+2m)).
    double value = 1;
    int divisor = dimension;
    for (int axis = 0; axis < dimension; ++axis)
    {
      const int power = a.exponents[axis] + b.exponents[axis];
      value *= power % 2 == 0 ? 1 : 0;
      for (int odd = 1; odd < power; odd += 2)
      {
        value *= odd / static_cast<double>(divisor += 2);
      }
    }
    return value;
  };
  const double weight = count * cell.radialMoments[0] / cell.effectiveCount;
  for (int i = 0; i < cell.normal.unknowns; ++i)
  {
    for (int j = 0; j <= i; ++j)
    {
      cell.normal.row(i)[j] += weight * mean(monomials(dimension)[i], monomials(dimension)[j]);
    }
  }
}

// b^T W b - 2 x^T A^T W b + x^T A^T W A x for one right side.
double squaresLeft(const SmallSystem<double>& normal, int k, const double* x)
{
  double sum = normal.rightSide(k)[normal.unknowns + k];
  for (int i = 0; i < normal.unknowns; ++i)
  {
    sum += x[i] *
      (2 * SmallSystem<double>::product(normal.row(i), x, i) + normal.row(i)[i] * x[i] -
        2 * normal.rightSide(k)[i]);
  }
  return sum;
}

} // namespace

CellFit correctPolynomial(
  Polynomial& polynomial, const Neighbours& neighbours, const CellFitOptions& options)
{
  if (neighbours.empty())
  {
    return {};
  }
  const int dimension = polynomial.dimension();
  const int components = polynomial.components();
  const int rows = static_cast<int>(neighbours.size()) * (options.accelerationWeight > 0 ? 2 : 1);
  int degree = polynomial.degree();
  while (options.averageDegrees && degree > 1 && monomialCount(dimension, degree) > 1.5 * rows)
  {
    --degree;
  }
  const CellEquations cell =
    cellEquations(polynomial, degree, neighbours, options.accelerationWeight);
  const int unknowns = cell.normal.unknowns;
  if (options.ridge && rows < unknowns)
  {
    addParentPoints(cell, dimension, unknowns - rows);
  }
  double diagonal[mostMonomials];
  tasdizenDiagonal(cell, dimension, diagonal);

  const double noiseCount = options.redundancy ? priorCountIfShared : priorCount;
  const double power =
    options.redundancy ? likelihoodPowerIfShared / *options.redundancy : likelihoodPower;
  // The power divides the noise's variance as it multiplies the number of samples.
  double squares =
    noiseCount * components * squared(options.noise) * likelihoodPower / power + 1e-280;
  for (int k = 0; k < components; ++k)
  {
    squares += cell.normal.rightSide(k)[unknowns + k];
  }

  RidgeFits fits[ridgePacks];
  Pack ridges[ridgePacks];
  const int packs = options.ridge ? 1 : ridgePacks;
  const int lowest = options.averageDegrees ? 0 : degree;
  // No correction at all is a candidate too, with log evidence 0 and twice the prior of all others.
  const double noneShare = options.ridge ? 0 : 2.0 * ridgeCount * (degree - lowest + 1);
  double best = noneShare > 0 ? 0 : -infinity;
  for (int pack = 0; pack < packs; ++pack)
  {
    ridges[pack] = options.ridge
      ? broadcast(std::clamp(*options.ridge / cell.effectiveCount, 1e-13, 1e13))
      : load(candidateRidges + pack * lanes);
    fits[pack].fit(cell, diagonal, ridges[pack], dimension, squares,
      components * (power * cell.effectiveCount + noiseCount) / 2);
    for (int d = lowest; d <= degree; ++d)
    {
      for (int lane = 0; lane < lanes; ++lane)
      {
        best = std::max(best, fits[pack].logEvidence[d][lane]);
      }
    }
  }

  // The posterior mean over ridges and degrees. A term belongs to every degree from its own up, so
  // scaling it by their total weight lets one back substitution serve them all.
  double total = noneShare * std::exp(-std::max(best, 0.0));
  double corrections[3][mostMonomials] = {};
  double ridgeSums[2] = {};
  for (int pack = 0; pack < packs; ++pack)
  {
    const SmallSystem<Pack>& system = fits[pack].system;
    Pack shares[highestDegree + 2] = {};
    for (int d = degree; d >= 0; --d)
    {
      shares[d] = shares[d + 1] + (d >= lowest ? exp(fits[pack].logEvidence[d] - best) : Pack{});
    }
    total += sumOf(shares[0]);
    ridgeSums[0] += sumOf(shares[0] * log(ridges[pack]));
    ridgeSums[1] += sumOf(shares[0]);
    for (int k = 0; k < components; ++k)
    {
      for (int term = 0; term < unknowns; ++term)
      {
        system.rightSide(k)[term] *= shares[monomials(dimension)[term].degree];
      }
      system.backward(system.rightSide(k));
      for (int term = 0; term < unknowns; ++term)
      {
        corrections[k][term] += sumOf(system.rightSide(k)[term]);
      }
    }
  }

  double left = 0;
  for (int k = 0; k < components; ++k)
  {
    for (int term = 0; term < unknowns; ++term)
    {
      polynomial.coefficients(k)[term] += corrections[k][term] /= total;
    }
    left += squaresLeft(cell.normal, k, corrections[k]);
  }
  return { std::sqrt(std::max(left, 0.0) / cell.effectiveCount),
    cell.effectiveCount * std::exp(ridgeSums[0] / ridgeSums[1]) };
}

Polynomial fitFirstPolynomial(const SampleFormat& format, int degree, const Ball& ball,
  const Neighbours& neighbours, CellFitOptions options)
{
  Polynomial fit(format.dimension, format.components, degree, ball);
  if (neighbours.empty())
  {
    return fit;
  }
  const TrendSpace space(format, 1, neighbours);
  Matrix values = weightedValues(neighbours, 0, format.components);
  const Polynomial linear = space.polynomial(space.removeFrom(values)).about(ball);
  for (int component = 0; component < format.components; ++component)
  {
    std::copy_n(linear.coefficients(component), linear.terms(), fit.coefficients(component));
  }
  options.ridge = {};
  options.averageDegrees = true;
  // The second pass takes up what the first one's ridge has left.
  for (int pass = 0; pass < 2; ++pass)
  {
    correctPolynomial(fit, neighbours, options);
  }
  return fit;
}

} // namespace vfr
