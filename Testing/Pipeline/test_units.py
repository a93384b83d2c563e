"""Units reach every output, and a filter warns once if they do not go together."""

import meshes
import numpy as np
import pytest
from paraview import simple

from bodies import circle, polyline, scattered
from harness import (
    METHODS, UNIT_FIELDS, add_arrays, cloud, output, padded, point_arrays, producer, source,
    summary, with_units)
from tracks import series_of
from unsteady_flows import GIVEN
from vortex_flows import image_series

MIXED = ("mm", "m/s", "m/s^2", "s")
TIMES = [0, 0.1, 0.2, 0.3]
SMALL = {"SamplingDimensions": [9, 9, 1], "ComputeDecomposition": 0}
X = scattered(200)


def rotation(x, _=0):
    """Its vorticity is 4."""
    return padded(2 * np.c_[-x[:, 1], x[:, 0]])


def frames(units):
    """The units are on a block, from which VTK would not pass them on."""
    def frame(step):
        random = np.random.default_rng(step)
        vectors = padded(rotation(X)[:, :2] + 1e-3 * random.normal(size=X.shape))
        return meshes.blocks(with_units(cloud(X, Velocity=vectors), *units))

    return series_of(TIMES, frame, "vtkMultiblockDataSet")


def images(units):
    return image_series(rotation, TIMES, (9, 9), units)


def mesh_with(units):
    mesh = meshes.delaunay(X[:60])
    add_arrays(mesh.GetCellData(), Velocity=rotation(meshes.circumcentres(mesh)))
    return producer(meshes.blocks(with_units(mesh, *units)))


def face_fluxes(units):
    mesh = meshes.triangles(4)
    centres, normals, _ = meshes.faces_of(mesh)
    faces = cloud(centres, Normals=normals, NormalVelocity=(normals * rotation(centres)).sum(1))
    return simple.ReconstructFromFaceFluxes(
        Input=producer(mesh), Faces=producer(with_units(faces, *units)))


def tracks(units):
    def frame(step):
        moved = padded(X[:20]) + TIMES[step] * rotation(X[:20])
        return with_units(cloud(moved, TrackId=np.arange(20)), *units)

    return simple.SmoothTracks(Input=series_of(TIMES, frame))


def pressure(units, **properties):
    return simple.ComputePressure(Input=images(units), Viscosity=1e-6, **properties)


def navier_stokes(units):
    # A rotation is steady, so it meets the equations in any units.
    return simple.ReconstructNavierStokes(Input=frames(units), WindowFrames=1, **GIVEN, **SMALL)


def on(make_input, name, **properties):
    return lambda units: getattr(simple, name)(Input=make_input(units), **properties)


def curves(kind):
    return lambda units: simple.TraceIntegralCurvesWithCustomSource(
        Input=images(units), SeedSource=source(0.1 * X[:2]), CurveType=kind)


DIFFERENTIATE = {
    **{name: on(frames, name, **SMALL) for name in [*METHODS, "ReconstructStatistics"]},
    **{name: on(images, name)
       for name in ("HelmholtzDecomposition", "FindCriticalPoints", "FindVortices")},
    "ReconstructNavierStokes": navier_stokes,
    "ReconstructFromCellCenters": on(mesh_with, "ReconstructFromCellCenters", **SMALL),
    "ComputeVertexGradients": on(mesh_with, "ComputeVertexGradients",
                                 Scalars=["CELLS", "Velocity"]),
    "ReconstructFromFaceFluxes": face_fluxes,
    "Streamlines": curves("Streamlines"),
    "Pathlines": curves("Pathlines"),
}
CONVERT = {
    "ComputeFTLE": on(images, "ComputeFTLE", IntegrationTime=0.05),
    "ComputePressure": pressure,
    "ComputeWallLoads": lambda units: simple.ComputeWallLoads(
        Input=pressure(units), Walls=polyline(circle(0.3, 12)), FluidSide="Outside"),
}
PASS_ON = {
    "DetectCorruptedSamples": on(frames, "DetectCorruptedSamples"),
    "AddWalls": lambda units: simple.AddWalls(Input=frames(units), Walls=polyline(circle(0.3, 12))),
    "ProbeReconstruction": lambda units: simple.ProbeReconstruction(
        Input=images(units), Destination=source(X)),
}


def units_of(proxy, time=0):
    return tuple(summary(proxy, time).get(name) for name in UNIT_FIELDS)


def warnings_but_of_planes(messages):
    text = messages.take()
    assert "ERROR" not in text, text
    return [one for one in text.split("Warning:")[1:] if "out-of-plane" not in one]


@pytest.mark.parametrize("name", DIFFERENTIATE)
def test_mixed_units_get_one_warning_and_reach_the_output(name, messages):
    result = DIFFERENTIATE[name](MIXED)
    for time in TIMES[:2]:
        assert units_of(result, time) == MIXED
    result.GetClientSideObject().Modified()
    result.GetClientSideObject().Update()
    messages.expect_one_warning("'mm'", "'m/s'", "1000 times too small for 1/s", "ConvertToSI")


@pytest.mark.parametrize("name", [*CONVERT, *PASS_ON])
def test_the_other_filters_pass_mixed_units_on_in_silence(name, messages):
    assert units_of({**CONVERT, **PASS_ON}[name](MIXED)) == MIXED
    assert warnings_but_of_planes(messages) == []


@pytest.mark.parametrize("units, remedy", [
    (("degree", "m/s"), "Projection"), (("px", "m/s"), "PixelSize")])
@pytest.mark.parametrize("name", [*CONVERT, "ReconstructNavierStokes", "Pathlines"])
def test_what_cannot_be_converted_gets_one_warning(name, units, remedy, messages):
    result = {**CONVERT, **DIFFERENTIATE}[name](units)
    for time in TIMES[:2]:
        output(result, time)
    (warning,) = warnings_but_of_planes(messages)
    assert remedy in warning


def fit_in(*units, **properties):
    samples = with_units(cloud(X, Velocity=rotation(X), Pull=-4 * padded(X)), *units)
    return simple.ReconstructPartitionOfUnity(Input=producer(samples), **SMALL, **properties)


@pytest.mark.parametrize("units", [
    (), ("mm",), ("", "m/s"), ("mm", "mm/s"), ("MM", "mm s-1"), ("um", "µm/s"), ("px", "px/frame"),
    ("pixel", "px"), ("mm", "mm/frame"), ("km", "km/h"), ("m", "mm/ms"), ("D", "U"),
    ("mm", "mm/s", "m/s^2")])
def test_units_that_go_together_are_silent(units):
    assert [unit for unit in units_of(fit_in(*units)) if unit] == [unit for unit in units if unit]


@pytest.mark.parametrize("units, phrase", [
    (("m", "cm s-1"), "100 times too large for 1/s"), (("m", "km/h"), "3.6 times too large"),
    (("km", "knots"), "1943.84 times too large"), (("um", "mm/frame"), "1000 times too small."),
    (("pixel", "m/s"), "PixelSize"), (("mm", "px/frame"), "PixelSize"),
    (("degree",), "Projection"), (("degree", "degree/s"), "Projection"),
    (("mm", "furlong/s"), "not known")])
def test_the_warning_says_how_far_off_and_the_numbers_stay(units, phrase, messages):
    np.testing.assert_allclose(point_arrays(fit_in(*units))["Vorticity"][:, 2], 4, rtol=1e-6)
    messages.expect_one_warning(phrase)


def test_a_chain_warns_once_but_other_units_are_news(messages):
    samples = with_units(cloud(X, Velocity=rotation(X)), *MIXED)
    reader = producer(samples)
    field = simple.ReconstructPartitionOfUnity(Input=reader, **SMALL)
    parts = simple.HelmholtzDecomposition(Input=simple.Calculator(Input=field, Function="Speed"),
                                          Vectors=["POINTS", "Velocity"])
    points = simple.FindCriticalPoints(Input=parts)
    assert units_of(points) == MIXED
    messages.expect_one_warning("1000 times")
    field.Input = producer(with_units(cloud(X, Velocity=rotation(X)), "cm", "m/s"))
    assert units_of(points) == ("cm", "m/s", None, None)
    messages.expect_one_warning("100 times")
    output(simple.ReconstructPartitionOfUnity(Input=reader, **SMALL))
    messages.expect_one_warning("1000 times")


@pytest.mark.parametrize("units, phrase", [
    (("mm", "mm/s", "m/s^2"), "Accelerations are in 'm/s^2', and so 1000 times too small"),
    (MIXED, "do not match measured ones"), (("mm", "mm/s", "mm s-2"), None)])
def test_accelerations_that_are_fitted_must_match(units, phrase, messages):
    output(fit_in(*units, Accelerations=["POINTS", "Pull"]))
    if phrase:
        messages.expect_one_warning(phrase, "ConvertToSI")
    assert messages.take() == ""


def test_a_length_scale_by_hand_answers_for_pixels_but_not_for_degrees(messages):
    output(pressure(("px", "m/s"), LengthScale=1e-4))
    assert warnings_but_of_planes(messages) == []
    output(pressure(("degree", "m/s"), LengthScale=111e3))
    (warning,) = warnings_but_of_planes(messages)
    assert "Projection" in warning


def test_smoothed_tracks_have_units_of_their_own(messages):
    assert units_of(tracks(MIXED)) == ("mm", "mm/s", "mm/s^2", "s")
    assert units_of(tracks(("px", "", "", "frame"))) == ("px", "px/frame", "px/frame^2", "frame")
    assert units_of(tracks(("", "m/s", "m/s^2"))) == (None,) * 4
    assert messages.take() == ""
    output(simple.ReconstructPartitionOfUnity(Input=tracks(("degree",)), **SMALL), 0.1)
    messages.expect_one_warning("Projection")
