#include "Core/Methods/Kernel/MatrixKernel/LinearTrend.h"

#include "Core/Numerics/DenseView.h"
#include "Core/Samples/Positions.h"

#include <numeric>

namespace vfr
{
namespace
{

// Keeps near 0 the slopes that the samples hardly determine. Directions often leave a whole
// component unseen.
constexpr double ridgeOfVectors = 1e-13;
constexpr double ridgeOfDirections = 1e-5;

double& gradientOf(Polynomial& trend, int component, int axis)
{
  return trend.coefficients(component)[1 + axis];
}

// The divergence over the dimension.
double meanExpansion(Polynomial trend)
{
  double sum = 0;
  for (int axis = 0; axis < trend.dimension(); ++axis)
  {
    sum += gradientOf(trend, axis, axis);
  }
  return sum / trend.dimension();
}

// The uniform flows, then gradients: with no trace if divergence-free, symmetric if curl-free.
Matrix spanningTerms(const KernelForm& form)
{
  const int dimension = form.format.dimension;
  const int components = form.separable() ? 1 : form.components;
  const auto slope = [&](int component, int axis)
  { return component * (1 + dimension) + 1 + axis; };
  Matrix terms(components * (1 + dimension), components * (1 + dimension));
  int count = 0;
  for (int i = 0; i < components; ++i)
  {
    terms(slope(i, -1), count++) = 1;
  }
  for (int i = 0; i < components && form.withSlopes; ++i)
  {
    for (int j = 0; j < (form.constraint == Constraint::CurlFree ? i + 1 : dimension); ++j)
    {
      if (form.constraint == Constraint::DivergenceFree && i == j)
      {
        if (i == 0)
        {
          continue;
        }
        terms(slope(0, 0), count) = -1;
      }
      if (form.constraint == Constraint::CurlFree)
      {
        terms(slope(j, i), count) = 1;
      }
      terms(slope(i, j), count++) = 1;
    }
  }
  terms.reshape(terms.rows(), form.withTrend ? count : 0);
  return terms;
}

} // namespace

LinearTrend::LinearTrend(const KernelForm& form, const Neighbours& neighbours)
  : dimension_(form.format.dimension)
  , components_(form.components)
  , ball_(ballAround(neighbours))
  , terms_(spanningTerms(form))
{
  const int count = static_cast<int>(neighbours.size());
  const bool directional = form.format.directional();
  Matrix transposed(terms_.columns(), count * form.rowsPerSample());
  for (int row = 0; row < transposed.columns(); ++row)
  {
    const Sample& sample = *neighbours[row % count].sample;
    addTerms(sample.position, directional ? sample.extra : Orientation()[row / count],
      transposed.column(row));
    weights_.push_back(sample.weight);
  }
  auto weights = Eigen::VectorXd::Map(weights_.data(), transposed.columns());
  // Not by Eigen, whose order of summation depends on where the vector lies in memory.
  weights /= std::accumulate(weights_.begin(), weights_.end(), 0.0);
  if (terms_.columns() == 0)
  {
    basis_ = Matrix(transposed.columns(), 0);
    return;
  }

  const Eigen::MatrixXd columns = view(transposed).transpose();
  const Eigen::MatrixXd weighted = weights.asDiagonal() * columns;
  Matrix gram = toMatrix(weighted.transpose().lazyProduct(columns));
  view(gram).diagonal().array() += directional ? ridgeOfDirections : ridgeOfVectors;
  factorCholesky(gram);
  Matrix terms = toMatrix(view(terms_).transpose());
  solveLower(gram, terms);
  solveLower(gram, transposed);
  terms_ = toMatrix(view(terms).transpose());
  basis_ = toMatrix(view(transposed).transpose());
}

Matrix LinearTrend::removeFrom(Matrix& values) const
{
  // Twice, as the ridge and round-off leave the basis not quite orthonormal.
  Matrix sum(basis_.columns(), values.columns());
  for (int pass = 0; pass < 2; ++pass)
  {
    const Eigen::MatrixXd along = view(basis_).transpose().lazyProduct(
      Eigen::VectorXd::Map(weights_.data(), values.rows()).asDiagonal() * view(values));
    view(values) -= view(basis_).lazyProduct(along);
    view(sum) += along;
  }
  return sum;
}

void LinearTrend::addCovariance(Matrix& lower) const
{
  addLowerProduct(lower, basis_, basis_);
}

void LinearTrend::addTerms(const Point& point, const Point& direction, double* terms) const
{
  const Point x = 1 / ball_.radius * (point - ball_.centre);
  for (int row = 0; row < terms_.rows(); ++row)
  {
    const int monomial = row % (1 + dimension_);
    const double factor = direction[row / (1 + dimension_)] * (monomial == 0 ? 1 : x[monomial - 1]);
    for (int k = 0; factor != 0 && k < terms_.columns(); ++k)
    {
      terms[k] += factor * terms_(row, k);
    }
  }
}

Polynomial LinearTrend::polynomial(const Matrix& coefficients) const
{
  Polynomial trend(dimension_, components_, 1, ball_);
  const Eigen::MatrixXd entries = view(terms_).lazyProduct(view(coefficients));
  std::copy_n(entries.data(), entries.size(), trend.coefficients(0));
  return trend;
}

Polynomial curlFreePartOf(const Polynomial& trend, const KernelForm& form)
{
  Polynomial part = form.constraint == Constraint::CurlFree
    ? trend
    : Polynomial(trend.dimension(), trend.components(), 1, trend.ball());
  for (int axis = 0; axis < trend.dimension(); ++axis)
  {
    part.coefficients(axis)[0] = 0;
    if (form.constraint != Constraint::CurlFree)
    {
      gradientOf(part, axis, axis) = meanExpansion(trend);
    }
  }
  return part;
}

} // namespace vfr
