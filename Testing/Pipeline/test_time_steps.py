"""A filter leaves upstream where it was, reads no more than it must, and takes frames singly."""

import numpy as np
import pytest
from paraview import servermanager, simple

from flows import grid, linear, uniform
from harness import (METHODS, abort_after, arrays_of, output, padded, point_arrays, positions,
                     summary)
from series import Simulation, log_of_reads, stored

PU = simple.ReconstructPartitionOfUnity
BY_HAND = {"UseInputBounds": 0, "SamplingBounds": [0, 1, 0, 1, 0, 0]}
BY_HAND["SamplingDimensions"] = [9, 7, 1]
X = grid(12, 12)


def stream(speed, x=X):
    return x, np.full(x.shape, float(speed))


@pytest.fixture
def reader(tmp_path):
    """The speed along X is the frame's number plus one."""
    return stored(tmp_path, [stream(step + 1) for step in range(4)])


def frame_of(proxy):
    """The frame that a proxy gives when no time is asked for."""
    return round(arrays_of(servermanager.Fetch(proxy).GetPointData())["Velocity"][0, 0]) - 1


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("over_time", ["Each Step", "All Steps"])
def test_making_or_changing_a_filter_leaves_upstream_at_its_step(reader, method, over_time):
    reader.UpdatePipeline(2)
    field = getattr(simple, method)(Input=reader, GridOverTime=over_time, ComputeDecomposition=0)
    held = reader.GetClientSideObject().GetOutput()
    assert arrays_of(held.GetPointData())["Velocity"][0, 0] == 3
    assert frame_of(reader) == frame_of(field) == 2
    field.Dimensionality = "2D"
    field.UpdatePipelineInformation()
    assert frame_of(reader) == frame_of(field) == 2


@pytest.mark.parametrize("between", ["PassArrays", "DetectCorruptedSamples"])
@pytest.mark.parametrize("applied", [False, True])
def test_so_it_does_through_another_filter(reader, between, applied):
    reader.UpdatePipeline(2)
    middle = getattr(simple, between)(Input=reader)
    if applied:
        middle.UpdatePipeline()
    field = PU(Input=middle, GridOverTime="All Steps")
    assert frame_of(reader) == frame_of(field) == frame_of(middle) == 2


def test_a_pipeline_never_asked_for_a_time_stays_at_the_first(reader):
    field = PU(Input=reader, GridOverTime="All Steps")
    assert frame_of(field) == frame_of(reader) == 0


def test_a_failed_mean_over_time_leaves_upstream_at_its_step(tmp_path, messages):
    reader = stored(tmp_path, [stream(1), stream(2, X[1:]), stream(3)])
    reader.UpdatePipeline(2)
    assert output(simple.DetectCorruptedSamples(Input=reader)).GetNumberOfPoints() == 0
    messages.expect_one_error("Frame 1 has 143 points")
    assert frame_of(reader) == 2


@pytest.mark.parametrize("method", METHODS)
def test_a_grid_set_by_hand_reads_nothing_before_apply(reader, method):
    reads = log_of_reads(reader)
    field = getattr(simple, method)(Input=reader, **BY_HAND)
    getattr(simple, method)(Input=simple.DetectCorruptedSamples(Input=reader), **BY_HAND)
    field.SamplingDimensions = [5, 6, 1]
    field.UpdatePipelineInformation()
    assert reads == []
    assert output(field, 2).GetDimensions() == (5, 6, 1)
    assert reads == [2, 0, 2]  # The first frame of a series of grids sets the precedent.


def test_nor_does_a_volume_unless_it_may_flatten_and_feeds_a_filter(tmp_path):
    reader = stored(tmp_path, [stream(step + 1, grid(5, 5, 5)) for step in range(3)])
    reads = log_of_reads(reader)
    volume = {"UseInputBounds": 0, "SamplingBounds": [0, 1] * 3, "SamplingDimensions": [4, 4, 4]}
    field = PU(Input=reader, **volume)
    simple.TemporalStatistics(Input=PU(Input=reader, Dimensionality="3D", **volume))
    assert reads == []
    assert output(field, 1).GetDimensions() == (4, 4, 4) and reads == [1, 0, 1]
    reader.FileName = list(reader.FileName)[:2]
    simple.TemporalStatistics(Input=field).UpdatePipelineInformation()
    assert reads[3] == 0


def test_the_preview_is_read_once(reader):
    reads = log_of_reads(reader)
    field = PU(Input=reader)
    field.Degree, field.SamplingDimensions = 2, [5, 5, 1]
    for time in range(3):
        field.UpdatePipeline(time)
    assert reads == [0, 1, 2]


@pytest.mark.parametrize("read_before", [False, True])
@pytest.mark.parametrize("downstream", ["PassArrays", "TemporalStatistics", "TemporalInterpolator"])
def test_flat_samples_flatten_a_volume_set_by_hand(reader, tmp_path, read_before, downstream):
    if read_before:
        reader.UpdatePipeline(1)
    field = PU(Input=reader, UseInputBounds=0, SamplingDimensions=[6, 5, 4])
    field.SamplingBounds = [0, 1, 0, 1, 0, 2]
    last = getattr(simple, downstream)(Input=field)
    assert [output(last, time).GetDimensions() for time in (0.5, 0.5, 2)] == [(6, 5, 1)] * 3
    simple.SaveData(str(tmp_path / "field.vti"), last, DataMode="Binary")
    assert output(simple.OpenDataFile(str(tmp_path / "field.vti"))).GetDimensions() == (6, 5, 1)


def test_a_plane_by_hand_across_that_of_the_samples_stops_a_loop_over_time(reader, messages):
    field = PU(Input=reader, UseInputBounds=0, SamplingDimensions=[6, 1, 4])
    field.SamplingBounds = [0, 1, 0.5, 0.5, 0, 1]
    simple.TemporalStatistics(Input=field).UpdatePipeline()
    assert "6 x 1 x 1 nodes" in messages.take()
    field.SamplingDimensions = [6, 1, 1]
    assert output(simple.TemporalStatistics(Input=field)).GetDimensions() == (6, 1, 1)


def test_the_unit_box_can_be_given_for_an_input_not_yet_read(reader):
    field = PU(Input=reader, UseInputBounds=0, SamplingBounds=[0, 1, 0, 1, 0, 1])
    assert output(field).GetBounds() == pytest.approx((0, 1, 0, 1, 0, 0))


def test_the_work_before_apply_can_be_aborted(tmp_path):
    reader = stored(tmp_path, [stream(step + 1, X + [step, 0]) for step in range(8)])
    reader.UpdatePipeline(5)
    field = PU(Input=reader)
    algorithm = field.GetClientSideObject()
    tag = abort_after(field, 0.15)
    reads = log_of_reads(reader)
    field.GridOverTime = "All Steps"
    field.UpdatePipelineInformation()
    assert reads[-1] == 5 and 1 in reads and 3 not in reads
    algorithm.RemoveObserver(tag)
    assert output(field, 5).GetBounds()[:2] == pytest.approx((0, 8))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("properties", [{}, BY_HAND])
def test_in_situ(method, properties):
    simulation, field, grids = Simulation(), None, set()
    for step in range(3):
        x = uniform(200 + 100 * step, 2, seed=step)
        simulation.step(0.5 * step, x, (step + 1) * linear(x))
        field = field or getattr(simple, method)(Input=simulation.source, **properties)
        image = output(field, 0.5 * step)
        truth = (step + 1) * linear(positions(field, 0.5 * step)[:, :2])
        assert arrays_of(image.GetPointData())["Velocity"] == pytest.approx(padded(truth), abs=0.01)
        assert summary(field, 0.5 * step)["Decomposition"] == "Natural"
        grids.add((image.GetDimensions(), image.GetBounds()))
    assert len(grids) == 1


def test_in_situ_the_mean_speed_is_over_the_steps_so_far():
    simulation, detection = Simulation(), None
    for step, mean in enumerate([1, 1.5, 2]):
        simulation.step(step, X, np.tile([step + 1.0, 0], (len(X), 1)))
        detection = detection or simple.DetectCorruptedSamples(Input=simulation.source)
        for threshold in (2, 3):
            detection.MedianThreshold = threshold
            assert point_arrays(detection, step)["MeanSpeed"] == pytest.approx(mean)


def test_in_situ_there_are_no_later_steps_to_span(messages):
    simulation = Simulation()
    simulation.step(0, *stream(1))
    assert output(PU(Input=simulation.source, GridOverTime="All Steps"), 0).GetNumberOfPoints() > 0
    messages.expect_one_warning("in situ", "First Step")


UNUSABLE = {
    "all NaN": (X, np.nan * X),
    "one point": stream(1, X[:1]),
    "a line": stream(1, X[:12]),
}


@pytest.mark.parametrize("bad", [0, 1])
@pytest.mark.parametrize("kind", UNUSABLE)
@pytest.mark.parametrize("properties", [{}, {"GridOverTime": "All Steps"}, BY_HAND])
def test_an_unusable_frame_costs_only_itself(tmp_path, messages, bad, kind, properties):
    frames = [UNUSABLE[kind] if step == bad else stream(step + 1) for step in range(3)]
    field = PU(Input=stored(tmp_path, frames), **properties)
    line = simple.Slice(Input=field)
    line.SliceType.Origin, line.SliceType.Normal = [0.4, 0, 0], [1, 0, 0]
    for step in (1 - bad, bad, 2):
        if step == bad:
            assert output(line, step).GetNumberOfPoints() == 0
            messages.expect_one_error("sample")
        else:
            assert output(line, step).GetNumberOfPoints() >= 7
            assert point_arrays(line, step)["Velocity"][:, 0] == pytest.approx(step + 1)


@pytest.mark.parametrize("downstream", ["TemporalStatistics", "TemporalInterpolator"])
@pytest.mark.parametrize("usable", [[1, 2, 3, 4, 5, 6], [5]])
def test_temporal_filters_get_through_such_a_series(tmp_path, messages, downstream, usable):
    frames = [stream(3) if step in usable else UNUSABLE["all NaN"] for step in range(7)]
    field = PU(Input=stored(tmp_path, frames), SamplingDimensions=[4, 4, 1])
    getattr(simple, downstream)(Input=field).UpdatePipeline(4.5 if usable == [5] else 0.5)
    assert "makes Temporal Statistics and Temporal Interpolator wrong" in messages.take()
    assert point_arrays(field, 5)["Velocity"][:, 0] == pytest.approx(3)


def test_the_mean_is_right_once_the_unusable_frame_is_left_out(tmp_path):
    reader = stored(tmp_path, [stream(1), stream(2), UNUSABLE["all NaN"], stream(6)])
    field = PU(Input=simple.ExtractTimeSteps(Input=reader, TimeStepIndices=[0, 1, 3]))
    mean = point_arrays(simple.TemporalStatistics(Input=field))["Velocity_average"]
    assert mean[:, 0] == pytest.approx(3)


def test_three_particles_do_not_make_a_series_flat(tmp_path, messages):
    reader = stored(tmp_path, [stream(2, uniform(count, 3)) for count in (3, 200)])
    field = PU(Input=reader, ComputeDecomposition=0)
    assert output(field, 0).GetNumberOfPoints() == 0
    messages.expect_one_error("lie in a plane")
    assert summary(field, 1)["Dimension"] == 3


def test_the_other_frames_of_such_a_series_are_saved(tmp_path, messages):
    field = PU(Input=stored(tmp_path, [UNUSABLE["all NaN"], stream(2), stream(3)]))
    simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    simple.SaveData(str(tmp_path / "out.pvd"), field, DataMode="Binary", WriteTimeSteps=1)
    assert "None of the 144 samples" in messages.take()
    saved = simple.OpenDataFile(str(tmp_path / "out.pvd"))
    for step in (1, 2):
        assert output(saved, step).GetDimensions() == (128, 128, 1)
        assert point_arrays(saved, step)["Velocity"][:, 0] == pytest.approx(step + 1)


def test_a_broken_file_is_left_out_of_the_mean_over_time(tmp_path, messages):
    reader = stored(tmp_path, [(X, speed * np.tile([1.0, 0], (144, 1))) for speed in (9, 2, 4)])
    (tmp_path / "frame0.csv").write_text("x,y,u,v\n1,2,3")
    detection = simple.DetectCorruptedSamples(Input=reader)
    assert point_arrays(detection, 1)["MeanSpeed"] == pytest.approx(3)
    messages.expect_one_error("frame0.csv")


def test_curl_free_keeps_its_definition_through_a_series(tmp_path):
    """The solver changes at 400 samples. Potential flow is harmonic, so the definitions differ."""
    points = [uniform(count, 2) for count in (400, 401)]
    reader = stored(tmp_path, [(x, (x - 0.5) * [1, -1]) for x in points])
    field = simple.ReconstructMatrixKernel(
        Input=reader, Constraint="Curl Free", SamplingDimensions=[9, 9, 1]
    )

    def parts():
        arrays = [point_arrays(field, step) for step in (0, 1)]
        shares = [np.linalg.norm(a["CurlFree"]) / np.linalg.norm(a["Velocity"]) for a in arrays]
        return shares, {summary(field, step)["Decomposition"] for step in (0, 1)}

    assert [summary(field, step)["Solver"] for step in (0, 1)] == ["Global", "Patches"]
    shares, names = parts()
    assert names == {"Natural"} and max(shares) < 0.01
    field.Decomposition = "Kernel"
    shares, names = parts()
    assert names == {"Kernel"} and min(shares) > 0.3
    assert shares[0] == pytest.approx(shares[1], rel=0.05)
