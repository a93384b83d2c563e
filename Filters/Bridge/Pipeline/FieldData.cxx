#include "Bridge/Pipeline/FieldData.h"

#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/Requests.h"

#include <vtkDataArrayRange.h>
#include <vtkDataSet.h>
#include <vtkFieldData.h>
#include <vtkStringArray.h>

#include <algorithm>

namespace vfr
{
namespace
{

std::vector<vtkFieldData*> fieldDataIn(vtkDataObject* data)
{
  std::vector<vtkFieldData*> all{ data->GetFieldData() };
  for (vtkDataSet* block : blocksOf(data))
  {
    all.push_back(block->GetFieldData());
  }
  return all;
}

template <typename Array>
Array* findArray(vtkDataObject* data, const char* name)
{
  for (vtkFieldData* arrays : fieldDataIn(data))
  {
    if (auto* array = Array::SafeDownCast(arrays ? arrays->GetAbstractArray(name) : nullptr);
        array && array->GetNumberOfValues() > 0)
    {
      return array;
    }
  }
  return nullptr;
}

template <typename Values>
Values fromFirstRank(Values mine, const Team& team)
{
  if (team.countBefore(mine.size()) > 0)
  {
    mine.clear();
  }
  return team.gather(std::move(mine));
}

} // namespace

std::vector<double> fieldValues(vtkDataObject* data, const char* name, const Team& team)
{
  std::vector<double> values;
  if (auto* array = findArray<vtkDataArray>(data, name))
  {
    const auto range = vtk::DataArrayValueRange(array);
    values.assign(range.cbegin(), range.cend());
  }
  return fromFirstRank(std::move(values), team);
}

std::optional<double> fieldNumber(vtkDataObject* data, const char* name, const Team& team)
{
  const std::vector<double> values = fieldValues(data, name, team);
  return values.empty() ? std::nullopt : std::optional(values[0]);
}

std::string fieldText(vtkDataObject* data, const char* name, const Team& team)
{
  auto* array = findArray<vtkStringArray>(data, name);
  const std::string mine = array ? array->GetValue(0) : "";
  const std::vector<char> letters = fromFirstRank(std::vector(mine.begin(), mine.end()), team);
  return { letters.begin(), letters.end() };
}

vtkMTimeType fieldTime(vtkDataObject* data, const char* name)
{
  auto* array = findArray<vtkAbstractArray>(data, name);
  return array ? array->GetMTime() : 0;
}

void setFieldValues(
  vtkDataObject* data, const char* name, int components, const std::vector<double>& values)
{
  const auto array =
    makeArray(VTK_DOUBLE, name, components, static_cast<vtkIdType>(values.size()) / components);
  std::copy(values.begin(), values.end(), vtk::DataArrayValueRange(array).begin());
  for (vtkFieldData* arrays : fieldDataIn(data))
  {
    arrays->AddArray(array);
  }
}

} // namespace vfr
