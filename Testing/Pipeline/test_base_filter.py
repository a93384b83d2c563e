"""What every image filter shares, through the quickest of them."""

import numpy as np
import pytest
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline

from flows import Waves, grid, inner, linear, noisy, uniform
from harness import (
    DATA,
    abort_after,
    cloud,
    error_at,
    output,
    point_arrays,
    positions,
    probe,
    producer,
    reconstruct,
    relative_error,
    source,
    summary,
)

METHOD = "ReconstructPartitionOfUnity"
COMPONENTS = {
    "Velocity": 3,
    "Speed": 1,
    "Jacobian": 9,
    "Acceleration": 3,
    "DivergenceFree": 3,
    "CurlFree": 3,
    "Divergence": 1,
    "Vorticity": 3,
    "QCriterion": 1,
    "PhaseCosine": 1,
    "vtkValidPointMask": 1,
    "vtkGhostType": 1,
}


def on_defaults(points, vectors, **arrays):
    return simple.ReconstructPartitionOfUnity(Input=source(points, Velocity=vectors, **arrays))


@pytest.mark.parametrize("dimension", [2, 3])
def test_the_arrays_of_a_linear_flow(dimension):
    x = uniform(400, dimension)
    field = on_defaults(x, linear(x))
    arrays = point_arrays(field)
    expected = {n: c for n, c in COMPONENTS.items() if dimension == 2 or n != "PhaseCosine"}
    assert {n: a.size // len(a) for n, a in arrays.items()} == expected
    data = output(field).GetPointData()
    assert (data.GetVectors().GetName(), data.GetScalars().GetName()) == ("Velocity", "Speed")

    v = np.pad(linear(positions(field)[:, :dimension]), ((0, 0), (0, 3 - dimension)))
    j = np.zeros((3, 3))
    j[:dimension, :dimension] = (linear(np.eye(dimension)) - linear(np.zeros((1, dimension)))).T
    strain, spin = (j + j.T) / 2, (j - j.T) / 2
    truth = {
        "Velocity": v,
        "Speed": np.linalg.norm(v, axis=1),
        "Jacobian": j.ravel(),
        "Acceleration": v @ j.T,
        "Divergence": np.trace(j),
        "Vorticity": 2 * np.array([spin[2, 1], spin[0, 2], spin[1, 0]]),
        "QCriterion": ((spin**2).sum() - (strain**2).sum()) / 2,
        "PhaseCosine": v[:, 0] / np.linalg.norm(v, axis=1),
    }
    for name in truth.keys() & arrays.keys():
        assert abs(arrays[name] - truth[name]).max() < 1e-5, name


@pytest.mark.parametrize("dimension", [2, 3])
def test_the_curl_free_part_is_the_field_of_the_divergence_as_a_charge(dimension):
    def centres_of_cells(count):
        return (grid(*[count] * dimension) * (count - 1) + 0.5) / count

    x = centres_of_cells(12)
    found = probe(on_defaults(x, linear(x)), np.full((1, dimension), 0.25))
    offsets = 0.25 - centres_of_cells(40)
    field_of_one = offsets / np.linalg.norm(offsets, axis=1, keepdims=True) ** dimension
    truth = found["Divergence"] * field_of_one.mean(0) / (2 * np.pi * (dimension - 1))
    assert found["CurlFree"][0, :dimension] == pytest.approx(truth, rel=0.02)


def test_the_jacobian_is_in_the_order_of_the_gradient_filter():
    x = uniform(400, 3)
    field = reconstruct(METHOD, x, linear(x), BlankUnsupported=0)
    gradient = simple.Gradient(Input=field, ScalarArray=["POINTS", "Velocity"])
    arrays = point_arrays(gradient)
    assert relative_error(arrays["Gradient"], arrays["Jacobian"]) < 1e-5


def test_the_split_finds_a_source_beside_a_vortex_in_a_stream():
    x = uniform(6000, 2)

    def parts(p):
        a, b = p - [0.3, 0.5], p - [0.7, 0.5]
        bumps = [np.exp(-(r**2).sum(1, keepdims=True) / 0.01) for r in (a, b)]
        return 20 * a * bumps[0], 20 * b[:, ::-1] * [-1, 1] * bumps[1] + [0.5, 0.2]

    arrays = probe(on_defaults(x, sum(parts(x))), inner(2))
    assert relative_error(arrays["CurlFree"], parts(inner(2))[0]) < 0.02
    assert relative_error(arrays["DivergenceFree"], parts(inner(2))[1]) < 0.02


def test_arrays_can_be_turned_off():
    x = uniform(100, 2)
    off = dict.fromkeys(["ComputeJacobian", "ComputeAcceleration", "ComputeVortexCriteria"], 0)
    arrays = point_arrays(reconstruct(METHOD, x, linear(x), BlankUnsupported=0, **off))
    assert arrays.keys() == {"Velocity", "Speed", "vtkValidPointMask"}


@pytest.mark.parametrize(
    "given, choice, expected",
    [
        ("f4", "Same As Input", "f4"),
        ("f8", "Same As Input", "f8"),
        ("i4", "Same As Input", "f8"),
        ("f4", "Double", "f8"),
        ("f8", "Single", "f4"),
    ],
)
def test_precision(given, choice, expected):
    x = uniform(100, 2)
    field = reconstruct(METHOD, x, (100 * linear(x)).astype(given), OutputPrecision=choice)
    assert point_arrays(field)["Jacobian"].dtype == expected


def test_the_grid_follows_the_spacing_or_the_properties():
    x = grid(101, 51) * [2, 1]
    field = on_defaults(x, linear(x))
    assert output(field).GetBounds() == pytest.approx((0, 2, 0, 1, 0, 0))
    assert output(field).GetSpacing()[:2] == pytest.approx((0.01, 0.01), rel=0.1)
    field.UseInputBounds, field.SamplingBounds = 0, [0.5, 1, 0.25, 0.5, -1, 1]
    field.SamplingDimensions = [6, 11, 7]
    assert output(field).GetDimensions() == (6, 11, 1)
    assert output(field).GetBounds() == pytest.approx((0.5, 1, 0.25, 0.5, 0, 0))


def test_a_part_of_the_grid_can_be_asked_for():
    x = uniform(300, 3)
    field = reconstruct(METHOD, x, linear(x), SamplingDimensions=[9, 9, 9])
    part = simple.ExtractSubset(Input=field, VOI=[2, 4, 0, 8, 5, 5])
    assert output(part).GetDimensions() == (3, 9, 1)
    assert relative_error(point_arrays(part)["Velocity"], linear(positions(part))) < 1e-6


def reports_while_fitting(field, **changes):
    """The fit takes the bar from 0.05 to 0.65. Returns how many reports fall in between."""
    reports = []
    algorithm = field.GetClientSideObject()
    tag = algorithm.AddObserver("ProgressEvent", lambda o, _: reports.append(o.GetProgress()))
    for name, value in changes.items():
        setattr(field, name, value)
    field.UpdatePipeline()
    algorithm.RemoveObserver(tag)
    assert reports == sorted(reports) and reports[-1] == 1
    return sum(0.05 < report < 0.64 for report in reports)


def test_the_fit_is_kept_until_it_is_out_of_date():
    x = uniform(3000, 2)
    field = reconstruct(METHOD, x, Waves(2)(x))
    assert reports_while_fitting(field) > 3
    assert reports_while_fitting(field, SamplingDimensions=[40, 30, 1], ComputeJacobian=0) == 0
    assert reports_while_fitting(field, UseInputBounds=0, OutputPrecision="Single") == 0
    assert reports_while_fitting(field, Degree=2) > 3
    assert reports_while_fitting(field, RejectOutliers=0) > 3


def test_a_change_of_the_input_fits_again():
    x = uniform(200, 2)
    scaled = simple.Calculator(source(x, V=np.c_[linear(x), 0 * x[:, 0]]), Function="V")
    field = simple.ReconstructPartitionOfUnity(Input=scaled, Vectors=["POINTS", "Result"])
    before = point_arrays(field)["Velocity"]
    scaled.Function = "2 * V"
    assert relative_error(point_arrays(field)["Velocity"], 2 * before) < 1e-9


def test_an_abort_leaves_an_empty_output_and_the_next_apply_works():
    x = uniform(3000, 2)
    field = reconstruct(METHOD, x, linear(x))
    algorithm = field.GetClientSideObject()
    tag = abort_after(field, 0.1)
    assert output(field).GetNumberOfPoints() == 0
    algorithm.RemoveObserver(tag)
    field.SamplingDimensions = [4, 4, 4]
    assert error_at(field, inner(2), linear(inner(2))) < 1e-6


def test_time_steps_pass_through_with_changing_counts(tmp_path):
    files = [str(tmp_path / f"frame{step}.csv") for step in range(3)]
    for step, file in enumerate(files):
        x = uniform(100 * 3**step, 2, seed=step)
        np.savetxt(
            file, np.c_[x, (step + 1) * linear(x)], "%.12g", ",", header="x,y,u,v", comments=""
        )
    field = simple.ReconstructPartitionOfUnity(Input=simple.VelocitySamplesReader(FileName=files))
    field.UpdatePipelineInformation()
    information = field.GetClientSideObject().GetOutputInformation(0)
    assert information.Get(vtkStreamingDemandDrivenPipeline.TIME_STEPS()) == (0, 1, 2)
    shapes = set()
    for step in (2, 0, 1):
        truth = (step + 1) * linear(positions(field, step)[:, :2])
        assert relative_error(point_arrays(field, step)["Velocity"], truth) < 1e-6
        assert summary(field, step)["SamplesUsed"] == 100 * 3**step
        shapes.add(output(field, step).GetDimensions())
    assert len(shapes) == 1


def test_default_arrays():
    x = uniform(300, 2)
    spoilt = linear(x) + 5 * (x[:, :1] > 0.8)
    data = cloud(x, Alpha=x[:, 0], Beta=x, Flow=np.c_[spoilt, 0 * x[:, 0]], Velocity=x)
    data.GetPointData().SetActiveScalars("Alpha")
    data.GetPointData().SetActiveVectors("Flow")
    for method in (simple.ReconstructPartitionOfUnity, simple.ReconstructMatrixKernel):
        field = method(Input=producer(data))
        assert (field.Vectors[1], field.Weights[1]) == ("Flow", "None")
        field = method(Input=source(x, Alpha=x[:, 0], Confidence=1.0 * (x[:, 0] <= 0.8), U=spoilt))
        assert (field.Vectors[1], field.Weights[1]) == ("U", "Confidence")
        assert error_at(field, inner(2), linear(inner(2))) < 0.01
        field.Weights = ["POINTS", "None"]
        assert summary(field)["SamplesSkipped"] == 0


def test_an_input_not_yet_read_takes_no_array_from_the_active_source():
    samples = simple.VelocitySamplesReader(FileName=str(DATA / "dam-break.csv"))
    simple.SetActiveSource(source(uniform(9, 2), Other=uniform(9, 2)))
    assert summary(simple.ReconstructPartitionOfUnity(Input=samples))["SamplesUsed"] > 2000


def test_a_weight_multiplies_the_equation():
    x = np.tile(grid(5, 5), (2, 1))
    values, weights = np.repeat([[0.0, 1], [1, 1]], 25, 0), np.repeat([1.0, 3], 25)
    field = reconstruct(
        METHOD, x, values, {"W": weights}, Weights=["POINTS", "W"], RejectOutliers=0
    )
    assert point_arrays(field)["Velocity"][:, 0] == pytest.approx(9 / 10)


@pytest.mark.parametrize("dimension, count", [(2, 4000), (3, 6000)])
def test_outliers_do_not_pull_the_fit(dimension, count):
    flow, x = Waves(dimension, 3 / (dimension - 1)), uniform(count, dimension)
    clean = noisy(flow(x), 0.03)
    spoilt = clean.copy()
    spoilt[: count // 10] = np.random.default_rng(1).uniform(-3, 3, (count // 10, dimension))
    spoilt[0] = 9.99e9
    test = inner(dimension)
    reference = reconstruct(METHOD, x, clean)
    robust = reconstruct(METHOD, x, spoilt)
    assert summary(reference)["SamplesRejected"] <= 3
    assert 0.9 * count / 10 < summary(robust)["SamplesRejected"] < 1.02 * count / 10
    assert error_at(robust, test, flow(test)) < 1.3 * error_at(reference, test, flow(test))
    assert error_at(reconstruct(METHOD, x, spoilt, RejectOutliers=0), test, flow(test)) > 1


def test_a_shear_layer_thinner_than_the_spacing_keeps_its_samples():
    x = uniform(4000, 2)
    shear = np.c_[np.tanh((x[:, 1] - 0.5) / 0.005), 0 * x[:, 0]]
    beside = (abs(x[:, 1] - 0.5) < 0.02).sum()
    assert summary(reconstruct(METHOD, x, noisy(shear, 0.01)))["SamplesRejected"] < 0.1 * beside


def test_jets_thinner_than_the_grid_are_not_outliers():
    x = uniform(8000, 3)
    jet = np.exp(-((x[:, 1:] % 0.5 - 0.25) ** 2).sum(1, keepdims=True) / 0.04**2)
    vectors = noisy(jet * [1, 0, 0], 0.003)
    vectors[0] = [4, 0, 0]
    assert summary(reconstruct(METHOD, x, vectors))["SamplesRejected"] == 1


def test_a_boundary_layer_is_not_carried_on_across_the_body():
    rows = np.loadtxt(DATA / "wake.csv", delimiter=",", skiprows=1)
    held_out = np.arange(len(rows)) % 10 == 0
    field = on_defaults(rows[~held_out, :2], rows[~held_out, 2:4])
    assert point_arrays(field)["Speed"].max() < 1.54 * np.linalg.norm(rows[:, 2:4], axis=1).max()
    # Holding the speed inside the cylinder must not cost accuracy beside it.
    beside = rows[held_out & (np.linalg.norm(rows[:, :2], axis=1) < 1)]
    assert len(beside) > 50 and error_at(field, beside[:, :2], beside[:, 2:4]) < 0.03


def test_the_mask_has_enclosed_gaps_but_not_bays_or_solids():
    x = grid(61, 61)

    def within(p, centre, radius):
        return np.linalg.norm(p[:, :2] - centre, axis=1) < radius

    x = x[~within(x, [0.25, 0.25], 0.15) & ~within(x, [1, 1], 0.35)]
    status = np.select([within(x, [0.7, 0.3], 0.15), within(x, [0, 0.7], 0.2)], [3, 2])
    vectors = np.where(status[:, None] > 0, np.nan, linear(x))
    field = on_defaults(x, vectors, Status=status.astype("u1"))
    assert summary(field)["SamplesSkipped"] == (status > 0).sum()
    assert (probe(field, x)["vtkValidPointMask"] == (status != 3)).all()

    arrays, nodes = point_arrays(field), positions(field)
    valid = arrays["vtkValidPointMask"] == 1
    assert not valid[within(nodes, [0.7, 0.3], 0.13) | within(nodes, [1, 1], 0.32)].any()
    assert valid[~within(nodes, [0.7, 0.3], 0.17) & ~within(nodes, [1, 1], 0.37)].all()
    assert ((arrays["vtkGhostType"] != 0) == ~valid).all()
    image = output(field)
    hidden = vtk_to_numpy(image.GetCellGhostArray()) != 0
    corners = valid.reshape(image.GetDimensions()[1], -1)
    shown = corners[1:, 1:] & corners[:-1, 1:] & corners[1:, :-1] & corners[:-1, :-1]
    assert (hidden == ~shown.ravel()).all()


@pytest.mark.parametrize("blank", [0, 1])
def test_feeding_the_output_back_in_keeps_its_solids(blank):
    x = grid(31, 31)
    status = 3 * (np.linalg.norm(x - 0.5, axis=1) < 0.2).astype("u1")
    same_grid = {"SamplingDimensions": [31, 31, 1], "BlankUnsupported": blank}
    first = reconstruct(METHOD, x, linear(x), {"Status": status}, **same_grid)
    second = simple.ReconstructPartitionOfUnity(Input=first, **same_grid)
    assert (point_arrays(second)["vtkValidPointMask"] == (status == 0)).all()
    assert summary(second)["SamplesSkipped"] == (status == 3).sum()


def test_the_input_is_left_alone():
    x = uniform(300, 2)
    vectors = linear(x)
    vectors[:5] = np.nan
    samples = source(x, Velocity=vectors)
    time = output(samples).GetMTime()
    output(
        simple.ProbeReconstruction(
            Input=simple.ReconstructPartitionOfUnity(Input=samples), Destination=samples
        )
    )
    assert output(samples).GetMTime() == time
    assert point_arrays(samples).keys() == {"Velocity"}
    np.testing.assert_array_equal(point_arrays(samples)["Velocity"], vectors)


def test_a_saved_image_opens_again(tmp_path):
    x = uniform(100, 2)
    field = on_defaults(x, linear(x))
    simple.SaveData(str(tmp_path / "field.vti"), field, DataMode="Binary")
    saved = simple.OpenDataFile(str(tmp_path / "field.vti"))
    assert point_arrays(saved).keys() == COMPONENTS.keys()
    assert (point_arrays(saved)["Jacobian"] == point_arrays(field)["Jacobian"]).all()
    assert summary(saved) == summary(field)
