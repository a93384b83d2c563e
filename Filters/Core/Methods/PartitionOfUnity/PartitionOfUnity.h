#pragma once

#include "Core/Field/BlendedField.h"
#include "Core/Fit/Problem.h"
#include "Core/Runtime/Automatic.h"

namespace vfr
{

/// In the user's units. docs/filters/partition-of-unity.md gives the maths.
struct PartitionOfUnityOptions
{
  Automatic<int> degree;
  Automatic<int> maximumLevel;
  /// A cell is not split once its RMS residual is below this share of the RMS value.
  Automatic<double> errorThreshold;
  /// The kappa of Lage et al. (2006).
  Automatic<double> ridge;
  /// Their mu, in squared units of time.
  Automatic<double> accelerationWeight;
  BlendKernel kernel = BlendKernel::Poly6;

  void validate() const;
};

/// A Method: polynomials on an adaptive quadtree or octree, blended (Lage et al., 2006).
Fitted fitPartitionOfUnity(const Problem& prepared, const PartitionOfUnityOptions& options,
  Summary& summary, const Progress& progress);

/// The same without its Confinement: right only in Problem::needed().
Fitted fitUnconfinedPartitionOfUnity(const Problem& problem, const PartitionOfUnityOptions& options,
  Summary& summary, const Progress& progress);

} // namespace vfr
