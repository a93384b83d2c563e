#include "Bridge/Images/FieldImage.h"

#include "Bridge/Images/FieldArrays.h"
#include "Bridge/Images/ImageFlow.h"
#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Memory.h"

#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkPointData.h>

namespace vfr
{
namespace
{

/// Collective. The size of the vorticity about a plane's normal that a hundredth of the valid nodes
/// exceed. The very peak is that of a few nodes, often at a wall.
double vorticityScale(vtkImageData* image, const Lattice& nodes, const GridPiece& piece,
  const Point& normal, const Team& team)
{
  // Enough for that quantile, and few enough to send to every rank.
  constexpr int mostNodesAlong = 128;
  const int strideX = (nodes.shape[0] - 1) / mostNodesAlong + 1;
  const int strideY = (nodes.shape[1] - 1) / mostNodesAlong + 1;
  vtkDataArray* vorticity = image->GetPointData()->GetArray("Vorticity");
  vtkDataArray* valid = image->GetPointData()->GetArray(validMaskName);
  const Lattice own{ {}, {}, piece.shape };
  struct NodeSize
  {
    std::size_t node;
    double size;
  };
  std::vector<NodeSize> mine;
  for (int j = 0; j < own.shape[1] && own.size() > 0; ++j)
  {
    const int y = piece.first[1] + j;
    for (int i = 0; y % strideY == 0 && i < own.shape[0]; ++i)
    {
      const int x = piece.first[0] + i;
      if (const auto at = static_cast<vtkIdType>(own.index(i, j, 0));
          x % strideX == 0 && valid->GetTuple1(at) != 0)
      {
        Point curl{};
        vorticity->GetTuple(at, curl.data());
        mine.push_back({ nodes.index(x, y, 0), std::abs(dot(curl, normal)) });
      }
    }
  }
  // Pieces share their borders and ghost layers.
  std::map<std::size_t, double> once;
  for (const auto& [node, size] : team.gather(std::move(mine)))
  {
    once.emplace(node, size);
  }
  std::vector<double> sizes{ 0 };
  for (const auto& [node, size] : once)
  {
    sizes.push_back(std::isfinite(size) ? size : 0);
  }
  return quantile(std::move(sizes), 0.99);
}

} // namespace

std::vector<Quantity> FieldImageOptions::quantities(int dimension, bool withUncertainty) const
{
  using Q = Quantity;
  std::vector<Q> all;
  const auto add = [&](bool wanted, std::initializer_list<Q> group)
  {
    if (wanted)
    {
      std::copy(group.begin(), group.end(), std::back_inserter(all));
    }
  };
  add(true, { Q::Speed, Q::Velocity });
  add(jacobian, { Q::Jacobian });
  add(acceleration, { Q::Acceleration });
  add(decomposition, { Q::DivergenceFree, Q::CurlFree });
  add(vortexCriteria, { Q::Divergence, Q::Vorticity, Q::QCriterion });
  add(swirlingStrength, { Q::SwirlingStrength });
  add(lambda2, { Q::Lambda2 });
  add(strainRate, { Q::StrainRate });
  add(vortexCriteria && dimension == 2, { Q::PhaseCosine });
  add(withUncertainty, { Q::Uncertainty });
  add(withUncertainty && vortexCriteria, { Q::VorticityUncertainty });
  return all;
}

void requireGridMemory(const OutputGrid& grid, double bytesPerNode, const Team& team)
{
  const auto [x, y, z] = grid.inImage().shape;
  requireMemory(bytesPerNode * x * y * z / team.size(),
    text("A grid of ", x, " x ", y, " x ", z, " nodes"),
    "Lower SamplingDimensions, or turn off some arrays.");
}

void fillFieldImage(vtkImageData* image, const OutputGrid& grid, const Layout& layout,
  const std::shared_ptr<const DecomposedFit>& fit, const FieldImageOptions& options,
  const Team& team, Summary& notes, const Progress& progress)
{
  constexpr double decompositionShare = 0.4;
  const FlowModel& model = fit->model();
  FieldPointer curlFree;
  if (options.decomposition)
  {
    curlFree = fit->curlFree(notes, progress.part(0, decompositionShare));
    notes.addText(
      "Decomposition", fit->decomposition() == Decomposition::Kernel ? "Kernel" : "Natural");
  }
  const int dimension = layout.coordinates.dimension;
  const std::vector<Quantity> quantities =
    options.quantities(dimension, model.field->hasUncertainty());
  std::vector<std::string> names(model.channels.size());
  std::transform(model.channels.begin(), model.channels.end(), names.begin(),
    [](const Channel& channel) { return channel.name; });
  requireFreeNames(names, quantities);
  requireGridMemory(grid, bytesPerPoint(quantities, options.isSingle(), model.channels), team);

  QuantityArrays arrays = addFieldArrays(image, quantities, options.isSingle());
  for (const Channel& channel : model.channels)
  {
    addChannelValues(image, channel, options.singlePrecision.value_or(channel.singlePrecision),
      arrays.channels.emplace_back());
    addChannelMask(image, channel, arrays.channels.back());
  }
  const Lattice nodes = grid.inFit(layout);
  const GridPiece piece(image, grid);
  forEachBlock(nodes, piece.first, piece.shape, writeQuantities(model, curlFree, arrays),
    progress.part(decompositionShare, 1));
  if (options.blankUnsupported)
  {
    blankUnsupported(image);
    // Contour works through hidden cells too. Around a vessel it would find more surface in the
    // extrapolated values than in the flow. The few hidden nodes of a full box keep theirs.
    if (model.domain->shareOfBounds() < 0.5)
    {
      clearUnsupportedScalars(image);
    }
  }
  if (dimension == 2 && options.vortexCriteria)
  {
    notes.addNumber(
      "VorticityScale", vorticityScale(image, nodes, piece, model.coordinates.axes[2], team));
  }
  attachFit(image, fit);
}

} // namespace vfr
