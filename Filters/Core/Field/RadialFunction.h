#pragma once

#include "Core/Numerics/Simd.h"

namespace vfr
{

/// A radial function phi and its derivatives: d[m] is (1/r d/dr)^m phi. At an offset x of length r,
/// the gradient of phi is d[1] x, and its Hessian is d[1] I + d[2] x x^T.
struct RadialDerivatives
{
  Pack d[4];
};

/// Fills the derivatives for each of `count` packs of r^2. One call does many, so that their
/// latencies overlap.
using RadialFunction = void (*)(const Pack* squares, int count, RadialDerivatives* derivatives);

/// The most packs that callers pass at once.
constexpr int packsPerCall = 16;

/// Makes a RadialFunction of a function of one pack of r^2.
template <RadialDerivatives (*Function)(Pack)>
void forEachPack(const Pack* squares, int count, RadialDerivatives* derivatives)
{
  for (int i = 0; i < count; ++i)
  {
    // One by one: GCC copies a whole struct in halves of a pack, which stalls the next load.
    const auto [d] = Function(squares[i]);
    derivatives[i].d[0] = d[0];
    derivatives[i].d[1] = d[1];
    derivatives[i].d[2] = d[2];
    derivatives[i].d[3] = d[3];
  }
}

/// r, kept above 0 so that derivatives with 1/r stay finite. They are always multiplied by x.
inline Pack radiusOf(Pack square)
{
  return sqrt(square + 1e-60);
}

} // namespace vfr
