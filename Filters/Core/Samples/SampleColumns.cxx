#include "Core/Samples/SampleColumns.h"

#include "Core/Geometry/Walls.h"
#include "Core/Numerics/Selection.h"
#include "Core/Numerics/Unrolled.h"

namespace vfr
{

template <typename RowAt>
void SampleColumns::take(int count, const RowAt& rowAt)
{
  count_ = count;
  const int end = wholePacks(count);
  if (end >= numbers_.rows())
  {
    numbers_.reshape(end + 1, width);
    rows_.resize(end + 1);
  }
  const Row** const rows = rows_.data();
  double* const numbers = numbers_.column(0);
  const std::ptrdiff_t stride = numbers_.stride();
  for (int first = 0; first < end; first += lanes)
  {
    const Row* own[lanes];
    unrolled<lanes>([&](auto k) { rows[first + k] = own[k] = rowAt(first + k); });
    unrolled<width / lanes>(
      [&](auto square)
      {
        Pack packs[lanes];
        unrolled<lanes>([&](auto k) { packs[k] = load(own[k]->numbers + square * lanes); });
        transpose(packs);
        unrolled<lanes>(
          [&](auto k) { store(numbers + (square * lanes + k) * stride + first, packs[k]); });
      });
  }
  rows[count] = &weightless;
}

void SampleColumns::assign(const SampleFormat& format, const Neighbours& neighbours)
{
  const int count = static_cast<int>(neighbours.size());
  assigned_.resize(std::max(assigned_.size(), neighbours.size()));
  for (int i = 0; i < count; ++i)
  {
    const auto& [x, v, direction, weight] = *neighbours[i].sample;
    assigned_[i] = format.directional()
      ? Row{ { x[0], x[1], x[2], weight, v[0], direction[0], direction[1], direction[2] } }
      : Row{ { x[0], x[1], x[2], weight, v[0], v[1], v[2], 0 } };
  }
  take(count, [&](int i) { return i < count ? &assigned_[i] : &weightless; });
}

void SampleColumns::select(const SampleColumns& all, const Ball& ball)
{
  thread_local std::vector<int> memory;
  memory.resize(std::max<std::size_t>(memory.size(), all.count_ + width));
  int* const chosen = memory.data();
  const Matrix& from = all.numbers_;
  const int count =
    selectInBall({ from.column(0), from.column(1), from.column(2) }, all.count_, ball, chosen);
  std::fill_n(chosen + count, lanes, all.count_);
  take(count, [rows = all.rows_.data(), chosen](int i) { return rows[chosen[i]]; });
}

void SampleColumns::hideFrom(const std::shared_ptr<const Walls>& walls, const Point& point)
{
  const Viewpoint viewpoint(walls, point);
  for (int row = 0; row < count_; ++row)
  {
    if (!viewpoint.sees({ numbers_(row, 0), numbers_(row, 1), numbers_(row, 2) }))
    {
      numbers_(row, weightColumn) = 0;
    }
  }
}

} // namespace vfr
