#include "Core/Methods/MovingLeastSquares/MovingLeastSquares.h"

#include "Core/Fit/Condensation.h"
#include "Core/Fit/Limiter.h"
#include "Core/Fit/NoisyComponents.h"
#include "Core/Methods/MovingLeastSquares/GlobalFit.h"
#include "Core/Methods/MovingLeastSquares/MovingField.h"
#include "Core/Methods/MovingLeastSquares/SupportChoice.h"
#include "Core/Methods/PartitionOfUnity/PartitionOfUnity.h"
#include "Core/Runtime/Validation.h"
#include "Core/Samples/LocalPolynomial.h"

namespace vfr
{
namespace
{

// Each output point costs a pass over the samples of its fit. Beyond this, a grid would take hours.
constexpr std::size_t mostSamplesInOneFit = 50'000;

// The highest degree up to `wanted` that has no more unknowns than there are samples.
int affordableDegree(const Problem& problem, int wanted, Summary& summary, bool byHand)
{
  int degree = wanted;
  while (degree > 0 &&
    static_cast<std::size_t>(polynomialUnknowns(problem.format(), degree)) >
      problem.samples->size())
  {
    --degree;
  }
  if (degree < wanted && byHand)
  {
    summary.warnings.push_back(text("Degree ", wanted, " needs ",
      polynomialUnknowns(problem.format(), wanted), " distinct samples and there are ",
      problem.samples->size(), ", so degree ", degree, " was used."));
  }
  summary.addCount("Degree", degree);
  return degree;
}

// A fit to all the samples is judged by one to this many around each point.
constexpr std::size_t mostSamplesInTrial = 2000;

// A radius of 0 is the one that holds the neighbours.
Predictor predictorOf(
  const Problem& problem, const PointFitOptions& fit, std::size_t neighbours, double radius)
{
  return { problem.samples, neighbours, [fit, radius](const Stencil& around, const Point& point) {
            return fitAtPoint(fit, around.samples, point, radius);
          } };
}

Fitted fitInverseDistance(
  const Problem& problem, const MovingLeastSquaresOptions& options, Summary& summary)
{
  if (problem.samples->size() > mostSamplesInOneFit)
  {
    throw Error("Inverse Distance weights fit every node to all ", problem.samples->size(),
      " samples, and the limit is ", mostSamplesInOneFit, ". Set Weighting to Compact.");
  }
  const int degree =
    affordableDegree(problem, options.degree.value_or(1), summary, options.degree.has_value());
  const double length = problem.model.coordinates.length;
  // With epsilon below the spacing, each sample dominates the fit around it and leaves a bump
  // (Erleben).
  constexpr double epsilonInSpacings = 1.5;
  const double epsilon = options.epsilon ? std::clamp(*options.epsilon / length, 1e-9, 1e3)
                                         : epsilonInSpacings * problem.model.spacing;
  summary.addNumber("Epsilon", epsilon * length);
  problem.samples->fetch(Box::everything());
  const PointFitOptions fit{ problem.format(), degree, false, 0 };
  return { makeMovingField(
             problem, fit, fixedLogRadius(problem.format().dimension, epsilon), nullptr),
    predictorOf(problem, fit, mostSamplesInTrial, epsilon) };
}

Fitted fitCompact(const Problem& problem, const MovingLeastSquaresOptions& options,
  Summary& summary, const Progress& progress)
{
  const SampleFormat& format = problem.format();
  const double radius =
    std::clamp(options.radius.value_or(0) / problem.model.coordinates.length, 1e-12, 1e3);
  std::size_t held = 0;
  for (const Sample& sample : problem.team().gather(problem.samples->ownSelection(50)))
  {
    held = std::max(held, problem.samples->tree().roughCount({ sample.position, radius }));
  }
  if (options.radius && held > mostSamplesInOneFit)
  {
    throw Error("A Radius of ", *options.radius, " holds about ", held,
      " samples, and the limit is ", mostSamplesInOneFit, ". Lower it, or set it to -1.");
  }
  if (options.radius && options.backgroundWeight == 0 && radius < problem.model.spacing)
  {
    summary.warnings.push_back(text("The result is unreliable: Radius is ", *options.radius,
      ", and the samples are ", problem.model.spacing * problem.model.coordinates.length,
      " apart, so most nodes have none to fit. Raise Radius or BackgroundWeight."));
  }
  problem.fetchNeeded();
  if (problem.lines.showsLayers() && !options.radius && !options.neighbours && !options.degree &&
    options.backgroundWeight > 0)
  {
    // A round support holds a single line of a layer, so the background would decide anyway.
    Summary unreported;
    Fitted fitted = fitUnconfinedPartitionOfUnity(problem, {}, unreported, progress);
    summary.addNumber("Degree", -1);
    summary.addNumber("Neighbors", -1);
    return fitted;
  }
  FieldPointer background;
  if (!format.directional() && (options.backgroundWeight > 0 || problem.noise.isShared()))
  {
    Summary unreported;
    background =
      fitUnconfinedPartitionOfUnity(problem, {}, unreported, progress.part(0, 0.5)).field;
  }
  const SupportChoice choice = chooseSupport(problem, options, background, progress.part(0.5, 0.8));
  const int degree = affordableDegree(problem, choice.degree, summary, options.degree.has_value());
  FieldPointer logRadius;
  if (options.radius)
  {
    problem.samples->fetch(problem.needed().grown(radius, format.dimension));
    logRadius = fixedLogRadius(format.dimension, radius);
  }
  else
  {
    summary.addCount("Neighbors", choice.neighbours);
    logRadius = adaptiveLogRadius(problem, choice, progress.part(0.8, 1));
  }

  if (options.backgroundWeight == 0)
  {
    background = nullptr;
  }
  else if (format.directional())
  {
    background = fitGlobalPolynomial(problem, degree, progress.part(1, 1));
  }
  const PointFitOptions fit{ format, degree, true, options.backgroundWeight };
  return { makeMovingField(problem, fit, logRadius, background),
    options.radius ? predictorOf(problem, fit, std::min(2 * held + 16, mostSamplesInTrial), radius)
                   : predictorOf(problem, fit, choice.neighbours, 0) };
}

} // namespace

void MovingLeastSquaresOptions::validate() const
{
  requireChoice("Weighting", weighting, Weighting::Global);
  requireWithin("Degree", degree, 0, 3);
  requireWithin("Neighbors", neighbours, 2, 10'000);
  requirePositive("Radius", radius);
  requirePositive("Epsilon", epsilon);
  if (!(backgroundWeight >= 0 && backgroundWeight <= 1))
  {
    throw Error("BackgroundWeight is ", backgroundWeight, ". Give a number from 0 to 1.");
  }
}

Fitted fitMovingLeastSquares(const Problem& prepared, const MovingLeastSquaresOptions& options,
  Summary& summary, const Progress& progress)
{
  options.validate();
  const bool exactly = options.weighting != Weighting::Compact || options.radius;
  const bool byHand = exactly || options.neighbours;
  // The background, which fills the holes of a fixed radius, would follow errors that are shared.
  const bool plain = options.weighting != Weighting::Compact || options.neighbours ||
    (options.radius && !prepared.noise.isShared());
  const Problem problem = plain ? prepared.asGiven() : prepared;
  Fitted fitted;
  if (options.weighting == Weighting::Global)
  {
    const int degree =
      affordableDegree(problem, options.degree.value_or(1), summary, options.degree.has_value());
    problem.warnIfWallsAreThin("Set Weighting to Compact.", summary);
    // A support far wider than the samples weights them all alike.
    fitted = { fitGlobalPolynomial(problem, degree, progress),
      predictorOf(problem, { problem.format(), degree, true, 0 }, mostSamplesInTrial,
        10 * problem.samples->bounds().longestSide()) };
  }
  else if (options.weighting == Weighting::InverseDistance)
  {
    fitted = fitInverseDistance(problem, options, summary);
  }
  else
  {
    fitted = fitNoisyComponentsApart(
      problem,
      [&](const Problem& part, Summary& notes, const Progress& share)
      {
        // A polynomial needs several samples for each term, so a few wide ones would cost it
        // detail.
        constexpr double leastGain = 4;
        return fitCompact(byHand ? part : condense(part, leastGain, share.part(0, 0.1)), options,
          notes, share.part(0.1, 1));
      },
      summary, progress);
  }
  fitted.field = problem.confinement().confine(limitOvershoot(problem, fitted.field, exactly));
  fitted.byHand = byHand;
  return fitted;
}

} // namespace vfr
