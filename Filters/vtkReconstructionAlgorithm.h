/**
 * @class   vtkReconstructionAlgorithm
 * @brief   base of the filters that reconstruct a vector field from scattered samples
 *
 * The samples are the points or the cell centres of any dataset, or of a composite of them. The
 * arrays to process are: 0, the vectors; 1, optional weights; 2, optional accelerations or
 * directions, for the subclasses that use them; 3, optional uncertainties. A subclass only turns
 * its properties into a vfr::Method.
 */

#ifndef vtkReconstructionAlgorithm_h
#define vtkReconstructionAlgorithm_h

#include "vtkFieldImageAlgorithm.h"

#ifndef __VTK_WRAP__
#include <functional> // For std::function

namespace vfr
{
class Campaign;
enum class SampleKind;
struct FitOptions;
struct Fitted;
struct PlaneOptions;
struct Problem;
struct SampleArrays;
struct Summary;
struct Survey;
}
#endif

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkReconstructionAlgorithm
  : public vtkFieldImageAlgorithm
{
public:
  vtkTypeMacro(vtkReconstructionAlgorithm, vtkFieldImageAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** Whether gross errors are left out of the fit. The default is on. */
  vtkSetMacro(RejectOutliers, bool);
  vtkGetMacro(RejectOutliers, bool);
  ///@}

  ///@{
  /** The wavelength that keeps half its amplitude. The default, -1, follows the noise and the flow.
   */
  vtkSetMacro(SmoothingLength, double);
  vtkGetMacro(SmoothingLength, double);
  ///@}

  ///@{
  /** How far the samples share their errors, as PIV's window; 0 for not at all. The default, -1,
   * has it found. */
  vtkSetMacro(NoiseCorrelationLength, double);
  vtkGetMacro(NoiseCorrelationLength, double);
  ///@}

  ///@{
  /** No node farther than this from a used sample is valid. The default, -1, keeps enclosed holes.
   */
  vtkSetMacro(LargestGap, double);
  vtkGetMacro(LargestGap, double);
  ///@}

  ///@{
  /** 2 flattens the samples along their thinnest direction, 3 never does. The default, 0, decides.
   */
  vtkSetMacro(Dimensionality, int);
  vtkGetMacro(Dimensionality, int);
  ///@}

  ///@{
  /** The normal of the plane for a 2D fit. The default, 0 0 0, has the plane found. */
  vtkSetVector3Macro(PlaneNormal, double);
  vtkGetVector3Macro(PlaneNormal, double);
  ///@}

  ///@{
  /** The names of further arrays beside the vectors, to be fitted onto the same grid. */
  void AddScalars(const char* name);
  void ClearScalars();
  ///@}

  /** Also forgets what the first frame of a series chose. */
  void Modified() override;

protected:
  vtkReconstructionAlgorithm();
  ~vtkReconstructionAlgorithm() override;

#ifndef __VTK_WRAP__
  using Method =
    std::function<vfr::Fitted(const vfr::Problem&, vfr::Summary&, const vfr::Progress&)>;

  /** The fit, with a copy of the properties. Throws vfr::Error if one of them is wrong. */
  virtual Method MakeMethod() = 0;

  /** What the samples are when array 2 is given. */
  virtual vfr::SampleKind GetKindWithExtraArray();

  vfr::SampleArrays GetSampleArrays();
  vfr::FitOptions GetFitOptions();
  vfr::PlaneOptions GetPlaneOptions(const vfr::Orientation* plane);

  /** What the last Survey() found, for a Fit() to use up. */
  vfr::Survey TakeSurvey();

  /** A Method from a core function and its options, which it validates. */
  template <typename Options, typename Function>
  static Method Bind(Function fit, const Options& options)
  {
    options.validate();
    return [fit, options](const vfr::Problem& problem, vfr::Summary& summary,
             const vfr::Progress& progress) { return fit(problem, options, summary, progress); };
  }

  void ValidateProperties() override;
  bool MayBeFlat() override;
  std::vector<std::string> GetChannelNames() override;
  std::string GetSurveyKey() override;
  std::vector<vtkMTimeType> GetFingerprint(vtkDataObject* input) override;
  vfr::Layout Survey(vtkDataObject* input, const vfr::Orientation* plane, const TeamPointer& team,
    const vfr::Progress& progress) override;
  std::shared_ptr<const vfr::Reconstruction> Fit(
    vtkDataObject* input, const vfr::Region& region, const vfr::Progress& progress) override;
#endif

private:
  vtkReconstructionAlgorithm(const vtkReconstructionAlgorithm&) = delete;
  void operator=(const vtkReconstructionAlgorithm&) = delete;

  bool RejectOutliers = true;
  double SmoothingLength = -1;
  double NoiseCorrelationLength = -1;
  double LargestGap = -1;
  int Dimensionality = 0;
  double PlaneNormal[3] = { 0, 0, 0 };
  std::vector<std::string> Scalars;

#ifndef __VTK_WRAP__
  std::unique_ptr<vfr::Survey> Surveyed;
  std::unique_ptr<vfr::Campaign> Campaign;
#endif
};

#endif
