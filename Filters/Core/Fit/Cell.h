#pragma once

#include "Core/Field/BlendedField.h"
#include "Core/Fit/Problem.h"
#include "Core/Geometry/Polytope.h"
#include "Core/Samples/Stencil.h"

namespace vfr
{

/// A convex piece of space that one local fit answers for, with the metric of the samples in it.
class Cell
{
public:
  /// `overlap` is the radius of the ball in half-diagonals of the cell.
  Cell(const Box& box, int dimension, double overlap);

  const Metric& metric() const { return metric_; }
  /// In the metric, around the cell.
  const Ball& ball() const { return ball_; }
  const Point& centre() const { return ball_.centre; }

  /// Where the cell's fit counts in a blend: the ball, made thinner where the cell is far from
  /// filling it. It has no field yet.
  Patch support() const;

  /// Holds the supports of all the cells that may be cut from this one.
  Box reach(bool anyMetric) const;

  /// Takes the metric of the samples in the support, or of the nearest if those are few. Returns
  /// whether that changed it much.
  bool followSpacing(const Samples& samples, Rows rows);

  /// If the cell takes in a layer whose metric is far more stretched than its own, it takes that
  /// one and returns true. Its halves then part the layer from the rest.
  bool followFinestSpacing(const Samples& samples, Rows rows);

  /// Cut across the side that is longest in the metric.
  std::array<Cell, 2> halves() const;

  /// This cell once for each side of the walls that part its support.
  std::vector<Cell> sides(const WallSamples& walls) const;
  /// Where its samples are sought: the centre, or if that is in a solid or across a wall, a point
  /// nearby.
  const Point& viewpoint() const { return viewpoint_ ? viewpoint_->position() : centre(); }

  /// The samples to fit: the `count` nearest, which determine the fit wherever the cell is valid,
  /// and the conditions of the walls among them.
  Stencil stencil(const Problem& problem, std::size_t count) const;

  /// A lattice over the cell's box, with that many nodes along each side.
  std::vector<Point> nodes(int perSide) const;

private:
  Cell(Polytope region, const Cell& parent);
  void measure();
  Stencil samplesToFit(const Problem& problem, std::size_t count) const;
  Neighbours samplesInSupport(const Samples& samples) const;

  Polytope region_;
  int dimension_;
  double overlap_;
  Metric metric_;
  Point halfSides_{}; ///< Of the region's box along the metric's axes.
  Ball ball_;
  std::shared_ptr<const Viewpoint> viewpoint_;
  bool isOneSide_ = false; ///< Whether it is one of several sides().
};

} // namespace vfr
