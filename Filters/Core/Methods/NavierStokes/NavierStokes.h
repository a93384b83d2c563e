#pragma once

#include "Core/Fit/FitOptions.h"
#include "Core/Fit/Problem.h"
#include "Core/Fit/Reconstruction.h"
#include "Core/Flow/Fluid.h"
#include "Core/Samples/SampleSeries.h"
#include "Core/Samples/Survey.h"

namespace vfr
{

/// In the user's units. docs/filters/navier-stokes.md gives the maths.
struct NavierStokesOptions
{
  Fluid fluid;
  Point bodyForce{}; ///< On a unit of mass, in the fluid's units.
  FitOptions fit;
  Automatic<double> shortestWavelength;
  Automatic<double> priorWavelength;
  Automatic<double> equationWeight;
  Automatic<double> curlFreeShare;
  Automatic<int> windowFrames;
  int maximumIterations = 1000;

  void validate() const;
};

/// One flow in space and time through a series of samples, under the incompressible Navier-Stokes
/// equations. Its settings are chosen once, in the middle of the series. It is then fitted in
/// windows of time as they are asked for, and holds at most two of them and their frames.
///
/// The rows' one column, if any, has their tracks, and accelerations are taken for a body force.
class NavierStokesFit
{
public:
  /// Collective. Chooses the settings. `rival` fits one frame alone, to be measured against.
  NavierStokesFit(SampleSeries series, const NavierStokesOptions& options, const Method& rival,
    const StepReader& read, std::shared_ptr<const Team> team, const Progress& progress);
  ~NavierStokesFit();

  /// Collective. The flow at a time, with the layout, domain and scalars of `present`, which is the
  /// survey of the step that is shown then. Where the rival did better, the velocity is its.
  std::shared_ptr<const Reconstruction> at(double time, Survey present, const StepReader& read,
    const Region& region, const Progress& progress);

private:
  class Series;
  std::unique_ptr<Series> series_;
};

} // namespace vfr
