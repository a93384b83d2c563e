#include "Core/Samples/Surroundings.h"

#include "Core/Numerics/SmallCholesky.h"

namespace vfr
{
namespace
{

Box clampedTo(Box box, const Box& bounds)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    box.low[axis] = std::clamp(box.low[axis], bounds.low[axis], bounds.high[axis]);
    box.high[axis] = std::clamp(box.high[axis], bounds.low[axis], bounds.high[axis]);
  }
  return box;
}

} // namespace

Spread::Spread(const Neighbours& neighbours, int dimension)
{
  const double share = 1 / static_cast<double>(neighbours.size());
  for (const Neighbour& neighbour : neighbours)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      mean_[axis] += share * neighbour.sample->position[axis];
    }
  }
  double covariance[3][3] = {};
  for (const Neighbour& neighbour : neighbours)
  {
    for (int i = 0; i < 3; ++i)
    {
      for (int j = 0; j <= i; ++j)
      {
        covariance[i][j] += share * (neighbour.sample->position[i] - mean_[i]) *
          (neighbour.sample->position[j] - mean_[j]);
      }
    }
  }
  const double least = 1e-12 * (covariance[0][0] + covariance[1][1] + covariance[2][2]) + 1e-28;
  for (int axis = 0; axis < 3; ++axis)
  {
    covariance[axis][axis] += least;
  }
  const SmallSystem<double> system{ &covariance[0][0], 3, std::min(dimension, 3), 0 };
  system.factorise();
  for (int axis = 0; axis < dimension; ++axis)
  {
    Point column{};
    column[axis] = 1;
    system.forward(column.data());
    for (int i = 0; i < dimension; ++i)
    {
      whitening_[i][axis] = column[i];
    }
  }
}

bool Spread::reaches(const Point& point) const
{
  constexpr double mostDeviations = 5.5;
  const Point offset{ point[0] - mean_[0], point[1] - mean_[1], point[2] - mean_[2] };
  const Point white{ dot(whitening_[0], offset), dot(whitening_[1], offset),
    dot(whitening_[2], offset) };
  return dot(white, white) <= squared(mostDeviations);
}

bool Spread::reaches(const Box& box) const
{
  for (int corner = 0; corner < 8; ++corner)
  {
    const auto end = [&](int axis) { return corner >> axis & 1 ? box.high[axis] : box.low[axis]; };
    if (!reaches(Point{ end(0), end(1), end(2) }))
    {
      return false;
    }
  }
  return true;
}

double findAmongNearest(const Samples& samples, const Point& centre, std::size_t count,
  std::size_t least, Neighbours& found)
{
  const Samples* set = &samples;
  for (; set->thinned() && count >= least * Samples::thinning; set = set->thinned())
  {
    count /= Samples::thinning;
  }
  return set->findNearest(centre, count, found);
}

bool surround(const Samples& samples, const Point& centre, const Box& box, Neighbours& neighbours)
{
  const int dimension = samples.dimension();
  const Box target = clampedTo(box, samples.bounds());
  const Spread nearest(neighbours, dimension);
  if (nearest.reaches(target))
  {
    return false;
  }

  const std::size_t before = neighbours.size();
  const std::size_t perShell = 6 * dimension;
  double inner = 0;
  for (const Neighbour& neighbour : neighbours)
  {
    inner = std::max(inner, neighbour.squaredDistance);
  }
  thread_local Neighbours shell;
  // One shell more than is enough: the first that helps often does so from one side only.
  int enough = 0;
  for (std::size_t count = before; count < samples.size() && enough < 2;)
  {
    count *= 3;
    const double outer = findAmongNearest(samples, centre, count, 4 * perShell, shell);
    shell.erase(std::remove_if(shell.begin(), shell.end(),
                  [&](const Neighbour& other) {
                    return other.squaredDistance <= inner * (1 + 1e-4) ||
                      nearest.reaches(other.sample->position);
                  }),
      shell.end());
    std::sort(shell.begin(), shell.end(), earlier);
    const std::size_t taken = std::min(perShell, shell.size());
    for (std::size_t i = 0; i < taken; ++i)
    {
      neighbours.push_back(shell[(2 * i + 1) * shell.size() / (2 * taken)]);
    }
    inner = std::max(inner, squared(outer));
    enough += Spread(neighbours, dimension).reaches(target) ? 1 : 0;
  }
  return neighbours.size() > before;
}

double surroundingRadius(const Samples& samples, const Point& centre, std::size_t count)
{
  thread_local Neighbours found;
  for (std::size_t reach = count;; reach *= 2)
  {
    const double radius = findAmongNearest(samples, centre, reach, 2 * count, found);
    const Box middle = clampedTo(Ball{ centre, 0.4 * radius }.bounds(), samples.bounds());
    if (reach >= samples.size() ||
      (radius > 0 && Spread(found, samples.dimension()).reaches(middle)))
    {
      return radius;
    }
  }
}

} // namespace vfr
