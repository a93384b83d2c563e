#include "Core/Runtime/MemoryLimits.h"
#include "Core/Runtime/Node.h"

#include <gmock/gmock.h>

#include <fstream>
#include <map>
#include <random>

namespace vfr
{
namespace
{

int launched(const std::map<std::string, std::string>& variables)
{
  return ranksFromLauncher(
    [&](const char* name)
    {
      const auto found = variables.find(name);
      return found == variables.end() ? nullptr : found->second.c_str();
    });
}

std::vector<int> onEachSlurmNode(const std::string& tasks, int nodes)
{
  std::vector<int> counts(nodes);
  for (int node = 0; node < nodes; ++node)
  {
    counts[node] = launched(
      { { "SLURM_STEP_TASKS_PER_NODE", tasks }, { "SLURM_NODEID", std::to_string(node) } });
  }
  return counts;
}

TEST(Launcher, EachSlurmNodeFindsItsOwnTasks)
{
  using testing::ElementsAre;
  EXPECT_THAT(onEachSlurmNode("8,6", 2), ElementsAre(8, 6));
  EXPECT_THAT(onEachSlurmNode("8(x2),6", 3), ElementsAre(8, 8, 6));
  EXPECT_THAT(onEachSlurmNode("3,128(x2),2(x2)", 5), ElementsAre(3, 128, 128, 2, 2));
  EXPECT_EQ(onEachSlurmNode("4(x12),7", 13).back(), 7);
}

TEST(Launcher, MpirunWithinAJobIsBelievedBeforeSlurm)
{
  EXPECT_EQ(
    launched({ { "SLURM_STEP_TASKS_PER_NODE", "1(x4)" }, { "MPI_LOCALNRANKS", "16" } }), 16);
}

TEST(Launcher, WhatCannotBeReadIsOneRank)
{
  EXPECT_EQ(launched({}), 1);
  for (const char* damaged : { "", "0", "-3", "many", "8(x", "8(x-2)", "99999999999999999999" })
  {
    EXPECT_THAT(onEachSlurmNode(damaged, 2), testing::Each(1)) << damaged;
  }
  EXPECT_THAT(onEachSlurmNode("8", 2), testing::ElementsAre(8, 1));
}

// A made-up root folder, on a machine of 256 GB. All sizes are in GB.
class MockNode : public testing::Test
{
protected:
  void TearDown() override { std::filesystem::remove_all(root_); }

  void write(const std::string& file, const std::string& content) const
  {
    std::filesystem::create_directories((root_ / file).parent_path());
    std::ofstream(root_ / file) << content << '\n';
  }

  static std::string bytes(long long gigabytes) { return std::to_string(gigabytes * 1000000000); }

  double left(int ranks, double resident, NeededBy neededBy = NeededBy::EveryRank) const
  {
    return memoryLeft({ 256e9, resident * 1e9, ranks }, neededBy, root_) / 1e9;
  }

  void mountVersion2(const std::string& group) const
  {
    write("proc/self/cgroup", "0::" + group);
    write("proc/self/mountinfo",
      "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
      "30 22 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate");
  }

  // Four tasks of a Slurm job, each in a group of its own. Returns the job's folder.
  std::string startSlurmJob() const
  {
    const std::string job = "/system.slice/slurmstepd.scope/job_7";
    mountVersion2(job + "/step_0/user/task_2");
    std::string folder = "sys/fs/cgroup" + job;
    write(folder + "/memory.max", bytes(64));
    write(folder + "/step_0/memory.max", "max");
    for (const char* task : { "0", "1", "2", "3" })
    {
      write(folder + "/step_0/user/task_" + task + "/cgroup.procs", std::string("90") + task);
      write(folder + "/step_0/user/task_" + task + "/memory.max", "max");
    }
    write("sys/fs/cgroup/system.slice/slurmstepd.scope/job_8/memory.max", bytes(2));
    return folder;
  }

private:
  std::filesystem::path root_ =
    std::filesystem::temp_directory_path() / ("vfr-node-" + std::to_string(std::random_device()()));
};

TEST_F(MockNode, WithNoFilesTheRanksShareTheMachine)
{
  EXPECT_DOUBLE_EQ(left(1, 6), 250);
  EXPECT_DOUBLE_EQ(left(8, 2), 30);
  EXPECT_DOUBLE_EQ(left(8, 2, NeededBy::OneRank), 240);
}

TEST_F(MockNode, AContainerSeesItsLimitAtTheTopOfVersion2)
{
  mountVersion2("/");
  write("sys/fs/cgroup/memory.max", bytes(8));
  EXPECT_DOUBLE_EQ(left(1, 1), 7);
  EXPECT_DOUBLE_EQ(left(2, 1), 3);
  for (const char* none : { "max", "", "-1" })
  {
    write("sys/fs/cgroup/memory.max", none);
    EXPECT_DOUBLE_EQ(left(1, 1), 255) << none;
  }
}

TEST_F(MockNode, TheTightestOfSlurmsNestedLimitsHolds)
{
  const std::string job = startSlurmJob();
  EXPECT_DOUBLE_EQ(left(4, 1), 15);
  write(job + "/step_0/user/memory.max", bytes(40));
  EXPECT_DOUBLE_EQ(left(4, 1), 9);
}

TEST_F(MockNode, ALimitOnOneTaskIsNotDivided)
{
  const std::string job = startSlurmJob();
  write(job + "/step_0/user/task_2/memory.max", bytes(12));
  EXPECT_DOUBLE_EQ(left(4, 1), 11);
  write(job + "/step_0/user/task_2/memory.max", bytes(20));
  EXPECT_DOUBLE_EQ(left(4, 1), 15);
}

TEST_F(MockNode, ARankThatHoldsTheWholeInputSharesWhatIsUnused)
{
  write("proc/meminfo", "MemTotal: 250000000 kB\nAnonPages: 125000000 kB\nMapped: 9 kB");
  EXPECT_DOUBLE_EQ(left(4, 100), 32);
  write(startSlurmJob() + "/memory.stat", "anon " + bytes(24) + "\nfile " + bytes(30));
  EXPECT_DOUBLE_EQ(left(4, 21), 10);
  EXPECT_DOUBLE_EQ(left(4, 21, NeededBy::OneRank), 40);
  // Another keeps its equal share, however soon the first takes its own.
  EXPECT_DOUBLE_EQ(left(4, 1), 15);
}

TEST_F(MockNode, SlurmUnderVersion1BesideAnEmptyVersion2)
{
  write("proc/self/cgroup",
    "5:cpu,cpuacct:/elsewhere\n4:hugetlb,memory:/slurm/uid_5/job_7/step_0/task_1\n0::/");
  write("proc/self/mountinfo",
    "31 30 0:27 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw\n"
    "32 30 0:28 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu,cpuacct\n"
    "33 30 0:29 / /cgroup/the\\040memory rw shared:9 - cgroup cgroup rw,hugetlb,memory");
  const std::string unlimited = "9223372036854771712";
  const std::string job = "cgroup/the memory/slurm/uid_5/job_7";
  write("cgroup/the memory/memory.limit_in_bytes", unlimited);
  write(job + "/memory.limit_in_bytes", bytes(30));
  write(job + "/memory.stat", "rss 0\ntotal_cache " + bytes(9) + "\ntotal_rss " + bytes(12));
  write(job + "/step_0/task_0/cgroup.procs", "900\n901\n902");
  write(job + "/step_0/task_1/cgroup.procs", "903");
  write(job + "/step_0/task_1/memory.limit_in_bytes", unlimited);
  EXPECT_DOUBLE_EQ(left(1, 1), 29);
  EXPECT_DOUBLE_EQ(left(2, 1), 14);
  EXPECT_DOUBLE_EQ(left(2, 1, NeededBy::OneRank), 18);
}

TEST_F(MockNode, AContainerUnderVersion1MountsOnlyItsBranch)
{
  write("proc/self/cgroup", "4:memory:/docker/a\\x2db");
  write("proc/self/mountinfo",
    "32 30 0:29 /docker/other /mnt rw - cgroup cgroup rw,memory\n"
    "33 30 0:29 /docker/a\\134x2db /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory");
  write("mnt/memory.limit_in_bytes", bytes(2));
  write("sys/fs/cgroup/memory/memory.limit_in_bytes", bytes(8));
  EXPECT_DOUBLE_EQ(left(1, 1), 7);
}

} // namespace
} // namespace vfr
