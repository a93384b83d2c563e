#include "Bridge/Images/ImagePressure.h"

#include "Bridge/Images/ImageFlow.h"
#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/FieldData.h"
#include "Core/Runtime/Error.h"

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>

namespace vfr
{
namespace
{

// With the velocity, its Jacobian and two other steps.
constexpr double pressureBytesPerNode = 400;

// From the image's own array if its fit made that, which spares evaluating the fit again.
std::vector<Matrix3> jacobiansOf(
  const AnalysedImage& image, const FlowModel& model, const Progress& progress)
{
  std::vector<Matrix3> jacobians(image.whole().size());
  if (image.isFitted("Jacobian"))
  {
    for (int entry = 0; entry < 9; ++entry)
    {
      const std::vector<double> values = image.values("Jacobian", entry);
      for (std::size_t node = 0; node < values.size(); ++node)
      {
        jacobians[node][entry / 3][entry % 3] = values[node];
      }
    }
    return jacobians;
  }
  constexpr std::size_t nodesAtOnce = 1 << 18;
  for (std::size_t first = 0; first < jacobians.size(); first += nodesAtOnce)
  {
    progress.report(static_cast<double>(first) / static_cast<double>(jacobians.size()));
    std::vector<Point> points(std::min(nodesAtOnce, jacobians.size() - first));
    for (std::size_t i = 0; i < points.size(); ++i)
    {
      points[i] = model.coordinates.positionToFit(image.whole().geometry().node(
        Lattice{ {}, {}, image.whole().geometry().shape }.indicesOf(first + i)));
    }
    const std::vector<LocalFlow> flows = evaluateTogether(model, points, true, progress.part(0, 0));
    std::transform(flows.begin(), flows.end(), &jacobians[first],
      [&](const LocalFlow& flow) { return flow.toUser(model.coordinates).jacobian; });
  }
  return jacobians;
}

void readReynoldsStress(const AnalysedImage& image, PressureInput& input)
{
  constexpr const char* name = "ReynoldsStress";
  const int components = image.componentsOf(name);
  if (components != 6 && components != 9)
  {
    throw components == 0
      ? Error("Equation is Mean, but the image has no point array ReynoldsStress. Give it one, or "
              "set Equation to Steady.")
      : Error("ReynoldsStress has ", components,
          " components. Give it six, XX, YY, ZZ, XY, YZ and XZ, or set Equation to Steady.");
  }
  constexpr int placesAmongNine[] = { 0, 4, 8, 1, 5, 2 };
  for (int c = 0; c < 6; ++c)
  {
    input.reynoldsStress[c] = image.values(name, components == 6 ? c : placesAmongNine[c]);
  }
}

// The part of a model's domain that a grid reaches, to within a cell.
std::shared_ptr<const Domain> domainWithin(const FluidGrid& grid, const FlowModel& model)
{
  const Lattice& lattice = grid.lattice();
  Box reached;
  for (const Point& corner :
    Box{ lattice.bounds().low - lattice.spacing, lattice.bounds().high + lattice.spacing }
      .corners())
  {
    reached.add(model.coordinates.positionToFit(grid.coordinates().positionToUser(corner)));
  }
  Domain domain = *model.domain;
  for (int axis = 0; axis < 3; ++axis)
  {
    domain.bounds.low[axis] = std::max(domain.bounds.low[axis], reached.low[axis]);
    domain.bounds.high[axis] = std::min(domain.bounds.high[axis], reached.high[axis]);
  }
  return std::make_shared<const Domain>(std::move(domain));
}

} // namespace

PressureInput readPressureInput(vtkAlgorithm* algorithm, const AnalysedImage& image,
  const StepWindow& steps, PressureEquation equation, const Team& team, Summary& summary,
  const Progress& progress)
{
  const auto fit = image.fit();
  summary.addText("FieldSource", fit ? "Fit" : "Differences");
  PressureInput input{ image.gatherVectors(pressureBytesPerNode), {}, nullptr, {}, {}, {}, {} };
  if (fit)
  {
    input.jacobians = jacobiansOf(image, fit->model(), progress.part(0, 0.6));
    input.walls = fit->model().domain->givenWalls;
    input.ofWalls = fit->model().coordinates;
  }
  if (fit && image.isFitted("VorticityUncertainty"))
  {
    input.vorticityUncertainty = image.values("VorticityUncertainty", 0);
  }
  if (equation == PressureEquation::Mean ||
    (equation == PressureEquation::Automatic && image.componentsOf("ReynoldsStress") > 0))
  {
    readReynoldsStress(image, input);
    // Phase averages change in time too.
    if (!fieldNumber(steps.present(), "Period", team))
    {
      return input;
    }
  }
  for (const auto& [delay, data] : steps.neighbours())
  {
    const AnalysedImage other(algorithm, vtkDataSet::SafeDownCast(data), team);
    input.steps.push_back({ delay,
      other.gatherVectors(pressureBytesPerNode).interpolant(progress.part(0.6, 0.6)).model });
  }
  if (equation == PressureEquation::TimeResolved && input.steps.empty())
  {
    throw Error("Equation is Time Resolved, but the input has no other time steps. Give a series, "
                "or set Equation to Steady.");
  }
  return input;
}

void storePressure(const Pressure& pressure, double reference, bool withCoefficient,
  const AnalysedImage& image, vtkDataSet* output)
{
  if (withCoefficient && !(pressure.dynamicPressure > 0))
  {
    throw Error(
      "The reference speed is 0, so there is no pressure coefficient. Set ReferenceSpeed.");
  }
  const NodalScalar& scalar = *pressure.aboveReference;
  const auto fit = image.fit();
  const int type = image.valueType();
  std::vector<Channel> channels;
  const auto addChannel = [&](const char* name, double offset, double unit)
  {
    channels.push_back({ name,
      { { fit ? fieldOf(pressure.aboveReference, fit->model().coordinates) : nullptr, offset, unit,
        fit ? domainWithin(scalar.grid(), fit->model()) : nullptr } },
      type == VTK_FLOAT });
  };
  addChannel(pressureName, reference, 1);
  if (withCoefficient)
  {
    addChannel("PressureCoefficient", 0, 1 / pressure.dynamicPressure);
  }

  const auto addArray = [&](int ofType, const std::string& name)
  {
    return appendArray(
      output->GetPointData(), ofType, name.c_str(), 1, output->GetNumberOfPoints());
  };
  std::vector<vtkDataArray*> arrays(channels.size());
  std::transform(channels.begin(), channels.end(), arrays.begin(),
    [&](const Channel& channel) { return addArray(type, channel.name); });
  vtkDataArray* mask = addArray(VTK_CHAR, maskNameOf(pressureName));
  parallelFor(image.whole().size(), 1 << 12,
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t node = begin; node < end; ++node)
      {
        if (const vtkIdType i = image.whole().placeOf(node); i >= 0)
        {
          const double value = scalar.atNode(node);
          for (std::size_t k = 0; k < channels.size(); ++k)
          {
            const ScalarField& scale = channels[k].components[0];
            arrays[k]->SetComponent(i, 0, scale.offset + scale.unit * value);
          }
          mask->SetComponent(i, 0, scalar.grid().valid()[node]);
        }
      }
    });
  if (fit)
  {
    attachChannels(output, channels);
  }
  output->GetPointData()->SetActiveScalars(pressureName);
}

} // namespace vfr
