#include "Core/Methods/Tracks/KalmanBank.h"

#include "Core/Numerics/Simd.h"

namespace vfr
{
namespace
{

constexpr int stateSize = MotionPrior::states;
using PackedState = std::array<Pack, stateSize>;
using PackedMatrix = std::array<PackedState, stateSize>;

/// F x, or F^T x. Nothing but the position depends on the position.
template <bool Transposed>
inline PackedState mapped(const MotionPrior::Matrix& map, const PackedState& x)
{
  PackedState result{ x[0] };
  VFR_UNROLL(8)
  for (int i = 0; i < stateSize; ++i)
  {
    VFR_UNROLL(8)
    for (int j = 1; j < stateSize; ++j)
    {
      result[Transposed ? j : i] += map[i][j] * x[Transposed ? i : j];
    }
  }
  return result;
}

/// P becomes F P F^T, or F^T P F. It is symmetric, and stays so to the last bit.
template <bool Transposed>
inline void mapBothSides(const MotionPrior::Matrix& map, PackedMatrix& matrix)
{
  PackedMatrix half;
  for (int i = 0; i < stateSize; ++i)
  {
    const PackedState row = mapped<Transposed>(map, matrix[i]);
    for (int j = 0; j < stateSize; ++j)
    {
      half[j][i] = row[j];
    }
  }
  VFR_UNROLL(8)
  for (int i = 0; i < stateSize; ++i)
  {
    const PackedState row = mapped<Transposed>(map, half[i]);
    VFR_UNROLL(8)
    for (int j = i; j < stateSize; ++j)
    {
      matrix[i][j] = matrix[j][i] = row[j];
    }
  }
}

inline PackedState loadState(const std::array<ByLevel, stateSize>& levels, int lane)
{
  PackedState state;
  for (int i = 0; i < stateSize; ++i)
  {
    state[i] = load(&levels[i][lane]);
  }
  return state;
}

inline void addScaled(PackedState& sum, Pack factor, const PackedState& term)
{
  for (int i = 0; i < stateSize; ++i)
  {
    sum[i] += factor * term[i];
  }
}

inline Pack dotStates(const PackedState& a, const PackedState& b)
{
  Pack sum{};
  for (int i = 0; i < stateSize; ++i)
  {
    sum += a[i] * b[i];
  }
  return sum;
}

template <typename Steps>
Pack weightedProduct(
  const Steps& steps, const KalmanBank::Fit& a, const KalmanBank::Fit& b, int lane)
{
  Pack sum{};
  for (std::size_t t = 0; t < steps.size(); ++t)
  {
    sum +=
      load(&steps[t].weight[lane]) * load(&a.innovations[t][lane]) * load(&b.innovations[t][lane]);
  }
  return sum;
}

void addScaledFit(KalmanBank::Fit& sum, Pack factor, const KalmanBank::Fit& term, int lane)
{
  for (std::size_t t = 0; t < sum.innovations.size(); ++t)
  {
    addTo(&sum.innovations[t][lane], factor * load(&term.innovations[t][lane]));
  }
  for (int k = 0; k < 3; ++k)
  {
    addTo(&sum.motion[k][lane], factor * load(&term.motion[k][lane]));
  }
}

void scaleFit(KalmanBank::Fit& fit, Pack factor, int lane)
{
  for (ByLevel& innovation : fit.innovations)
  {
    store(&innovation[lane], factor * load(&innovation[lane]));
  }
  for (ByLevel& derivative : fit.motion)
  {
    store(&derivative[lane], factor * load(&derivative[lane]));
  }
}

} // namespace

KalmanBank::KalmanBank(const MotionPrior& prior, const ByLevel& variances)
  : prior_(prior)
  , levels_(variances)
{
}

void KalmanBank::prepare(
  const std::vector<double>& times, const std::vector<char>& used, std::size_t centre)
{
  if (times == times_ && used == used_ && centre == centre_)
  {
    return;
  }
  times_ = times;
  used_ = used;
  centre_ = centre;
  freedom_ = static_cast<int>(std::count(used.begin(), used.end(), 1)) - 2;
  precisions_.clear();

  constexpr std::size_t mostTransitions = 1024; // At uneven times none comes twice.
  if (transitions_.size() > mostTransitions)
  {
    transitions_.clear();
  }
  steps_.resize(times.size());
  for (std::size_t t = 0; t < times.size(); ++t)
  {
    const double interval = t == 0 ? 0 : times[t] - times[t - 1];
    const auto [entry, isNew] = transitions_.try_emplace(interval);
    if (isNew)
    {
      entry->second = prior_.over(interval);
      entry->second.covariance = t == 0 ? prior_.initialCovariance() : entry->second.covariance;
    }
    steps_[t].transition = &entry->second;
  }
  for (int lane = 0; lane < levelCount; lane += lanes)
  {
    propagateCovariance(lane);
  }
  fitLine();
}

void KalmanBank::propagateCovariance(int lane)
{
  const Pack level = load(&levels_[lane]);
  PackedMatrix covariance{};
  std::array<PackedState, 3> withCentre{}; // Of the state with the centre's motion.
  Pack logDeterminant{};
  for (std::size_t t = 0; t < steps_.size(); ++t)
  {
    Step& step = steps_[t];
    mapBothSides<false>(step.transition->map, covariance);
    for (int i = 0; i < stateSize; ++i)
    {
      for (int j = 0; j < stateSize; ++j)
      {
        covariance[i][j] += level * step.transition->covariance[i][j];
      }
    }
    const PackedState withPosition = covariance[0];
    const Pack variance = 1 + max(withPosition[0], Pack{});
    const Pack weight = used_[t] ? 1 / variance : Pack{};
    logDeterminant += used_[t] ? log(variance) : Pack{};
    store(&step.weight[lane], weight);
    PackedState gain{};
    addScaled(gain, weight, withPosition);
    for (int i = 0; i < stateSize; ++i)
    {
      store(&step.gain[i][lane], gain[i]);
      addScaled(covariance[i], -gain[i], withPosition);
    }
    for (int i = 0; used_[t] && i < stateSize; ++i)
    {
      covariance[i][0] = covariance[0][i] = gain[i]; // The same, without the cancellation.
    }

    for (int k = 0; k < 3 && t >= centre_; ++k)
    {
      if (t == centre_)
      {
        withCentre[k] = covariance[k];
        store(&variances_[k][lane], covariance[k][k]);
        continue;
      }
      withCentre[k] = mapped<false>(step.transition->map, withCentre[k]);
      const Pack shared = withCentre[k][0];
      store(&step.centreGain[k][lane], shared * weight);
      addTo(&variances_[k][lane], -shared * shared * weight);
      addScaled(withCentre[k], -shared, gain);
    }
  }
  store(&logDeterminant_[lane], logDeterminant);
}

void KalmanBank::fitLine()
{
  std::vector<double> values(times_.size(), 1);
  innovate(values, line_[0]);
  std::transform(
    times_.begin(), times_.end(), values.begin(), [&](double t) { return t - times_[0]; });
  innovate(values, line_[1]);
  for (int lane = 0; lane < levelCount; lane += lanes)
  {
    addTo(&line_[0].motion[0][lane], broadcast(-1));
    addTo(&line_[1].motion[0][lane], broadcast(-values[centre_]));
    addTo(&line_[1].motion[1][lane], broadcast(-1));
    for (int term = 0; term < 2; ++term)
    {
      Fit& fit = line_[term];
      if (term == 1)
      {
        addScaledFit(fit, -weightedProduct(steps_, fit, line_[0], lane), line_[0], lane);
      }
      const Pack information = weightedProduct(steps_, fit, fit, lane);
      addTo(&logDeterminant_[lane], log(information));
      scaleFit(fit, 1 / sqrt(information), lane);
      for (int k = 0; k < 3; ++k)
      {
        addTo(&variances_[k][lane], load(&fit.motion[k][lane]) * load(&fit.motion[k][lane]));
      }
    }
  }
}

void KalmanBank::innovate(const std::vector<double>& values, Fit& fit) const
{
  fit.innovations.resize(steps_.size());
  std::array<PackedState, levelCount / lanes> states{};
  for (std::size_t t = 0; t < steps_.size(); ++t)
  {
    const Step& step = steps_[t];
    for (int lane = 0; lane < levelCount; lane += lanes)
    {
      PackedState state = mapped<false>(step.transition->map, states[lane / lanes]);
      const Pack innovation = used_[t] ? values[t] - state[0] : Pack{};
      store(&fit.innovations[t][lane], innovation);
      addScaled(state, innovation, loadState(step.gain, lane));
      states[lane / lanes] = state;
      for (int k = 0; k < 3 && t >= centre_; ++k)
      {
        double* motion = &fit.motion[k][lane];
        store(motion,
          t == centre_ ? state[k] : load(motion) + innovation * load(&step.centreGain[k][lane]));
      }
    }
  }
}

void KalmanBank::filter(const std::vector<double>& values, Fit& fit) const
{
  innovate(values, fit);
  for (int lane = 0; lane < levelCount; lane += lanes)
  {
    for (const Fit& term : line_)
    {
      addScaledFit(fit, -weightedProduct(steps_, fit, term, lane), term, lane);
    }
    store(&fit.misfit[lane], weightedProduct(steps_, fit, fit, lane));
  }
}

void KalmanBank::weighResiduals(const Fit& fit, std::vector<ByLevel>& weighted) const
{
  weighted.resize(steps_.size());
  std::array<PackedState, levelCount / lanes> adjoints{};
  for (std::size_t t = steps_.size(); t-- > 0;)
  {
    const Step& step = steps_[t];
    for (int lane = 0; lane < levelCount; lane += lanes)
    {
      PackedState adjoint = adjoints[lane / lanes];
      const Pack residual = load(&fit.innovations[t][lane]) * load(&step.weight[lane]) -
        dotStates(loadState(step.gain, lane), adjoint);
      store(&weighted[t][lane], residual);
      adjoint[0] += residual;
      adjoints[lane / lanes] = mapped<true>(step.transition->map, adjoint);
    }
  }
}

const std::vector<ByLevel>& KalmanBank::precisions()
{
  if (!precisions_.empty())
  {
    return precisions_;
  }
  precisions_.resize(steps_.size());
  std::array<std::vector<ByLevel>, 2> ofLine;
  weighResiduals(line_[0], ofLine[0]);
  weighResiduals(line_[1], ofLine[1]);
  for (int lane = 0; lane < levelCount; lane += lanes)
  {
    PackedMatrix information{}; // The covariance of the adjoint in weighResiduals().
    for (std::size_t t = steps_.size(); t-- > 0;)
    {
      const PackedState gain = loadState(steps_[t].gain, lane);
      PackedState pulled;
      for (int i = 0; i < stateSize; ++i)
      {
        pulled[i] = dotStates(information[i], gain);
      }
      const Pack precision = load(&steps_[t].weight[lane]) + dotStates(gain, pulled);
      for (int i = 0; i < stateSize; ++i)
      {
        information[0][i] -= pulled[i];
        information[i][0] -= pulled[i];
      }
      information[0][0] += precision;
      mapBothSides<true>(steps_[t].transition->map, information);
      const Pack constant = load(&ofLine[0][t][lane]);
      const Pack slope = load(&ofLine[1][t][lane]);
      store(&precisions_[t][lane], precision - constant * constant - slope * slope);
    }
  }
  return precisions_;
}

} // namespace vfr
