#include "Core/Analysis/Pressure/Pressure.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Numerics/Tensors.h"
#include "Core/Runtime/Validation.h"
#include "Core/Solvers/Poisson/LatticeLaplacian.h"

#include <utility>

namespace vfr
{
namespace
{

// R^T M R, with the axes as the columns of R, in units of `unit`.
Matrix3 tensorAlong(const Orientation& axes, const Matrix3& tensor, double unit)
{
  Matrix3 result;
  for (int i = 0; i < 3; ++i)
  {
    result[i] = axes.resolve(1 / unit * Orientation{ tensor }.compose(axes[i]));
  }
  return result;
}

Matrix3 jacobianByDifferences(const FluidGrid& grid, const GridVectors& velocity, std::size_t node)
{
  Matrix3 jacobian{};
  for (int i = 0; i < grid.dimension(); ++i)
  {
    for (int j = 0; j < grid.dimension(); ++j)
    {
      jacobian[i][j] =
        grid.fineDerivative([&](std::size_t n) { return velocity.components[i][n]; }, node, j);
    }
  }
  return jacobian;
}

// The terms of the momentum equation over the density, along the grid's axes and in its units.
class Momentum
{
public:
  Momentum(const FluidGrid& grid, const PressureInput& input, double viscosity)
    : grid_(grid)
    , viscosity_(viscosity)
    , acceleration_(grid.valid().size())
    , vorticity_(grid.valid().size())
    , variance_(grid.valid().size(), 1)
  {
    const CoordinateSystem& coordinates = input.velocity.grid.coordinates;
    const double rate = coordinates.speed / coordinates.length;
    grid.forEachValid(
      [&](std::size_t node)
      {
        const LocalFlow flow{ input.velocity.at(node),
          input.jacobians.empty() ? jacobianByDifferences(grid, input.velocity, node)
                                  : tensorAlong(coordinates.axes, input.jacobians[node], rate) };
        acceleration_[node] = product(flow.jacobian, flow.velocity);
        vorticity_[node] = flow.curl();
        if (!input.vorticityUncertainty.empty())
        {
          variance_[node] = static_cast<float>(squared(input.vorticityUncertainty[node] / rate));
        }
      });
  }

  std::vector<Point>& acceleration() { return acceleration_; }

  // Its divergence acts on the mean flow as an acceleration does.
  void addReynoldsStress(const std::array<std::vector<double>, 6>& stress, double speed)
  {
    const auto stressAt = [&](std::size_t n)
    {
      const auto& [xx, yy, zz, xy, yz, xz] = stress;
      return tensorAlong(grid_.coordinates().axes,
        { { { xx[n], xy[n], xz[n] }, { xy[n], yy[n], yz[n] }, { xz[n], yz[n], zz[n] } } },
        squared(speed));
    };
    grid_.forEachValid(
      [&](std::size_t node)
      {
        for (int i = 0; i < grid_.dimension(); ++i)
        {
          for (int j = 0; j < grid_.dimension(); ++j)
          {
            acceleration_[node][i] +=
              grid_.derivative([&](std::size_t n) { return stressAt(n)[i][j]; }, node, j);
          }
        }
      });
  }

  // The rise in pressure from a node to the next, to which it is linked.
  double riseAlong(std::size_t node, int axis) const
  {
    const std::size_t stride = grid_.lattice().stride(axis);
    const std::size_t next = node + stride;
    const auto at = [&](std::size_t n) { return acceleration_[n][axis]; };
    // The trapezoidal rule with the end corrections of Euler and Maclaurin.
    const double step = grid_.lattice().spacing[axis];
    const double inertia = (at(node) + at(next)) / 2 +
      step / 12 * (grid_.derivative(at, node, axis) - grid_.derivative(at, next, axis));
    // With the plain rule, central differences of a curl have no divergence on the lattice. Noise
    // in the vorticity then acts only at the boundary, as in the weak form.
    const double friction =
      viscosity_ > 0 ? (curlOfVorticity(node, axis) + curlOfVorticity(next, axis)) / 2 : 0;
    return -step * (inertia + viscosity_ * friction);
  }

  // Every term holds derivatives of the velocity, so its variance goes with the vorticity's. That
  // is only an estimate, so no link counts for more than twice a usual one.
  EdgeWeights weights() const
  {
    constexpr double mostExcess = 1e3; // More would only slow the solver.
    std::vector<double> variances;
    for (std::size_t node = 0; node < variance_.size(); node += 1 + variance_.size() / 10007)
    {
      if (grid_.valid()[node])
      {
        variances.push_back(variance_[node]);
      }
    }
    const double usual = (variances.empty() ? 1 : median(variances)) + 1e-30;
    const Lattice& lattice = grid_.lattice();
    EdgeWeights weights;
    for (int axis = 0; axis < grid_.dimension(); ++axis)
    {
      weights[axis].resize(lattice.size());
      grid_.forEachValid(
        [&](std::size_t node)
        {
          if (grid_.linksUp(node, axis))
          {
            const double excess =
              (variance_[node] + variance_[node + lattice.stride(axis)]) / (2 * usual);
            weights[axis][node] =
              static_cast<float>(squared(lattice.spacing[0] / lattice.spacing[axis]) /
                (1 + std::min(mostExcess, excess)));
          }
        });
    }
    return weights;
  }

private:
  // In an incompressible flow this is minus the Laplacian of the velocity.
  double curlOfVorticity(std::size_t node, int axis) const
  {
    const auto slope = [&](int component, int along)
    {
      return along < grid_.dimension()
        ? grid_.derivative([&](std::size_t n) { return vorticity_[n][component]; }, node, along)
        : 0;
    };
    return slope((axis + 2) % 3, (axis + 1) % 3) - slope((axis + 1) % 3, (axis + 2) % 3);
  }

  const FluidGrid& grid_;
  double viscosity_;
  std::vector<Point> acceleration_;
  std::vector<Point> vorticity_;
  std::vector<float> variance_;
};

// The normal equations of the fit.
std::vector<double> sourceOf(
  const FluidGrid& grid, const Momentum& momentum, const EdgeWeights& weights)
{
  std::vector<double> source(grid.valid().size());
  std::vector<double> flux(source.size());
  for (int axis = 0; axis < grid.dimension(); ++axis)
  {
    grid.forEachValid(
      [&](std::size_t node)
      {
        flux[node] =
          grid.linksUp(node, axis) ? weights[axis][node] * momentum.riseAlong(node, axis) : 0;
      });
    const std::size_t stride = grid.lattice().stride(axis);
    grid.forEachValid([&](std::size_t node)
      { source[node] += (grid.linksDown(node, axis) ? flux[node - stride] : 0) - flux[node]; });
  }
  return source;
}

// Adds it to the steady terms, if the input has other steps. Returns the equation that results.
PressureEquation addLocalAcceleration(Momentum& momentum, const FluidGrid& grid,
  PressureInput& input, const PressureOptions& options, Summary& summary, const Progress& progress)
{
  const CoordinateSystem& coordinates = input.velocity.grid.coordinates;
  if (input.steps.empty())
  {
    return PressureEquation::Steady;
  }
  for (NeighbouringStep& step : input.steps)
  {
    step.delay *= coordinates.speed * options.fluid.velocityScale /
      (coordinates.length * options.fluid.lengthScale);
  }
  MaterialAcceleration material =
    materialAcceleration(grid, input.velocity, momentum.acceleration(), input.steps, progress);
  const bool drops = !material.resolved && options.equation == PressureEquation::Automatic;
  if (!material.resolved)
  {
    summary.warnings.push_back(
      text("The time steps are too far apart to follow the flow, so its local acceleration ",
        drops ? "was left out" : "is wrong",
        ". For independent frames, take the pressure of their mean, with its ReynoldsStress."));
  }
  if (!drops)
  {
    momentum.acceleration() = std::move(material.values);
  }
  return drops ? PressureEquation::Steady : PressureEquation::TimeResolved;
}

// Gives each connected part a mean of 0, or the reference point's a value of 0 there.
void fixConstants(const std::shared_ptr<const FluidGrid>& grid,
  const std::optional<Point>& reference, std::vector<double>& values, Summary& summary)
{
  const std::vector<int> parts = grid->parts();
  std::vector<double> levels(*std::max_element(parts.begin(), parts.end()) + 1);
  std::vector<double> counts(levels.size());
  for (std::size_t node = 0; node < parts.size(); ++node)
  {
    if (const int part = parts[node]; part >= 0)
    {
      levels[part] += (values[node] - levels[part]) / ++counts[part];
    }
  }
  if (reference)
  {
    levels[parts[grid->nodeFor(*reference)]] = NodalScalar(grid, values).at(*reference).value;
  }
  grid->forEachValid([&](std::size_t node) { values[node] -= levels[parts[node]]; });
  summary.addCount("ConnectedParts", levels.size());
}

// In the grid's coordinates.
std::optional<Point> referenceIn(const FluidGrid& grid, const std::optional<Point>& given)
{
  if (!given)
  {
    return std::nullopt;
  }
  const Point point = grid.coordinates().positionToFit(*given);
  const Point offset = point - grid.position(grid.nodeFor(point));
  const Point& spacing = grid.lattice().spacing;
  constexpr double mostCells = 2; // A point on a wall is nearer than this to a node.
  if (std::hypot(offset[0] / spacing[0], offset[1] / spacing[1], offset[2] / spacing[2]) >
    mostCells)
  {
    throw Error("ReferencePoint is not in the valid fluid. Move it there, or turn "
                "UseReferencePoint off.");
  }
  return point;
}

// At the reference point, or else the median, in the grid's units.
double typicalSpeed(
  const FluidGrid& grid, const GridVectors& velocity, const std::optional<Point>& reference)
{
  std::vector<double> speeds(grid.valid().size());
  grid.forEachValid([&](std::size_t node) { speeds[node] = norm(velocity.at(node)); });
  if (reference)
  {
    return speeds[grid.nodeFor(*reference)];
  }
  speeds.erase(std::remove(speeds.begin(), speeds.end(), 0.0), speeds.end());
  return speeds.empty() ? 0 : median(std::move(speeds));
}

} // namespace

void PressureOptions::validate() const
{
  fluid.validate();
  requireChoice("Equation", equation, PressureEquation::Mean);
  requirePositive("ReferenceSpeed", referenceSpeed);
  if (!std::isfinite(referencePressure) || !(norm(referencePoint.value_or(Point{})) < infinity))
  {
    throw Error("ReferencePoint or ReferencePressure is not finite. Give finite numbers.");
  }
}

Pressure computePressure(
  PressureInput input, const PressureOptions& options, Summary& summary, const Progress& progress)
{
  options.validate();
  const Fluid& fluid = options.fluid;
  const CoordinateSystem& coordinates = input.velocity.grid.coordinates;
  const double speed = coordinates.speed * fluid.velocityScale;
  const double length = coordinates.length * fluid.lengthScale;
  NodeMask valid = input.velocity.valid;
  for (const std::vector<double>& component : input.reynoldsStress)
  {
    for (std::size_t node = 0; node < component.size(); ++node)
    {
      valid[node] = valid[node] && std::isfinite(component[node]);
    }
  }
  const auto grid = std::make_shared<const FluidGrid>(
    input.velocity.grid, std::move(valid), input.walls, input.ofWalls);
  const std::optional<Point> reference = referenceIn(*grid, options.referencePoint);

  Momentum momentum(*grid, input, fluid.viscosity / (speed * length));
  input.jacobians = std::vector<Matrix3>();
  const bool isSteady = PressureEquation::Steady ==
    addLocalAcceleration(momentum, *grid, input, options, summary, progress.part(0, 0.3));
  const bool isMean = !input.reynoldsStress[0].empty();
  if (isMean)
  {
    momentum.addReynoldsStress(input.reynoldsStress, coordinates.speed);
  }
  summary.addText("PressureEquation",
    isMean ? (isSteady ? "Mean" : "Phase Average") : (isSteady ? "Steady" : "Time Resolved"));

  EdgeWeights weights = momentum.weights();
  std::vector<double> source = sourceOf(*grid, momentum, weights);
  LaplacianSolution solution =
    solveLaplacian(grid->lattice(), std::move(weights), std::move(source), progress.part(0.3, 1));
  if (!solution.converged)
  {
    summary.warnings.emplace_back(
      "The pressure did not converge, so it is unreliable. Look for wild vectors, and mask them.");
  }
  std::vector<double>& values = solution.values;
  grid->forEachValid([&](std::size_t node) { values[node] *= fluid.density * squared(speed); });
  fixConstants(grid, reference, values, summary);

  const double referenceSpeed = options.referenceSpeed
    ? *options.referenceSpeed
    : coordinates.speed * typicalSpeed(*grid, input.velocity, reference);
  summary.addNumber("ReferenceSpeed", referenceSpeed);
  return { std::make_shared<const NodalScalar>(grid, std::move(values)),
    fluid.density * squared(referenceSpeed * fluid.velocityScale) / 2 };
}

} // namespace vfr
