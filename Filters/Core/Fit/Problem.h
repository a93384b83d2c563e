#pragma once

#include "Core/Field/Confinement.h"
#include "Core/Fit/WallSamples.h"
#include "Core/Flow/FlowModel.h"
#include "Core/Runtime/Precedent.h"
#include "Core/Runtime/Summary.h"
#include "Core/Samples/Layers.h"
#include "Core/Samples/Stencil.h"
#include "Core/Screening/Magnitudes.h"
#include "Core/Screening/NoiseModel.h"

#include <functional>

namespace vfr
{

/// Beyond this many samples, the defaults give up a little accuracy for time.
constexpr std::size_t manySamples = 100'000;

/// What a method is given: clean samples, and what has been measured of them.
struct Problem
{
  Samples::Pointer samples;
  Magnitudes magnitudes;
  /// All but its field. The coordinates are there to convert the user's parameters.
  /// For a scalar, their unit of speed is the scalar's unit.
  FlowModel model;
  NoiseModel noise;
  /// The samples before they were pooled or weighted by their noise. Only prepareProblem() sets it.
  std::shared_ptr<const Problem> plain;
  /// Whether the values have passed a low-pass filter, and so are as smooth in every direction.
  bool lowPassed = false;
  /// Whether the samples were pooled to the scale of the smoothing.
  bool pooled = false;
  bool stretched = false;                                   ///< As Spacing::stretched.
  LineVariation lines{};                                    ///< Measured only if so.
  std::shared_ptr<const WallSamples> wallSamples = nullptr; ///< Null if the user gave no walls.
  std::size_t condensedAway = 0; ///< How many fewer samples there are for condense().
  Precedent precedent{};

  /// The number of samples by which the defaults set their effort.
  std::size_t nominalCount() const { return samples->size() + condensedAway; }

  /// Whether only local fits can keep apart the two sides of a wall.
  bool hasThinWalls() const { return wallSamples && wallSamples->areThin(); }
  /// For a fit of all samples at once. `remedy` is a sentence.
  void warnIfWallsAreThin(const char* remedy, Summary& summary) const;

  /// Appends the walls' conditions among a stencil's samples, as seen from the point that they were
  /// sought around, and any within `leastRadius` of it. Returns their number.
  std::size_t addWallConditions(const Point& from, Stencil& stencil, double leastRadius = 0) const;

  /// Whether neighbouring local fits may differ by enough for a narrow blend to show as seams in
  /// the derivatives: where each rests on few independent samples.
  bool needsWideBlend() const { return noise.isShared() || pooled; }

  /// For a fit whose smoothing the user has set, in terms of the samples as they were given.
  Problem asGiven() const;

  const SampleFormat& format() const { return samples->format(); }
  const Team& team() const { return samples->team(); }

  /// For a method whose own extrapolation is not bounded.
  Confinement confinement() const;

  /// The metric of the spacing of that many samples around a point.
  Metric metricAt(const Point& point, std::size_t count) const;

  /// For Predictor::stretched.
  std::optional<Rows> rowsIfStretched() const
  {
    return stretched ? std::optional(lines.rows()) : std::nullopt;
  }

  /// The part of confinement().range() where this rank's field must be right.
  Box needed() const { return confinement().rangeFor(model.region.needed()); }

  /// Whether this rank counts a cell of that range in a sum over the ranks. It then needs the
  /// cell.
  bool ownsCell(const Point& centre) const;

  /// Collective. Fetches the samples in and just around needed().
  void fetchNeeded() const;
};

/// A method with its parameters as it chose them, for trials on samples that were left out or
/// changed.
struct Predictor
{
  Samples::Pointer samples;   ///< Those that were fitted.
  std::size_t neighbours = 0; ///< About how many of them bear on one point.
  /// The value at a point, from some samples around it. It may run on any rank.
  std::function<Point(const Stencil&, const Point&)> predict;
  /// Set if it takes the samples in the metric of their spacing.
  std::optional<Rows> stretched = std::nullopt;
};

struct Fitted
{
  FieldPointer field;
  Predictor predictor;
  bool byHand = false; ///< Whether the smoothing is the user's, and so not the method's to doubt.
  bool oneKernelShape = false; ///< Whether its settings keep a kernel from following the spacing.
};

/// Collective. Fits a field that is right in the problem's region, and notes its choices. Both
/// must be the same for any region.
using Method = std::function<Fitted(const Problem&, Summary&, const Progress&)>;

} // namespace vfr
