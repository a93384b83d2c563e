#include "Core/Field/RadialSum.h"

namespace vfr
{
namespace
{

template <int Dimension, int Components>
class ScalarExpansionField : public Field
{
public:
  ScalarExpansionField(ScalarExpansion expansion, FieldPointer trend)
    : Field(Dimension, Components)
    , sum_(std::move(expansion))
    , centres_(sum_.centres, sum_.metric)
    , trend_(std::move(trend))
  {
    for (int centre = 0; sum_.compact && centre < sum_.centres.rows(); ++centre)
    {
      runs_.resize(centre / packsPerCall + 1);
      runs_.back().add(sum_.metric.boundsOf({ rowOf(sum_.centres, centre), 1 }));
    }
    sum_.centres = Matrix();
  }

  void evaluate(const PointBatch& points, Wanted wanted, FieldValues& values) const override
  {
    trend_->evaluate(points, wanted, values);
    if (!sum_.compact)
    {
      add(0, centres_.count(), points, values);
      return;
    }
    const Box box = points.bounds();
    for (int run = 0; run < static_cast<int>(runs_.size()); ++run)
    {
      if (runs_[run].overlaps(box))
      {
        add(
          run * packsPerCall, std::min((run + 1) * packsPerCall, centres_.count()), points, values);
      }
    }
  }

private:
  void add(int begin, int end, const PointBatch& points, FieldValues& values) const
  {
    for (int first = 0; first < points.count; first += lanes)
    {
      Pack x[Dimension];
      for (int axis = 0; axis < Dimension; ++axis)
      {
        x[axis] = load(points.position[axis] + first);
      }
      centres_.scale<Dimension>(x);
      Pack sums[Components] = {};
      Pack slopes[Components][Dimension] = {};
      centres_.forEachRow<Dimension>(begin, end, x, sum_.function,
        [&](int centre, const Pack* offset, Pack, const RadialDerivatives& phi)
        {
          for (int component = 0; component < Components; ++component)
          {
            const double coefficient = sum_.coefficients(centre, component);
            sums[component] += coefficient * phi.d[0];
            for (int axis = 0; axis < Dimension; ++axis)
            {
              slopes[component][axis] += coefficient * (phi.d[1] * offset[axis]);
            }
          }
        });
      for (int component = 0; component < Components; ++component)
      {
        addTo(values.value[component] + first, sums[component]);
        for (int axis = 0; axis < Dimension; ++axis)
        {
          slopes[component][axis] *= 1 / sum_.metric.lengths[axis];
        }
        compose<Dimension>(sum_.metric.axes, slopes[component]);
        for (int axis = 0; axis < Dimension; ++axis)
        {
          addTo(values.jacobian[component][axis] + first, slopes[component][axis]);
        }
      }
    }
  }

  ScalarExpansion sum_; ///< Without its centres.
  ScaledRows centres_;
  FieldPointer trend_;
  std::vector<Box>
    runs_; ///< For a compact function, the box of the supports of each run of centres.
};

} // namespace

ScaledRows::ScaledRows(const Matrix& positions, const Metric& metric)
  : origin_(positions.rows() > 0 ? rowOf(positions, 0) : Point{})
  , rows_(positions.rows(), 3)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    axes_.axes[axis] = 1 / metric.lengths[axis] * metric.axes[axis];
  }
  for (int i = 0; i < count(); ++i)
  {
    const Point row = scaled(rowOf(positions, i));
    for (int axis = 0; axis < 3; ++axis)
    {
      rows_(i, axis) = row[axis];
    }
  }
}

FieldPointer makeField(ScalarExpansion expansion, FieldPointer trend)
{
  return forShape(trend->dimension(), trend->components(),
    [&](auto shape) -> FieldPointer
    {
      return std::make_shared<ScalarExpansionField<shape.dimension, shape.components>>(
        std::move(expansion), std::move(trend));
    });
}

} // namespace vfr
