"""The usual ways to run on several ranks: pvbatch with a script on the first, and pvserver."""

import json
import socket
import subprocess
from xml.etree import ElementTree

import numpy as np
from launch import ENVIRONMENT, HERE, command, run


def test_the_time_series_example(tmp_path):
    printed = run("pvbatch", HERE.parents[1] / "Examples" / "time_series.py", tmp_path, ranks=2)
    assert "ERR" not in printed and "WARN" not in printed, printed
    entries = ElementTree.parse(tmp_path / "wake.pvd").findall(".//DataSet")
    assert sorted({float(entry.get("timestep")) for entry in entries}) == [0, 0.5, 1, 1.5]
    assert len(list(tmp_path.glob("**/*.vti"))) == 2 * 4


def test_the_example_that_spreads_frames_over_the_ranks(tmp_path):
    random = np.random.default_rng(0)
    paths = [tmp_path / f"{frame}.csv" for frame in range(5)]
    for frame, path in enumerate(paths):
        # Later frames reach further, and the fifth has no usable vector.
        x = random.uniform(0, (1 + frame / 20, 0.1), (300, 2))
        rows = np.c_[x, (frame + 1 if frame < 4 else np.nan) * x]
        np.savetxt(path, rows, delimiter=",", header="x,y,u,v", comments="")
    folder = tmp_path / "out"
    example = HERE.parents[1] / "Examples" / "frames_over_ranks.py"
    printed = run("pvbatch", "--symmetric", example, folder, *paths, ranks=3, status=1)
    assert "Wrote 4 of 5 frames" in printed and printed.count("ERR") == 1, printed
    printed = run("pvpython", HERE / "read_series.py", folder / "field.pvd")
    frames = [json.loads(line) for line in printed.splitlines() if line.startswith("{")]
    assert [frame["time"] for frame in frames] == [0, 0.5, 1, 1.5], printed
    assert all(frame["bounds"] == frames[0]["bounds"] for frame in frames)
    np.testing.assert_allclose([frame["slopes"] for frame in frames],
                               [[1, 1], [2, 2], [3, 3], [4, 4]], rtol=1e-4)


def test_three_ranks_share_each_frame_of_the_reader(tmp_path):
    frames = [[(float(frame), float(row)) for row in range(count)]
              for frame, count in enumerate([7, 2, 11, 5])]
    paths = [tmp_path / f"frame_{frame}.csv" for frame in range(len(frames))]
    for path, rows in zip(paths, frames):
        path.write_text("x,y,u,v,name\n" + "".join(f"{v},0,{u},{v},n{v}\n" for u, v in rows))
    printed = run("pvbatch", HERE / "read_frames.py", *paths, ranks=3)
    assert [line for line in printed.splitlines() if line.startswith("frame")] == [
        f"frame {rows} 2.0" for rows in frames], printed


def test_a_client_of_a_server_with_two_ranks(tmp_path):
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    start = command("pvserver", f"--server-port={port}", "--force-offscreen-rendering", ranks=2)
    with subprocess.Popen(start, env=ENVIRONMENT, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert any("Accepting connection" in line for line in server.stdout)
            printed = run("pvpython", HERE / "client.py", port, tmp_path / "field.nc")
            assert server.wait(60) == 0
        finally:
            server.terminate()
    ranks, points, error = printed.split("result")[1].split()[:3]
    assert (ranks, points) == ("2", "5000") and float(error) < 0.01 and "ERR" not in printed
    assert (tmp_path / "field.nc").read_bytes().startswith(b"CDF")
