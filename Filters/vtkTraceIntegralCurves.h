/**
 * @class   vtkTraceIntegralCurves
 * @brief   integral curves of a fitted field, or of any vector image
 *
 * Port 0 takes the image and port 1 the seeds. Input array 0 chooses the vectors. The lines carry
 * `IntegrationTime`, `ArcLength`, `Velocity` and `Vorticity`, and say why they end. In parallel the
 * first rank has them all. Lengths, times and speeds are in the input's units; -1 has one chosen.
 */

#ifndef vtkTraceIntegralCurves_h
#define vtkTraceIntegralCurves_h

#include "vtkVectorFieldReconstructionFiltersModule.h" // For export macro

#include <vtkPolyDataAlgorithm.h>

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkTraceIntegralCurves
  : public vtkPolyDataAlgorithm
{
public:
  static vtkTraceIntegralCurves* New();
  vtkTypeMacro(vtkTraceIntegralCurves, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /** The dataset, or composite of them, at whose points the curves start. */
  void SetSourceConnection(vtkAlgorithmOutput* seeds);

  ///@{
  /** 0, the default, freezes the flow and gives streamlines; 1 gives pathlines through its steps.
   */
  vtkSetMacro(CurveType, int);
  vtkGetMacro(CurveType, int);
  ///@}

  ///@{
  /** For pathlines, the unit of the coordinates in the velocity's. At -1 the field data says. */
  vtkSetMacro(LengthScale, double);
  vtkGetMacro(LengthScale, double);
  ///@}

  ///@{
  /** As a vfr::Integrator. The default is adaptive Runge-Kutta 4-5. */
  vtkSetMacro(IntegratorType, int);
  vtkGetMacro(IntegratorType, int);
  ///@}

  ///@{
  /** As a vfr::TraceDirection. The default is both. */
  vtkSetMacro(IntegrationDirection, int);
  vtkGetMacro(IntegrationDirection, int);
  ///@}

  ///@{
  /** The length of a step; for the adaptive integrator, the longest. */
  vtkSetMacro(StepLength, double);
  vtkGetMacro(StepLength, double);
  ///@}

  ///@{
  /** The error of an adaptive step, as a share of its length. The default is 1e-7. */
  vtkSetMacro(MaximumError, double);
  vtkGetMacro(MaximumError, double);
  ///@}

  ///@{
  /** The length of a curve in each direction. For a streamline, by default twice the diagonal. */
  vtkSetMacro(MaximumLength, double);
  vtkGetMacro(MaximumLength, double);
  ///@}

  ///@{
  /** The time that a curve spans in each direction. By default there is no limit. */
  vtkSetMacro(MaximumTime, double);
  vtkGetMacro(MaximumTime, double);
  ///@}

  ///@{
  /** The steps of a curve in each direction. The default is 10000. */
  vtkSetMacro(MaximumSteps, int);
  vtkGetMacro(MaximumSteps, int);
  ///@}

  ///@{
  /** The speed at which a curve has reached a critical point. */
  vtkSetMacro(TerminalSpeed, double);
  vtkGetMacro(TerminalSpeed, double);
  ///@}

protected:
  vtkTraceIntegralCurves();

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkTraceIntegralCurves(const vtkTraceIntegralCurves&) = delete;
  void operator=(const vtkTraceIntegralCurves&) = delete;

  int CurveType = 0;
  double LengthScale = -1;
  int IntegratorType = 2;
  int IntegrationDirection = 2;
  double StepLength = -1;
  double MaximumError = 1e-7;
  double MaximumLength = -1;
  double MaximumTime = -1;
  int MaximumSteps = 10000;
  double TerminalSpeed = -1;
};

#endif
