/**
 * @class   vtkSampleFlow
 * @brief   scattered samples of a known flow, to try reconstructions on
 *
 * The points carry the damaged vectors as `Velocity`, and the closed form as `TrueVelocity`,
 * `TrueJacobian` and `TrueAcceleration`. `IsOutlier` marks the vectors that were replaced.
 */

#ifndef vtkSampleFlow_h
#define vtkSampleFlow_h

#include "vtkVectorFieldReconstructionFiltersModule.h" // For export macro

#include <vtkPolyDataAlgorithm.h>

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkSampleFlow : public vtkPolyDataAlgorithm
{
public:
  static vtkSampleFlow* New();
  vtkTypeMacro(vtkSampleFlow, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** The flow, as a vfr::Flow. The default is the Taylor-Green vortex. */
  vtkSetMacro(Flow, int);
  vtkGetMacro(Flow, int);
  ///@}

  ///@{
  /** How many points to place. The default is 5000. */
  vtkSetMacro(NumberOfSamples, int);
  vtkGetMacro(NumberOfSamples, int);
  ///@}

  ///@{
  /** RMS length of the Gaussian error, as a share of the RMS speed. The default is 0.05. */
  vtkSetMacro(Noise, double);
  vtkGetMacro(Noise, double);
  ///@}

  ///@{
  /** The share of vectors that are replaced by random ones. The default is 0. */
  vtkSetMacro(Outliers, double);
  vtkGetMacro(Outliers, double);
  ///@}

  ///@{
  /** The same seed gives the same samples. */
  vtkSetMacro(Seed, int);
  vtkGetMacro(Seed, int);
  ///@}

protected:
  vtkSampleFlow();

  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkSampleFlow(const vtkSampleFlow&) = delete;
  void operator=(const vtkSampleFlow&) = delete;

  int Flow = 0;
  int NumberOfSamples = 5000;
  double Noise = 0.05;
  double Outliers = 0;
  int Seed = 0;
};

#endif
