#include "IO/Units/Dates.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

TEST(Dates, CountSecondsFrom1970)
{
  for (const char* date : { "2001-09-09T01:46:40Z", "2001-09-09 03:46:40+02:00", "9.9.2001 1:46:40",
         "Sep 9, 2001 1:46:40 AM UTC", "20010908T20:46:40-05" })
  {
    EXPECT_EQ(parseDate(date, DateOrder::MonthFirst), 1e9) << date;
  }
  EXPECT_EQ(parseDate("31 Dec 1969", DateOrder::MonthFirst), -86400);
  EXPECT_EQ(parseDate("12:30:00.25 am", DateOrder::DayFirst), 1800.25);
}

TEST(Dates, RefuseWhatIsNoDate)
{
  for (const char* date : { "", "noon", "1900-02-29", "2024-13-01", "1/2/24", "2024-01-01 25:00",
         "2024-01-01 12:00 EST", "2024-01-01 12", "13:00 pm", "2024-01-01 12:00:", "-" })
  {
    EXPECT_EQ(parseDate(date, DateOrder::DayFirst), std::nullopt) << date;
  }
}

TEST(Dates, AreWrittenAsTheyAreRead)
{
  for (const char* date :
    { "2024-02-29T23:59:59.250Z", "1969-12-31T00:00:00Z", "2100-03-01T12:00:00Z" })
  {
    EXPECT_EQ(formatDate(parseDate(date, DateOrder::DayFirst).value_or(0)), date);
  }
}

} // namespace
} // namespace vfr
