#include "vtkVelocitySamplesReader.h"

#include "Bridge/Pipeline/Execute.h"
#include "IO/Gzip.h"
#include "IO/SampleRows.h"
#include "IO/Series/FileSeries.h"

#include <vtkObjectFactory.h>

#include <algorithm>

vtkStandardNewMacro(vtkVelocitySamplesReader);

vtkVelocitySamplesReader::vtkVelocitySamplesReader() = default;
vtkVelocitySamplesReader::~vtkVelocitySamplesReader() = default;

int vtkVelocitySamplesReader::CanReadFile(const char* name)
{
  bool accepts = false;
  vfr::attempt(
    [&]
    {
      const std::string path = name ? name : "";
      const std::optional<vfr::Glimpse> start = vfr::isDaVisBinary(path)
        ? vfr::Glimpse{ vfr::FormatId::DaVis, true }
        : vfr::peekAtTable(path);
      accepts = start && start->isPivExport == this->ClaimVendorFiles;
    });
  return accepts;
}

void vtkVelocitySamplesReader::Open(const std::vector<std::string>& paths,
  const vfr::TableOptions& options, const vfr::Progress& progress)
{
  vfr::FileSeriesOptions all{ options, vfr::unlessAutomatic(this->MinimumMaskSize),
    this->MovingBodies, vfr::inflateExactly };
  all.columns.format = vfr::unlessAutomatic(static_cast<vfr::FormatId>(this->Format));
  all.columns.flagColumn = this->FlagColumn;
  all.columns.validFlags = this->ValidFlags;
  this->Series.reset();
  this->Series = std::make_unique<vfr::FileSeries>(paths, std::move(all), progress);
}

std::vector<double> vtkVelocitySamplesReader::GetTimes() const
{
  return this->Series->times(this->FrameInterval);
}

vfr::Summary vtkVelocitySamplesReader::ReadStep(
  std::size_t step, int piece, int pieces, vtkPolyData* output, const vfr::Progress& progress)
{
  const vfr::SampleFile file = this->Series->step(step, this->FrameInterval, progress);
  const std::size_t rows = file.table.rowCount;
  vfr::storeSampleRows(
    file, rows * piece / pieces, std::min(rows * (piece + 1) / pieces, rows), output);
  return file.summary;
}

void vtkVelocitySamplesReader::PrintParsing(ostream& os, vtkIndent indent) const
{
  this->Superclass::PrintParsing(os, indent);
  os << indent << "Format: " << this->Format << "\n";
  os << indent << "FlagColumn: " << this->FlagColumn << "\n";
  PrintList(os, indent, "ValidFlags", this->ValidFlags);
  os << indent << "MinimumMaskSize: " << this->MinimumMaskSize << "\n";
  os << indent << "MovingBodies: " << this->MovingBodies << "\n";
}

void vtkVelocitySamplesReader::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "ClaimVendorFiles: " << this->ClaimVendorFiles << "\n";
}
