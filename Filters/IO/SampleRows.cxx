#include "IO/SampleRows.h"

#include "Bridge/Pipeline/Arrays.h"
#include "Core/Runtime/Parallel.h"
#include "IO/Tables/Numbers.h"
#include "IO/Tables/SampleFile.h"

#include <vtkDoubleArray.h>
#include <vtkMath.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cmath>

namespace vfr
{
namespace
{

/// NaN in place of an infinity, which would spoil the bounds, and if asked in unusable rows.
vtkSmartPointer<vtkDataArray> interleaveColumns(const SampleFile& file, const VectorColumns& vector,
  const char* name, bool blankUnusable, std::size_t begin, std::size_t count)
{
  auto array = makeArray(VTK_DOUBLE, name, 3, static_cast<vtkIdType>(count));
  double* const tuples = vtkDoubleArray::SafeDownCast(array)->GetPointer(0);
  parallelFor(count, 1 << 14,
    [&](std::size_t first, std::size_t last)
    {
      for (int axis = 0; axis < 3; ++axis)
      {
        const std::optional<std::size_t> column = vector.axes[axis];
        const double* numbers =
          column ? file.table.columns[*column].numbers.data() + begin : nullptr;
        for (std::size_t i = first; i < last; ++i)
        {
          const double value = numbers ? numbers[i] : 0;
          const bool blank = blankUnusable && file.status[begin + i] >= Status::Invalid;
          tuples[3 * i + axis] = blank || std::isinf(value) ? notANumber : value;
        }
      }
    });
  return array;
}

vtkSmartPointer<vtkDataArray> componentsAlong(vtkDataArray* velocities, vtkDataArray* directions)
{
  auto array = makeArray(VTK_DOUBLE, "RadialVelocity", 1, velocities->GetNumberOfTuples());
  for (vtkIdType i = 0; i < velocities->GetNumberOfTuples(); ++i)
  {
    array->SetTuple1(i, vtkMath::Dot(velocities->GetTuple3(i), directions->GetTuple3(i)));
  }
  return array;
}

vtkSmartPointer<vtkAbstractArray> arrayOfColumn(
  const Column& column, const char* name, std::size_t begin, vtkIdType count)
{
  if (column.wordCount == 0)
  {
    auto array = makeArray(VTK_DOUBLE, name, 1, count);
    std::copy_n(
      column.numbers.data() + begin, count, vtkDoubleArray::SafeDownCast(array)->GetPointer(0));
    return array;
  }
  vtkNew<vtkStringArray> array;
  array->SetName(name);
  array->SetNumberOfValues(count);
  for (vtkIdType i = 0; i < count; ++i)
  {
    array->SetValue(i, column.words[begin + i]);
  }
  return array;
}

} // namespace

void storeSampleRows(
  const SampleFile& file, std::size_t begin, std::size_t end, vtkPolyData* output)
{
  const std::size_t rows = end - begin;
  const auto count = static_cast<vtkIdType>(rows);
  setPointCloud(output, interleaveColumns(file, file.position, "Points", false, begin, rows));

  vtkPointData* arrays = output->GetPointData();
  const bool hasStatus = !file.status.empty();
  if (file.velocity.count() > 0)
  {
    arrays->SetVectors(interleaveColumns(file, file.velocity, "Velocity", hasStatus, begin, rows));
    // ParaView colours by the active scalars.
    arrays->SetActiveScalars("Velocity");
  }
  if (file.acceleration.count() > 0)
  {
    arrays->AddArray(
      interleaveColumns(file, file.acceleration, "Acceleration", hasStatus, begin, rows));
  }
  if (file.direction.count() > 0)
  {
    const auto directions =
      interleaveColumns(file, file.direction, "Direction", false, begin, rows);
    arrays->AddArray(directions);
    arrays->AddArray(componentsAlong(arrays->GetVectors(), directions));
  }
  if (hasStatus)
  {
    const auto status = makeArray(VTK_UNSIGNED_CHAR, "Status", 1, count);
    std::transform(file.status.data() + begin, file.status.data() + end,
      vtkUnsignedCharArray::SafeDownCast(status)->GetPointer(0),
      [](Status value) { return static_cast<unsigned char>(value); });
    arrays->AddArray(status);
  }
  for (const auto& [column, name] : file.otherColumns())
  {
    arrays->AddArray(arrayOfColumn(file.table.columns[column], name.c_str(), begin, count));
  }
}

} // namespace vfr
