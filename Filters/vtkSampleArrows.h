/**
 * @class   vtkSampleArrows
 * @brief   draws vectors as arrows of lines, and those that are not to be used as crosses
 *
 * The input is polygonal data, or a composite of it. A block with no vectors at its points is
 * passed on as it is. A sample gets a cross if a reconstruction would take it for a gap, and its
 * floating-point arrays are then NaN, so that it has a colour of its own. Masked samples are not
 * drawn.
 */

#ifndef vtkSampleArrows_h
#define vtkSampleArrows_h

#include "vtkVectorFieldReconstructionFiltersModule.h" // For export macro

#include <vtkPassInputTypeAlgorithm.h>

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkSampleArrows : public vtkPassInputTypeAlgorithm
{
public:
  static vtkSampleArrows* New();
  vtkTypeMacro(vtkSampleArrows, vtkPassInputTypeAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** The length of a fast vector's arrow, in spacings of the samples. The default is 1. */
  vtkSetMacro(Length, double);
  vtkGetMacro(Length, double);
  ///@}

protected:
  vtkSampleArrows() = default;

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkSampleArrows(const vtkSampleArrows&) = delete;
  void operator=(const vtkSampleArrows&) = delete;

  double Length = 1;
};

#endif
