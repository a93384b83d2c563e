"""When the analysis filters use a fit, and how they read any other image."""

import numpy as np
import pytest
from harness import add_arrays, output, point_arrays, positions, probe, producer, source, summary
from images import TURN, blank_image, cellular, fit_of, image_of, linear, lines_of, trace
from paraview import simple
from scipy.interpolate import CubicSpline
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes

ZERO = np.array([0.3, 0.2, 0])
SOURCE = linear([[1, 0], [0, 2]], ZERO)
POINTS = np.random.default_rng(2).uniform(-0.9, 0.9, (200, 3))


def fitted():
    return fit_of(SOURCE, 400, SamplingDimensions=[21, 21, 1], ComputeDecomposition=0)


def analyses(image, **vectors):
    return [
        simple.FindCriticalPoints(Input=image, **vectors),
        trace(image, [[0.35, 0.3]], IntegrationDirection="Backward", **vectors),
        simple.ProbeReconstruction(Input=image, Destination=source(POINTS)),
    ]


def check_source_at(image, zero, origin):
    points, curves, probed = analyses(image)
    np.testing.assert_allclose(positions(points), [zero], atol=1e-5)
    np.testing.assert_allclose(lines_of(curves)[0]["x"][-1], zero, atol=1e-4)
    assert np.abs(probe(image, [zero])["Velocity"]).max() < 1e-5
    assert {summary(proxy)["FieldSource"] for proxy in (points, curves, probed)} == {origin}


def test_the_fit_is_used_straight_from_the_filter():
    check_source_at(fitted(), ZERO, "Fit")


def test_the_vectors_are_the_inputs_whichever_source_is_active():
    image = fitted()
    simple.FindCriticalPoints(Input=image).UpdatePipeline()
    assert "Harmonic" in point_arrays(simple.HelmholtzDecomposition(Input=image))


def test_a_transformed_image_is_not_answered_from_the_fit():
    moved = simple.Transform(Input=fitted())
    moved.Transform.Translate, moved.Transform.Rotate = [0.1, 0, 0], [0, 0, 30]
    moved.Transform.Scale = [2, 0.7, 1]
    c, s = np.cos(np.pi / 6), np.sin(np.pi / 6)
    check_source_at(moved, [0.1 + 0.6 * c - 0.14 * s, 0.6 * s + 0.14 * c, 0], "Interpolant")


def test_an_image_moved_with_its_arrays_shared_is_not_answered_from_the_fit():
    original = output(fitted())
    image = original.NewInstance()
    image.ShallowCopy(original)
    image.SetOrigin(np.add(image.GetOrigin(), [0.2, 0, 0]))
    check_source_at(producer(image), ZERO + [0.2, 0, 0], "Interpolant")


def test_a_cropped_image_is_not_answered_from_the_fit():
    check_source_at(
        simple.ExtractSubset(Input=fitted(), VOI=[8, 18, 5, 20, 0, 0]), ZERO, "Interpolant"
    )
    away = simple.ExtractSubset(Input=fitted(), VOI=[0, 9, 0, 20, 0, 0])
    assert len(positions(simple.FindCriticalPoints(Input=away))) == 0
    assert probe(away, [ZERO, -ZERO])["vtkValidPointMask"].tolist() == [0, 1]


def test_recalculated_vectors_are_not_answered_from_the_fit():
    shifted = simple.Calculator(
        Input=fitted(), ResultArrayName="Velocity", Function="Velocity + 0.5 * iHat"
    )
    check_source_at(shifted, ZERO - [0.5, 0, 0], "Interpolant")


@pytest.mark.parametrize("name", ["Extra", "Speed"])
def test_a_calculated_scalar_is_interpolated_beside_the_fit(name):
    image = simple.Calculator(Input=fitted(), ResultArrayName=name, Function="coordsX^3")
    check_source_at(image, ZERO, "Fit")
    np.testing.assert_allclose(probe(image, POINTS)[name], POINTS[:, 0] ** 3, atol=1e-3)


def test_a_new_mask_is_honoured():
    image = simple.Calculator(
        Input=fitted(), ResultArrayName="vtkValidPointMask", Function="if(coordsX < 0, 1, 0)"
    )
    assert len(positions(simple.FindCriticalPoints(Input=image))) == 0


def test_another_array_of_a_fitted_image_is_interpolated():
    image = simple.Calculator(Input=fitted(), ResultArrayName="Other", Function="coords")
    points = simple.FindCriticalPoints(Input=image, Vectors=["POINTS", "Other"])
    np.testing.assert_allclose(positions(points), [[0, 0, 0]], atol=1e-9)


def test_a_saved_image_is_interpolated(tmp_path):
    path = str(tmp_path / "field.vti")
    simple.SaveData(path, fitted(), DataMode="Binary")
    saved = simple.OpenDataFile(path)
    check_source_at(saved, ZERO, "Interpolant")
    assert np.abs(probe(saved, POINTS)["Jacobian"] - np.diag([1, 2, 0]).ravel()).max() < 1e-5


def test_the_interpolant_is_scipys_cubic_spline():
    image, _ = blank_image((6, 9, 3), first=(4, -2, 7), direction=TURN)
    values = np.random.default_rng(0).normal(size=(6, 9, 3))
    add_arrays(image.GetPointData(), p=values.ravel(order="F"))
    truth = []
    for point in POINTS[:20]:
        rest = values
        for coordinate in point:
            rest = CubicSpline(np.linspace(-1, 1, len(rest)), rest)(coordinate)
        truth.append(rest)
    np.testing.assert_allclose(probe(producer(image), POINTS[:20] @ TURN.T)["p"], truth, atol=1e-12)


@pytest.mark.parametrize("how", ["mask", "points", "cells"])
def test_hidden_values_have_no_effect(how):
    image, nodes = blank_image((41, 41))
    hole = np.linalg.norm(nodes, axis=1) < 0.3
    add_arrays(image.GetPointData(), Velocity=np.where(hole[:, None], 1e6, cellular(nodes)))
    if how == "mask":
        add_arrays(image.GetPointData(), vtkValidPointMask=(~hole).astype(np.int8))
    elif how == "points":
        add_arrays(
            image.GetPointData(),
            vtkGhostType=(hole * vtkDataSetAttributes.HIDDENPOINT).astype(np.uint8),
        )
    else:
        cells = hole.reshape(41, 41)[:-1, :-1].ravel()
        add_arrays(
            image.GetCellData(),
            vtkGhostType=(cells * vtkDataSetAttributes.HIDDENCELL).astype(np.uint8),
        )
    probed = probe(producer(image), POINTS)
    valid, radii = probed["vtkValidPointMask"] == 1, np.linalg.norm(POINTS[:, :2], axis=1)
    assert not valid[radii < 0.3].any() and valid[radii > 0.45].all()
    assert np.abs(probed["Velocity"] - cellular(POINTS))[valid].max() < 5e-4
    assert np.abs(probed["Velocity"]).max() < 3


def test_vectors_that_are_not_finite_are_masked():
    image = image_of(lambda x: np.where(x[:, :1] < -0.5, np.nan, SOURCE(x)), (21, 21))
    check_source_at(image, ZERO, "Interpolant")
    assert lines_of(trace(image, [[0, 0.2]]))[0]["ReasonName"] == "Mask"
    assert np.isfinite(point_arrays(simple.HelmholtzDecomposition(Input=image))["Harmonic"]).all()
    assert np.isnan(probe(image, [[-0.8, 0]])["Velocity"]).all()


def test_labels_are_not_blended_and_the_destinations_arrays_are_kept():
    image, nodes = blank_image((5, 5))
    add_arrays(
        image.GetPointData(),
        Zone=np.where(nodes[:, 0] > 0, 7, 1),
        Velocity=SOURCE(nodes),
        Step=(nodes[:, 0] > 0).astype(np.float32),
    )
    given = source(POINTS, Velocity=POINTS)
    arrays = point_arrays(simple.ProbeReconstruction(Input=producer(image), Destination=given))
    assert np.array_equal(arrays["Zone"], np.where(POINTS[:, 0] > 0.25, 7, 1))
    assert arrays["Step"].dtype == np.float32 and arrays["Step"].min() == 0
    assert np.array_equal(arrays["DestinationVelocity"], POINTS)
    np.testing.assert_allclose(arrays["Residual"], POINTS - SOURCE(POINTS), atol=1e-12)


@pytest.mark.parametrize(
    "shape, plane", [((7, 7, 1), [0, 1]), ((7, 1, 7), [0, 2]), ((1, 7, 7), [1, 2])]
)
def test_two_components_lie_in_the_images_plane(shape, plane):
    image, nodes = blank_image(shape)
    add_arrays(image.GetPointData(), Velocity=(nodes[:, plane] - [0.1, 0.2]) * [1, -1])
    points = simple.FindCriticalPoints(Input=producer(image))
    np.testing.assert_allclose(positions(points)[:, plane], [[0.1, 0.2]], atol=1e-9)
    assert point_arrays(points)["Jacobian"][0, 4 * np.array(plane)] == pytest.approx([1, -1])

    velocity = point_arrays(producer(image))["Velocity"]
    samples = source(nodes, Velocity=velocity + [1, 2])
    fit = simple.ReconstructPartitionOfUnity(Input=source(nodes, Velocity=velocity))
    for field in (producer(image), fit):
        probed = point_arrays(simple.ProbeReconstruction(Input=field, Destination=samples))
        np.testing.assert_allclose(probed["Residual"] - [1, 2] @ np.eye(3)[plane], 0, atol=1e-4)


@pytest.mark.parametrize("length, speed", [(1e-9, 1e12), (1e9, 1e-15)])
def test_units_do_not_matter(length, speed):
    image = image_of(lambda x: speed * SOURCE(x / length), (9, 9), low=-length, high=length)
    points = simple.FindCriticalPoints(Input=image)
    np.testing.assert_allclose(positions(points) / length, [ZERO], atol=1e-9)
    assert point_arrays(points)["EigenvaluesReal"][0] * length / speed == pytest.approx([1, 2, 0])


def spoiled(how):
    shear = np.array([[1, 0.5, 0], [0, 1, 0], [0, 0, 1]]) if how == "right angles" else np.eye(3)
    image, nodes = blank_image((5, 1) if how == "at least two" else (5, 5), direction=shear)
    if how == "spacing":
        image.SetSpacing(1, 0, 1)
    if how == "cell array":
        add_arrays(image.GetCellData(), Velocity=np.ones((16, 3)))
    elif how != "no vectors":
        add_arrays(image.GetPointData(), Velocity=nodes * (np.nan if how == "no valid" else 1))
    if how == "evenly spaced":
        bent = simple.Calculator(Input=producer(image), Function="coordsX^2 * jHat")
        return simple.WarpByVector(Input=bent, Vectors=["POINTS", "Result"])
    return producer(image)


@pytest.mark.parametrize(
    "analyse", ["FindCriticalPoints", "TraceIntegralCurves", "HelmholtzDecomposition"]
)
@pytest.mark.parametrize(
    "how",
    [
        "right angles",
        "at least two",
        "spacing",
        "cell array",
        "no vectors",
        "no valid",
        "evenly spaced",
    ],
)
def test_an_image_that_cannot_be_used_gets_one_error(messages, analyse, how):
    assert output(getattr(simple, analyse)(Input=spoiled(how))).GetNumberOfPoints() == 0
    messages.expect_one_error(how)


def test_probing_twice_keeps_both_results():
    once = simple.ProbeReconstruction(
        Input=image_of(SOURCE, (5, 5)), Destination=source(POINTS, Velocity=POINTS)
    )
    twice = point_arrays(
        simple.ProbeReconstruction(
            Input=image_of(lambda x: 2 * SOURCE(x), (5, 5)), Destination=once
        )
    )
    assert np.array_equal(twice["DestinationDestinationVelocity"], POINTS)
    assert np.array_equal(twice["DestinationResidual"], point_arrays(once)["Residual"])
    np.testing.assert_allclose(twice["Residual"], -SOURCE(POINTS), atol=1e-12)


def test_a_residual_is_taken_from_openfoams_name():
    probed = simple.ProbeReconstruction(
        Input=image_of(SOURCE, (5, 5)), Destination=source(POINTS, U=POINTS)
    )
    assert point_arrays(probed)["Residual"] == pytest.approx(POINTS - SOURCE(POINTS))
