#pragma once

// The flow of any vector image, for the filters that analyse one.

#include "Bridge/Images/WholeImage.h"
#include "Core/Analysis/Image/GridVectors.h"
#include "Core/Runtime/Summary.h"

#include <vtkType.h>

#include <optional>

class vtkAlgorithm;

namespace vfr
{

class DecomposedFit;

/// Adds the `FieldSource` entry: "Fit" or "Interpolant".
void noteFieldSource(bool isFit, Summary& summary);

/// An algorithm's input image, with the vectors that the user chose. All calls are collective.
class AnalysedImage
{
public:
  /// Throws an Error if there are no such vectors, or they are not 2 or 3 numbers at each point.
  AnalysedImage(vtkAlgorithm* algorithm, vtkDataSet* piece, const Team& team);

  const WholeImage& whole() const { return whole_; }

  /// VTK_FLOAT if the vectors are, else VTK_DOUBLE.
  int valueType() const;

  /// All of them, on every rank. `bytesPerNode` is the memory that their use will take.
  GridVectors gatherVectors(double bytesPerNode) const;

  /// Of a point array; 0 if there is none of that name.
  int componentsOf(const char* name) const;
  /// One component of it at all nodes.
  std::vector<double> values(const char* name, int component) const;
  /// Clears the nodes at which the array's own mask is 0, if it has one.
  void maskBy(const char* name, NodeMask& valid) const;

  /// The fit that travels with the vectors. Null if there is none, or if the image is a slice of
  /// it.
  std::shared_ptr<const DecomposedFit> fit() const;
  /// If there is a fit: whether it made that point array.
  bool isFitted(const char* name) const;

  /// That fit, or else their interpolant. Ranks share a fit's work. An
  /// interpolant is for the first rank alone, and the others get none. With `movingOnly`, it leaves
  /// out regions of zeros.
  std::optional<PlacedFlow> flow(bool movingOnly, Summary& summary, const Progress& progress) const;

  /// The same, but every rank gets the interpolant, and it has all the valid nodes.
  PlacedFlow sharedFlow(Summary& summary, const Progress& progress) const;

private:
  const Team& team_;
  WholeImage whole_;
  vtkDataArray* vectors_ = nullptr;
};

} // namespace vfr
