#include "Bridge/Images/ImageLoads.h"

#include "Bridge/Images/ImagePressure.h"
#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/FieldData.h"
#include "Bridge/Pipeline/Requests.h"
#include "Core/Analysis/Helmholtz/DecomposedFit.h"
#include "Core/Analysis/Pressure/WallLoads.h"
#include "Core/Runtime/Error.h"

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>

namespace vfr
{
namespace
{

constexpr double loadBytesPerNode = 120;

std::vector<FlowProbe> probesOf(const GridVectors& velocity)
{
  const auto count = std::count(velocity.valid.begin(), velocity.valid.end(), 1);
  // Steps of the golden ratio fall into no rhythm with the rows of a lattice.
  const double goldenRatio = (std::sqrt(5.0) - 1) / 2;
  const double share = static_cast<double>(probesForWalls) / static_cast<double>(count);
  std::vector<FlowProbe> probes;
  for (std::size_t node = 0; node < velocity.valid.size(); ++node)
  {
    if (velocity.valid[node] && std::fmod(goldenRatio * static_cast<double>(node), 1) < share)
    {
      const auto [i, j, k] = velocity.grid.lattice.indicesOf(node);
      probes.push_back({ velocity.grid.lattice.node(i, j, k), norm(velocity.at(node)) });
    }
  }
  return probes;
}

void storeStresses(const WallLoads& loads, int type, vtkDataObject* output, const Team& team,
  const Progress& progress)
{
  std::vector<Point> points;
  for (vtkDataSet* block : blocksOf(output))
  {
    for (vtkIdType i = 0; i < block->GetNumberOfPoints(); ++i)
    {
      block->GetPoint(i, points.emplace_back().data());
      if (!(norm(points.back()) < infinity))
      {
        throw Error("Point ", i, " of Walls is not finite. Mend it, or remove it with Clean.");
      }
    }
  }
  const std::size_t first = team.countBefore(points.size());
  const std::vector<WallStress> all = loads.at(team.gather(std::move(points)), progress);
  const WallStress* stress = all.data() + first;
  for (vtkDataSet* block : blocksOf(output))
  {
    const auto add = [&](int ofType, const char* name, int components)
    {
      return appendArray(
        block->GetPointData(), ofType, name, components, block->GetNumberOfPoints());
    };
    vtkDataArray* pressure = add(type, pressureName, 1);
    vtkDataArray* shear = add(type, "WallShearStress", 3);
    vtkDataArray* traction = add(type, "Traction", 3);
    vtkDataArray* mask = add(VTK_CHAR, validMaskName, 1);
    for (vtkIdType i = 0; i < block->GetNumberOfPoints(); ++i, ++stress)
    {
      pressure->SetTuple1(i, stress->pressure);
      shear->SetTuple(i, stress->shear.data());
      traction->SetTuple(i, stress->traction.data());
      mask->SetTuple1(i, stress->valid ? 1 : 0);
    }
    block->GetPointData()->SetActiveScalars(pressureName);
    block->GetPointData()->SetActiveVectors("WallShearStress");
  }
}

void storeTotals(const TotalLoads& total, vtkDataObject* output)
{
  const auto add = [&](const std::string& name, Point Resultant::*member)
  {
    const Point& pressure = total.pressure.*member;
    const Point& viscous = total.viscous.*member;
    for (const auto& [prefix, vector] : { std::pair("", pressure + viscous),
           std::pair("Pressure", pressure), std::pair("Viscous", viscous) })
    {
      setFieldValues(output, (prefix + name).c_str(), 3, { vector.begin(), vector.end() });
    }
    // Plot Data Over Time cannot read field data, but gives the mean of a point array.
    for (vtkDataSet* block : blocksOf(output))
    {
      vtkDataArray* array = appendArray(
        block->GetPointData(), VTK_DOUBLE, ("Total" + name).c_str(), 3, block->GetNumberOfPoints());
      for (int axis = 0; axis < 3; ++axis)
      {
        array->FillComponent(axis, pressure[axis] + viscous[axis]);
      }
    }
  };
  add("Force", &Resultant::force);
  add("Moment", &Resultant::moment);
}

} // namespace

void storeWallLoads(const AnalysedImage& image, const RawWalls& walls, const Fluid& fluid,
  const Point& momentCentre, vtkDataObject* output, const Team& team, Summary& summary,
  const Progress& progress)
{
  if (image.componentsOf(pressureName) != 1)
  {
    throw Error("The image has no point array Pressure of one component. Apply Compute Pressure "
                "first.");
  }
  GridVectors velocity = image.gatherVectors(loadBytesPerNode);
  const CoordinateSystem& coordinates = velocity.grid.coordinates;
  const Lattice& lattice = velocity.grid.lattice;
  const auto placed =
    placeWalls({ walls }, coordinates, lattice.bounds(), probesOf(velocity), summary);
  std::vector<double> values = image.values(pressureName, 0);
  image.maskBy(pressureName, velocity.valid);
  parallelFor(values.size(), 1 << 12,
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t node = begin; node < end; ++node)
      {
        const auto [i, j, k] = lattice.indicesOf(node);
        velocity.valid[node] = velocity.valid[node] && std::isfinite(values[node]) &&
          placed->isFluid(lattice.node(i, j, k));
      }
    });
  const NodalScalar pressure(
    std::make_shared<const FluidGrid>(velocity.grid, velocity.valid, placed, coordinates),
    std::move(values));

  const auto fit = image.fit();
  noteFieldSource(fit != nullptr, summary);
  const FlowModel flow = fit ? fit->model() : velocity.interpolant(progress.part(0, 0.3)).model;
  const ScalarField* fitted = nullptr;
  for (const Channel& channel : flow.channels)
  {
    if (channel.name == pressureName && channel.components[0].field && image.isFitted(pressureName))
    {
      fitted = channel.components.data();
    }
  }
  const WallLoads loads(*placed, pressure, fitted, flow, fluid);
  storeTotals(loads.total(momentCentre, summary, progress.part(0.3, 0.7)), output);
  storeStresses(loads, image.valueType(), output, team, progress.part(0.7, 1));
}

} // namespace vfr
