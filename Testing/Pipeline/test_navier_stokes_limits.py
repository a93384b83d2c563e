"""ReconstructNavierStokes where its equations fail, and on bad input."""

import numpy as np
import pytest
from paraview import simple

from bodies import polyline
from harness import cloud, output, point_arrays, source, summary
from series import Simulation, log_of_reads
from tracks import series_of
from unsteady_flows import (
    GIVEN, TaylorGreen, errors_of, forced_shear, frames_of, inner_points, navier_stokes, probed)

TIMES = 0.1 * np.arange(9)
X = inner_points()


def share_of_kernel_error(samples, flow, viscosity=0.05):
    truth = {"Velocity": flow(X, TIMES[4])}
    field = navier_stokes(samples, viscosity)
    ours, kernel = (errors_of(probed(fit, X, TIMES[4]), truth)["Velocity"]
                    for fit in (field, simple.ReconstructMatrixKernel(Input=samples)))
    return field, ours / kernel


def sliced_flow(x, time):
    return TaylorGreen()(x, time) + 0.3 * np.sin(x - time)


@pytest.mark.parametrize("count", [250, 500])
def test_a_slice_of_a_3d_flow(messages, count):
    frames = frames_of(sliced_flow, TIMES, count, noise=0.05)
    field, share = share_of_kernel_error(frames, sliced_flow)
    assert share < 0.8 and summary(field, TIMES[4])["CurlFreeShare"] > 0
    messages.expect_one_warning("mass is not conserved")


def test_an_unknown_force(messages):
    _, share = share_of_kernel_error(frames_of(forced_shear, TIMES, noise=0.05), forced_shear, 0.5)
    assert share <= 1
    assert "Look for an unknown force" in messages.take()


def test_frames_that_are_not_time_resolved(messages):
    def flow(x, time):
        return TaylorGreen()(x + np.random.default_rng(round(10 * time)).uniform(0, 6, 2), 0)

    field, share = share_of_kernel_error(frames_of(flow, TIMES, noise=0.05), flow)
    arrays = point_arrays(field, TIMES[4])
    assert share == 1 and np.isnan(arrays["Pressure"]).all()
    messages.expect_one_warning("not time-resolved")


def test_too_few_iterations(messages):
    field = navier_stokes(frames_of(TaylorGreen(), TIMES), MaximumIterations=2, **GIVEN)
    assert summary(field, 0.4)["Converged"] == 0
    messages.expect_one_warning("did not converge", "MaximumIterations")


def exact_rotation(seed, **properties):
    x = np.random.default_rng(seed).uniform(-1, 1, (400, 2))
    return navier_stokes(source(x, Velocity=x[:, ::-1] * [-1, 1]), 0, **properties)


def test_a_last_descent_of_one_step_is_no_sign_of_convergence(messages):
    field = exact_rotation(0, MaximumIterations=151, EquationWeight=1000)
    assert summary(field)["Converged"] == 0
    messages.expect_one_warning("did not converge")


@pytest.mark.parametrize("seed", range(4))
def test_a_negligible_creep_towards_exact_samples_is_convergence(seed):
    assert summary(exact_rotation(seed))["Converged"] == 1


@pytest.mark.parametrize("name, value", [
    ("Viscosity", -1), ("Density", 0), ("LengthScale", 0), ("WindowFrames", 0),
    ("ShortestWavelength", 1e-9), ("ShortestWavelength", 1e9), ("PriorWavelength", np.nan),
    ("SmoothingLength", 1e-9), ("EquationWeight", 0), ("CurlFreeShare", -2),
    ("MaximumIterations", 0), ("BodyForce", [0, np.inf, 0]), ("Scalars", ["Pressure"]),
])
def test_bad_properties(messages, name, value):
    field = navier_stokes(frames_of(TaylorGreen(), TIMES[:2], Pressure=lambda x, _: x[:, 0]))
    setattr(field, name, value)
    assert output(field, 0).GetNumberOfPoints() == 0
    messages.expect_one_error(name)


@pytest.mark.parametrize("name", ["Pressure", "MaterialAcceleration", "Vorticity"])
def test_a_clashing_scalar_is_refused_before_other_frames_are_read(messages, name):
    samples = frames_of(TaylorGreen(), TIMES[:5], **{name: lambda x, _: x[:, 0]})
    reads = log_of_reads(samples)
    assert output(navier_stokes(samples, Scalars=[name]), 0).GetNumberOfPoints() == 0
    messages.expect_one_error(f"Scalars has '{name}'", "Rename Arrays")
    assert set(reads) == {0}


@pytest.mark.parametrize("speed", [0, 3])
@pytest.mark.parametrize("frames", [1, 2, 5])
def test_uniform_flow(speed, frames):
    samples = frames_of(lambda x, _: 0 * x + [speed, 0], TIMES[:frames], noise=0)
    found = probed(navier_stokes(samples), X, 0)
    assert abs(found["Velocity"] - [speed, 0, 0]).max() < 1e-9
    assert abs(found["Pressure"]).max() < 1e-9


def test_empty_frames_and_uneven_times():
    flow, times = TaylorGreen(), np.cumsum(np.random.default_rng(0).uniform(0.04, 0.16, 13))

    def frame(step):
        x = np.random.default_rng(step).uniform(0, 4, ({2: 1, 6: 0}.get(step, 250), 2))
        return cloud(x, Velocity=flow(x, times[step]))

    found = probed(navier_stokes(series_of(times, frame), **GIVEN), X, times[7])
    assert max(errors_of(found, flow.truth(X, times[7])).values()) < 0.03


def test_smoothing_length_halves_its_wave(messages):
    def flow(x, _):
        return np.c_[np.sin(2 * np.pi * x[:, 1]), 0 * x[:, 0]]

    field = navier_stokes(frames_of(flow, TIMES[:1], 3000), 0, SmoothingLength=1)
    kept = probed(field, X)["Velocity"][:, 0] @ flow(X, 0)[:, 0] / (flow(X, 0) ** 2).sum()
    assert kept == pytest.approx(0.5, abs=0.1)
    assert summary(field)["SmoothingLength"] == pytest.approx(1)
    assert "ERROR" not in messages.take()


def test_a_whole_frame_of_low_weight_counts_little():
    flow, odd = TaylorGreen(), TIMES[3]
    samples = frames_of(lambda x, time: flow(x, time) + 0.1 * (time == odd), TIMES,
                        Confidence=lambda x, time: np.full(len(x), 0.01 if time == odd else 1.0))
    found = probed(navier_stokes(samples, **GIVEN), X, odd)
    assert errors_of(found, flow.truth(X, odd))["Velocity"] < 0.01


def test_a_gap_in_time(messages):
    times = np.r_[TIMES, TIMES + 1.7]
    output(navier_stokes(frames_of(TaylorGreen(), times), WindowFrames=1000, **GIVEN), 1.25)
    assert "the flow here is a guess" in messages.take()


def test_in_situ_each_step_is_fitted_anew(messages):
    flow, simulation = TaylorGreen(), Simulation()
    x = np.random.default_rng(0).uniform(0, 4, (400, 2))
    simulation.step(0, x, flow(x, 0))
    field = navier_stokes(simulation.source, **GIVEN)
    for time in 0.2, 0.7:
        simulation.step(time, x, flow(x, time))
        assert errors_of(probed(field, X, time), {"Velocity": flow(X, time)})["Velocity"] < 0.05
        assert "steady equations" in messages.take()


def test_a_far_stray_point_in_another_frame(messages):
    def frame(step):
        x = np.random.default_rng(step).uniform(0, 4, (250, 2))
        vectors = TaylorGreen()(x, TIMES[step])
        x[0] = -9999 if step == 2 else x[0]
        return cloud(x, Velocity=vectors)

    field = navier_stokes(series_of(TIMES, frame), RejectOutliers=0, **GIVEN)
    assert output(field, 0.4).GetNumberOfPoints() == 0
    messages.expect_one_error("stray points")


def test_a_wall_with_fluid_on_both_sides(messages):
    samples = simple.AddWalls(Input=frames_of(lambda x, _: 0 * x + [1, 0], TIMES[:1]),
                              Walls=polyline([[1, 2], [3, 2]], closed=False), Condition="Slip")
    output(navier_stokes(samples, 0, **GIVEN))
    assert "fluid on both sides" in messages.take()
