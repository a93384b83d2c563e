#include "Core/Methods/Statistics/StressField.h"

#include "Core/Geometry/Metric.h"

#include <atomic>

namespace vfr
{
namespace
{

constexpr int energyEntry = 6;

// The entries along the user's axes, and then the energy.
class StressTensor
{
public:
  StressTensor(StressParts parts, const Orientation& axes)
    : parts_(std::move(parts))
    , axes_(axes)
  {
  }

  /// Each entry needs all the parts, and is asked for by itself. So a thread keeps its last batch.
  const double* entryAt(const PointBatch& points, int entry) const
  {
    struct Batch
    {
      std::uint64_t of = 0;
      PointBatch points;
      BatchRow entries[energyEntry + 1];
    };
    thread_local const auto last = std::make_unique<Batch>();
    bool isSame = last->of == serialNumber_ && last->points.count == points.count;
    for (int axis = 0; isSame && axis < 3; ++axis)
    {
      isSame = std::equal(
        points.position[axis], points.position[axis] + points.count, last->points.position[axis]);
    }
    if (!isSame)
    {
      last->of = 0;
      evaluate(points, last->entries);
      last->points = points;
      last->of = serialNumber_;
    }
    return last->entries[entry];
  }

private:
  static void evaluatePart(const ScalarField& part, const PointBatch& points, double* row)
  {
    FieldValues values;
    if (part.field)
    {
      part.field->evaluate(points, { false }, values);
    }
    for (int i = 0; i < points.count; ++i)
    {
      row[i] = part.field ? part.offset + part.unit * values.value[0][i] : 0;
    }
  }

  void evaluate(const PointBatch& points, BatchRow* entries) const
  {
    evaluatePart(parts_.logLevel, points, entries[energyEntry]);
    for (int entry = 0; entry < 6; ++entry)
    {
      evaluatePart(parts_.shape[entry], points, entries[entry]);
    }
    for (int i = 0; i < points.count; ++i)
    {
      Matrix3 shape{};
      for (int entry = 0; entry < 6; ++entry)
      {
        const auto [row, column] = symmetricEntries[entry];
        shape[row][column] = shape[column][row] = entries[entry][i];
      }
      const Eigensystem principal = eigensystemOf(shape, 3);
      const double level = std::exp(entries[energyEntry][i]);
      // As a sum of squares, so that round-off cannot make a normal stress negative either.
      Matrix3 stress{};
      for (int k = 0; k < 3; ++k)
      {
        addOuter(
          stress, level * std::max(principal.values[k], 0.0), axes_.compose(principal.axes[k]));
      }
      for (int entry = 0; entry < 6; ++entry)
      {
        entries[entry][i] = stress[symmetricEntries[entry][0]][symmetricEntries[entry][1]];
      }
      entries[energyEntry][i] = (stress[0][0] + stress[1][1] + stress[2][2]) / 2;
    }
  }

  static inline std::atomic<std::uint64_t> made{ 0 };

  std::uint64_t serialNumber_ = ++made;
  StressParts parts_;
  Orientation axes_;
};

// Channels are never asked for their derivatives.
class StressEntry : public Field
{
public:
  StressEntry(int dimension, std::shared_ptr<const StressTensor> tensor, int entry)
    : Field(dimension, 1)
    , tensor_(std::move(tensor))
    , entry_(entry)
  {
  }

  void evaluate(const PointBatch& points, Wanted, FieldValues& values) const override
  {
    std::copy_n(tensor_->entryAt(points, entry_), points.count, values.value[0]);
  }

private:
  std::shared_ptr<const StressTensor> tensor_;
  int entry_;
};

} // namespace

std::vector<Channel> stressChannels(const StressParts& parts, const FlowModel& model)
{
  const auto tensor = std::make_shared<const StressTensor>(parts, model.coordinates.axes);
  std::vector<Channel> channels{ { "ReynoldsStress", {} }, { "TurbulentKineticEnergy", {} } };
  for (int entry = 0; entry <= energyEntry; ++entry)
  {
    channels[entry / energyEntry].components.push_back({ parts.logLevel.field
        ? std::make_shared<StressEntry>(model.coordinates.dimension, tensor, entry)
        : nullptr,
      0, squared(model.coordinates.speed), model.domain });
  }
  return channels;
}

} // namespace vfr
