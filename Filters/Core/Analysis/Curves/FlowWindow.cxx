#include "Core/Analysis/Curves/FlowWindow.h"

#include "Core/Numerics/Tensors.h"
#include "Core/Runtime/Error.h"

namespace vfr
{
namespace
{

/// A step beyond the interval takes no part if it is nearer than this share of the interval: the
/// cubic would magnify the noise in its difference from its neighbour.
constexpr double leastOuterInterval = 0.3;

} // namespace

FlowWindow::Step::Step(PlacedFlow placed, const CoordinateSystem& present)
  : flow(std::move(placed))
{
  const CoordinateSystem& own = flow.model.coordinates;
  std::transform(own.axes.axes.begin(), own.axes.axes.end(), axes.begin(),
    [&](const Point& axis) { return present.axes.resolve(axis); });
  shift = own.positionToFit(present.origin);
  lengthRatio = present.length / own.length;
  speedRatio = own.speed / present.speed;
  isTurned = !(own.axes == present.axes);
  constexpr double leastCosine = 0.9999; // About a degree, for planes found in rounded points.
  if (own.dimension != present.dimension ||
    (own.dimension == 2 && std::abs(axes[2][2]) < leastCosine))
  {
    throw Error("The time steps are not all volumes, nor all in one plane. Leave out those that "
                "differ with Extract Time Steps.");
  }
}

Point FlowWindow::Step::place(const Point& point) const
{
  Point own = shift + lengthRatio * (isTurned ? product(axes, point) : point);
  own[2] = flow.model.coordinates.dimension == 2 ? 0 : own[2];
  return own;
}

void FlowWindow::Step::addTo(LocalFlow& sum, double weight, const LocalFlow& own) const
{
  const LocalFlow turned = isTurned ? LocalFlow{ product(transposed(axes), own.velocity),
    product(transposed(axes), product(own.jacobian, axes)) }
                                    : own;
  sum.velocity += weight * speedRatio * turned.velocity;
  for (int i = 0; i < 3; ++i)
  {
    sum.jacobian[i] += weight * speedRatio * lengthRatio * turned.jacobian[i];
  }
}

FlowWindow::FlowWindow(const FlowSeries& series, double sense)
  : series_(series)
  , sense_(sense)
{
  const CoordinateSystem& coordinates = series.present.model.coordinates;
  for (const double delay : series.delays)
  {
    knots_.push_back(sense * delay * coordinates.speed / coordinates.length);
  }
  if (sense < 0)
  {
    std::reverse(knots_.begin(), knots_.end());
  }
}

bool FlowWindow::advance()
{
  const CoordinateSystem& coordinates = present().model.coordinates;
  if (isSteady())
  {
    ends_ = { &held_.try_emplace(0, present(), coordinates).first->second };
    return end_++ == 0;
  }
  const std::size_t next =
    end_ > 0 ? end_ + 1 : std::upper_bound(knots_.begin(), knots_.end(), 0.0) - knots_.begin();
  if (next >= knots_.size())
  {
    return false;
  }
  end_ = next;
  const auto isApart = [&](std::size_t later)
  {
    return later > 0 && later < knots_.size() &&
      knots_[later] - knots_[later - 1] >= leastOuterInterval * interval();
  };
  // One more step on each side, or two on the only side that has any.
  std::size_t first = end_ - 1;
  std::size_t last = end_;
  for (int turn = 0; turn < 4 && last - first < 3; ++turn)
  {
    first -= turn % 2 == 0 && isApart(first) ? 1 : 0;
    last += turn % 2 == 1 && isApart(last + 1) ? 1 : 0;
  }
  held_.erase(held_.begin(), held_.lower_bound(first));
  held_.erase(held_.upper_bound(last), held_.end());
  for (std::size_t knot = first; knot <= last; ++knot)
  {
    if (held_.count(knot) == 0)
    {
      const std::size_t step = sense_ > 0 ? knot : knots_.size() - 1 - knot;
      held_.try_emplace(knot, knots_[knot] == 0 ? present() : series_.read(step), coordinates);
    }
  }
  ends_ = { &held_.at(end_ - 1), &held_.at(end_) };
  return true;
}

double FlowWindow::weightOf(std::size_t knot, double time) const
{
  double weight = 1;
  for (const auto& [other, step] : held_)
  {
    weight *= other == knot ? 1 : (time - knots_[other]) / (knots_[knot] - knots_[other]);
  }
  return weight;
}

std::vector<LocalFlow> FlowWindow::evaluate(const std::vector<Point>& points,
  const std::vector<double>& times, bool withJacobian, const Progress& progress) const
{
  if (isSteady())
  {
    return evaluateTogether(present().model, points, withJacobian, progress);
  }
  std::vector<LocalFlow> sums(points.size());
  std::vector<std::pair<std::size_t, double>> weights;
  std::vector<Point> placed;
  for (const auto& [knot, step] : held_)
  {
    weights.clear();
    placed.clear();
    for (std::size_t i = 0; i < points.size(); ++i)
    {
      // At the time of a step, the others need not be evaluated.
      if (const double weight = weightOf(knot, times[i]); std::abs(weight) > 1e-13)
      {
        weights.emplace_back(i, weight);
        placed.push_back(step.place(points[i]));
      }
    }
    const std::vector<LocalFlow> flows =
      evaluateTogether(step.flow.model, placed, withJacobian, progress);
    for (std::size_t i = 0; i < flows.size(); ++i)
    {
      step.addTo(sums[weights[i].first], weights[i].second, flows[i]);
    }
  }
  return sums;
}

bool FlowWindow::spans(const Point& point) const
{
  return std::all_of(ends_.begin(), ends_.end(),
    [&](const Step* step) { return step->flow.bounds.contains(step->place(point)); });
}

bool FlowWindow::admits(const Point& from, const Point& to) const
{
  return std::all_of(ends_.begin(), ends_.end(),
    [&](const Step* step)
    {
      const Domain& domain = *step->flow.model.domain;
      const Point end = step->place(to);
      return domain.contains(end) && !domain.separates(step->place(from), end);
    });
}

} // namespace vfr
