"""Time, pieces and saved states."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from paraview import simple

from harness import output, point_arrays

COUNTS = [7, 2, 11, 5]

ON_EACH_RANK = """
import os, sys
from paraview import servermanager, simple
simple.LoadPlugin(os.environ["VFR_PLUGIN"], ns=vars(simple))
reader = simple.VelocitySamplesReader(FileName=sys.argv[1:])
ranks = simple.ProcessIdScalars(Input=reader)
for time in reader.TimestepValues:
    ranks.UpdatePipeline(time)
    data = servermanager.Fetch(ranks)
    velocity, rank = (data.GetPointData().GetArray(name) for name in ("Velocity", "ProcessId"))
    rows = [velocity.GetTuple3(i)[:2] for i in range(data.GetNumberOfPoints())]
    print("frame", rows, rank.GetRange()[1])
"""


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


def test_three_ranks_share_each_frame(frames, tmp_path):
    pvbatch = shutil.which("pvbatch", path=Path(sys.executable).parent) or shutil.which("pvbatch")
    if not (pvbatch and shutil.which("mpiexec")):
        pytest.skip("there is no pvbatch or no mpiexec")
    (tmp_path / "ranks.py").write_text(ON_EACH_RANK)
    # pvpython is an MPI job itself, and its variables would stop another from starting.
    environment = {name: value for name, value in os.environ.items()
                   if not name.startswith(("OMPI_", "PMIX_", "ORTE_"))}
    environment.update(OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1",
                       OMPI_MCA_rmaps_base_oversubscribe="1", OMPI_MCA_mpi_yield_when_idle="1")
    done = subprocess.run(["mpiexec", "-n", "3", pvbatch, "--dr", tmp_path / "ranks.py", *frames],
                          env=environment, capture_output=True, text=True, timeout=300)
    assert [line for line in done.stdout.splitlines() if line.startswith("frame")] == [
        f"frame {[(float(frame), float(row)) for row in range(count)]} 2.0"
        for frame, count in enumerate(COUNTS)], done.stderr


def test_a_saved_state_keeps_the_properties(frames, tmp_path):
    reader = simple.VelocitySamplesReader(
        FileName=frames, FrameInterval=2, VelocityColumns=["v", "", "u"], registrationName="run")
    expected = point_arrays(reader, 4)["Velocity"]
    simple.servermanager.SaveState(str(tmp_path / "state.pvsm"))
    simple.Delete(reader)
    simple.servermanager.LoadState(str(tmp_path / "state.pvsm"))
    assert_array_equal(point_arrays(simple.FindSource("run"), 4)["Velocity"], expected)
    assert_array_equal(expected[-1], [10, 0, 2])
