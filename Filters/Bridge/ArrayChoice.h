#pragma once

#include <string>
#include <utility>

class vtkAlgorithm;
class vtkDataArray;
class vtkDataSet;
class vtkDataSetAttributes;

namespace vfr
{

/// An array that the user picked through SetInputArrayToProcess().
struct ArrayChoice
{
  std::string name; ///< Empty if none was picked.
  bool onCells = false;

  static ArrayChoice of(vtkAlgorithm* algorithm, int index);

  /// ParaView's menus give the name "None" for no array.
  bool isNone() const { return name.empty() || name == "None"; }
};

/// The vectors of one block, and whether they belong to its cells. Null if it has none.
std::pair<vtkDataArray*, bool> findVectors(vtkDataSet* block, const ArrayChoice& choice);

vtkDataSetAttributes* attributesOf(vtkDataSet* block, bool onCells);

} // namespace vfr
