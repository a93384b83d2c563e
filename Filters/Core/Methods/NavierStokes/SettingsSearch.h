#pragma once

#include "Core/Methods/NavierStokes/HeldOut.h"

namespace vfr
{

/// The settings that the user has fixed, in the series' units.
struct GivenSettings
{
  Automatic<double> wavelength;
  Automatic<double> priorWavelength;
  Automatic<double> equationWeight;
  Automatic<double> curlFreeShare;
  Automatic<double> window;
};

/// Finds the settings with which a tile best foretells its held-out samples. It changes one at a
/// time for as long as that helps, and each trial goes on from the best fit so far, so that most of
/// its steps serve the solver too.
class SettingsSearch
{
public:
  /// In frame intervals: for a knot at every frame, and one at every third or so.
  static constexpr double shortestWindow = 12;
  static constexpr double longestWindow = 27;
  /// The most waves along an axis of a tile, beyond which the dense products take too long.
  static int mostModes(int dimension) { return dimension == 2 ? 256 : 64; }

  /// The arguments must outlive this. `fit` holds out what `heldOut` contains.
  SettingsSearch(const TileFit& fit, const HeldOut& heldOut, const SeriesPhysics& physics,
    const GivenSettings& given, double longest, bool followsStream, const Progress& progress);

  /// The first, cheap part: the finest waves that help with the other settings as they start.
  void refine();
  void finish();

  const TileFit::State& best() const { return *best_; }
  /// The RMS miss of the held-out samples, as the fit weighs them.
  double heldOutMiss() const;
  /// By how much their mean loss is less for `state` than for this search's best.
  HeldOut::Mean gainOf(const TileFit::State& state) const;

private:
  struct Move;
  std::vector<Move> moves() const;
  bool isAllowed(const FitSettings& settings) const;
  /// Returns whether a step either way helped.
  bool follow(Move& move);
  bool attempt(const Move& move, int sense);
  bool attempt(const FitSettings& settings);
  void settle();
  double windowFor(double knotSpacing) const;
  bool mayBeSlice() const { return !given_.curlFreeShare && physics_.dimension == 2; }
  void trySmoothPrior();
  void trustEquation();
  /// Whether a row lies where a fit with that window would be used.
  bool isCentral(const TileFit::Row& row, double window) const;
  /// Huber's loss of the best fit's misses. By default it is their mean square.
  double meanLoss(bool heldOut, double linearFrom = infinity) const;
  /// That of the held-out samples beyond the others', on the scale of gainOf.
  double excessLoss() const;
  Progress nextShare();

  const TileFit& fit_;
  const HeldOut& heldOut_;
  const SeriesPhysics& physics_;
  GivenSettings given_;
  double longest_;
  Progress progress_;
  int trials_ = 0;
  double settlingGain_ = 0; ///< Of the last descent with no change, over the mean squared miss.
  bool isSettled_ = false;  ///< That descent hardly helped.
  std::optional<TileFit::State> best_;
};

} // namespace vfr
