#include "Core/Analysis/Curves/Ftle.h"

#include "Core/Numerics/Tensors.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Parallel.h"

namespace vfr
{
namespace
{

/// A step of Runge-Kutta 4 deforms a particle by no more than this, for an error of about 1e-4, and
/// moves it by no more than so many spacings, so that its stages miss nothing that the data shows.
constexpr double mostDeformation = 0.5;
constexpr double mostSpacingsInStep = 2;

/// The automatic duration, in times of the RMS rate of strain. Ridges are sharp by then.
constexpr double automaticStrain = 5;

/// Of a particle at the typical speed. More would mean a mistake in the units.
constexpr double mostStepsAsked = 1e5;

/// A particle that would need this many times the typical number of steps has met a fill value. It
/// counts as having left, as it could circle there without end.
constexpr double mostStepsOverTypical = 1e4;

/// In the fit's units. At the end of a series it gives the exponent's limit, the rate of strain.
constexpr double shortestDuration = 1e-6;

constexpr std::size_t particlesAtOnce = 1 << 13;

struct Particle
{
  Point position{};
  Matrix3 gradient{ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } }; ///< F over exp(logScale).
  double logScale = 0;
  double time = 0;
  double heldBack = 0; ///< How far the flow would have carried it beyond the bounds.
  bool hasLeft = false;
};

/// The rates of change of a particle's position and gradient.
using Rates = LocalFlow;

void addRates(Point& position, Matrix3& gradient, double time, const Rates& rates)
{
  position += time * rates.velocity;
  for (int i = 0; i < 3; ++i)
  {
    gradient[i] += time * rates.jacobian[i];
  }
}

class Advection
{
public:
  explicit Advection(const FlowWindow& window)
    : window_(window)
    , model_(window.present().model)
    , box_(window.present().covered())
  {
  }

  /// Until each has reached the time, or left.
  void run(std::vector<Particle*> going, double until, const Progress& progress) const
  {
    const auto isDone = [&](const Particle* one) { return one->hasLeft || one->time >= until; };
    for (;;)
    {
      going.erase(std::remove_if(going.begin(), going.end(), isDone), going.end());
      if (going.empty())
      {
        return;
      }
      step(going, until, progress);
    }
  }

private:
  /// A particle within a step.
  struct Stage
  {
    double timeStep = 0;
    Matrix3 gradient{};
    Rates mean;
  };

  void step(const std::vector<Particle*>& going, double until, const Progress& progress) const
  {
    constexpr double weights[] = { 1. / 6, 1. / 3, 1. / 3, 1. / 6 };
    constexpr double nextShares[] = { 0.5, 0.5, 1, 1 };
    std::vector<Point> points(going.size());
    std::vector<double> times(going.size());
    std::vector<Stage> stages(going.size());
    for (std::size_t i = 0; i < going.size(); ++i)
    {
      points[i] = going[i]->position;
      times[i] = going[i]->time;
      stages[i].gradient = going[i]->gradient;
    }
    for (int number = 0; number < 4; ++number)
    {
      const std::vector<LocalFlow> flows = window_.evaluate(points, times, true, progress);
      const auto takeStage = [&](std::size_t i)
      {
        Particle& particle = *going[i];
        Stage& stage = stages[i];
        const LocalFlow flow = inPlane(flows[i], model_.coordinates.dimension);
        stage.timeStep = number == 0 ? timeStepFor(flow, until - particle.time) : stage.timeStep;
        const Rates rates{ flow.velocity, product(flow.jacobian, stage.gradient) };
        addRates(stage.mean.velocity, stage.mean.jacobian, weights[number], rates);
        const double time = nextShares[number] * stage.timeStep;
        points[i] = particle.position;
        stage.gradient = particle.gradient;
        addRates(points[i], stage.gradient, window_.sense() * time, rates);
        times[i] = particle.time + time;
        if (number == 3)
        {
          finishStep(particle, stage, until);
        }
      };
      parallelFor(going.size(), 512,
        [&](std::size_t begin, std::size_t end)
        {
          for (std::size_t i = begin; i < end; ++i)
          {
            takeStage(i);
          }
        });
    }
  }

  /// An equal part of the time that is left; 0 if the particle cannot go on.
  double timeStepFor(const LocalFlow& flow, double left) const
  {
    const double rate = std::max(std::sqrt(squaredNorm(flow.jacobian)) / mostDeformation,
      norm(flow.velocity) / (mostSpacingsInStep * model_.spacing));
    const bool isWild = !(rate * mostSpacingsInStep * model_.spacing < mostStepsOverTypical);
    return isWild ? 0 : left / std::max(std::ceil(left * rate), 1.0);
  }

  /// A particle slides along the bounds until they have held it back by half a spacing. A closed
  /// flow then loses none to the errors in its data.
  bool admit(Particle& particle, Point& end) const
  {
    const Point free = end;
    for (int axis = 0; axis < model_.coordinates.dimension; ++axis)
    {
      constexpr double rounding = 1e-6; // As much as the bounds are wider than the image.
      end[axis] =
        std::min(std::max(end[axis], box_.low[axis] + rounding), box_.high[axis] - rounding);
    }
    particle.heldBack += norm(end - free);
    const Point middle = 0.5 * (particle.position + end);
    return particle.heldBack < model_.spacing / 2 && window_.spans(end) &&
      window_.admits(particle.position, middle) && window_.admits(middle, end);
  }

  void finishStep(Particle& particle, const Stage& stage, double until) const
  {
    Point end = particle.position;
    Matrix3 gradient = particle.gradient;
    addRates(end, gradient, window_.sense() * stage.timeStep, stage.mean);
    const double size = std::sqrt(squaredNorm(gradient));
    const double time = std::min(particle.time + stage.timeStep, until);
    if (!(std::isfinite(size) && time > particle.time && admit(particle, end)))
    {
      particle.hasLeft = true;
      return;
    }
    particle.position = end;
    particle.time = stage.timeStep >= until - particle.time ? until : time;
    particle.logScale += std::log(size);
    for (int i = 0; i < 3; ++i)
    {
      particle.gradient[i] = (1 / size) * gradient[i];
    }
  }

  const FlowWindow& window_;
  const FlowModel& model_;
  Box box_;
};

/// No longer than the typical particle takes to cross the image twice.
double automaticDuration(const PlacedFlow& flow)
{
  const int dimension = flow.model.coordinates.dimension;
  const Lattice probes = Lattice::over(flow.bounds, dimension, 0, 4096);
  std::vector<Point> points;
  for (std::size_t node = 0; node < probes.size(); ++node)
  {
    const auto [i, j, k] = probes.indicesOf(node);
    if (flow.contains(probes.node(i, j, k)))
    {
      points.push_back(probes.node(i, j, k));
    }
  }
  double squares = 0;
  for (const LocalFlow& there : evaluateTogether(flow.model, points, true))
  {
    squares += squared(eigenvaluesOfSymmetricPart(inPlane(there, dimension).jacobian)[2]);
  }
  const double crossing = 2 * norm(flow.bounds.high - flow.bounds.low);
  return squares > 0
    ? std::min(crossing, automaticStrain * std::sqrt(static_cast<double>(points.size()) / squares))
    : crossing;
}

std::vector<Particle> release(const PlacedFlow& flow, const std::vector<Point>& starts)
{
  std::vector<Particle> particles(starts.size());
  for (std::size_t i = 0; i < starts.size(); ++i)
  {
    particles[i].position = flow.model.coordinates.positionToFit(starts[i]);
    particles[i].gradient[2][2] = flow.model.coordinates.dimension == 2 ? 0 : 1;
    particles[i].hasLeft = !flow.contains(particles[i].position);
  }
  return particles;
}

} // namespace

Ftle computeFtle(const FlowSeries& series, const std::vector<Point>& starts,
  const FtleOptions& options, const Progress& progress)
{
  const FlowModel& model = series.present.model;
  const double unit = model.coordinates.length / model.coordinates.speed;
  const double sense = options.backward ? -1 : 1;
  const double span = FlowWindow(series, sense).span();
  const double asked =
    options.duration ? *options.duration / unit : automaticDuration(series.present);
  const double duration = std::max(std::min(asked, span), shortestDuration);
  const FlowSeries frozen{ series.present };
  FlowWindow window(span >= shortestDuration ? series : frozen, sense);
  if (const double steps = duration / (mostSpacingsInStep * model.spacing); steps > mostStepsAsked)
  {
    throw Error("A particle would take about ", std::round(steps),
      " steps. Lower IntegrationTime, or check LengthScale and the times of the steps.");
  }

  std::vector<Particle> particles = release(series.present, starts);
  const auto isGoing = [](const Particle& particle) { return !particle.hasLeft; };
  for (double from = 0; from < duration &&
       std::any_of(particles.begin(), particles.end(), isGoing) && window.advance();)
  {
    const double until = std::min(window.until(), duration);
    for (std::size_t first = 0; first < particles.size(); first += particlesAtOnce)
    {
      std::vector<Particle*> group(std::min(particlesAtOnce, particles.size() - first));
      std::iota(group.begin(), group.end(), &particles[first]);
      const double done = (from + (until - from) * first / particles.size()) / duration;
      Advection(window).run(std::move(group), until, progress.part(done, done));
    }
    from = until;
  }

  Ftle result{ {}, span >= shortestDuration ? duration * unit : 0 };
  for (const Particle& particle : particles)
  {
    const Matrix3 cauchyGreen = product(transposed(particle.gradient), particle.gradient);
    const double logStretch = particle.time > 0
      ? particle.logScale + std::log(eigenvaluesOfSymmetricPart(cauchyGreen)[2]) / 2
      : 0;
    result.particles.push_back({ logStretch / (duration * unit),
      std::min(particle.time * unit, result.duration), !particle.hasLeft });
  }
  return result;
}

} // namespace vfr
