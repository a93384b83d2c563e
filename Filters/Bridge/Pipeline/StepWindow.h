#pragma once

#include "Bridge/Pipeline/Upstream.h"
#include "Core/Runtime/Team.h"
#include "Core/Runtime/TimeSteps.h"

#include <vtkDataObject.h>
#include <vtkSmartPointer.h>

#include <map>
#include <optional>
#include <vector>

class vtkAlgorithm;
class vtkInformation;

namespace vfr
{

/// One input of an algorithm at the present time and at the two nearest other steps, for
/// differences in time. It has the pipeline run once for each that it does not hold already.
///
/// A filter downstream may share a source with this one, and ask it for the present. So the first
/// pass is always at the present, and after the last the requests upstream are put back.
class StepWindow
{
public:
  struct Step
  {
    double delay; ///< Its time less that of the present step.
    vtkDataObject* data;
  };

  /// For RequestInformation. `steps` are those of the input; none if only the present is wanted.
  void reset(vtkAlgorithm* algorithm, int port, std::vector<double> steps);

  /// For RequestUpdateExtent: the time to ask for, or none to leave the request as it is. With
  /// `endAtPresent` the present comes last even if it is held, as other inputs are needed then.
  std::optional<double> nextTime(vtkInformation* outInfo, bool endAtPresent);

  /// Collective, for RequestData. Returns whether all steps are here; if not, it has asked for
  /// another pass.
  bool take(vtkDataObject* input, vtkInformation* request, const Team& team);

  vtkDataObject* present() const { return present_; }
  /// Those that are not empty.
  std::vector<Step> neighbours() const;

private:
  vtkAlgorithm* algorithm_ = nullptr;
  std::vector<double> steps_;
  std::optional<UpstreamRequests> interrupted_; ///< Set from the first pass to the last.
  std::pair<vtkMTimeType, int> source_; ///< The time of the pipeline, and its number of pieces.
  std::map<double, vtkSmartPointer<vtkDataObject>> held_;
  std::vector<double> empty_;  ///< Of those held. They may have been aborted, so they do not stay.
  std::vector<double> wanted_; ///< The present comes last.
  double presentStep_ = 0;
  double asked_ = 0;
  bool endAtPresent_ = false;
  vtkSmartPointer<vtkDataObject> present_;
};

} // namespace vfr
