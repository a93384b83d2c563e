#pragma once

#include "Core/Geometry/Box.h"

#include <memory>
#include <utility>
#include <vector>

namespace vfr
{

class Walls;

enum class SampleKind
{
  Vectors,
  VectorsWithAccelerations,
  Directional ///< Each gives one component, along a direction of its own.
};

/// One measurement. It has no initialisers, so that large arrays of it stay untouched until filled.
struct Sample
{
  Point position;
  Point value;   ///< A directional sample's is in value[0].
  Point extra;   ///< The acceleration, NaN where unknown, or the unit direction.
  double weight; ///< Of the squared residual: the square of the user's weight.
};

/// What all the samples of a set have in common.
struct SampleFormat
{
  int dimension = 3;
  int components = 3; ///< Of the field; see Field.
  SampleKind kind = SampleKind::Vectors;
  std::shared_ptr<const Walls> walls = nullptr; ///< Those that the user gave, if any.

  /// For a scalar at the same places.
  SampleFormat ofScalar() const { return { dimension, 1, SampleKind::Vectors, walls }; }
  bool scalar() const { return components == 1; }
  bool directional() const { return kind == SampleKind::Directional; }
  int valuesPerSample() const { return directional() ? 1 : components; }
  /// The components that one sample's equation couples, and that a fit must solve for together.
  int coupledComponents() const { return directional() ? components : 1; }
};

struct Neighbour
{
  const Sample* sample;
  double squaredDistance;
};

/// Orders for sorting.
inline constexpr auto nearer = [](const Neighbour& a, const Neighbour& b)
{ return a.squaredDistance < b.squaredDistance; };
inline constexpr auto earlier = [](const Neighbour& a, const Neighbour& b)
{ return a.sample < b.sample; };
/// Single precision makes the ties of a grid exact, and the samples' order then settles them.
inline constexpr auto nearerOrEarlier = [](const Neighbour& a, const Neighbour& b)
{
  return std::pair(static_cast<float>(a.squaredDistance), a.sample) <
    std::pair(static_cast<float>(b.squaredDistance), b.sample);
};

using Neighbours = std::vector<Neighbour>;

} // namespace vfr
