#include "Core/Solvers/Projection/NodeWeights.h"

namespace vfr
{
namespace
{

// In a gap the blend is a guess, and outside the domain it means nothing, so the projection's
// correction should go there and not among the samples. No weight is 0, to keep the solution
// unique.
constexpr float weightInGaps = 0.005F;
constexpr float weightOutside = 1e-7F;
// The blend meets a wall's condition, so the correction should keep away from there too.
constexpr float weightOffWalls = 0.05F;
// The steepest fall from one node to the next. A spline cannot follow a sudden change of weight.
constexpr float leastWeightRatio = 0.15F;

// In spacings. Above a half, so that the clusters of a grid leave no lane between them: the
// correction would run along it, as a stripe of vorticity. A wider margin would reach into solids,
// where a fit can be far off within one spacing of the wall.
constexpr double clusterMargin = 0.6;

/// Marks the nodes in each cluster's box, or just outside.
void markClusters(const GridLines& nodes, const Lattice& indices, const FieldRoughness& roughness,
  std::vector<float>& weights, const Progress& progress)
{
  for (const ClusterRoughness& cluster : roughness.clusters)
  {
    progress.checkAbort();
    const Box box = cluster.sampled.grown(clusterMargin * cluster.spacing, 3);
    Index3 from;
    Index3 to;
    for (int axis = 0; axis < 3; ++axis)
    {
      const std::vector<double>& line = nodes[axis];
      from[axis] = std::lower_bound(line.begin(), line.end(), box.low[axis]) - line.begin();
      to[axis] = std::upper_bound(line.begin(), line.end(), box.high[axis]) - line.begin();
    }
    for (int k = from[2]; k < to[2]; ++k)
    {
      for (int j = from[1]; j < to[1]; ++j)
      {
        std::fill_n(weights.begin() + indices.index(from[0], j, k), to[0] - from[0], 1.0F);
      }
    }
  }
}

bool isAtWall(const Domain& domain, const Point& node, double reach)
{
  const Walls& walls = *domain.givenWalls;
  return walls.comesWithin(reach, node) && domain.contains(node) &&
    walls.nearest(node).first->condition != WallCondition::MaskOnly;
}

/// Raises each weight to at least `leastWeightRatio` times its neighbours' along one axis.
void limitWeightRatio(std::vector<float>& weights, std::size_t stride, std::size_t length)
{
  const std::size_t run = stride * length;
  for (float* first = weights.data(); first != weights.data() + weights.size(); first += run)
  {
    for (std::size_t i = stride; i < run; ++i)
    {
      first[i] = std::max(first[i], leastWeightRatio * first[i - stride]);
    }
    for (std::size_t i = run - stride; i-- > 0;)
    {
      first[i] = std::max(first[i], leastWeightRatio * first[i + stride]);
    }
  }
}

} // namespace

std::vector<float> nodeWeights(const GridLines& nodes, const FieldRoughness& roughness,
  const FlowModel& model, Nearness nearness, const Progress& progress)
{
  const Domain& domain = *model.domain;
  const Walls* walls = domain.givenWalls.get();
  const bool everywhere = nearness == Nearness::Everywhere;
  Lattice indices;
  for (int axis = 0; axis < 3; ++axis)
  {
    indices.shape[axis] = static_cast<int>(nodes[axis].size());
  }
  std::vector<float> weights(indices.size(), everywhere ? 1 : weightInGaps);
  if (everywhere && !walls)
  {
    return weights;
  }
  markClusters(nodes, indices, roughness, weights, progress);
  forEachOwnedBlock(
    nodes, Region(),
    [&](const PointBatch& points, const std::size_t* places)
    {
      for (int p = 0; p < points.count; ++p)
      {
        const Point node = points.point(p);
        float& weight = weights[places[p]];
        if (everywhere ? !walls->isFluid(node) : !domain.contains(node))
        {
          weight = weightOutside;
        }
        if (walls)
        {
          weight =
            isAtWall(domain, node, clusterMargin * model.spacing) ? 1 : weightOffWalls * weight;
        }
      }
    },
    progress);
  for (int axis = 0; axis < 3; ++axis)
  {
    limitWeightRatio(weights, indices.stride(axis), indices.shape[axis]);
  }
  return weights;
}

} // namespace vfr
