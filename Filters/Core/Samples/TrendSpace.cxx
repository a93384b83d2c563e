#include "Core/Samples/TrendSpace.h"

#include "Core/Numerics/DenseView.h"
#include "Core/Samples/LocalPolynomial.h"
#include "Core/Samples/Positions.h"

namespace vfr
{
namespace
{

// A term is left out if lower ones explain all but this share of its squared norm, or if what is
// left is below this share of a sample's weight. Its coefficient would be mostly round-off.
constexpr double leastNewShare = 1e-10;
constexpr double leastShareOfWeight = 1e-18;

} // namespace

TrendSpace::TrendSpace(const SampleFormat& format, int degree, const Neighbours& neighbours)
  : format_(format)
  , degree_(std::max(degree, 0))
  , ball_(ballAround(neighbours))
{
  Equations equations;
  setUpPolynomialFit(format, neighbours, ball_, degree_, equations);
  basis_ = Matrix(static_cast<int>(neighbours.size()), degree < 0 ? 0 : equations.unknowns());
  toMonomials_ = Matrix(equations.unknowns(), basis_.columns());
  for (int pack = 0; pack < equations.packs(); ++pack)
  {
    const Pack rootWeight = sqrt(equations.weight(pack));
    for (int term = 0; term < basis_.columns(); ++term)
    {
      store(basis_.column(term) + pack * lanes, rootWeight * equations.pack(pack)[term]);
    }
  }
  orthonormalise(neighbours.front().sample->weight);
}

// The Gram-Schmidt process, twice over for accuracy, with the same steps on the columns of T.
void TrendSpace::orthonormalise(double firstWeight)
{
  MatrixView q = view(basis_);
  MatrixView t = view(toMonomials_);
  const auto inner = [&](int i, int j) { return q.col(i).dot(q.col(j)); };

  int rank = 0;
  for (int term = 0; term < q.cols(); ++term)
  {
    q.col(rank) = q.col(term);
    t.col(rank) = Eigen::VectorXd::Unit(t.rows(), term);
    const double before = inner(rank, rank);
    for (int step = 0; step < 2 * rank; ++step)
    {
      const int lower = step % rank;
      const double overlap = inner(rank, lower);
      q.col(rank) -= overlap * q.col(lower);
      t.col(rank) -= overlap * t.col(lower);
    }
    const double after = inner(rank, rank);
    if (after > leastNewShare * before && after > leastShareOfWeight * firstWeight)
    {
      q.col(rank) *= 1 / std::sqrt(after);
      t.col(rank) *= 1 / std::sqrt(after);
      ++rank;
    }
  }
  basis_.reshape(basis_.rows(), rank);
  toMonomials_.reshape(toMonomials_.rows(), rank);
}

Matrix TrendSpace::removeFrom(Matrix& b) const
{
  const ConstMatrixView q = view(basis_);
  Matrix along = toMatrix(q.transpose().lazyProduct(view(b)));
  view(b) -= q.lazyProduct(view(along));
  return along;
}

// That is A - Q V^T - V Q^T, for V = A Q - Q (Q^T A Q + fill I) / 2.
void TrendSpace::removeFromBothSides(Matrix& a, double fill) const
{
  const ConstMatrixView q = view(basis_);
  const Matrix aq = multiplySymmetric(a, basis_);
  const Eigen::MatrixXd qaq = q.transpose().lazyProduct(view(aq));
  const Eigen::MatrixXd minusV = (q.lazyProduct(qaq) + fill * q) / 2 - view(aq);
  // As one product, which passes over A once.
  Matrix qv(basis_.rows(), 2 * basis_.columns());
  Matrix vq = qv;
  view(qv).leftCols(q.cols()) = view(vq).rightCols(q.cols()) = q;
  view(qv).rightCols(q.cols()) = view(vq).leftCols(q.cols()) = minusV;
  addLowerProduct(a, qv, vq);
}

Polynomial TrendSpace::polynomial(const Matrix& c) const
{
  const Matrix unknowns = toMatrix(view(toMonomials_).lazyProduct(view(c)));
  const int components = format_.directional() ? format_.components : c.columns();
  return polynomialFrom({ format_.dimension, components, format_.kind }, degree_, ball_,
    unknowns.column(0), unknowns.stride());
}

Matrix weightedValues(const Neighbours& neighbours, int first, int count)
{
  Matrix values(static_cast<int>(neighbours.size()), count);
  for (int row = 0; row < values.rows(); ++row)
  {
    const Sample& sample = *neighbours[row].sample;
    for (int column = 0; column < count; ++column)
    {
      values(row, column) = std::sqrt(sample.weight) * sample.value[first + column];
    }
  }
  return values;
}

} // namespace vfr
