#pragma once

#include "Core/Fit/Problem.h"
#include "Core/Runtime/Automatic.h"

namespace vfr
{

/// The compact functions are numbered as in Smolik and Skala (2019).
enum class Basis
{
  ThinPlate,
  Cubic,
  Quintic,
  Gaussian,
  InverseQuadric,
  InverseMultiquadric,
  Multiquadric,
  Compact1,
  Compact2,
  Compact3,
  Compact4,
  Compact5,
  Compact6,
  Compact7,
  Compact8,
  Compact9,
  Compact10
};

enum class RbfMode
{
  Interpolation,
  Smoothing,
  Approximation ///< Weighted least squares on fewer centres.
};

/// The polynomial that is added. Its degree is one less than its number.
enum class Trend
{
  None,
  Constant,
  Linear,
  Quadratic,
  Cubic
};

enum class RbfSolver
{
  Dense,
  Sparse,
  Patches
};

/// In the user's units. docs/filters/radial-basis-functions.md gives the maths.
struct RadialBasisOptions
{
  Automatic<Basis> basis;
  RbfMode mode = RbfMode::Smoothing;
  Automatic<double> shapeParameter; ///< phi is a function of this times the distance.
  Automatic<Trend> trend;
  Automatic<double> smoothing; ///< Added to the diagonal, over each sample's squared weight.
  Automatic<int> centres;
  Automatic<RbfSolver> solver;
  Automatic<int> patchSize;

  void validate() const;
};

/// A Method: for each component, a sum of radial functions and a polynomial.
Fitted fitRadialBasis(const Problem& prepared, const RadialBasisOptions& options, Summary& summary,
  const Progress& progress);

} // namespace vfr
