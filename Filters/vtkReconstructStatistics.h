/**
 * @class   vtkReconstructStatistics
 * @brief   the mean flow and the Reynolds stresses of a series of samples
 *
 * Sums the samples of all time steps in bins, one step at a time, and fits smooth fields to the
 * bins' means and covariances. The output is steady, unless there is a Period or a phase for each
 * step: it then has a time step for each phase average.
 */

#ifndef vtkReconstructStatistics_h
#define vtkReconstructStatistics_h

#include "vtkReconstructionAlgorithm.h"

namespace vfr
{
class Ensemble;
class SeriesSamples;
struct EnsembleOptions;
struct FrameGroup;
}

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkReconstructStatistics
  : public vtkReconstructionAlgorithm
{
public:
  static vtkReconstructStatistics* New();
  vtkTypeMacro(vtkReconstructStatistics, vtkReconstructionAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** The side of a bin. The default, -1, gives each place that the frames return to its own. */
  vtkSetMacro(BinSize, double);
  vtkGetMacro(BinSize, double);
  ///@}

  ///@{
  /** On the mean, as in vtkReconstructMatrixKernel. The default, 0, is none. */
  vtkSetMacro(Constraint, int);
  vtkGetMacro(Constraint, int);
  ///@}

  ///@{
  /** The length of a cycle, in the units of the time steps. The default, 0, is for none. */
  vtkSetMacro(Period, double);
  vtkGetMacro(Period, double);
  ///@}

  ///@{
  /** The phase of each time step, in cycles. They take the place of those from Period. */
  void AddPhase(double phase);
  void ClearPhases();
  ///@}

  ///@{
  /** How many phase averages a cycle has. The default, -1, is chosen from the phases. */
  vtkSetMacro(PhaseBins, int);
  vtkGetMacro(PhaseBins, int);
  ///@}

protected:
  vtkReconstructStatistics();
  ~vtkReconstructStatistics() override;

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

#ifndef __VTK_WRAP__
  void ValidateProperties() override;
  Method MakeMethod() override;
  std::string GetSurveyKey() override;
  std::vector<vtkMTimeType> GetFingerprint(vtkDataObject* input) override;
  vfr::Layout Survey(vtkDataObject* input, const vfr::Orientation* plane, const TeamPointer& team,
    const vfr::Progress& progress) override;
  std::shared_ptr<const vfr::Reconstruction> Fit(
    vtkDataObject* input, const vfr::Region& region, const vfr::Progress& progress) override;
#endif

private:
  vtkReconstructStatistics(const vtkReconstructStatistics&) = delete;
  void operator=(const vtkReconstructStatistics&) = delete;

  double BinSize = -1;
  int Constraint = 0;
  double Period = 0;
  std::vector<double> Phases;
  int PhaseBins = -1;

#ifndef __VTK_WRAP__
  vfr::EnsembleOptions GetOptions();

  /** With phases, the output's time steps. Throws vfr::Error if the properties allow none. */
  const std::vector<vfr::FrameGroup>& GetFrameGroups();

  std::vector<vfr::FrameGroup> FrameGroups; ///< Empty until they have been found.
  std::size_t PhaseStep = 0;                ///< The group of the present request.
  std::unique_ptr<vfr::Ensemble> Ensemble;
  std::string EnsembleKey; ///< Changes whenever what that was made from might.
  /** Only during a request. It puts the pipeline back, which all ranks must do together. */
  std::unique_ptr<vfr::SeriesSamples> Samples;
#endif
};

#endif
