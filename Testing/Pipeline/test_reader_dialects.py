"""Tecplot's layouts, dumps, COMSOL, radar radials, and the masks of each PIV program."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple

from harness import DATA, output, point_arrays, positions, summary

DIALECTS = DATA / "dialects"
VARIABLES = 'VARIABLES = "x" "y" "u" "v"\n'


def open_file(name, **properties):
    return simple.VelocitySamplesReader(FileName=str(DIALECTS / name), **properties)


def text_of(name):
    return (DIALECTS / name).read_text()


def rows_of(reader):
    return np.c_[positions(reader)[:, :2], point_arrays(reader)["Velocity"][:, :2]]


def grid_rows(nx, ny):
    j, i = np.mgrid[:ny, :nx].reshape(2, -1)
    return np.c_[i + 0.5, j + 0.5, 1 + i / 8, -(j + 2) / 8]


@pytest.mark.parametrize("name", ["davis10.txt", "davis10.csv", "tsi-masked.vec",
                                  "pivlab-masked.dat"])
def test_a_body_is_a_mask(name, messages):
    j, i = np.mgrid[:6, :8].reshape(2, -1)
    body = (i >= 1) & (i <= 5) & (j >= 1) & (j <= 4)
    assert_array_equal(point_arrays(open_file(name))["Status"], 3 * body)
    if name == "davis10.csv":
        messages.expect_one_warning("DaVis", "zeros")
        assert not point_arrays(open_file(name, Format="Delimited Text"))["Status"].any()


def test_davis_10_declares_its_columns_units_and_size(messages):
    found = summary(open_file("davis10.txt"))
    assert [found[key] for key in ("Format", "PositionUnit", "VelocityUnit")] == [
        "DaVis", "mm", "m/s"]
    stereo = open_file("davis10-3c-guessed.txt")
    assert_array_equal(positions(stereo)[0], [0.5, 5.5, 0.25])
    assert_array_equal(point_arrays(stereo)["Velocity"][0], [1, -0.25, 0.5])
    assert output(open_file("davis10-cut.txt")).GetNumberOfPoints() == 0
    messages.expect_one_error("29 of the 48")


def test_davis_10_saved_again_by_a_spreadsheet(read):
    reader = read('"#DaVis 10.x 3C vector field 4 1 1 ""x [mm]""",y [mm],z [mm],Vx,Vy,Vz\n'
                  "1,2,3,4,5,6")
    assert_array_equal(positions(reader), [[1, 2, 3]])


def test_no_unknown_flag_of_dantec_is_usable(messages):
    assert_array_equal(
        point_arrays(open_file("dantec-status.csv"))["Status"], [0, 2, 2, 2, 2, 1, 2, 2])
    messages.expect_one_warning("line 9:", "unknown flag 2", "3 in all")


def test_a_zone_called_frame_keeps_its_walls():
    reader = open_file("tecplot-frame-title.dat")
    assert summary(reader)["Format"] == "Tecplot"
    assert_array_equal(point_arrays(reader)["Status"], [0] * 80)


def test_small_tecplot_files():
    assert_array_equal(rows_of(open_file("tecplot-et-point.dat")), grid_rows(2, 2)[[0, 1, 3, 2]])
    assert_array_equal(
        rows_of(open_file("tecplot-repeat.dat")), [[x, y, 1, 2] for y in (0, 1) for x in (0, 1)])
    wrapped = open_file("tecplot-wrapped.dat")
    assert_array_equal(rows_of(wrapped), grid_rows(4, 4))
    assert_array_equal(point_arrays(wrapped)["Velocity"][:, 2], 0.5)
    assert_array_equal(
        rows_of(open_file("tecplot-varshare.dat"))[:, :2], np.tile(grid_rows(4, 4)[:, :2], (2, 1)))


@pytest.mark.parametrize("per_line", [1, 3, 4, 5, 1000])
@pytest.mark.parametrize("separator", [" ", ", "])
@pytest.mark.parametrize("zone, tail", [
    ("I=5, J=3, F=POINT", ""),
    ("I=5 J=3 K=1\nZONETYPE=Ordered\nDATAPACKING=BLOCK\nDT=(SINGLE SINGLE\nSINGLE SINGLE )", ""),
    ("N=15, E=2, F=FEPOINT, ET=TRIANGLE", "1 2 3\n2 3 4\n"),
    ("I=15, J=1, F=FEBLOCK, ET=QUADRILATERAL", "1 2 3 4\nGEOMETRY X=0, T=LINE\n1\n2\n0 0\n1 1\n"),
])
def test_line_ends_mean_nothing_to_tecplot(read, per_line, separator, zone, tail):
    rows = np.random.default_rng(1).normal(size=(15, 4))
    values = [repr(x) for x in (rows.T if "BLOCK" in zone else rows).ravel().tolist()]
    lines = "".join(separator.join(values[i:i + per_line]) + "\n" for i in range(0, 60, per_line))
    assert_array_equal(rows_of(read(VARIABLES + f"ZONE {zone}\n{lines}{tail}" * 2)), [*rows] * 2)


@pytest.mark.parametrize("variables", ["x [m], y [m], u [m/s], v [m/s]", "'x' 'y' 'u' 'v'"])
@pytest.mark.parametrize("other", [
    'DATASETAUXDATA D="0.05"\nDATASETAUXDATA f="15"', 'TEXT\nX=1, F=HELV-BOLD\nT="a \\"zone\\""',
    "GEOMETRY\nF=POINT\nT=LINE\n1\n2\n0 0\n1 1", 'CUSTOMLABELS "a", "b"',
])
def test_other_records_do_not_describe_a_zone(read, variables, other):
    zone = f'{other}\nZONE I=\n 2, J=\n 1\nAUXDATA J="7"\n1 2 3 4\n5 6 7 8\n'
    reader = read(f"VARIABLES = {variables}\n{zone}{zone}{other}\n")
    assert_array_equal(rows_of(reader), [[1, 2, 3, 4], [5, 6, 7, 8]] * 2)


@pytest.mark.parametrize("zone", ["ZONE I=5, F=POINT\n1 2 3\n4 1 2 3 4\n" + "1 2 3 4\n" * 2 +
                                  "1 2\n3 4", "ZONE\n" + "1 2\n" * 10])
def test_lines_that_may_be_damaged_are_joined_with_a_warning(read, messages, zone):
    assert output(read(VARIABLES + zone)).GetNumberOfPoints() == 5
    messages.expect_one_warning("line 3:", "joined")


@pytest.mark.parametrize("names", ['"Vx" "Vy"', '"Velocity u [m/s]" "Velocity v [m/s]"'])
def test_davis_is_known_by_its_frames_and_variables(read, names):
    reader = read(f'VARIABLES = "x" "y" {names}\nZONE T="Frame 3" I=2\n1 2 3 4\n2 2 0 0')
    assert_array_equal(point_arrays(reader)["Status"], [0, 2])


def test_shared_passive_and_cell_variables(messages):
    reader = open_file("tecplot-block.dat", TimeColumn="Automatic")
    assert np.isnan(point_arrays(reader, 1)["p"]).all()
    messages.expect_one_warning("'p'", "on the cells")
    later = point_arrays(reader, 2)
    assert_array_equal(later["Velocity"], [[3, v, 0] for v in grid_rows(2, 2)[:, 3]])
    assert_array_equal(later["p"], 0)


def test_blocks_agree_with_paraview_s_own_reader(read):
    rows = grid_rows(4, 3)
    ours = read(VARIABLES + "ZONE I=4, J=3, K=1, DATAPACKING=BLOCK\n" + "\n".join(
        " ".join(map(str, column)) for column in rows.T) + "\n")
    theirs = output(simple.TecplotReader(FileNames=ours.FileName)).GetBlock(0)
    assert_array_equal(positions(ours), [theirs.GetPoint(i) for i in range(12)])
    assert_array_equal(rows_of(ours), rows)


@pytest.mark.parametrize("zones, phrases", [
    ("ZONE I=4, F=BLOCK\n1 2 3 4\n", ["line 3:", "after 4 values", "cut short"]),
    ("ZONE F=BLOCK\n1 2 3 4\n", ["does not count its points"]),
    ("ZONE I=1, F=POINT\n1 2 3 4 5\n", ["go on past"]),
    ("ZONE I=3\n1 2 3\n4 5 6\n1 2 3\n4 5 6\n", ["line 4:", "DATAPACKING"]),
    ("ZONE N=4, E=1, F=FEPOINT, ET=QUADRILATERAL\n" + "1 2 3 4\n" * 4, ["elements do not follow"]),
    ("ZONE N=2, E=1, F=FEPOINT, ET=LINESEG\n1 2 3 4 0\n1 2 3 4 0\n1 2\n", ["do not follow"]),
    ("ZONE I=1\n2*1 0*2 3 4\n", ["'0*2' is not a number"]),
    ("ZONE I=99999999, J=99999999\n999999999999999*1\n", ["memory"]),
    ("ZONE I=1, VARSHARELIST=([1,2])\n3 4\n", ["earlier zone"]),
    ("ZONE I=1\n1 2 3 4\nZONE I=2, D=(1,2)\n3 4\n3 4\n", ["line 4:", "shares"]),
    ("ZONE I=1\n1 2 3 4\nZONE I=1, VARSHARELIST=([7]=1)\n3 4\n", ["variable '7'"]),
    ("ZONE I=2, F=BLOCK, VARLOCATION=([3-4]=CELLCENTERED)\n1 2 1 2 3 4\n", ["on the cells"]),
])
def test_a_refusal_of_tecplot_names_the_cause(read, messages, zones, phrases):
    assert output(read(VARIABLES + zones)).GetNumberOfPoints() == 0
    messages.expect_one_error(*phrases)


def assert_rotates(reader, time, rate):
    velocity = point_arrays(reader, time)["Velocity"]
    assert_array_equal(velocity, rate * np.array([[-2, 1, 0], [-0.5, -3, 0], [4, 2, 0]]))


def test_the_steps_of_a_dump_are_a_series_and_tracks():
    for reader in (open_file("steps.dump", FrameInterval=0.5), simple.ParticleTracksReader(
            FileName=str(DIALECTS / "steps.dump"), FrameInterval=0.5)):
        assert list(reader.TimestepValues) == [0.5, 50]
        assert_rotates(reader, 50, 100)
        assert_rotates(reader, 0.5, 1)
        assert summary(reader)["Format"] == "LAMMPS"


def test_dumps_of_one_step_each_and_of_one_step_twice(read, messages):
    lines = text_of("steps.dump").splitlines(keepends=True)
    first, second = "".join(lines[:12]), "".join(lines[12:])
    assert list(read([first, second]).TimestepValues) == [1, 100]
    assert output(read(first + second * 2), 100).GetNumberOfPoints() == 6
    messages.expect_one_warning("twice", "'Zone'")
    assert_rotates(read(first + second * 2, TimeColumn="Zone"), 2, 100)
    assert output(read(first.replace("vx vy vz", "fx fy fz"))).GetNumberOfPoints() == 0
    messages.expect_one_error("VelocityColumns")


def test_fractions_of_a_tilted_box_become_positions(read):
    reader = read(
        "ITEM: TIME\n0.25\nITEM: TIMESTEP\n5\nITEM: NUMBER OF ATOMS\n2\n"
        "ITEM: BOX BOUNDS xy xz yz pp pp pp\n-1 12 1\n0 23 -2\n2 7 3\n"
        "ITEM: ATOMS xs ys zs vx vy vz c_s[1]\n0 0 0 1 2 3 4\n0.5 1 1 1 2 3 4\n", TimeColumn="time")
    # The corner is (1, 0, 2), and the edges are (10, 0, 0), (1, 20, 0) and (-2, 3, 5).
    assert_array_equal(positions(reader), [[1, 0, 2], [5, 23, 7]])
    assert np.ravel(reader.TimestepValues) == [0.25] and "c_s[1]" in point_arrays(reader)


@pytest.mark.parametrize("kept, phrase", [(-1, "2 of the 3"), (-5, "cut short"), (6, "ATOMS")])
def test_a_cut_dump_is_refused(read, messages, kept, phrase):
    lines = text_of("steps.dump").splitlines()
    assert output(read("\n".join(lines[:kept]))).GetNumberOfPoints() == 0
    messages.expect_one_error(phrase)


def test_the_solutions_of_comsol_are_a_series():
    reader = open_file("comsol.txt")
    assert list(reader.TimestepValues) == [0.5, 2]
    for time in 2, 0.5:
        assert_rotates(reader, time, time)
    assert "spf.U (m/s)" in point_arrays(reader)
    assert (summary(reader)["PositionUnit"], summary(reader)["VelocityUnit"]) == ("mm", "m/s")
    chosen = open_file("comsol.txt", VelocityColumns=["7", "8"])
    assert not chosen.TimestepValues
    assert_rotates(chosen, None, 2)


def test_a_sweep_of_comsol_is_numbered(read, messages):
    reader = read("% Length unit,m\n% x,y," + ",".join(
        f"{name} (m/s) @ t=1 s, a={a} m^3/h" for a in (1, 2) for name in ("u", "v", "p - p0"))
        + "\n1,2,3,4,0,5,6,0\n")
    assert_array_equal(point_arrays(reader, 1)["Velocity"], [[5, 6, 0]])
    messages.expect_one_warning("t=1 s a=2", "numbered")
    assert output(read("% Length unit: m\n% Grid\n0 1 2 3\n0 1\n% Data\n")).GetNumberOfPoints() == 0
    messages.expect_one_error("Spreadsheet")


def test_radials_give_the_stream_along_their_directions(messages):
    arrays = point_arrays(open_file("radials.ruv"))
    messages.expect_one_warning("radials", "Directions")
    assert_array_equal(arrays["Status"], [0, 0, 0, 2])
    assert_allclose(arrays["Direction"][:2], [[1, 0, 0], [0, 1, 0]], atol=1e-15)
    assert_allclose(arrays["RadialVelocity"], [10, 0, -5, np.nan])
    metric = open_file("radials.ruv", Format="CODAR", ConvertToSI=1, Projection="About Origin",
                       ProjectionOrigin=[10, 55])
    assert_allclose(positions(metric)[1], [0, 11132, 0], atol=1)  # A tenth of a degree north
    assert_allclose(point_arrays(metric)["RadialVelocity"], [0.1, 0, -0.05, np.nan], atol=1e-15)
    assert summary(metric)["PositionUnit"] == "m"


def test_totals_are_whole_vectors(read):
    arrays = point_arrays(read(text_of("radials.ruv").replace("RDL9", "TOT4")))
    assert "Direction" not in arrays
    assert_array_equal(arrays["Velocity"][2], [2.5, 4.33, 0])
