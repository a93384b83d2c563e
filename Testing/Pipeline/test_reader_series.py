"""Time, pieces and saved states."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from paraview import simple

from harness import DATA, output, point_arrays

COUNTS = [7, 2, 11, 5]


@pytest.fixture
def frames(tmp_path):
    """Files whose u is the number of the frame, and whose v is that of the row."""
    paths = [tmp_path / f"frame_{frame}.csv" for frame in range(len(COUNTS))]
    for frame, path in enumerate(paths):
        path.write_text("x,y,u,v,name\n" + "".join(
            f"{row},0,{frame},{row},n{row}\n" for row in range(COUNTS[frame])))
    return [str(path) for path in paths]


def test_a_list_of_files_is_a_time_series(frames):
    reader = simple.VelocitySamplesReader(FileName=frames)
    assert list(reader.TimestepValues) == [0, 1, 2, 3]
    reader.FrameInterval = 0.1
    reader.UpdatePipelineInformation()
    assert list(reader.TimestepValues) == pytest.approx([0, 0.1, 0.2, 0.3])
    for time, frame in [(0.3, 3), (0, 0), (0.19, 1), (0.2, 2), (-5, 0), (9, 3)]:
        assert_array_equal(point_arrays(reader, time)["Velocity"][:, 0], [frame] * COUNTS[frame])


def test_one_file_has_no_time(frames):
    reader = simple.VelocitySamplesReader(FileName=frames)
    reader.FileName = frames[2]
    reader.UpdatePipelineInformation()
    assert not reader.TimestepValues
    assert output(reader, 1).GetNumberOfPoints() == COUNTS[2]


def test_a_broken_frame_spoils_only_itself(frames, messages):
    Path(frames[1]).write_text("x,y,u,v\n1,2,3")
    reader = simple.VelocitySamplesReader(FileName=frames)
    assert output(reader, 1).GetNumberOfPoints() == 0
    messages.expect_one_error("frame_1.csv, line 2")
    assert output(reader, 2).GetNumberOfPoints() == COUNTS[2]


def test_the_interval_must_be_positive(frames, messages):
    reader = simple.VelocitySamplesReader(FileName=frames, FrameInterval=0)
    assert output(reader).GetNumberOfPoints() == 0
    messages.expect_one_error("FrameInterval is 0")


@pytest.mark.parametrize("pieces", [2, 3, 9])
def test_pieces_hold_each_row_once(frames, pieces):
    reader = simple.VelocitySamplesReader(FileName=frames[0]).GetClientSideObject()
    rows = []
    for piece in range(pieces):
        reader.UpdatePiece(piece, pieces, 1)
        data = reader.GetOutput()
        assert data.GetNumberOfPoints() <= np.ceil(COUNTS[0] / pieces)
        names = data.GetPointData().GetAbstractArray("name")
        rows += [(data.GetPoint(i)[0], names.GetValue(i)) for i in range(data.GetNumberOfVerts())]
    assert rows == [(row, f"n{row}") for row in range(COUNTS[0])]


def test_a_saved_state_keeps_the_properties(frames, tmp_path):
    reader = simple.VelocitySamplesReader(
        FileName=frames, FrameInterval=2, VelocityColumns=["v", "", "u"], registrationName="run")
    expected = point_arrays(reader, 4)["Velocity"]
    simple.servermanager.SaveState(str(tmp_path / "state.pvsm"))
    simple.Delete(reader)
    simple.servermanager.LoadState(str(tmp_path / "state.pvsm"))
    assert_array_equal(point_arrays(simple.FindSource("run"), 4)["Velocity"], expected)
    assert_array_equal(expected[-1], [10, 0, 2])


def table(clock, stamps):
    """Two rows for each stamp, whose u counts the stamps; the steps are interleaved."""
    return f"x,y,u,v,{clock}\n" + "".join(
        f"{row},0,{step},0,{stamp}\n" for row in range(2) for step, stamp in enumerate(stamps))


@pytest.mark.parametrize("clock, stamps, choice, times", [
    ("Frame", [3, 4, 7], "Frame", [1.5, 2, 3.5]),
    ("time [ms]", [10, 20, 25], "Automatic", [0.01, 0.02, 0.025]),
    ("phase", [0.1, 0.2, 0.4], "5", [0.1, 0.2, 0.4]),
    ("date", [20240131, 20240201, 20240202], "date", [0, 86400, 172800]),
    ("date", ["2024-02-28", "2024-02-29", "2024-03-01"], "date", [0, 86400, 172800]),
])
def test_a_time_column_makes_a_series(read, clock, stamps, choice, times):
    reader = read(table(clock, stamps), TimeColumn=choice, FrameInterval=0.5)
    assert list(reader.TimestepValues) == pytest.approx(times)
    for step in 2, 0, 1:
        assert_array_equal(point_arrays(reader, times[step])["Velocity"][:, 0], [step] * 2)


def test_the_steps_of_several_files_are_merged_by_time(read, messages):
    reader = read([table("t", [5, 1]), table("t", [3])], TimeColumn="t")
    assert list(reader.TimestepValues) == [1, 3, 5]
    assert [point_arrays(reader, time)["t"][0] for time in (5, 3, 1)] == [5, 3, 1]
    assert output(read([table("t", [1])] * 2, TimeColumn="t")).GetNumberOfPoints() == 0
    messages.expect_one_error("table3.txt", "time 1", "table2.txt")


@pytest.mark.parametrize("choice", ["Automatic", "SOLUTIONTIME", "Zone"])
def test_tecplot_zones_are_steps(choice):
    reader = simple.VelocitySamplesReader(
        FileName=str(DATA / "dialects" / "stb-snapshots.dat"), TimeColumn=choice)
    assert list(reader.TimestepValues) == [0, 0.01, 0.02]
    assert_array_equal(point_arrays(reader, 0.01)["Zone"], [1] * 4)


@pytest.mark.parametrize("text, choice, phrase", [
    (table("q", [1]), "time", "TimeColumn is 'time'"),
    (table("q", [1]), "Automatic", "known as a time"),
    (table("t", [1, "NaN"]), "t", "line 3:"),
])
def test_a_clock_that_fails_is_an_error(read, messages, text, choice, phrase):
    assert output(read(text, TimeColumn=choice)).GetNumberOfPoints() == 0
    messages.expect_one_error(phrase)


Y, X = np.mgrid[:20, :30].reshape(2, -1)


def davis_frame(missing):
    rows = np.c_[X, Y, ~missing, 0 * X]
    return "#DaVis 8.4.0 2D-vector 16 20 30\n" + "\n".join("\t".join(map(str, r)) for r in rows)


@pytest.mark.parametrize("count", [5, 40])
def test_dropouts_do_not_join_a_still_body(read, count):
    body = np.hypot(X - 10, Y - 10) < 4
    dropouts = [~body & (X == 14) & (Y == 8 + frame % 5) for frame in range(count)]
    dropouts[3] |= (X > 24) & (Y > 14)  # Large, but in one frame only
    reader = read([davis_frame(body | gaps) for gaps in dropouts])
    for frame in 3, count - 1, 0, 2:
        assert_array_equal(point_arrays(reader, frame)["Status"], 3 * body + 2 * dropouts[frame])


@pytest.mark.parametrize("speed, told", [(2, 0), (0.2, 1)])
def test_a_moving_body_is_masked_in_each_frame(read, speed, told):
    bodies = [np.hypot(X - 8 - speed * frame, Y - 10) < 5 for frame in range(4)]
    reader = read([davis_frame(body) for body in bodies], MovingBodies=told)
    for frame, body in enumerate(bodies):
        assert_array_equal(point_arrays(reader, frame)["Status"], 3 * body)
