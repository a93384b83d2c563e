#include "Core/Samples/Candidates.h"

#include "Core/Geometry/Walls.h"
#include "Core/Numerics/Selection.h"

namespace vfr
{

void PackedSamples::keepVisible(const std::shared_ptr<const Walls>& walls, const Point& from)
{
  const Viewpoint viewpoint(walls, from);
  const auto end = std::remove_if(samples_.begin(), samples_.begin() + count_,
    [&](const PackedSample* sample) { return !viewpoint.sees(sample->position()); });
  endAt(static_cast<int>(end - samples_.begin()));
}

void Candidates::assign(const SampleFormat& format, const Neighbours& neighbours)
{
  assigned_.resize(std::max(assigned_.size(), neighbours.size()));
  samples_.assign(static_cast<int>(neighbours.size()),
    [&](int i) -> const PackedSample&
    {
      const auto& [x, v, along, weight] = *neighbours[i].sample;
      return assigned_[i] = format.directional()
        ? PackedSample{ { x[0], x[1], x[2], weight, v[0], along[0], along[1], along[2] } }
        : PackedSample{ { x[0], x[1], x[2], weight, v[0], v[1], v[2], 0 } };
    });
  copyPositions();
}

void Candidates::narrow(const Candidates& wider, const Ball& ball)
{
  wider.pick(ball, samples_);
  copyPositions();
}

void Candidates::pick(const Ball& ball, PackedSamples& picked) const
{
  thread_local std::vector<int> memory;
  memory.resize(std::max<std::size_t>(memory.size(), samples_.count() + 8));
  int* const chosen = memory.data();
  picked.assign(selectInBall({ positions_.column(0), positions_.column(1), positions_.column(2) },
                  samples_.count(), ball, chosen),
    [&](int i) -> const PackedSample& { return samples_[chosen[i]]; });
}

void Candidates::copyPositions()
{
  if (samples_.count() >= positions_.rows())
  {
    positions_.reshape(samples_.count() + 1, 3);
  }
  for (int pack = 0; pack < samples_.packs(); ++pack)
  {
    const auto numbers = samples_.pack(pack);
    unrolled<3>([&](auto axis) { store(positions_.column(axis) + pack * lanes, numbers[axis]); });
  }
}

} // namespace vfr
