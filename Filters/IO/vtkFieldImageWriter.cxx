#include "vtkFieldImageWriter.h"

#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/Upstream.h"
#include "Core/Runtime/Error.h"
#include "IO/ImageColumns.h"

#include <vtkCommand.h>
#include <vtkImageData.h>
#include <vtkInformation.h>

#include <set>

/** One run of Write(). All of it is collective. */
class vtkFieldImageWriter::vtkJob
{
public:
  vtkJob(vtkFieldImageWriter* writer, const vfr::Team& team)
    : Writer(writer)
    , Team(team)
    , Times(vfr::InputTimes::of(writer))
    , Input(writer, team)
  {
  }

  void Run(const vfr::Progress& progress)
  {
    if (this->Writer->FileName.empty())
    {
      throw vfr::Error("FileName is empty. Give the file to write.");
    }
    std::vector<std::optional<double>> steps(this->Times.steps.begin(), this->Times.steps.end());
    if (!this->Writer->WriteTimeSteps || steps.empty())
    {
      steps = { std::nullopt };
    }
    const double share = 1.0 / static_cast<double>(steps.size());
    std::vector<double> empty;
    for (std::size_t step = 0; step < steps.size(); ++step)
    {
      const double done = static_cast<double>(step) * share;
      if (!this->SaveStep(steps[step], progress.part(done, done + share)))
      {
        empty.push_back(steps[step].value_or(0));
      }
    }
    if (!this->Contents)
    {
      throw vfr::Error("The image is empty, so nothing was written. Look for an error in the "
                       "filter that makes it.");
    }
    if (!empty.empty())
    {
      this->Notes.warnings.push_back(vfr::text("Empty time steps were left out: ", empty.size(),
        " of ", steps.size(), ", the first at time ", empty.front(), '.'));
    }
    if (this->File)
    {
      this->File->finish();
    }
    vfr::publish(this->Notes, this->Writer, nullptr, this->Team);
  }

private:
  /** Returns false if the image is empty. */
  bool SaveStep(std::optional<double> time, const vfr::Progress& progress)
  {
    auto* piece = vtkImageData::SafeDownCast(this->Input.readTogether(time));
    if (!piece || !this->Team.any(piece->GetNumberOfPoints() > 0))
    {
      return false;
    }
    const vfr::WholeImage image(piece, this->Team);
    if (!this->Contents)
    {
      this->Open(image);
    }
    for (const auto& array : image.arrays())
    {
      if (this->Writer->PointDataArrays.empty() && this->Seen.insert(array.name).second)
      {
        this->Notes.warnings.push_back(vfr::text("The array '", array.name,
          "' is not in the first time step, so it was not saved. Leave the steps without it out, "
          "with Extract Time Steps."));
      }
    }
    vfr::writeImageStep(
      image, time.value_or(this->PresentTime(piece)), *this->Contents, this->File.get(), progress);
    return true;
  }

  void Open(const vfr::WholeImage& image)
  {
    this->Contents =
      vfr::describeImage(image, this->Writer->PointDataArrays, this->Team, this->Notes.warnings);
    this->Contents->hasTime = this->Times.isSeries || !this->Times.steps.empty();
    for (const auto& array : image.arrays())
    {
      this->Seen.insert(array.name);
    }
    if (this->Team.rank() == 0)
    {
      this->File = this->Writer->CreateGridFile(*this->Contents, this->Notes.warnings);
    }
  }

  double PresentTime(vtkImageData* piece) const
  {
    vtkInformation* information = piece->GetInformation();
    return information->Has(vtkDataObject::DATA_TIME_STEP())
      ? information->Get(vtkDataObject::DATA_TIME_STEP())
      : vfr::requestedTime(this->Writer->GetInputInformation())
          .value_or(this->Times.steps.empty() ? 0 : this->Times.steps.front());
  }

  vtkFieldImageWriter* Writer;
  const vfr::Team& Team;
  vfr::InputTimes Times;
  vfr::InputPreview Input;
  vfr::Summary Notes;
  std::optional<vfr::GridContents> Contents;
  std::set<std::string> Seen;
  std::unique_ptr<vfr::GridFile> File;
};

vtkFieldImageWriter::vtkFieldImageWriter()
{
  this->SetNumberOfInputPorts(1);
  this->SetNumberOfOutputPorts(0);
}

vtkFieldImageWriter::~vtkFieldImageWriter() = default;

void vtkFieldImageWriter::AddPointDataArray(const char* name)
{
  this->PointDataArrays.emplace_back(name ? name : "");
  this->Modified();
}

void vtkFieldImageWriter::ClearPointDataArrays()
{
  this->PointDataArrays.clear();
  this->Modified();
}

int vtkFieldImageWriter::FillInputPortInformation(int, vtkInformation* information)
{
  information->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkImageData");
  return 1;
}

int vtkFieldImageWriter::Write()
{
  const auto team = vfr::allRanks();
  if (this->GetNumberOfInputConnections(0) == 0)
  {
    vtkErrorMacro("There is no input. Give an image.");
    return 0;
  }
  this->AbortExecute = 0;
  this->GetInputAlgorithm()->UpdateInformation();
  if (!vtkImageData::SafeDownCast(this->GetInputDataObject(0, 0)))
  {
    vtkErrorMacro("The input is no image. Reconstruct it first, or use Resample To Image.");
    return 0;
  }
  // Its end puts the pipeline back, on all ranks together. So it must outlast a failure on one.
  vtkJob job(this, *team);
  bool written = false;
  this->InvokeEvent(vtkCommand::StartEvent);
  vfr::execute(this, *team,
    [&](const vfr::Progress& progress)
    {
      job.Run(progress);
      written = !team->any(false); // It throws if another rank has failed.
    });
  this->InvokeEvent(vtkCommand::EndEvent);
  return written ? 1 : 0;
}

void vtkFieldImageWriter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << this->FileName << "\n";
  os << indent << "WriteTimeSteps: " << this->WriteTimeSteps << "\n";
  os << indent << "PointDataArrays: " << this->PointDataArrays.size() << "\n";
}
