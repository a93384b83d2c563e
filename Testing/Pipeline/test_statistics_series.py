"""ReconstructStatistics on the series as a whole: phases, frames that fail, and bad input."""

import numpy as np
import pytest
from paraview import simple

from bodies import circle, polyline, radii
from ensembles import MixingLayer, statistics, statistics_of, stored_data, stored_with_arrays
from flows import grid, inner
from harness import (abort_after, output, padded, point_arrays, positions, probe, relative_error,
                     source, summary)
from series import stored

LAYER = MixingLayer()
NOISE = 0.05


def wave(x, phase):
    return np.c_[np.ones(len(x)), 0.5 * np.sin(2 * np.pi * (x[:, 0] - phase))]


def swinging(phases):
    x, random = grid(18, 16), np.random.default_rng(0)
    return [(x, wave(x, phase) + NOISE * random.normal(size=x.shape)) for phase in phases]


def check_phase_averages(field, times, phases, tolerance):
    assert list(field.TimestepValues) == pytest.approx(times, abs=0.01 * times[-1])
    x = inner(2, 200)
    probed = simple.ProbeReconstruction(Input=field, Destination=source(x))
    for time, centre in list(zip(times, phases))[:: len(times) // 3]:
        found, phase = point_arrays(probed, time), summary(field, time)["Phase"]
        assert phase == pytest.approx(centre, abs=0.01)
        assert abs(found["Velocity"][:, :2] - wave(x, phase)).max() < tolerance
        assert found["ReynoldsStress"][:, :2].mean(0) == pytest.approx(NOISE**2, rel=0.12)


def test_a_period_gives_phase_averages_whose_stress_lacks_the_swing(tmp_path):
    # Within a twelfth of a cycle the swing alone has a variance above the noise's.
    period = np.pi**2
    field = statistics_of(tmp_path, swinging(np.arange(240) / period), Period=period)
    field.UpdatePipelineInformation()
    phases = np.arange(12) / 12
    check_phase_averages(field, phases * period, phases, 0.05)
    field.Period = 0
    whole = probe(field, inner(2, 200))["ReynoldsStress"][:, 1]
    assert whole == pytest.approx(0.125 + NOISE**2, rel=0.05)


def test_frames_locked_to_uneven_phases_are_averaged_at_those(tmp_path):
    phases = [0.7, 3.15, -0.6] * 15 + np.random.default_rng(1).normal(0, 0.003, 45)
    phases = [*phases, 0.9]  # A stray frame has no variance.
    field = statistics_of(tmp_path, swinging(phases), Phases=phases)
    field.UpdatePipelineInformation()
    check_phase_averages(field, [0.15, 0.4, 0.7], [0.15, 0.4, 0.7], 0.025)


def test_scattered_frames_off_their_bins_centre_are_averaged_at_their_own_phase(tmp_path):
    random = np.random.default_rng(3)
    phases = random.uniform(0.01, 0.06, 60) + np.arange(60) % 2 / 2
    frames = [(x, wave(x, phase) + NOISE * random.normal(size=x.shape))
              for phase, x in zip(phases, random.random((60, 300, 2)))]
    field = statistics_of(tmp_path, frames, Phases=list(phases), PhaseBins=4)
    x, phase = inner(2, 200), phases[1::2].mean()
    found = point_arrays(simple.ProbeReconstruction(Input=field, Destination=source(x)), 7.5)
    assert summary(field, 7.5)["Phase"] == pytest.approx(phase)
    assert abs(found["Velocity"][:, :2] - wave(x, phase)).max() < 0.025
    assert found["ReynoldsStress"][:, :2].mean(0) == pytest.approx(NOISE**2, rel=0.08)


def test_phase_bins_that_are_too_wide_warn(tmp_path, messages):
    output(statistics_of(tmp_path, swinging(np.arange(11) / 11), Period=11))
    messages.expect_one_warning("so much of the cycle")


def test_a_frame_of_junk_is_named(tmp_path, messages):
    frames = swinging([0] * 9)
    frames[5][1][:] = -9999
    output(statistics_of(tmp_path, frames))
    messages.expect_one_warning("Time step 5 is")


def test_pressure_of_phase_averages_has_their_local_acceleration(tmp_path, planes_may_warn):
    x = grid(12, 12)
    # A stream that pulses: the pressure gradient is -dU/dt.
    frames = [(x, np.tile([2 + np.sin(2 * np.pi * t / 16), 0], (len(x), 1))) for t in range(32)]
    field = statistics_of(tmp_path, frames, Period=16, SamplingDimensions=[9, 9, 1])
    pressure = simple.ComputePressure(Input=field)
    slope = np.polyfit(positions(pressure, 8)[:, 0], point_arrays(pressure, 8)["Pressure"], 1)[0]
    assert slope == pytest.approx(2 * np.pi / 16, rel=0.04)


def test_unusable_frames_are_left_out_with_a_warning(tmp_path, messages):
    clouds = [(x, {"Velocity": padded(v)}) for x, v in LAYER.scattered(30, 300)]
    clouds[0][1]["Status"] = np.full(300, 2, "u1")
    clouds[7] = (np.zeros((0, 2)), {})
    clouds[8] = (clouds[8][0][:1], {"Velocity": clouds[8][1]["Velocity"][:1]})
    reader = stored_with_arrays(tmp_path, clouds)
    notes = summary(statistics(reader, Vectors=["POINTS", "Velocity"], RejectOutliers=0))
    messages.expect_one_warning("2 of 30 time steps")
    assert notes["FramesUsed"] == 28 and notes["SamplesUsed"] == 27 * 300 + 1


def test_one_table_of_many_frames_is_taken_as_independent_draws(messages):
    x, v = map(np.vstack, zip(*LAYER.scattered(60, 300)))
    at = inner(2, 300)
    found = probe(statistics(source(x, Velocity=v)), at)
    messages.expect_one_warning("only one time step")
    assert relative_error(found["ReynoldsStress"], LAYER.stress(at)) < 0.12


def test_a_view_that_the_pilot_misses_is_reported_and_all_steps_finds_it(tmp_path, messages):
    x, random = grid(130, 130), np.random.default_rng(1)
    clouds = [(x + [3 * (step == 3), 0],
               {"Velocity": padded(1 + 0.1 * random.normal(size=x.shape))})
              for step in range(9)]
    field = statistics(stored_with_arrays(tmp_path, clouds), RejectOutliers=0)
    assert summary(field)["SamplesUsed"] == 8 * len(x)
    messages.expect_one_warning(f"{len(x)} samples lie far", "All Steps")
    field.GridOverTime = "All Steps"
    assert summary(field)["SamplesUsed"] == 9 * len(x) and output(field).GetBounds()[1] > 3.99


@pytest.mark.parametrize("properties, phrase", [
    ({"Period": -2}, "Period is -2"),
    ({"Period": np.inf}, "Period is inf"),
    ({"Phases": [0.1, 0.2]}, "Phases has 2 numbers"),
    ({"Phases": [0.1, np.nan, 0.3, 0.4]}, "phase of time step 1"),
    ({"Period": 2, "PhaseBins": 0}, "PhaseBins is 0"),
    ({"BinSize": 0}, "BinSize is 0"),
    ({"BinSize": 5}, "BinSize is 5"),
    ({"Period": 4, "PhaseBins": 4}, "No phase has two"),
    ({"Vectors": ["POINTS", "Missing"]}, "no array named 'Missing'"),
])
def test_bad_properties_are_named(tmp_path, messages, properties, phrase):
    field = statistics(stored(tmp_path, swinging([0] * 4)), **properties)
    assert output(field).GetNumberOfPoints() == 0
    messages.expect_one_error(phrase)


def test_an_abort_leaves_nothing_and_the_next_update_is_whole(tmp_path):
    field = statistics_of(tmp_path, LAYER.scattered(20, 200))
    abort_after(field, 0.2)
    assert output(field).GetNumberOfPoints() == 0
    field.GetClientSideObject().RemoveObservers("ProgressEvent")
    field.SamplingDimensions = [4, 4, 1]
    assert summary(field)["FramesUsed"] == 20


def test_a_body_that_moves_masks_each_phase_where_it_is(tmp_path, messages):
    x, centres = grid(24, 24), [(0.3, 0.5), (0.7, 0.5)] * 4
    random = np.random.default_rng(2)
    frames = [(x, np.where(radii(x - centre)[:, None] < 0.12, 0, 1 + NOISE * random.normal(
        size=x.shape))) for centre in centres]
    bodies = stored_data(tmp_path, "body", [output(polyline(circle(0.125, centre=centre)))
                                            for centre in centres])
    field = statistics(simple.AddWalls(Input=stored(tmp_path, frames), Walls=bodies), Period=2)
    probed = simple.ProbeReconstruction(Input=field, Destination=source(np.array(centres[:2])))
    for time in 0, 1:
        found = point_arrays(probed, time)
        messages.expect_one_warning("walls change")
        assert list(found["vtkValidPointMask"]) == [time, 1 - time]
        assert found["Velocity"][1 - time, :2] == pytest.approx(1, abs=0.03)
