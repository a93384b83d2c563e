#include "vtkParticleTracksReader.h"

#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/Execute.h"
#include "IO/SampleRows.h"
#include "IO/Tracks/TrackSeries.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

vtkStandardNewMacro(vtkParticleTracksReader);

vtkParticleTracksReader::vtkParticleTracksReader() = default;
vtkParticleTracksReader::~vtkParticleTracksReader() = default;

int vtkParticleTracksReader::CanReadFile(const char* name)
{
  bool hasTracks = false;
  vfr::attempt([&] { hasTracks = vfr::looksLikeTracks(name ? name : ""); });
  return hasTracks;
}

void vtkParticleTracksReader::Open(const std::vector<std::string>& paths,
  const vfr::TableOptions& options, const vfr::Progress& progress)
{
  vfr::TrackFileOptions all{ options, this->TrackIdColumn, this->DropRepeats };
  all.clock.frameColumn = this->FrameColumn;
  this->Series.reset();
  this->Series = std::make_unique<vfr::TrackSeries>(paths, all, progress);
}

std::vector<double> vtkParticleTracksReader::GetTimes() const
{
  return this->Series->times(this->FrameInterval);
}

vfr::Summary vtkParticleTracksReader::ReadStep(
  std::size_t step, int piece, int pieces, vtkPolyData* output, const vfr::Progress&)
{
  const vfr::SampleFile rows = this->Series->rowsOf(step, piece, pieces);
  vfr::storeSampleRows(rows, 0, rows.table.rowCount, output);

  vtkPointData* arrays = output->GetPointData();
  const auto ids = vfr::makeArray(VTK_LONG_LONG, nullptr, 1, 0);
  ids->DeepCopy(arrays->GetArray("TrackId"));
  ids->SetName("TrackId");
  arrays->AddArray(ids);
  return this->Series->summary();
}

void vtkParticleTracksReader::PrintParsing(ostream& os, vtkIndent indent) const
{
  this->Superclass::PrintParsing(os, indent);
  os << indent << "TrackIdColumn: " << this->TrackIdColumn << "\n";
  os << indent << "FrameColumn: " << this->FrameColumn << "\n";
  os << indent << "DropRepeats: " << this->DropRepeats << "\n";
}
