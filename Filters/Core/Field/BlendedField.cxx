#include "Core/Field/BlendedField.h"

#include "Core/Geometry/BoxTree.h"
#include "Core/Geometry/Walls.h"
#include "Core/Numerics/Rotation.h"
#include "Core/Numerics/Selection.h"

namespace vfr
{
namespace
{

// The points of a batch that lie in one ball, gathered so that the patch's vector loops run full.
struct Selection
{
  PointBatch points;
  int places[batchCapacity + lanes];

  void select(const PointBatch& all, const Patch& patch)
  {
    const Ball& ball = patch.ball;
    int count =
      selectInBall({ all.position[0], all.position[1], all.position[2] }, all.count, ball, places);
    if (patch.metric)
    {
      const auto isOutside = [&](int place) {
        return patch.metric->squaredDistance(all.point(place), ball.centre) >= squared(ball.radius);
      };
      count = static_cast<int>(std::remove_if(places, places + count, isOutside) - places);
    }
    for (int i = 0; i < count; ++i)
    {
      unrolled<3>([&](int axis) { points.position[axis][i] = all.position[axis][places[i]]; });
    }
    points.count = count;
    points.pad();
  }
};

template <int Dimension, int Components>
class BlendedField : public Field
{
public:
  BlendedField(std::vector<Patch> patches, BlendKernel kernel)
    : Field(Dimension, Components)
    , patches_(std::move(patches))
    , tree_(BoxTree::over(patches_, [](const Patch& patch) { return patch.bounds(); }))
    , kernel_(kernel)
  {
  }

  void evaluate(const PointBatch& points, Wanted, FieldValues& values) const override
  {
    Sums sums[batchCapacity];
    std::fill_n(sums, points.count, Sums{});
    Selection selection;
    for (const std::uint32_t index : patchesTouching(points.bounds()))
    {
      const Patch& patch = patches_[index];
      selection.select(points, patch);
      if (selection.points.count > 0)
      {
        // The Jacobian rows are always read, and cost little beside the blend.
        patch.field->evaluate(selection.points, Wanted(), values);
        accumulate(patch, selection, values, sums);
      }
    }
    for (int i = 0; i < points.count; ++i)
    {
      normalise(sums[i], i, values);
    }
  }

private:
  // For the weight k, then for each k u: the value and its gradient.
  static constexpr int perValue = 1 + Dimension;
  static constexpr int slots = wholePacks((1 + Components) * perValue);
  struct Sums
  {
    Pack packs[slots / lanes];

    double operator[](int slot) const { return packs[slot / lanes][slot % lanes]; }
  };

  // In the order given, not the tree's. Ranks hold different patches and so different trees, and
  // this way they still add the same terms in the same order.
  std::vector<std::uint32_t> patchesTouching(const Box& box) const
  {
    std::vector<std::uint32_t> indices;
    tree_.search(box,
      [&](const BoxTree::Item& item)
      {
        if (patches_[item.id].overlaps(box))
        {
          indices.push_back(static_cast<std::uint32_t>(item.id));
        }
        return false;
      });
    std::sort(indices.begin(), indices.end());
    return indices;
  }

  void weigh(const Patch& patch, const PointBatch& points, int first, Pack weight[perValue]) const
  {
    const Ball& ball = patch.ball;
    const double perRadius = 1 / ball.radius;
    double height = squared(perRadius) * (Dimension == 3 ? perRadius : 1);
    Pack* offset = weight + 1;
    for (int axis = 0; axis < Dimension; ++axis)
    {
      offset[axis] = (load(points.position[axis] + first) - ball.centre[axis]) * perRadius;
    }
    if (patch.metric)
    {
      resolve<Dimension>(patch.metric->axes, offset);
    }
    Pack square{};
    for (int axis = 0; axis < Dimension; ++axis)
    {
      const double perLength = patch.metric ? 1 / patch.metric->lengths[axis] : 1;
      height *= perLength;
      square += squared(perLength) * offset[axis] * offset[axis];
      offset[axis] *= squared(perLength);
    }
    if (patch.metric)
    {
      compose<Dimension>(patch.metric->axes, offset);
    }
    Pack slope; // k'(r) / r
    if (kernel_ == BlendKernel::Poly6)
    {
      const Pack rest = max(1 - square, Pack{});
      weight[0] = height * rest * rest * rest;
      slope = -6 * rest * rest;
    }
    else
    {
      const Pack r = sqrt(square);
      const Pack rest = max(1 - r, Pack{});
      weight[0] = height * (rest * rest) * (rest * rest) * (4 * r + 1);
      slope = -20 * rest * rest * rest;
    }
    for (int axis = 0; axis < Dimension; ++axis)
    {
      weight[1 + axis] *= slope * (height * perRadius);
    }
  }

  static void hideOtherSides(
    const Viewpoint& side, const PointBatch& points, int first, Pack weight[perValue])
  {
    // Not 0, so that a corner which no patch sees still has a value.
    constexpr double hiddenShare = 1e-30;
    for (int lane = 0; lane < lanes; ++lane)
    {
      const double share = side.sees(points.point(first + lane)) ? 1 : hiddenShare;
      for (int k = 0; k < perValue; ++k)
      {
        weight[k][lane] *= share;
      }
    }
  }

  void accumulate(
    const Patch& patch, const Selection& selection, const FieldValues& local, Sums* sums) const
  {
    for (int first = 0; first < selection.points.count; first += lanes)
    {
      Pack terms[slots];
      std::fill(terms + (1 + Components) * perValue, terms + slots, Pack{});
      weigh(patch, selection.points, first, terms);
      if (patch.side)
      {
        hideOtherSides(*patch.side, selection.points, first, terms);
      }
      for (int component = 0; component < Components; ++component)
      {
        Pack* term = terms + (1 + component) * perValue;
        const Pack value = load(local.value[component] + first);
        term[0] = terms[0] * value;
        for (int axis = 0; axis < Dimension; ++axis)
        {
          term[1 + axis] =
            terms[0] * load(local.jacobian[component][axis] + first) + terms[1 + axis] * value;
        }
      }
      const int count = std::min(lanes, selection.points.count - first);
      // Transposed, a point's terms are added a whole register at a time.
      for (int pack = 0; pack < slots / lanes; ++pack)
      {
        transpose(terms + pack * lanes);
        for (int lane = 0; lane < count; ++lane)
        {
          sums[selection.places[first + lane]].packs[pack] += terms[pack * lanes + lane];
        }
      }
    }
  }

  static void normalise(const Sums& sums, int i, FieldValues& values)
  {
    const double inverse = sums[0] > 0 ? 1 / sums[0] : 0;
    for (int component = 0; component < Components; ++component)
    {
      const int slot = (1 + component) * perValue;
      const double value = values.value[component][i] = sums[slot] * inverse;
      for (int axis = 0; axis < Dimension; ++axis)
      {
        values.jacobian[component][axis][i] =
          (sums[slot + 1 + axis] - value * sums[1 + axis]) * inverse;
      }
    }
  }

  std::vector<Patch> patches_;
  BoxTree tree_;
  BlendKernel kernel_;
};

} // namespace

FieldPointer blendPatches(
  int dimension, int components, std::vector<Patch> patches, BlendKernel kernel)
{
  return forShape(dimension, components,
    [&](auto shape) -> FieldPointer
    {
      return std::make_shared<BlendedField<shape.dimension, shape.components>>(
        std::move(patches), kernel);
    });
}

} // namespace vfr
