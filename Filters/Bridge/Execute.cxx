#include "Bridge/Execute.h"

#include "Core/Common/Error.h"
#include "Core/Common/Parallel.h"
#include "Core/Common/Processor.h"

#include <vtkAlgorithm.h>
#include <vtkDataObject.h>
#include <vtkDoubleArray.h>
#include <vtkExecutive.h>
#include <vtkFieldData.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkNew.h>
#include <vtkSMPTools.h>
#include <vtkStringArray.h>

#include <cstdlib>
#include <new>
#include <string_view>

namespace vfr
{
namespace
{

// A sequential vtkSMPTools, as in Debian's ParaView, says nothing of what the user allows.
int threadLimit()
{
  if (const char* limit = std::getenv("VTK_SMP_MAX_THREADS"))
  {
    return std::atoi(limit);
  }
  return std::string_view(vtkSMPTools::GetBackend()) == "Sequential"
    ? 0
    : vtkSMPTools::GetEstimatedNumberOfThreads();
}

void runNumerics(const std::function<void()>& body)
{
  requireSupportedProcessor();
  withThreadLimit(threadLimit(), body);
}

template <typename Array, typename Value>
void addFieldValue(vtkDataObject* output, const std::string& name, const Value& value)
{
  vtkNew<Array> array;
  array->SetName(name.c_str());
  array->InsertNextValue(value);
  output->GetFieldData()->AddArray(array);
}

} // namespace

int execute(vtkAlgorithm* algorithm, const std::function<void(const Progress&)>& body)
{
  const Progress progress(
    [algorithm](double fraction)
    {
      algorithm->UpdateProgress(fraction);
      return !algorithm->GetAbortExecute();
    });
  try
  {
    runNumerics([&] { body(progress); });
    return 1;
  }
  catch (const Aborted&)
  {
    vtkDebugWithObjectMacro(algorithm, << "Aborted.");
  }
  catch (const std::bad_alloc&)
  {
    vtkErrorWithObjectMacro(
      algorithm, << "Out of memory. Use fewer samples, a coarser grid or fewer arrays.");
  }
  catch (const std::exception& error)
  {
    vtkErrorWithObjectMacro(algorithm, << error.what());
  }
  for (int port = 0; port < algorithm->GetNumberOfOutputPorts(); ++port)
  {
    vtkInformation* information = algorithm->GetExecutive()->GetOutputInformation(port);
    if (vtkDataObject* output = vtkDataObject::GetData(information))
    {
      output->Initialize();
    }
  }
  // On 0 the executive would bury the cause under errors of its own.
  return 1;
}

bool attempt(const std::function<void()>& body)
{
  try
  {
    runNumerics(body);
    return true;
  }
  catch (const std::exception&)
  {
    return false;
  }
}

void publish(const Summary& summary, vtkAlgorithm* algorithm, vtkDataObject* output)
{
  for (const auto& [name, value] : summary.entries)
  {
    if (const auto* count = std::get_if<std::int64_t>(&value))
    {
      addFieldValue<vtkIdTypeArray>(output, name, *count);
    }
    else if (const auto* number = std::get_if<double>(&value))
    {
      addFieldValue<vtkDoubleArray>(output, name, *number);
    }
    else
    {
      addFieldValue<vtkStringArray>(output, name, std::get<std::string>(value));
    }
  }
  for (const std::string& warning : summary.warnings)
  {
    vtkWarningWithObjectMacro(algorithm, << warning);
  }
}

} // namespace vfr
