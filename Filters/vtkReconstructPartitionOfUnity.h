/**
 * @class   vtkReconstructPartitionOfUnity
 * @brief   a smooth field from samples, by blending local polynomials
 *
 * Fits polynomials on an adaptive quadtree or octree and blends them, after Lage et al., "Vector
 * field reconstruction from sparse samples with applications" (2006). Array 2 may give
 * accelerations to fit as well. Each number is chosen from the data while it is -1, the default.
 */

#ifndef vtkReconstructPartitionOfUnity_h
#define vtkReconstructPartitionOfUnity_h

#include "vtkReconstructionAlgorithm.h"

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkReconstructPartitionOfUnity
  : public vtkReconstructionAlgorithm
{
public:
  static vtkReconstructPartitionOfUnity* New();
  vtkTypeMacro(vtkReconstructPartitionOfUnity, vtkReconstructionAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** Of the polynomials, 1 to 4. */
  vtkSetMacro(Degree, int);
  vtkGetMacro(Degree, int);
  ///@}

  ///@{
  /** How often the root cell may be halved. */
  vtkSetMacro(MaximumLevel, int);
  vtkGetMacro(MaximumLevel, int);
  ///@}

  ///@{
  /** A cell whose RMS residual is below this share of the RMS speed is not split. */
  vtkSetMacro(ErrorThreshold, double);
  vtkGetMacro(ErrorThreshold, double);
  ///@}

  ///@{
  /** Kappa: how firmly a cell's polynomial is held to its parent's. */
  vtkSetMacro(Ridge, double);
  vtkGetMacro(Ridge, double);
  ///@}

  ///@{
  /** Mu: the weight of the accelerations, in squared units of time. */
  vtkSetMacro(AccelerationWeight, double);
  vtkGetMacro(AccelerationWeight, double);
  ///@}

  ///@{
  /** The blending weight, as a vfr::BlendKernel. The default is poly6. */
  vtkSetMacro(Kernel, int);
  vtkGetMacro(Kernel, int);
  ///@}

protected:
  vtkReconstructPartitionOfUnity() = default;

#ifndef __VTK_WRAP__
  Method MakeMethod() override;
  vfr::SampleKind GetKindWithExtraArray() override;
#endif

private:
  vtkReconstructPartitionOfUnity(const vtkReconstructPartitionOfUnity&) = delete;
  void operator=(const vtkReconstructPartitionOfUnity&) = delete;

  int Degree = -1;
  int MaximumLevel = -1;
  double ErrorThreshold = -1;
  double Ridge = -1;
  double AccelerationWeight = -1;
  int Kernel = 0;
};

#endif
