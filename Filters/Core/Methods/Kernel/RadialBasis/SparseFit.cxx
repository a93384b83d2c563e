#include "Core/Methods/Kernel/RadialBasis/SparseFit.h"

#include "Core/Field/RadialSum.h"
#include "Core/Numerics/DenseView.h"
#include "Core/Runtime/Parallel.h"
#include "Core/Samples/Positions.h"

#include <Eigen/SparseCholesky>

namespace vfr
{
namespace
{

using Eigen::MatrixXd;
using Sparse = Eigen::SparseMatrix<double>;

// The rows and values of phi between the samples and one centre.
std::vector<std::pair<int, double>> sparseColumn(
  const Samples& samples, Basis basis, const Ball& support)
{
  thread_local Neighbours found;
  samples.findInBall(support, found);
  std::vector<std::pair<int, double>> column(found.size());
  const ScaledRows rows(
    positionsOf(found), { {}, { support.radius, support.radius, support.radius } });
  rows.forEachRun(0, support.centre, basisFunction(basis).function,
    [&](int first, const Pack*, Pack, const RadialDerivatives& phi)
    {
      for (int i = first; i < std::min<int>(first + lanes, column.size()); ++i)
      {
        column[i] = { static_cast<int>(samples.indexOf(*found[i].sample)), phi.d[0][i - first] };
      }
    });
  return column;
}

// phi between the samples and the centres, each row times the root of its weight.
Sparse sparsePhi(const Samples& samples, const RbfSystem& system, const Matrix& centres,
  double length, const Progress& progress)
{
  const auto columns = parallelChunks(
    centres.rows(), 1,
    [&](std::size_t j, std::size_t)
    {
      return sparseColumn(
        samples, system.form().basis, { rowOf(centres, static_cast<int>(j)), length });
    },
    progress);
  Sparse phi(system.values().rows(), centres.rows());
  for (int j = 0; j < phi.cols(); ++j)
  {
    phi.startVec(j);
    for (const auto& [row, entry] : columns[j])
    {
      phi.insertBack(row, j) = system.rootWeights()[row] * entry;
    }
  }
  phi.finalize();
  return phi;
}

struct BorderedSolution
{
  MatrixXd x;
  MatrixXd lastChange; ///< About as large as the error that is left.
};

// [S B; B^T D] [x; y] = [f; 0], with S sparse and few y, by the Schur complement. x is not finite
// if S is singular.
BorderedSolution solveBordered(
  const Sparse& s, const MatrixXd& b, const MatrixXd& d, const MatrixXd& f)
{
  const Eigen::SimplicialLDLT<Sparse> factors(s);
  if (factors.info() != Eigen::Success)
  {
    const MatrixXd failed = MatrixXd::Constant(f.rows(), f.cols(), infinity);
    return { failed, failed };
  }
  const MatrixXd solvedB = factors.solve(b);
  const Matrix schur = toMatrix(d - b.transpose().lazyProduct(solvedB));

  // L D L^T has no pivoting. Iterative refinement wins back the accuracy that an indefinite S
  // costs.
  constexpr int refinements = 2;
  MatrixXd x = MatrixXd::Zero(f.rows(), f.cols());
  MatrixXd y = MatrixXd::Zero(b.cols(), f.cols());
  MatrixXd dx;
  for (int round = 0; round <= refinements; ++round)
  {
    dx = factors.solve(MatrixXd(f - s * x - b.lazyProduct(y)));
    if (b.cols() > 0)
    {
      Matrix dy = toMatrix(-d.lazyProduct(y) - b.transpose().lazyProduct(x + dx));
      solveGeneral(schur, dy);
      dx -= solvedB.lazyProduct(view(dy));
      y += view(dy);
    }
    x += dx;
  }
  return { std::move(x), std::move(dx) };
}

// The equations of RbfSystem, made symmetric by solving for a over the roots of the weights.
MatrixXd solveAtAllSamples(const RbfSystem& system, const Sparse& phi, double noise)
{
  const auto roots = Eigen::VectorXd::Map(system.rootWeights().data(), phi.cols());
  Sparse k = phi * roots.asDiagonal();
  k.diagonal().array() += noise;
  const ConstMatrixView q = view(system.trend().basis());
  return roots.asDiagonal() *
    solveBordered(k, q, MatrixXd::Zero(q.cols(), q.cols()), view(system.values())).x;
}

// Picks the centres' rows from a weighted matrix, and undoes their weights. The centres are some of
// the samples, in the same order.
Sparse centreSelection(const RbfSystem& system, const Matrix& centres)
{
  Sparse selection(centres.rows(), system.positions().rows());
  for (int row = 0, centre = 0; row < selection.cols(); ++row)
  {
    selection.startVec(row);
    if (centre < centres.rows() && rowOf(system.positions(), row) == rowOf(centres, centre))
    {
      selection.insertBack(centre++, row) = 1 / system.rootWeights()[row];
    }
  }
  selection.finalize();
  return selection;
}

// The normal equations of |Phi a + P c - v|^2 + noise a^T Phi_centres a, with Q^T a = 0. P and Q
// are the orthonormal polynomials at the samples and at the centres, and m are Lagrange
// multipliers:
//
//     [ Phi^T Phi + noise Phi_centres   Phi^T P   Q ] [a]   [Phi^T v]
//     [ P^T Phi                         I         0 ] [c] = [0      ]
//     [ Q^T                             0         0 ] [m]   [0      ]
BorderedSolution solveLeastSquares(
  const RbfSystem& system, const RbfSystem& centres, const Sparse& phi, double noise)
{
  const ConstMatrixView p = view(system.trend().basis());
  const ConstMatrixView q = view(centres.trend().basis());
  const Sparse phiT = phi.transpose();
  const Sparse gram = phiT * phi;
  const Sparse phiAtCentres = centreSelection(system, centres.positions()) * phi;

  MatrixXd border(q.rows(), p.cols() + q.cols());
  border.leftCols(p.cols()) = phiT * p;
  border.rightCols(q.cols()) = q;
  MatrixXd corner = MatrixXd::Zero(border.cols(), border.cols());
  corner.diagonal().head(p.cols()).setOnes();
  return solveBordered(gram + noise * phiAtCentres, border, corner, phiT * view(system.values()));
}

} // namespace

double sparseWork(int dimension, double centres, double neighbours)
{
  // The cost is a multiple of that of factorising the first separator, a slab one support thick.
  const double separator = dimension == 2
    ? std::sqrt(centres * neighbours / unitBallVolume(2))
    : std::cbrt(squared(centres) * neighbours / unitBallVolume(3));
  return (dimension == 2 ? 10 : 4) * std::pow(std::min(separator, centres), 3);
}

RbfFit fitSparse(const Samples& samples, const RbfSystem& system, const RbfSystem* centres,
  const Hyperparameters& at, const Progress& progress)
{
  const double length = std::exp(at[logLength]);
  const double noise = std::exp(at[logNoise]);
  const Matrix& positions = centres ? centres->positions() : system.positions();
  const Sparse phi = sparsePhi(samples, system, positions, length, progress.part(0, 0.2));
  const auto sumsOf = [&](const MatrixXd& a) { return toMatrix(MatrixXd(phi * a)); };
  const Metric metric{ {}, { length, length, length } };
  if (!centres)
  {
    const MatrixXd a = solveAtAllSamples(system, phi, noise);
    const Matrix sums = sumsOf(a);
    return { system.fieldOf(positions, toMatrix(a), sums, metric),
      system.residualOf(toMatrix(a), sums, noise) };
  }
  const BorderedSolution a = solveLeastSquares(system, *centres, phi, noise);
  Matrix error = sumsOf(a.lastChange);
  system.trend().removeFrom(error);
  return { system.fieldOf(positions, toMatrix(a.x), sumsOf(a.x), metric),
    std::sqrt(dot(error, error) / error.rows()) };
}

} // namespace vfr
