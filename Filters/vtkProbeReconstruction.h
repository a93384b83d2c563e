/**
 * @class   vtkProbeReconstruction
 * @brief   the fitted field, exactly, at the points of another dataset
 *
 * Port 0 takes an image, and port 1 the destination. The output is the destination with the image's
 * point arrays evaluated at its points: from the fit, for those that a reconstruction filter made,
 * and by cubic splines otherwise. If the destination has vectors, `Residual` is those less the
 * image's.
 */

#ifndef vtkProbeReconstruction_h
#define vtkProbeReconstruction_h

#include "vtkVectorFieldReconstructionFiltersModule.h" // For export macro

#include <vtkPassInputTypeAlgorithm.h>

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkProbeReconstruction
  : public vtkPassInputTypeAlgorithm
{
public:
  static vtkProbeReconstruction* New();
  vtkTypeMacro(vtkProbeReconstruction, vtkPassInputTypeAlgorithm);

  /** The dataset, or composite of them, at whose points to evaluate. */
  void SetDestinationConnection(vtkAlgorithmOutput* destination);

protected:
  vtkProbeReconstruction();

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkProbeReconstruction(const vtkProbeReconstruction&) = delete;
  void operator=(const vtkProbeReconstruction&) = delete;
};

#endif
