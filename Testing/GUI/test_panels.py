"""What the panels offer, read from the proxies without a display."""

import numpy as np
import pytest
from everything import prototypes, public_properties
from harness import DATA, METHODS, add_arrays, producer
from meshes import triangles
from paraview import servermanager, simple
from vtkmodules.vtkCommonCore import vtkStringArray


def mesh_with_all_kinds_of_array():
    mesh = triangles(4)
    points, cells = mesh.GetNumberOfPoints(), mesh.GetNumberOfCells()
    add_arrays(mesh.GetPointData(), Velocity=np.ones((points, 3)), Beam=np.ones((points, 2)),
               Quality=np.ones(points), Stress=np.ones((points, 9)))
    add_arrays(mesh.GetCellData(), U=np.ones((cells, 3)), Area=np.ones(cells))
    labels = vtkStringArray()
    labels.SetName("Label")
    labels.SetNumberOfValues(points)
    mesh.GetPointData().AddArray(labels)
    return producer(mesh)


def menu(proxy, name):
    domain = proxy.SMProxy.GetProperty(name).FindDomain("vtkSMArrayListDomain")
    return {domain.GetString(i) for i in range(domain.GetNumberOfStrings())}


@pytest.mark.parametrize("method", METHODS)
def test_menus_offer_only_arrays_that_fit(method):
    field = getattr(simple, method)(Input=mesh_with_all_kinds_of_array())
    assert menu(field, "Vectors") == {"Velocity", "Beam", "U"}
    assert menu(field, "Weights") == {"None", "Quality"}
    assert menu(field, "Scalars") == {"Velocity", "Beam", "Quality", "Stress"}
    assert not list(field.Scalars)
    field.Vectors = ["CELLS", "U"]
    assert menu(field, "Weights") == {"None", "Area"}
    assert menu(field, "Scalars") == {"U", "Area"}


def test_directions_admit_the_scalars_beside_them():
    field = simple.ReconstructMatrixKernel(Input=mesh_with_all_kinds_of_array())
    field.Directions = ["POINTS", "Beam"]
    assert menu(field, "Vectors") == {"Velocity", "Beam", "U", "Quality"}


def test_the_box_and_the_bounds_follow_each_other():
    field = simple.ReconstructRBF(Input=simple.SampleFlow())
    box = field.SMProxy.GetProperty
    field.SamplingBounds = [1, 3, -0.7, 0.1, 0, 0]
    assert box("BoxCorner").GetElement(0) == 1 and box("BoxSize").GetElement(0) == 2
    box("BoxCorner").SetElement(0, 2)
    assert list(field.SamplingBounds) == [2, 4, -0.7, 0.1, 0, 0]
    box("BoxReference").SetElement(1, 5)
    box("BoxUsesReference").SetElement(0, 1)
    assert list(field.SamplingBounds)[:2] == [2, 12]


def test_every_property_has_a_tooltip_and_no_slider_holds_automatic():
    for proxy in prototypes():
        assert proxy.GetDocumentation().GetShortHelp(), proxy.GetXMLName()
        for key, item in public_properties(proxy):
            assert item.GetDocumentation().GetDescription().strip(), key
            for kind in ("vtkSMIntRangeDomain", "vtkSMDoubleRangeDomain"):
                limits = item.FindDomain(kind)
                if limits and limits.GetMaximumExists(0) and limits.GetXMLName() == "range":
                    assert item.GetElement(0) != -1, key


def is_offered(name, data):
    """As the Filters menu decides it."""
    data.UpdatePipeline()
    port = servermanager.ProxyManager().GetPrototypeProxy("filters", name).GetProperty("Input")
    port.RemoveAllUncheckedProxies()
    port.AddUncheckedInputConnection(data.SMProxy, 0)
    offered = port.IsInDomains() == 1
    port.RemoveAllUncheckedProxies()
    return offered


def test_filters_that_cannot_take_the_data_are_grey():
    samples = simple.SampleFlow(NumberOfSamples=200)
    inputs = {
        "samples": samples,
        "mesh": mesh_with_all_kinds_of_array(),
        "tracks": simple.ParticleTracksReader(FileName=[str(DATA / "tracks.csv")]),
        "image": simple.ReconstructPartitionOfUnity(Input=samples, SamplingDimensions=[5, 5, 1]),
    }
    for name, wanted in {
        "ReconstructFromFaceFluxes": {"mesh", "image"},
        "ReconstructFromCellCenters": {"mesh"},
        "SmoothTracks": {"tracks"},
        "ComputePressure": {"image"},
        "FindVortices": {"image"},
        "ComputeFTLE": {"image"},
    }.items():
        assert {kind for kind, data in inputs.items() if is_offered(name, data)} == wanted, name
