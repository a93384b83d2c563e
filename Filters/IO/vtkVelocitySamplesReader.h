/**
 * @class   vtkVelocitySamplesReader
 * @brief   reads PIV, PTV and particle files as points with a velocity
 *
 * The format is recognised by content: DaVis, TSI Insight, OpenPIV, PIVlab, Dantec, PIVview,
 * Tecplot, LAMMPS, COMSOL, CODAR, or delimited text. Every row becomes a vertex. `Velocity` is NaN
 * where `Status` (a vfr::Status) is invalid or masked. Several files are a time series, and so are
 * the rows of one by their TimeColumn. A piece is a run of rows.
 */

#ifndef vtkVelocitySamplesReader_h
#define vtkVelocitySamplesReader_h

#include "vtkSampleTableReader.h"

#include <memory> // For std::unique_ptr

namespace vfr
{
class FileSeries;
}

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkVelocitySamplesReader
  : public vtkSampleTableReader
{
public:
  static vtkVelocitySamplesReader* New();
  vtkTypeMacro(vtkVelocitySamplesReader, vtkSampleTableReader);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** The format, as a vfr::FormatId. The default, -1, recognises it by content. */
  vtkSetMacro(Format, int);
  vtkGetMacro(Format, int);
  ///@}

  ///@{
  /** A column to use in place of the format's flags, and its values for a valid vector. */
  vtkSetStdStringFromCharMacro(FlagColumn);
  vtkGetCharFromStdStringMacro(FlagColumn);
  void AddValidFlag(const char* value) { this->Append(this->ValidFlags, value); }
  void ClearValidFlags() { this->Clear(this->ValidFlags); }
  ///@}

  ///@{
  /**
   * The number of nodes from which a connected invalid region is masked, in a format that marks
   * solids and gaps alike. 0 masks none. The default, -1, takes it from the size of the grid.
   */
  vtkSetMacro(MinimumMaskSize, int);
  vtkGetMacro(MinimumMaskSize, int);
  ///@}

  ///@{
  /** Whether those masks are found in each frame alone. By default a series shares what it can. */
  vtkSetMacro(MovingBodies, bool);
  vtkGetMacro(MovingBodies, bool);
  vtkBooleanMacro(MovingBodies, bool);
  ///@}

  ///@{
  /**
   * Whether CanReadFile() accepts the files of PIV programs, which is the default, or the other
   * tables. ParaView ranks the reader above its own for the first, and below for the second.
   */
  vtkSetMacro(ClaimVendorFiles, bool);
  vtkGetMacro(ClaimVendorFiles, bool);
  ///@}

  /** Looks at the start of a file, for ParaView's choice of a reader. */
  int CanReadFile(const char* name);

protected:
  vtkVelocitySamplesReader();
  ~vtkVelocitySamplesReader() override;

#ifndef __VTK_WRAP__
  void Open(const std::vector<std::string>& paths, const vfr::TableOptions& options,
    const vfr::Progress& progress) override;
  std::vector<double> GetTimes() const override;
  vfr::Summary ReadStep(std::size_t step, int piece, int pieces, vtkPolyData* output,
    const vfr::Progress& progress) override;
#endif
  void PrintParsing(ostream& os, vtkIndent indent) const override;

private:
  vtkVelocitySamplesReader(const vtkVelocitySamplesReader&) = delete;
  void operator=(const vtkVelocitySamplesReader&) = delete;

  int Format = -1;
  std::string FlagColumn;
  std::vector<std::string> ValidFlags;
  int MinimumMaskSize = -1;
  bool MovingBodies = false;
  bool ClaimVendorFiles = true;

  std::unique_ptr<vfr::FileSeries> Series;
};

#endif
