#pragma once

// What lies upstream of an algorithm's first input, and in time.

#include "Core/Runtime/Team.h"

#include <vtkInformation.h>
#include <vtkSmartPointer.h>
#include <vtkType.h>

#include <optional>
#include <vector>

class vtkAlgorithm;
class vtkDataObject;

namespace vfr
{

/// From RequestInformation on: changes whenever anything upstream does.
vtkMTimeType upstreamTime(vtkAlgorithm* algorithm, int input = 0);

/// The time that a port was last asked for, if any, and the way to ask for one or for none.
std::optional<double> requestedTime(vtkInformation* port);
void requestTime(vtkInformation* port, std::optional<double> time);

struct InputTimes
{
  /// Those that can be asked for; none if the input is steady. In situ, only the present one.
  std::vector<double> steps;
  /// Whether a running simulation feeds the input. It lists past steps, but no longer has them.
  bool inSitu = false;
  /// Whether there are, or will be, several frames.
  bool isSeries = false;

  static InputTimes of(vtkAlgorithm* algorithm, int input = 0);

  /// Whether these times differ from `before` because a simulation has taken a step.
  bool advancedFrom(const InputTimes& before) const
  {
    return inSitu && before.inSitu && steps.back() > before.steps.back();
  }
};

/// The times that the ports upstream of all inputs have been asked for.
class UpstreamRequests
{
public:
  explicit UpstreamRequests(vtkAlgorithm* algorithm);
  /// Asks for them again, and updates nothing.
  void restore() const;

private:
  std::vector<std::pair<vtkSmartPointer<vtkInformation>, std::optional<double>>> times_;
};

/// The input as it is, if that needs no update. Otherwise null. Collective.
vtkDataObject* inputIfPresent(vtkAlgorithm* algorithm, const Team& team);

/// Reads the input at any time steps, from within a request. At its end, every filter and source
/// upstream is back at the time step where it was. Collective.
class InputPreview
{
public:
  InputPreview(vtkAlgorithm* algorithm, const Team& team);
  ~InputPreview();
  InputPreview(const InputPreview&) = delete;
  InputPreview& operator=(const InputPreview&) = delete;

  /// This rank's piece at that time, until the next call. Null if it cannot be had.
  vtkDataObject* read(std::optional<double> time);
  /// The same within execute(), but null on all ranks if it is on any. Throws Aborted if a filter
  /// upstream was stopped, so that a step that was cut short does not pass for an empty one.
  vtkDataObject* readTogether(std::optional<double> time);

private:
  struct PortState
  {
    vtkInformation* port;
    std::optional<double> time;
    vtkMTimeType updated; ///< When its data was made; 0 if it has none.
  };

  void restoreRequests() const;

  vtkAlgorithm* algorithm_;
  const Team& team_;
  std::vector<PortState> ports_;
  std::optional<double> lastRead_;
};

} // namespace vfr
