#include "vtkComputeFTLE.h"

#include "Bridge/Images/ImageSeries.h"
#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Bridge/Pipeline/Requests.h"
#include "Core/Analysis/Curves/Ftle.h"
#include "Core/Runtime/Memory.h"
#include "Core/Runtime/Validation.h"

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

vtkStandardNewMacro(vtkComputeFTLE);

namespace
{

constexpr double FtleBytesPerNode = 220;

std::vector<vfr::Point> NodesOf(const vfr::WholeImage& image)
{
  vfr::requireMemory(FtleBytesPerNode * static_cast<double>(image.size()),
    "A particle at each node", "Lower SamplingDimensions, or thin the image with Extract Subset.");
  const vfr::Lattice numbering{ {}, {}, image.geometry().shape };
  std::vector<vfr::Point> nodes(image.size());
  for (std::size_t node = 0; node < nodes.size(); ++node)
  {
    nodes[node] = image.geometry().node(numbering.indicesOf(node));
  }
  return nodes;
}

void StoreFtle(
  const vfr::Ftle& ftle, double timeScale, const vfr::AnalysedImage& image, vtkDataSet* output)
{
  const auto add = [&](int type, const std::string& name)
  {
    return vfr::appendArray(
      output->GetPointData(), type, name.c_str(), 1, output->GetNumberOfPoints());
  };
  const int type = image.valueType();
  vtkDataArray* exponents = add(type, "FTLE");
  vtkDataArray* mask = add(VTK_CHAR, vfr::maskNameOf("FTLE"));
  vtkDataArray* times = add(type, "TimeFollowed");
  for (std::size_t node = 0; node < ftle.particles.size(); ++node)
  {
    if (const vtkIdType i = image.whole().placeOf(node); i >= 0)
    {
      exponents->SetTuple1(i, ftle.particles[node].exponent * timeScale);
      mask->SetTuple1(i, ftle.particles[node].isComplete ? 1 : 0);
      times->SetTuple1(i, ftle.particles[node].timeFollowed / timeScale);
    }
  }
  output->GetPointData()->SetActiveScalars("FTLE");
}

void NoteDuration(
  const vfr::Ftle& ftle, const vfr::FtleOptions& options, double timeScale, vfr::Summary& summary)
{
  summary.addNumber("IntegrationTime", ftle.duration / timeScale);
  constexpr double rounding = 1e-3;
  if (ftle.duration == 0)
  {
    summary.warnings.emplace_back(
      "The series ends here, so FTLE is its limit for no time: the "
      "largest rate of strain. Change the time or IntegrationDirection.");
  }
  else if (ftle.duration < (1 - rounding) * options.duration.value_or(0))
  {
    summary.warnings.push_back(vfr::text("The series ends after ", ftle.duration / timeScale,
      ", so FTLE is over that time only. Change the time, or lower IntegrationTime."));
  }
  if (std::none_of(ftle.particles.begin(), ftle.particles.end(),
        [](const vfr::Stretching& particle) { return particle.isComplete; }))
  {
    summary.warnings.emplace_back("Every particle left the data early. Lower IntegrationTime, or "
                                  "check LengthScale and the times of the steps.");
  }
}

} // namespace

int vtkComputeFTLE::FillInputPortInformation(int, vtkInformation* information)
{
  vfr::acceptImages(information);
  return 1;
}

int vtkComputeFTLE::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkInformation* inInfo = inputVector[0]->GetInformationObject(0);
  vtkInformation* outInfo = outputVector->GetInformationObject(0);
  vfr::requestOwnPiece(
    inInfo, *vfr::teamFor(outInfo), vtkStreamingDemandDrivenPipeline::GetUpdateGhostLevel(outInfo));
  if (const std::optional<double> time = vfr::presentTime(this))
  {
    vfr::requestTime(inInfo, time);
  }
  return 1;
}

int vtkComputeFTLE::RequestData(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  const auto team = vfr::teamFor(outputVector->GetInformationObject(0));
  vfr::ImageSeries steps(this, *team);
  return vfr::execute(this, *team,
    [&](const vfr::Progress& progress)
    {
      vfr::requireChoice("IntegrationDirection", this->IntegrationDirection, 1);
      vfr::FtleOptions options{ this->IntegrationDirection == 1,
        vfr::unlessAutomatic(this->IntegrationTime) };
      vfr::requirePositive("IntegrationTime", options.duration);
      // The copy stays at the present while the input is read at other steps.
      vtkDataSet* output = vtkDataSet::GetData(outputVector);
      output->ShallowCopy(vtkDataSet::GetData(inputVector[0]));
      const vfr::AnalysedImage image(this, output, *team);
      vfr::Summary summary = vfr::unitsOf(output, *team).summary();
      const double timeScale =
        vfr::timeScaleOf(this, output, vfr::unlessAutomatic(this->LengthScale), *team, summary);
      if (options.duration)
      {
        *options.duration *= timeScale;
      }
      const vfr::Progress start = progress.part(0, 0);
      const vfr::FlowSeries series =
        steps.around(image.sharedFlow(summary, start), timeScale, start);
      const vfr::Ftle ftle = vfr::computeFtle(series, NodesOf(image.whole()), options, progress);
      StoreFtle(ftle, timeScale, image, output);
      NoteDuration(ftle, options, timeScale, summary);
      vfr::publish(summary, this, output, *team);
    });
}

void vtkComputeFTLE::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "IntegrationDirection: " << this->IntegrationDirection << "\n";
  os << indent << "IntegrationTime: " << this->IntegrationTime << "\n";
  os << indent << "LengthScale: " << this->LengthScale << "\n";
}
