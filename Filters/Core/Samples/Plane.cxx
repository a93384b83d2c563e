#include "Core/Samples/Plane.h"

#include "Core/Runtime/Error.h"

#include <cmath>

namespace vfr
{
namespace
{

class PlaneFinder
{
public:
  PlaneFinder(const RowGeometry& rows, std::size_t count, const PlaneOptions& options)
    : rows_(rows)
    , count_(static_cast<double>(count))
    , options_(options)
  {
  }

  PlaneChoice choose()
  {
    const Box& box = rows_.bounds();
    std::array sides{ box.side(0), box.side(1), box.side(2) };
    std::sort(sides.begin(), sides.end());
    // Below these ratios the sides' squares underflow, or are lost in single precision.
    requireSpread(!(sides[2] > 1e-150) ? 0 : sides[1] <= 1e-7 * sides[2] ? 1 : 2, 2);
    if (options_.dimensionality == Dimensionality::Volume)
    {
      if (sides[0] == 0)
      {
        throw Error("Dimensionality is 3D, but the samples lie in a plane. Set it to Automatic.");
      }
      return { Layout::around(box, 3, 1), {} };
    }
    const Layout acrossAxis = Layout::around(box, 2, 1);
    const bool byHand = options_.normal != Point{};
    if (sides[0] > 0 || byHand)
    {
      principal_ = rows_.principalAxes();
      const Box own = rows_.boundsAlong(principal_.axes);
      greatestWidth_ = std::max(own.side(1), own.side(2));
    }
    if (!byHand && isFlat(acrossAxis))
    {
      return { acrossAxis, {} };
    }
    if (byHand)
    {
      return inPlane(planeAlong(Orientation::across(options_.normal)));
    }
    const Layout fitted = planeAcross(principal_.axes[2]);
    // A tilt that does not halve the thickness is an accident of the sampling.
    const bool tilted = fitted.bounds.side(2) < acrossAxis.bounds.side(2) / 2;
    // Any three points lie in a plane, so they are no sign of one.
    const bool telling = count_ > 3 || options_.expected;
    if (telling && ((tilted && isFlat(fitted)) || isFlatButForRounding(fitted)))
    {
      return inPlane(asExpected(fitted));
    }
    std::vector<Layout> midPlanes = findMidPlanes();
    if (options_.dimensionality == Dimensionality::Automatic)
    {
      return { Layout::around(box, 3, 1), midPlanes, tilted && isThinnerThanResolved(fitted) };
    }
    const Layout thinnest = tilted ? asExpected(fitted) : acrossAxis;
    return { midPlanes.empty() ? thinnest : midPlanes.front(), midPlanes };
  }

private:
  double widthOf(const Layout& plane) const
  {
    return std::min({ plane.bounds.side(0), plane.bounds.side(1), greatestWidth_ });
  }

  Layout planeAlong(const Orientation& axes) const
  {
    const Box bounds = rows_.boundsAlong(axes);
    return { CoordinateSystem::around(bounds, axes, 2, 1), bounds };
  }

  Layout planeAcross(const Point& normal) const { return planeAlong(Orientation::across(normal)); }

  PlaneChoice inPlane(const Layout& plane) const
  {
    return { plane,
      liesInTwoLayers(plane.coordinates.axes[2]) ? std::vector{ plane } : std::vector<Layout>() };
  }

  bool isThinnerThanResolved(const Layout& plane) const
  {
    constexpr double mostSpacings = 0.25;
    const double spacing =
      std::sqrt(std::max(plane.bounds.side(0), plane.bounds.side(1)) * widthOf(plane) / count_);
    return plane.bounds.side(2) <= mostSpacings * std::min(spacing, widthOf(plane));
  }

  // A plane may be rough, by round-off or a calibration, but only well below what it resolves.
  bool isFlat(const Layout& plane) const
  {
    constexpr double singlePrecision = 2.5e-7;
    double roundOff = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      roundOff +=
        singlePrecision * std::abs(plane.coordinates.axes[2][axis] * rows_.bounds().centre()[axis]);
    }
    return plane.bounds.side(2) <= std::max(planeRoughness * widthOf(plane), roundOff) &&
      isThinnerThanResolved(plane);
  }

  // Rounding each coordinate to a multiple of q scatters points about any tilted plane with the
  // deviation q / sqrt(12), within a slab sqrt(3) q thick. Two layers of a grid have q / 2.
  bool isFlatButForRounding(const Layout& plane) const
  {
    constexpr double mostDeviation = 0.4;
    constexpr double mostThickness = 2;
    constexpr double leastWidth = 20; // Fewer steps are a coarse grid, not rounded numbers.
    const double least =
      std::max(principal_.deviationAlong(plane.coordinates.axes[2]) / mostDeviation,
        plane.bounds.side(2) / mostThickness);
    const double step = std::pow(10.0, std::ceil(std::log10(least)));
    const auto isMultiple = [step](double x)
    {
      const double steps = x / step;
      return std::abs(steps - std::round(steps)) <=
        std::numeric_limits<float>::epsilon() * std::abs(steps);
    };
    return leastWidth * step <= widthOf(plane) &&
      rows_.all(
        [&](const Point& place) { return std::all_of(place.begin(), place.end(), isMultiple); });
  }

  // The normal that is fitted to a rough plane differs a little from frame to frame.
  Layout asExpected(const Layout& plane) const
  {
    if (!options_.expected)
    {
      return plane;
    }
    const Layout expected = planeAlong(*options_.expected);
    return expected.bounds.side(2) <= 2 * plane.bounds.side(2) + planeRoughness * widthOf(plane)
      ? expected
      : plane;
  }

  // Rows that are shared evenly between two layers are all one deviation from their mean.
  bool liesInTwoLayers(const Point& normal) const
  {
    constexpr double tolerance = 0.1;
    const double deviation = principal_.deviationAlong(normal);
    return rows_.all(
      [&](const Point& place)
      {
        return std::abs(std::abs(dot(place - principal_.mean, normal)) - deviation) <
          tolerance * deviation;
      });
  }

  // A plane is extruded along one of the user's axes, or else along one of its principal axes.
  std::vector<Layout> findMidPlanes() const
  {
    std::vector<Layout> planes;
    for (const Orientation& axes : { Orientation(), principal_.axes })
    {
      for (int axis = 2; axis >= 0; --axis)
      {
        if (liesInTwoLayers(axes[axis]))
        {
          planes.push_back(asExpected(planeAcross(axes[axis])));
        }
      }
    }
    return planes;
  }

  const RowGeometry& rows_;
  double count_;
  const PlaneOptions& options_;
  PrincipalAxes principal_;
  /// Across their longest axis. The box of clusters on a diagonal is far wider than they are.
  double greatestWidth_ = infinity;
};

} // namespace

void PlaneOptions::validate() const
{
  if (dimensionality != Dimensionality::Automatic && dimensionality != Dimensionality::Plane &&
    dimensionality != Dimensionality::Volume)
  {
    throw Error(
      "Dimensionality is ", static_cast<int>(dimensionality), ". Set it to Automatic, 2D or 3D.");
  }
  if (!isFinite(normal))
  {
    throw Error("PlaneNormal is (", normal[0], ", ", normal[1], ", ", normal[2],
      "). Give three finite numbers, or 0 0 0 to have the plane found.");
  }
  if (normal != Point{} && dimensionality == Dimensionality::Volume)
  {
    throw Error("PlaneNormal asks for a 2D fit, but Dimensionality is 3D. Set it to Automatic, or "
                "PlaneNormal to 0 0 0.");
  }
}

PlaneChoice choosePlane(const RowGeometry& rows, std::size_t count, const PlaneOptions& options)
{
  options.validate();
  return PlaneFinder(rows, count, options).choose();
}

void requireSpread(int spanned, int dimension)
{
  if (spanned < 2)
  {
    throw Error("The usable samples lie ", spanned == 0 ? "at one point" : "on a line",
      ". A field needs samples spread over a plane or a volume.");
  }
  if (spanned < dimension)
  {
    throw Error("The usable samples lie in a plane, or very nearly, but the fit is 3D. Set "
                "Dimensionality to 2D, or give PlaneNormal.");
  }
}

} // namespace vfr
