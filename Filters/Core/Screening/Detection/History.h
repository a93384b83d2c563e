#pragma once

#include "Core/Screening/Detection/NeighbourGraph.h"

namespace vfr
{

/// Running sums over the frames of a series. Its memory does not grow with their number.
class History
{
public:
  /// Takes the places from the first frame, which must still be added.
  History(const RawSamples& first, const Progress& progress);

  /// Both throw an Error if the frame's points are not the first's.
  void add(const RawSamples& frame);
  void requireSamePoints(const RawSamples& frame) const;

  bool hasSamePoints(const RawSamples& frame) const { return difference(frame).empty(); }

  const NeighbourGraph& graph() const { return graph_; }
  int frames() const { return frames_; }

  /// Over the frames in which the row was measured; 0 if there were none.
  double meanSpeed(std::size_t row) const;

  /// A vector that is 0 in every frame lies in a wall if two of its neighbours are so too. A lone
  /// one is a fault of the camera.
  bool isInWall(std::size_t row) const;

  /// The rows of the regions that are slower than `slow` and hold only random vectors, with up to
  /// `rimWidth` rings around them.
  std::vector<std::size_t> findShadows(double slow, int rimWidth) const;

private:
  /// The standard deviation over time of a row's departure from the mean of its ring. Noise has
  /// much; a steady boundary layer, and a smooth eddy passing by, have little.
  double flicker(std::size_t row) const;

  struct Sums
  {
    Point position{};
    int measured = 0;
    int compared = 0;
    double speed = 0;
    Point value{};
    double squaredValue = 0;
    Point departure{};
    double squaredDeparture = 0;
  };

  /// How the frame's points differ from the first's, in words. Empty if they do not.
  std::string difference(const RawSamples& frame) const;

  NeighbourGraph graph_;
  std::vector<Sums> sums_;
  int frames_ = 0;
};

} // namespace vfr
