#include "Core/Methods/Kernel/RadialBasis/RbfSystem.h"

#include "Core/Field/Composition.h"
#include "Core/Field/RadialSum.h"
#include "Core/Numerics/DenseView.h"
#include "Core/Samples/Positions.h"
#include "Core/Samples/SpacingMetric.h"

namespace vfr
{
namespace
{

std::vector<double> rootWeightsOf(const Neighbours& neighbours)
{
  // The spare places are for vector loops.
  std::vector<double> roots(neighbours.size() + lanes);
  std::transform(neighbours.begin(), neighbours.end(), roots.begin(),
    [](const Neighbour& neighbour) { return std::sqrt(neighbour.sample->weight); });
  return roots;
}

// A thread keeps the memory of a patch's matrix for the next, but not that of a global fit.
constexpr int mostKeptRows = 1000;

// Solves by Cholesky's method where that can, and else by LU. `make` fills the lower triangle.
Matrix solveSymmetric(
  const std::function<void(Matrix&)>& make, Matrix right, const Progress& progress)
{
  thread_local Matrix kept;
  Matrix large;
  Matrix& matrix = right.rows() <= mostKeptRows ? kept : large;
  make(matrix);
  if (factorCholesky(matrix, progress))
  {
    solveCholesky(matrix, right);
    return right;
  }
  make(matrix);
  matrix.mirrorLower();
  solveGeneral(matrix, right);
  return right;
}

} // namespace

RbfSystem::RbfSystem(const RbfForm& form, const Stencil& stencil)
  : form_(form)
  , spacing_(stencil.metric)
  , positions_(positionsOf(stencil.samples))
  , rootWeights_(rootWeightsOf(stencil.samples))
  , correlations_(form.noise.correlations(stencil.samples))
  , trend_(form.format, static_cast<int>(form.trend) - 1,
      ScaledSamples(stencil.samples, spacing_).neighbours())
  , values_(weightedValues(stencil.samples, 0, form.format.components))
  , trendOfValues_(trend_.removeFrom(values_))
{
}

void RbfSystem::assemble(const Matrix& centres, const Metric& metric, Matrix& phi) const
{
  phi.reshape(positions_.rows(), centres.rows());
  const ScaledRows rows(positions_, metric);
  for (int j = 0; j < centres.rows(); ++j)
  {
    rows.forEachRun(0, rowOf(centres, j), basisFunction(form_.basis).function,
      [&](int row, const Pack*, Pack, const RadialDerivatives& derivatives)
      { store(phi.column(j) + row, derivatives.d[0] * load(&rootWeights_[row])); });
  }
}

void RbfSystem::assembleNoisy(const Hyperparameters& at, Matrix& lower) const
{
  const int count = positions_.rows();
  const double noise = std::exp(at[logNoise]);
  lower.reshape(count, count);
  const ScaledRows rows(positions_, metricAt(at));
  for (int j = 0; j < count; ++j)
  {
    double* column = lower.column(j);
    rows.forEachRun(j / lanes * lanes, rowOf(positions_, j), basisFunction(form_.basis).function,
      [column, roots = rootWeights_.data(), root = rootWeights_[j]](
        int row, const Pack*, Pack, const RadialDerivatives& derivatives)
      { store(column + row, derivatives.d[0] * root * load(roots + row)); });
    column[j] += correlations_.rows() > 0 ? 0 : noise;
    for (int i = j; i < correlations_.rows(); ++i)
    {
      column[i] += noise * correlations_(i, j);
    }
  }
}

double RbfSystem::covariance(const Hyperparameters& at, Matrix& lower) const
{
  assembleNoisy(at, lower);
  return removeTrend(lower);
}

// With Pi = I - Q Q^T, K becomes Pi K Pi + c Q Q^T. The second term, of about the size of the
// first, only fills the null space.
double RbfSystem::removeTrend(Matrix& lower) const
{
  const int terms = trend_.basis().columns();
  if (terms == 0)
  {
    return 0;
  }
  const double c = view(lower).col(0).norm() + 1e-100;
  trend_.removeFromBothSides(lower, c);
  return terms * std::log(c);
}

RbfFit RbfSystem::solve(const Hyperparameters& at, const Progress& progress) const
{
  thread_local Matrix kept;
  Matrix large;
  Matrix& k = positions_.rows() <= mostKeptRows ? kept : large;
  assembleNoisy(at, k);
  Matrix a = solveSymmetric([&](Matrix& lower) { removeTrend(lower = k); }, values_, progress);
  trend_.removeFrom(a);
  // Errors that are shared, unlike independent ones, have a part along the polynomials. It stays.
  Matrix sums = multiplySymmetric(k, a);
  view(sums) -= std::exp(at[logNoise]) * view(a);
  view(a) = Eigen::VectorXd::Map(rootWeights_.data(), a.rows()).asDiagonal() * view(a);
  const double residual = residualOf(a, sums, std::exp(at[logNoise]));
  const double misfit = std::exp(at[logNoise]) *
    std::sqrt((view(a).array().colwise() / Eigen::ArrayXd::Map(rootWeights_.data(), a.rows()))
                .square()
                .mean());
  return { fieldOf(positions_, std::move(a), sums, metricAt(at)), residual, misfit };
}

double RbfSystem::residualOf(const Matrix& a, Matrix sums, double noise) const
{
  trend_.removeFrom(sums);
  const auto roots = Eigen::ArrayXd::Map(rootWeights_.data(), a.rows());
  const Eigen::ArrayXXd errors =
    view(sums).array() + noise * (view(a).array().colwise() / roots) - view(values_).array();
  return errors.allFinite() ? errors.abs().maxCoeff() : infinity;
}

RbfFit RbfSystem::approximate(
  const RbfSystem& centres, const Hyperparameters& at, const Progress& progress) const
{
  const Metric metric = metricAt(at);
  Matrix phi;
  assemble(centres.positions_, metric, phi);

  // The polynomial is eliminated on the samples' side, and its conditions on the centres'.
  const ConstMatrixView p = view(trend_.basis());
  const ConstMatrixView q = view(centres.trend_.basis());
  Eigen::MatrixXd design = view(phi);
  design.noalias() -= p * (p.transpose() * design).eval();
  design.noalias() -= (design * q).eval() * q.transpose();

  const auto makeNormalMatrix = [&](Matrix& matrix)
  {
    Hyperparameters exact = at;
    exact[logNoise] = -infinity;
    centres.covariance(exact, matrix);
    matrix.mirrorLower();
    MatrixView normal = view(matrix);
    normal *= std::exp(at[logNoise]);
    normal.noalias() += design.transpose() * design;
    // As in covariance(), a term of the same size fills the null space.
    const double trace = design.squaredNorm() + 1e-100;
    normal.noalias() += trace / matrix.rows() * q * q.transpose();
    // Normal equations square the condition number. This ridge keeps them clear of round-off.
    normal.diagonal().array() += 1e-14 * trace;
  };
  Matrix a = solveSymmetric(
    makeNormalMatrix, toMatrix(design.transpose().lazyProduct(view(values_))), progress);
  centres.trend_.removeFrom(a);
  const Matrix sums = toMatrix(view(phi).lazyProduct(view(a)));
  return { fieldOf(centres.positions_, std::move(a), sums, metric),
    view(sums).allFinite() ? 0 : infinity };
}

FieldPointer RbfSystem::fieldOf(
  const Matrix& centres, Matrix a, const Matrix& sums, const Metric& metric) const
{
  const Matrix left =
    toMatrix(view(trendOfValues_) - view(trend_.basis()).transpose().lazyProduct(view(sums)));
  const BasisFunction& basis = basisFunction(form_.basis);
  return makeField({ basis.function, metric, centres, std::move(a), basis.compact },
    fromMetric(std::make_shared<Polynomial>(trend_.polynomial(left)), spacing_));
}

RbfSystem chooseCentres(const RbfForm& form, const Stencil& stencil, std::size_t count)
{
  const Neighbours& neighbours = stencil.samples;
  count = std::clamp<std::size_t>(count, 1, neighbours.size());
  std::vector<Sample> copies(count);
  Neighbours chosen;
  for (std::size_t i = 0; i < count; ++i)
  {
    copies[i] = { neighbours[(2 * i + 1) * neighbours.size() / (2 * count)].sample->position, {},
      {}, 1 };
    chosen.push_back({ &copies[i], 0 });
  }
  return { { form.format, form.basis, form.trend }, { chosen, stencil.metric } };
}

} // namespace vfr
