#pragma once

#include "Core/Methods/NavierStokes/Waves.h"

namespace vfr
{

/// A velocity that the flow should have at one place and time.
struct Observation
{
  Point position;
  double time;
  Point velocity;
  Point weight;   ///< Of each component's squared miss.
  Point normal{}; ///< If not 0, only the component along this unit vector counts.
};

/// Half the weighted sum of the observations' squared misses. The waves are turned into B-splines,
/// of which only a few bear on each observation, as in a non-uniform FFT.
class Misfit
{
public:
  /// The observations lie in `box`, in the order of their times, and must outlive this.
  Misfit(const WaveSpace& space, const Box& box, const std::vector<Observation>& observations);

  /// `velocity` has a slice for each component and spline in time. Writes its `gradient`.
  double evaluate(const FloatPacks& velocity, FloatPacks& gradient);

  /// The flow's velocity less that observed, as of the last evaluate().
  Point missOf(std::size_t observation) const;

private:
  struct Site
  {
    int coefficient;             ///< The first that bears on it.
    std::array<float, 3> offset; ///< Its place in its cell.
  };

  /// Calls `use` with an observation's number, its first coefficient and its weights along the
  /// axes.
  template <int Dimension, typename Use>
  void forEachSite(int component, int spline, const Use& use) const;
  template <int Dimension>
  void interpolate(int component, int spline, const FloatPack* amplitudes);
  template <int Dimension>
  void spread(int component, int spline, FloatPack* gradient) const;

  const WaveSpace& space_;
  const std::vector<Observation>& observations_;
  Index3 shape_{ 1, 1, 1 }; ///< Of the coefficients.
  WaveTables tables_;
  std::vector<Site> sites_;
  std::vector<std::size_t> intervalStarts_; ///< The first observation of each interval of time.
  /// For each observation, of each spline in time, by that one's number modulo 4.
  std::array<std::vector<float>, 4> timeWeights_;
  std::array<std::array<std::vector<float>, 4>, 3> terms_; ///< The same for each component.
  std::array<std::vector<float>, 3> pulls_;                ///< The cost's derivatives.
};

} // namespace vfr
