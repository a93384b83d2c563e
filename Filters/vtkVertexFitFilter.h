/**
 * @class   vtkVertexFitFilter
 * @brief   base of the filters that fit finite-volume data around the vertices of a mesh
 *
 * The input is any vtkDataSet or a composite of them, and the output is the same with more arrays.
 * In parallel each rank gathers the whole mesh, and fits the vertices of its own piece.
 */

#ifndef vtkVertexFitFilter_h
#define vtkVertexFitFilter_h

#include "vtkVectorFieldReconstructionFiltersModule.h" // For export macro

#include <vtkPassInputTypeAlgorithm.h>

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkVertexFitFilter
  : public vtkPassInputTypeAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkVertexFitFilter, vtkPassInputTypeAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /**
   * The length in the moving weight 1 / (r^2 + Epsilon^2). The default, -1, takes at each vertex
   * the RMS distance of its data.
   */
  vtkSetMacro(Epsilon, double);
  vtkGetMacro(Epsilon, double);
  ///@}

protected:
  vtkVertexFitFilter() = default;

  int FillInputPortInformation(int port, vtkInformation* information) override;

private:
  vtkVertexFitFilter(const vtkVertexFitFilter&) = delete;
  void operator=(const vtkVertexFitFilter&) = delete;

  double Epsilon = -1;
};

#endif
