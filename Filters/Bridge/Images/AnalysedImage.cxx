#include "Bridge/Images/AnalysedImage.h"

#include "Bridge/Images/ImageFlow.h"
#include "Bridge/Pipeline/ArrayChoice.h"
#include "Bridge/Pipeline/Arrays.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Memory.h"

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>

namespace vfr
{
namespace
{

constexpr double interpolantBytesPerNode = 80;

PlacedFlow placeFit(const FlowModel& model, const GridGeometry& image)
{
  PlacedFlow flow;
  flow.model = model;
  const CoordinateSystem& coordinates = model.coordinates;
  Box spanned;
  spanned.add(coordinates.positionToFit(image.origin));
  spanned.add(coordinates.positionToFit(
    image.node({ image.shape[0] - 1, image.shape[1] - 1, image.shape[2] - 1 })));
  flow.bounds = spanned.grown(1e-6, coordinates.dimension);
  for (int index = 0; index < 3; ++index)
  {
    flow.nodes[coordinates.axes.nearestAxis(image.steps[index])] = image.shape[index];
  }
  // A fit averages away much of the noise.
  flow.noiseFloor = model.noise / 2;
  return flow;
}

} // namespace

void noteFieldSource(bool isFit, Summary& summary)
{
  summary.addText("FieldSource", isFit ? "Fit" : "Interpolant");
}

AnalysedImage::AnalysedImage(vtkAlgorithm* algorithm, vtkDataSet* piece, const Team& team)
  : team_(team)
  , whole_(piece, team)
{
  const ArrayChoice choice = ArrayChoice::of(algorithm, 0);
  const auto [vectors, onCells] = findVectors(piece, choice);
  vectors_ = vectors;
  if (piece->GetNumberOfPoints() == 0)
  {
    return;
  }
  if (!vectors)
  {
    throw choice.name.empty()
      ? Error("The image has no vectors. Give it a point array of 2 or 3 components.")
      : Error("The image has no array named '", choice.name, "'. Choose another as Vectors.");
  }
  const char* name = vectors->GetName() ? vectors->GetName() : "";
  if (onCells)
  {
    throw Error("'", name, "' is a cell array. Apply Cell Data to Point Data first.");
  }
  if (const int count = vectors->GetNumberOfComponents(); count != 2 && count != 3)
  {
    throw Error("'", name, "' has ", count, count == 1 ? " component" : " components",
      ". Choose an array of 2 or 3 as Vectors.");
  }
}

int AnalysedImage::valueType() const
{
  const bool wider =
    whole_.piece()->GetNumberOfPoints() > 0 && vectors_->GetDataType() != VTK_FLOAT;
  return team_.any(wider) ? VTK_DOUBLE : VTK_FLOAT;
}

GridVectors AnalysedImage::gatherVectors(double bytesPerNode) const
{
  const GridGeometry& geometry = whole_.geometry();
  requireMemory(bytesPerNode * static_cast<double>(whole_.size()),
    text("An image of ", geometry.shape[0], " x ", geometry.shape[1], " x ", geometry.shape[2],
      " nodes, gathered on each rank,"),
    "Thin or crop it with Extract Subset.");
  NodeMask valid = whole_.validNodes();
  std::array<std::vector<double>, 3> components;
  for (int c = 0; c < 3; ++c)
  {
    components[c] = whole_.values(vectors_, c);
  }
  if (team_.any(vectors_ && vectors_->GetNumberOfComponents() == 2))
  {
    std::rotate(
      components.begin() + geometry.axisWithoutComponent(), components.end() - 1, components.end());
  }
  return { geometry, std::move(valid), std::move(components) };
}

int AnalysedImage::componentsOf(const char* name) const
{
  const auto arrays = whole_.arrays();
  const auto found = std::find_if(
    arrays.begin(), arrays.end(), [&](const auto& array) { return array.name == name; });
  return found == arrays.end() ? 0 : found->components;
}

std::vector<double> AnalysedImage::values(const char* name, int component) const
{
  return whole_.values(whole_.piece()->GetPointData()->GetArray(name), component);
}

void AnalysedImage::maskBy(const char* name, NodeMask& valid) const
{
  if (const std::string mask = maskNameOf(name); componentsOf(mask.c_str()) == 1)
  {
    const std::vector<double> flags = values(mask.c_str(), 0);
    std::transform(valid.begin(), valid.end(), flags.begin(), valid.begin(),
      [](unsigned char isValid, double flag) { return isValid && flag != 0; });
  }
}

std::shared_ptr<const DecomposedFit> AnalysedImage::fit() const
{
  auto fit = attachedFit(whole_.piece(), vectors_, team_);
  // A slice through a 3D fit is analysed as the plane that it is.
  return fit && fit->model().coordinates.dimension == whole_.geometry().dimension() ? fit : nullptr;
}

bool AnalysedImage::isFitted(const char* name) const
{
  return !team_.any(!cameWithFit(whole_.piece()->GetPointData()->GetArray(name), vectors_));
}

std::optional<PlacedFlow> AnalysedImage::flow(
  bool movingOnly, Summary& summary, const Progress& progress) const
{
  const auto fitted = fit();
  noteFieldSource(fitted != nullptr, summary);
  if (fitted)
  {
    return placeFit(fitted->model(), whole_.geometry());
  }
  const GridVectors vectors = gatherVectors(interpolantBytesPerNode);
  if (team_.rank() > 0)
  {
    return std::nullopt;
  }
  PlacedFlow flow = vectors.interpolant(progress);
  if (movingOnly)
  {
    flow.model.domain = std::make_shared<Domain>(vectors.movingDomain());
  }
  return flow;
}

PlacedFlow AnalysedImage::sharedFlow(Summary& summary, const Progress& progress) const
{
  const auto fitted = fit();
  noteFieldSource(fitted != nullptr, summary);
  return fitted ? placeFit(fitted->model(), whole_.geometry())
                : gatherVectors(interpolantBytesPerNode).interpolant(progress);
}

} // namespace vfr
