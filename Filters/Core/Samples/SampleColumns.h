#pragma once

#include "Core/Numerics/Dense.h"
#include "Core/Numerics/Simd.h"
#include "Core/Samples/Sample.h"

namespace vfr
{

/// A copy of some samples with each of their numbers in a column, for vector loops that pass over
/// them many times. Samples of weight 0 fill the last pack. It keeps its memory.
class SampleColumns
{
public:
  void assign(const SampleFormat& format, const Neighbours& neighbours);
  /// Those of `all` that lie in the ball, in their order, and as they were assigned.
  void select(const SampleColumns& all, const Ball& ball);
  void clear() { count_ = 0; }
  /// Gives weight 0 to the samples that lie behind a wall.
  void hideFrom(const std::shared_ptr<const Walls>& walls, const Point& point);

  int packs() const { return wholePacks(count_) / lanes; }
  Pack position(int pack, int axis) const { return at(pack, axis); }
  Pack weight(int pack) const { return at(pack, weightColumn); }
  Pack value(int pack, int component) const { return at(pack, firstValue + component); }
  /// Of directional samples, whose one value comes before it.
  Pack direction(int pack, int component) const { return value(pack, 1 + component); }

private:
  static constexpr int weightColumn = 3;
  static constexpr int firstValue = 4;

  // A sample's numbers in one cache line. A pack of rows turns into columns in the registers.
  static constexpr int width = 8;
  struct alignas(64) Row
  {
    double numbers[width];
  };

  static constexpr Row weightless{};

  Pack at(int pack, int column) const { return load(numbers_.column(column) + pack * lanes); }
  /// Takes `count` rows from `rowAt(i)`, which is asked up to the end of the last pack.
  template <typename RowAt>
  void take(int count, const RowAt& rowAt);

  std::vector<Row> assigned_;
  /// In `assigned_`, of this or of another. One of weight 0 follows them.
  std::vector<const Row*> rows_;
  Matrix numbers_;
  int count_ = 0;
};

} // namespace vfr
