/**
 * @class   vtkSampleTableReader
 * @brief   base of the readers whose files are rows of points
 *
 * It has what vtkVelocitySamplesReader and vtkParticleTracksReader share: the files, the choice of
 * columns, times and units, and the passes of the pipeline. The files are opened again only when
 * they or a property other than FrameInterval have changed.
 */

#ifndef vtkSampleTableReader_h
#define vtkSampleTableReader_h

#include "vtkVectorFieldReconstructionFiltersModule.h" // For export macro

#include <vtkPolyDataAlgorithm.h>

#include <exception> // For std::exception_ptr
#include <string>    // For the file and column names
#include <vector>    // For their lists

namespace vfr
{
class Progress;
struct Summary;
struct TableOptions;
}

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkSampleTableReader : public vtkPolyDataAlgorithm
{
public:
  vtkTypeMacro(vtkSampleTableReader, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** The files of one measurement. */
  void AddFileName(const char* name) { this->Append(this->FileNames, name); }
  void ClearFileNames() { this->Clear(this->FileNames); }
  ///@}

  ///@{
  /** The time between frames, for files that give no times. The default is 1. */
  vtkSetMacro(FrameInterval, double);
  vtkGetMacro(FrameInterval, double);
  ///@}

  ///@{
  /** The column of times or dates: a heading, or a number from 1. It is empty by default. */
  vtkSetStdStringFromCharMacro(TimeColumn);
  vtkGetCharFromStdStringMacro(TimeColumn);
  ///@}

  ///@{
  /** 0 if the day comes first in 01/02/2024, 1 if the month does. The default, -1, finds out. */
  vtkSetMacro(DateOrder, int);
  vtkGetMacro(DateOrder, int);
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
  /** Whether the vectors are given in metres and seconds. By default they are as in the file. */
  vtkSetMacro(ConvertToSI, bool);
  vtkGetMacro(ConvertToSI, bool);
  vtkBooleanMacro(ConvertToSI, bool);
  ///@}

  ///@{
  /** The units that the file is in, such as mm and m/s. If empty, the default, they are its own. */
  vtkSetStdStringFromCharMacro(PositionUnit);
  vtkGetCharFromStdStringMacro(PositionUnit);
  vtkSetStdStringFromCharMacro(VelocityUnit);
  vtkGetCharFromStdStringMacro(VelocityUnit);
  ///@}

  ///@{
  /**
   * The calibration of a file in pixels: the metres in a pixel, and the seconds that a displacement
   * took. The default for both, 0, is none.
   */
  vtkSetMacro(PixelSize, double);
  vtkGetMacro(PixelSize, double);
  vtkSetMacro(PulseDelay, double);
  vtkGetMacro(PulseDelay, double);
  ///@}

  ///@{
  /** The x and y, as the file has them, that become the origin. The default is 0, 0. */
  vtkSetVector2Macro(PixelOrigin, double);
  vtkGetVector2Macro(PixelOrigin, double);
  ///@}

  ///@{
  /** Whether y and the vectors' components along it change sign. By default they do not. */
  vtkSetMacro(FlipY, bool);
  vtkGetMacro(FlipY, bool);
  vtkBooleanMacro(FlipY, bool);
  ///@}

  ///@{
  /**
   * 1 projects longitude and latitude to metres about their centre, 2 about ProjectionOrigin, and
   * 0 not at all. The default is -1, automatic.
   */
  vtkSetMacro(Projection, int);
  vtkGetMacro(Projection, int);
  vtkSetVector2Macro(ProjectionOrigin, double);
  vtkGetVector2Macro(ProjectionOrigin, double);
  ///@}

protected:
  vtkSampleTableReader();

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

#ifndef __VTK_WRAP__
  /** Finds the time steps. This and the next two throw a vfr::Error on failure. */
  virtual void Open(const std::vector<std::string>& paths, const vfr::TableOptions& options,
    const vfr::Progress& progress) = 0;
  /** Empty if the data has no time. */
  virtual std::vector<double> GetTimes() const = 0;
  virtual vfr::Summary ReadStep(std::size_t step, int piece, int pieces, vtkPolyData* output,
    const vfr::Progress& progress) = 0;
#endif

  /** Writes all the properties that Open() depends on. */
  virtual void PrintParsing(ostream& os, vtkIndent indent) const;
  static void PrintList(
    ostream& os, vtkIndent indent, const char* name, const std::vector<std::string>& list);

  void Append(std::vector<std::string>& list, const char* entry);
  void Clear(std::vector<std::string>& list);

  double FrameInterval = 1;

private:
  vtkSampleTableReader(const vtkSampleTableReader&) = delete;
  void operator=(const vtkSampleTableReader&) = delete;

  void OpenIfChanged();

  std::vector<std::string> FileNames;
  std::string TimeColumn;
  int DateOrder = -1;
  int DecimalMark = -1;
  std::vector<std::string> PositionColumns;
  std::vector<std::string> VelocityColumns;
  std::vector<std::string> AccelerationColumns;
  bool ConvertToSI = false;
  std::string PositionUnit;
  std::string VelocityUnit;
  double PixelSize = 0;
  double PulseDelay = 0;
  double PixelOrigin[2] = { 0, 0 };
  bool FlipY = false;
  int Projection = -1;
  double ProjectionOrigin[2] = { 0, 0 };

  std::string Opened; ///< The properties and the files' dates at the last Open() that worked.
  std::vector<double> Times;
  std::exception_ptr Failure; ///< Met by RequestInformation, for RequestData to show.
  std::vector<std::string>
    Shown; ///< The warnings of the last step, which the next need not repeat.
};

#endif
