#pragma once

#include "Core/Fit/ScreenedProblem.h"
#include "Core/Samples/Survey.h"

#include <optional>

namespace vfr
{

/// One column of a survey's scalars, as a problem of its own: with its own gaps, outline, outliers
/// and noise, and so its own smoothing.
class ScalarProblem
{
public:
  /// Collective. `label` names it in the summary and in messages.
  ScalarProblem(const Survey& survey, int column, std::string label, const FitOptions& options,
    const Progress& progress);

  /// Collective. A column with too few numbers gives no field, and a warning.
  ScalarField fit(
    const Method& method, const Region& region, Summary& summary, const Progress& progress) const;

private:
  std::string label_;
  double offset_ = 0;
  std::size_t count_ = 0;
  std::optional<ScreenedProblem> problem_;
};

} // namespace vfr
