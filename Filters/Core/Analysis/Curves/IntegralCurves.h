#pragma once

#include "Core/Analysis/Curves/FlowWindow.h"
#include "Core/Runtime/Automatic.h"
#include "Core/Runtime/Summary.h"

namespace vfr
{

enum class Integrator
{
  Euler,
  RungeKutta4,
  RungeKutta45
};

enum class TraceDirection
{
  Forward,
  Backward,
  Both
};

/// Why a curve ends. The numbers are Stream Tracer's where it has the same reason.
enum class CurveEnd
{
  None = 0,
  Bounds = 1,
  MaximumLength = 4,
  MaximumSteps = 5,
  CriticalPoint = 6,
  Mask = 7,
  MaximumTime = 8,
  EndOfSeries = 9
};

const char* nameOf(CurveEnd end);

/// In the user's units.
struct CurveOptions
{
  Integrator integrator = Integrator::RungeKutta45;
  TraceDirection direction = TraceDirection::Both;
  Automatic<double> stepLength; ///< For the adaptive integrator, the longest.
  double maximumError = 1e-7;   ///< Of an adaptive step, as a share of its length.
  Automatic<double> maximumLength;
  Automatic<double> maximumTime; ///< By default there is none.
  int maximumSteps = 10000;
  Automatic<double> terminalSpeed;

  void validate() const;
};

struct CurveVertex
{
  Point position;
  Point velocity;
  Point vorticity;
  double time;   ///< Negative on a backward curve.
  double length; ///< Along the curve from its seed.
};

/// From a seed in one direction, in the user's axes and units.
struct IntegralCurve
{
  std::size_t seed = 0;
  CurveEnd end = CurveEnd::None;
  std::vector<CurveVertex> vertices;
};

/// The pathlines of a series, which in a steady flow are its streamlines. Collective over the
/// flow's team; all ranks pass all the seeds and get all the curves. In 2D the seeds are projected
/// onto the plane, and the curves stay in it.
std::vector<IntegralCurve> traceCurves(const FlowSeries& series, const std::vector<Point>& seeds,
  const CurveOptions& options, Summary& summary, const Progress& progress);

} // namespace vfr
