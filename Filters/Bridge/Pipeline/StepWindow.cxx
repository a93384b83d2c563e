#include "Bridge/Pipeline/StepWindow.h"

#include "Bridge/Pipeline/Requests.h"
#include "Bridge/Pipeline/Upstream.h"

#include <vtkAlgorithm.h>
#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <utility>

namespace vfr
{

using Streaming = vtkStreamingDemandDrivenPipeline;

void StepWindow::reset(vtkAlgorithm* algorithm, int port, std::vector<double> steps)
{
  algorithm_ = algorithm;
  steps_ = std::move(steps);
  interrupted_.reset();
  const vtkMTimeType time = upstreamTime(algorithm, port);
  if (std::exchange(source_.first, time) != time)
  {
    held_.clear();
  }
}

std::optional<double> StepWindow::nextTime(vtkInformation* outInfo, bool endAtPresent)
{
  wanted_.clear();
  const int pieces = outInfo->Get(Streaming::UPDATE_NUMBER_OF_PIECES());
  if (std::exchange(source_.second, pieces) != pieces || steps_.size() < 2)
  {
    held_.clear();
  }
  if (steps_.size() < 2)
  {
    return std::nullopt;
  }
  const double time = requestedTime(outInfo).value_or(steps_.front());
  const auto step = steps_.begin() + static_cast<std::ptrdiff_t>(stepAt(steps_, time));
  if (std::exchange(presentStep_, *step) != *step)
  {
    interrupted_.reset();
  }
  const auto last = std::min(std::max(step + 1, steps_.begin() + 2), steps_.end() - 1);
  std::remove_copy(last - std::min<std::ptrdiff_t>(2, last - steps_.begin()), last + 1,
    std::back_inserter(wanted_), *step);
  endAtPresent_ = endAtPresent;
  wanted_.push_back(endAtPresent ? time : *step);

  for (auto entry = held_.begin(); entry != held_.end();)
  {
    const bool isWanted = std::count(wanted_.begin(), wanted_.end(), entry->first) > 0;
    entry = isWanted ? std::next(entry) : held_.erase(entry);
  }
  const auto isMissing = [&](double one) { return interrupted_ && held_.count(one) == 0; };
  asked_ = *std::find_if(wanted_.begin(), wanted_.end() - 1, isMissing);
  return asked_;
}

bool StepWindow::take(vtkDataObject* input, vtkInformation* request, const Team& team)
{
  request->Remove(Streaming::CONTINUE_EXECUTING());
  present_ = input;
  if (wanted_.empty())
  {
    return true;
  }
  const auto copy = vtk::TakeSmartPointer(input->NewInstance());
  copyBlocks(input, copy);
  held_[asked_] = copy;
  if (!team.any(input->GetNumberOfElements(vtkDataObject::POINT) > 0))
  {
    empty_.push_back(asked_);
  }
  if ((endAtPresent_ && asked_ != wanted_.back()) ||
    std::any_of(wanted_.begin(), wanted_.end(), [&](double one) { return held_.count(one) == 0; }))
  {
    interrupted_ = interrupted_ ? interrupted_ : UpstreamRequests(algorithm_);
    request->Set(Streaming::CONTINUE_EXECUTING(), 1);
    return false;
  }
  if (const auto before = std::exchange(interrupted_, std::nullopt))
  {
    before->restore();
  }
  present_ = held_[wanted_.back()];
  for (const double time : std::exchange(empty_, {}))
  {
    held_.erase(time);
  }
  return true;
}

std::vector<StepWindow::Step> StepWindow::neighbours() const
{
  std::vector<Step> steps;
  for (std::size_t i = 0; i + 1 < wanted_.size(); ++i)
  {
    if (const auto found = held_.find(wanted_[i]); found != held_.end())
    {
      steps.push_back({ wanted_[i] - presentStep_, found->second });
    }
  }
  return steps;
}

} // namespace vfr
