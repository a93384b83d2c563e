#include "Core/Methods/NavierStokes/NavierStokes.h"

#include "Core/Fit/FitSamples.h"
#include "Core/Fit/ScreenedProblem.h"
#include "Core/Flow/SharedEvaluation.h"
#include "Core/Methods/NavierStokes/Accelerations.h"
#include "Core/Methods/NavierStokes/FrameStore.h"
#include "Core/Methods/NavierStokes/Tuning.h"
#include "Core/Methods/NavierStokes/Windows.h"
#include "Core/Runtime/Validation.h"

namespace vfr
{
namespace
{

// With a smoothing length, the waves go on until the prior leaves a tenth of them.
constexpr double wavesPerSmoothingLength = 1.45;
// In spacings. Far shorter waves only fill the memory.
constexpr double leastGivenWavelength = 0.1;
constexpr int mostWindowFrames = 1000;

} // namespace

void NavierStokesOptions::validate() const
{
  fluid.validate();
  fit.validate();
  requirePositive("ShortestWavelength", shortestWavelength);
  requirePositive("PriorWavelength", priorWavelength);
  requireWithin("EquationWeight", equationWeight, 1e-6, 1e6);
  requireWithin("CurlFreeShare", curlFreeShare, 0.0, 1e6);
  requireWithin("WindowFrames", windowFrames, 1, mostWindowFrames);
  if (maximumIterations < 1)
  {
    throw Error("MaximumIterations is ", maximumIterations, ". Give 1 or more.");
  }
  if (!isUsable(bodyForce))
  {
    throw Error("BodyForce is not finite. Give the force on a unit of mass, such as 0 0 -9.81.");
  }
}

class NavierStokesFit::Series
{
public:
  Series(SampleSeries series, const NavierStokesOptions& options, Method rival,
    const StepReader& read, std::shared_ptr<const Team> team, const Progress& progress)
    : options_(options)
    , rival_(std::move(rival))
    , team_(std::move(team))
    , steady_(series.times.size() == 1 || options.windowFrames == 1)
    , frames_(std::move(series), options, read, team_)
  {
    const GivenSettings given = givenSettings();
    const SeriesPhysics& physics = frames_.physics();
    TuningProblem problem{ physics, given,
      frames_.framesIn(
        Span::around(0, given.window.value_or(SettingsSearch::longestWindow), physics), read,
        progress.part(0, 0.05)),
      frames_.middle(), {}, {}, frames_.scale().noiseWidth,
      [&](Survey survey, const std::vector<Point>& places, const Progress& share)
      { return rivalAt(std::move(survey), places, share); } };
    std::tie(problem.box, problem.core) =
      tuningTile(problem.frames, *problem.middle, physics.dimension, given.wavelength);
    verdict_ = tuneSeries(problem, progress.part(0.05, 1));
  }

  std::shared_ptr<const Reconstruction> at(double userTime, Survey present, const StepReader& read,
    const Region& region, const Progress& progress)
  {
    const Layout layout = present.layout;
    const bool usesRival = verdict_.rivalIsBetter || !verdict_.isTimeResolved;
    const Progress ofFrame = progress.part(0, usesRival ? 0.3 : 0.05);
    const auto own = usesRival
      ? fitSamples(std::move(present), options_.fit, rival_, region, ofFrame)
      : fitAllButVelocity(std::move(present), options_.fit, rival_, region, ofFrame);
    Summary notes = report(usesRival);
    if (const auto& walls = own->model().domain->givenWalls; walls &&
        std::any_of(walls->all().begin(), walls->all().end(),
          [](const Wall& wall) { return wall.wetSides().size() > 1; }))
    {
      notes.warnings.emplace_back(
        "A wall has fluid on both sides, and this fit is smooth across it, so its loads are too "
        "low. Give the wall a thickness, or use Reconstruct Matrix Kernel and Compute Pressure.");
    }
    const Snapshot snapshot = verdict_.isTimeResolved
      ? snapshotAt(userTime, layout, *own->model().domain, read, notes,
          progress.part(usesRival ? 0.3 : 0.05, 1))
      : Snapshot();
    const double speed = layout.coordinates.speed * options_.fluid.velocityScale;
    const ChannelUnits units{ speed * speed /
        (layout.coordinates.length * options_.fluid.lengthScale),
      options_.fluid.density * speed * speed };
    const double noise =
      verdict_.expectedMiss * frames_.scale().coordinates.speed / layout.coordinates.speed;
    return std::make_shared<const Reconstruction>(
      [=](const Region& where, Summary& summary, const Progress& share)
      {
        FlowModel model = own->modelFor(where, share);
        model.field = usesRival ? model.field : snapshot.velocity;
        model.noise = usesRival ? model.noise : noise;
        for (Channel& channel : channelsOf(snapshot, model, units))
        {
          model.channels.push_back(std::move(channel));
        }
        summary.append(own->summary());
        summary.append(notes);
        return model;
      },
      region, Progress());
  }

private:
  GivenSettings givenSettings() const
  {
    const auto inSpacings = [&](const char* name, Automatic<double> length)
    {
      const double spacing = frames_.scale().coordinates.length;
      const double extent = frames_.middle()->bounds.longestSide() * spacing;
      if (length && !(*length >= leastGivenWavelength * spacing && *length <= 2 * extent))
      {
        throw Error(name, " is ", *length, ", which does not suit these samples. Give from ",
          leastGivenWavelength * spacing, " to ", 2 * extent,
          ", in the units of the coordinates, or -1 to have it chosen.");
      }
      return length ? Automatic<double>(*length / spacing) : std::nullopt;
    };
    GivenSettings given{ inSpacings("ShortestWavelength", options_.shortestWavelength),
      inSpacings("PriorWavelength", options_.priorWavelength), options_.equationWeight,
      options_.curlFreeShare, {} };
    if (const Automatic<double> smoothing =
          inSpacings("SmoothingLength", options_.fit.smoothingLength))
    {
      given.priorWavelength = given.priorWavelength.value_or(*smoothing);
      given.wavelength = given.wavelength.value_or(*smoothing / wavesPerSmoothingLength);
    }
    if (steady_ || options_.windowFrames)
    {
      const SeriesPhysics& physics = frames_.physics();
      given.window = steady_ ? 0
                             : std::min(*options_.windowFrames - 1.0,
                                 (physics.lastTime - physics.firstTime) / physics.frameInterval);
    }
    return given;
  }

  std::vector<Point> rivalAt(
    Survey survey, std::vector<Point> places, const Progress& progress) const
  {
    const CoordinateSystem own = survey.layout.coordinates;
    const CoordinateSystem& series = frames_.scale().coordinates;
    const auto fit = fitSamples(std::move(survey), options_.fit, rival_, {}, progress);
    for (Point& place : places)
    {
      place = own.positionToFit(series.positionToUser(place));
    }
    std::vector<Point> velocities;
    for (const LocalFlow& flow : evaluateTogether(fit->model(), places, false))
    {
      velocities.push_back(own.speed / series.speed * flow.velocity);
    }
    return velocities;
  }

  Snapshot snapshotAt(double userTime, const Layout& layout, const Domain& domain,
    const StepReader& read, Summary& notes, const Progress& progress)
  {
    const CoordinateSystem& series = frames_.scale().coordinates;
    if (!(layout.coordinates.axes == series.axes) ||
      layout.coordinates.dimension != series.dimension)
    {
      throw Error("The samples of this time step do not lie in the plane or volume of the others. "
                  "Set Dimensionality, or PlaneNormal.");
    }
    const SeriesPhysics& physics = frames_.physics();
    const FitSettings& settings = verdict_.settings;
    const double time = std::clamp(frames_.timeOf(userTime), physics.firstTime, physics.lastTime);
    const std::vector<WindowShare> shares = steady_
      ? std::vector<WindowShare>{ { frames_.stepTimeAt(time), 1 } }
      : windowsAt(time, settings.window, physics);
    std::map<double, WindowFlow> kept;
    for (const WindowShare& one : shares)
    {
      kept.insert(windows_.extract(one.centre));
    }
    windows_ = std::move(kept);

    const double unitOfForce = squared(series.speed * options_.fluid.velocityScale) /
      (series.length * options_.fluid.lengthScale);
    SnapshotRequest request{ {}, time, series, physics.components, settings,
      physics.meanForce + series.vectorToFit(options_.bodyForce, unitOfForce), layout, domain };
    const double each = 0.95 / static_cast<double>(shares.size());
    double done = 0;
    double total = 0;
    bool converged = true;
    for (const auto& [centre, share] : shares)
    {
      const Progress part = progress.part(done, done + each);
      done += each;
      if (windows_.count(centre) == 0)
      {
        const std::vector<FramePointer> frames =
          frames_.framesIn(Span::around(centre, settings.window, physics), read, part.part(0, 0.1));
        if (frames.empty())
        {
          continue;
        }
        windows_.emplace(centre,
          fitWindow({ physics, settings, frames, centre, verdict_.expectedMiss,
                      options_.maximumIterations },
            *team_, part.part(0.1, 1)));
      }
      request.windows.emplace_back(&windows_.at(centre), share);
      converged = converged && windows_.at(centre).converged;
      total += share;
    }
    if (request.windows.empty())
    {
      throw Error(
        "No frame lies near the time ", userTime, ". Ask for one at which something was recorded.");
    }
    for (auto& window : request.windows)
    {
      window.second /= total;
    }
    notes.addCount("Tiles", static_cast<std::int64_t>(request.windows[0].first->tiling.size()));
    double nearest = infinity;
    for (const auto& [window, share] : request.windows)
    {
      for (const double frameTime : window->frameTimes)
      {
        nearest = std::min(nearest, std::abs(frameTime - time) / physics.frameInterval);
      }
    }
    if (!steady_ && nearest > settings.knotSpacing)
    {
      notes.warnings.push_back(text("The nearest frame is ", nearest,
        " usual intervals from the time ", userTime, ", so the flow here is a guess."));
    }
    notes.addCount(
      "FramesUsed", static_cast<std::int64_t>(request.windows[0].first->frameTimes.size()));
    notes.addCount("Converged", converged ? 1 : 0);
    if (!converged)
    {
      notes.warnings.push_back(text("The fit did not converge in ", options_.maximumIterations,
        " steps. Raise MaximumIterations, or lower EquationWeight."));
    }
    return takeSnapshot(request, progress.part(0.95, 1));
  }

  Summary report(bool usesRival) const
  {
    const CoordinateSystem& series = frames_.scale().coordinates;
    const FitSettings& settings = verdict_.settings;
    Summary notes;
    notes.addText("VelocitySource", usesRival ? "Kernel" : "Navier-Stokes");
    notes.addText("PressureEquation", steady_ ? "Steady" : "Time Resolved");
    notes.addNumber("Viscosity", options_.fluid.viscosity);
    notes.addNumber("Density", options_.fluid.density);
    notes.addNumber("ShortestWavelength", settings.wavelength * series.length);
    notes.addNumber("PriorWavelength", settings.priorWavelength * series.length);
    notes.addCount("PriorExponent", settings.prior.exponent);
    notes.addNumber("EquationWeight", settings.equationWeight);
    notes.addNumber("CurlFreeShare", settings.curlFreeShare);
    notes.addCount("WindowFrames", std::lround(settings.window) + 1);
    notes.addNumber("KnotSpacing", steady_ ? 0 : settings.knotSpacing);
    notes.addNumber("EquationResidual", verdict_.relativeResidual);
    notes.addNumber("KernelHeldOutError", verdict_.rivalError * series.speed);
    if (!usesRival)
    {
      notes.addNumber("HeldOutError", verdict_.heldOutError * series.speed);
      notes.addNumber(
        "SmoothingLength", std::max(settings.wavelength, settings.priorWavelength) * series.length);
      notes.addNumber("NoiseCorrelationLength", frames_.scale().noiseWidth * series.length);
    }
    if (!verdict_.isTimeResolved)
    {
      notes.warnings.emplace_back(
        "The frames are not time-resolved: one that was left out is not foretold by its "
        "neighbours. Velocity is the kernel fit of each frame alone, and Pressure and the "
        "accelerations in time are NaN. If the frames do follow the flow, check their times "
        "(FrameInterval) and the units.");
      return notes;
    }
    if (usesRival)
    {
      notes.warnings.push_back(text("The kernel fit of one frame misses held-out samples by ",
        verdict_.rivalError * series.speed, ", and the fit under the equations by ",
        verdict_.heldOutError * series.speed,
        ", which is not plainly better. So Velocity is the kernel's, while Pressure and the "
        "accelerations in time are from the equations. Check Viscosity, the times and the walls."));
    }
    if (settings.curlFreeShare > 0 && !options_.curlFreeShare)
    {
      notes.warnings.emplace_back("The equations do not hold in this plane: mass is not conserved "
                                  "in it, as in a slice of a 3D flow. "
                                  "The fit lets a curl-free part through, and Pressure and the "
                                  "accelerations lack the out-of-plane terms.");
    }
    else if (!verdict_.momentumHolds())
    {
      notes.warnings.push_back(text("The momentum equation does not hold well: its residual is ",
        std::lround(100 * verdict_.relativeResidual),
        " % of its terms, so Pressure is only rough. Look for an unknown force, a wrong Viscosity, "
        "wrong times or units, ",
        steady_ ? "or a flow that is not steady." : "or a flow that the samples do not resolve."));
    }
    return notes;
  }

  NavierStokesOptions options_;
  Method rival_;
  std::shared_ptr<const Team> team_;
  bool steady_;
  FrameStore frames_;
  SeriesVerdict verdict_;
  std::map<double, WindowFlow> windows_; ///< By their centres.
};

NavierStokesFit::NavierStokesFit(SampleSeries series, const NavierStokesOptions& options,
  const Method& rival, const StepReader& read, std::shared_ptr<const Team> team,
  const Progress& progress)
{
  options.validate();
  series_ =
    std::make_unique<Series>(std::move(series), options, rival, read, std::move(team), progress);
}

NavierStokesFit::~NavierStokesFit() = default;

std::shared_ptr<const Reconstruction> NavierStokesFit::at(double time, Survey present,
  const StepReader& read, const Region& region, const Progress& progress)
{
  return series_->at(time, std::move(present), read, region, progress);
}

} // namespace vfr
