// The functions of Dense.h that make and use a Cholesky factor.

#include "Core/Numerics/Dense.h"

#include "Core/Numerics/Panels.h"
#include "Core/Runtime/Parallel.h"

namespace vfr
{
namespace
{

// So many columns of a panel stay in the first cache, and a square of that side in the second.
constexpr int cachedColumns = 192;

Strided entriesOf(const Matrix& matrix)
{
  return { matrix.column(0), 1, matrix.stride() };
}

// The thread's own, with its entries unset.
Panel panelOfWidth(int columns)
{
  thread_local std::vector<double, AlignedAllocator<double>> memory;
  memory.resize(std::max<std::size_t>(memory.size(), std::size_t{ panelRows } * columns));
  return { memory.data() };
}

// Rows that a short panel lacks are zeros: what happened to be there might be slow subnormals.
void copyToPanel(Panel source, int rows, int columns, Panel panel)
{
  for (int j = 0; j < columns; ++j)
  {
    if (rows == panelRows)
    {
      Tile<panelPacks, 1>(source.from(j)).writeTo(panel.from(j));
      continue;
    }
    for (int i = 0; i < panelRows; ++i)
    {
      panel.column(j)[i] = i < rows ? source.column(j)[i] : 0;
    }
  }
}

// It may write zeros to the spare places after a matrix's last row.
void copyFromPanel(Panel panel, int rows, int columns, Panel target)
{
  withPacksFor(rows,
    [&](auto packs)
    {
      for (int j = 0; j < columns; ++j)
      {
        Tile<packs, 1>(panel.from(j)).writeTo(target.from(j));
      }
    });
}

// Subtracts A B^T from `columns` columns of the target, whose rows are those of the panel A.
void subtractFromRows(Panel target, int rows, int columns, Panel a, Strided b, int depth)
{
  withPacksFor(rows,
    [&](auto packs)
    {
      forEachTile(columns,
        [&](int j, auto width)
        {
          Tile<decltype(packs)::value, width> tile(target.from(j));
          tile.subtractProduct(a, b.from(j, 0), depth);
          tile.writeTo(target.from(j));
        });
    });
}

// The panel X becomes X L^-T: each of its rows is a right side of L.
void substitute(Panel panel, int rows, Strided l, int size)
{
  for (int first = 0; first < size; first += cachedColumns)
  {
    const int depth = std::min(cachedColumns, size - first);
    const int next = first + depth;
    withPacksFor(rows,
      [&](auto packs)
      {
        forEachTile(depth,
          [&](int done, auto width)
          {
            const int j = first + done;
            Tile<decltype(packs)::value, width> tile(panel.from(j));
            tile.subtractProduct(panel.from(first), l.from(j, first), done);
            tile.divideBy(l.from(j, j));
            tile.writeTo(panel.from(j));
          });
      });
    if (next < size)
    {
      subtractFromRows(
        panel.from(next), rows, size - next, panel.from(first), l.from(next, first), depth);
    }
  }
}

// The same for X L^-1. Read from its last entry backwards, L^T is a lower triangle too.
void substituteBack(Panel panel, int rows, Strided l, int size)
{
  const Strided reversed{ l.from(size - 1, size - 1).first, -l.columnStep, -l.rowStep };
  substitute({ panel.column(size - 1), -panel.columnStep }, rows, reversed, size);
}

// Factors the square at the end of a panel. Its upper triangle is left with no meaning.
bool factorCorner(Panel corner, int size)
{
  for (int j = 0; j < size; ++j)
  {
    Tile<panelPacks, 1> column(corner.from(j));
    column.subtractProduct(corner, { corner.first + j, 1, panelRows }, j);
    column.writeTo(corner.from(j));
    const double root = std::sqrt(corner.column(j)[j]);
    if (!(root > 0 && std::isfinite(root)))
    {
      return false;
    }
    column.divideBy({ &root, 0, 0 });
    column.writeTo(corner.from(j));
  }
  return true;
}

// A panel of rows at a time, from the top: each is solved for by the factor above it.
bool factorSquare(Panel a, int size)
{
  const Panel panel = panelOfWidth(size);
  for (int top = 0; top < size; top += panelRows)
  {
    const int rows = std::min(panelRows, size - top);
    const Panel inPlace{ a.first + top, a.columnStep };
    const Panel corner = panel.from(top);
    copyToPanel(inPlace, rows, top + rows, panel);
    for (int j = 1; j < rows; ++j)
    {
      std::fill_n(corner.column(j), j, 0);
    }
    substitute(panel, rows, { a.first, 1, a.columnStep }, top);
    subtractFromRows(corner, rows, rows, panel, { panel.first, 1, panelRows }, top);
    if (!factorCorner(corner, rows))
    {
      return false;
    }
    copyFromPanel(panel, rows, top + rows, inPlace);
  }
  return true;
}

// Calls `use(top, rows, panel)` for the rows from `begin` to `end`, of `columns` columns.
template <typename Use>
void forEachPanel(Panel matrix, int begin, int end, int columns, const Use& use)
{
  const Panel panel = panelOfWidth(columns);
  for (int top = begin; top < end; top += panelRows)
  {
    const int rows = std::min(panelRows, end - top);
    copyToPanel({ matrix.first + top, matrix.columnStep }, rows, columns, panel);
    use(top, rows, panel);
  }
}

// Solves for B's columns a panel at a time, each column as a row of it.
template <typename Solve>
void solveByPanels(const Matrix& l, Matrix& b, const Solve& solve)
{
  const Panel panel = panelOfWidth(l.rows());
  for (int left = 0; left < b.columns() && l.rows() > 0; left += panelRows)
  {
    const int count = std::min(panelRows, b.columns() - left);
    for (int i = 0; i < l.rows(); ++i)
    {
      for (int k = 0; k < wholePacks(count); ++k)
      {
        panel.column(i)[k] = k < count ? b(i, left + k) : 0;
      }
    }
    solve(panel, count, entriesOf(l), l.rows());
    for (int i = 0; i < l.rows(); ++i)
    {
      for (int k = 0; k < count; ++k)
      {
        b(i, left + k) = panel.column(i)[k];
      }
    }
  }
}

// One right side would leave a panel all but empty. These go down L's columns instead, a few at a
// time, so that x is read and written once for all of them.
void solveLowerForOne(const Matrix& l, double* x)
{
  forEachTile(l.rows(),
    [&](int left, auto width)
    {
      double known[width];
      for (int j = 0; j < width; ++j)
      {
        known[j] = x[left + j];
        for (int k = 0; k < j; ++k)
        {
          known[j] -= l(left + j, left + k) * known[k];
        }
        x[left + j] = known[j] *= 1 / l(left + j, left + j);
      }
      for (int i = left + width; i < l.rows(); ++i)
      {
        double rest = x[i];
        for (int j = 0; j < width; ++j)
        {
          rest -= l(i, left + j) * known[j];
        }
        x[i] = rest;
      }
    });
}

void solveUpperForOne(const Matrix& l, double* x)
{
  forEachTile(l.rows(),
    [&](int done, auto width)
    {
      const int end = l.rows() - done;
      const int left = end - width;
      Pack sums[width] = {};
      // From the bottom, as the last entries of x to be found are the last to be ready.
      int top = l.rows();
      for (; top - lanes >= end; top -= lanes)
      {
        for (int j = 0; j < width; ++j)
        {
          sums[j] += load(l.column(left + j) + top - lanes) * load(x + top - lanes);
        }
      }
      for (int j = width - 1; j >= 0; --j)
      {
        double rest = x[left + j] - sumOf(sums[j]);
        for (int k = top - left - 1; k > j; --k)
        {
          rest -= l(left + k, left + j) * x[left + k];
        }
        x[left + j] = rest * (1 / l(left + j, left + j));
      }
    });
}

} // namespace

bool factorCholesky(Matrix& a, const Progress& progress)
{
  const int size = a.rows();
  const auto at = [&](int i, int j) { return Panel{ &a(i, j), a.stride() }; };
  constexpr int block = cachedColumns;
  static_assert(block % panelRows == 0);
  // With few blocks, threads would gain little.
  if (size <= 3 * block)
  {
    return factorSquare({ a.column(0), a.stride() }, size);
  }
  for (int first = 0; first < size; first += block)
  {
    const int width = std::min(block, size - first);
    const int next = first + width;
    if (!factorSquare(at(first, first), width))
    {
      return false;
    }
    const auto endOf = [&](std::size_t offset) { return next + static_cast<int>(offset); };
    parallelFor(size - next, block,
      [&](std::size_t begin, std::size_t end)
      {
        forEachPanel(at(0, first), endOf(begin), endOf(end), width,
          [&](int top, int rows, Panel panel)
          {
            substitute(panel, rows, entriesOf(a).from(first, first), width);
            copyFromPanel(panel, rows, width, at(top, first));
          });
      });
    parallelFor(
      size - next, block,
      [&](std::size_t begin, std::size_t end)
      {
        // The block's own rows are the operand that is used again, so they are copied close.
        const int left = endOf(begin);
        const int columns = endOf(end) - left;
        Matrix own(columns, width);
        for (int k = 0; k < width; ++k)
        {
          std::copy_n(&a(left, first + k), columns, own.column(k));
        }
        forEachPanel(at(0, first), left, size, width,
          [&](int top, int rows, Panel panel)
          {
            subtractFromRows(at(top, left), rows, std::min(columns, top + rows - left), panel,
              entriesOf(own), width);
          });
      },
      progress.part(
        1 - std::pow(1 - 1.0 * first / size, 3), 1 - std::pow(1 - 1.0 * next / size, 3)));
  }
  return true;
}

void solveLower(const Matrix& l, Matrix& b)
{
  if (b.columns() == 1)
  {
    solveLowerForOne(l, b.column(0));
    return;
  }
  solveByPanels(l, b, substitute);
}

void solveUpper(const Matrix& l, Matrix& b)
{
  if (b.columns() == 1)
  {
    solveUpperForOne(l, b.column(0));
    return;
  }
  solveByPanels(l, b, substituteBack);
}

void solveCholesky(const Matrix& l, Matrix& b)
{
  solveLower(l, b);
  solveUpper(l, b);
}

// A column of the identity is 0 above its 1, and only the rows from there down are wanted.
void invertCholesky(const Matrix& l, Matrix& inverse)
{
  const int size = l.rows();
  inverse.reshape(size, size);
  const Panel panel = panelOfWidth(size);
  for (int left = 0; left < size; left += panelRows)
  {
    const int rest = size - left;
    const int count = std::min(panelRows, rest);
    std::fill(panel.first, panel.column(rest), 0);
    for (int k = 0; k < count; ++k)
    {
      panel.column(k)[k] = 1;
    }
    substitute(panel, count, entriesOf(l).from(left, left), rest);
    substituteBack(panel, count, entriesOf(l).from(left, left), rest);
    for (int k = 0; k < count; ++k)
    {
      for (int i = 0; i < rest; ++i)
      {
        inverse(left + i, left + k) = panel.column(i)[k];
      }
    }
  }
}

void addLowerProduct(Matrix& lower, const Matrix& a, const Matrix& b)
{
  const Panel panel = panelOfWidth(a.columns());
  for (int top = 0; top < a.rows(); top += panelRows)
  {
    const int rows = std::min(panelRows, a.rows() - top);
    for (int k = 0; k < a.columns(); ++k)
    {
      for (int i = 0; i < panelRows; ++i)
      {
        panel.column(k)[i] = i < rows ? -a(top + i, k) : 0;
      }
    }
    subtractFromRows(
      { &lower(top, 0), lower.stride() }, rows, top + rows, panel, entriesOf(b), a.columns());
  }
}

} // namespace vfr
