#pragma once

#include "Core/Methods/Statistics/Pilot.h"
#include "Core/Runtime/Automatic.h"
#include "Core/Samples/Layers.h"
#include "Core/Samples/Survey.h"

namespace vfr
{

/// Where the samples of all frames are summed: each at the nearest site on its side of the walls.
/// The sites are the places themselves if those repeat, and otherwise the centres of cubes. Every
/// rank holds them all.
class Bins
{
public:
  /// With fewer, a fit could not tell noise from flow.
  static constexpr double leastBins = 100;

  /// `samples` is about how many each average will have. `side` is in the user's units. Throws an
  /// Error if the places cannot carry a field.
  Bins(Pilot pilot, const PlaneOptions& plane, double samples, Automatic<double> side);

  const Layout& layout() const { return layout_; }
  const SampleFormat& format() const { return sites_->format(); }
  double weightUnit() const { return weightUnit_; }
  const LineVariation& lines() const { return lines_; }
  const Summary& notes() const { return notes_; }
  /// Those of the format, as the user gave them.
  const std::vector<RawWalls>& fixedWalls() const { return fixedWalls_; }

  std::size_t size() const { return sites_->size(); }
  const Point& site(std::size_t bin) const { return (*sites_)[bin].position; }
  double side() const { return side_; } ///< 0 if the sites are the places.
  PoolingCells cubes() const;           ///< If they are not.

  /// None if the point is far from all that the pilot saw.
  std::optional<std::size_t> binAt(const Point& point) const;

  struct Near
  {
    std::size_t bin;
    double distance;
  };
  /// About `count`, on the point's side of the walls, the nearest first.
  std::vector<Near> around(const Point& point, std::size_t count) const;
  /// How many a bin and those that touch it are.
  std::size_t blockSize() const { return format().dimension == 2 ? 9 : 27; }

  /// No point outside it has a bin.
  Box range() const { return layout_.boundsInFit().grown(reach_, layout_.coordinates.dimension); }
  /// Collective. The rows lie in that range.
  Samples::Pointer sorted(
    const SampleFormat& format, SampleTable table, const std::shared_ptr<const Team>& team) const;

private:
  std::vector<RawWalls> fixedWalls_;
  Layout layout_;
  double weightUnit_;
  LineVariation lines_;
  Summary notes_;
  Samples::Pointer sites_;
  double side_ = 0;
  double reach_ = 0; ///< Of a site.
};

} // namespace vfr
