/**
 * @class   vtkFieldImageAlgorithm
 * @brief   base of the filters that fit a vector field and give it as an image
 *
 * It owns the grid, the output arrays, time, pieces, progress, abort and errors. A subclass says
 * where its data lies and fits a field to it. The fit is kept: a change of this class's own
 * properties only evaluates it again, and any other change fits again.
 *
 * The pipeline needs the grid's shape before it has any data. Unless the grid is set by hand,
 * RequestInformation therefore previews the input's first usable time step, or all of them, and
 * then puts everything upstream back at the step where it was. All steps have that number of nodes.
 */

#ifndef vtkFieldImageAlgorithm_h
#define vtkFieldImageAlgorithm_h

#include "vtkVectorFieldReconstructionFiltersModule.h" // For export macro

#include <vtkImageAlgorithm.h>

#include <memory> // For std::shared_ptr
#include <string> // For std::string
#include <vector> // For std::vector

namespace vfr
{
class Field;
class Progress;
class Reconstruction;
class Region;
class Team;
struct Layout;
struct Orientation;
enum class Decomposition;
}

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkFieldImageAlgorithm : public vtkImageAlgorithm
{
public:
  vtkTypeMacro(vtkFieldImageAlgorithm, vtkImageAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** Whether the grid spans the input, or SamplingBounds. The default is on. */
  void SetUseInputBounds(bool value);
  vtkGetMacro(UseInputBounds, bool);
  void SetSamplingBounds(
    double xMin, double xMax, double yMin, double yMax, double zMin, double zMax);
  vtkGetVector6Macro(SamplingBounds, double);
  ///@}

  ///@{
  /** Nodes along each axis. The default, 0, is chosen from the spacing of the data. */
  void SetSamplingDimensions(int x, int y, int z);
  vtkGetVector3Macro(SamplingDimensions, int);
  ///@}

  ///@{
  /**
   * What the grid spans in a time series, with UseInputBounds: 0, the default, each step's data; 1,
   * the first step's; 2, that of all steps.
   */
  void SetGridOverTime(int value);
  vtkGetMacro(GridOverTime, int);
  ///@}

  ///@{
  /** Which arrays to give beside Velocity, Speed and the mask. All are on by default. */
  void SetComputeJacobian(bool value);
  vtkGetMacro(ComputeJacobian, bool);
  void SetComputeAcceleration(bool value);
  vtkGetMacro(ComputeAcceleration, bool);
  void SetComputeDecomposition(bool value);
  vtkGetMacro(ComputeDecomposition, bool);
  void SetComputeVortexCriteria(bool value);
  vtkGetMacro(ComputeVortexCriteria, bool);
  ///@}

  ///@{
  /** Further arrays from the Jacobian, each of that name. All are off by default. */
  void SetComputeSwirlingStrength(bool value);
  vtkGetMacro(ComputeSwirlingStrength, bool);
  void SetComputeLambda2(bool value);
  vtkGetMacro(ComputeLambda2, bool);
  void SetComputeStrainRate(bool value);
  vtkGetMacro(ComputeStrainRate, bool);
  ///@}

  ///@{
  /** Whether to hide the nodes whose vtkValidPointMask is 0. The default is on. */
  void SetBlankUnsupported(bool value);
  vtkGetMacro(BlankUnsupported, bool);
  ///@}

  ///@{
  /**
   * A vtkAlgorithm::DesiredOutputPrecision. The default is single if the input vectors are, and
   * otherwise double.
   */
  void SetOutputPrecision(int value);
  vtkGetMacro(OutputPrecision, int);
  ///@}

  /** Also drops the kept fit. */
  void Modified() override;

  /** Has the grid announced again if it was aborted, has proved wrong, or must now be sure. */
  int ComputePipelineMTime(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector, int port, vtkMTimeType* time) override;

protected:
  vtkFieldImageAlgorithm();
  ~vtkFieldImageAlgorithm() override;

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

#ifndef __VTK_WRAP__
  // The hooks throw vfr::Error. Under MPI every rank calls them, each with its piece of the input.
  using TeamPointer = std::shared_ptr<const vfr::Team>;

  /** Checks the subclass's properties, before any work. */
  virtual void ValidateProperties() {}

  /** Whether Survey() might find that the input lies in a plane. */
  virtual bool MayBeFlat()
  {
    return true;
  }

  /** The names of the arrays that Fit() will add to those of the velocity. */
  virtual std::vector<std::string> GetChannelNames()
  {
    return {};
  }

  /** A text that changes with each property that Survey() depends on. */
  virtual std::string GetSurveyKey();

  /**
   * Numbers that change whenever the result of Survey() might. By default, the modification times
   * of the blocks and of their vectors.
   */
  virtual std::vector<vtkMTimeType> GetFingerprint(vtkDataObject* input);

  /** Finds where the data lies. `plane`, if not null, has the axes of the other time steps. */
  virtual vfr::Layout Survey(vtkDataObject* input, const vfr::Orientation* plane,
    const TeamPointer& team, const vfr::Progress& progress) = 0;

  /** Fits the data. It follows a Survey() of the same data, and may use up what that kept. */
  virtual std::shared_ptr<const vfr::Reconstruction> Fit(
    vtkDataObject* input, const vfr::Region& region, const vfr::Progress& progress) = 0;

  /** The definition of CurlFree for a fitted field. By default, the natural one. */
  virtual vfr::Decomposition ChooseDecomposition(const vfr::Field& field, bool inSeries);
#endif

private:
  vtkFieldImageAlgorithm(const vtkFieldImageAlgorithm&) = delete;
  void operator=(const vtkFieldImageAlgorithm&) = delete;

  template <typename T>
  void SetOutputProperty(T& property, const T& value);

  bool UseInputBounds = true;
  double SamplingBounds[6] = { 0, 1, 0, 1, 0, 1 };
  int SamplingDimensions[3] = { 0, 0, 0 };
  int GridOverTime = 0;
  bool ComputeJacobian = true;
  bool ComputeAcceleration = true;
  bool ComputeDecomposition = true;
  bool ComputeVortexCriteria = true;
  bool ComputeSwirlingStrength = false;
  bool ComputeLambda2 = false;
  bool ComputeStrainRate = false;
  bool BlankUnsupported = true;
  int OutputPrecision = DEFAULT_PRECISION;

  class vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
};

#endif
