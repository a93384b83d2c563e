"""What the first Apply shows, judged by the pixels."""

import numpy as np
import pytest
from flows import grid
from harness import padded, producer, reconstruct, source, PU
from meshes import triangles
from paraview import simple
from series import stored
from vtkmodules.util.numpy_support import vtk_to_numpy

SIDE = 400


@pytest.fixture
def view():
    """Of the square from -0.5 to 1.5, on black."""
    made = simple.CreateView(
        "RenderView", ViewSize=[SIDE, SIDE], OrientationAxesVisibility=0,
        UseColorPaletteForBackground=0, Background=[0, 0, 0], CameraParallelProjection=1)
    yield made
    simple.Delete(made)


def pixels_of(view):
    """The position and the colour of each that is lit."""
    simple.Render(view)
    view.CameraPosition, view.CameraFocalPoint = [0.5, 0.5, 5], [0.5, 0.5, 0]
    view.CameraViewUp, view.CameraParallelScale = [0, 1, 0], 1
    image = view.SMProxy.CaptureWindow(1)
    colours = vtk_to_numpy(image.GetPointData().GetScalars())[:, :3].astype(int)
    image.UnRegister(None)
    lit = colours.max(1) > 30
    return (2 * grid(SIDE, SIDE) - 0.5)[lit], colours[lit]


def is_yellow(colours):
    return (colours[:, :2].min(1) > 2 * colours[:, 2] + 30)


def test_samples_are_arrows_and_rejected_ones_are_yellow_crosses(view, tmp_path):
    x = grid(11, 11)
    vectors = np.c_[1 + x[:, 1], 0 * x[:, 1]]
    vectors[24], vectors[84] = np.nan, [0, 1e4]
    reader = stored(tmp_path, [(np.r_[x, [[-900, -900]]], np.r_[vectors, [[np.nan] * 2]])])
    display = simple.Show(reader, view)
    assert display.Representation == "Arrows"
    places, colours = pixels_of(view)
    assert abs(places[is_yellow(colours)] - x[24]).max() < 0.04
    # The gross error does not set the scale, and is cut short.
    assert places.max(0) == pytest.approx([1.09, 1.02], abs=0.02)
    display.ArrowLength = 3
    assert pixels_of(view)[0][:, 0].max() == pytest.approx(1.27, abs=0.03)

    simple.Hide(reader, view)
    display = simple.Show(simple.DetectCorruptedSamples(Input=reader), view)
    assert display.Representation == "Arrows" and display.ColorArrayName[1] == "Velocity"
    places, colours = pixels_of(view)
    marked = places[is_yellow(colours)]
    assert (abs(marked - x[84]).max(1) < 0.04).sum() > 10
    assert (abs(marked - x[24]).max(1) < 0.04).sum() > 10


def test_masked_samples_are_not_drawn_and_data_without_vectors_stays_as_it_is(view):
    x = grid(11, 11)
    samples = source(x, Velocity=padded(1 + 0 * x), Status=np.where(x[:, 0] > 0.45, 3, 0))
    simple.Show(simple.MaskPoints(samples, OnRatio=1, GenerateVertices=1), view,
                Representation="Arrows")
    assert 0.4 < pixels_of(view)[0][:, 0].max() < 0.5
    simple.Show(simple.ExtractSurface(producer(triangles(4))), view, Representation="Arrows")
    assert len(pixels_of(view)[0]) > 0.2 * SIDE**2


def test_a_plane_shows_its_signed_vorticity_and_a_volume_its_speed(view):
    x = grid(20, 20)
    # The vorticity is 3 x - 1.
    field = reconstruct(PU, x, np.c_[0 * x[:, 0], 1.5 * x[:, 0] ** 2 - x[:, 0]],
                        SamplingDimensions=[31, 31, 1])
    display = simple.Show(field, view)
    places, colours = pixels_of(view)
    redness = colours[:, 0] - colours[:, 2]
    assert redness[places[:, 0] < 0.2].max() < -20 and redness[places[:, 0] > 0.45].min() > 20
    limits = display.LookupTable.RGBPoints
    assert limits[0] == -limits[-4]
    assert simple.GetColorTransferFunction("Vorticity").VectorMode == "Magnitude"
    display.ColorArrayName = ["POINTS", "Speed"]
    assert display.LookupTable == simple.GetColorTransferFunction("Speed")

    volume = simple.ReconstructPartitionOfUnity(
        Input=simple.SampleFlow(Flow="ABC", NumberOfSamples=400), SamplingDimensions=[5, 5, 5])
    assert simple.Show(volume, view).ColorArrayName[1] == "Speed"
