#include "Core/RadialBasis/SparseFit.h"

#include "Core/Common/Parallel.h"
#include "Core/Radial/Expansion.h"

#include <Eigen/SparseCholesky>

namespace vfr
{
namespace
{

using Sparse = Eigen::SparseMatrix<double>;
using Column = std::vector<std::pair<int, double>>;

// phi between the samples and each centre, each row times the root of its weight.
std::vector<Column> sparseColumns(const Samples& samples, const RbfSystem& system,
  const Matrix& centres, double length, const Progress& progress)
{
  return parallelChunks(
    centres.rows(), 1,
    [&](std::size_t j, std::size_t)
    {
      thread_local Neighbours found;
      const Point centre = rowOf(centres, static_cast<int>(j));
      samples.findInBall({ centre, length }, found);
      Column column(found.size());
      forEachRun(positionsOf(found), 0, centre, { length, length, length },
        basisFunction(system.form().basis).function,
        [&](int first, const Pack*, Pack, const Ladder& phi)
        {
          for (int i = first; i < std::min<int>(first + lanes, column.size()); ++i)
          {
            const auto row = static_cast<int>(samples.indexOf(*found[i].sample));
            column[i] = { row, system.rootWeights()[row] * phi.rung[0][i - first] };
          }
        });
      return column;
    },
    progress);
}

Matrix times(const std::vector<Column>& columns, int rows, const Matrix& a)
{
  Matrix result(rows, a.columns());
  for (int k = 0; k < a.columns(); ++k)
  {
    for (int j = 0; j < a.rows(); ++j)
    {
      for (const auto& [row, entry] : columns[j])
      {
        result(row, k) += entry * a(j, k);
      }
    }
  }
  return result;
}

Matrix transposeTimes(const std::vector<Column>& columns, const Matrix& b)
{
  Matrix result(static_cast<int>(columns.size()), b.columns());
  for (int k = 0; k < b.columns(); ++k)
  {
    for (int j = 0; j < result.rows(); ++j)
    {
      for (const auto& [row, entry] : columns[j])
      {
        result(j, k) += entry * b(row, k);
      }
    }
  }
  return result;
}

Sparse matrixOf(const std::vector<Column>& columns, int rows)
{
  Sparse matrix(rows, static_cast<int>(columns.size()));
  for (int j = 0; j < matrix.cols(); ++j)
  {
    matrix.startVec(j);
    for (const auto& [row, entry] : columns[j])
    {
      matrix.insertBack(row, j) = entry;
    }
  }
  matrix.finalize();
  return matrix;
}

// [S B; B^T D] [x; y] = [f; 0], with S sparse and few y, by the Schur complement. Returns x.
// L D L^T has no pivoting, so two rounds of refinement mend what an indefinite S costs it.
Matrix solveBordered(const Sparse& s, const Matrix& b, Matrix d, Matrix f)
{
  const Eigen::SimplicialLDLT<Sparse> factors(s);
  const auto solve = [&](Matrix& right)
  {
    for (int k = 0; k < right.columns(); ++k)
    {
      Eigen::Map<Eigen::VectorXd> column(right.column(k), right.rows());
      Eigen::VectorXd x =
        Eigen::VectorXd::Constant(right.rows(), factors.info() == Eigen::Success ? 0 : infinity);
      for (int round = 0; round < 3 && factors.info() == Eigen::Success; ++round)
      {
        const Eigen::VectorXd residual = column - s * x;
        x += factors.solve(residual);
      }
      column = x;
    }
  };
  Matrix solvedB = b;
  solve(solvedB);
  solve(f);
  if (b.columns() > 0)
  {
    multiplyAdd(d, -1, b, solvedB, Transposed::Left);
    Matrix minusY = product(b, f, Transposed::Left);
    solveGeneral(d, minusY);
    multiplyAdd(f, 1, solvedB, minusY);
  }
  return f;
}

Matrix interpolate(const RbfSystem& system, std::vector<Column> columns, double noise)
{
  for (int j = 0; j < static_cast<int>(columns.size()); ++j)
  {
    for (auto& [row, entry] : columns[j])
    {
      entry = entry * system.rootWeights()[j] + (row == j ? noise : 0);
    }
  }
  const Matrix& q = system.trend().basis();
  Matrix a = solveBordered(
    matrixOf(columns, q.rows()), q, Matrix(q.columns(), q.columns()), system.values());
  for (int k = 0; k < a.columns(); ++k)
  {
    for (int j = 0; j < a.rows(); ++j)
    {
      a(j, k) *= system.rootWeights()[j];
    }
  }
  return a;
}

// The unknowns beside a: the polynomial, then the multipliers of the orthogonality conditions.
Matrix leastSquares(const RbfSystem& system, const RbfSystem& centres,
  const std::vector<Column>& columns, const std::vector<int>& rowOfCentre, double noise)
{
  const int count = centres.positions().rows();
  std::vector<int> centreOfRow(system.values().rows(), -1);
  for (int j = 0; j < count; ++j)
  {
    centreOfRow[rowOfCentre[j]] = j;
  }
  std::vector<Column> penalty(count);
  for (int j = 0; j < count; ++j)
  {
    for (const auto& [row, entry] : columns[j])
    {
      if (centreOfRow[row] >= 0)
      {
        penalty[j].emplace_back(centreOfRow[row], noise * entry / system.rootWeights()[row]);
      }
    }
  }
  const Sparse design = matrixOf(columns, system.values().rows());
  const Sparse transposed = design.transpose();
  const Sparse gram = transposed * design;

  const Matrix coupling = transposeTimes(columns, system.trend().basis());
  const Matrix& conditions = centres.trend().basis();
  Matrix border(count, coupling.columns() + conditions.columns());
  Matrix corner(border.columns(), border.columns());
  for (int k = 0; k < border.columns(); ++k)
  {
    const bool isTrend = k < coupling.columns();
    std::copy_n(isTrend ? coupling.column(k) : conditions.column(k - coupling.columns()), count,
      border.column(k));
    corner(k, k) = isTrend ? 1 : 0;
  }
  return solveBordered(
    gram + matrixOf(penalty, count), border, corner, transposeTimes(columns, system.values()));
}

} // namespace

double sparseWork(int dimension, double centres, double neighbours)
{
  const double separator = dimension == 2 ? std::sqrt(centres * neighbours / pi)
                                          : std::cbrt(squared(centres) * neighbours / 4.2);
  return (dimension == 2 ? 10 : 4) * std::pow(std::min(separator, centres), 3);
}

RbfFit fitSparse(const Samples& samples, const RbfSystem& system, const RbfSystem* centres,
  const Hyperparameters& at, const Progress& progress)
{
  const double length = std::exp(at[logLength]);
  const double noise = std::exp(at[logNoise]);
  const Matrix& positions = centres ? centres->positions() : system.positions();
  const std::vector<Column> columns =
    sparseColumns(samples, system, positions, length, progress.part(0, 0.2));
  std::vector<int> rowOfCentre;
  for (int row = 0; centres && static_cast<int>(rowOfCentre.size()) < positions.rows(); ++row)
  {
    if (samples[row].position == rowOf(positions, static_cast<int>(rowOfCentre.size())))
    {
      rowOfCentre.push_back(row);
    }
  }
  Matrix a = centres ? leastSquares(system, *centres, columns, rowOfCentre, noise)
                     : interpolate(system, columns, noise);
  const Matrix sums = times(columns, system.values().rows(), a);
  const double mismatch =
    centres ? (std::isfinite(dot(sums, sums)) ? 0 : infinity) : system.mismatchOf(a, sums, noise);
  return { system.fieldOf(positions, std::move(a), sums, { length, length, length }), mismatch };
}

} // namespace vfr
