#include "Bridge/ArrayChoice.h"

#include <vtkAlgorithm.h>
#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>

#include <string_view>

namespace vfr
{
namespace
{

vtkDataArray* defaultVectors(vtkDataSetAttributes* attributes)
{
  vtkDataArray* found = attributes->GetVectors();
  for (const char* name : { "Velocity", "U" })
  {
    if (vtkDataArray* array = attributes->GetArray(name);
        !found && array && array->GetNumberOfComponents() > 1)
    {
      found = array;
    }
  }
  for (int i = 0; !found && i < attributes->GetNumberOfArrays(); ++i)
  {
    if (vtkDataArray* array = attributes->GetArray(i);
        array && (array->GetNumberOfComponents() == 2 || array->GetNumberOfComponents() == 3))
    {
      found = array;
    }
  }
  return found;
}

} // namespace

ArrayChoice ArrayChoice::of(vtkAlgorithm* algorithm, int index)
{
  vtkInformation* choice = algorithm->GetInputArrayInformation(index);
  const char* name = choice->Get(vtkDataObject::FIELD_NAME());
  // The default of a menu that had no arrays yet. Without a name, paraview.simple would fill in an
  // array of whichever source is active.
  return { name && std::string_view(name) != "Automatic" ? name : "",
    choice->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS };
}

std::pair<vtkDataArray*, bool> findVectors(vtkDataSet* block, const ArrayChoice& choice)
{
  for (const bool onCells : { choice.onCells, !choice.onCells })
  {
    vtkDataSetAttributes* attributes = attributesOf(block, onCells);
    if (vtkDataArray* array = choice.name.empty() ? defaultVectors(attributes)
                                                  : attributes->GetArray(choice.name.c_str()))
    {
      return { array, onCells };
    }
  }
  return { nullptr, false };
}

vtkDataSetAttributes* attributesOf(vtkDataSet* block, bool onCells)
{
  return block->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT);
}

} // namespace vfr
