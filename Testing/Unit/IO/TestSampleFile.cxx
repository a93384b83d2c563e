#include "../../Fuzz/CheckSampleFile.h"
#include "Core/Runtime/Parallel.h"
#include "IO/Tables/Encoding.h"
#include "IO/Tables/Numbers.h"

#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <random>

namespace vfr
{
namespace
{

using testing::ElementsAre;
using testing::HasSubstr;

std::string statusDigits(const std::string& content, int minimumMaskSize = 0)
{
  SampleFile file = parseSampleFile(content);
  maskLargeGaps(file, minimumMaskSize, file.status);
  std::string digits;
  for (const Status status : file.status)
  {
    digits += text(static_cast<int>(status));
  }
  return digits;
}

std::string refusalOf(const std::string& content)
{
  try
  {
    parseSampleFile(content);
  }
  catch (const Error& error)
  {
    return error.what();
  }
  return "accepted";
}

/// The zlib that we use is ParaView's, so packed files are left to the pipeline's tests.
std::optional<std::string> failToUnpack(std::string_view, std::size_t)
{
  return std::nullopt;
}

std::vector<std::string> contentsOfFolder(const std::string& folder)
{
  std::set<std::filesystem::path> paths(std::filesystem::directory_iterator(folder), {});
  std::vector<std::string> contents;
  contents.reserve(paths.size());
  for (const std::filesystem::path& path : paths)
  {
    contents.push_back(readBytes(path.string()));
  }
  return contents;
}

} // namespace

TEST(Numbers, AreReadInEverySpelling)
{
  for (const char* cell : { "-1.5", "-15e-1", "-0.15D+01", "−1.5", "-.15E1" })
  {
    EXPECT_EQ(parseNumber(cell, '.'), -1.5) << cell;
  }
  EXPECT_EQ(parseNumber("+1,5", ','), 1.5);
  for (const char* cell : { "", "NaN", "-nan(ind)", "-1.#IND", "n/a", "#DIV/0!" })
  {
    EXPECT_TRUE(std::isnan(parseNumber(cell, '.').value_or(0))) << cell;
  }
}

TEST(Numbers, AreNeverReadInPart)
{
  for (const char* cell :
    { "1.5m", "1,5", "1,234.5", "1 234", "0x10", "1e", "1.5-", "+-1", "1e999" })
  {
    EXPECT_EQ(parseNumber(cell, '.'), std::nullopt) << cell;
  }
  EXPECT_EQ(parseNumber("1.234", ','), std::nullopt);
}

TEST(Cells, KeepSeparatorsWithinQuotes)
{
  EXPECT_THAT(
    cellsOf(R"( a ,"b, ""c""" ,,"1"2,,)", ','), ElementsAre("a", R"(b, ""c"")", "", R"("1"2)"));
  EXPECT_THAT(cellsOf("  1 \t 2 \"a b\" ", blanks), ElementsAre("1", "2", "a b"));
  EXPECT_THAT(cellsOf("1\t\t2", '\t'), ElementsAre("1", "", "2"));
}

TEST(Encoding, GivesUtf8WithOneKindOfLineEnd)
{
  using namespace std::string_literals;
  EXPECT_EQ(decodeText("a\r\nb\rc\r\r\nd\n\r\x1A"), "a\nb\nc\nd\n\n");
  EXPECT_EQ(decodeText("\xB5m\xA0\x80"), "µm €");
  EXPECT_EQ(decodeText("\xB5\x81"), "µ\xC2\x81");
  EXPECT_EQ(decodeText("\xFE\xFF\0\xB5\0m"s), "µm");
  EXPECT_THAT(refusalOf("\xFF\xFEx\0\n\0y"s), HasSubstr("line 2: the UTF-16LE text is damaged"));
}

TEST(Encoding, ALimitWithinACharacterSpoilsNoLineBeforeIt)
{
  using namespace std::string_literals;
  const std::string path = (std::filesystem::temp_directory_path() /
    ("vfr-start-" + std::to_string(std::random_device()())))
                             .string();
  const auto start = [&](const std::string& bytes, std::size_t limit)
  {
    std::ofstream(path, std::ios::binary) << bytes;
    return readFirstLines(path, limit);
  };
  EXPECT_EQ(start("µm\nµs\n", 5), "µm");
  EXPECT_EQ(start("µm\nµs", 100), "µm\nµs");
  EXPECT_EQ(start("\xFE\xFF\0\xB5\0\n\xD8\x35\xDC\x62"s, 8), "µ");
  EXPECT_EQ(start("\xFF\xFE\xB5\0\n\0\x35\xD8\x62\xDC"s, 8), "µ");
  std::filesystem::remove(path);
}

TEST(SampleFile, TheFirstOfManyErrorsIsReportedOnAnyThreads)
{
  std::string content = "x,y,u,v\n";
  for (int line = 2; line < 150000; ++line)
  {
    content += line % 40000 == 0 ? "1,2,3\n" : "1.0,2.0,3.0,4.0\n";
  }
  for (const int threads : { 1, 0 })
  {
    withThreadLimit(threads, [&] { EXPECT_THAT(refusalOf(content), HasSubstr("line 40000:")); });
  }
}

TEST(SampleFile, TheLimitsAreExact)
{
  const std::string row = "1,2,3,4," + std::string(maxLineBytes - 8, 'a');
  EXPECT_EQ(refusalOf("x,y,u,v,note\n" + row), "accepted");
  EXPECT_THAT(refusalOf("x,y,u,v,note\n" + row + "a"), HasSubstr("line 2: it is 1048577 bytes"));
  std::string wide = "1";
  for (std::size_t column = 0; column < maxColumns; ++column)
  {
    wide += ",1";
  }
  EXPECT_THAT(refusalOf(wide), HasSubstr("10001 columns"));
  EXPECT_THAT(refusalOf("VARIABLES=x,y,u,v\nZONE I=100000, J=100000, K=100000\n1 2 3 4\n"),
    HasSubstr("1 of the 1000000000000000"));
}

TEST(SampleFile, MasksDoNotJoinAcrossCornersOrEdgesOfTheGrid)
{
  const std::string picture = "xx..x"
                              "x...x"
                              ".x...";
  std::string content = "#DaVis 8 2D-vector 16 3 5\n";
  for (std::size_t node = 0; node < picture.size(); ++node)
  {
    content += text(node % 5, '\t', node / 5, picture[node] == 'x' ? "\t0\t0\n" : "\t0\t1\n");
  }
  EXPECT_EQ(statusDigits(content, 3),
    "33002"
    "30002"
    "02000");
  EXPECT_EQ(statusDigits(content, 0),
    "22002"
    "20002"
    "02000");
}

TEST(SampleFile, FlagsWithoutHeadingsAreToldApart)
{
  EXPECT_EQ(statusDigits("1 1 5 5 0.0\n2 1 5 5 0.0\n3 1 5 5 1.0\n"), "002");
  EXPECT_EQ(statusDigits("1,1,5,5,1\n2,1,5,5,1\n3,1,5,5,0\n"), "003");
  EXPECT_EQ(statusDigits("1,1,5,5,0\n2,1,5,5,0\n3,1,5,5,2\n"), "331");
  EXPECT_EQ(statusDigits("1 1 5 5 0\n2 1 5 5 1\n3 1 5 5 1.5\n"), "000");
}

TEST(SampleFile, DamagedFilesAreReadOrRefused)
{
  for (const std::string& found : contentsOfFolder(VFR_TEST_DATA "/../Fuzz/found"))
  {
    EXPECT_NO_THROW(checkSampleFileEveryWay(found, failToUnpack)) << found;
  }
  std::mt19937 random(1);
  std::vector<std::string> contents = contentsOfFolder(VFR_TEST_DATA "/formats");
  const std::vector<std::string> dialects = contentsOfFolder(VFR_TEST_DATA "/dialects");
  contents.insert(contents.end(), dialects.begin(), dialects.end());
  for (const std::string& content : contents)
  {
    for (int trial = 0; trial < 100; ++trial)
    {
      std::string damaged = content;
      damaged.replace(random() % content.size(), random() % 20, content, random() % content.size(),
        random() % 20);
      EXPECT_NO_THROW(checkSampleFileEveryWay(damaged, failToUnpack)) << damaged;
    }
  }
}

} // namespace vfr
