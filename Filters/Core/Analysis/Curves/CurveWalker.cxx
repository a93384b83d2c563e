#include "Core/Analysis/Curves/CurveWalker.h"

#include <cmath>

namespace vfr
{
namespace
{

/// The most by which the velocity may change in a step, as a share of itself. It keeps tight turns
/// round, and lets a curve close in on a critical point rather than jump over it.
constexpr double mostVelocityChange = 0.25;

/// An adaptive step this much shorter than the longest is taken whatever its error.
constexpr double shortestStepShare = 1e-5;

template <typename State>
Point positionIn(const State& state)
{
  return { state[0], state[1], state[2] };
}

} // namespace

CurveWalker::CurveWalker(
  const FlowWindow& window, const CurveLimits& limits, const Point& seed, const LocalFlow& atSeed)
  : window_(window)
  , model_(window.present().model)
  , limits_(limits)
  , tableau_(Tableau::of(limits.integrator))
  , sense_(window.sense())
  , state_{ seed[0], seed[1], seed[2], 0 }
{
  addVertex(atSeed);
}

bool CurveWalker::prepareStep()
{
  constexpr double rounding = 1e-14;
  if (curve.end != CurveEnd::None || time_ >= (1 - rounding) * window_.until())
  {
    return false;
  }
  timeStep_ = std::min(timeStep_, window_.until() - time_);
  return true;
}

double CurveWalker::stageTime(int stage) const
{
  const Tableau::Row& weights = tableau_.rows[stage];
  return time_ + timeStep_ * std::accumulate(weights.begin(), weights.end(), 0.0);
}

Point CurveWalker::stagePosition(int stage) const
{
  return positionIn(sumOfSlopes(tableau_.rows[stage], state_));
}

void CurveWalker::takeStage(int stage, const LocalFlow& there)
{
  slopes_[stage] = slopeOf(there);
  if (stage + 1 == tableau_.stages)
  {
    finishStep(there);
  }
}

void CurveWalker::takeFlowAtEnd(const LocalFlow& there)
{
  curve.vertices.back().velocity = there.velocity;
  curve.vertices.back().vorticity = there.curl();
}

double CurveWalker::fractionDone() const
{
  return std::max(
    { state_[3] / limits_.maximumLength, time_ / std::min(limits_.maximumTime, window_.span()),
      static_cast<double>(curve.vertices.size() - 1) / limits_.maximumSteps });
}

CurveWalker::State CurveWalker::slopeOf(const LocalFlow& there) const
{
  Point velocity = sense_ * there.velocity;
  std::fill(velocity.begin() + model_.coordinates.dimension, velocity.end(), 0);
  return { velocity[0], velocity[1], velocity[2], norm(velocity) };
}

CurveWalker::State CurveWalker::sumOfSlopes(const Tableau::Row& weights, State start) const
{
  for (int stage = 0; stage < tableau_.stages; ++stage)
  {
    for (int i = 0; i < 4; ++i)
    {
      start[i] += timeStep_ * weights[stage] * slopes_[stage][i];
    }
  }
  return start;
}

void CurveWalker::finishStep(const LocalFlow& atEnd)
{
  const State end = sumOfSlopes(tableau_.rows[tableau_.stages - 1], state_);
  double nextTimeStep = infinity;
  if (limits_.integrator == Integrator::RungeKutta45)
  {
    const Point error = positionIn(sumOfSlopes(tableau_.error, {}));
    const double speed = std::max(slopes_[0][3], limits_.terminalSpeed);
    const double excess = norm(error) / (limits_.maximumError * timeStep_ * speed);
    const double shortest = shortestStepShare * longestTimeStep_;
    nextTimeStep =
      std::max(shortest, timeStep_ * std::clamp(0.9 / std::sqrt(std::sqrt(excess)), 0.2, 4.0));
    if (excess > 1 && timeStep_ > shortest)
    {
      timeStep_ = nextTimeStep;
      return;
    }
  }

  // Look along the step closely enough not to miss a thin solid, then bisect for where it must end.
  const auto endAt = [&](double share)
  { return reasonToEnd(withinStep(end, share), time_ + share * timeStep_); };
  const int looks =
    static_cast<int>(std::clamp(3 * (end[3] - state_[3]) / model_.spacing + 1, 1.0, 1e4));
  double reached = 0;
  double beyond = 0;
  for (int look = 1; look <= looks && curve.end == CurveEnd::None; ++look)
  {
    beyond = static_cast<double>(look) / looks;
    curve.end = endAt(beyond);
    reached = curve.end == CurveEnd::None ? beyond : reached;
  }
  for (int halving = 0; curve.end != CurveEnd::None && halving < 48; ++halving)
  {
    const double middle = (reached + beyond) / 2;
    const CurveEnd reason = endAt(middle);
    (reason == CurveEnd::None ? reached : beyond) = middle;
    curve.end = reason == CurveEnd::None ? curve.end : reason;
  }

  state_ = withinStep(end, reached);
  time_ += reached * timeStep_;
  timeStep_ = nextTimeStep;
  // A seed on the edge of the valid region gives no curve that leads straight out of it.
  const bool leaves = curve.end == CurveEnd::Bounds || curve.end == CurveEnd::Mask;
  if (!leaves || state_[3] > 1e-5)
  {
    addVertex(atEnd);
  }
}

CurveWalker::State CurveWalker::withinStep(const State& end, double share) const
{
  // Hermite's cubic, except that Euler's steps are straight.
  const double rest = 1 - share;
  const double bend = limits_.integrator == Integrator::Euler ? 0 : share * rest;
  State result;
  for (int i = 0; i < 4; ++i)
  {
    const double chord = end[i] - state_[i];
    result[i] = rest * state_[i] + share * end[i] +
      bend *
        (rest * (timeStep_ * slopes_[0][i] - chord) -
          share * (timeStep_ * slopes_[tableau_.stages - 1][i] - chord));
  }
  return result;
}

CurveEnd CurveWalker::reasonToEnd(const State& state, double time) const
{
  if (!window_.spans(positionIn(state)))
  {
    return CurveEnd::Bounds;
  }
  if (!window_.admits(positionIn(state_), positionIn(state)))
  {
    return CurveEnd::Mask;
  }
  if (state[3] >= limits_.maximumLength)
  {
    return CurveEnd::MaximumLength;
  }
  return time >= limits_.maximumTime ? CurveEnd::MaximumTime : CurveEnd::None;
}

void CurveWalker::addVertex(const LocalFlow& there)
{
  curve.vertices.push_back(
    { positionIn(state_), there.velocity, there.curl(), sense_ * time_, state_[3] });
  slopes_[0] = slopeOf(there);
  const double speed = slopes_[0][3];
  // In a series, a particle at rest may yet be moved.
  if (curve.end == CurveEnd::None && speed <= limits_.terminalSpeed && window_.isSteady())
  {
    curve.end = CurveEnd::CriticalPoint;
  }
  if (curve.end == CurveEnd::None && static_cast<int>(curve.vertices.size()) > limits_.maximumSteps)
  {
    curve.end = CurveEnd::MaximumSteps;
  }
  double acceleration = 0;
  for (int i = 0; i < model_.coordinates.dimension; ++i)
  {
    acceleration += squared(dot(there.jacobian[i], positionIn(slopes_[0])));
  }
  longestTimeStep_ = std::min({ window_.interval(), limits_.stepLength / speed,
    mostVelocityChange * speed / std::sqrt(acceleration) });
  timeStep_ = std::min(timeStep_, longestTimeStep_);
}

} // namespace vfr
