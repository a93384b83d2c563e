#include "Bridge/Pipeline/Upstream.h"

#include "Bridge/Pipeline/Requests.h"
#include "Core/Runtime/Error.h"

#include <vtkAlgorithm.h>
#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkInformationExecutivePortKey.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

namespace vfr
{
namespace
{

using Streaming = vtkStreamingDemandDrivenPipeline;

vtkAlgorithm* producerOf(vtkInformation* port)
{
  return vtkExecutive::PRODUCER()->GetExecutive(port)->GetAlgorithm();
}

bool updatePort(vtkInformation* port)
{
  return vtkExecutive::PRODUCER()->GetExecutive(port)->Update(
           vtkExecutive::PRODUCER()->GetPort(port)) != 0;
}

vtkMTimeType updateTimeOf(vtkInformation* port)
{
  vtkDataObject* data = vtkDataObject::GetData(port);
  return data && !data->GetDataReleased() ? data->GetUpdateTime() : 0;
}

std::vector<double> timeStepsOf(vtkInformation* port)
{
  if (!port->Has(Streaming::TIME_STEPS()))
  {
    return {};
  }
  const double* steps = port->Get(Streaming::TIME_STEPS());
  return { steps, steps + port->Length(Streaming::TIME_STEPS()) };
}

bool variesInTime(vtkInformation* port)
{
  return port->Has(Streaming::TIME_STEPS()) || port->Has(Streaming::TIME_RANGE());
}

// Adds a port after all that feed it.
void addWithSources(vtkInformation* port, std::vector<vtkInformation*>& ports)
{
  if (std::find(ports.begin(), ports.end(), port) != ports.end())
  {
    return;
  }
  vtkAlgorithm* producer = producerOf(port);
  for (int input = 0; input < producer->GetNumberOfInputPorts(); ++input)
  {
    for (int connection = 0; connection < producer->GetNumberOfInputConnections(input);
         ++connection)
    {
      if (vtkInformation* source = producer->GetInputInformation(input, connection))
      {
        addWithSources(source, ports);
      }
    }
  }
  ports.push_back(port);
}

// The output ports that feed an input, each before those that feed it.
std::vector<vtkInformation*> portsUpstreamOf(vtkAlgorithm* algorithm, int input = 0)
{
  std::vector<vtkInformation*> ports;
  addWithSources(algorithm->GetInputInformation(input, 0), ports);
  std::reverse(ports.begin(), ports.end());
  return ports;
}

// The sources of both versions of Catalyst. They hand on one dataset, whatever they are asked for.
bool isFedBySimulation(vtkInformation* port)
{
  vtkAlgorithm* producer = producerOf(port);
  return variesInTime(port) &&
    (producer->IsA("vtkTrivialProducer") || producer->IsA("vtkConduitSource"));
}

} // namespace

vtkMTimeType upstreamTime(vtkAlgorithm* algorithm, int input)
{
  return Streaming::SafeDownCast(algorithm->GetInputExecutive(input, 0))->GetPipelineMTime();
}

std::optional<double> requestedTime(vtkInformation* port)
{
  return port->Has(Streaming::UPDATE_TIME_STEP())
    ? std::optional(port->Get(Streaming::UPDATE_TIME_STEP()))
    : std::nullopt;
}

void requestTime(vtkInformation* port, std::optional<double> time)
{
  time ? port->Set(Streaming::UPDATE_TIME_STEP(), *time)
       : port->Remove(Streaming::UPDATE_TIME_STEP());
}

InputTimes InputTimes::of(vtkAlgorithm* algorithm, int input)
{
  const std::vector<vtkInformation*> ports = portsUpstreamOf(algorithm, input);
  InputTimes times{ timeStepsOf(ports.front()) };
  times.inSitu = !times.steps.empty() && std::any_of(ports.begin(), ports.end(), isFedBySimulation);
  // A range with no steps is continuous time, as from Temporal Interpolator.
  times.isSeries = times.inSitu || (variesInTime(ports.front()) && times.steps.size() != 1);
  if (times.inSitu)
  {
    times.steps = { times.steps.back() };
  }
  return times;
}

UpstreamRequests::UpstreamRequests(vtkAlgorithm* algorithm)
{
  for (int input = 0; input < algorithm->GetNumberOfInputPorts(); ++input)
  {
    for (vtkInformation* port : portsUpstreamOf(algorithm, input))
    {
      times_.emplace_back(port, requestedTime(port));
    }
  }
}

void UpstreamRequests::restore() const
{
  for (const auto& [port, time] : times_)
  {
    requestTime(port, time);
    // A reader of a series picks its file in this pass. Those that feed a port come after it.
    Streaming::SafeDownCast(vtkExecutive::PRODUCER()->GetExecutive(port))
      ->PropagateUpdateExtent(vtkExecutive::PRODUCER()->GetPort(port));
  }
}

vtkDataObject* inputIfPresent(vtkAlgorithm* algorithm, const Team& team)
{
  const bool present = updateTimeOf(algorithm->GetInputInformation(0, 0)) > upstreamTime(algorithm);
  return team.any(!present) ? nullptr : algorithm->GetInputDataObject(0, 0);
}

InputPreview::InputPreview(vtkAlgorithm* algorithm, const Team& team)
  : algorithm_(algorithm)
  , team_(team)
{
  // In situ the steps where they were are gone, and the present one is all that can be read.
  if (InputTimes::of(algorithm).inSitu)
  {
    return;
  }
  for (vtkInformation* port : portsUpstreamOf(algorithm))
  {
    if (variesInTime(port))
    {
      ports_.push_back({ port, requestedTime(port), updateTimeOf(port) });
    }
  }
}

vtkDataObject* InputPreview::read(std::optional<double> time)
{
  vtkInformation* input = algorithm_->GetInputInformation(0, 0);
  requestOwnPiece(input, team_);
  if (time)
  {
    requestTime(input, lastRead_ = time);
  }
  return updatePort(input) ? algorithm_->GetInputDataObject(0, 0) : nullptr;
}

vtkDataObject* InputPreview::readTogether(std::optional<double> time)
{
  // A rank that has left must be noticed here, and not by a filter upstream.
  team_.any(false);
  vtkDataObject* data = read(time);
  const std::vector<vtkInformation*> ports = portsUpstreamOf(algorithm_);
  if (team_.any(std::any_of(ports.begin(), ports.end(),
        [](vtkInformation* port) { return producerOf(port)->GetAbortExecute(); })))
  {
    throw Aborted();
  }
  return team_.any(!data) ? nullptr : data;
}

void InputPreview::restoreRequests() const
{
  for (const PortState& state : ports_)
  {
    requestTime(state.port, state.time);
  }
}

InputPreview::~InputPreview()
{
  if (!lastRead_ || ports_.empty())
  {
    return;
  }
  restoreRequests();
  // A pipeline that was never asked for a time shows its first step, so that one can stay.
  if (*lastRead_ == timeStepsOf(ports_.front().port).front() &&
    std::none_of(
      ports_.begin(), ports_.end(), [](const PortState& state) { return state.time.has_value(); }))
  {
    return;
  }
  // With no request, a port would keep whichever step it holds now.
  for (const PortState& state : ports_)
  {
    if (!state.time && updateTimeOf(state.port) != state.updated)
    {
      vtkDataObject::GetData(state.port)->ReleaseData();
    }
  }
  // An update moves the ports that feed it, so those come later, and have the last word.
  for (const PortState& state : ports_)
  {
    if (state.updated > 0)
    {
      updatePort(state.port);
      restoreRequests();
    }
  }
}

} // namespace vfr
