#include "Bridge/Pipeline/ControllerTeam.h"

#include "Bridge/Pipeline/MpiCalls.h"

#include <vtkMultiProcessController.h>
#include <vtkMultiProcessStream.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

namespace vfr
{
namespace
{

template <typename T>
void reduceInPlace(const ControllerTeam& team, vtkMultiProcessController* controller, T* values,
  std::size_t count, int operation)
{
  constexpr std::size_t slice = 1 << 18;
  std::vector<T> mine(std::min(count, slice));
  team.agree();
  for (std::size_t first = 0; first < count; first += slice)
  {
    const std::size_t length = std::min(slice, count - first);
    std::copy_n(values + first, length, mine.begin());
    controller->AllReduce(mine.data(), values + first, static_cast<vtkIdType>(length), operation);
  }
}

} // namespace

ControllerTeam::ControllerTeam(vtkMultiProcessController* controller)
  : controller_(controller)
{
}

ControllerTeam::~ControllerTeam() = default;

int ControllerTeam::rank() const
{
  return controller_->GetLocalProcessId();
}

int ControllerTeam::size() const
{
  return controller_->GetNumberOfProcesses();
}

void ControllerTeam::transfer(
  const std::vector<Parcel>& outgoing, const std::vector<Parcel>& incoming) const
{
  agree();
  Team::transfer(outgoing, incoming);
  mpi::sendAndReceive(controller_, outgoing, incoming);
}

std::vector<std::size_t> ControllerTeam::exchangeCounts(
  const std::vector<std::size_t>& counts) const
{
  std::vector<std::size_t> received(size());
  agree();
  mpi::allToAll(controller_, counts, received);
  return received;
}

std::vector<std::size_t> ControllerTeam::gatherCounts(std::size_t mine) const
{
  std::vector<std::size_t> counts(size());
  agree();
  controller_->AllGather(&mine, counts.data(), 1);
  return counts;
}

void ControllerTeam::gatherParcels(const Parcel& mine, const std::vector<Parcel>& all) const
{
  std::vector<std::size_t> starts{ 0 };
  for (const Parcel& parcel : all)
  {
    starts.push_back(starts.back() + parcel.bytes);
  }
  std::vector<vtkIdType> lengths(size());
  std::vector<vtkIdType> offsets(size());
  agree();
  // A slice of the result at a time. Each rank gives the part of its parcel that lies in it.
  for (std::size_t low = 0; low < starts.back(); low += mpi::longestMessage)
  {
    const auto inSlice = [&](std::size_t place)
    { return static_cast<vtkIdType>(std::clamp(place, low, low + mpi::longestMessage) - low); };
    for (int source = 0; source < size(); ++source)
    {
      offsets[source] = inSlice(starts[source]);
      lengths[source] = inSlice(starts[source + 1]) - offsets[source];
    }
    const std::size_t given = std::clamp(low, starts[rank()], starts[rank() + 1]) - starts[rank()];
    controller_->AllGatherV(static_cast<const char*>(mine.data) + given,
      static_cast<char*>(all.front().data) + low, lengths[rank()], lengths.data(), offsets.data());
  }
}

void ControllerTeam::sumEach(double* values, std::size_t count) const
{
  reduceInPlace(*this, controller_, values, count, vtkCommunicator::SUM_OP);
}

void ControllerTeam::maxEach(unsigned char* values, std::size_t count) const
{
  reduceInPlace(*this, controller_, values, count, vtkCommunicator::MAX_OP);
}

int ControllerTeam::countRanksOnNode() const
{
  const std::size_t mine = std::hash<std::string>()(mpi::hostName());
  const std::vector<std::size_t> hosts = gatherCounts(mine);
  return static_cast<int>(std::count(hosts.begin(), hosts.end(), mine));
}

void ControllerTeam::agree() const
{
  if (const int first = vote(false); first < size())
  {
    throw Failure(causeFrom(first, {}));
  }
}

std::string ControllerTeam::fail(const std::string& cause) const
{
  return causeFrom(vote(true), cause);
}

int ControllerTeam::vote(bool failed) const
{
  const int mine = failed ? rank() : size();
  int first = 0;
  controller_->AllReduce(&mine, &first, 1, vtkCommunicator::MIN_OP);
  return first;
}

std::string ControllerTeam::causeFrom(int source, const std::string& mine) const
{
  vtkMultiProcessStream stream;
  stream << mine;
  controller_->Broadcast(stream, source);
  std::string cause;
  stream >> cause;
  return cause;
}

std::shared_ptr<const Team> allRanks()
{
  vtkMultiProcessController* controller = vtkMultiProcessController::GetGlobalController();
  if (!controller || controller->GetNumberOfProcesses() == 1)
  {
    return Team::alone();
  }
  return std::make_shared<const ControllerTeam>(controller);
}

std::shared_ptr<const Team> teamFor(vtkInformation* outputInformation)
{
  const auto team = allRanks();
  const int pieces = vtkStreamingDemandDrivenPipeline::GetUpdateNumberOfPieces(outputInformation);
  return pieces == team->size() ? team : Team::alone();
}

} // namespace vfr
