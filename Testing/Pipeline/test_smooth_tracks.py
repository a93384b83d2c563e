"""Smooth Tracks against closed forms and SciPy's filters."""

import numpy as np
import pytest
from paraview import simple
from scipy.interpolate import make_interp_spline
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet

from harness import abort_after, arrays_of, cloud, output, point_arrays, source, summary
from series import log_of_reads
from tracks import (QUANTITIES, abc_flow, best_savitzky_golay, by_frame_and_tracer, rms, series_of,
                    step_of, tracers, vortex, write_tracks)


@pytest.fixture
def smooth(tmp_path):
    def run(case, seen=None, **properties):
        reader = write_tracks(tmp_path / "tracks.csv", case.measured, case.times, seen)
        smoothed = simple.SmoothTracks(Input=reader, **properties)
        return by_frame_and_tracer(smoothed, case.times, case.measured.shape[1]), smoothed

    return run


def misses(found, case, name):
    return found[name][..., : case.measured.shape[2]] - case.truth[name]


def scores(found, case, name):
    """The misses in standard deviations."""
    return misses(found, case, name) / found[name + "Uncertainty"][..., None]


@pytest.mark.parametrize("noise", [0.001, 0.02, 0.5])
@pytest.mark.parametrize("flow", [abc_flow, vortex])
def test_it_beats_the_best_savitzky_golay_filter_and_knows_its_errors(smooth, flow, noise):
    case = tracers(flow, count=200, noise=noise)
    found, smoothed = smooth(case)
    assert summary(smoothed)["PositionNoise"] == pytest.approx(case.noise, rel=0.05)
    assert found["Outlier"].mean() < 0.001
    for name in QUANTITIES:
        for frames in slice(None), slice(12, 19):
            assert rms(misses(found, case, name)[frames]) < best_savitzky_golay(case, name, frames)
        assert 1 / 1.5 < rms(scores(found, case, name)) < 1.5
        uncertainty = np.median(found[name + "Uncertainty"], axis=1)
        assert min(uncertainty[0], uncertainty[-1]) > 1.5 * uncertainty[15]
    if flow is vortex:
        assert not any(found[name][..., 2].any() for name in QUANTITIES)


def test_tracks_with_no_noise_are_as_good_as_interpolated(smooth):
    case = tracers(count=50, noise=0)
    found, _ = smooth(case)
    cubic = make_interp_spline(case.times, case.measured)
    assert not found["Outlier"].any() and abs(misses(found, case, "Position")).max() < 1e-5
    for order, name in (1, "Velocity"), (2, "Acceleration"):
        assert rms(misses(found, case, name)) < rms(cubic(case.times, order) - case.truth[name])


@pytest.mark.parametrize("velocity", [(0, 0, 0), (2, 0, -1)])
def test_rest_and_uniform_motion_are_exact(smooth, velocity):
    case = tracers(count=5, frames=8)
    case.measured = case.measured[0] + case.times[:, None, None] * velocity
    found, _ = smooth(case)
    assert abs(found["Velocity"] - velocity).max() < 1e-12 and not found["Outlier"].any()
    assert abs(found["Acceleration"]).max() < 1e-10 and found["VelocityUncertainty"].max() < 1e-10


def test_units_and_origins_do_not_matter(smooth):
    case = tracers(count=40)
    plain, _ = smooth(case)
    case.measured, case.times = 1e-6 * (case.measured + 1000), 1e3 * case.times + 1e9
    scaled, _ = smooth(case)
    assert rms(1e9 * scaled["Velocity"] - plain["Velocity"]) < 1e-6
    assert rms(1e9 * scaled["VelocityUncertainty"] / plain["VelocityUncertainty"] - 1) < 1e-5


def test_each_axis_has_its_own_noise_and_each_track_too(smooth):
    case = tracers()
    noise = case.measured - case.truth["Position"]
    dim = np.arange(300) < 60
    case.measured = case.truth["Position"] + noise * [1, 1, 6] * np.where(dim, 3, 1)[:, None]
    found, _ = smooth(case)
    error = misses(found, case, "Velocity")
    assert rms(error[..., 0]) < 0.4 * rms(error[..., 2])
    for some in dim, ~dim:
        assert 0.7 < rms(scores(found, case, "Velocity")[:, some]) < 1.2


def test_gaps_and_short_tracks(smooth):
    case = tracers()
    seen = np.random.default_rng(1).random((31, 300)) > 0.2
    for length in range(1, 6):
        seen[:, 20 * length - 20: 20 * length] = ((np.arange(31) - 10) // length == 0)[:, None]
    found, _ = smooth(case, seen)
    assert (np.isfinite(found["Position"]).all(-1) == seen).all()
    np.testing.assert_array_equal(found["Position"][10, :20], case.measured[10, :20])
    assert np.isnan(found["Velocity"][10, :20]).all()
    assert np.isnan(found["Acceleration"][10, :40]).all()
    seen[:, :20] = False
    assert 0.7 < rms(scores(found, case, "Velocity")[seen]) < 1.2
    assert 0.6 < rms(scores(found, case, "Velocity")[10:12, 20:40]) < 1.4
    by_length = found["VelocityUncertainty"][11, 20:100].reshape(4, 20).mean(1)
    assert by_length[0] > by_length[1:].max()
    assert by_length.min() > np.nanmean(found["VelocityUncertainty"][11, 100:])


def test_tracks_that_each_have_their_own_times(tmp_path):
    rng = np.random.default_rng(2)
    times = np.cumsum(rng.uniform(0.05, 0.25, (60, 12)), axis=0)
    angle = times + rng.uniform(0, 6, 12)
    circle = np.stack([np.cos(angle), np.sin(angle)], -1)
    reader = write_tracks(tmp_path / "t.csv", circle + 0.003 * rng.normal(size=circle.shape), times)
    found = step_of(simple.SmoothTracks(Input=reader, OutputType="Lines"))
    np.testing.assert_array_equal(found["Time"], times.T.ravel())
    truth = circle.transpose(1, 0, 2).reshape(-1, 2)
    error = found["Velocity"][:, :2] - truth[:, ::-1] * [-1, 1]
    assert rms(error) < 0.006 and 0.5 < rms(error / found["VelocityUncertainty"][:, None]) < 1.2
    assert rms(found["Acceleration"][:, :2] + truth) < 0.03


@pytest.mark.parametrize("size", [40, 1e4, 1e30])
def test_false_points_are_marked_and_spoil_nothing(smooth, size):
    case = tracers(count=200)
    clean, _ = smooth(case)
    rng = np.random.default_rng(3)
    false = rng.random((31, 200)) < 0.02
    false[14:16, :10] = false[0, 10:20] = True
    direction = rng.normal(size=(false.sum(), 3))
    case.measured[false] += size * case.noise * direction / np.hypot.reduce(direction, 1)[:, None]
    found, _ = smooth(case)
    assert found["Outlier"][false].mean() > 0.99 and found["Outlier"][~false].mean() < 0.001
    for name in QUANTITIES:
        assert rms(misses(found, case, name)) < 1.25 * rms(misses(clean, case, name))
    assert 0.6 < rms(scores(found, case, "Position")[false]) < 1.3
    kept, _ = smooth(case, RejectOutliers=0)
    assert not kept["Outlier"].any()
    assert rms(misses(kept, case, "Velocity")) > 2 * rms(misses(found, case, "Velocity"))


@pytest.mark.parametrize("size", [40, 1000])
def test_a_wrong_link_gives_two_tracks(smooth, size):
    case = tracers(count=200)
    for positions in case.measured, case.truth["Position"]:
        positions[16:, :20] += size * case.noise
    found, _ = smooth(case)
    assert found["Outlier"].sum() <= 3
    assert rms(scores(found, case, "Velocity")[12:20, :20]) < 1.3
    error = misses(found, case, "Velocity")
    assert rms(error[15:17, :20]) < 1.3 * rms(error[[0, -1]])


def test_a_violent_event_after_a_calm_is_followed(tmp_path):
    times = np.arange(200.0)
    swing = 30 * np.exp(-(((times - 180) / 4) ** 2))[:, None, None] * np.ones((1, 400, 2))
    measured = swing + 0.01 * np.random.default_rng(4).normal(size=swing.shape)
    smoothed = simple.SmoothTracks(Input=write_tracks(tmp_path / "t.csv", measured, times))
    found = step_of(smoothed, 177)
    assert not found["Outlier"].any()
    assert rms(found["Velocity"][:, :2] / (swing[177] * 3 / 8) - 1) < 0.01


@pytest.mark.parametrize("period, kept", [(12, 0.5), (24, 64 / 65), (6, 1 / 65)])
def test_smoothing_time_is_the_period_that_keeps_half(tmp_path, period, kept):
    times = np.arange(0, 120, 0.5)
    wave = np.cos(2 * np.pi * (times - 60) / period)[:, None, None] * np.ones((1, 1, 2))
    smoothed = simple.SmoothTracks(Input=write_tracks(tmp_path / "t.csv", wave, times),
                                   SmoothingTime=12, TimeReach=60)
    assert step_of(smoothed, 60)["Position"][0, 0] == pytest.approx(kept, abs=1e-3)
    smoothed.SmoothingTime = 0
    assert step_of(smoothed, 60)["Position"][0, 0] == pytest.approx(1, abs=1e-6)


def test_a_given_noise_is_used(smooth):
    case = tracers(count=50)
    found, smoothed = smooth(case, PositionNoise=5 * case.noise)
    assert summary(smoothed)["PositionNoise"] == pytest.approx(5 * case.noise)
    assert np.median(found["PositionUncertainty"]) > 1.5 * case.noise


def test_steps_do_not_depend_on_the_order_and_each_reads_one_new_frame(tmp_path):
    case = tracers(count=30, frames=150)
    reader = write_tracks(tmp_path / "t.csv", case.measured, case.times)
    forwards, jumping = simple.SmoothTracks(Input=reader), simple.SmoothTracks(Input=reader)
    output(forwards, case.times[59])
    log = log_of_reads(reader)
    steps = {frame: step_of(forwards, case.times[frame]) for frame in range(60, 70)}
    # The present, the new frame, and the present again.
    assert len(log) == 30 and log[-1] == case.times[69]
    for frame in 149, 65, 0, 69, 60:
        found = step_of(jumping, case.times[frame] + 0.01)
        for name, values in steps.get(frame, {}).items():
            np.testing.assert_array_equal(found[name], values)
    # The frames that it has left behind are gone.
    output(forwards, case.times[149])
    log.clear()
    output(forwards, case.times[60])
    assert len(set(log)) == 2 * int(summary(forwards)["TimeReach"] / case.times[1]) + 1


def test_threads_do_not_change_a_bit(tmp_path, monkeypatch):
    case = tracers(count=2500, frames=12)
    reader, found = write_tracks(tmp_path / "t.csv", case.measured, case.times), []
    for threads in "1", "4":
        monkeypatch.setenv("VTK_SMP_MAX_THREADS", threads)
        found.append(step_of(simple.SmoothTracks(Input=reader), case.times[5]))
    np.testing.assert_equal(*found)


def test_other_arrays_and_units_pass_and_the_input_stays(tmp_path):
    path = tmp_path / "t.csv"
    rows = [f"{f},{i},{3 * f},{i},9,9,spot{i}\n" for f in range(5) for i in (7, -1, 3)]
    path.write_text("frame,track,x [mm],y [mm],u [m/s],v [m/s],label\n" + "".join(rows))
    reader = simple.ParticleTracksReader(FileName=[str(path)], FrameInterval=0.5)
    smoothed = simple.SmoothTracks(Input=reader)
    found, data = step_of(smoothed, 1), output(smoothed, 1)
    assert list(found["TrackId"]) == [7, -1, 3] and data.GetNumberOfVerts() == 3
    np.testing.assert_allclose(found["Velocity"][:, 0], [6, np.nan, 6])
    assert data.GetPointData().GetVectors().GetName() == "Velocity"
    assert data.GetPointData().GetAbstractArray("label").GetValue(2) == "spot3"
    assert summary(smoothed, 1)["VelocityUnit"] == "mm/s"
    given = reader.GetClientSideObject().GetOutputDataObject(0)
    assert (arrays_of(given.GetPointData())["Velocity"][:, 0] == 9).all()
    assert given.GetPoint(0) == (6, 7, 0) and summary(reader, 1)["VelocityUnit"] == "m/s"
    reader.FrameInterval = 1
    assert step_of(smoothed, 1)["Velocity"][0, 0] == pytest.approx(3)


def test_blocks_ghosts_copies_and_any_id_array():
    case = tracers(count=40, frames=12)
    ids = np.arange(40) + 2**60

    def blocks(frame):
        data, x = vtkMultiBlockDataSet(), case.measured[frame]
        own = np.roll(np.arange(40), frame)
        data.SetBlock(0, cloud(x[own[:25]], Tag=ids[own[:25]]))
        data.SetBlock(1, cloud(x[own[20:]], Tag=ids[own[20:]]))
        data.SetBlock(2, cloud(x + 1, Tag=ids, vtkGhostType=np.ones(40, "u1")))
        return data

    whole = series_of(case.times, lambda i: cloud(case.measured[i], ParticleId=ids))
    plain = step_of(simple.SmoothTracks(Input=whole), case.times[5])
    found = step_of(simple.SmoothTracks(Input=series_of(case.times, blocks, "vtkMultiblockDataSet"),
                                        TrackIds=["POINTS", "Tag"]), case.times[5])
    np.testing.assert_array_equal(found["TrackId"], np.roll(ids, 5))
    np.testing.assert_array_equal(found["Tag"], found["TrackId"])
    np.testing.assert_array_equal(found["Velocity"], np.roll(plain["Velocity"], 5, 0))


def test_lines_join_the_steps(smooth):
    case = tracers(count=6, frames=10)
    seen = np.ones((10, 6), bool)
    seen[1:, 2] = seen[4, 3] = False
    found, smoothed = smooth(case, seen)
    smoothed.OutputType = "Lines"
    lines, data = step_of(smoothed), output(smoothed)
    assert list(arrays_of(data.GetCellData())["TrackId"]) == [0, 1, 3, 4, 5]
    assert [data.GetCell(i).GetNumberOfPoints() for i in range(5)] == [10, 10, 9, 10, 10]
    seen[0, 2] = False
    for name in QUANTITIES:
        np.testing.assert_array_equal(lines[name], found[name].transpose(1, 0, 2)[seen.T])


def test_a_reconstruction_over_all_steps_takes_the_velocity(tmp_path):
    case = tracers(count=2000, frames=9)
    seen = np.ones((9, 2000), bool)
    seen[:, :50] = (np.arange(9) == 4)[:, None]  # These have no velocity.
    reader = write_tracks(tmp_path / "t.csv", case.measured, case.times, seen)
    field = simple.ReconstructPartitionOfUnity(
        Input=simple.SmoothTracks(Input=reader), GridOverTime="All Steps",
        SampleUncertainty=["POINTS", "VelocityUncertainty"], SamplingDimensions=[3, 3, 3])
    x = np.random.default_rng(5).uniform(2, 4, (50, 3))
    found = point_arrays(simple.ProbeReconstruction(Input=field, Destination=source(x)), 0.6)
    assert rms(found["Velocity"] - abc_flow(x)[0]) < 0.02


def test_two_frames_give_differences_and_a_warning(smooth, messages):
    case = tracers(count=5, frames=2)
    found, _ = smooth(case)
    messages.expect_one_warning("No track has three points")
    np.testing.assert_allclose(found["Velocity"][0], np.diff(case.measured, axis=0)[0] / 0.15, 1e-5)
    assert np.isnan(found["VelocityUncertainty"]).all()


@pytest.mark.parametrize("ids, properties, phrase", [
    (lambda i: {}, {}, "no point array 'TrackId'"),
    (lambda i: {"TrackId": [0, 1, 1 if i == 3 else 2]}, {}, "track 1 is at two places at time 3"),
    (lambda i: {"TrackId": [0, 1, 2.5]}, {}, "holds 2.5"),
    (lambda i: {"TrackId": 3 * i + np.arange(3)}, {}, "No id is found in two time steps"),
    (lambda i: {"TrackId": [0, 1, 2]}, {"SmoothingTime": -2}, "SmoothingTime is -2"),
    (lambda i: {"TrackId": [0, 1, 2]}, {"PositionNoise": 0}, "PositionNoise is 0"),
    (lambda i: {"TrackId": [0, 1, 2]}, {"TimeReach": np.nan}, "TimeReach is nan"),
])
def test_bad_input_gets_one_error(messages, ids, properties, phrase):
    frames = series_of(range(5), lambda i: cloud(np.eye(3) + i, **ids(i)))
    assert output(simple.SmoothTracks(Input=frames, **properties), 1).GetNumberOfPoints() == 0
    messages.expect_one_error(phrase)


def test_a_steady_input_is_refused(messages):
    output(simple.SmoothTracks(Input=source(np.eye(3), TrackId=np.arange(3))))
    messages.expect_one_error("a track needs two")


@pytest.mark.parametrize("when", [0.1, 0.3, 0.55])
def test_an_abort_leaves_nothing_and_spoils_nothing(tmp_path, when):
    case = tracers(count=100)
    reader = write_tracks(tmp_path / "t.csv", case.measured, case.times)
    smoothed = simple.SmoothTracks(Input=reader)
    algorithm = smoothed.GetClientSideObject()
    tag = abort_after(smoothed, when)
    assert output(smoothed, case.times[3]).GetNumberOfPoints() == 0
    algorithm.RemoveObserver(tag)
    np.testing.assert_equal(step_of(smoothed, case.times[4]),
                            step_of(simple.SmoothTracks(Input=reader), case.times[4]))
