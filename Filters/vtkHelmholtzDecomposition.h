/**
 * @class   vtkHelmholtzDecomposition
 * @brief   the natural Helmholtz-Hodge decomposition of a vector image
 *
 * Input array 0 chooses the vectors. The output is the input with `Irrotational`, `Rotational`,
 * `Harmonic`, `ScalarPotential` and `VectorPotential`. In parallel each rank gathers the whole
 * image and keeps its own piece of the result.
 */

#ifndef vtkHelmholtzDecomposition_h
#define vtkHelmholtzDecomposition_h

#include "vtkVectorFieldReconstructionFiltersModule.h" // For export macro

#include <vtkPassInputTypeAlgorithm.h>

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkHelmholtzDecomposition
  : public vtkPassInputTypeAlgorithm
{
public:
  static vtkHelmholtzDecomposition* New();
  vtkTypeMacro(vtkHelmholtzDecomposition, vtkPassInputTypeAlgorithm);

protected:
  vtkHelmholtzDecomposition() = default;

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkHelmholtzDecomposition(const vtkHelmholtzDecomposition&) = delete;
  void operator=(const vtkHelmholtzDecomposition&) = delete;
};

#endif
