/**
 * @class   vtkFindCriticalPoints
 * @brief   the zeros of a fitted field, or of any vector image, and their types
 *
 * Input array 0 chooses the vectors. Each point carries its `Jacobian`, eigenvalues, `Type`,
 * `TypeName` and `Strength`. In parallel the first rank has them all.
 */

#ifndef vtkFindCriticalPoints_h
#define vtkFindCriticalPoints_h

#include "vtkVectorFieldReconstructionFiltersModule.h" // For export macro

#include <vtkPolyDataAlgorithm.h>

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkFindCriticalPoints : public vtkPolyDataAlgorithm
{
public:
  static vtkFindCriticalPoints* New();
  vtkTypeMacro(vtkFindCriticalPoints, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** The speed below which a point is hidden as noise. The default, -1, follows the noise. */
  vtkSetMacro(MinimumStrength, double);
  vtkGetMacro(MinimumStrength, double);
  ///@}

  ///@{
  /** How small one part of an eigenvalue must be, beside the other, to count as 0. */
  vtkSetMacro(TypeTolerance, double);
  vtkGetMacro(TypeTolerance, double);
  ///@}

  ///@{
  /** The spacing of the search. The default, -1, is half the data's. */
  vtkSetMacro(SearchSpacing, double);
  vtkGetMacro(SearchSpacing, double);
  ///@}

protected:
  vtkFindCriticalPoints() = default;

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkFindCriticalPoints(const vtkFindCriticalPoints&) = delete;
  void operator=(const vtkFindCriticalPoints&) = delete;

  double MinimumStrength = -1;
  double TypeTolerance = 0.03;
  double SearchSpacing = -1;
};

#endif
