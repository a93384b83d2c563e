#include "vtkOpenFOAMFluxReader.h"

#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/Requests.h"
#include "Bridge/Pipeline/Upstream.h"
#include "IO/Gzip.h"
#include "IO/OpenFOAM/FoamCase.h"

#include <vtkDataArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <cmath>

vtkStandardNewMacro(vtkOpenFOAMFluxReader);

namespace
{

void StoreFoamFaces(const std::vector<vfr::FoamFace>& faces, vtkPolyData* output)
{
  const auto count = static_cast<vtkIdType>(faces.size());
  const auto centres = vfr::makeArray(VTK_DOUBLE, "Points", 3, count);
  const auto normals = vfr::makeArray(VTK_DOUBLE, "Normals", 3, count);
  const auto areas = vfr::makeArray(VTK_DOUBLE, "Area", 1, count);
  const auto velocities = vfr::makeArray(VTK_DOUBLE, "NormalVelocity", 1, count);
  for (vtkIdType i = 0; i < count; ++i)
  {
    centres->SetTuple(i, faces[i].centre.data());
    normals->SetTuple(i, faces[i].normal.data());
    areas->SetTuple(i, &faces[i].area);
    velocities->SetTuple(i, &faces[i].normalVelocity);
  }
  vfr::setPointCloud(output, centres);
  output->GetPointData()->SetNormals(normals);
  output->GetPointData()->AddArray(areas);
  output->GetPointData()->SetScalars(velocities);
}

} // namespace

vtkOpenFOAMFluxReader::vtkOpenFOAMFluxReader()
{
  this->SetNumberOfInputPorts(0);
}

vtkOpenFOAMFluxReader::~vtkOpenFOAMFluxReader() = default;

void vtkOpenFOAMFluxReader::OpenCase()
{
  this->Case = std::make_unique<vfr::FoamCase>(
    vfr::FoamCase::Options{ this->FileName, this->FluxField, this->Region, vfr::readInflated });
}

int vtkOpenFOAMFluxReader::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputVector)
{
  this->Case.reset();
  const bool open = vfr::attempt([&] { this->OpenCase(); }) == vfr::Outcome::Done;
  vfr::offerTimeSteps(
    outputVector->GetInformationObject(0), open ? this->Case->times() : std::vector<double>());
  return 1;
}

int vtkOpenFOAMFluxReader::RequestData(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputVector)
{
  vtkInformation* information = outputVector->GetInformationObject(0);
  vtkPolyData* output = vtkPolyData::GetData(information);
  return vfr::execute(this,
    [&](const vfr::Progress& progress)
    {
      if (vtkStreamingDemandDrivenPipeline::GetUpdatePiece(information) > 0)
      {
        return;
      }
      if (!this->Case)
      {
        this->OpenCase();
      }
      // The nearest time, as ParaView's reader of the mesh takes.
      const std::vector<double> times = this->Case->times();
      const double wanted = vfr::requestedTime(information).value_or(times.front());
      const auto time = std::min_element(times.begin(), times.end(),
        [&](double a, double b) { return std::abs(a - wanted) < std::abs(b - wanted); });

      vfr::Summary summary;
      StoreFoamFaces(this->Case->read(time - times.begin(), summary, progress), output);
      output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), *time);
      vfr::publish(summary, this, output);
    });
}

void vtkOpenFOAMFluxReader::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << this->FileName << "\n";
  os << indent << "FluxField: " << this->FluxField << "\n";
  os << indent << "Region: " << this->Region << "\n";
}
