#include "Core/Flow/Quantities.h"

#include "Core/Numerics/Tensors.h"
#include "Core/Runtime/Compiler.h"

#include <cmath>

namespace vfr
{
namespace
{

// The values of a batch in the user's axes and units, a row for each component.
class UserValues
{
public:
  using Rows = std::array<const double*, 3>;

  Rows velocity;
  std::array<Rows, 3> jacobian;
  Rows curlFree;

  UserValues(const FlowModel& model, int count, Wanted wanted, FieldValues& values)
    : axes_(model.coordinates.axes)
    , count_(count)
  {
    const CoordinateSystem& coordinates = model.coordinates;
    const int components = model.field->components();
    velocity = rotated(scaled(values.value, components, coordinates.speed));
    curlFree = rotated(
      scaled(values.curlFree, wanted.curlFree ? coordinates.dimension : 0, coordinates.speed));
    scaled(&values.uncertainty, wanted.uncertainty ? 1 : 0, coordinates.speed);
    scaled(&values.vorticityUncertainty, wanted.uncertainty ? 1 : 0,
      coordinates.speed / coordinates.length);

    // With the axes as the columns of R, the Jacobian becomes R J R^T: first its rows, then its
    // columns.
    std::array<Rows, 3> gradients;
    for (int i = 0; i < 3; ++i)
    {
      const int present = wanted.jacobian && i < components ? coordinates.dimension : 0;
      gradients[i] =
        rotated(scaled(values.jacobian[i], present, coordinates.speed / coordinates.length));
    }
    for (int j = 0; j < 3; ++j)
    {
      const Rows column = rotated({ gradients[0][j], gradients[1][j], gradients[2][j] });
      for (int i = 0; i < 3; ++i)
      {
        jacobian[i][j] = column[i];
      }
    }
  }

  Matrix3 jacobianAt(int point) const
  {
    const auto row = [&](int i) {
      return Point{ jacobian[i][0][point], jacobian[i][1][point], jacobian[i][2][point] };
    };
    return { row(0), row(1), row(2) };
  }

private:
  static constexpr BatchRow zeros{};

  // Scales the first `present` rows in place. The others count as zeros.
  Rows scaled(BatchRow* rows, int present, double unit) const
  {
    Rows result{ zeros, zeros, zeros };
    for (int row = 0; row < present; ++row)
    {
      std::transform(
        rows[row], rows[row] + count_, rows[row], [unit](double value) { return unit * value; });
      result[row] = rows[row];
    }
    return result;
  }

  Rows rotated(const Rows& rows)
  {
    Rows result;
    for (int i = 0; i < 3; ++i)
    {
      const Point weights{ axes_[0][i], axes_[1][i], axes_[2][i] };
      // A user's axis that is one of the fit's costs nothing.
      if (const auto same = std::find(weights.begin(), weights.end(), 1.0) - weights.begin();
          same < 3 && std::count(weights.begin(), weights.end(), 0.0) == 2)
      {
        result[i] = rows[same];
        continue;
      }
      double* sum = scratch_[scratchUsed_++];
      for (int p = 0; p < count_; ++p)
      {
        sum[p] = dot(weights, { rows[0][p], rows[1][p], rows[2][p] });
      }
      result[i] = sum;
    }
    return result;
  }

  const Orientation& axes_;
  int count_;
  BatchRow scratch_[24]; // For two vectors, and the Jacobian twice.
  int scratchUsed_ = 0;
};

template <typename Real>
void writeChannel(
  const Channel& channel, const PointBatch& points, const std::size_t* places, Real* array)
{
  FieldValues values;
  const std::size_t width = channel.components.size();
  for (std::size_t c = 0; c < width; ++c)
  {
    const ScalarField& scalar = channel.components[c];
    if (scalar.field)
    {
      scalar.field->evaluate(points, { false }, values);
    }
    for (int i = 0; i < points.count; ++i)
    {
      array[places[i] * width + c] = scalar.field
        ? static_cast<Real>(scalar.offset + scalar.unit * values.value[0][i])
        : std::numeric_limits<Real>::quiet_NaN();
    }
  }
}

void writeChannels(const FlowModel& model, const std::vector<ChannelArrays>& arrays,
  const PointBatch& points, const std::size_t* places)
{
  for (std::size_t number = 0; number < arrays.size(); ++number)
  {
    const Channel& channel = model.channels[number];
    const auto& [values, single, valid] = arrays[number];
    if (values)
    {
      single ? writeChannel(channel, points, places, static_cast<float*>(values))
             : writeChannel(channel, points, places, static_cast<double*>(values));
    }
    for (int i = 0; valid && i < points.count; ++i)
    {
      const auto isKnown = [&](const ScalarField& scalar)
      { return scalar.field && scalar.domain->contains(points.point(i)); };
      const bool known = std::all_of(channel.components.begin(), channel.components.end(), isKnown);
      valid[places[i]] = known && !model.domain->isSolid(points.point(i)) ? 1 : 0;
    }
  }
}

template <typename Real>
class QuantityWriter
{
public:
  QuantityWriter(const FlowModel& model, FieldPointer curlFree, const QuantityArrays& arrays)
    : model_(model)
    , curlFree_(std::move(curlFree))
    , arrays_(arrays)
  {
    wanted_.jacobian = arrays[Quantity::Jacobian] || arrays[Quantity::Acceleration] ||
      arrays[Quantity::Divergence] || arrays[Quantity::Vorticity] || arrays[Quantity::QCriterion] ||
      arrays[Quantity::SwirlingStrength] || arrays[Quantity::Lambda2] ||
      arrays[Quantity::StrainRate];
    wanted_.curlFree = arrays[Quantity::CurlFree] || arrays[Quantity::DivergenceFree];
    wanted_.uncertainty = arrays[Quantity::Uncertainty] || arrays[Quantity::VorticityUncertainty];
  }

  void operator()(const PointBatch& points, const std::size_t* places) const
  {
    FieldValues values;
    evaluate(points, values);
    const UserValues user(model_, points.count, wanted_, values);
    const auto& v = user.velocity;
    const auto& d = user.jacobian;
    const auto write = [&](Quantity quantity, auto components, const auto& value)
    {
      constexpr int width = components;
      Real* array = static_cast<Real*>(arrays_[quantity]);
      for (int i = 0; array && i < points.count; ++i)
      {
        VFR_UNROLL(9)
        for (int c = 0; c < width; ++c)
        {
          array[places[i] * width + c] = static_cast<Real>(value(i, c));
        }
      }
    };
    constexpr std::integral_constant<int, 1> scalar;
    constexpr std::integral_constant<int, 3> vector;
    constexpr std::integral_constant<int, 6> symmetricTensor;
    constexpr std::integral_constant<int, 9> tensor;

    write(Quantity::Velocity, vector, [&](int i, int c) { return v[c][i]; });
    write(Quantity::Speed, scalar,
      [&](int i, int)
      { return std::sqrt(squared(v[0][i]) + squared(v[1][i]) + squared(v[2][i])); });
    write(Quantity::Jacobian, tensor, [&](int i, int c) { return d[c / 3][c % 3][i]; });
    write(Quantity::Acceleration, vector,
      [&](int i, int c)
      { return d[c][0][i] * v[0][i] + d[c][1][i] * v[1][i] + d[c][2][i] * v[2][i]; });
    write(Quantity::DivergenceFree, vector,
      [&](int i, int c) { return v[c][i] - user.curlFree[c][i]; });
    write(Quantity::CurlFree, vector, [&](int i, int c) { return user.curlFree[c][i]; });
    write(Quantity::Divergence, scalar,
      [&](int i, int) { return d[0][0][i] + d[1][1][i] + d[2][2][i]; });
    write(Quantity::Vorticity, vector,
      [&](int i, int c)
      { return d[(c + 2) % 3][(c + 1) % 3][i] - d[(c + 1) % 3][(c + 2) % 3][i]; });
    // (|rotation|^2 - |strain|^2) / 2 = -trace(J J) / 2
    write(Quantity::QCriterion, scalar,
      [&](int i, int)
      {
        return -(squared(d[0][0][i]) + squared(d[1][1][i]) + squared(d[2][2][i])) / 2 -
          d[0][1][i] * d[1][0][i] - d[0][2][i] * d[2][0][i] - d[1][2][i] * d[2][1][i];
      });
    write(Quantity::SwirlingStrength, scalar,
      [&](int i, int) { return swirlingStrength(user.jacobianAt(i)); });
    write(Quantity::Lambda2, scalar, [&](int i, int) { return lambda2(user.jacobianAt(i)); });
    // XX, YY, ZZ, XY, YZ, XZ
    write(Quantity::StrainRate, symmetricTensor,
      [&](int i, int c)
      { return (d[c % 3][(c + c / 3) % 3][i] + d[(c + c / 3) % 3][c % 3][i]) / 2; });
    // Of the angle, within the plane, to the plane's first axis.
    write(Quantity::PhaseCosine, scalar,
      [&](int i, int)
      {
        const double length = std::sqrt(squared(values.value[0][i]) + squared(values.value[1][i]));
        return length > 0 ? values.value[0][i] / length : 0;
      });
    write(Quantity::Uncertainty, scalar, [&](int i, int) { return values.uncertainty[i]; });
    write(Quantity::VorticityUncertainty, scalar,
      [&](int i, int) { return values.vorticityUncertainty[i]; });
    for (int i = 0; arrays_.valid && i < points.count; ++i)
    {
      arrays_.valid[places[i]] = model_.domain->contains(points.point(i)) ? 1 : 0;
    }
    writeChannels(model_, arrays_.channels, points, places);
  }

private:
  void evaluate(const PointBatch& points, FieldValues& values) const
  {
    if (!wanted_.curlFree || !curlFree_)
    {
      model_.field->evaluate(points, wanted_, values);
      return;
    }
    model_.field->evaluate(points, { wanted_.jacobian, false, wanted_.uncertainty }, values);
    FieldValues part;
    curlFree_->evaluate(points, { false }, part);
    for (int axis = 0; axis < model_.coordinates.dimension; ++axis)
    {
      std::copy_n(part.value[axis], points.count, values.curlFree[axis]);
    }
  }

  FlowModel model_;
  FieldPointer curlFree_;
  QuantityArrays arrays_;
  Wanted wanted_;
};

} // namespace

BatchWork writeQuantities(
  const FlowModel& model, const FieldPointer& curlFree, const QuantityArrays& arrays)
{
  if (arrays.singlePrecision)
  {
    return QuantityWriter<float>(model, curlFree, arrays);
  }
  return QuantityWriter<double>(model, curlFree, arrays);
}

} // namespace vfr
