#include "IO/Tables/Formats.h"

#include "IO/Tables/Numbers.h"
#include "IO/Tables/TecplotRecords.h"

#include <algorithm>
#include <array>

namespace vfr
{
namespace
{

constexpr Status valid = Status::Valid;
constexpr Status interpolated = Status::Interpolated;
constexpr Status invalid = Status::Invalid;
constexpr Status masked = Status::Masked;

/// The meanings of the flags 0, 1, 2, ...
template <Status... Meanings>
std::optional<Status> fromZero(int flag)
{
  constexpr std::array meanings{ Meanings... };
  return flag >= 0 && flag < static_cast<int>(meanings.size()) ? std::optional(meanings[flag])
                                                               : std::nullopt;
}

std::optional<Status> validIfPositive(int flag)
{
  return flag > 0 ? valid : invalid;
}

std::optional<Status> validIfZero(int flag)
{
  return flag == 0 ? valid : invalid;
}

std::optional<Status> insightChoice(int flag)
{
  constexpr int inMask = -2;
  return flag == inMask ? masked : validIfPositive(flag);
}

/// Below 1 every flag says that there is no vector.
template <int Largest>
bool isUpTo(int flag)
{
  return flag <= Largest;
}

constexpr int dantecUnusable = 1 | 4;
constexpr int dantecSubstituted = 16;

/// DynamicStudio has three states for unusable vectors and leaves their values, so no bit is safe.
std::optional<Status> dantecBits(int flag)
{
  return flag == 0 ? valid : flag == dantecSubstituted ? interpolated : invalid;
}

bool isKnownToDantec(int flag)
{
  return (flag & dantecUnusable) != 0 || dantecBits(flag) != invalid;
}

/// Simulations have zones called frames too, but seldom with this spelling and these variables.
bool isDaVisFrame(const Header& header)
{
  const std::string_view title = TecplotRecords(header.content).valueOf("t").value_or("");
  constexpr std::string_view frame = "Frame ";
  return startsWith(title, frame) && looksNumeric(title.substr(frame.size())) &&
    (findKey(header.names, "vx") || findKey(header.names, "velocityu"));
}

const std::vector<Format>& allFormats()
{
  constexpr FlagRule isValid{ "isvalid", validIfPositive, {}, isUpTo<1> };
  constexpr FlagRule choiceCode{ "chc", insightChoice, {}, isUpTo<5> };
  constexpr FlagRule vectorType{ "vectortype", fromZero<masked, valid, interpolated, valid> };
  constexpr FlagRule isNan{ "isnan", fromZero<valid, invalid> };
  constexpr FlagRule openPivFlags{ "flags", fromZero<valid, invalid, interpolated>, "mask" };
  constexpr FlagRule solidMask{ "mask", fromZero<valid, masked>, "flags" };
  constexpr FlagRule outlierMask{ "mask", fromZero<valid, invalid> };
  // This reader's own output, saved by ParaView as CSV.
  constexpr FlagRule ownStatus{ "status", fromZero<valid, interpolated, invalid, masked>,
    "velocity0" };
  // A column keeps its meaning after a spreadsheet has stripped the vendor's header.
  static const std::vector<FlagRule> wellKnown{ isValid, choiceCode, vectorType, isNan,
    openPivFlags, solidMask, outlierMask, ownStatus, { "valid", fromZero<invalid, valid> },
    { "masked", fromZero<valid, masked> } };

  static const std::vector<Format> formats{
    { FormatId::DaVis, "DaVis", { "\n#davis" }, { "isvalid" }, { isValid },
      { "x,y,u,v", "x,y,u,v,isValid", "x,y,u,v,w", "x,y,z,u,v,w", "x,y,z,u,v,w,isValid" }, true,
      true },
    { FormatId::Insight, "TSI Insight", {}, { ",chc" }, { choiceCode },
      { "x,y,u,v,CHC", "x,y,z,u,v,w,CHC,..." } },
    { FormatId::PIVlab, "PIVlab", { "\npivlab", "vectortype[-]" }, { "pivlab" },
      { vectorType, isNan },
      { "x,y,u,v,Vector type,...", "x,y,u,v,w,Vector type,...", "x,y,u,v,..." }, false, true,
      "vectortype" },
    { FormatId::OpenPIV, "OpenPIV",
      { "\n#xyuvmask", "\n#xyuvflagsmask", "\n#xyuvs2n", "\n#xyuvsig2noise" }, {},
      { openPivFlags, solidMask, outlierMask },
      { "x,y,u,v,mask", "x,y,u,v,flags,mask", "x,y,u,v,,mask", "x,y,u,v,..." } },
    { FormatId::Dantec, "Dantec", { "\n>>*header*<<" }, { "dynamicstudio" },
      { { "status", dantecBits, {}, isKnownToDantec } }, {}, false, true },
    { FormatId::PIVview, "PIVview", {}, { "pivview", "pivtec" },
      { { "flag", fromZero<masked, invalid, invalid, valid, valid, interpolated> } } },
    { FormatId::Tecplot, "Tecplot", {}, { "variables" }, wellKnown },
    { FormatId::DelimitedText, "Delimited Text", {}, {}, wellKnown,
      { "x,y,u,v", "x,y,u,v,", "x,y,z,u,v,w" } },
    { FormatId::Lammps, "LAMMPS", {}, {}, {} },
    { FormatId::Comsol, "COMSOL", {}, {}, wellKnown },
    { FormatId::Codar, "CODAR", {}, {}, { { "vflg", validIfZero } } },
  };
  return formats;
}

} // namespace

const Format& formatOf(FormatId id)
{
  for (const Format& format : allFormats())
  {
    if (format.id == id)
    {
      return format;
    }
  }
  throw Error("Format is ", static_cast<int>(id), ", which is no format. Set it to Automatic.");
}

const Format& recogniseFormat(const Header& header)
{
  for (const auto& [syntax, id] :
    { std::pair{ Syntax::Lammps, FormatId::Lammps }, std::pair{ Syntax::Comsol, FormatId::Comsol },
      std::pair{ Syntax::Codar, FormatId::Codar } })
  {
    if (header.syntax == syntax)
    {
      return formatOf(id);
    }
  }
  if (header.syntax == Syntax::Tecplot && isDaVisFrame(header))
  {
    return formatOf(FormatId::DaVis);
  }
  const std::string plain = '\n' + folded(header.content, " \t\"");
  const auto shows = [&](const std::vector<std::string_view>& marks)
  {
    return std::any_of(
      marks.begin(), marks.end(), [&](std::string_view mark) { return contains(plain, mark); });
  };
  for (const Format& format : allFormats())
  {
    if (shows(format.marks) || (header.syntax == Syntax::Tecplot && shows(format.tecplotMarks)))
    {
      return format;
    }
  }
  return formatOf(FormatId::DelimitedText);
}

const Format* likelyFormat(const Header& header)
{
  const std::optional<std::size_t> u = findKey(header.names, "velocityu");
  const bool isAsDaVis10 =
    u && header.names[*u].written == "Velocity u [m/s]" && header.names.front().written == "x [mm]";
  return isAsDaVis10 ? &formatOf(FormatId::DaVis) : nullptr;
}

std::optional<Status> statusOfWord(std::string_view word)
{
  const std::string key = folded(word);
  for (const auto& [words, status] :
    { std::pair{ "valid", valid }, std::pair{ "interpolated substituted", interpolated },
      std::pair{ "invalid rejected outlier", invalid },
      std::pair{ "masked disabled outside", masked } })
  {
    if (isOneOf(key, words))
    {
      return status;
    }
  }
  return std::nullopt;
}

} // namespace vfr
