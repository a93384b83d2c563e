/**
 * @class   vtkReconstructMovingLeastSquares
 * @brief   a smooth field from samples, by a new polynomial fit at every point
 *
 * Gives at each point the value of the polynomial that best fits the samples around it, after
 * Erleben, "Field reconstruction: a quick survey of methods". Array 2 may give a direction for each
 * sample. Each number is chosen from the data while it is -1.
 */

#ifndef vtkReconstructMovingLeastSquares_h
#define vtkReconstructMovingLeastSquares_h

#include "vtkReconstructionAlgorithm.h"

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkReconstructMovingLeastSquares
  : public vtkReconstructionAlgorithm
{
public:
  static vtkReconstructMovingLeastSquares* New();
  vtkTypeMacro(vtkReconstructMovingLeastSquares, vtkReconstructionAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** A vfr::Weighting. The default is compact. */
  vtkSetMacro(Weighting, int);
  vtkGetMacro(Weighting, int);
  ///@}

  ///@{
  /** Of the polynomial, 0 to 3. */
  vtkSetMacro(Degree, int);
  vtkGetMacro(Degree, int);
  ///@}

  ///@{
  /** The number of samples that a compact support adapts to hold. */
  vtkSetMacro(Neighbors, int);
  vtkGetMacro(Neighbors, int);
  ///@}

  ///@{
  /** A fixed radius for the compact support, in the input's units. */
  vtkSetMacro(Radius, double);
  vtkGetMacro(Radius, double);
  ///@}

  ///@{
  /** The weight of the field that fills gaps, in samples. The default is 0.02. */
  vtkSetMacro(BackgroundWeight, double);
  vtkGetMacro(BackgroundWeight, double);
  ///@}

  ///@{
  /** Of the inverse distance weights, in the input's units. */
  vtkSetMacro(Epsilon, double);
  vtkGetMacro(Epsilon, double);
  ///@}

protected:
  vtkReconstructMovingLeastSquares() = default;

#ifndef __VTK_WRAP__
  Method MakeMethod() override;
  vfr::SampleKind GetKindWithExtraArray() override;
#endif

private:
  vtkReconstructMovingLeastSquares(const vtkReconstructMovingLeastSquares&) = delete;
  void operator=(const vtkReconstructMovingLeastSquares&) = delete;

  int Weighting = 0;
  int Degree = -1;
  int Neighbors = -1;
  double Radius = -1;
  double BackgroundWeight = 0.02;
  double Epsilon = -1;
};

#endif
