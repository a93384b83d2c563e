#include "vtkSampleTableReader.h"

#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/Requests.h"
#include "Bridge/Pipeline/Upstream.h"
#include "Core/Runtime/TimeSteps.h"
#include "IO/Units/TableOptions.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <filesystem>
#include <utility>

vtkSampleTableReader::vtkSampleTableReader()
{
  this->SetNumberOfInputPorts(0);
}

void vtkSampleTableReader::Append(std::vector<std::string>& list, const char* entry)
{
  list.emplace_back(entry ? entry : "");
  this->Modified();
}

void vtkSampleTableReader::Clear(std::vector<std::string>& list)
{
  list.clear();
  this->Modified();
}

void vtkSampleTableReader::OpenIfChanged()
{
  std::ostringstream source;
  source.precision(std::numeric_limits<double>::max_digits10);
  this->PrintParsing(source, vtkIndent());
  for (const std::string& path : this->FileNames)
  {
    std::error_code ignored; // The parser reports it.
    source << std::filesystem::file_size(path, ignored) << " "
           << static_cast<long long>(
                std::filesystem::last_write_time(path, ignored).time_since_epoch().count());
  }
  if (source.str() == this->Opened)
  {
    return;
  }
  this->Opened.clear();
  this->Shown.clear();
  if (this->FileNames.empty() || this->FileNames.front().empty())
  {
    throw vfr::Error("FileName is empty. Give a file, or a list of files.");
  }

  vfr::TableOptions options;
  if (this->DecimalMark != vfr::automatic)
  {
    options.columns.decimalMark = this->DecimalMark == 0 ? '.' : ',';
  }
  options.columns.positionColumns = this->PositionColumns;
  options.columns.velocityColumns = this->VelocityColumns;
  options.columns.accelerationColumns = this->AccelerationColumns;
  options.clock.timeColumn = this->TimeColumn;
  options.clock.dateOrder = vfr::unlessAutomatic(static_cast<vfr::DateOrder>(this->DateOrder));
  options.clock.hasOtherClock = this->FileNames.size() > 1;
  options.conversion = { this->PositionUnit, this->VelocityUnit, this->ConvertToSI, this->PixelSize,
    this->PulseDelay, { this->PixelOrigin[0], this->PixelOrigin[1] }, this->FlipY };
  options.conversion.validate();
  if (this->Projection != vfr::automatic)
  {
    options.project = this->Projection != 0;
  }
  if (this->Projection == 2)
  {
    options.map.emplace(this->ProjectionOrigin[0], this->ProjectionOrigin[1]);
  }
  // The executive clears this only before RequestData.
  this->AbortExecute = 0;
  this->Open(this->FileNames, options, vfr::progressOf(this));
  this->Opened = source.str();
}

int vtkSampleTableReader::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputVector)
{
  this->Times.clear();
  this->Failure = nullptr;
  vfr::attempt(
    [&]
    {
      try
      {
        this->OpenIfChanged();
        this->Times = this->GetTimes();
      }
      catch (...)
      {
        this->Failure = std::current_exception();
      }
    });
  vfr::offerTimeSteps(outputVector->GetInformationObject(0), this->Times);
  return 1;
}

int vtkSampleTableReader::RequestData(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputVector)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* request = outputVector->GetInformationObject(0);
  vtkPolyData* output = vtkPolyData::GetData(outputVector);
  return vfr::execute(this,
    [&](const vfr::Progress& progress)
    {
      if (this->Failure)
      {
        std::rethrow_exception(this->Failure);
      }
      const std::size_t step =
        this->Times.empty() ? 0 : vfr::stepAt(this->Times, vfr::requestedTime(request));
      const int pieces = std::max(request->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()), 1);
      const int piece = std::clamp(request->Get(Pipeline::UPDATE_PIECE_NUMBER()), 0, pieces);
      vfr::Summary summary = this->ReadStep(step, piece, pieces, output, progress);
      if (piece > 0 || std::exchange(this->Shown, summary.warnings) == summary.warnings)
      {
        summary.warnings.clear();
      }
      vfr::publish(summary, this, output);
      if (!this->Times.empty())
      {
        output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), this->Times[step]);
      }
    });
}

void vtkSampleTableReader::PrintList(
  ostream& os, vtkIndent indent, const char* name, const std::vector<std::string>& list)
{
  os << indent << name << ":";
  for (const std::string& entry : list)
  {
    os << " '" << entry << "'";
  }
  os << "\n";
}

void vtkSampleTableReader::PrintParsing(ostream& os, vtkIndent indent) const
{
  PrintList(os, indent, "FileNames", this->FileNames);
  PrintList(os, indent, "PositionColumns", this->PositionColumns);
  PrintList(os, indent, "VelocityColumns", this->VelocityColumns);
  PrintList(os, indent, "AccelerationColumns", this->AccelerationColumns);
  os << indent << "TimeColumn: " << this->TimeColumn << "\n";
  os << indent << "DateOrder: " << this->DateOrder << "\n";
  os << indent << "DecimalMark: " << this->DecimalMark << "\n";
  os << indent << "ConvertToSI: " << this->ConvertToSI << "\n";
  os << indent << "PositionUnit: " << this->PositionUnit << "\n";
  os << indent << "VelocityUnit: " << this->VelocityUnit << "\n";
  os << indent << "PixelSize: " << this->PixelSize << "\n";
  os << indent << "PulseDelay: " << this->PulseDelay << "\n";
  os << indent << "PixelOrigin: " << this->PixelOrigin[0] << " " << this->PixelOrigin[1] << "\n";
  os << indent << "FlipY: " << this->FlipY << "\n";
  os << indent << "Projection: " << this->Projection << "\n";
  os << indent << "ProjectionOrigin: " << this->ProjectionOrigin[0] << " "
     << this->ProjectionOrigin[1] << "\n";
}

void vtkSampleTableReader::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  this->PrintParsing(os, indent);
  os << indent << "FrameInterval: " << this->FrameInterval << "\n";
}
