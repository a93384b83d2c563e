#include "Core/Runtime/Node.h"

#include <algorithm>
#include <atomic>
#include <charconv>
#include <cstdlib>
#include <sstream>
#include <string>
#include <string_view>

namespace vfr
{
namespace
{

std::atomic<int> mostRanksCounted{ 1 };

// 0 if there is none.
int leadingInteger(std::string_view digits)
{
  int number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return number;
}

// Slurm lists every node's tasks, in runs: "8(x2),6" is 8, 8 and 6.
int slurmTasksOn(int node, const std::string& list)
{
  std::istringstream runs(list);
  for (std::string run; std::getline(runs, run, ',');)
  {
    const std::size_t times = run.find("(x");
    const int nodes = times == std::string::npos ? 1 : leadingInteger(run.substr(times + 2));
    if (node < nodes)
    {
      return leadingInteger(run);
    }
    node -= std::max(nodes, 0);
  }
  return 0;
}

} // namespace

int ranksOnNode()
{
  return std::max(mostRanksCounted.load(), ranksFromLauncher(std::getenv));
}

void noteRanksOnNode(int counted)
{
  mostRanksCounted = std::max(mostRanksCounted.load(), counted);
}

int ranksFromLauncher(const std::function<const char*(const char*)>& variable)
{
  // Open MPI, MPICH and its kin, MVAPICH, Cray. They come before Slurm: within a job, its step is
  // that of their daemons, one a node.
  for (const char* name : { "OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS",
         "MV2_COMM_WORLD_LOCAL_SIZE", "PALS_LOCAL_SIZE" })
  {
    if (const char* count = variable(name))
    {
      return std::max(leadingInteger(count), 1);
    }
  }
  const char* tasks = variable("SLURM_STEP_TASKS_PER_NODE");
  const char* node = variable("SLURM_NODEID");
  return tasks ? std::max(slurmTasksOn(node ? leadingInteger(node) : 0, tasks), 1) : 1;
}

} // namespace vfr
