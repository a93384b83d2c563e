#pragma once

#include "Core/Flow/SharedEvaluation.h"

namespace vfr
{

/// The flow that an image shows, for the filters that analyse it.
struct PlacedFlow
{
  FlowModel model;
  Box bounds;            ///< What the image spans.
  Index3 nodes{};        ///< The image's, along each of the fit's axes.
  double noiseFloor = 0; ///< The speeds that noise in the data gives the field, in the fit's units.

  bool contains(const Point& point) const
  {
    return bounds.contains(point) && model.domain->contains(point);
  }

  /// The part of the bounds that the data reaches, along each axis where there is one.
  Box covered() const
  {
    Box box = bounds;
    for (int axis = 0; axis < model.coordinates.dimension; ++axis)
    {
      const double low = std::max(box.low[axis], model.domain->bounds.low[axis]);
      const double high = std::min(box.high[axis], model.domain->bounds.high[axis]);
      if (low < high)
      {
        box.low[axis] = low;
        box.high[axis] = high;
      }
    }
    return box;
  }
};

/// In 2D, the flow without what crosses the plane.
inline LocalFlow inPlane(LocalFlow flow, int dimension)
{
  if (dimension == 2)
  {
    flow.velocity[2] = 0;
    flow.jacobian[2] = {};
  }
  return flow;
}

} // namespace vfr
