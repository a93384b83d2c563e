#pragma once

#include "Core/Numerics/AlignedAllocator.h"
#include "Core/Numerics/Simd.h"
#include "Core/Numerics/SmallCholesky.h"

#include <vector>

namespace vfr
{

/// Weighted linear equations A x = b with a few unknowns and right sides, stored `lanes` equations
/// at a time. It keeps its memory, so one a thread serves many small fits.
class Equations
{
public:
  void reset(int unknowns, int rightSides);

  int unknowns() const { return unknowns_; }
  int rightSides() const { return rightSides_; }
  int packs() const { return packs_; }

  /// Room for `lanes` more equations, to be filled: the coefficients, then the right sides.
  /// Earlier pointers lapse.
  Pack* add(Pack weight);

  const Pack* pack(int number) const { return &entries_[number * stride_]; }
  Pack& weight(int number) { return weights_[number]; }

  /// The normal equations A^T W A x = A^T W b. Row `unknowns + k` also holds b_k^T W b_k, on the
  /// diagonal. They last until the next call.
  SmallSystem<double> normalEquations();

  /// The solved normal equations, with the diagonal raised by a share of itself.
  SmallSystem<double> solve(double ridge);

  /// The squared residuals of a pack of equations, summed over the right sides.
  Pack squaredResidual(int number, const SmallSystem<double>& solved) const;

private:
  int unknowns_ = 0;
  int rightSides_ = 0;
  int stride_ = 0;
  int packs_ = 0;
  std::vector<Pack, AlignedAllocator<Pack>> entries_;
  std::vector<Pack, AlignedAllocator<Pack>> weights_;
  std::vector<double> normal_;
};

} // namespace vfr
