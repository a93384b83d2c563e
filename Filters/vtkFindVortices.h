/**
 * @class   vtkFindVortices
 * @brief   the vortices of a fitted field, or of any vector image, with their size and circulation
 *
 * Input array 0 chooses the vectors. A plane gives a point for each vortex, and a volume its core
 * line. To hand `VortexId` on, the filter reads the earlier steps of a series, once each. In
 * parallel the first rank has all the vortices.
 */

#ifndef vtkFindVortices_h
#define vtkFindVortices_h

#include "vtkVectorFieldReconstructionFiltersModule.h" // For export macro

#include <vtkPolyDataAlgorithm.h>

#include <memory> // For std::unique_ptr

namespace vfr
{
class VortexHistory;
}

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkFindVortices : public vtkPolyDataAlgorithm
{
public:
  static vtkFindVortices* New();
  vtkTypeMacro(vtkFindVortices, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** The swirl below which a vortex is hidden as noise. The default, -1, follows the noise. */
  vtkSetMacro(MinimumStrength, double);
  vtkGetMacro(MinimumStrength, double);
  ///@}

  ///@{
  /** The least share of the flow around it that a vortex must explain. The default is 0.75. */
  vtkSetMacro(MinimumExplainedVariance, double);
  vtkGetMacro(MinimumExplainedVariance, double);
  ///@}

  ///@{
  /** Whether a vortex keeps its id over the time steps. The default is on. */
  vtkSetMacro(TrackOverTime, bool);
  vtkGetMacro(TrackOverTime, bool);
  ///@}

  ///@{
  /** The unit of the coordinates in the velocity's unit of length. At -1 the field data says. */
  vtkSetMacro(LengthScale, double);
  vtkGetMacro(LengthScale, double);
  ///@}

  ///@{
  /** The spacing of the search. The default, -1, is half the data's. */
  vtkSetMacro(SearchSpacing, double);
  vtkGetMacro(SearchSpacing, double);
  ///@}

protected:
  vtkFindVortices();
  ~vtkFindVortices() override;

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkFindVortices(const vtkFindVortices&) = delete;
  void operator=(const vtkFindVortices&) = delete;

  double MinimumStrength = -1;
  double MinimumExplainedVariance = 0.75;
  bool TrackOverTime = true;
  double LengthScale = -1;
  double SearchSpacing = -1;
  std::unique_ptr<vfr::VortexHistory> History;
};

#endif
