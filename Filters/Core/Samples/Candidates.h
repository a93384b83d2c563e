#pragma once

#include "Core/Numerics/Dense.h"
#include "Core/Numerics/Simd.h"
#include "Core/Samples/Sample.h"

namespace vfr
{

/// What a fit needs of a sample, in one cache line.
struct alignas(64) PackedSample
{
  static constexpr int size = 8;
  /// Where each part after the position starts. A directional sample's direction follows its one
  /// value.
  enum Part
  {
    Weight = 3,
    Value = 4,
    Direction = 5
  };

  Point position() const { return { numbers[0], numbers[1], numbers[2] }; }

  double numbers[size];
};

/// Some samples that are packed elsewhere. It keeps its memory.
class PackedSamples
{
public:
  int count() const { return count_; }
  int packs() const { return wholePacks(count_) / lanes; }

  /// Each number of `lanes` samples in a pack. Beyond the last sample they are 0.
  std::array<Pack, PackedSample::size> pack(int number) const
  {
    const PackedSample* const* samples = &samples_[number * lanes];
    std::array<Pack, PackedSample::size> packs;
    unrolled<PackedSample::size>(
      [&](auto k) { packs[k] = load(samples[k % lanes]->numbers + k / lanes * lanes); });
    unrolled<PackedSample::size / lanes>([&](auto square) { transpose(&packs[square * lanes]); });
    return packs;
  }

  const PackedSample& operator[](int i) const { return *samples_[i]; }

  /// Replaces them with `sampleAt(i)` for each i below `count`.
  template <typename SampleAt>
  void assign(int count, const SampleAt& sampleAt)
  {
    samples_.resize(std::max<std::size_t>(samples_.size(), count + lanes));
    for (int i = 0; i < count; ++i)
    {
      samples_[i] = &sampleAt(i);
    }
    endAt(count);
  }

  void clear() { count_ = 0; }
  /// Drops those that lie behind a wall.
  void keepVisible(const std::shared_ptr<const Walls>& walls, const Point& from);

private:
  void endAt(int count)
  {
    static constexpr PackedSample none{};
    count_ = count;
    std::fill_n(&samples_[count], lanes, &none);
  }

  std::vector<const PackedSample*> samples_;
  int count_ = 0;
};

/// Samples from which vector loops pick those in a ball, for many fits whose supports overlap. What
/// is picked keeps its order, and lasts until the next assign(). It keeps its memory.
class Candidates
{
public:
  void assign(const SampleFormat& format, const Neighbours& neighbours);
  /// Replaces these with those of `wider` that lie in the ball.
  void narrow(const Candidates& wider, const Ball& ball);
  void pick(const Ball& ball, PackedSamples& picked) const;

private:
  void copyPositions();

  std::vector<PackedSample> assigned_;
  PackedSamples samples_;
  Matrix positions_;
};

} // namespace vfr
