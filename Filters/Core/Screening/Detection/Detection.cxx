#include "Core/Screening/Detection/Detection.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Validation.h"
#include "Core/Samples/Sorting.h"
#include "Core/Screening/Outliers.h"

#include <set>

namespace vfr
{
namespace
{

bool isBeyond(double value, const double* limits)
{
  return (limits[0] != 0 || limits[1] != 0) && (value < limits[0] || value > limits[1]);
}

// A position and a value.
using Reading = std::pair<Point, Point>;

// `kept` is `given` without some, and so in its order.
std::set<Reading> readingsDropped(const Samples& given, const Samples& kept)
{
  std::set<Reading> dropped;
  for (std::size_t i = 0, next = 0; i < given.size(); ++i)
  {
    const Reading reading{ given[i].position, given[i].value };
    if (next < kept.size() && reading == Reading{ kept[next].position, kept[next].value })
    {
      ++next;
    }
    else
    {
      dropped.insert(reading);
    }
  }
  return dropped;
}

// Tests the rows that are still trusted, as a reconstruction tests its samples. Returns the
// tolerance.
double doubtOutliers(const RawSamples& frame, const NeighbourGraph& graph,
  const DetectionOptions& options, Detection& detection, const Progress& progress)
{
  std::vector<Point> places(frame.size());
  SampleTable table;
  std::vector<double> speeds;
  Box box;
  for (std::size_t row = 0; row < frame.size(); ++row)
  {
    if (detection.confidence[row] > 0)
    {
      places[row] = graph.coordinates().positionToFit(frame.rows[row].position);
      box.add(places[row]);
      table.rows.push_back({ places[row], frame.rows[row].value, {}, 1 });
    }
    if (detection.confidence[row] > 0 && frame.roles[row] != RowRole::Ghost)
    {
      speeds.push_back(norm(frame.rows[row].value));
    }
  }
  if (speeds.empty())
  {
    return 0;
  }
  // Westerweel and Scarano allow 0.1 pixel, which is about this share of a usual displacement.
  constexpr double usualTolerance = 0.02;
  const double tolerance = options.medianTolerance.value_or(usualTolerance * median(speeds));
  const int dimension = graph.coordinates().dimension;
  const Samples::Pointer given =
    sortSamples({ dimension }, std::move(table), MortonCurve(box, dimension), Team::alone())
      .samples;
  const Samples::Pointer kept =
    withoutOutliers(withoutFillValues(given, 1), { options.medianThreshold, tolerance }, progress);
  const std::set<Reading> dropped = readingsDropped(*given, *kept);
  for (std::size_t row = 0; row < frame.size(); ++row)
  {
    if (detection.confidence[row] > 0 && dropped.count({ places[row], frame.rows[row].value }) > 0)
    {
      detection.doubt(row, Reason::Outlier);
    }
  }
  return tolerance;
}

// Replaces the doubtful samples on one side by a flow straight in, at the good samples' mean speed.
void addInflow(const RawSamples& frame, const History& history, Side side, Detection& detection,
  Summary& summary)
{
  const int axis = (static_cast<int>(side) - 1) / 2;
  const bool atLow = (static_cast<int>(side) - 1) % 2 == 0;
  const Box& bounds = history.graph().bounds();
  if (bounds.side(axis) < history.graph().spacing() / 2)
  {
    throw Error("InflowSide is across ", "XYZ"[axis],
      ", but the samples are flat along that axis. Choose a side in their plane.");
  }
  double sum = 0;
  std::size_t good = 0;
  for (std::size_t row = 0; row < frame.rows.size(); ++row)
  {
    if (detection.confidence[row] == 1 && frame.roles[row] != RowRole::Ghost &&
      history.meanSpeed(row) > 0)
    {
      sum += history.meanSpeed(row);
      ++good;
    }
  }
  if (good == 0)
  {
    throw Error("No sample is good enough to give the speed of the inflow. Lower HighSpeed, or set "
                "InflowSide to None.");
  }
  detection.inflow[axis] = (atLow ? sum : -sum) / static_cast<double>(good);
  summary.addNumber("InflowSpeed", std::abs(detection.inflow[axis]));
  if (frame.valueComponents == 2)
  {
    detection.inflow = history.graph().coordinates().vectorToFit(detection.inflow, 1);
  }

  const double border = atLow ? bounds.low[axis] : bounds.high[axis];
  for (std::size_t row = 0; row < frame.rows.size(); ++row)
  {
    if (detection.confidence[row] < 1 && frame.roles[row] != RowRole::Solid &&
      std::abs(frame.rows[row].position[axis] - border) < 0.75 * history.graph().spacing())
    {
      detection.reasons[row] = Reason::Inflow;
      detection.confidence[row] = 1;
    }
  }
}

// Only the ratios of weights matter, so those above 1 are scaled down together.
void multiplyByGiven(const RawSamples& frame, Detection& detection)
{
  double largest = 1;
  for (const Sample& row : frame.rows)
  {
    largest = std::isfinite(row.weight) ? std::max(largest, row.weight) : largest;
  }
  for (std::size_t row = 0; row < frame.rows.size(); ++row)
  {
    if (detection.confidence[row] > 0 && detection.reasons[row] != Reason::Inflow)
    {
      detection.confidence[row] *= std::min(frame.rows[row].weight / largest, 1.0);
    }
  }
}

} // namespace

void DetectionOptions::validate() const
{
  requireChoice("Rule", rule, DetectionRule::MedianTest);
  requireChoice("InflowSide", inflowSide, Side::ZMax);
  requireNotNegative("MedianTolerance", medianTolerance);
  if (!(highSpeed >= 0 && highSpeed <= 1))
  {
    throw Error("HighSpeed is ", highSpeed, ". Give a number from 0 to 1.");
  }
  if (rule == DetectionRule::MeanSpeed && !(lowSpeed >= 0 && lowSpeed <= highSpeed))
  {
    throw Error("LowSpeed is ", lowSpeed, " and HighSpeed is ", highSpeed,
      ". Give two shares from 0 to 1, in that order.");
  }
  if (!(medianThreshold > 0))
  {
    throw Error("MedianThreshold is ", medianThreshold, ". Give a number above 0; 2 is usual.");
  }
  for (const double* limits :
    { &speedLimits[0], &componentLimits[0], &componentLimits[2], &componentLimits[4] })
  {
    if (!(limits[0] <= limits[1]))
    {
      throw Error(limits == speedLimits.data() ? "SpeedLimits" : "ComponentLimits", " has ",
        limits[0], " before ", limits[1],
        ". Give the least and then the most, or 0 0 for no limit.");
    }
  }
  if (rimWidth < 0 || rimWidth > 100)
  {
    throw Error("RimWidth is ", rimWidth, ". Give a number from 0 to 100.");
  }
}

Detection detectCorruption(const RawSamples& frame, const History& history,
  const DetectionOptions& options, Summary& summary, const Progress& progress)
{
  options.validate();
  const std::size_t rows = frame.rows.size();
  Detection detection{ std::vector<double>(rows, 1), std::vector<Reason>(rows) };
  std::vector<double> speeds{ 0 };
  for (std::size_t row = 0; row < rows; ++row)
  {
    const Point& value = frame.rows[row].value;
    const double* limits = options.componentLimits.data();
    if (!isMeasured(frame, row) || !(frame.rows[row].weight > 0))
    {
      detection.doubt(row, Reason::Missing);
    }
    if (isBeyond(norm(value), options.speedLimits.data()) || isBeyond(value[0], limits) ||
      isBeyond(value[1], limits + 2) || isBeyond(value[2], limits + 4))
    {
      detection.doubt(row, Reason::BeyondLimits);
    }
    if (frame.roles[row] != RowRole::Ghost)
    {
      speeds.push_back(history.meanSpeed(row));
    }
  }
  // Smolik and Skala's rule scales by the largest speed. One wild vector can set that, so the other
  // rules take a high quantile.
  const double fastest = quantile(speeds, options.rule == DetectionRule::MeanSpeed ? 1 : 0.99);

  if (options.rule == DetectionRule::MeanSpeed)
  {
    const double low = options.lowSpeed * fastest;
    const double high = options.highSpeed * fastest;
    for (std::size_t row = 0; row < rows; ++row)
    {
      if (const double speed = history.meanSpeed(row); speed < high)
      {
        detection.doubt(row, Reason::Slow, speed <= low ? 0 : (speed - low) / (high - low));
      }
    }
  }
  else
  {
    constexpr int leastFrames = 4;
    const bool overTime =
      options.rule == DetectionRule::Automatic && history.frames() >= leastFrames;
    const Detection untested = detection;
    for (const std::size_t row : overTime
        ? history.findShadows(options.highSpeed * fastest, options.rimWidth)
        : std::vector<std::size_t>())
    {
      detection.doubt(row, Reason::Shadow);
    }
    summary.addNumber(
      "MedianTolerance", doubtOutliers(frame, history.graph(), options, detection, progress));
    for (std::size_t row = 0; overTime && row < rows; ++row)
    {
      if (history.isInWall(row))
      {
        detection.confidence[row] = untested.confidence[row];
        detection.reasons[row] = untested.reasons[row];
      }
    }
  }

  std::int64_t doubted = 0;
  for (std::size_t row = 0; row < rows; ++row)
  {
    doubted += frame.roles[row] == RowRole::Measured && isMeasured(frame, row) &&
        detection.confidence[row] < 1
      ? 1
      : 0;
  }
  summary.addCount("SamplesDoubted", doubted);
  summary.addCount("FramesAveraged", history.frames());
  if (options.inflowSide != Side::None)
  {
    addInflow(frame, history, options.inflowSide, detection, summary);
  }
  multiplyByGiven(frame, detection);
  return detection;
}

} // namespace vfr
