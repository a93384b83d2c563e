#include "Bridge/Pipeline/MpiCalls.h"

#include "Core/Runtime/Error.h"

#if VTK_MODULE_ENABLE_VTK_ParallelMPI
#include <vtkMPI.h>
#include <vtkMPICommunicator.h>
#include <vtkMultiProcessController.h>
#endif

#include <algorithm>

namespace vfr::mpi
{
namespace
{

[[noreturn]] void refuseWithoutMpi()
{
  throw Error("The ranks of this controller are not joined by MPI. Use a ParaView built with MPI, "
              "or run on one rank.");
}

} // namespace

#if VTK_MODULE_ENABLE_VTK_ParallelMPI

namespace
{

MPI_Comm handleOf(vtkMultiProcessController* controller)
{
  auto* communicator = vtkMPICommunicator::SafeDownCast(controller->GetCommunicator());
  if (!communicator)
  {
    refuseWithoutMpi();
  }
  return *communicator->GetMPIComm()->GetHandle();
}

} // namespace

std::string hostName()
{
  char name[MPI_MAX_PROCESSOR_NAME] = {};
  int length = 0;
  MPI_Get_processor_name(name, &length);
  return name;
}

void allToAll(vtkMultiProcessController* controller, const std::vector<std::size_t>& sent,
  std::vector<std::size_t>& received)
{
  constexpr int each = sizeof(std::size_t);
  MPI_Alltoall(sent.data(), each, MPI_BYTE, received.data(), each, MPI_BYTE, handleOf(controller));
}

void sendAndReceive(vtkMultiProcessController* controller,
  const std::vector<Team::Parcel>& outgoing, const std::vector<Team::Parcel>& incoming)
{
  constexpr int parcelTag = 0x5646;
  MPI_Comm handle = handleOf(controller);
  const int ranks = controller->GetNumberOfProcesses();
  std::vector<MPI_Request> requests;
  const auto post = [&](const std::vector<Team::Parcel>& parcels, const auto& start)
  {
    // Each rank begins with the next, so that they do not all turn to the first at once.
    for (int step = 1; step < ranks; ++step)
    {
      const int partner = (controller->GetLocalProcessId() + step) % ranks;
      const auto& [data, bytes] = parcels[partner];
      for (std::size_t done = 0; done < bytes; done += longestMessage)
      {
        start(static_cast<char*>(data) + done,
          static_cast<int>(std::min(longestMessage, bytes - done)), MPI_BYTE, partner, parcelTag,
          handle, &requests.emplace_back());
      }
    }
  };
  post(incoming, MPI_Irecv);
  post(outgoing, MPI_Isend);
  MPI_Waitall(static_cast<int>(requests.size()), requests.data(), MPI_STATUSES_IGNORE);
}

#else

std::string hostName()
{
  refuseWithoutMpi();
}

void allToAll(
  vtkMultiProcessController*, const std::vector<std::size_t>&, std::vector<std::size_t>&)
{
  refuseWithoutMpi();
}

void sendAndReceive(
  vtkMultiProcessController*, const std::vector<Team::Parcel>&, const std::vector<Team::Parcel>&)
{
  refuseWithoutMpi();
}

#endif

} // namespace vfr::mpi
