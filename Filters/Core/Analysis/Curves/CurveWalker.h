#pragma once

#include "Core/Analysis/Curves/Tableau.h"

namespace vfr
{

/// CurveOptions with every choice made, in the fit's units.
struct CurveLimits
{
  Integrator integrator;
  double stepLength;
  double maximumError;
  double maximumLength;
  double maximumTime;
  int maximumSteps;
  double terminalSpeed;
};

/// One curve on its way, in the fit's coordinates. It does not evaluate the field but says where it
/// needs it, so that the stages of many curves can be evaluated together.
class CurveWalker
{
public:
  /// `window` and `limits` must outlive this.
  CurveWalker(const FlowWindow& window, const CurveLimits& limits, const Point& seed,
    const LocalFlow& atSeed);

  /// Whether it can take another step within the window's interval. If so, it is ready for that.
  bool prepareStep();

  /// Each attempt at a step takes these in turn, for every stage from 1 on.
  Point stagePosition(int stage) const;
  double stageTime(int stage) const;
  void takeStage(int stage, const LocalFlow& there);

  /// The last vertex of a curve that was cut short within a step lacks its flow until this.
  void takeFlowAtEnd(const LocalFlow& there);

  /// How near the curve is to one of its limits, from 0 to 1.
  double fractionDone() const;

  IntegralCurve curve;

private:
  /// The position, then the length of the curve so far; or their rates of change with time.
  using State = std::array<double, 4>;

  State slopeOf(const LocalFlow& there) const;
  State sumOfSlopes(const Tableau::Row& weights, State start) const;
  void finishStep(const LocalFlow& atEnd);
  State withinStep(const State& end, double share) const;
  CurveEnd reasonToEnd(const State& state, double time) const;
  void addVertex(const LocalFlow& there);

  const FlowWindow& window_;
  const FlowModel& model_;
  const CurveLimits& limits_;
  const Tableau& tableau_;
  double sense_;
  State state_;
  double time_ = 0;
  double timeStep_ = infinity;
  double longestTimeStep_ = 0;
  std::array<State, Tableau::mostStages> slopes_{};
};

} // namespace vfr
