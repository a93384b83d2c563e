#include "Bridge/Pipeline/Execute.h"

#include "Bridge/Pipeline/ControllerTeam.h"
#include "Core/Numerics/PackWidth.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Node.h"
#include "Core/Runtime/Parallel.h"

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

#include <algorithm>
#include <cstdlib>
#include <new>
#include <optional>
#include <string_view>
#include <thread>

namespace vfr
{
namespace
{

// TBB itself keeps to the cores that the process is bound to.
int threadLimit()
{
  if (const char* limit = std::getenv("VTK_SMP_MAX_THREADS"); limit && std::atoi(limit) > 0)
  {
    return std::atoi(limit);
  }
  const int share =
    std::max(static_cast<int>(std::thread::hardware_concurrency()) / ranksOnNode(), 1);
  // A sequential vtkSMPTools, as in Debian's ParaView, says nothing of what the user allows.
  return std::string_view(vtkSMPTools::GetBackend()) == "Sequential"
    ? share
    : std::min(share, vtkSMPTools::GetEstimatedNumberOfThreads());
}

// Returns nothing if all went well on all ranks; otherwise the cause, which is empty for an abort.
std::optional<std::string> runNumerics(const Team& team, const std::function<void()>& body)
{
  const auto* ranks = dynamic_cast<const ControllerTeam*>(&team);
  std::string cause;
  try
  {
    if (ranks)
    {
      noteRanksOnNode(ranks->countRanksOnNode());
    }
    requireEqualPacks(team);
    withThreadLimit(threadLimit(), body);
    if (ranks)
    {
      ranks->agree();
    }
    return std::nullopt;
  }
  catch (const ControllerTeam::Failure& failure)
  {
    return failure.what();
  }
  catch (const Aborted&)
  {
    cause.clear();
  }
  catch (const std::bad_alloc&)
  {
    cause = "Out of memory. Use fewer samples, a coarser grid or fewer arrays.";
  }
  catch (const std::exception& error)
  {
    cause = error.what();
  }
  return ranks ? ranks->fail(cause) : cause;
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
  return execute(algorithm, *Team::alone(), body);
}

int execute(
  vtkAlgorithm* algorithm, const Team& team, const std::function<void(const Progress&)>& body)
{
  const Progress progress = progressOf(algorithm);
  const std::optional<std::string> failure = runNumerics(team, [&] { body(progress); });
  if (!failure)
  {
    return 1;
  }
  if (!failure->empty() && team.rank() == 0)
  {
    vtkErrorWithObjectMacro(algorithm, << *failure);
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

Outcome attempt(const std::function<void()>& body, const Team& team)
{
  // Within execute(), a rank that has failed already must end that, and not just this attempt.
  team.any(false);
  const std::optional<std::string> failure = runNumerics(team, body);
  return !failure ? Outcome::Done : failure->empty() ? Outcome::Aborted : Outcome::Failed;
}

Progress progressOf(vtkAlgorithm* algorithm)
{
  return Progress(
    [algorithm](double fraction)
    {
      algorithm->UpdateProgress(fraction);
      return !algorithm->GetAbortExecute();
    });
}

void publish(
  const Summary& summary, vtkAlgorithm* algorithm, vtkDataObject* output, const Team& team)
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
    if (team.rank() == 0)
    {
      vtkWarningWithObjectMacro(algorithm, << warning);
    }
  }
}

} // namespace vfr
