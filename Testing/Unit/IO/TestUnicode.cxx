#include "IO/Tables/Unicode.h"

#include <gmock/gmock.h>

namespace vfr
{

using namespace std::string_view_literals;

TEST(Unicode, WideTextOfEveryLengthOfCharacterBecomesUtf8)
{
  const std::string expected = u8"x\u00B5\u20AC\U0001D465";
  EXPECT_EQ(wideToUtf8("x\0\xB5\0\xAC\x20\x35\xD8\x65\xDC"sv, { 2, false }).utf8, expected);
  EXPECT_EQ(wideToUtf8("\0\0\0x\0\0\0\xB5\0\0\x20\xAC\0\1\xD4\x65"sv, { 4, true }).utf8, expected);
  EXPECT_TRUE(isUtf8(expected));
}

TEST(Unicode, DamageEndsTheText)
{
  for (const auto bytes : { "x\0y"sv, "x\0\x35\xD8"sv, "x\0\x35\xD8y\0"sv, "x\0\x65\xDCy\0"sv })
  {
    const Conversion converted = wideToUtf8(bytes, { 2, false });
    EXPECT_FALSE(converted.complete);
    EXPECT_EQ(converted.utf8, "x");
  }
  for (const char* bytes :
    { "\xB5", "\xC2", "\xC2x", "\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80" })
  {
    EXPECT_FALSE(isUtf8(bytes));
  }
}

TEST(Unicode, WesternTextIsWindowsUnlessItCannotBe)
{
  EXPECT_EQ(westernToUtf8("\x80\xB5"), u8"\u20AC\u00B5");
  EXPECT_EQ(westernToUtf8("\x80\x81"), "\xC2\x80\xC2\x81");
}

} // namespace vfr
