#include "Core/Methods/NavierStokes/Accelerations.h"

#include "Core/Methods/NavierStokes/ChannelNames.h"

namespace vfr
{
namespace
{

// One component of du/dt, plus that of u . grad u if there is a velocity. Channels are never asked
// for their derivatives.
class AccelerationAlong : public Field
{
public:
  AccelerationAlong(const Point& direction, FieldPointer rate, FieldPointer velocity)
    : Field(rate->dimension(), 1)
    , direction_(direction)
    , rate_(std::move(rate))
    , velocity_(std::move(velocity))
  {
  }

  void evaluate(const PointBatch& points, Wanted, FieldValues& values) const override
  {
    FieldValues rate;
    FieldValues velocity;
    rate_->evaluate(points, { false }, rate);
    if (velocity_)
    {
      velocity_->evaluate(points, { true }, velocity);
    }
    for (int i = 0; i < points.count; ++i)
    {
      values.value[0][i] = 0;
      for (int c = 0; c < rate_->components(); ++c)
      {
        double sum = rate.value[c][i];
        for (int axis = 0; velocity_ && axis < dimension(); ++axis)
        {
          sum += velocity.value[axis][i] * velocity.jacobian[c][axis][i];
        }
        values.value[0][i] += direction_[c] * sum;
      }
    }
  }

private:
  Point direction_;
  FieldPointer rate_;
  FieldPointer velocity_;
};

} // namespace

std::vector<Channel> channelsOf(
  const Snapshot& snapshot, const FlowModel& model, const ChannelUnits& units)
{
  const auto acceleration = [&](const char* name, const FieldPointer& velocity)
  {
    Channel channel{ name, {} };
    for (const Point& axis : Orientation().axes)
    {
      channel.components.push_back(
        { snapshot.rate ? std::make_shared<AccelerationAlong>(
                            model.coordinates.axes.resolve(axis), snapshot.rate, velocity)
                        : nullptr,
          0, units.acceleration, model.domain });
    }
    return channel;
  };
  const auto& [local, material, pressure] = navierStokesChannelNames;
  return { acceleration(local, nullptr), acceleration(material, snapshot.velocity),
    { pressure, { { snapshot.pressure, 0, units.pressure, model.domain } } } };
}

} // namespace vfr
