#include "Bridge/Samples/SampleArrays.h"

#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/Requests.h"
#include "Bridge/Pipeline/TupleReader.h"
#include "Bridge/Samples/ScalarColumns.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Parallel.h"
#include "Core/Samples/Status.h"

#include <vtkCellCenters.h>
#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkUnsignedCharArray.h>

#include <cmath>
#include <tuple>
#include <utility>

namespace vfr
{
namespace
{

// The arrays of one block, checked.
struct SampleBlock
{
  vtkDataSet* data;
  vtkDataArray* vectors = nullptr;
  bool onCells = false;
  vtkDataArray* weights = nullptr;
  vtkDataArray* extra = nullptr;
  vtkDataArray* uncertainty = nullptr;
  vtkDataArray* status = nullptr;
  vtkDataArray* validity = nullptr;
  vtkUnsignedCharArray* ghosts = nullptr;

  SampleBlock(vtkDataSet* block, const SampleArrays& arrays)
    : data(block)
  {
    std::tie(vectors, onCells) = findVectors(block, arrays.vectors);
    if (!vectors)
    {
      return;
    }
    const bool usualWeights = arrays.weights.name.empty() || arrays.weights.name == "Confidence";
    if (usualWeights)
    {
      weights = optional("Confidence");
    }
    else if (!arrays.weights.isNone())
    {
      weights = required("Weights", arrays.weights.name, 1, 1);
    }
    const bool directions = arrays.kindWithExtra == SampleKind::Directional;
    if (!arrays.extra.isNone())
    {
      extra = required(directions ? "Directions" : "Accelerations", arrays.extra.name, 2, 3);
    }
    if (!arrays.uncertainty.isNone())
    {
      uncertainty = required("SampleUncertainty", arrays.uncertainty.name, 1, 3);
    }
    check("Vectors", vectors, extra && directions ? 1 : 2, 3);
    status = optional("Status");
    validity = optional(validMaskName);
    ghosts = vtkUnsignedCharArray::SafeDownCast(optional(vtkDataSetAttributes::GhostArrayName()));
  }

  vtkIdType count() const { return onCells ? data->GetNumberOfCells() : data->GetNumberOfPoints(); }

  vtkDataArray* optional(const char* name) const
  {
    vtkDataArray* array = attributesOf(data, onCells)->GetArray(name);
    return array && array->GetNumberOfComponents() == 1 && array->GetNumberOfTuples() == count()
      ? array
      : nullptr;
  }

  vtkDataArray* required(const char* property, const std::string& name, int least, int most) const
  {
    vtkDataArray* array = attributesOf(data, onCells)->GetArray(name.c_str());
    if (!array)
    {
      throw Error(property, " is '", name, "', but the vectors are ", onCells ? "cell" : "point",
        " data and there is no such array beside them. Choose another, or None.");
    }
    check(property, array, least, most);
    return array;
  }

  void check(const char* property, vtkDataArray* array, int least, int most) const
  {
    const char* name = array->GetName() ? array->GetName() : "";
    if (const int components = array->GetNumberOfComponents();
        components < least || components > most)
    {
      throw Error(property, " is '", name, "', which has ", components,
        components == 1 ? " component" : " components", ". Choose an array with ",
        most == 1 ? "1."
          : least == 1 && array != vectors
          ? "1, 2 or 3."
          : "2 or 3; Merge Vector Components makes one from scalars.");
    }
    requireTuples(array, count(), onCells ? "cells" : "points");
  }

  RowRole roleOf(vtkIdType i) const
  {
    using Flags = vtkDataSetAttributes;
    const int flags = ghosts ? ghosts->GetValue(i) : 0;
    if (flags & (onCells ? Flags::DUPLICATECELL | Flags::REFINEDCELL : Flags::DUPLICATEPOINT))
    {
      return RowRole::Ghost;
    }
    const auto valueOf = [i](vtkDataArray* array)
    {
      double value = 0;
      array->GetTuple(i, &value);
      return value;
    };
    const double code = status ? valueOf(status) : 0;
    if (code == static_cast<int>(Status::Masked) || (validity && valueOf(validity) == 0))
    {
      return RowRole::Solid;
    }
    // After the mask, as a reconstruction both masks and hides its solids.
    if (flags & (onCells ? int{ Flags::HIDDENCELL } : int{ Flags::HIDDENPOINT }))
    {
      return RowRole::Ghost;
    }
    return code == static_cast<int>(Status::Invalid) ? RowRole::Gap : RowRole::Measured;
  }

  void read(RawSamples& raw, std::size_t first, const Progress& progress) const
  {
    vtkNew<vtkDoubleArray> centres;
    vtkDataArray* coordinates = nullptr;
    if (onCells)
    {
      centres->SetNumberOfComponents(3);
      centres->SetNumberOfTuples(count());
      vtkCellCenters::ComputeCellCenters(data, centres);
      coordinates = centres;
    }
    else if (auto* pointSet = vtkPointSet::SafeDownCast(data))
    {
      coordinates = pointSet->GetPoints()->GetData();
    }
    const TupleReader positions(coordinates), values(vectors), extras(extra), factors(weights),
      deviations(uncertainty);
    parallelFor(
      count(), 1 << 15,
      [&](vtkIdType begin, vtkIdType end)
      {
        for (vtkIdType i = begin; i < end; ++i)
        {
          Sample& row = raw.rows[first + i] = { positions[i], values[i], extras[i],
            factors ? factors[i][0] : 1 };
          if (deviations)
          {
            // Programs write 0, or a negative mark, where they have no estimate: that is a gap.
            const Point deviation = deviations[i];
            const bool known =
              *std::min_element(deviation.begin(), deviation.end()) >= 0 && norm(deviation) > 0;
            row.weight = known ? row.weight / norm(deviation) : 0;
          }
          if (!positions)
          {
            data->GetPoint(i, row.position.data());
          }
          raw.roles[first + i] = roleOf(i);
        }
      },
      progress);
    // An empty cell has no centre.
    for (vtkIdType i = 0; onCells && i < count(); ++i)
    {
      if (data->GetCellType(i) == VTK_EMPTY_CELL)
      {
        raw.roles[first + i] = RowRole::Ghost;
      }
    }
  }
};

} // namespace

std::string SampleArrays::key() const
{
  std::string all = text(
    vectors.onCells, vectors.name, '\0', weights.name, '\0', extra.name, '\0', uncertainty.name);
  for (const std::string& name : scalars)
  {
    all += '\0' + name;
  }
  return all;
}

RawSamples readSamples(
  vtkDataObject* input, const SampleArrays& arrays, const Team& team, const Progress& progress)
{
  std::vector<SampleBlock> blocks;
  std::size_t count = 0;
  bool anyPoints = false;
  for (vtkDataSet* data : blocksOf(input))
  {
    if (data->GetNumberOfPoints() == 0)
    {
      continue;
    }
    anyPoints = true;
    if (const SampleBlock block(data, arrays); block.vectors)
    {
      count += blocks.emplace_back(block).count();
    }
  }
  if (team.any(anyPoints) && !team.any(!blocks.empty()))
  {
    if (arrays.vectors.name.empty())
    {
      throw Error("The input has no vectors: no array with 2 or 3 components. Merge Vector "
                  "Components makes one from scalars.");
    }
    throw Error(
      "The input has no array named '", arrays.vectors.name, "'. Choose another for Vectors.");
  }

  std::vector<vtkDataSetAttributes*> attributes(blocks.size());
  std::transform(blocks.begin(), blocks.end(), attributes.begin(),
    [](const SampleBlock& block) { return attributesOf(block.data, block.onCells); });
  RawSamples raw;
  raw.kind = arrays.extra.isNone() ? SampleKind::Vectors : arrays.kindWithExtra;
  raw.scalars = describeScalars(arrays.scalars, attributes, team);
  for (const ScalarArray& array : raw.scalars)
  {
    raw.width += array.components;
  }
  // The rows as read and as sorted, with their keys. Each scalar becomes a set of samples too.
  const int sets = raw.width > 0 ? raw.width + 1 : 0;
  const double rowBytes = (2.3 + sets) * sizeof(Sample) + 2.0 * raw.width * sizeof(double);
  const auto requireRows = [&](double rows, NeededBy neededBy)
  {
    requireMemory(rowBytes * rows, text("Sorting ", std::llround(rows), " samples"),
      "Thin them with Mask Points, or run on more nodes.", neededBy);
  };
  // One rank may bring them all, and the sort then deals them out evenly.
  requireRows(static_cast<double>(count), NeededBy::OneRank);
  requireRows(team.sum(static_cast<double>(count)) / team.size(), NeededBy::EveryRank);
  raw.rows.resize(count);
  raw.columns.resize(count * raw.width);
  raw.roles.resize(count);
  const auto anyHas = [&](vtkDataArray* SampleBlock::*array, int components)
  {
    return team.any(std::any_of(blocks.begin(), blocks.end(),
      [&](const SampleBlock& block)
      { return block.*array && (block.*array)->GetNumberOfComponents() == components; }));
  };
  const auto componentsOf = [&](vtkDataArray* SampleBlock::*array) {
    return anyHas(array, 3) ? 3 : anyHas(array, 2) ? 2 : 1;
  };
  raw.valueComponents = componentsOf(&SampleBlock::vectors);
  raw.extraComponents = componentsOf(&SampleBlock::extra);
  if (raw.valueComponents > 1 && anyHas(&SampleBlock::vectors, 1))
  {
    throw Error("Vectors is a scalar in some blocks and a vector in others. Take one kind with "
                "Extract Block.");
  }
  std::size_t first = 0;
  for (const SampleBlock& block : blocks)
  {
    const auto share = [&]
    { return static_cast<double>(first) / static_cast<double>(std::max<std::size_t>(count, 1)); };
    const double from = share();
    const std::size_t start = std::exchange(first, first + block.count());
    block.read(raw, start, progress.part(from, share()));
    readScalars(attributesOf(block.data, block.onCells), block.count(), raw, start);
  }
  return raw;
}

std::vector<vtkMTimeType> fingerprintSamples(vtkDataObject* input, const SampleArrays& arrays)
{
  // Modification times are unique to an object, so they also stand for its identity.
  std::vector<vtkMTimeType> times{ arrays.scalars.size() };
  for (vtkDataSet* data : blocksOf(input))
  {
    if (data->GetNumberOfPoints() == 0)
    {
      continue;
    }
    const SampleBlock block(data, arrays);
    auto* pointSet = vtkPointSet::SafeDownCast(data);
    times.push_back(
      pointSet && !block.onCells ? pointSet->GetPoints()->GetMTime() : data->GetMTime());
    for (vtkDataArray* array : std::initializer_list<vtkDataArray*>{ block.vectors, block.weights,
           block.extra, block.uncertainty, block.status, block.validity, block.ghosts })
    {
      times.push_back(array ? array->GetMTime() : 0);
    }
    for (const std::string& name : arrays.scalars)
    {
      for (const std::string& one : { name, maskNameOf(name) })
      {
        vtkAbstractArray* array = attributesOf(data, block.onCells)->GetAbstractArray(one.c_str());
        times.push_back(array ? array->GetMTime() : 0);
      }
    }
  }
  return times;
}

} // namespace vfr
