#pragma once

// Whether the choices of a series' first frame suit a later one. The best smoothing depends on how
// the flow's variation compares with the noise at each scale, and not on the flow itself. So frames
// are compared by their scatter about local polynomials, in units of their own noise.

#include "Core/Fit/Problem.h"

namespace vfr
{

/// Collective. For a plain problem: the precedent that is offered, or none if this is a later
/// frame that is unlike the first as a whole.
Precedent precedentIfAlike(const Problem& plain, const Precedent& offered);

/// The places where a later frame is like the first, and its local choices still hold.
class Likeness
{
public:
  /// Nowhere.
  Likeness() = default;
  /// Collective. Compares patches of that many samples. The first frame only notes its own.
  Likeness(const Problem& problem, std::size_t patchSize, const Precedent& precedent);

  /// Whether some patches hold the point, and all of them are alike. The same on all ranks.
  bool holdsAt(const Point& point) const;

  /// Those of the samples at which it does not hold.
  std::vector<Sample> whereUnlike(std::vector<Sample> samples) const;

private:
  /// The patches' centres. A value is the patch's radius, and 1 if it is alike.
  Samples::Pointer verdicts_;
};

} // namespace vfr
