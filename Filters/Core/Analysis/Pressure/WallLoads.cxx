#include "Core/Analysis/Pressure/WallLoads.h"

#include "Core/Runtime/Error.h"

namespace vfr
{
namespace
{

// Halves a facet until no piece that touches `box` is longer than `length`, and visits them all.
template <typename Visit>
void forEachPiece(const Facet& facet, const Box& box, double length, const Visit& visit)
{
  const auto sideFrom = [&](int k)
  { return squaredDistance(facet.corners[k], facet.corners[(k + 1) % facet.size]); };
  int from = 0;
  for (int k = 1; k < facet.size; ++k)
  {
    from = sideFrom(k) > sideFrom(from) ? k : from;
  }
  if (sideFrom(from) <= squared(length) || !facet.bounds().overlaps(box))
  {
    visit(facet);
    return;
  }
  const int to = (from + 1) % facet.size;
  for (const int moved : { from, to })
  {
    Facet half = facet;
    half.corners[moved] = 0.5 * (facet.corners[from] + facet.corners[to]);
    forEachPiece(half, box, length, visit);
  }
}

} // namespace

WallLoads::WallLoads(const Walls& walls, const NodalScalar& pressure, const ScalarField* fitted,
  const FlowModel& flow, const Fluid& fluid)
  : walls_(walls)
  , pressure_(pressure)
  , fitted_(fitted)
  , flow_(flow)
  , fluid_(fluid)
{
  const FluidGrid& grid = pressure.grid();
  const Point& spacing = grid.lattice().spacing;
  const auto [least, most] =
    std::minmax_element(spacing.begin(), spacing.begin() + grid.dimension());
  cell_ = *least;
  // The last node may be a cell's diagonal away, and the last sample as far again.
  constexpr double reachInSpacings = 2.5;
  reach_ = reachInSpacings *
    std::max(*most, flow.spacing * flow.coordinates.length / grid.coordinates().length);
}

std::vector<WallStress> WallLoads::stressesOn(
  const std::vector<Face>& faces, const Progress& progress) const
{
  const FluidGrid& grid = pressure_.grid();
  const CoordinateSystem& coordinates = grid.coordinates();
  std::vector<WallStress> stresses(faces.size());
  std::vector<Point> inFlow(faces.size());
  parallelFor(
    faces.size(), 256,
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t i = begin; i < end; ++i)
      {
        // Just off the wall, so that the point has a side.
        const Point point =
          faces[i].position + std::max(1e-3 * cell_, 4 * Walls::tolerance) * faces[i].normal;
        const std::size_t node = grid.nodeFor(point);
        if (norm(point - grid.position(node)) < reach_ && grid.isSeenFrom(point, node))
        {
          stresses[i] = { pressure_.at(point).value, {}, {}, true };
          inFlow[i] = flow_.coordinates.positionToFit(coordinates.positionToUser(point));
        }
      }
    },
    progress.part(0, 0.5));

  const std::vector<LocalFlow> flows = evaluateTogether(flow_, inFlow, true, progress.part(0.5, 1));
  if (fitted_)
  {
    const std::vector<double> values = valuesTogether(*fitted_, flow_.region, inFlow);
    for (std::size_t i = 0; i < faces.size(); ++i)
    {
      stresses[i].pressure = stresses[i].valid ? values[i] : 0;
    }
  }
  const double friction =
    fluid_.density * fluid_.viscosity * fluid_.velocityScale / fluid_.lengthScale;
  for (std::size_t i = 0; i < faces.size(); ++i)
  {
    if (WallStress& stress = stresses[i]; stress.valid)
    {
      // (J + J^T) n. Its part along n is 0 on a rigid wall, so there it would be only noise.
      const Point normal = coordinates.vectorToUser(faces[i].normal, 1);
      const Orientation jacobian{ flows[i].toUser(flow_.coordinates).jacobian };
      const Point strain = jacobian.resolve(normal) + jacobian.compose(normal);
      stress.shear = friction * (strain - dot(strain, normal) * normal);
      stress.traction = stress.shear - stress.pressure * normal;
    }
  }
  return stresses;
}

std::vector<WallStress> WallLoads::at(
  const std::vector<Point>& points, const Progress& progress) const
{
  std::vector<Face> faces;
  std::vector<std::size_t> owners;
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    const auto [wall, nearest] =
      walls_.nearest(pressure_.grid().coordinates().positionToFit(points[i]));
    for (const double sense : wall->wetSides())
    {
      faces.push_back({ nearest.position, sense * nearest.normal });
      owners.push_back(i);
    }
  }
  const std::vector<WallStress> sides = stressesOn(faces, progress);
  std::vector<WallStress> stresses(points.size());
  for (std::size_t face = 0; face < faces.size(); ++face)
  {
    WallStress& sum = stresses[owners[face]];
    const WallStress& side = sides[face];
    sum = { sum.valid ? sum.pressure : side.pressure, sum.shear + side.shear,
      sum.traction + side.traction, sum.valid || side.valid };
  }
  return stresses;
}

TotalLoads WallLoads::total(
  const Point& momentCentre, Summary& summary, const Progress& progress) const
{
  const FluidGrid& grid = pressure_.grid();
  const CoordinateSystem& coordinates = grid.coordinates();
  const Box reached = grid.lattice().bounds().grown(reach_, grid.dimension());
  std::vector<Face> faces;
  std::vector<double> areas;
  std::vector<bool> onBody; // Which the fluid surrounds.
  for (const Wall& wall : walls_.all())
  {
    const auto addPiece = [&](const Facet& piece)
    {
      const double area = norm(piece.areaVector());
      for (const double sense : wall.wetSides())
      {
        const Face face{ piece.centre(), sense / area * piece.areaVector() };
        // Where bodies overlap, one hides part of the other.
        if (area > 0 && walls_.isFluid(face.position + 4 * Walls::tolerance * face.normal))
        {
          faces.push_back(face);
          areas.push_back(area);
          onBody.push_back(wall.surface.encloses() && !wall.holdsFluid());
        }
      }
    };
    for (const Facet& facet : wall.surface.facets())
    {
      forEachPiece(facet, reached, cell_, addPiece);
    }
  }

  const std::vector<WallStress> stresses = stressesOn(faces, progress);
  const double unitOfArea = std::pow(coordinates.length * fluid_.lengthScale, grid.dimension() - 1);
  TotalLoads loads;
  double covered[2][2] = {}; // By whether on a body, and whether valid.
  for (std::size_t i = 0; i < faces.size(); ++i)
  {
    const Point arm =
      fluid_.lengthScale * (coordinates.positionToUser(faces[i].position) - momentCentre);
    const auto add = [&](Resultant& sum, const Point& stress)
    {
      sum.force += areas[i] * unitOfArea * stress;
      sum.moment += areas[i] * unitOfArea * cross(arm, stress);
    };
    add(loads.pressure, stresses[i].traction - stresses[i].shear);
    add(loads.viscous, stresses[i].shear);
    covered[onBody[i] ? 1 : 0][stresses[i].valid ? 1 : 0] += areas[i];
  }
  const double withData = covered[0][1] + covered[1][1];
  if (withData == 0)
  {
    throw Error("Walls misses the image: no part of it lies beside a valid node. Check its place, "
                "its units and FluidSide.");
  }
  summary.addNumber("WallCoverage", withData / (withData + covered[0][0] + covered[1][0]));
  if (const double missing = covered[1][0]; missing > 0)
  {
    summary.warnings.push_back(
      text("The image has no data beside ", std::ceil(100 * missing / (missing + covered[1][1])),
        " % of the body. Force and Moment leave that part out, and so depend on the pressure's "
        "constant. Fill the gap with LargestGap, or widen the grid."));
  }
  return loads;
}

} // namespace vfr
