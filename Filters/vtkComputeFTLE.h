/**
 * @class   vtkComputeFTLE
 * @brief   the finite-time Lyapunov exponent of a vector image, or of a series of them
 *
 * Input array 0 chooses the velocity. A particle starts from each node at the present time. The
 * output is the input with `FTLE`, `FTLEValidMask` and `TimeFollowed`. The filter reads the steps
 * that the particles pass, and holds four at a time. In parallel each rank keeps its own piece.
 */

#ifndef vtkComputeFTLE_h
#define vtkComputeFTLE_h

#include "vtkVectorFieldReconstructionFiltersModule.h" // For export macro

#include <vtkPassInputTypeAlgorithm.h>

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkComputeFTLE : public vtkPassInputTypeAlgorithm
{
public:
  static vtkComputeFTLE* New();
  vtkTypeMacro(vtkComputeFTLE, vtkPassInputTypeAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** 0, the default, is forward in time, and 1 backward. */
  vtkSetMacro(IntegrationDirection, int);
  vtkGetMacro(IntegrationDirection, int);
  ///@}

  ///@{
  /** How long the particles are followed. The default, -1, follows the rate of strain. */
  vtkSetMacro(IntegrationTime, double);
  vtkGetMacro(IntegrationTime, double);
  ///@}

  ///@{
  /** The unit of the coordinates in the velocity's unit of length. At -1 the field data says. */
  vtkSetMacro(LengthScale, double);
  vtkGetMacro(LengthScale, double);
  ///@}

protected:
  vtkComputeFTLE() = default;

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkComputeFTLE(const vtkComputeFTLE&) = delete;
  void operator=(const vtkComputeFTLE&) = delete;

  int IntegrationDirection = 0;
  double IntegrationTime = -1;
  double LengthScale = -1;
};

#endif
