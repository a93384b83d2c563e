#pragma once

// The local metric of the samples' spacing: the one in which they are about evenly spaced in every
// direction. In a mesh's wall layer, or among scan lines, a round neighbourhood holds a single line
// of samples, where one that is round in this metric holds several.
//
// Its longest length is 1, and it is exactly Euclid's unless the spacing is clearly stretched.

#include "Core/Samples/Samples.h"

#include <optional>

namespace vfr
{

/// A sample's cell: the step to a close neighbour, then to the nearest across that, and so on.
struct SampleCell
{
  Orientation axes;
  Point steps{};                       ///< 0 from the first direction in which there is no sample.
  std::array<const Sample*, 3> ends{}; ///< Where they lead.

  /// Whether the sample lies in a line of samples, with the next line well apart.
  bool isInLine() const { return steps[1] > 3 * steps[0]; }
};

SampleCell cellOf(const Samples& samples, const Point& position);

/// On a graded mesh, the sample near the end of a cell's second or third step that is in the same
/// row: as finely spaced, and finer towards the same side.
const Sample& sameRow(const Samples& samples, const SampleCell& cell, int step);

/// How the rows of a mesh lie to its lines of close samples. Positions alone cannot tell, so the
/// values do; see Layers.h.
enum class Rows
{
  Square,
  Slanted ///< As sameRow() finds them.
};

/// The distance from a sample to its neighbours in the direction in which they are nearest.
double fineSpacing(const Samples& samples, const Point& position);
/// The same in the direction in which they are farthest.
double coarseSpacing(const Samples& samples, const Point& position);

/// The metric that suits all of some samples, which may be of a thinned set. Where their mesh bends
/// or coarsens it is less stretched than any one cell. Nothing if they are too few to tell.
std::optional<Metric> metricAmong(const Samples& samples, Neighbours among, Rows rows);

/// A fit bridges the lines of a layer that is up to this many times more stretched than its metric.
constexpr double mostMismatch = 3;

/// The metric `ofAll` of some samples suits their coarsest rows, so that its balls take those in.
/// But a layer's flow is steepest in the finest. This is their metric, as far as the rest bear it.
Metric metricOfFinestRows(const Samples& samples, Rows rows, Neighbours among, const Metric& ofAll);

/// The greatest ratio of a length of `metric` to that of `other`, along the axes of `other`.
double mostExcessOf(const Metric& metric, const Metric& other, int dimension);

/// Whether one would do for the other: no length differs by more than half.
bool areAlike(const Metric& a, const Metric& b, int dimension);

/// Enough to show how a mesh bends and coarsens over a stencil.
constexpr std::size_t samplesForMetric = 96;

/// The metric that suits the `count` samples that are nearest in it, or `samplesForMetric` if less.
Metric metricAround(
  const Samples& samples, const Point& centre, std::size_t count, Rows rows = Rows::Square);

/// Copies of some samples, at their places in a metric's coordinates.
class ScaledSamples
{
public:
  ScaledSamples(Neighbours neighbours, const Metric& metric);
  ScaledSamples(const ScaledSamples&) = delete;
  ScaledSamples& operator=(const ScaledSamples&) = delete;

  const Neighbours& neighbours() const { return neighbours_; }
  /// A point in the same coordinates.
  Point placeOf(const Point& point) const
  {
    return metric_.isEuclidean() ? point : metric_.scaled(point);
  }

private:
  Metric metric_;
  std::vector<Sample> copies_;
  Neighbours neighbours_;
};

} // namespace vfr
