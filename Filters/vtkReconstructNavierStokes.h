/**
 * @class   vtkReconstructNavierStokes
 * @brief   velocity, acceleration and pressure from a series of samples, by the equations of motion
 *
 * Fits one divergence-free field in space and time, with its pressure, to tracks or to frames of
 * vectors, under the incompressible Navier-Stokes equations. A single frame is fitted under the
 * steady equations. Array 2 may give a body force. Each number is chosen from held-out samples
 * while it is -1, the default. The filter reads the neighbouring time steps of its input by itself.
 */

#ifndef vtkReconstructNavierStokes_h
#define vtkReconstructNavierStokes_h

#include "vtkReconstructionAlgorithm.h"

namespace vfr
{
class NavierStokesFit;
class SeriesSamples;
struct NavierStokesOptions;
}

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkReconstructNavierStokes
  : public vtkReconstructionAlgorithm
{
public:
  static vtkReconstructNavierStokes* New();
  vtkTypeMacro(vtkReconstructNavierStokes, vtkReconstructionAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** Kinematic. The default, 0, neglects it. */
  vtkSetMacro(Viscosity, double);
  vtkGetMacro(Viscosity, double);
  ///@}

  ///@{
  /** Pressure includes it. The default is 1. */
  vtkSetMacro(Density, double);
  vtkGetMacro(Density, double);
  ///@}

  ///@{
  /** The unit of the coordinates in the velocity's unit of length. At -1 the units tell. */
  vtkSetMacro(LengthScale, double);
  vtkGetMacro(LengthScale, double);
  ///@}

  ///@{
  /** A uniform force on a unit of mass, such as gravity. */
  vtkSetVector3Macro(BodyForce, double);
  vtkGetVector3Macro(BodyForce, double);
  ///@}

  ///@{
  /** How many frames one fit spans. 1 fits each alone, under the steady equations. */
  vtkSetMacro(WindowFrames, int);
  vtkGetMacro(WindowFrames, int);
  ///@}

  ///@{
  /** The resolution of the field. */
  vtkSetMacro(ShortestWavelength, double);
  vtkGetMacro(ShortestWavelength, double);
  ///@}

  ///@{
  /** The wavelength at which the prior counts as much as the samples. */
  vtkSetMacro(PriorWavelength, double);
  vtkGetMacro(PriorWavelength, double);
  ///@}

  ///@{
  /** Of the momentum equation beside the samples. */
  vtkSetMacro(EquationWeight, double);
  vtkGetMacro(EquationWeight, double);
  ///@}

  ///@{
  /** The prior variance of the curl-free part over that of the rest. 0 conserves mass exactly. */
  vtkSetMacro(CurlFreeShare, double);
  vtkGetMacro(CurlFreeShare, double);
  ///@}

  ///@{
  /** Of the solver, for one tile at its full resolution. The default is 1000. */
  vtkSetMacro(MaximumIterations, int);
  vtkGetMacro(MaximumIterations, int);
  ///@}

  /** Also drops the chosen settings and the kept windows. */
  void Modified() override;

protected:
  vtkReconstructNavierStokes();
  ~vtkReconstructNavierStokes() override;

  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

#ifndef __VTK_WRAP__
  void ValidateProperties() override;
  Method MakeMethod() override;
  vfr::SampleKind GetKindWithExtraArray() override;
  std::vector<std::string> GetChannelNames() override;
  std::vector<vtkMTimeType> GetFingerprint(vtkDataObject* input) override;
  std::shared_ptr<const vfr::Reconstruction> Fit(
    vtkDataObject* input, const vfr::Region& region, const vfr::Progress& progress) override;
#endif

private:
  vtkReconstructNavierStokes(const vtkReconstructNavierStokes&) = delete;
  void operator=(const vtkReconstructNavierStokes&) = delete;

  double Viscosity = 0;
  double Density = 1;
  double LengthScale = -1;
  double BodyForce[3] = { 0, 0, 0 };
  int WindowFrames = -1;
  double ShortestWavelength = -1;
  double PriorWavelength = -1;
  double EquationWeight = -1;
  double CurlFreeShare = -1;
  int MaximumIterations = 1000;

#ifndef __VTK_WRAP__
  vfr::NavierStokesOptions GetOptions();

  double Time = 0; ///< That of the present request.
  std::unique_ptr<vfr::NavierStokesFit> Series;
  /** Numbers that change whenever what that was made from might. */
  std::vector<vtkMTimeType> SeriesSource;
  /** Only during RequestData. It puts the pipeline back, which all ranks must do together. */
  std::unique_ptr<vfr::SeriesSamples> Samples;
#endif
};

#endif
