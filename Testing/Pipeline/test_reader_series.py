"""Time, pieces and saved states."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from paraview import simple

from harness import output, point_arrays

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
