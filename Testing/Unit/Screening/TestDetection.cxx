#include "Core/Screening/Detection/Detection.h"
#include "RandomSamples.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

TEST(Detection, DoubtsExactlyTheSpuriousVectorsOfAGrid)
{
  RawSamples frame;
  std::vector<double> expected;
  for (int j = 0; j < 30; ++j)
  {
    for (int i = 0; i < 30; ++i)
    {
      const Point x{ i / 29.0, j / 29.0, 0 };
      const bool spurious = i % 7 == 3 && j % 9 == 4;
      frame.rows.push_back({ x, gentleFlow(x) + Point{ spurious ? 4.0 : 0.0, 0, 0 }, {}, 1 });
      frame.roles.push_back(RowRole::Measured);
      expected.push_back(spurious ? 0 : 1);
    }
  }
  History history(frame, {});
  history.add(frame);
  Summary summary;
  EXPECT_EQ(detectCorruption(frame, history, {}, summary, {}).confidence, expected);
}

TEST(Detection, TrustsSeveralGoodReadingsAtOnePlace)
{
  RawSamples frame;
  for (int j = 0; j < 30; ++j)
  {
    for (int i = 0; i < 30; ++i)
    {
      const Point x{ i / 29.0, j / 29.0, 0 };
      for (int reading = 0; reading < (i == 15 && j == 15 ? 4 : 1); ++reading)
      {
        frame.rows.push_back({ x, gentleFlow(x) + Point{ 1e-6 * reading, 0, 0 }, {}, 1 });
        frame.roles.push_back(RowRole::Measured);
      }
    }
  }
  History history(frame, {});
  history.add(frame);
  Summary summary;
  EXPECT_THAT(detectCorruption(frame, history, {}, summary, {}).confidence, testing::Each(1.0));
}

} // namespace
} // namespace vfr
