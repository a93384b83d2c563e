#include "Core/Flow/SharedEvaluation.h"

namespace vfr
{

GridLines linesOf(const Lattice& lattice)
{
  GridLines lines;
  for (int axis = 0; axis < 3; ++axis)
  {
    for (int i = 0; i < lattice.shape[axis]; ++i)
    {
      lines[axis].push_back(lattice.node(i, i, i)[axis]);
    }
  }
  return lines;
}

void forEachOwnedBlock(
  const GridLines& lines, const Region& region, const BatchWork& work, const Progress& progress)
{
  Lattice indices;
  for (int axis = 0; axis < 3; ++axis)
  {
    indices.shape[axis] = static_cast<int>(lines[axis].size());
  }
  const bool alone = region.team().size() == 1;
  forEachBlock(
    indices,
    [&](const PointBatch& block, const std::size_t* blockPlaces)
    {
      PointBatch owned;
      std::size_t places[batchCapacity];
      for (int p = 0; p < block.count; ++p)
      {
        const auto along = [&](int axis)
        { return lines[axis][static_cast<int>(block.position[axis][p])]; };
        const Point node{ along(0), along(1), along(2) };
        if (alone || region.owns(node))
        {
          places[owned.count] = blockPlaces[p];
          owned.add(node);
        }
      }
      if (owned.count > 0)
      {
        owned.shape = owned.count == block.count ? block.shape : Index3{};
        owned.pad();
        work(owned, places);
      }
    },
    progress);
}

LocalFlow LocalFlow::of(const Field& field, const FieldValues& values, int point, bool withJacobian)
{
  LocalFlow flow;
  for (int i = 0; i < field.components(); ++i)
  {
    flow.velocity[i] = values.value[i][point];
    for (int j = 0; withJacobian && j < field.dimension(); ++j)
    {
      flow.jacobian[i][j] = values.jacobian[i][j][point];
    }
  }
  return flow;
}

LocalFlow LocalFlow::toUser(const CoordinateSystem& coordinates) const
{
  LocalFlow result;
  result.velocity = coordinates.vectorToUser(velocity, coordinates.speed);
  for (int k = 0; k < 3; ++k)
  {
    const Point gradient =
      coordinates.vectorToUser(jacobian[k], coordinates.speed / coordinates.length);
    for (int i = 0; i < 3; ++i)
    {
      result.jacobian[i] += coordinates.axes[k][i] * gradient;
    }
  }
  return result;
}

std::vector<LocalFlow> evaluateTogether(const FlowModel& model, const std::vector<Point>& points,
  bool withJacobian, const Progress& progress)
{
  std::vector<std::size_t> owned;
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    if (model.region.owns(points[i]))
    {
      owned.push_back(i);
    }
  }
  std::vector<LocalFlow> flows(points.size());
  if (!owned.empty())
  {
    forEachBatch(
      owned.size(), [&](std::size_t i) { return points[owned[i]]; },
      [&](const PointBatch& batch, const std::size_t* places)
      {
        FieldValues values;
        model.field->evaluate(batch, Wanted{ withJacobian }, values);
        for (int p = 0; p < batch.count; ++p)
        {
          flows[owned[places[p]]] = LocalFlow::of(*model.field, values, p, withJacobian);
        }
      },
      progress);
  }
  model.region.team().sumEach(
    reinterpret_cast<double*>(flows.data()), flows.size() * (sizeof(LocalFlow) / sizeof(double)));
  return flows;
}

std::vector<double> valuesTogether(
  const ScalarField& scalar, const Region& region, const std::vector<Point>& points)
{
  std::vector<double> values(points.size());
  if (scalar.field)
  {
    FlowModel model;
    model.field = scalar.field;
    model.region = region;
    const std::vector<LocalFlow> found = evaluateTogether(model, points, false);
    std::transform(found.begin(), found.end(), values.begin(),
      [&](const LocalFlow& one) { return scalar.offset + scalar.unit * one.velocity[0]; });
  }
  return values;
}

} // namespace vfr
