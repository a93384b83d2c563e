#include "Bridge/Images/FieldArrays.h"

#include "Bridge/Pipeline/Arrays.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Parallel.h"

#include <vtkCellData.h>
#include <vtkCharArray.h>
#include <vtkImageData.h>
#include <vtkPointData.h>

#include <set>

namespace vfr
{
namespace
{

template <typename T>
T* addUnsetArray(
  vtkFieldData* attributes, int type, const char* name, int components, vtkIdType tuples)
{
  return static_cast<T*>(
    appendArray(attributes, type, name, components, tuples)->GetVoidPointer(0));
}

} // namespace

double bytesPerPoint(const std::vector<Quantity>& quantities, bool singlePrecision,
  const std::vector<Channel>& channels)
{
  double bytes = 3; // The mask, and the ghost flags of a point and a cell.
  for (const Quantity quantity : quantities)
  {
    bytes += allQuantities[static_cast<int>(quantity)].components * (singlePrecision ? 4 : 8);
  }
  for (const Channel& channel : channels)
  {
    bytes += 1 + 8 * static_cast<double>(channel.components.size());
  }
  return bytes;
}

void requireFreeNames(
  const std::vector<std::string>& channels, const std::vector<Quantity>& quantities)
{
  std::set<std::string> taken{ validMaskName, vtkDataSetAttributes::GhostArrayName() };
  for (const Quantity quantity : quantities)
  {
    taken.insert(allQuantities[static_cast<int>(quantity)].name);
  }
  for (const std::string& name : channels)
  {
    taken.insert(maskNameOf(name));
  }
  for (const std::string& name : channels)
  {
    if (!taken.insert(name).second)
    {
      throw Error("Scalars has '", name,
        "', and the output has an array of that name already. Take it out, or give it another name "
        "with Rename Arrays.");
    }
  }
}

QuantityArrays addFieldArrays(
  vtkDataSet* output, const std::vector<Quantity>& quantities, bool singlePrecision)
{
  vtkPointData* attributes = output->GetPointData();
  QuantityArrays arrays;
  arrays.singlePrecision = singlePrecision;
  for (const Quantity quantity : quantities)
  {
    const QuantityInfo& info = allQuantities[static_cast<int>(quantity)];
    arrays[quantity] = addUnsetArray<void>(attributes, singlePrecision ? VTK_FLOAT : VTK_DOUBLE,
      info.name, info.components, output->GetNumberOfPoints());
  }
  arrays.valid =
    addUnsetArray<char>(attributes, VTK_CHAR, validMaskName, 1, output->GetNumberOfPoints());
  attributes->SetActiveVectors("Velocity");
  attributes->SetActiveScalars("Speed");
  return arrays;
}

void addChannelValues(
  vtkDataSet* output, const Channel& channel, bool singlePrecision, ChannelArrays& arrays)
{
  arrays.singlePrecision = singlePrecision;
  arrays.values = addUnsetArray<void>(output->GetPointData(),
    singlePrecision ? VTK_FLOAT : VTK_DOUBLE, channel.name.c_str(),
    static_cast<int>(channel.components.size()), output->GetNumberOfPoints());
}

void addChannelMask(vtkDataSet* output, const Channel& channel, ChannelArrays& arrays)
{
  arrays.valid = addUnsetArray<char>(output->GetPointData(), VTK_CHAR,
    maskNameOf(channel.name).c_str(), 1, output->GetNumberOfPoints());
}

void clearUnsupportedScalars(vtkImageData* image)
{
  vtkPointData* arrays = image->GetPointData();
  const char* valid = vtkCharArray::SafeDownCast(arrays->GetArray(validMaskName))->GetPointer(0);
  for (const Quantity quantity : { Quantity::Speed, Quantity::Divergence, Quantity::QCriterion,
         Quantity::SwirlingStrength, Quantity::Lambda2 })
  {
    vtkDataArray* array = arrays->GetArray(allQuantities[static_cast<int>(quantity)].name);
    for (vtkIdType node = 0; array && node < image->GetNumberOfPoints(); ++node)
    {
      if (!valid[node])
      {
        array->SetComponent(node, 0, 0);
      }
    }
  }
}

void blankUnsupported(vtkImageData* image)
{
  const char* valid =
    vtkCharArray::SafeDownCast(image->GetPointData()->GetArray(validMaskName))->GetPointer(0);
  const char* name = vtkDataSetAttributes::GhostArrayName();
  auto* points = addUnsetArray<unsigned char>(
    image->GetPointData(), VTK_UNSIGNED_CHAR, name, 1, image->GetNumberOfPoints());
  std::transform(valid, valid + image->GetNumberOfPoints(), points,
    [](char isValid) { return isValid ? 0 : vtkDataSetAttributes::HIDDENPOINT; });

  auto* cells = addUnsetArray<unsigned char>(
    image->GetCellData(), VTK_UNSIGNED_CHAR, name, 1, image->GetNumberOfCells());
  Lattice nodes;
  image->GetDimensions(nodes.shape.data());
  const int width = std::max(nodes.shape[0] - 1, 1);
  const int height = std::max(nodes.shape[1] - 1, 1);
  const int step = nodes.shape[0] > 1 ? 1 : 0;
  parallelFor(image->GetNumberOfCells() / width, 256,
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t row = begin; row < end; ++row)
      {
        unsigned char* flags = cells + row * width;
        std::fill_n(flags, width, 0);
        for (int edge = 0; edge < 4; ++edge)
        {
          const char* line = valid +
            nodes.index(0, std::min<int>(row % height + edge % 2, nodes.shape[1] - 1),
              std::min<int>(row / height + edge / 2, nodes.shape[2] - 1));
          for (int i = 0; i < width; ++i)
          {
            flags[i] |= line[i] & line[i + step] ? 0 : vtkDataSetAttributes::HIDDENCELL;
          }
        }
      }
    });
}

} // namespace vfr
