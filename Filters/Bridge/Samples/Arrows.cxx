#include "Bridge/Samples/Arrows.h"

#include "Bridge/Samples/SampleArrays.h"
#include "Core/Geometry/CoordinateSystem.h"
#include "Core/Numerics/Scramble.h"
#include "Core/Numerics/Statistics.h"
#include "Core/Samples/Census.h"

#include <vtkCellArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace vfr
{
namespace
{

// More could not be told apart on a screen, so a random share of them is drawn.
constexpr double mostArrows = 1e5;
// A vector counts as fast if so many are slower. Gross errors then do not set the scale, and their
// arrows are cut to a few times the length of its.
constexpr double slowerShare = 0.9;
constexpr double longestArrow = 3;
// As shares of an arrow's length, and of a spacing.
constexpr double headLength = 0.3;
constexpr double headHalfWidth = 0.12;
constexpr double crossHalfWidth = 0.3;

struct DrawnRow
{
  vtkIdType point;
  Point position;
  Point vector; ///< NaN if there is none.
  bool isRejected;
};

struct ArrowScale
{
  double spacing;
  double fastLength;
  double fastSpeed;
  Orientation plane; ///< Heads and crosses lie across its last axis.
};

std::vector<DrawnRow> rowsToDraw(vtkPolyData* block, double share)
{
  const RawSamples raw = readSamples(block, {}, *Team::alone(), {});
  std::vector<DrawnRow> rows;
  for (std::size_t i = 0; i < raw.size(); ++i)
  {
    Sample row = raw.rows[i];
    row.weight = std::max(row.weight, 0.0);
    const RowRole role = settledRole(row, raw.roles[i], raw.kind);
    if ((role == RowRole::Measured || role == RowRole::Gap) && isUsable(row.position) &&
      std::ldexp(static_cast<double>(scrambled(i, 0)), -64) <= share)
    {
      rows.push_back({ static_cast<vtkIdType>(i), row.position, row.value, role == RowRole::Gap });
    }
  }
  return rows;
}

ArrowScale scaleFor(
  const std::vector<std::vector<DrawnRow>>& blocks, double lengthInSpacings, const Team& team)
{
  Box bounds;
  Box ofRejected;
  double count = 0;
  std::vector<double> speeds;
  for (const std::vector<DrawnRow>& rows : blocks)
  {
    for (const DrawnRow& row : rows)
    {
      // Some programs put the rows that they could not measure at the origin.
      (row.isRejected ? ofRejected : bounds).add(row.position);
      ++count;
      if (!row.isRejected && norm(row.vector) > 0)
      {
        speeds.push_back(norm(row.vector));
      }
    }
  }
  speeds = team.gather(std::move(speeds));
  bounds.add(speeds.empty() ? ofRejected : Box());
  for (const Box& box : team.gather(std::vector{ bounds }))
  {
    bounds.add(box);
  }
  count = team.sum(count);
  // The largest of the spacings that they would have on a line, in a plane and in the volume. A
  // side that is too thin to count makes its spacing the smaller.
  Point sides{ bounds.side(0), bounds.side(1), bounds.side(2) };
  std::sort(sides.rbegin(), sides.rend());
  double spacing = 0;
  double measure = 1;
  for (int dimension = 1; dimension <= 3 && count > 0; ++dimension)
  {
    measure *= sides[dimension - 1];
    spacing = std::max(spacing, std::pow(measure / count, 1.0 / dimension));
  }
  spacing = spacing > 0 ? spacing : 1;
  return { spacing, lengthInSpacings * spacing,
    speeds.empty() ? 1 : quantile(std::move(speeds), slowerShare),
    Orientation::across(Orientation()[count > 0 ? bounds.thinnestAxis() : 2]) };
}

void drawRows(const std::vector<DrawnRow>& rows, const ArrowScale& scale, vtkPolyData* block)
{
  vtkNew<vtkPolyData> picture;
  vtkNew<vtkPoints> points;
  vtkNew<vtkCellArray> lines;
  points->SetDataTypeToDouble();
  vtkPointData* arrays = picture->GetPointData();
  arrays->CopyAllOn();
  arrays->CopyAllocate(block->GetPointData());
  std::vector<vtkIdType> rejected;
  for (const DrawnRow& row : rows)
  {
    const auto addLine = [&](std::initializer_list<Point> offsets)
    {
      lines->InsertNextCell(static_cast<int>(offsets.size()));
      for (const Point& offset : offsets)
      {
        const vtkIdType point = points->InsertNextPoint((row.position + offset).data());
        lines->InsertCellPoint(point);
        arrays->CopyData(block->GetPointData(), row.point, point);
        rejected.insert(rejected.end(), row.isRejected ? 1 : 0, point);
      }
    };
    if (isUsable(row.vector))
    {
      const Point tip =
        scale.fastLength / std::max(scale.fastSpeed, norm(row.vector) / longestArrow) * row.vector;
      const Point across = cross(scale.plane[2], tip);
      const Point barb =
        headHalfWidth * norm(tip) * (norm(across) > 0 ? unitVector(across) : scale.plane[0]);
      const Point neck = (1 - headLength) * tip;
      addLine({ {}, tip, neck + barb, neck - barb, tip });
    }
    for (const double turn : { -1.0, 1.0 })
    {
      const Point arm = crossHalfWidth * scale.spacing * scale.plane.compose({ 1, turn, 0 });
      if (row.isRejected)
      {
        addLine({ -1 * arm, arm });
      }
    }
  }
  for (int number = 0; number < arrays->GetNumberOfArrays(); ++number)
  {
    vtkDataArray* array = arrays->GetArray(number);
    if (array && (array->GetDataType() == VTK_DOUBLE || array->GetDataType() == VTK_FLOAT))
    {
      const std::vector<double> unknown(
        array->GetNumberOfComponents(), std::numeric_limits<double>::quiet_NaN());
      for (const vtkIdType point : rejected)
      {
        array->SetTuple(point, unknown.data());
      }
    }
  }
  picture->SetPoints(points);
  picture->SetLines(lines);
  picture->GetFieldData()->ShallowCopy(block->GetFieldData());
  block->ShallowCopy(picture);
}

} // namespace

void replaceByArrows(
  const std::vector<vtkDataSet*>& blocks, double lengthInSpacings, const Team& team)
{
  std::vector<vtkPolyData*> drawn;
  double count = 0;
  for (vtkDataSet* block : blocks)
  {
    const auto [vectors, onCells] = findVectors(block, {});
    if (auto* polygons = vtkPolyData::SafeDownCast(block); polygons && vectors && !onCells)
    {
      drawn.push_back(polygons);
      count += static_cast<double>(polygons->GetNumberOfPoints());
    }
  }
  const double share = mostArrows / std::max(team.sum(count), mostArrows);
  std::vector<std::vector<DrawnRow>> rows(drawn.size());
  std::transform(drawn.begin(), drawn.end(), rows.begin(),
    [&](vtkPolyData* block) { return rowsToDraw(block, share); });
  const ArrowScale scale = scaleFor(rows, lengthInSpacings, team);
  for (std::size_t i = 0; i < drawn.size(); ++i)
  {
    drawRows(rows[i], scale, drawn[i]);
  }
}

} // namespace vfr
