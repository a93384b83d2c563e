#include "IO/ImageColumns.h"

#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/FieldData.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Core/Runtime/Error.h"
#include "IO/Export/DerivedUnits.h"
#include "IO/Export/KnownArrays.h"

#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>

#include <algorithm>
#include <map>

namespace vfr
{
namespace
{

using ImageArrays = std::vector<WholeImage::ArrayDescription>;

/// Whether the three parts of a Helmholtz decomposition sum to the velocity on this rank's piece.
bool partsSumToVelocity(vtkPointData* arrays)
{
  // Of the terms' size, and well above the rounding of single precision.
  constexpr double tolerance = 1e-5;
  std::vector<vtkDataArray*> terms;
  for (const char* name : { "Velocity", "Irrotational", "Rotational", "Harmonic" })
  {
    terms.push_back(arrays->GetArray(name));
    if (!terms.back() || terms.back()->GetNumberOfComponents() != 3)
    {
      return false;
    }
  }
  vtkDataArray* mask = arrays->GetArray(validMaskName);
  for (vtkIdType i = 0; i < terms[0]->GetNumberOfTuples(); ++i)
  {
    Point miss{};
    double size = 0;
    for (vtkDataArray* term : terms)
    {
      Point vector{};
      term->GetTuple(i, vector.data());
      miss += (term == terms[0] ? -1 : 1) * vector;
      size += norm(vector);
    }
    if ((!mask || mask->GetComponent(i, 0) != 0) && norm(miss) > tolerance * size)
    {
      return false;
    }
  }
  return true;
}

ArrayOrigins originsOfArrays(vtkDataSet* piece, const Team& team)
{
  return { { unitsOf(piece, team), fieldText(piece, "PressureUnit", team) },
    fieldNumber(piece, "LengthScale", team), fieldNumber(piece, "VelocityScale", team),
    !team.any(piece->GetNumberOfPoints() > 0 && !partsSumToVelocity(piece->GetPointData())) };
}

bool hasArray(const ImageArrays& arrays, const std::string& name)
{
  return std::any_of(
    arrays.begin(), arrays.end(), [&](const auto& array) { return array.name == name; });
}

bool isMaskOfAnother(const WholeImage::ArrayDescription& mask, const ImageArrays& arrays)
{
  return mask.components == 1 &&
    std::any_of(arrays.begin(), arrays.end(),
      [&](const auto& array) { return maskNameOf(array.name) == mask.name; });
}

bool hasUnsavedArrays(vtkDataSet* piece)
{
  vtkPointData* points = piece->GetPointData();
  bool any = piece->GetCellData()->GetNumberOfArrays() > (piece->GetCellGhostArray() ? 1 : 0);
  for (int i = 0; i < points->GetNumberOfArrays(); ++i)
  {
    any = any || !points->GetArray(i);
  }
  return any;
}

std::vector<double> coordinateOfNodes(const WholeImage& image, int axis)
{
  // The image's own numbers, which the origin and the steps give only to within their rounding.
  vtkDataSet* piece = image.piece();
  const auto mine = makeArray(VTK_DOUBLE, "", 1, piece->GetNumberOfPoints());
  for (vtkIdType i = 0; i < mine->GetNumberOfTuples(); ++i)
  {
    Point position{};
    piece->GetPoint(i, position.data());
    mine->SetComponent(i, 0, position[axis]);
  }
  return image.values(mine, 0);
}

std::vector<double> valuesOfColumn(const WholeImage& image, const GridColumn& column)
{
  vtkDataArray* array = image.piece()->GetPointData()->GetArray(column.array.c_str());
  const int component = column.component.value_or(0);
  std::vector<double> values =
    image.values(array && component < array->GetNumberOfComponents() ? array : nullptr, component);
  if (column.storage == GridColumn::Storage::Flag)
  {
    std::transform(values.begin(), values.end(), values.begin(),
      [](double flag) { return std::abs(flag) > 0 ? 1 : 0; });
  }
  return values;
}

} // namespace

GridContents describeImage(const WholeImage& image, const std::vector<std::string>& wanted,
  const Team& team, std::vector<std::string>& warnings)
{
  ImageArrays arrays = image.arrays();
  std::stable_partition(
    arrays.begin(), arrays.end(), [](const auto& array) { return array.name == "Velocity"; });
  for (const std::string& name : wanted)
  {
    if (!hasArray(arrays, name) && name != validMaskName &&
      name != vtkDataSetAttributes::GhostArrayName())
    {
      throw Error("PointDataArrays has '", name,
        "', which is no point array of numbers on the image. Remove it from the list.");
    }
  }
  if (wanted.empty() && team.any(hasUnsavedArrays(image.piece())))
  {
    warnings.emplace_back("Cell arrays and arrays of text are not saved. Apply Cell Data to Point "
                          "Data first, or list what to save in PointDataArrays.");
  }

  const ArrayOrigins origins = originsOfArrays(image.piece(), team);
  std::map<std::string, ArrayMeaning> meanings;
  std::vector<std::string> saved = wanted;
  for (const auto& [name, type, components, attribute] : arrays)
  {
    meanings[name] = meaningOfArray(name, components, hasArray(arrays, maskNameOf(name)), origins);
    if (wanted.empty() || std::count(wanted.begin(), wanted.end(), name) > 0)
    {
      saved.insert(saved.end(), { name, meanings[name].mask });
    }
  }

  using Storage = GridColumn::Storage;
  GridContents contents{ {}, origins.units };
  std::vector<GridColumn>& columns = contents.columns;
  for (const char* axis : { "x", "y", "z" })
  {
    columns.push_back({ axis, Storage::Double, {}, {}, derivedUnit(origins.units, 0, 1) });
  }
  columns.push_back({ validMaskName, Storage::Flag });
  std::map<std::string, std::size_t> masks;
  for (const WholeImage::ArrayDescription& array : arrays)
  {
    if (std::count(saved.begin(), saved.end(), array.name) == 0)
    {
      continue;
    }
    // Other whole numbers become doubles, which can be NaN.
    Storage storage = array.type == VTK_FLOAT ? Storage::Single : Storage::Double;
    if (isMaskOfAnother(array, arrays))
    {
      storage = Storage::Flag;
      masks[array.name] = columns.size();
    }
    const ArrayMeaning& meaning = meanings[array.name];
    for (int c = 0; c < array.components; ++c)
    {
      columns.push_back(
        { array.name, storage, array.components > 1 ? std::optional(c) : std::nullopt,
          meaning.axes.empty() ? "" : meaning.axes[c], meaning.unit });
    }
  }
  for (std::size_t index = GridContents::firstArray; index < columns.size(); ++index)
  {
    if (const auto mask = masks.find(meanings[columns[index].array].mask); mask != masks.end())
    {
      columns[index].mask = mask->second;
    }
  }
  return contents;
}

void writeImageStep(const WholeImage& image, double time, const GridContents& contents,
  GridFile* file, const Progress& progress)
{
  const GridGeometry& geometry = image.geometry();
  if (file)
  {
    file->beginStep({ time, geometry.shape, geometry.origin, geometry.steps });
  }
  const NodeMask valid = image.validNodes();
  const std::vector<GridColumn>& columns = contents.columns;
  for (std::size_t index = 0; index < columns.size(); ++index)
  {
    progress.report(0.5 * static_cast<double>(index) / static_cast<double>(columns.size()));
    const GridColumn& column = columns[index];
    std::vector<double> values = index < GridContents::maskColumn
      ? coordinateOfNodes(image, static_cast<int>(index))
      : index == GridContents::maskColumn ? std::vector<double>(valid.begin(), valid.end())
                                          : valuesOfColumn(image, column);
    if (index >= GridContents::firstArray)
    {
      const std::vector<double> own =
        column.mask ? valuesOfColumn(image, columns[*column.mask]) : std::vector<double>();
      const double missing =
        column.storage == GridColumn::Storage::Flag ? 0 : std::numeric_limits<double>::quiet_NaN();
      for (std::size_t node = 0; node < values.size(); ++node)
      {
        values[node] = valid[node] && (own.empty() || own[node] != 0) ? values[node] : missing;
      }
    }
    if (file)
    {
      file->put(index, std::move(values));
    }
  }
  if (file)
  {
    file->endStep(progress.part(0.5, 1));
  }
}

} // namespace vfr
