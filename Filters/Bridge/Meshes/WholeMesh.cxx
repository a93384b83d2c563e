#include "Bridge/Meshes/WholeMesh.h"

#include "Bridge/Meshes/MeshCells.h"
#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/Requests.h"
#include "Core/Runtime/Error.h"

#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>

#include <algorithm>

namespace vfr
{
namespace
{

/// An array whose tuple i is tuple `source(i)` of `values`.
template <typename Source>
vtkSmartPointer<vtkDataArray> pickTuples(const std::string& name, int type, int components,
  vtkIdType count, const std::vector<double>& values, const Source& source)
{
  auto array = makeArray(type, name.c_str(), components, count);
  for (vtkIdType i = 0; i < count; ++i)
  {
    array->SetTuple(i, &values[source(i) * components]);
  }
  return array;
}

} // namespace

WholeMesh::WholeMesh(
  vtkDataObject* input, const std::shared_ptr<const Team>& team, const ArrayOfBlock& cellArray)
  : cellValues{ 0, {} }
  , valueType(VTK_DOUBLE)
  , input_(input)
{
  own.team = team;
  std::vector<MeshId> blockStarts;
  for (vtkDataSet* block : blocksOf(input))
  {
    if (block->GetNumberOfPoints() > 0)
    {
      blockStarts.push_back(static_cast<MeshId>(mesh.points.size()));
    }
    appendCells(block, mesh);
  }
  if (cellArray)
  {
    readValues(cellArray);
  }
  own.begin = static_cast<MeshId>(team->countBefore(mesh.cells.size()));
  own.end = own.begin + mesh.cells.size();
  firstOwnPoint_ = static_cast<MeshId>(team->countBefore(mesh.points.size()));
  for (MeshId& start : blockStarts)
  {
    start += firstOwnPoint_;
  }
  mesh.gather(*team);
  join(team->gather(blockStarts));
}

void WholeMesh::readValues(const ArrayOfBlock& cellArray)
{
  const std::vector<vtkDataSet*> blocks = blocksOf(input_);
  const Team& team = *own.team;
  std::vector<int> widths;
  bool wide = false;
  for (vtkDataSet* block : blocks)
  {
    if (vtkDataArray* array = cellArray(block))
    {
      widths.push_back(array->GetNumberOfComponents());
      wide = wide || array->GetDataType() != VTK_FLOAT;
    }
  }
  widths = team.gather(widths);
  valueType = team.any(wide) ? VTK_DOUBLE : VTK_FLOAT;
  if (std::adjacent_find(widths.begin(), widths.end(), std::not_equal_to<>()) != widths.end())
  {
    throw Error("The chosen array has different numbers of components in different blocks. "
                "Extract the blocks that agree.");
  }
  const int components = cellValues.components = widths.empty() ? 0 : widths.front();
  cellValues.values.resize(mesh.cells.size() * components);
  MeshId cell = 0;
  for (vtkDataSet* block : blocks)
  {
    vtkDataArray* array = cellArray(block);
    for (vtkIdType i = 0, count = block->GetNumberOfCells(); i < count; ++i, ++cell)
    {
      if (array && i < array->GetNumberOfTuples())
      {
        array->GetTuple(i, &cellValues.values[cell * components]);
      }
      else
      {
        mesh.roles[cell] = CellRole::Hidden;
      }
    }
  }
  cellValues.values = team.gather(std::move(cellValues.values));
}

void WholeMesh::join(const std::vector<MeshId>& blockStarts)
{
  if (blockStarts.size() <= 1)
  {
    // These ghosts' originals are elsewhere, or in pieces that share no points with theirs.
    std::replace(mesh.roles.begin(), mesh.roles.end(), CellRole::Ghost, CellRole::Own);
    return;
  }
  // Points that one block keeps apart stay apart: they may be the two sides of a thin wall. But
  // ghost cells that came from several ranks can each bring their own copy of a point.
  std::vector<char> owned(mesh.points.size());
  for (MeshId cell = 0; cell < mesh.cells.size(); ++cell)
  {
    for (const MeshId point : mesh.roles[cell] == CellRole::Own ? mesh.cells[cell] : IdSpan())
    {
      owned[point] = 1;
    }
  }
  const auto blockOf = [&](MeshId point)
  { return std::upper_bound(blockStarts.begin(), blockStarts.end(), point); };
  standsFor_ = mesh.weld(
    [&](MeshId a, MeshId b) { return !owned[a] || !owned[b] || blockOf(a) != blockOf(b); });
}

void WholeMesh::copyTo(vtkDataObject* output)
{
  outputBlocks_ = copyBlocks(input_, output);
}

void WholeMesh::addPointArray(
  const std::string& name, int type, int components, const std::vector<double>& values) const
{
  MeshId first = firstOwnPoint_;
  for (vtkDataSet* block : outputBlocks_)
  {
    block->GetPointData()->AddArray(pickTuples(name, type, components, block->GetNumberOfPoints(),
      values, [&](MeshId i) { return standsFor_.empty() ? first + i : standsFor_[first + i]; }));
    first += block->GetNumberOfPoints();
  }
}

void WholeMesh::addCellArray(
  const std::string& name, int type, int components, const std::vector<double>& values) const
{
  MeshId first = own.begin;
  for (vtkDataSet* block : outputBlocks_)
  {
    block->GetCellData()->AddArray(pickTuples(name, type, components, block->GetNumberOfCells(),
      values, [&](MeshId i) { return first + i; }));
    first += block->GetNumberOfCells();
  }
}

void WholeMesh::addValidPointMask(const VertexField& field) const
{
  std::vector<double> mask(field.outcomes.size());
  for (std::size_t point = 0; point < mask.size(); ++point)
  {
    mask[point] = field.valid(point) ? 1 : 0;
  }
  addPointArray(validMaskName, VTK_CHAR, 1, mask);
}

} // namespace vfr
