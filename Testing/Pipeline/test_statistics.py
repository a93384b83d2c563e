"""ReconstructStatistics against flows whose statistics are known, and against NumPy."""

import numpy as np
import pytest
from paraview import simple

from bodies import circle, polyline, radii
from ensembles import (
    MixingLayer, as_matrices, eddies, in_vtk_order, statistics, statistics_of, stored_with_arrays)
from flows import grid, inner
from harness import output, padded, point_arrays, positions, probe, relative_error, summary
from series import log_of_reads, stored

LAYER = MixingLayer()


def errors(field, flow=LAYER):
    x = inner(flow.dimension, 500)
    found = probe(field, x)
    return (relative_error(found["Velocity"], flow.mean(x)),
            relative_error(found["ReynoldsStress"], flow.stress(x)))


@pytest.mark.parametrize("dimension", [2, 3])
def test_sparse_frames_give_the_mean_and_the_stresses(tmp_path, dimension):
    flow = MixingLayer(dimension)
    field = statistics_of(tmp_path, flow.scattered(100, 200), SamplingDimensions=[15, 15, 15])
    mean, stress = errors(field, flow)
    assert mean < 0.015 * dimension and stress < 0.05 * dimension
    found = point_arrays(field)
    tensors = as_matrices(found["ReynoldsStress"])
    assert np.linalg.eigvalsh(tensors).min() > -1e-15
    assert found["TurbulentKineticEnergy"] == pytest.approx(np.einsum("nii->n", tensors) / 2)
    assert {"Jacobian", "Vorticity", "Uncertainty", "SampleCount"} <= set(found)
    notes = summary(field)
    assert notes["FramesUsed"] == 100 and notes["SamplesUsed"] + notes["SamplesRejected"] == 20000
    assert not field.TimestepValues


def test_shear_within_a_bin_is_no_stress(tmp_path):
    x = np.random.default_rng(0).random((20, 300, 2))
    field = statistics_of(tmp_path, [(a, LAYER.mean(a)) for a in x], BinSize=0.05)
    # The plain variance of such a bin at the middle of the layer is 0.009.
    assert abs(probe(field, inner(2, 300))["ReynoldsStress"]).max() < 9e-4


def test_stresses_stay_positive_where_the_fluctuations_have_one_direction(tmp_path):
    random = np.random.default_rng(1)
    frames = [(x, random.normal(size=(len(x), 1)) * np.c_[np.cos(4 * x[:, 0]), np.sin(4 * x[:, 0])]
               + [5, 0]) for x in random.random((60, 200, 2))]
    stress = probe(statistics_of(tmp_path, frames), inner(2, 500))["ReynoldsStress"]
    assert np.linalg.eigvalsh(as_matrices(stress)).min() > -1e-14
    assert stress[:, :2].sum(1).mean() == pytest.approx(1, abs=0.06)


TAILS = {
    "Student": lambda random, size: random.standard_t(6, size) / np.sqrt(1.5),
    "skewed": lambda random, size: random.exponential(size=size) - 1,
    "intermittent": lambda random, size: random.normal(size=size) * np.where(
        random.random((size[0], 1)) < 0.1, 3, 1) / np.sqrt(1.8),
}


@pytest.mark.parametrize("tails", TAILS)
def test_tails_are_kept(tmp_path, tails):
    frames = LAYER.scattered(100, 300, TAILS[tails])
    x, v = map(np.vstack, zip(*frames))
    found = probe(statistics_of(tmp_path, frames), x)
    energy = ((v - LAYER.mean(x)) ** 2).sum(1) / 2
    assert found["TurbulentKineticEnergy"].mean() == pytest.approx(energy.mean(), rel=0.04)
    assert abs((found["Velocity"][:, :2] - v).mean(0)).max() < 0.002


def piv_frames(count=40, shape=(40, 36), lasting=0, seed=2):
    """Eddies a few nodes wide, which last so many frames."""
    x, random = grid(*shape), np.random.default_rng(seed)
    index = np.round(x / x.max(0) * (np.array(shape) - 1)).astype(int)
    noise = eddies(random, (count, *shape, 2), (lasting, 2.5, 2.5, 0))
    return x, np.array([LAYER.draw(x, frame[tuple(index.T)]) for frame in noise])


def test_a_grid_with_dropouts_spurious_vectors_and_a_mask_agrees_with_numpy(tmp_path, messages):
    x, true = piv_frames()
    random, radius = np.random.default_rng(3), radii(x - 0.5)
    status = np.where(random.random(true.shape[:2]) < 0.15, 2, 0).astype("u1")
    status[:, radius < 0.12] = 3
    status[::4, radius < 0.17] = 3
    spurious = random.random(status.shape) < 0.02
    given = np.where(spurious[..., None], random.uniform(-3, 3, true.shape), true)
    given[5, :40] = 9.99e9
    field = statistics(stored_with_arrays(
        tmp_path, [(x, {"Velocity": padded(v), "Status": s}) for v, s in zip(given, status)]))
    found, fluid = probe(field, x), radius >= 0.12
    assert list(found["vtkValidPointMask"]) == list(fluid)
    assert not found["SampleCount"][~fluid].any()
    good = np.where(((status == 0) & ~spurious)[..., None], true, np.nan)[:, fluid]
    assert abs(found["SampleCount"][fluid] - np.isfinite(good[..., 0]).sum(0)).mean() < 0.1
    assert relative_error(found["Velocity"][fluid], np.nanmean(good, 0)) < 0.015
    assert relative_error(found["ReynoldsStress"][fluid, :2], np.nanvar(good, 0, ddof=1)) < 0.15
    total = found["ReynoldsStress"][fluid, :2].mean(0)
    assert total == pytest.approx(np.nanvar(good, 0, ddof=1).mean(0), rel=0.04)
    field.RejectOutliers = 0
    assert summary(field)["SamplesRejected"] == 0
    messages.expect_one_warning("Time step 5 is")


@pytest.mark.parametrize("kind", ["white", "eddies", "eddies that last"])
def test_uncertainty_is_the_size_of_the_error(tmp_path, kind):
    x, vectors = piv_frames(80, lasting=1.5 if "last" in kind else 0)
    frames = LAYER.scattered(80, 300) if kind == "white" else [(x, v) for v in vectors]
    x = inner(2, 1000)
    found = probe(statistics_of(tmp_path, frames), x)
    vorticity = -np.cosh((x[:, 1] - 0.5) / 0.15) ** -2 / 0.15
    for miss, name in ((radii(found["Velocity"][:, :2] - LAYER.mean(x)), "Uncertainty"),
                       (found["Vorticity"][:, 2] - vorticity, "VorticityUncertainty")):
        assert 0.65 < np.sqrt(np.mean((miss / found[name]) ** 2)) < 1.5, name


def test_a_thin_wall_keeps_two_streams_and_their_stresses_apart(tmp_path):
    random = np.random.default_rng(4)

    def side(x):
        return np.sign(x[:, 1:2] - 0.47)

    frames = [(x, side(x) * [1, 0] + (0.06 + 0.04 * side(x)) * random.normal(size=x.shape))
              for x in random.random((60, 300, 2))]
    wall = polyline([[-1, 0.47], [2, 0.47]], closed=False)
    walled = simple.AddWalls(Input=stored(tmp_path, frames), Walls=wall, Condition="Mask Only")
    x = np.c_[np.tile(np.linspace(0.1, 0.9, 20), 2), np.repeat([0.465, 0.475], 20)]
    found = probe(statistics(walled), x)
    assert abs(found["Velocity"][:, :1] - side(x)).max() < 0.03
    assert found["ReynoldsStress"][:, :1] == pytest.approx((0.06 + 0.04 * side(x)) ** 2, rel=0.3)


def test_samples_within_a_body_do_not_count(tmp_path):
    frames = [(x, np.where(radii(x - 0.5)[:, None] < 0.2, 50, v))
              for x, v in LAYER.scattered(60, 300)]
    body = polyline(circle(0.201, centre=(0.5, 0.5)))
    field = statistics(
        simple.AddWalls(Input=stored(tmp_path, frames), Walls=body, Condition="Mask Only",
                        FluidSide="Outside"),
        RejectOutliers=0)
    x = circle(0.23, centre=(0.5, 0.5))
    assert relative_error(probe(field, x)["ReynoldsStress"], LAYER.stress(x)) < 0.2
    assert not probe(field, circle(0.19, centre=(0.5, 0.5)))["vtkValidPointMask"].any()


def test_a_tilted_stereo_plane_gives_the_tensor_along_the_users_axes(tmp_path):
    random, flow = np.random.default_rng(5), MixingLayer(3)
    turn = np.linalg.qr(random.normal(size=(3, 3)))[0]
    frames = [(padded(x) @ turn.T, 7 * flow.draw(x, random.normal(size=(300, 3))) @ turn.T)
              for x in random.random((80, 300, 2))]
    x = inner(2, 300)
    found = probe(statistics_of(tmp_path, frames), padded(x) @ turn.T)["ReynoldsStress"]
    truth = (7 * flow.level(x)) ** 2 * in_vtk_order(turn @ flow.mix @ flow.mix.T @ turn.T)
    assert relative_error(found, truth) < 0.1


def test_weights_count_and_scalars_are_averaged(tmp_path):
    x, random = grid(16, 14), np.random.default_rng(6)
    clouds = [(x, {"Velocity": padded(x + step % 2 + 0.01 * random.normal(size=x.shape)),
                   "Confidence": np.full(len(x), 2.0 if step % 2 else 1.0),
                   "Heat": np.where(random.random(len(x)) < 0.02, np.nan, 300 + step % 2)
                   + x[:, 0]})
              for step in range(20)]
    found = probe(statistics(stored_with_arrays(tmp_path, clouds), Scalars=["Heat"]), x)
    assert found["Velocity"][:, :2] == pytest.approx(x + 0.8, abs=0.01)
    assert found["Heat"] == pytest.approx(300.8 + x[:, 0], abs=0.02)


def test_frames_that_never_change_have_no_stress(tmp_path):
    x = grid(20, 20)
    found = probe(statistics_of(tmp_path, [(x, LAYER.mean(x))] * 3), x)
    assert abs(found["ReynoldsStress"]).max() < 1e-12 and set(found["SampleCount"]) == {3}
    assert relative_error(found["Velocity"], LAYER.mean(x)) < 1e-3


def test_pressure_balances_the_normal_stress(tmp_path, planes_may_warn):
    field = statistics_of(tmp_path, LAYER.scattered(150, 300), SamplingDimensions=[33, 33, 1],
                          Constraint="Divergence Free")
    assert abs(point_arrays(field)["Divergence"]).max() < 1e-9
    # The shear stress is not balanced here, so only the mean across the layer is known: -v'v'.
    pressure = simple.ComputePressure(Input=field)
    assert summary(pressure)["PressureEquation"] == "Mean"
    profile = point_arrays(pressure)["Pressure"].reshape(33, 33).mean(1)
    truth = -LAYER.stress(positions(pressure)[::33])[:, 1]
    assert relative_error(profile - profile.mean(), truth - truth.mean()) < 0.25


def test_frames_are_not_read_again_for_another_time_grid_or_smoothing(tmp_path):
    reader = stored(tmp_path, LAYER.scattered(12, 300))
    reader.UpdatePipeline(7)
    field = statistics(reader)
    first = point_arrays(field, 7)["Velocity"]
    shown = reader.GetClientSideObject().GetOutputDataObject(0)
    assert shown.GetInformation().Get(shown.DATA_TIME_STEP()) == 7
    log = log_of_reads(reader)
    assert (point_arrays(field, 3)["Velocity"] == first).all()
    field.SamplingDimensions = [5, 5, 1]
    field.SmoothingLength = 0.4
    assert output(field, 7).GetNumberOfPoints() == 25 and len(log) <= 3
    reader.FileName = list(reader.FileName)[:6]
    assert summary(field)["FramesUsed"] == 6


def test_fill_values_at_every_node_in_turn_do_not_set_the_scale(tmp_path):
    x, vectors = piv_frames(40, (20, 20))
    clean = np.var(vectors, 0, ddof=1).mean(0)
    vectors[np.random.default_rng(7).random(vectors.shape[:2]) < 0.03] = 1e30
    found = probe(statistics_of(tmp_path, [(x, v) for v in vectors]), x)
    assert found["ReynoldsStress"][:, :2].mean(0) == pytest.approx(clean, rel=0.05)


def test_frames_of_a_few_particles_are_screened_together(tmp_path):
    frames = LAYER.scattered(500, 12)
    for _, vectors in frames[::4]:
        vectors[0] = 20, -20
    field = statistics_of(tmp_path, frames)
    assert errors(field)[1] < 0.2 and summary(field)["SamplesRejected"] == pytest.approx(125, abs=3)


def test_probes_that_stand_still_among_particles_leave_them_their_stress(tmp_path):
    random = np.random.default_rng(8)
    probes = random.random((150, 2)) * [0.2, 1]
    places = [np.r_[probes, random.random((150, 2))] for _ in range(80)]
    frames = [(x, LAYER.draw(x, random.normal(size=x.shape))) for x in places]
    assert errors(statistics_of(tmp_path, frames))[1] < 0.15


@pytest.mark.parametrize("shake", [0, 1e-4])
def test_a_mesh_keeps_its_wall_layer_though_it_trembles(tmp_path, shake):
    random, x = np.random.default_rng(9), grid(20, 36)
    x[:, 1] = 1e-4 * 1e4 ** x[:, 1]

    def mean(at):
        return np.c_[np.tanh(at[:, 1] / 2e-3), 0 * at[:, 0]]

    frames = [(x + [shake * random.normal(), 0], mean(x) + 0.05 * mean(x)[:, :1] * random.normal(
        size=x.shape)) for _ in range(40)]
    at = np.c_[np.full(20, 0.5), np.geomspace(5e-4, 0.1, 20)]
    found = probe(statistics_of(tmp_path, frames), at)
    assert abs(found["Velocity"][:, :2] - mean(at)).max() < 0.03
    assert found["ReynoldsStress"][:, 0] == pytest.approx((0.05 * mean(at)[:, 0]) ** 2, rel=0.5)
