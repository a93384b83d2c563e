#pragma once

#include "Core/Runtime/Automatic.h"
#include "Core/Runtime/Summary.h"
#include "Core/Screening/Detection/History.h"

namespace vfr
{

enum class DetectionRule
{
  Automatic, ///< Regions that are both slow and noisy over time, their rims, and outliers.
  MeanSpeed, ///< Smolik and Skala's, alone.
  MedianTest ///< Outliers alone.
};

enum class Side
{
  None,
  XMin,
  XMax,
  YMin,
  YMax,
  ZMin,
  ZMax
};

/// Why a row is not wholly trusted. The numbers are those of the `Reason` array.
enum class Reason : unsigned char
{
  None = 0,
  Missing = 1, ///< It came with no vector, or with weight 0.
  BeyondLimits = 2,
  Outlier = 3,
  Shadow = 4,
  Slow = 5,  ///< By the rule MeanSpeed.
  Inflow = 6 ///< Its vector is to be replaced, and is then trusted.
};

/// docs/filters/detect-corrupted-samples.md gives the rules.
struct DetectionOptions
{
  DetectionRule rule = DetectionRule::Automatic;
  double lowSpeed = 0.3; ///< As shares of the largest mean speed.
  double highSpeed = 0.5;
  int rimWidth = 2; ///< In rings of neighbours.
  double medianThreshold = 2;
  Automatic<double> medianTolerance;
  Side inflowSide = Side::None;
  std::array<double, 2> speedLimits{};     ///< The least and the most. Two zeros set no limit.
  std::array<double, 6> componentLimits{}; ///< The same for each component.

  void validate() const;
};

struct Detection
{
  std::vector<double> confidence;
  std::vector<Reason> reasons;
  Point inflow{};

  /// Scales the confidence of a row by a share below 1. The first reason stays.
  void doubt(std::size_t row, Reason reason, double share = 0)
  {
    confidence[row] *= share;
    reasons[row] = reasons[row] == Reason::None ? reason : reasons[row];
  }
};

/// `frame` is one of those in `history`.
Detection detectCorruption(const RawSamples& frame, const History& history,
  const DetectionOptions& options, Summary& summary, const Progress& progress);

} // namespace vfr
