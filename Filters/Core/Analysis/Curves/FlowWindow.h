#pragma once

#include "Core/Flow/PlacedFlow.h"

#include <map>

namespace vfr
{

/// A flow at the present time, and the way to its other time steps.
struct FlowSeries
{
  PlacedFlow present;
  /// The time of each step less the present, rising, in the user's unit of length over that of
  /// speed. Empty for a flow that is steady.
  std::vector<double> delays = {};
  /// Collective. The flow at a step. It is not asked for one whose delay is 0.
  std::function<PlacedFlow(std::size_t step)> read = {};
};

/// A series as a function of place and time, for one interval between steps after another. In time
/// it is the cubic through the four nearest steps, which are all that it holds.
///
/// All is in the coordinates and units of the present flow. Time is that elapsed since the present,
/// so it rises on the way back too.
class FlowWindow
{
public:
  /// `sense` is 1, or -1 to go back in time. `series` must outlive this.
  FlowWindow(const FlowSeries& series, double sense);

  const PlacedFlow& present() const { return series_.present; }
  double sense() const { return sense_; }
  bool isSteady() const { return knots_.empty(); }
  /// The time until the series ends. A steady flow has one interval, which never does.
  double span() const { return isSteady() ? infinity : std::max(knots_.back(), 0.0); }

  /// Collective. Moves to the first interval, or to the next. Returns false if there is none.
  bool advance();
  /// The time at which this interval ends, and its length.
  double until() const { return isSteady() ? infinity : knots_[end_]; }
  double interval() const { return isSteady() ? infinity : knots_[end_] - knots_[end_ - 1]; }

  /// Collective, as evaluateTogether(). Each point has a time of its own within the interval.
  std::vector<LocalFlow> evaluate(const std::vector<Point>& points,
    const std::vector<double>& times, bool withJacobian, const Progress& progress) const;

  /// Whether the images at both ends of the interval span the point.
  bool spans(const Point& point) const;
  /// Whether their domains both hold `to`, with no wall between it and `from`.
  bool admits(const Point& from, const Point& to) const;

private:
  /// A step, with the map between its coordinates and those of the present.
  struct Step
  {
    PlacedFlow flow;
    std::array<Point, 3> axes; ///< Its own, along the present's.
    Point shift;
    double lengthRatio; ///< The present's unit over its own.
    double speedRatio;  ///< Its unit over the present's.
    bool isTurned;

    Step(PlacedFlow placed, const CoordinateSystem& present);
    Point place(const Point& point) const;
    void addTo(LocalFlow& sum, double weight, const LocalFlow& own) const;
  };

  /// The knot's Lagrange polynomial.
  double weightOf(std::size_t knot, double time) const;

  const FlowSeries& series_;
  double sense_;
  std::vector<double> knots_; ///< The times of the steps, in the order in which they are met.
  std::size_t end_ = 0;       ///< The knot at which the interval ends; 0 before the first.
  std::map<std::size_t, Step> held_;
  std::vector<const Step*> ends_;
};

} // namespace vfr
