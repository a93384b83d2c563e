#pragma once

#include "Core/Fit/Problem.h"

namespace vfr
{

/// How many probes measure a fit's error. A frame that follows a precedent takes a quarter of the
/// usual number, as they would otherwise cost it much of what that saves.
inline std::size_t probesFor(const Problem& problem, std::size_t usual)
{
  return problem.precedent.isForLaterFrames() ? usual / 4 : usual;
}

/// Collective. Notes the wavelength of a faint sine that keeps half its amplitude when it is added
/// to the samples: the median over some places. If that is about the length that was `asked` for,
/// it notes that one, and if it is longer, it warns. 0 is for none. A precedent's
/// wavelength is kept.
void reportSmoothingLength(const Predictor& predictor, const Problem& problem, double asked,
  Summary& summary, const Progress& progress);

/// Collective. Notes the RMS miss at some samples, each predicted without the block around it that
/// shares its errors. Warns if the method's own choices do little better than the samples' mean.
void reportHeldOutError(const Fitted& fitted, const Problem& plain, double noiseWidth,
  Summary& summary, const Progress& progress);

} // namespace vfr
