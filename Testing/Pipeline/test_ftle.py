"""Compute FTLE, and the pathlines that share its series."""

import numpy as np
import pytest
from harness import (abort_after, cloud, output, padded, point_arrays, positions, relative_error,
                     summary)
from images import TURN, blank_image, image_of, linear, lines_of, trace
from paraview import simple
from series import Simulation, log_of_reads, stored
from tracks import abc_flow, series_of
from unsteady_flows import GIVEN, TaylorGreen, frames_of, navier_stokes
from vortex_flows import advected, double_gyre, ftle_by_scipy, image_series

GYRE_TIMES = [0.5 * step for step in range(25)]
GYRE_BOX = dict(shape=(41, 21), low=0, high=np.array([2, 1, 1]))


def gyre_images():
    return image_series(double_gyre, GYRE_TIMES, **GYRE_BOX)


def gyre_fits():
    x = blank_image(**GYRE_BOX)[1]
    samples = series_of(GYRE_TIMES, lambda i: cloud(x, Velocity=double_gyre(x, GYRE_TIMES[i])))
    return simple.ReconstructPartitionOfUnity(
        Input=samples, SamplingDimensions=[31, 16, 1], ComputeDecomposition=0)


def swaying(x, time):
    """A stream that starts from rest, and whose particles have gone (1 - cos t, t^2 / 20)."""
    return np.tile([np.sin(time), time / 10], (len(x), 1))


@pytest.mark.parametrize("make, direction, start, end, source", [
    (gyre_images, "Forward", 0, 10, "Interpolant"), (gyre_images, "Backward", 12, 2, "Interpolant"),
    (gyre_fits, "Forward", 1.5, 11.5, "Fit")])
def test_the_double_gyre_agrees_with_scipy(make, direction, start, end, source):
    ftle = simple.ComputeFTLE(Input=make(), IntegrationDirection=direction, IntegrationTime=10)
    found, x = point_arrays(ftle, start), positions(ftle, start)[:, :2]
    inside = ((x > 0.01) & (x < [1.99, 0.99])).all(1)
    assert found["FTLEValidMask"][inside].all() and summary(ftle, start)["FieldSource"] == source
    truth = ftle_by_scipy(double_gyre, x[inside], start, end)
    assert relative_error(found["FTLE"][inside], truth) < 0.02


def test_a_steady_volume_agrees_with_scipy():
    def flow(x, _=0):
        return abc_flow(x)[0]

    ftle = simple.ComputeFTLE(Input=image_of(flow, (19, 19, 19), low=0, high=6), IntegrationTime=1)
    found, x = point_arrays(ftle), positions(ftle)
    inside = (abs(x - 3) < 1.5).all(1)
    assert relative_error(found["FTLE"][inside], ftle_by_scipy(flow, x[inside], 0, 1)) < 0.002


def test_a_particle_that_leaves_a_tilted_plane_is_stretched_no_further():
    saddle = linear(TURN @ np.diag([1.0, -1, 0]) @ TURN.T)
    ftle = simple.ComputeFTLE(Input=image_of(saddle, (81, 81), direction=TURN), IntegrationTime=2)
    found, across = point_arrays(ftle), abs(positions(ftle) @ TURN[:, 0])
    stays = -np.log(np.maximum(across, 1e-9))
    assert np.array_equal(found["FTLEValidMask"] == 1, stays > 2)
    assert abs(found["TimeFollowed"] - np.minimum(stays, 2)).max() < 0.06
    assert np.allclose(found["FTLE"], found["TimeFollowed"] / 2, atol=1e-3)


def test_a_mask_stops_particles_and_its_nodes_have_no_exponent():
    shear = image_of(lambda x: np.c_[2 + x[:, 1], 0 * x[:, 0]], (41, 41),
                     valid=lambda x: abs(x[:, 0]) > 0.07)
    ftle = simple.ComputeFTLE(Input=shear, IntegrationTime=0.2)
    found, x = point_arrays(ftle), positions(ftle)
    assert not found["FTLE"][abs(x[:, 0]) < 0.07].any()
    assert not found["FTLEValidMask"][(x[:, 0] > -0.25) & (x[:, 0] < 0.07)].any()
    assert found["FTLEValidMask"][x[:, 0] < -0.75].all()
    assert np.allclose(found["FTLE"][found["FTLEValidMask"] == 1], np.arcsinh(0.1) / 0.2)


def test_the_end_of_the_series_shortens_the_time(messages):
    growing = image_series(lambda x, t: t * x * [1, -1, 0], [0, 1, 2, 3], (5, 5))
    ftle = simple.ComputeFTLE(Input=growing, IntegrationTime=2)
    assert point_arrays(ftle, 2)["FTLE"][12] == pytest.approx(2.5, rel=1e-3)
    assert summary(ftle, 2)["IntegrationTime"] == pytest.approx(1)
    messages.expect_one_warning("ends after 1")
    assert point_arrays(ftle, 3)["FTLE"][12] == pytest.approx(3)
    messages.expect_one_warning("rate of strain")


def test_force_time_freezes_a_step_and_a_repeated_time_is_an_error(messages):
    def growing(times):
        return image_series(lambda x, t: t * x * [1, -1, 0], times, (5, 5))

    frozen = simple.ComputeFTLE(
        Input=simple.ForceTime(Input=growing([0, 1, 2]), ForcedTime=1), IntegrationTime=3)
    assert point_arrays(frozen, 1)["TimeFollowed"][12] == pytest.approx(3)
    assert point_arrays(frozen, 1)["FTLE"][12] == pytest.approx(1, rel=1e-3)
    output(simple.ComputeFTLE(Input=growing([0, 1, 1, 2])))
    messages.expect_one_error("do not rise after 1")


def test_millimetres_go_with_metres_a_second(messages):
    def flow(x, time):
        return 1e-3 * x * [1, -1, 0]

    series = image_series(flow, [0, 1, 2], (5, 5), units=("mm", "m/s"))
    assert point_arrays(simple.ComputeFTLE(Input=series))["FTLE"][12] == pytest.approx(1, rel=1e-3)
    line, = lines_of(trace(series, [[0.1, 0.5, 0]], CurveType="Pathlines", MaximumTime=1.5))
    assert line["IntegrationTime"][-1] == pytest.approx(1.5)
    assert line["x"][-1, 0] == pytest.approx(0.1 * np.exp(1.5))
    messages.expect_one_warning("vtkTraceIntegralCurves", "Vorticity", "ConvertToSI")


def test_only_the_steps_that_particles_pass_are_read_and_the_input_stays_where_it_was(tmp_path):
    x = blank_image((9, 9))[1][:, :2]
    reader = stored(tmp_path, [(x, 0.01 * (1 + step) * x[:, ::-1]) for step in range(30)])
    field = simple.ReconstructPartitionOfUnity(Input=reader, SamplingDimensions=[5, 5, 1])
    before = point_arrays(field, 10)
    log = log_of_reads(reader)
    found = point_arrays(simple.ComputeFTLE(Input=field, IntegrationTime=3), 10)
    assert sorted(log) == [9, 10, 11, 12, 13, 14]
    assert found["FTLE"][12] == pytest.approx(0.125, rel=1e-3)
    assert np.array_equal(found["Velocity"], before["Velocity"])
    held = field.GetClientSideObject().GetOutputDataObject(0).GetPointData()
    assert not held.HasArray("FTLE") and held.GetArray("Speed").GetValue(0) == before["Speed"][0]


@pytest.mark.parametrize("start", [0, 4])
def test_pathlines_in_the_double_gyre_agree_with_scipy(start):
    seeds = np.random.default_rng(0).uniform(0.1, [1.9, 0.9], (8, 2))
    series = image_series(double_gyre, [0.25 * step for step in range(49)], **GYRE_BOX)
    curves = trace(series, seeds, CurveType="Pathlines", IntegrationDirection="Both")
    lines = lines_of(curves, start)
    assert len(lines) == len(seeds) * (2 if start else 1)
    for line in lines:
        end = start + line["IntegrationTime"][-1]
        assert line["ReasonName"] == "End Of Series" and min(abs(end), abs(end - 12)) < 1e-9
        truth = advected(double_gyre, seeds[[line["SeedIds"]]], start, end)
        assert np.linalg.norm(line["x"][-1, :2] - truth) < 1e-3
        assert abs(line["Velocity"][-1, :2] - double_gyre(line["x"][-1:], end)).max() < 1e-4


@pytest.mark.parametrize("integrator", ["Runge-Kutta 4", "Runge-Kutta 4-5"])
def test_a_pathline_starts_from_rest_and_ends_at_the_bounds(integrator):
    times = list(np.cumsum([0] + [0.1, 0.15] * 20))
    series = image_series(swaying, times, (4, 4, 4), high=2)
    line, = lines_of(trace(series, [[-0.5, 1, 0]], CurveType="Pathlines",
                           IntegratorType=integrator))
    t = line["IntegrationTime"]
    assert abs(line["x"] - padded(np.c_[0.5 - np.cos(t), 1 + t**2 / 20])).max() < 1e-4
    assert line["ReasonName"] == "Bounds" and t[-1] == pytest.approx(np.sqrt(20), abs=1e-4)


def test_steps_on_different_grids_are_joined_in_space():
    def frame(step):
        x = 0.2 * step + (1 + 0.3 * step) * blank_image((9, 9))[1]
        return cloud(x[:, :2], Velocity=(1 + step) * np.cross([0, 0, 1], x))

    field = simple.ReconstructPartitionOfUnity(
        Input=series_of([0, 1, 2], frame), SamplingDimensions=[4, 4, 1], UseInputBounds=0,
        SamplingBounds=[-1, 1, -1, 1, 0, 0])
    line, = lines_of(trace(field, [[0.5, 0, 0]], CurveType="Pathlines"))
    assert abs(line["x"][-1, :2] - [0.5 * np.cos(4), 0.5 * np.sin(4)]).max() < 1e-4


def test_both_work_on_a_fit_in_time():
    flow, times = TaylorGreen(), [0.1 * step for step in range(8)]
    field = navier_stokes(frames_of(flow, times), **GIVEN)
    ftle = simple.ComputeFTLE(Input=field, IntegrationTime=0.5)
    found, x = point_arrays(ftle, times[1]), positions(ftle, times[1])[:, :2]
    kept = found["FTLEValidMask"] == 1
    assert kept.sum() > 30 and "Pressure" in found
    assert relative_error(found["FTLE"][kept], ftle_by_scipy(flow, x[kept], 0.1, 0.6)) < 0.02
    assert output(simple.FindVortices(Input=field), times[3]).GetNumberOfPoints() == 1
    line, = lines_of(trace(field, [[1, 2, 0]], CurveType="Pathlines"), 0.15)
    truth = advected(flow, np.array([[1.0, 2]]), 0.15, 0.7)
    assert np.linalg.norm(line["x"][-1, :2] - truth) < 5e-3


@pytest.mark.parametrize("properties, phrase", [
    ({"IntegrationTime": 0}, "IntegrationTime is 0"), ({"IntegrationTime": 1e12}, "steps"),
    ({"IntegrationTime": np.nan}, "IntegrationTime"), ({"LengthScale": 0}, "LengthScale is 0")])
def test_bad_properties(properties, phrase, messages):
    ftle = simple.ComputeFTLE(Input=image_of(linear([[0, 1], [-1, 0]]), (5, 5)), **properties)
    assert output(ftle).GetNumberOfPoints() == 0
    messages.expect_one_error(phrase)


def test_still_fluid_has_no_stretching():
    found = point_arrays(simple.ComputeFTLE(Input=image_of(lambda x: 0 * x, (5, 5))))
    assert abs(found["FTLE"]).max() < 1e-8 and found["FTLEValidMask"].all()


def test_fill_values_end_only_the_particles_near_them():
    def spoiled(x):
        whirl = np.cross([0, 0, 1], x - [0.9, 0.9, 0])
        return np.where(np.linalg.norm(whirl, axis=1, keepdims=True) < 0.04, 1e9 * whirl, -0.1 * x)

    ftle = simple.ComputeFTLE(Input=image_of(spoiled, (61, 61)), IntegrationTime=1)
    found, far = point_arrays(ftle), positions(ftle)[:, 0] < -0.3
    assert np.isfinite(found["FTLE"]).all() and not found["FTLEValidMask"].all()
    assert np.allclose(found["FTLE"][far], -0.1, atol=1e-3)


def test_a_time_in_the_wrong_unit_is_noticed(messages):
    output(simple.ComputeFTLE(
        Input=image_series(lambda x, t: 1e3 + 0 * x, [0, 1], (5, 5)), IntegrationTime=1))
    messages.expect_one_warning("Every particle left", "LengthScale")


def test_an_empty_step_is_named(messages):
    series = image_series(lambda x, t: None if t == 2 else 0.01 * x, [0, 1, 2], (5, 5))
    assert output(trace(series, [[0.1, 0, 0]], CurveType="Pathlines")).GetNumberOfPoints() == 0
    messages.expect_one_error("at time 2", "Extract Time Steps")


def test_a_simulation_has_no_steps_to_follow(messages):
    simulation, x = Simulation(), blank_image((6, 6))[1]
    simulation.step(0.5, x, x)
    field = simple.ReconstructPartitionOfUnity(Input=simulation.source)
    assert output(simple.ComputeFTLE(Input=field), 0.5).GetNumberOfPoints() == 0
    messages.expect_one_error("no other steps")


def test_an_abort_leaves_nothing_and_the_next_run_is_whole():
    ftle = simple.ComputeFTLE(Input=gyre_images(), IntegrationTime=4)
    algorithm = ftle.GetClientSideObject()
    abort_after(ftle, 0.3)
    assert output(ftle, 1).GetNumberOfPoints() == 0
    algorithm.RemoveObservers("ProgressEvent")
    assert point_arrays(ftle, 2)["FTLEValidMask"].all()
