#pragma once

// A vortex in the plane across its axis, as the Lamb-Oseen vortex that fits it best. Its swirl is
//   circulation / (2 pi r) * (1 - exp(-1.256 r^2 / radius^2)),
// which peaks at r = radius. A uniform stream, strain and dilatation are fitted along with it.

#include "Core/Flow/PlacedFlow.h"
#include "Core/Geometry/Metric.h"

#include <optional>

namespace vfr
{

/// The root of exp(x) = 1 + 2 x.
constexpr double lambOseenExponent = 1.2564312086;
/// The radius of peak swirl, over the standard deviation of the Gaussian vorticity.
constexpr double radiusOverDeviation = 1.5852010652;
/// The share of the circulation that lies within that radius.
constexpr double shareWithinRadius = 0.7153318630;

/// Streamlines three times as long as wide have this roundness. Flatter ones are a wavy shear
/// layer.
constexpr double leastRoundness = 0.2;

/// The vorticity less that of plain shear, in the plane across it: the residual vorticity of Kolar
/// (2007). Unlike the swirling strength, it is linear in the noise within a shear layer.
double residualVorticity(const LocalFlow& flow);

struct Section
{
  Point centre{};
  Point axis{ 0, 0, 1 };
  double radius = 0;
  double circulation = 0; ///< Right-handed about the axis.
  Point drift{};          ///< The velocity that the rest of the flow has at the centre.
  double roundness = 0;   ///< The residual vorticity of the core, as a share of all its vorticity.
  double explained = 0;   ///< Its share of the variance that the stream and the strain leave.

  double peakSwirl() const { return shareWithinRadius * std::abs(circulation) / (2 * pi * radius); }
  double peakVorticity() const { return lambOseenExponent * circulation / (pi * squared(radius)); }
  /// The part of the peak swirl that is no shear.
  double strength() const { return roundness * peakSwirl(); }

  /// Whether either centre lies in the other's core.
  bool overlaps(const Section& other) const
  {
    return squaredDistance(centre, other.centre) < squared(std::max(radius, other.radius));
  }

  template <typename Iterator>
  bool overlapsAny(Iterator first, Iterator last) const
  {
    return std::any_of(first, last, [this](const Section& other) { return overlaps(other); });
  }
};

/// Collective, in the fit's coordinates. Fits a section from each guess of a centre, axis and
/// radius, over a disc of `reach` radii that follows it. None where the fit does not settle, or
/// most of the disc is outside the domain.
///
/// In 2D, the flow of the `known` vortices is first taken away, but for those that overlap the
/// guess.
std::vector<std::optional<Section>> fitSections(const PlacedFlow& flow,
  const std::vector<Section>& guesses, double reach, const std::vector<Section>& known,
  const Progress& progress);

} // namespace vfr
