#pragma once

#include "Core/Runtime/Error.h"

#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace vfr
{

/// The tokens and lists of one OpenFOAM file, ASCII or binary. Whatever is malformed or cut short
/// throws an Error that names the file. Copies share the bytes.
class FoamStream
{
public:
  /// Reads the FoamFile header. `path` is only for messages.
  FoamStream(std::string content, std::string path);

  /// The header's class, such as faceList.
  const std::string& className() const { return className_; }

  /// The stream of each processor in a collated file. Any other file is its own one block.
  std::vector<FoamStream> blocks() const;

  /// What `read` makes of a copy of this stream, which it must read to the end. A binary file from
  /// openfoam.org does not state the sizes of its numbers, so each is tried until the file parses.
  template <typename Read>
  auto parse(const Read& read) const
  {
    std::exception_ptr firstError;
    std::vector<FoamStream> candidates = readings();
    for (FoamStream& candidate : candidates)
    {
      try
      {
        auto result = read(candidate);
        if (candidates.size() > 1 && !candidate.atEnd())
        {
          fail("it goes on after its last list");
        }
        return result;
      }
      catch (const Error&)
      {
        firstError = firstError ? firstError : std::current_exception();
      }
    }
    std::rethrow_exception(firstError);
  }

  bool atEnd();
  /// A word, a number, a quoted string without its quotes, or one of ( ) { } [ ] ;
  std::string_view token();
  /// Takes the next token if it is this punctuation mark.
  bool accept(char mark);
  void expect(char mark);

  std::int64_t label();
  double scalar();

  /// The size that stands before a list.
  std::size_t listSize();
  /// These append a list and return its size. Of a repeat, `3{a}`, they append one element, so that
  /// a few bytes cannot claim all memory. Bracketed tuples are flattened.
  std::size_t appendLabels(std::vector<std::int64_t>& labels);
  std::size_t appendScalars(std::vector<double>& scalars, int components = 1);
  /// One scalar, or a bracketed tuple of them, written as text.
  void appendElement(std::vector<double>& scalars, int components);

  /// Reads `{ key ...; key {...} }`. `readValue` takes the value of a key, up to and with its
  /// semicolon or closing brace, or returns false to have it skipped.
  void dictionary(const std::function<bool(std::string_view key)>& readValue);
  /// The same for the entries of a whole file, which have no braces around them.
  void entries(const std::function<bool(std::string_view key)>& readValue);
  /// The one token before a semicolon.
  std::string word();
  void skipValue();

  template <typename... Parts>
  [[noreturn]] void fail(const Parts&... cause) const
  {
    throw Error("Cannot read ", path_, ": ", cause...,
      ". Restore the file, or have OpenFOAM write it again.");
  }

private:
  void readHeader();
  std::vector<FoamStream> readings() const;
  void entry(const std::function<bool(std::string_view key)>& readValue);
  void skipBlanks();
  template <typename Number>
  Number number();
  template <typename Stored, typename Number>
  void appendBinary(std::size_t count, std::vector<Number>& numbers);
  template <typename Number>
  void appendText(int components, std::vector<Number>& numbers);
  template <typename Narrow, typename Number>
  std::size_t appendList(int components, bool narrow, std::vector<Number>& numbers);

  std::shared_ptr<const std::string> file_;
  std::string_view content_;
  std::string path_;
  std::size_t position_ = 0;
  std::string className_;
  bool binary_ = false;
  bool swapBytes_ = false;
  bool statesSizes_ = false;
  bool narrowLabels_ = true;
  bool narrowScalars_ = false;
};

} // namespace vfr
