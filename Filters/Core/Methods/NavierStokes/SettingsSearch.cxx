#include "Core/Methods/NavierStokes/SettingsSearch.h"

#include <utility>

namespace vfr
{
namespace
{

// The equation is believed to this share of its terms at the shortest wave, unless the samples
// object.
constexpr double believedResidual = 0.005;
constexpr double mostBelievedWeight = 400;
// In frame intervals: two steps from a knot at every frame.
constexpr double firstKnotSpacing = 2.25;
// A window has so many intervals between knots: fewer leave too little of it in use, and more cost
// memory. Within those limits it has so many frame intervals, which is enough to average their
// noise.
constexpr double fewestIntervals = 8;
constexpr double mostIntervals = 12;
constexpr double usualWindow = 18;
// Less would hardly show beside the noise.
constexpr double firstCurlFreeShare = 0.03;
// Steps about as large as the errors' minima are wide.
constexpr double lengthStep = 1.35;
constexpr double weightStep = 4;
constexpr double knotStep = 1.5;
// In spacings. Not even the equation tells of shorter waves.
constexpr double finestWavelength = 0.5;
// With less the prior has no say even at the shortest wave.
constexpr double leastPriorPerWave = 0.33;
// Below the one the equation has no say, and above the other it only slows the solver.
constexpr double leastEquationWeight = 0.01;
constexpr double mostEquationWeight = 1e4;
// Single precision and the splines' aliases leave about this share of the flow's variation.
constexpr double leastMiss = 5e-4;
// A change must take off this share of what the held-out samples are missed by beyond the others.
// It must take off more for each doubling of the waves, which cost time in every window. Finer
// knots are spared that, as the acceleration gains far more from them than the velocity shows.
constexpr double leastGain = 0.05;
constexpr double leastGainPerDoubling = 0.1;
// Where noise hides that difference, it counts as this share of their loss.
constexpr double leastExcess = 0.08;
// Of the flow's variation: a fit that misses by more has not found the flow.
constexpr double blindMiss = 0.7;
// In RMS misses: where the loss that judges a trial turns linear.
constexpr double largeHeldOutMiss = 2;
// Bounds on the time that the search takes. By then it gains little.
constexpr int mostRounds = 3;
constexpr int mostSettlingDescents = 4;
// Of a window, the part that is used.
constexpr double usedShare = 0.75;

// Trials are judged by this, so that a few false samples do not decide.
double huberLoss(double square, double linearFrom)
{
  const double miss = std::sqrt(square);
  return miss < linearFrom ? square : linearFrom * (2 * miss - linearFrom);
}

void changeEquationWeight(FitSettings& settings, int sense)
{
  settings.equationWeight *= std::pow(weightStep, sense);
}

void changeCurlFreeShare(FitSettings& settings, int sense)
{
  const double share = settings.curlFreeShare * std::pow(weightStep, sense);
  settings.curlFreeShare =
    share >= firstCurlFreeShare / 2 ? share : (sense > 0 ? firstCurlFreeShare : 0);
}

} // namespace

struct SettingsSearch::Move
{
  /// `sense` is 1 or -1.
  std::function<void(FitSettings&, int sense)> change;
  int helpfulSense = 0; ///< Once one has helped, the other is not tried again.
};

SettingsSearch::SettingsSearch(const TileFit& fit, const HeldOut& heldOut,
  const SeriesPhysics& physics, const GivenSettings& given, double longest, bool followsStream,
  const Progress& progress)
  : fit_(fit)
  , heldOut_(heldOut)
  , physics_(physics)
  , given_(given)
  , longest_(longest)
  , progress_(progress)
{
  const double wavelength = given.wavelength.value_or(fit.coarsestWavelength());
  const double knots = std::max(firstKnotSpacing, given.window.value_or(0) / mostIntervals);
  best_ = fit.start({ wavelength, given.priorWavelength.value_or(roughPrior.perWave * wavelength),
                      given.equationWeight.value_or(easyEquationWeight),
                      given.curlFreeShare.value_or(0), windowFor(knots), knots, followsStream },
    0, nextShare());
}

double SettingsSearch::windowFor(double knotSpacing) const
{
  return given_.window.value_or(std::min(
    std::clamp(usualWindow, fewestIntervals * knotSpacing, mostIntervals * knotSpacing), longest_));
}

Progress SettingsSearch::nextShare()
{
  // Nobody knows how many trials are to come, so each takes a share of what is left.
  const auto doneAfter = [](int trials) { return 1 - std::pow(0.93, trials); };
  ++trials_;
  return progress_.part(doneAfter(trials_ - 1), doneAfter(trials_));
}

std::vector<SettingsSearch::Move> SettingsSearch::moves() const
{
  std::vector<Move> all;
  if (!given_.wavelength)
  {
    all.push_back({ [withPrior = !given_.priorWavelength](FitSettings& settings, int sense)
      {
        settings.wavelength /= std::pow(lengthStep, sense);
        settings.priorWavelength /= withPrior ? std::pow(lengthStep, sense) : 1;
      } });
  }
  if (mayBeSlice())
  {
    all.push_back({ changeCurlFreeShare });
  }
  if (!given_.equationWeight)
  {
    all.push_back({ changeEquationWeight });
  }
  if (best_->settings.window > 0)
  {
    all.push_back({ [this](FitSettings& settings, int sense)
      {
        // Coarser first: its longer window can gain far more, and would never be tried after finer.
        const double knots = settings.knotSpacing * std::pow(knotStep, sense);
        const bool isAllowed = sense < 0
          ? knots >= 1 && windowFor(knots) <= 2 * mostIntervals * knots
          : knots <= std::max(longestWindow, longest_) / fewestIntervals;
        settings.knotSpacing = isAllowed ? knots : settings.knotSpacing;
        settings.window = windowFor(settings.knotSpacing);
      } });
  }
  if (!given_.priorWavelength)
  {
    all.push_back({ [](FitSettings& settings, int sense)
      { settings.priorWavelength /= std::pow(lengthStep, sense); } });
  }
  return all;
}

bool SettingsSearch::isAllowed(const FitSettings& settings) const
{
  const FitSettings& now = best_->settings;
  const bool mayBeFiner = settings.wavelength >= finestWavelength &&
    fit_.mostModes(settings.wavelength) <= mostModes(physics_.dimension);
  return !(settings == now) &&
    (given_.priorWavelength ||
      settings.priorWavelength > leastPriorPerWave * settings.wavelength) &&
    (settings.wavelength >= now.wavelength || mayBeFiner) &&
    settings.wavelength <= std::max(now.wavelength, 2 * fit_.coarsestWavelength()) &&
    (given_.equationWeight ||
      (leastEquationWeight < settings.equationWeight &&
        settings.equationWeight < mostEquationWeight)) &&
    (given_.curlFreeShare || settings.curlFreeShare < weightStep / 2);
}

bool SettingsSearch::isCentral(const TileFit::Row& row, double window) const
{
  FitSettings used;
  used.window = usedShare * window;
  return fit_.spanOf(used).holds(row.frame->time);
}

double SettingsSearch::meanLoss(bool heldOut, double linearFrom) const
{
  double sum = 0;
  double count = 0;
  for (std::size_t i = 0; i < fit_.rows().size(); ++i)
  {
    const TileFit::Row& row = fit_.rows()[i];
    if (row.heldOut == heldOut && !heldOut_.isSkipped(row) &&
      isCentral(row, best_->settings.window))
    {
      sum += huberLoss(fit_.squaredMiss(*best_, i), linearFrom);
      ++count;
    }
  }
  return sum / std::max(count, 1.0);
}

double SettingsSearch::heldOutMiss() const
{
  return std::max(std::sqrt(meanLoss(true)), leastMiss);
}

double SettingsSearch::excessLoss() const
{
  const double large = largeHeldOutMiss * heldOutMiss();
  const double loss = meanLoss(true, large);
  return std::max(loss - meanLoss(false, large), leastExcess * loss);
}

HeldOut::Mean SettingsSearch::gainOf(const TileFit::State& state) const
{
  const double window = std::min(state.settings.window, best_->settings.window);
  const double large = largeHeldOutMiss * heldOutMiss();
  const auto loss = [&](double square) { return huberLoss(square, large); };
  return heldOut_.meanOf(fit_.rows(),
    [&](std::size_t i)
    {
      const TileFit::Row& row = fit_.rows()[i];
      return heldOut_.judges(row) && isCentral(row, window)
        ? std::optional(loss(fit_.squaredMiss(*best_, i)) - loss(fit_.squaredMiss(state, i)))
        : std::nullopt;
    });
}

bool SettingsSearch::attempt(const Move& move, int sense)
{
  FitSettings settings = best_->settings;
  move.change(settings, sense);
  return isAllowed(settings) && attempt(settings);
}

bool SettingsSearch::attempt(const FitSettings& settings)
{
  const double miss = heldOutMiss();
  if (miss <= leastMiss)
  {
    return false;
  }
  TileFit::State trial =
    fit_.improve(*best_, settings, miss, TileFit::stepsPerDescent(settings), nextShare());
  const HeldOut::Mean gain = gainOf(trial);
  const double excess = excessLoss();
  const FitSettings& now = best_->settings;
  const double doublings = physics_.dimension * std::log2(now.wavelength / settings.wavelength);
  // To give up the conservation of mass takes strong evidence.
  const double sureness = settings.curlFreeShare > 0 && best_->settings.curlFreeShare == 0 ? 3 : 1;
  // The solver's steps alone would have helped too, by about as much as they last did.
  const bool isSettling = settings == now;
  const bool gains = gain.value - (isSettling ? 0 : settlingGain_ * miss * miss) >
    std::max(sureness * gain.error,
      (leastGain + leastGainPerDoubling * std::max(doublings, 0.0)) * excess);
  // Waves that are still longer than all of the flow gain nothing, and must only do no harm.
  const bool helps = gains || (doublings > 0 && miss > blindMiss && gain.value > -gain.error);
  if (isSettling)
  {
    settlingGain_ = std::max(gain.value, 0.0) / (miss * miss);
  }
  if (helps || isSettling)
  {
    best_ = std::move(trial);
  }
  return helps;
}

bool SettingsSearch::follow(Move& move)
{
  for (const int sense : { 1, -1 })
  {
    if (sense != -move.helpfulSense && attempt(move, sense))
    {
      move.helpfulSense = sense;
      // The miss has a floor, and so has the wavelength, so this ends.
      while (attempt(move, sense))
      {
      }
      return true;
    }
  }
  return false;
}

void SettingsSearch::refine()
{
  if (!given_.wavelength)
  {
    Move finer = moves().front();
    follow(finer);
  }
}

// While the solver's steps alone still help, any change would seem to.
void SettingsSearch::settle()
{
  isSettled_ = false;
  for (int descent = 0; descent < mostSettlingDescents && !isSettled_; ++descent)
  {
    isSettled_ = !attempt(best_->settings);
  }
}

// From the start, as it would take many steps to undo what the other prior has put between the
// samples.
void SettingsSearch::trySmoothPrior()
{
  const double miss = heldOutMiss();
  if (given_.priorWavelength || miss <= leastMiss)
  {
    return;
  }
  FitSettings settings = best_->settings;
  settings.prior = smoothPrior;
  settings.wavelength = given_.wavelength.value_or(fit_.coarsestWavelength());
  settings.priorWavelength = smoothPrior.perWave * settings.wavelength;
  TileFit::State rough = std::exchange(*best_, fit_.start(settings, miss, nextShare()));
  const double roughSettlingGain = std::exchange(settlingGain_, 0);
  // A flow that is smooth does not need finer waves than the other prior did.
  const Move finer = moves().front();
  while (!given_.wavelength && best_->settings.wavelength > 1.01 * rough.settings.wavelength &&
    attempt(finer, 1))
  {
  }
  // The solver's further steps may halve a miss, but no more.
  if (heldOutMiss() < 2 * miss)
  {
    settle();
  }
  // In doubt the rough prior stays: the smooth one lets more noise into the derivatives.
  if (gainOf(rough).value > -leastGainPerDoubling * excessLoss())
  {
    best_ = std::move(rough);
    settlingGain_ = roughSettlingGain;
  }
}

// Noisy samples can hardly tell one weight from the next, yet the pressure gains much from a high
// one.
void SettingsSearch::trustEquation()
{
  FitSettings settings = best_->settings;
  settings.equationWeight =
    std::min(meanLoss(false) / squared(believedResidual), mostBelievedWeight);
  if (!given_.equationWeight &&
    settings.equationWeight > weightStep * best_->settings.equationWeight)
  {
    // An equation can only be met closely by finer waves, so the two are judged together.
    TileFit::State before = std::exchange(*best_,
      fit_.improve(
        *best_, settings, heldOutMiss(), TileFit::stepsPerDescent(settings), nextShare()));
    refine();
    settle();
    const HeldOut::Mean loss = gainOf(before);
    if (loss.value > loss.error)
    {
      best_ = std::move(before);
    }
  }
}

void SettingsSearch::finish()
{
  std::vector<Move> all = moves();
  settle();
  // Nothing else can be judged while a true divergence counts as noise, or while the fit bends to
  // an equation that lacks the out-of-plane terms.
  if (Move looser{ changeCurlFreeShare }; mayBeSlice() && follow(looser))
  {
    if (Move weaker{ changeEquationWeight, -1 }; !given_.equationWeight)
    {
      follow(weaker);
    }
    refine();
    settle();
    trySmoothPrior();
  }
  else
  {
    trySmoothPrior();
    trustEquation();
  }
  std::size_t idle = given_.wavelength ? 0 : 1;
  for (std::size_t turn = idle; idle < all.size() && turn < mostRounds * all.size(); ++turn)
  {
    idle = follow(all[turn % all.size()]) ? 1 : idle + 1;
    // Changes that lost only to the solver's own progress get another turn once that has slowed.
    idle = idle == all.size() && !isSettled_ ? 0 : idle;
    if (idle <= 1)
    {
      settle();
    }
  }
}

} // namespace vfr
