#include "IO/OpenFOAM/FoamStream.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>
#include <utility>

namespace vfr
{
namespace
{

bool isFoamBlank(char c)
{
  return c == ' ' || (c >= '\t' && c <= '\r');
}

bool isFoamMark(char c)
{
  return c == '(' || c == ')' || c == '{' || c == '}' || c == '[' || c == ']' || c == ';';
}

/// The scalars in an element of a list of this type, or 0 for any other token.
int foamComponents(std::string_view type)
{
  constexpr std::array<std::pair<std::string_view, int>, 5> types{ { { "List<scalar>", 1 },
    { "List<sphericalTensor>", 1 }, { "List<vector>", 3 }, { "List<symmTensor>", 6 },
    { "List<tensor>", 9 } } };
  for (const auto& [name, components] : types)
  {
    if (name == type)
    {
      return components;
    }
  }
  return 0;
}

/// A token made fit for a message.
std::string shownFoamToken(std::string_view token)
{
  std::string shown(token.substr(0, 24));
  std::replace_if(
    shown.begin(), shown.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  return "'" + shown + "'";
}

} // namespace

void FoamStream::skipBlanks()
{
  while (position_ < content_.size())
  {
    const char next = position_ + 1 < content_.size() ? content_[position_ + 1] : ' ';
    if (isFoamBlank(content_[position_]))
    {
      ++position_;
    }
    else if (content_[position_] == '/' && (next == '/' || next == '*'))
    {
      const std::string_view closing = next == '/' ? "\n" : "*/";
      const std::size_t end = content_.find(closing, position_ + 2);
      position_ = end == std::string::npos ? content_.size() : end + closing.size();
    }
    else
    {
      return;
    }
  }
}

bool FoamStream::atEnd()
{
  skipBlanks();
  return position_ == content_.size();
}

std::string_view FoamStream::token()
{
  if (atEnd())
  {
    fail("it is truncated");
  }
  const std::string_view rest = content_.substr(position_);
  if (rest[0] == '"')
  {
    const std::size_t closing = rest.find('"', 1);
    if (closing == std::string_view::npos)
    {
      fail("it is truncated");
    }
    position_ += closing + 1;
    return rest.substr(1, closing - 1);
  }
  std::size_t length = 1;
  while (!isFoamMark(rest[0]) && length < rest.size() && !isFoamBlank(rest[length]) &&
    !isFoamMark(rest[length]))
  {
    ++length;
  }
  position_ += length;
  return rest.substr(0, length);
}

bool FoamStream::accept(char mark)
{
  const bool found = !atEnd() && content_[position_] == mark;
  position_ += found ? 1 : 0;
  return found;
}

void FoamStream::expect(char mark)
{
  if (!accept(mark))
  {
    fail(shownFoamToken(token()), " stands where '", mark, "' should");
  }
}

template <typename Number>
Number FoamStream::number()
{
  const std::string_view digits = token();
  const char* end = digits.data() + digits.size();
  Number value{};
  const auto result = std::from_chars(digits.data(), end, value);
  if (result.ptr == end && result.ec == std::errc())
  {
    return value;
  }
  if (result.ptr == end && digits.find("e-") != std::string_view::npos)
  {
    return 0; // Too small for a double.
  }
  if (atEnd())
  {
    fail("it is truncated");
  }
  fail(shownFoamToken(digits), " stands where a number should");
}

std::int64_t FoamStream::label()
{
  return number<std::int64_t>();
}

double FoamStream::scalar()
{
  return number<double>();
}

std::size_t FoamStream::listSize()
{
  const std::int64_t size = label();
  if (size < 0)
  {
    fail("a list has a negative size");
  }
  return static_cast<std::size_t>(size);
}

template <typename Stored, typename Number>
void FoamStream::appendBinary(std::size_t count, std::vector<Number>& numbers)
{
  if (count > (content_.size() - position_) / sizeof(Stored))
  {
    fail("it is truncated");
  }
  for (std::size_t i = 0; i < count; ++i, position_ += sizeof(Stored))
  {
    std::array<char, sizeof(Stored)> bytes{};
    std::memcpy(bytes.data(), &content_[position_], bytes.size());
    if (swapBytes_)
    {
      std::reverse(bytes.begin(), bytes.end());
    }
    Stored value{};
    std::memcpy(&value, bytes.data(), bytes.size());
    numbers.push_back(value);
  }
}

template <typename Number>
void FoamStream::appendText(int components, std::vector<Number>& numbers)
{
  if (components > 1)
  {
    expect('(');
  }
  for (int component = 0; component < components; ++component)
  {
    numbers.push_back(number<Number>());
  }
  if (components > 1)
  {
    expect(')');
  }
}

// A list is `3(a b c)`, `(a b c)`, or `3{a}` for a repeated element. In a binary file raw bytes
// stand between the round brackets, and an empty list may lack them.
template <typename Narrow, typename Number>
std::size_t FoamStream::appendList(int components, bool narrow, std::vector<Number>& numbers)
{
  if (accept('('))
  {
    std::size_t size = 0;
    for (; !accept(')'); ++size)
    {
      appendText(components, numbers);
    }
    return size;
  }
  const std::size_t size = listSize();
  if (size > 0 && accept('{'))
  {
    appendText(components, numbers);
    expect('}');
    return size;
  }
  if (size == 0)
  {
    if (accept('('))
    {
      expect(')');
    }
    return 0;
  }
  expect('(');
  if (size > content_.size() - position_)
  {
    fail("it is truncated");
  }
  if (!binary_)
  {
    for (std::size_t i = 0; i < size; ++i)
    {
      appendText(components, numbers);
    }
  }
  else if (narrow)
  {
    appendBinary<Narrow>(size * components, numbers);
  }
  else
  {
    appendBinary<Number>(size * components, numbers);
  }
  expect(')');
  return size;
}

std::size_t FoamStream::appendLabels(std::vector<std::int64_t>& labels)
{
  return appendList<std::int32_t>(1, narrowLabels_, labels);
}

std::size_t FoamStream::appendScalars(std::vector<double>& scalars, int components)
{
  return appendList<float>(components, narrowScalars_, scalars);
}

void FoamStream::appendElement(std::vector<double>& scalars, int components)
{
  appendText(components, scalars);
}

void FoamStream::entry(const std::function<bool(std::string_view)>& readValue)
{
  const std::string_view key = token();
  if (key.substr(0, 1) == "#")
  {
    throw Error("Cannot read ", path_, ": it holds the directive ", shownFoamToken(key),
      ". Expand it with foamDictionary -expand.");
  }
  if (key != ";" && !readValue(key))
  {
    skipValue();
  }
}

void FoamStream::dictionary(const std::function<bool(std::string_view)>& readValue)
{
  expect('{');
  while (!accept('}'))
  {
    entry(readValue);
  }
}

void FoamStream::entries(const std::function<bool(std::string_view)>& readValue)
{
  while (!atEnd())
  {
    entry(readValue);
  }
}

std::string FoamStream::word()
{
  std::string value(token());
  expect(';');
  return value;
}

void FoamStream::skipValue()
{
  const bool isDictionary = accept('{');
  for (std::int64_t depth = isDictionary ? 1 : 0;;)
  {
    if (accept('{'))
    {
      ++depth;
    }
    else if (accept('}'))
    {
      if (--depth == 0 && isDictionary)
      {
        return;
      }
    }
    else if (depth == 0 && accept(';'))
    {
      return;
    }
    // Raw bytes cannot be read as tokens.
    else if (const std::string_view type = token(); type == "List<label>")
    {
      std::vector<std::int64_t> unused;
      appendLabels(unused);
    }
    else if (const int components = foamComponents(type))
    {
      std::vector<double> unused;
      appendScalars(unused, components);
    }
  }
}

} // namespace vfr
