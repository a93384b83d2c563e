/**
 * @class   vtkVelocitySamplesReader
 * @brief   reads PIV, PTV and particle text files as points with a velocity
 *
 * The format is recognised by content: DaVis, TSI Insight, OpenPIV, PIVlab, Dantec, PIVview,
 * Tecplot points, or delimited text. Every row becomes a vertex. `Velocity` is NaN where `Status`
 * (a vfr::Status) is invalid or masked. Several files are a time series, and a piece is a run of
 * rows.
 */

#ifndef vtkVelocitySamplesReader_h
#define vtkVelocitySamplesReader_h

#include "vtkVectorFieldReconstructionFiltersModule.h" // For export macro

#include <vtkPolyDataAlgorithm.h>

#include <string> // For the file and column names
#include <vector> // For their lists

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkVelocitySamplesReader
  : public vtkPolyDataAlgorithm
{
public:
  static vtkVelocitySamplesReader* New();
  vtkTypeMacro(vtkVelocitySamplesReader, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** The files, in the order of time. */
  void AddFileName(const char* name) { this->Append(this->FileNames, name); }
  void ClearFileNames() { this->Clear(this->FileNames); }
  ///@}

  ///@{
  /** The time between the files of a series. The default is 1. */
  vtkSetMacro(FrameInterval, double);
  vtkGetMacro(FrameInterval, double);
  ///@}

  ///@{
  /** The format, as a vfr::FormatId. The default, -1, recognises it by content. */
  vtkSetMacro(Format, int);
  vtkGetMacro(Format, int);
  ///@}

  ///@{
  /** 0 for a decimal point, 1 for a comma. The default, -1, takes it from the numbers. */
  vtkSetMacro(DecimalMark, int);
  vtkGetMacro(DecimalMark, int);
  ///@}

  ///@{
  /**
   * The columns of x, y and z, each a heading or a number from 1. An empty name gives a component
   * of 0. With none, which is the default, the usual headings are looked for.
   */
  void AddPositionColumn(const char* name) { this->Append(this->PositionColumns, name); }
  void ClearPositionColumns() { this->Clear(this->PositionColumns); }
  void AddVelocityColumn(const char* name) { this->Append(this->VelocityColumns, name); }
  void ClearVelocityColumns() { this->Clear(this->VelocityColumns); }
  void AddAccelerationColumn(const char* name) { this->Append(this->AccelerationColumns, name); }
  void ClearAccelerationColumns() { this->Clear(this->AccelerationColumns); }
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
   * The number of nodes from which a connected invalid region of a DaVis file is masked. 0 masks
   * none. The default, -1, takes it from the size of the grid.
   */
  vtkSetMacro(MinimumMaskSize, int);
  vtkGetMacro(MinimumMaskSize, int);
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

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkVelocitySamplesReader(const vtkVelocitySamplesReader&) = delete;
  void operator=(const vtkVelocitySamplesReader&) = delete;

  void Append(std::vector<std::string>& list, const char* entry);
  void Clear(std::vector<std::string>& list);
  /** Empty for a single file. */
  std::vector<double> GetTimes() const;

  std::vector<std::string> FileNames;
  double FrameInterval = 1;
  int Format = -1;
  int DecimalMark = -1;
  std::vector<std::string> PositionColumns;
  std::vector<std::string> VelocityColumns;
  std::vector<std::string> AccelerationColumns;
  std::string FlagColumn;
  std::vector<std::string> ValidFlags;
  int MinimumMaskSize = -1;
  bool ClaimVendorFiles = true;
};

#endif
