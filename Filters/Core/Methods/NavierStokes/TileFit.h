#pragma once

#include "Core/Methods/NavierStokes/Frames.h"
#include "Core/Methods/NavierStokes/Misfit.h"
#include "Core/Runtime/Progress.h"

namespace vfr
{

class Cost;
struct Beliefs;

/// How fast a prior rises with the wavenumber, and its usual wavelength over the shortest.
struct PriorShape
{
  int exponent;
  double perWave;
};
/// For turbulence and thin layers: an energy spectrum of k^-4 in 3D. The samples set the
/// resolution.
constexpr PriorShape roughPrior{ 3, 0.7 };
/// For a laminar flow, whose spectrum ends.
constexpr PriorShape smoothPrior{ 10, 1.3 };

/// Too weak to slow the solver.
constexpr double easyEquationWeight = 6;

/// Of the flow's variation. No fit is faulted for an error this small, even on exact samples.
constexpr double negligibleMiss = 0.01;

/// What the samples must decide, in the series' units.
struct FitSettings
{
  double wavelength = 1;      ///< The shortest.
  double priorWavelength = 1; ///< Where the prior counts as much as the samples.
  /// How many times more than the samples the equation counts at the shortest wave.
  double equationWeight = 1;
  double curlFreeShare = 0;
  double window = 0;      ///< In frame intervals; 0 for the steady equations.
  double knotSpacing = 1; ///< In frame intervals.
  bool followsStream = false;
  PriorShape prior = roughPrior;
  bool slowPressure = false; ///< See Beliefs. Each tile finds this for itself.

  bool operator==(const FitSettings& other) const
  {
    const auto all = [](const FitSettings& s)
    {
      return std::tie(s.wavelength, s.priorWavelength, s.equationWeight, s.curlFreeShare, s.window,
        s.knotSpacing, s.followsStream, s.prior.exponent, s.slowPressure);
    };
    return all(*this) == all(other);
  }
};

/// What is the same for every tile and window, in the series' units.
struct SeriesPhysics
{
  int dimension = 3;
  int components = 3;
  double viscosity = 0;
  double frameInterval = 1;
  double firstTime = 0;
  double lastTime = 0;
  bool robust = true; ///< Whether samples that are missed by far count less.
  Point meanForce{};  ///< Of the samples' body forces. It only adds to the pressure.
};

/// The time that one fit covers.
struct Span
{
  double start = 0;
  double end = 0;

  /// A window of that many frame intervals around a time, moved or cut to lie within the series.
  static Span around(double centre, double window, const SeriesPhysics& physics);
  bool holds(double time) const;
};

/// The flow in one box and span of time. Its waves drift: at time t they are at x - drift (t -
/// epoch).
struct TileFlow
{
  WaveFlow waves;
  Point mean; ///< The velocity that is added to theirs.
  Point drift;
  double epoch;
};

/// The fit of the samples in one box, around one time.
class TileFit
{
public:
  struct Row
  {
    const Measurement* sample;
    const SeriesFrame* frame;
    bool heldOut;
  };

  /// The velocity at a point between the samples.
  struct Probe
  {
    Point position;
    Point velocity;
  };

  struct State
  {
    FitSettings settings;
    WaveFlow waves;
    std::vector<Point> misses; ///< For each row: the fit less the sample. 0 outside the window.
    std::vector<Probe> probes;
    double relativeResidual = 0; ///< The equation's mean residual, over the size of its terms.
    std::optional<WaveFlow> bodyForce = std::nullopt;
  };

  /// `frames` are those of the longest `window` that will be tried, in order.
  TileFit(const SeriesPhysics& physics, std::vector<FramePointer> frames, const Box& box,
    double centre, double window, bool followsStream,
    const std::function<bool(const Row&)>& isHeldOut = {});

  const std::vector<Row>& rows() const { return rows_; }
  const Point& mean() const { return mean_; }
  bool hasSolids() const { return hasSolids_; }
  Span spanOf(const FitSettings& settings) const;
  /// The wavelength of which the box holds only a few.
  double coarsestWavelength() const;
  /// The most waves that an axis would have.
  int mostModes(double wavelength) const;

  double unknownsFor(const FitSettings& settings) const;
  /// Throws an Error if a fit would not fit in the memory.
  void requireMemoryFor(const FitSettings& settings) const;
  static int stepsPerDescent(const FitSettings& settings);

  /// The mean velocity alone.
  State atRest(const FitSettings& settings) const;
  /// A short descent from coarse waves to those of the settings. A high weight of the equation is
  /// left for the next descent to heed.
  State start(const FitSettings& settings, double expectedMiss, const Progress& progress) const;
  /// A short descent from an earlier state. Samples that it missed by far more than `expectedMiss`,
  /// or than it missed the others, count less.
  State improve(const State& from, const FitSettings& settings, double expectedMiss, int steps,
    const Progress& progress) const;

  /// The RMS change between two states of one window, in a box, away from the samples.
  static double changeBetween(const State& a, const State& b, const Box& within);
  /// Of the samples in its window, as the fit weighs them.
  double meanSquaredMiss(const State& state) const;
  /// A miss as the fit weighs it.
  double squaredMiss(const State& state, std::size_t row) const;
  TileFlow flowOf(State state) const { return { std::move(state.waves), mean_, drift_, centre_ }; }

private:
  WaveSpace spaceFor(const FitSettings& settings) const;
  Point driftedPosition(const Point& position, double time) const;
  const SeriesFrame& frameNearest(double time) const;
  bool isFluid(const Point& position, double time) const;
  void addWalls(
    const SeriesFrame& frame, double wavelength, std::vector<Observation>& observations) const;
  /// Lowers the cost from `waves`, which it replaces.
  std::unique_ptr<Cost> descendFrom(WaveFlow& waves, const std::vector<Observation>& observations,
    const Beliefs& beliefs, const WaveFlow* bodyForce, int steps, const Progress& progress) const;
  /// The waves for the samples' body force; none if they have none.
  std::optional<WaveFlow> fitForce(const State& from, const FitSettings& settings) const;

  SeriesPhysics physics_;
  std::vector<FramePointer> frames_;
  Box box_;
  double centre_;
  std::vector<Row> rows_;
  bool hasSolids_ = false;
  Point mean_{};
  Point drift_{};
  Box sweptBox_; ///< What the drifting waves see of the box.
};

} // namespace vfr
