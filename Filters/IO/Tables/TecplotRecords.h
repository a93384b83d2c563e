#pragma once

#include "IO/Tables/Declarations.h"

namespace vfr
{

/// The lines of a Tecplot file that are not values: keywords, and keys with their values.
class TecplotRecords
{
public:
  /// The text must outlive this.
  explicit TecplotRecords(std::string_view records);

  /// Whether a word stands outside quotes. It is given in lower case, as are the keys below.
  bool has(std::string_view keyword) const;

  /// The last value that is given to any of the keys, which have blanks between them.
  std::optional<std::string_view> valueOf(std::string_view keys) const;

  bool declaresVariables() const;

  /// The names after VARIABLES =, which may run over several lines.
  std::vector<std::string> variables() const;

  /// Whether the zone is of finite elements, whose connectivity follows the values.
  bool hasElements() const;

  /// Whether the numbers that follow belong to the records: to a last key, or to a drawing.
  bool awaitsValue() const;
  bool endsInGeometry() const;

  Zone zone() const;

private:
  struct Token
  {
    std::string_view word;
    bool quoted = false;
    bool assigned = false; ///< An equals sign follows.
    bool isKey = false;    ///< And it is no name of auxiliary data, nor in an annotation.

    bool is(std::string_view keys) const { return !quoted && isOneOf(folded(word), keys); }
  };

  std::vector<Token> tokens_;
};

/// True for a line among the rows of a Tecplot file that starts or describes a zone.
bool isTecplotRecord(std::string_view line);

} // namespace vfr
