#include "IO/Tables/TecplotRecords.h"

#include <algorithm>

namespace vfr
{
namespace
{

constexpr std::string_view annotations = "text geometry customlabels";

} // namespace

TecplotRecords::TecplotRecords(std::string_view records)
{
  constexpr std::string_view breaks = " \t,;={}";
  for (Lines lines{ records }; !lines.done();)
  {
    std::string_view rest = trimmed(lines.next().content);
    if (startsWith(rest, "#"))
    {
      continue;
    }
    while (!rest.empty())
    {
      std::size_t length = 1;
      if (rest[0] == '"' || (rest[0] == '\'' && contains(rest.substr(1), "'")))
      {
        std::size_t close = rest.find(rest[0], 1);
        while (close != std::string_view::npos && rest[close - 1] == '\\' &&
          rest.find(rest[0], close + 1) != std::string_view::npos)
        {
          close = rest.find(rest[0], close + 1);
        }
        tokens_.push_back({ rest.substr(1, close - 1), true });
        length = tokens_.back().word.size() + 2;
      }
      else if (contains("([", rest.substr(0, 1)) && !tokens_.empty() && tokens_.back().assigned)
      {
        // A list, as in VARSHARELIST=([1,2]=1), is one value.
        const std::size_t close = rest.find(rest[0] == '(' ? ')' : ']');
        tokens_.push_back({ rest.substr(0, std::min(close, rest.size() - 1) + 1) });
        length = tokens_.back().word.size();
      }
      else if (!contains(breaks, rest.substr(0, 1)))
      {
        length = rest.find_first_of(breaks);
        tokens_.push_back({ rest.substr(0, length) });
      }
      else if (rest[0] == '=' && !tokens_.empty())
      {
        tokens_.back().assigned = true;
      }
      rest.remove_prefix(std::min(length, rest.size()));
    }
  }
  bool isInAnnotation = false;
  bool awaitsAuxiliaryName = false;
  for (Token& token : tokens_)
  {
    isInAnnotation = token.is(annotations) || (isInAnnotation && !token.is("zone"));
    token.isKey = token.assigned && !isInAnnotation && !awaitsAuxiliaryName;
    awaitsAuxiliaryName =
      token.is("auxdata datasetauxdata varauxdata") || (awaitsAuxiliaryName && !token.assigned);
  }
}

bool TecplotRecords::has(std::string_view keyword) const
{
  return std::any_of(
    tokens_.begin(), tokens_.end(), [&](const Token& token) { return token.is(keyword); });
}

std::optional<std::string_view> TecplotRecords::valueOf(std::string_view keys) const
{
  for (std::size_t at = tokens_.size(); at-- > 1;)
  {
    if (tokens_[at - 1].isKey && tokens_[at - 1].is(keys))
    {
      return tokens_[at].word;
    }
  }
  return std::nullopt;
}

bool TecplotRecords::declaresVariables() const
{
  return std::any_of(tokens_.begin(), tokens_.end(),
    [](const Token& token) { return token.assigned && token.is("variables"); });
}

std::vector<std::string> TecplotRecords::variables() const
{
  std::vector<std::string> names;
  bool listing = false;
  for (const Token& token : tokens_)
  {
    if (token.assigned || token.is("zone datasetauxdata varauxdata") || token.is(annotations))
    {
      listing = token.is("variables");
    }
    else if (listing && !token.quoted && !names.empty() && token.word.find_first_of("[(") == 0)
    {
      names.back().append(" ").append(token.word); // A unit.
    }
    else if (listing)
    {
      names.emplace_back(trimmed(token.word));
    }
  }
  return names;
}

bool TecplotRecords::hasElements() const
{
  return valueOf("et") || startsWith(folded(valueOf("f").value_or("")), "fe") ||
    startsWith(folded(valueOf("zonetype").value_or("")), "fe");
}

bool TecplotRecords::awaitsValue() const
{
  return !tokens_.empty() && tokens_.back().assigned;
}

bool TecplotRecords::endsInGeometry() const
{
  const auto last = std::find_if(tokens_.rbegin(), tokens_.rend(),
    [](const Token& token) { return token.is("zone") || token.is(annotations); });
  return last != tokens_.rend() && last->is("geometry");
}

Zone TecplotRecords::zone() const
{
  const std::string_view i = valueOf("i").value_or("");
  // Among elements, an old file counts the nodes by I and the elements by J.
  return { hasElements()
      ? parseGridSize({ valueOf("n nodes").value_or(i), "1", "1" })
      : parseGridSize({ i, valueOf("j").value_or("1"), valueOf("k").value_or("1") }),
    std::string(valueOf("solutiontime").value_or("")) };
}

bool isTecplotRecord(std::string_view line)
{
  line = trimmed(line);
  const bool startsWithLetter = !line.empty() && (line[0] | 0x20) >= 'a' && (line[0] | 0x20) <= 'z';
  return startsWithLetter &&
    (contains(line, "=") || isOneOf(folded(line), "zone text geometry") ||
      startsWith(folded(line), "customlabels"));
}

} // namespace vfr
