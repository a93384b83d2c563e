#include "Core/Runtime/Error.h"
#include "Core/Runtime/Processor.h"

#include <gmock/gmock.h>

namespace vfr
{

TEST(Processor, TheLevelNeedsEveryFeatureAndTheSystemsConsent)
{
  const ProcessorFeatures core2{ 0x0008E3BD, 0, 0x1, 0 };
  const ProcessorFeatures nehalem{ 0x0098E3BD, 0, 0x1, 0 };
  const ProcessorFeatures haswell{ 0x7FFAFBFF, 0x000027AB, 0x21, 0x07 };
  ProcessorFeatures skylakeServer{ 0x7FFEFBFF, 0xD39FFFFB, 0x121, 0xFF };
  EXPECT_EQ(processorLevel({}), 1);
  EXPECT_EQ(processorLevel(core2), 1);
  EXPECT_EQ(processorLevel(nehalem), 2);
  EXPECT_EQ(processorLevel(haswell), 3);
  EXPECT_EQ(processorLevel(skylakeServer), 4);
  skylakeServer.savedRegisters = 0x07;
  EXPECT_EQ(processorLevel(skylakeServer), 3);
  skylakeServer.savedRegisters = 0x03;
  EXPECT_EQ(processorLevel(skylakeServer), 2);
}

TEST(Processor, TheBestLevelIsChosenOrTheReasonGiven)
{
  const std::vector<int> all{ 1, 3, 4 };
  EXPECT_EQ(chooseLevel(all, 2, ""), 1);
  EXPECT_EQ(chooseLevel(all, 4, ""), 4);
  EXPECT_EQ(chooseLevel(all, 4, "3"), 3);
  EXPECT_EQ(chooseLevel(all, 3, "4"), 3);
  const auto says = [](const char* phrase)
  { return testing::ThrowsMessage<Error>(testing::HasSubstr(phrase)); };
  EXPECT_THAT([] { chooseLevel({ 3 }, 2, "4"); }, says("this one is of level 2"));
  EXPECT_THAT([] { chooseLevel({ 3 }, 4, "1"); }, says("VFR_MAX_X86_LEVEL is 1"));
  for (const char* cap : { "0", "5", "33", "avx2" })
  {
    EXPECT_THAT([&] { chooseLevel(all, 4, cap); }, says("Set it to 1, 2, 3 or 4"));
  }
}

} // namespace vfr
