#pragma once

#include "Core/Runtime/Team.h"

#include <string>

class vtkMultiProcessController;

/// What ControllerTeam needs and VTK's controller lacks. A ParaView without MPI has one rank, and
/// never calls these.
namespace vfr::mpi
{

/// In bytes. MPI counts in an int, so more goes in slices.
constexpr std::size_t longestMessage = std::size_t{ 1 } << 30;

std::string hostName();

/// Collective. Gives sent[r] to rank r, and fills received[r] from it.
void allToAll(vtkMultiProcessController* controller, const std::vector<std::size_t>& sent,
  std::vector<std::size_t>& received);

/// Moves the parcels to and from the other ranks, all at once. An empty one costs no message, so
/// a rank that needs only its neighbours' samples speaks only to them.
void sendAndReceive(vtkMultiProcessController* controller,
  const std::vector<Team::Parcel>& outgoing, const std::vector<Team::Parcel>& incoming);

} // namespace vfr::mpi
