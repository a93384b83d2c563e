#include "Core/Numerics/Eigenpairs.h"

#include "Core/Numerics/DenseView.h"
#include "Core/Runtime/Error.h"

#include <Eigen/Eigenvalues>

namespace vfr
{

Eigenpairs eigenpairsOf(const Matrix& a)
{
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(view(a));
  return { { solver.eigenvalues().begin(), solver.eigenvalues().end() },
    toMatrix(solver.eigenvectors()) };
}

// With B = L L^T, the vectors L^T x are those of L^-1 A L^-T.
Eigenpairs eigenpairsOf(Matrix a, Matrix b)
{
  if (!factorCholesky(b))
  {
    throw Error(
      "The cells of a spline are too uneven, or too small beside their coordinates, to be "
      "told apart. Move the origin near the data, or use a coarser grid.");
  }
  solveLower(b, a);
  a = toMatrix(view(a).transpose());
  solveLower(b, a);
  Eigenpairs pairs = eigenpairsOf(a);
  solveUpper(b, pairs.vectors);
  return pairs;
}

} // namespace vfr
