"""The usual ways to run on several ranks: pvbatch with a script on the first, and pvserver."""

import socket
import subprocess
from xml.etree import ElementTree

from launch import ENVIRONMENT, HERE, command, run


def test_the_time_series_example(tmp_path):
    printed = run("pvbatch", HERE.parents[1] / "Examples" / "time_series.py", tmp_path, ranks=2)
    assert "ERR" not in printed and "WARN" not in printed, printed
    entries = ElementTree.parse(tmp_path / "wake.pvd").findall(".//DataSet")
    assert sorted({float(entry.get("timestep")) for entry in entries}) == [0, 0.5, 1, 1.5]
    assert len(list(tmp_path.glob("**/*.vti"))) == 2 * 4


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
