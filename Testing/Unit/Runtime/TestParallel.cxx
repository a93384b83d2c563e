#include "Core/Runtime/Error.h"
#include "Core/Runtime/Memory.h"
#include "Core/Runtime/Parallel.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <atomic>
#include <thread>

namespace vfr
{

TEST(Parallel, ChunksCoverTheRangeInOrder)
{
  const auto ends = parallelChunks(10, 4, [](std::size_t, std::size_t end) { return end; });
  EXPECT_THAT(ends, testing::ElementsAre(4, 8, 10));
}

TEST(Parallel, AnErrorInAChunkReachesTheCaller)
{
  const auto failOnce = [](std::size_t begin, std::size_t)
  {
    if (begin == 77)
    {
      throw Error("failed");
    }
  };
  EXPECT_THROW(parallelFor(100, 1, failOnce), Error);
}

TEST(Parallel, OneThreadMeansTheCallersThread)
{
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<int> elsewhere{ 0 };
  const auto noteThread = [&](std::size_t, std::size_t)
  { elsewhere += std::this_thread::get_id() != caller ? 1 : 0; };
  withThreadLimit(1, [&] { parallelFor(100000, 1, noteThread); });
  EXPECT_EQ(elsewhere, 0);
}

// The fits keep their scratch memory in such objects.
TEST(Parallel, AThreadsOwnObjectsAreWholeWhenTheyAreDestroyed)
{
  static std::atomic<int> whole;
  struct Scratch
  {
    ~Scratch()
    {
      // One of these takes its place, if that is free already.
      std::vector<std::vector<char>> blocks(2 * sizeof marks);
      for (std::size_t size = sizeof marks; size < blocks.size(); ++size)
      {
        blocks[size].resize(size);
      }
      whole += std::count(std::begin(marks), std::end(marks), 7) == 6 ? 1 : 0;
    }
    volatile std::int64_t marks[6] = { 7, 7, 7, 7, 7, 7 };
  };
  whole = 0;
  constexpr int threads = 3;
  for (int i = 0; i < threads; ++i)
  {
    std::thread([] { thread_local const Scratch scratch; }).join();
  }
  EXPECT_EQ(whole, threads);
}

TEST(Progress, PartsNestAndNeverRunBackwards)
{
  std::vector<double> told;
  const Progress progress(
    [&](double fraction)
    {
      told.push_back(fraction);
      return true;
    });
  progress.part(0.5, 1).part(0, 0.5).report(0.5);
  progress.report(0.1);
  EXPECT_THAT(told, testing::AllOf(testing::Not(testing::IsEmpty()), testing::Each(0.625)));
}

TEST(Progress, AnAbortEndsTheLoopEarly)
{
  int chunks = 0;
  const Progress progress([](double fraction) { return fraction < 0.1; });
  const auto loop = [&]
  {
    parallelFor(
      1000, 1, [&](std::size_t, std::size_t) { ++chunks; }, progress);
  };
  EXPECT_THROW(withThreadLimit(1, loop), Aborted);
  EXPECT_LT(chunks, 200);
}

TEST(Memory, ARefusalNamesTheSize)
{
  EXPECT_NO_THROW(requireMemory(1e6, "A small grid", ""));
  EXPECT_THAT([] { requireMemory(1e15, "A huge grid", "Shrink it."); },
    testing::ThrowsMessage<Error>(testing::HasSubstr("A huge grid needs 1000000.0 GB")));
}

} // namespace vfr
