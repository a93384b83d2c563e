#pragma once

#include "Core/Geometry/CoordinateSystem.h"
#include "Core/Runtime/Progress.h"
#include "Core/Runtime/Team.h"
#include "Core/Samples/RawSamples.h"

namespace vfr
{

/// The principal axes of some points, from the widest spread to the narrowest.
struct PrincipalAxes
{
  Point mean{};
  std::array<Point, 3> covariance{};
  Orientation axes;

  /// The standard deviation along a unit vector.
  double deviationAlong(const Point& direction) const;

  /// 0 for places that are all the same, 1 for a line, 2 for a plane and 3 for a volume. A spread
  /// that is slight beside the widest may be round-off. It counts if it is more than the `spacing`
  /// of the places, as in clusters that are far apart.
  int dimensionsSpanned(double spacing) const;
};

/// Measures the places of the team's rows, gaps and solids too. Every call is collective, and its
/// result is the same to the last bit however the rows are ordered or shared among the ranks.
class RowGeometry
{
public:
  /// Every row but a ghost must have a usable position. It keeps the references.
  RowGeometry(const RawSamples& raw, const Team& team, Progress progress);

  const Box& bounds() const { return bounds_; }

  PrincipalAxes principalAxes() const;

  /// The box of the places' components along the axes.
  Box boundsAlong(const Orientation& axes) const;

  /// Whether `test` holds for every place. It stops at the first that fails.
  template <typename Test>
  bool all(const Test& test) const
  {
    std::size_t row = 0;
    while (row < raw_.size() && (!counts(row) || test(raw_.rows[row].position)))
    {
      ++row;
    }
    return !team_.any(row < raw_.size());
  }

private:
  bool counts(std::size_t row) const { return raw_.roles[row] != RowRole::Ghost; }

  /// Adds every place to a `Total`, and adds up the totals of all threads and ranks.
  template <typename Total, typename Add>
  Total reduce(const Add& add) const;

  const RawSamples& raw_;
  const Team& team_;
  Progress progress_;
  Box bounds_;
};

} // namespace vfr
