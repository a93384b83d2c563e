#include "IO/Export/TextGridFile.h"

#include "Core/Runtime/Memory.h"
#include "Core/Runtime/Parallel.h"
#include "IO/Export/PendingFile.h"
#include "IO/Export/TableHeadings.h"
#include "IO/Tables/Formats.h"

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <fstream>

namespace vfr
{
namespace
{

class TextGridFile : public GridFile
{
public:
  TextGridFile(const std::string& path, TextSyntax syntax, const GridContents& contents,
    std::vector<std::string>& warnings)
    : syntax_(syntax)
    , contents_(contents)
    , table_(contents, syntax, warnings)
    , values_(contents.columns.size())
    , pending_(path)
    , stream_(pending_.draft(), std::ios::binary)
  {
    write(tableHeader(table_.headings, syntax_));
  }

  void beginStep(const GridStep& step) override
  {
    time_ = step.time;
    const double nodes = 1.0 * step.shape[0] * step.shape[1] * step.shape[2];
    requireMemory(nodes * static_cast<double>(values_.size() * sizeof(double)),
      "A step of the table", "List fewer arrays in PointDataArrays, or save as NetCDF.",
      NeededBy::OneRank);
    write(stepHeader(step, contents_.hasTime, values_.size(), syntax_));
  }

  void put(std::size_t column, std::vector<double> values) override
  {
    values_[column] = std::move(values);
  }

  void endStep(const Progress& progress) override
  {
    // Enough rows at once for many threads, and little memory for their text.
    constexpr std::size_t rowsAtOnce = 1 << 15;
    constexpr std::size_t rowsInChunk = 1 << 9;
    const std::size_t nodes = values_.front().size();
    for (std::size_t first = 0; first < nodes; first += rowsAtOnce)
    {
      progress.report(static_cast<double>(first) / static_cast<double>(nodes));
      for (const std::string& rows :
        parallelChunks(std::min(rowsAtOnce, nodes - first), rowsInChunk,
          [&](std::size_t begin, std::size_t end) { return rowsOf(first + begin, first + end); }))
      {
        write(rows);
      }
    }
    values_ = decltype(values_)(values_.size());
  }

  void finish() override
  {
    stream_.close();
    requireGoodStream();
    pending_.commit();
  }

private:
  Status statusOf(std::size_t node) const
  {
    const auto isFinite = [&](std::size_t column) { return std::isfinite(values_[column][node]); };
    return values_[GridContents::maskColumn][node] == 0                       ? Status::Masked
      : std::all_of(table_.velocity.begin(), table_.velocity.end(), isFinite) ? Status::Valid
                                                                              : Status::Invalid;
  }

  /// Whether Status or a mask says that there is no value.
  bool isFlagged(std::size_t column, std::size_t node, Status status) const
  {
    const std::optional<std::size_t> mask = contents_.columns[column].mask;
    return status == Status::Masked || (mask && values_[*mask][node] == 0) ||
      std::count(table_.velocity.begin(), table_.velocity.end(), column) > 0;
  }

  std::string rowsOf(std::size_t begin, std::size_t end) const
  {
    std::string rows;
    std::vector<double> row(table_.headings.size(), time_);
    for (std::size_t node = begin; node < end; ++node)
    {
      const Status status = statusOf(node);
      for (std::size_t column = 0; column < values_.size(); ++column)
      {
        // Tecplot's format has no NaN. Its way is a number, and a variable to blank by.
        const double value = values_[column][node];
        const bool blank = syntax_ == TextSyntax::Tecplot && !std::isfinite(value) &&
          isFlagged(column, node, status);
        row[column] = blank ? 0 : value;
      }
      row[GridContents::maskColumn] = static_cast<double>(status);
      appendTableRow(row, syntax_, rows);
    }
    return rows;
  }

  void write(const std::string& words)
  {
    stream_ << words;
    requireGoodStream();
  }

  void requireGoodStream() const
  {
    if (!stream_)
    {
      pending_.fail(std::strerror(errno));
    }
  }

  TextSyntax syntax_;
  GridContents contents_;
  TableHeadings table_;
  double time_ = 0;
  std::vector<std::vector<double>> values_;
  PendingFile pending_;
  std::ofstream stream_;
};

} // namespace

std::unique_ptr<GridFile> createTextGridFile(const std::string& path, TextSyntax syntax,
  const GridContents& contents, std::vector<std::string>& warnings)
{
  return std::make_unique<TextGridFile>(path, syntax, contents, warnings);
}

} // namespace vfr
