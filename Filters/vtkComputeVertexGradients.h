/**
 * @class   vtkComputeVertexGradients
 * @brief   the value and the gradient of a cell array at the vertices
 *
 * Fits a function to input array 0 in the cells around each vertex, and differentiates it. The
 * output has a point array of the same name, and the gradient.
 *
 * @sa vtkCellDataToPointData vtkGradientFilter
 */

#ifndef vtkComputeVertexGradients_h
#define vtkComputeVertexGradients_h

#include "vtkVertexFitFilter.h"

#include <string> // For std::string

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkComputeVertexGradients
  : public vtkVertexFitFilter
{
public:
  static vtkComputeVertexGradients* New();
  vtkTypeMacro(vtkComputeVertexGradients, vtkVertexFitFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** The fit, as a vfr::GradientMethod. The default is moving least squares. */
  vtkSetMacro(Method, int);
  vtkGetMacro(Method, int);
  ///@}

  ///@{
  /** Where in a cell its value holds, as a vfr::CellCentre. The default is the centroid. */
  vtkSetMacro(CellCenters, int);
  vtkGetMacro(CellCenters, int);
  ///@}

  ///@{
  /** The name of the gradient's array. The default is Gradient. */
  vtkSetStdStringFromCharMacro(ResultArrayName);
  vtkGetCharFromStdStringMacro(ResultArrayName);
  ///@}

protected:
  vtkComputeVertexGradients() = default;

  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkComputeVertexGradients(const vtkComputeVertexGradients&) = delete;
  void operator=(const vtkComputeVertexGradients&) = delete;

  int Method = 1;
  int CellCenters = 0;
  std::string ResultArrayName = "Gradient";
};

#endif
