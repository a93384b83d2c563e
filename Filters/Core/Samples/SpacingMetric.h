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
  Point steps{};                  ///< 0 from the first direction in which there is no sample.
  const Sample* across = nullptr; ///< Where the second step leads.
};

SampleCell cellOf(const Samples& samples, const Point& position);

/// The distance from a sample to its neighbours in the direction in which they are nearest.
double fineSpacing(const Samples& samples, const Point& position);
/// The same in the direction in which they are farthest.
double coarseSpacing(const Samples& samples, const Point& position);

/// The metric that suits all of some samples, which may be of a thinned set. Where their mesh bends
/// or coarsens it is less stretched than any one cell. Nothing if they are too few to tell.
std::optional<Metric> metricAmong(const Samples& samples, Neighbours among);

/// Whether one would do for the other: no length differs by more than half.
bool areAlike(const Metric& a, const Metric& b, int dimension);

/// The metric that suits the `count` samples that are nearest in it.
Metric metricAround(const Samples& samples, const Point& centre, std::size_t count);

/// Copies of some samples, at their places in a metric's coordinates.
class ScaledSamples
{
public:
  ScaledSamples(Neighbours neighbours, const Metric& metric);
  ScaledSamples(const ScaledSamples&) = delete;
  ScaledSamples& operator=(const ScaledSamples&) = delete;

  const Neighbours& neighbours() const { return neighbours_; }

private:
  std::vector<Sample> copies_;
  Neighbours neighbours_;
};

} // namespace vfr
