/**
 * @class   vtkParticleTracksReader
 * @brief   reads particle tracks as a time series of points with a TrackId
 *
 * It reads OpenPTV, MyPTV, Tecplot zones, and any table with an id, a position and a frame, time or
 * date, in one file or several. RequestInformation parses all the files, as only they tell the time
 * steps, and keeps them. A piece is a run of a step's rows.
 */

#ifndef vtkParticleTracksReader_h
#define vtkParticleTracksReader_h

#include "vtkSampleTableReader.h"

#include <memory> // For std::unique_ptr

namespace vfr
{
class TrackSeries;
}

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkParticleTracksReader
  : public vtkSampleTableReader
{
public:
  static vtkParticleTracksReader* New();
  vtkTypeMacro(vtkParticleTracksReader, vtkSampleTableReader);

  ///@{
  /** Each a heading or a number from 1. If empty, the default, the usual headings are looked for.
   */
  vtkSetStdStringFromCharMacro(TrackIdColumn);
  vtkGetCharFromStdStringMacro(TrackIdColumn);
  vtkSetStdStringFromCharMacro(FrameColumn);
  vtkGetCharFromStdStringMacro(FrameColumn);
  ///@}

  ///@{
  /** Whether an id at two places in a frame keeps the first. By default it is an error. */
  vtkSetMacro(DropRepeats, bool);
  vtkGetMacro(DropRepeats, bool);
  ///@}

  /** Looks at the start of a file, for ParaView's choice of a reader. */
  int CanReadFile(const char* name);

protected:
  vtkParticleTracksReader();
  ~vtkParticleTracksReader() override;

#ifndef __VTK_WRAP__
  void Open(const std::vector<std::string>& paths, const vfr::TableOptions& options,
    const vfr::Progress& progress) override;
  std::vector<double> GetTimes() const override;
  vfr::Summary ReadStep(std::size_t step, int piece, int pieces, vtkPolyData* output,
    const vfr::Progress& progress) override;
#endif
  void PrintParsing(ostream& os, vtkIndent indent) const override;

private:
  vtkParticleTracksReader(const vtkParticleTracksReader&) = delete;
  void operator=(const vtkParticleTracksReader&) = delete;

  std::string TrackIdColumn;
  std::string FrameColumn;
  bool DropRepeats = false;

  std::unique_ptr<vfr::TrackSeries> Series;
};

#endif
