#pragma once

#include "Core/Runtime/Team.h"

#include <vtkSmartPointer.h>

#include <stdexcept>
#include <string>

class vtkInformation;
class vtkMultiProcessController;

namespace vfr
{

/// The ranks of ParaView's controller. Each collective call starts with a vote on whether any rank
/// has failed, and a failing rank joins that vote from its exception handler.
class ControllerTeam : public Team
{
public:
  /// Thrown by a collective call on the ranks that had not failed themselves.
  struct Failure : std::runtime_error
  {
    using std::runtime_error::runtime_error;
  };

  explicit ControllerTeam(vtkMultiProcessController* controller);
  ~ControllerTeam() override;

  int rank() const override;
  int size() const override;
  void transfer(
    const std::vector<Parcel>& outgoing, const std::vector<Parcel>& incoming) const override;
  std::vector<std::size_t> exchangeCounts(const std::vector<std::size_t>& counts) const override;
  std::vector<std::size_t> gatherCounts(std::size_t mine) const override;
  void gatherParcels(const Parcel& mine, const std::vector<Parcel>& all) const override;
  void sumEach(double* values, std::size_t count) const override;
  void maxEach(unsigned char* values, std::size_t count) const override;

  /// Collective. How many of the ranks have this one's host name.
  int countRanksOnNode() const;

  /// Collective. Throws Failure if another rank has failed.
  void agree() const;

  /// Ends the job on all ranks. Returns the cause of the first that failed; empty for an abort.
  std::string fail(const std::string& cause) const;

private:
  /// The first rank that failed, or size().
  int vote(bool failed) const;
  std::string causeFrom(int source, const std::string& mine) const;

  vtkSmartPointer<vtkMultiProcessController> controller_;
};

/// All of ParaView's ranks.
std::shared_ptr<const Team> allRanks();

/// All ranks if the output's request is for one piece a rank; otherwise this one alone.
std::shared_ptr<const Team> teamFor(vtkInformation* outputInformation);

} // namespace vfr
