"""DaVis's binary vector files."""

import struct
import zlib

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple

from harness import DATA, output, point_arrays, positions, summary

NY, NX = 5, 7
RAW = np.random.default_rng(1).normal(size=(4, 3, NY, NX)).astype("f4")
CHOICES = np.arange(NY * NX).reshape(NY, NX) % 6


def vc7(kind=2, packed=False, mask=None, time=None, choices=CHOICES, **header):
    """A file with 0.25 mm a pixel, y running down, and 2 m/s a pixel of displacement."""
    vectors = RAW[:, :3 if kind >= 4 else 2]
    if kind % 2:
        planes = [choices, *vectors.reshape(-1, NY, NX)] + [choices * 0 + 9] * (kind > 1)
    else:
        planes = vectors[0] * (choices > 0)
    body = np.array(planes, "<f4").tobytes()
    if packed:
        body = struct.pack("<i", len(zlib.compress(body))) + zlib.compress(body)
    fields = dict(version=0, packing=2 * packed, kind=kind, sparse=0, nx=NX, ny=NY, nz=1, frames=1,
                  scalars=0, grid=16, flags=int(mask is not None)) | header
    data = struct.pack("<4h4i3h", *fields.values()).ljust(256, b"\0") + body
    offsets = [len(data)] + [0] * 31
    items = [(1, b"0.25 -3\0[mm]\0\0"), (2, b"-0.25 9\0[mm]\0\0"), (4, b"2 0\0m/s\0velocity\0")]
    items += [(6, f"AcqTimeSeries0={time} µs".encode("cp1252"))] * (time is not None) + [(0, b"")]
    data += b"".join(struct.pack("<2i", kind, len(text)) + text for kind, text in items)
    if mask is None:
        return data
    offsets[5 if packed else 2] = len(data)
    plane = mask.astype("u1").tobytes()
    if packed:
        plane = struct.pack("<2i", 0, len(zlib.compress(plane))) + zlib.compress(plane)
    return data + plane + struct.pack("<32Q", *offsets)


@pytest.fixture
def open_files(tmp_path):
    def make_reader(*contents):
        paths = [tmp_path / f"B{index:05}.VC7" for index in range(len(contents))]
        for path, content in zip(paths, contents):
            path.write_bytes(content)
        return simple.OpenDataFile(list(map(str, paths)))

    return make_reader


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize("kind", [1, 2, 3, 4, 5])
def test_every_kind_of_vector_field(open_files, kind, packed):
    j, i = np.mgrid[:NY, :NX]
    fluid = (i < 5) | (j > 0)
    reader = open_files(vc7(kind, packed, fluid))
    picked = np.clip(CHOICES, 1, 4) - 1 if kind % 2 else 0 * CHOICES
    velocity = RAW[picked, :, j, i] * [2, -2, 2 * (kind >= 4)]
    status = np.where(fluid, 2 * (CHOICES == 0), 3)
    velocity[status > 0] = np.nan
    assert_array_equal(point_arrays(reader)["Status"], status.ravel())
    assert_array_equal(point_arrays(reader)["Velocity"], velocity.reshape(-1, 3))
    assert_array_equal(
        positions(reader), np.stack([4 * i - 1, 7 - 4 * j, 0 * i], -1).reshape(-1, 3))
    assert (summary(reader)["PositionUnit"], summary(reader)["VelocityUnit"]) == ("mm", "m/s")


def test_a_file_from_another_writer(tmp_path):
    (tmp_path / "renamed").write_bytes((DATA / "dialects" / "tiny.vc7").read_bytes())
    reader = simple.VelocitySamplesReader(FileName=str(tmp_path / "renamed"))
    expected = np.tile([1.0, -2, 0], (24, 1))
    expected[[0, 7, 14]] = [np.nan] * 3, [3, -4, 0], [5, -6, 0]
    assert_array_equal(point_arrays(reader)["Velocity"], expected)
    assert_array_equal(
        positions(reader), [[x, y, 0] for y in (8, 6, 4, 2) for x in range(-2, 9, 2)])


def test_a_series_is_at_its_own_times_unless_told_otherwise(open_files, messages):
    reader = open_files(*(vc7(time=time) for time in (1000.0, 6000.0, 16000.0)))
    assert_allclose(reader.TimestepValues, [0, 0.005, 0.015])
    assert summary(reader)["TimeUnit"] == "s"
    reader.FrameInterval = 2
    reader.UpdatePipelineInformation()
    assert list(reader.TimestepValues) == [0, 2, 4]
    broken = open_files(vc7(time=5), vc7(time=6)[:400], vc7(time=7))
    assert list(broken.TimestepValues) == [0, 1, 2] and output(broken, 2).GetNumberOfPoints() > 0
    messages.expect_one_warning("B00001.VC7", "FrameInterval")


def test_an_unknown_choice_is_not_valid(open_files, messages):
    status = point_arrays(open_files(vc7(3, choices=CHOICES + 1)))["Status"]
    assert_array_equal(status, 2 * (CHOICES.ravel() == 5))
    messages.expect_one_warning("5 vectors", "choice")


@pytest.mark.parametrize("content, phrase", [
    (vc7(version=1), "version is 1"),
    (vc7(packing=20), "packing is 20"),
    (vc7(sparse=1), "sparse"),
    (vc7()[:4] + b"\xfd\xff" + vc7()[6:], "an image"),
    (vc7(nz=3), "3 planes"),
    (vc7(nx=-1), "claims -1 x"),
    (vc7(nx=2**31 - 1, ny=2**31 - 1), "claims"),
    (vc7(packed=True, nx=10**6, ny=10**6), "cannot hold"),
    (vc7(packed=True, nx=8), "cannot be unpacked"),
    (vc7()[:400], "cut short"),
    (vc7()[:-12], "cut short"),
    (vc7(mask=CHOICES)[:-20], "cut short"),
    (b"", "cut short"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_what_cannot_be_read_is_refused(open_files, messages, content, phrase):
    assert output(open_files(content)).GetNumberOfPoints() == 0
    messages.expect_one_error("B00000.VC7", phrase)
