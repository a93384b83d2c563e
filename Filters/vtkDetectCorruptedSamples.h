/**
 * @class   vtkDetectCorruptedSamples
 * @brief   marks the vectors of a measurement that cannot be trusted
 *
 * Passes its input on with `Confidence`, from 0 to 1, `Reason` and `MeanSpeed`. Array 0 is the
 * vectors. The first execution streams all time steps through, one at a time, and keeps their sums
 * for the rest. Under MPI every rank gathers all the samples of a frame.
 */

#ifndef vtkDetectCorruptedSamples_h
#define vtkDetectCorruptedSamples_h

#include "vtkVectorFieldReconstructionFiltersModule.h" // For export macro

#include <vtkPassInputTypeAlgorithm.h>

#include <memory> // For std::unique_ptr

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkDetectCorruptedSamples
  : public vtkPassInputTypeAlgorithm
{
public:
  static vtkDetectCorruptedSamples* New();
  vtkTypeMacro(vtkDetectCorruptedSamples, vtkPassInputTypeAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** A vfr::DetectionRule. The default finds shadows and outliers. */
  vtkSetMacro(Rule, int);
  vtkGetMacro(Rule, int);
  ///@}

  ///@{
  /** Shares of the largest mean speed, between which confidence rises. By default 0.3 and 0.5. */
  vtkSetMacro(LowSpeed, double);
  vtkGetMacro(LowSpeed, double);
  vtkSetMacro(HighSpeed, double);
  vtkGetMacro(HighSpeed, double);
  ///@}

  ///@{
  /** The most rings of neighbours around a shadow that go with it. The default is 2. */
  vtkSetMacro(RimWidth, int);
  vtkGetMacro(RimWidth, int);
  ///@}

  ///@{
  /** Of the test for outliers. By default the threshold is 2, and the tolerance is chosen: -1. */
  vtkSetMacro(MedianThreshold, double);
  vtkGetMacro(MedianThreshold, double);
  vtkSetMacro(MedianTolerance, double);
  vtkGetMacro(MedianTolerance, double);
  ///@}

  ///@{
  /** The least and the most speed, and the same for each component. 0 0, the default, is no limit.
   */
  vtkSetVector2Macro(SpeedLimits, double);
  vtkGetVector2Macro(SpeedLimits, double);
  vtkSetVector6Macro(ComponentLimits, double);
  vtkGetVector6Macro(ComponentLimits, double);
  ///@}

  ///@{
  /** The border whose doubtful vectors become a uniform inflow, as a vfr::Side. By default none. */
  vtkSetMacro(InflowSide, int);
  vtkGetMacro(InflowSide, int);
  ///@}

protected:
  vtkDetectCorruptedSamples();
  ~vtkDetectCorruptedSamples() override;

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkDetectCorruptedSamples(const vtkDetectCorruptedSamples&) = delete;
  void operator=(const vtkDetectCorruptedSamples&) = delete;

  int Rule = 0;
  double LowSpeed = 0.3;
  double HighSpeed = 0.5;
  int RimWidth = 2;
  double MedianThreshold = 2;
  double MedianTolerance = -1;
  int InflowSide = 0;
  double SpeedLimits[2] = { 0, 0 };
  double ComponentLimits[6] = { 0, 0, 0, 0, 0, 0 };

  struct vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
};

#endif
