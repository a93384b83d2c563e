/**
 * @class   vtkReconstructRBF
 * @brief   a smooth field from samples, by radial basis functions
 *
 * Fits each component with radial basis functions and a polynomial: exactly, with smoothing, or by
 * weighted least squares on fewer centres (Smolik and Skala, 2019). Each property is chosen from
 * the data while it is -1.
 */

#ifndef vtkReconstructRBF_h
#define vtkReconstructRBF_h

#include "vtkReconstructionAlgorithm.h"

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkReconstructRBF
  : public vtkReconstructionAlgorithm
{
public:
  static vtkReconstructRBF* New();
  vtkTypeMacro(vtkReconstructRBF, vtkReconstructionAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** A vfr::RbfMode. The default is smoothing. */
  vtkSetMacro(Mode, int);
  vtkGetMacro(Mode, int);
  ///@}

  ///@{
  /** A vfr::Basis. */
  vtkSetMacro(Basis, int);
  vtkGetMacro(Basis, int);
  ///@}

  ///@{
  /** The distance is multiplied by this. */
  vtkSetMacro(ShapeParameter, double);
  vtkGetMacro(ShapeParameter, double);
  ///@}

  ///@{
  /** The added polynomial, as a vfr::Trend. */
  vtkSetMacro(Polynomial, int);
  vtkGetMacro(Polynomial, int);
  ///@}

  ///@{
  /** Added to the matrix's diagonal, as in SciPy. */
  vtkSetMacro(Smoothing, double);
  vtkGetMacro(Smoothing, double);
  ///@}

  ///@{
  /** For the approximation. */
  vtkSetMacro(NumberOfCenters, int);
  vtkGetMacro(NumberOfCenters, int);
  ///@}

  ///@{
  /** A vfr::RbfSolver. */
  vtkSetMacro(Solver, int);
  vtkGetMacro(Solver, int);
  ///@}

  ///@{
  /** The number of centres in each patch. */
  vtkSetMacro(PatchSize, int);
  vtkGetMacro(PatchSize, int);
  ///@}

protected:
  vtkReconstructRBF() = default;

#ifndef __VTK_WRAP__
  Method MakeMethod() override;
#endif

private:
  vtkReconstructRBF(const vtkReconstructRBF&) = delete;
  void operator=(const vtkReconstructRBF&) = delete;

  int Mode = 1;
  int Basis = -1;
  double ShapeParameter = -1;
  int Polynomial = -1;
  double Smoothing = -1;
  int NumberOfCenters = -1;
  int Solver = -1;
  int PatchSize = -1;
};

#endif
