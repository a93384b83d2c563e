#pragma once

// Orientation::resolve and Orientation::compose, in place, for a vector in each lane. In 2D the
// third axis must be Z.

#include "Core/Geometry/CoordinateSystem.h"
#include "Core/Numerics/Simd.h"

namespace vfr
{

template <int Dimension, bool Back = false>
void resolve(const Orientation& axes, Pack* vector)
{
  Pack turned[Dimension] = {};
  for (int i = 0; i < Dimension; ++i)
  {
    for (int j = 0; j < Dimension; ++j)
    {
      turned[i] += (Back ? axes[j][i] : axes[i][j]) * vector[j];
    }
  }
  // Not by std::copy_n, which moves half a pack at a time and so stalls the next load.
  for (int i = 0; i < Dimension; ++i)
  {
    vector[i] = turned[i];
  }
}

template <int Dimension>
void compose(const Orientation& axes, Pack* components)
{
  resolve<Dimension, true>(axes, components);
}

} // namespace vfr
