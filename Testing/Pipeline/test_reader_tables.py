"""Headings, columns chosen by hand, masks, and the messages for doubtful and broken files."""

import itertools

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from paraview import simple

from harness import output, point_arrays, positions

TECPLOT = 'VARIABLES = "x", "y", "u", "v"\n'


@pytest.fixture
def read(tmp_path):
    numbers = itertools.count()

    def make_reader(text, **properties):
        path = tmp_path / f"table{next(numbers)}.txt"
        path.write_text(text, encoding="utf-8")
        return simple.VelocitySamplesReader(FileName=str(path), **properties)

    return make_reader


def first_row(reader):
    return [*positions(reader)[0], *point_arrays(reader)["Velocity"][0]]


@pytest.mark.parametrize(
    "header",
    [
        "X,Y,Z,U,V,W",
        "# x y z vx vy vz",
        "% x y z Ux Uy Uz",
        '"Points:0","Points:1","Points:2","U:0","U:1","U:2"',
        "Points_0,Points_1,Points_2,velocity_0,velocity_1,velocity_2",
        "x-coordinate, y-coordinate, z-coordinate, x-velocity, y-velocity, z-velocity",
        "x (mm),y (mm),z (mm),Velocity u [m/s],Velocity v [m/s],Velocity w [m/s]",
        "x_mm,y_mm,z_mm,u_m_s,v_m_s,w_m_s",
        "x1,x2,x3,u1,u2,u3",
        "x（mm）,y（mm）,z（mm）,u［m/s］,v［m/s］,w［m/s］",
        "x,y,z,u,v,w\n-,-,-,-,-,-",
        "Position[X] (m),Position[Y] (m),Position[Z] (m),Velocity[i],Velocity[j],Velocity[k]",
        "x,y,z,u,v,w\nmm,mm,mm,m/s,m/s,m/s",
        "x,y,z,u,v,w,,\n,,,,,,,",
        "sep=,\nGrid,64,64\nCalibration,1,0,0,1\nwhere,,,how fast,,\nx,y,z,u,v,w",
        "# Columns: x y z u v w",
        "# x y z u v w\n# with x and y from the nozzle",
    ],
)
def test_usual_headings(read, header):
    assert first_row(read(header + "\n1,2,3,4,5,6\n")) == [1, 2, 3, 4, 5, 6]


@pytest.mark.parametrize(
    "text, row",
    [
        ("w,u,z,x\n1,2,3,4", [4, 0, 3, 2, 0, 1]),
        (",x,y,u,v,u'\n0,1,2,3,4,5", [1, 2, 0, 3, 4, 0]),
        ("x1,x2,u1,u2\n1,2,3,4", [1, 2, 0, 3, 4, 0]),
        ("lon,lat,northward_wind,eastward_wind\n1,2,3,4", [1, 2, 0, 4, 3, 0]),
        ("x\t\ty\t\tu\t\tv\n1\t\t2\t\t3\t\t4", [1, 2, 0, 3, 4, 0]),
        ("x y u v\n1,5 2,5 3,5 4,5", [1.5, 2.5, 0, 3.5, 4.5, 0]),
        ("x;y;u;v\n1,234;2;3;4\n0,5;2;3;4", [1.234, 2, 0, 3, 4, 0]),
        ("name\tx\ty\tu\tv\nprobe 7\t1\t2\t3\t4", [1, 2, 0, 3, 4, 0]),
        ("lon,lat,depth,u,v\n1,2,5,3,4\n2,2,5,3,4", [1, 2, 0, 3, 4, 0]),
        ("###,x,y,u,v\n7,1,2,3,4", [1, 2, 0, 3, 4, 0]),
        ("x;y;u;v\n1.250;2.000;3.000;4.000", [1.25, 2, 0, 3, 4, 0]),
        ("x,y,u,v\n#TODO!\n#NOTE! probe 2 moved\n###,5,6,7,8\n1,2,3,4", [1, 2, 0, 3, 4, 0]),
        ("1 2 3 4", [1, 2, 0, 3, 4, 0]),
        ("1 2 3 4 51.5", [1, 2, 0, 3, 4, 0]),
    ],
)
def test_other_layouts(read, text, row):
    assert first_row(read(text)) == row


def test_columns_and_flags_by_hand(read):
    reader = read(
        "Quality,s,t,p [m/s],q [m/s],g\ngood,1,2,3,4,5\nPoor,6,7,8,9,10\n7,1,1,1,1,1\n",
        PositionColumns=["s", "", "T"],
        VelocityColumns=["5", "", "p"],
        AccelerationColumns=["g", "s"],
        FlagColumn="quality",
        ValidFlags=["Good", "7"],
    )
    assert first_row(reader) == [1, 0, 2, 4, 0, 3]
    assert_array_equal(point_arrays(reader)["Acceleration"][0], [5, 1, 0])
    assert_array_equal(point_arrays(reader)["Status"], [0, 2, 0])


@pytest.mark.parametrize(
    "flags, status",
    [
        (["valid", "True", "False", ""], [0, 2, 2]),
        (["isValid", "1", "0", "1"], [0, 2, 0]),
        (["masked", "0", "1", ""], [0, 3, 0]),
        (["CHC", "Valid", "Substituted", "Rejected"], [0, 1, 2]),
    ],
)
def test_flags_in_plain_tables(read, flags, status):
    text = "".join(f"{start},{flag}\n" for start, flag in zip(["x,y,u,v"] + ["1,2,0,0"] * 3, flags))
    assert_array_equal(point_arrays(read(text))["Status"], status)


def test_many_rows_come_back_exactly_and_in_order(read):
    rows = np.random.default_rng(1).normal(size=(20000, 6)) * 10.0 ** np.arange(-9, 9, 3)
    reader = read("x,y,z,u,v,w\n" + "\n".join(",".join(map(repr, row)) for row in rows.tolist()))
    assert_array_equal(np.c_[positions(reader), point_arrays(reader)["Velocity"]], rows)


@pytest.mark.parametrize(
    "header, flagged",
    [
        ('#DaVis 8.4.0 2D-vector 16 30 50 "position" "mm"', False),
        (
            'VARIABLES = "x", "y", "Vx", "Vy", "isValid"\nZONE T="Frame 0", I=50, J=30, F=POINT',
            True,
        ),
    ],
)
def test_a_davis_body_is_masked_and_stray_nodes_are_invalid(read, header, flagged):
    y, x = np.mgrid[:30, :50].reshape(2, -1)
    body = np.hypot(x - 20, y - 15) < 5
    stray = (x == 40) & (y % 7 == 0) | (x < 2) & (y < 2)
    good = 1 * ~(body | stray)
    rows = np.c_[x, y, good, 0 * good, good][:, : 4 + flagged]
    reader = read("\n".join([header] + ["\t".join(map(str, row)) for row in rows]))
    assert_array_equal(point_arrays(reader)["Status"], 3 * body + 2 * stray)
    reader.MinimumMaskSize = 0
    assert_array_equal(point_arrays(reader)["Status"], 2 * (body | stray))


@pytest.mark.parametrize(
    "text, phrases",
    [
        ("", ["it is empty"]),
        ("Dear reader,\nthis is a letter.", ["no rows of numbers"]),
        ("x,y,u,v\n", ["line 1:", "no rows"]),
        ("x,y,u,v\n1,2,3,4\n\n1,2,3", ["line 4:", "3 values", "cut short"]),
        ("x,y,u,v\n1,2\n1,2,3,4", ["line 2:", "2 values"]),
        ("x,y,u,v\n7\n1,2,3,4", ["line 2:", "1 values"]),
        ("x,y,u,v\n1,5,2,5,3,5,4,5", ["line 2:", "8 values"]),
        ("x,y,u,v\na,b,c,d\n1,2,3,4", ["line 2:", "'a' in column 'x'"]),
        ("x,y,u,v\r\n1,2,3,4\r\n1,2,3,4e", ["line 3:", "'4e' in column 'v'"]),
        ("1 2 oops 4\n1 2 3 4", ["line 1:", "'oops'"]),
        ("x;y;u;v\n0,5;2;3;4\n1.234,5;2;3;4", ["line 3:", "thousands"]),
        ('x,y,u,v,note\n1,2,3,4,"two\nlines"', ["line 2:", "quote is not closed"]),
        ("x,y,u,v\n1,2,3,4\nx,y,u,v\n1,2,3,4", ["line 3:", "'x'"]),
        ("1,2,3,4\nx,y,u,v\n1,2,3,4", ["line 2:", "rows above"]),
        ("x,y,u,v\n1,2,3,4\n\0\0", ["line 3:", "zero byte"]),
        ("x,y,p,q\n1,2,3,4", ["'p', 'q'", "VelocityColumns"]),
        ("1,2\n3,4", ["PositionColumns"]),
        ("x0,y0,x1,y1,u,v\n1,2,3,4,5,6", ["PositionColumns"]),
        ("x,y,u1,v1,u2,v2\n1,2,3,4,5,6", ["VelocityColumns"]),
        ("x,y,u,v\n1,2,3,4\n####,2,3,4", ["line 3:", "'####' in column 'x'"]),
        ("# x y u v mask\n1 2 3 4 0\n1 2 3 4 9", ["line 3:", "unknown flag '9'"]),
        (TECPLOT + "ZONE I=2, J=2\n1 2 3 4\n", ["line 3:", "1 of the 4", "cut short"]),
        (TECPLOT + "ZONE I=1\n1 2 3 4\nZONE I=1\n", ["0 of the 1"]),
        (TECPLOT + "ZONE I=4, F=BLOCK\n1 2 3 4\n", ["line 2:", "Tecplot reader"]),
        ("#DaVis 8 2D-vector 16 2 3\n1\t2\t3\t4\n", ["line 2:", "1 of the 6"]),
        (
            ">>*HEADER*<<\nGridSize:{Width=3, Height=2}\nx,y,U,V\n1,2,3,4\n",
            ["line 4:", "1 of the 6"],
        ),
    ],
)
def test_a_broken_file_is_refused_with_its_line_and_cause(read, messages, text, phrases):
    assert output(read(text)).GetNumberOfPoints() == 0
    messages.expect_one_error("table0.txt", *phrases)


@pytest.mark.parametrize(
    "text, phrases, cure",
    [
        ("x;y;u;v\n1,234;2;3;4\n1;2;3;4", ["line 2:", "'1,234'"], {"DecimalMark": "Comma"}),
        ("x;y;u;v\n1.000;2;3;4\n500;2;3;4", ["point in '1.000'"], {"DecimalMark": "Point"}),
        ("lon,lat,z,u,v\n1,2,5,3,4\n1,2,6,3,4", ["without 'z'"], {"PositionColumns": ["1", "2"]}),
        ("x,y,u,v,Vz\n1,2,3,4,5\n1,2,3,4,6", ["'Vz'"], {"VelocityColumns": ["u", "v", "Vz"]}),
        (
            "x,y,x1,x2,x3,u,v\n" + "1,2,3,4,5,6,7\n" * 2,
            ["'x', fits"],
            {"PositionColumns": ["x", "y"]},
        ),
        ("x;y;u;v\n1;2;3;4\n#WERT!;2;3;4", ["line 3:", "position is missing"], None),
        (
            "x,y,U,u,v\n1,2,5,3,4\n1,2,5,3,4",
            ["from 'u', 'v'", "'U'"],
            {"VelocityColumns": ["u", "v"]},
        ),
        ("x,z,u,v\n1,2,3,4\n1,2,3,4", ["plane"], {"VelocityColumns": ["u", "", "v"]}),
        ("1 2 3 4 5 6\n1 2 3 4 5 6", ["line 1:", "no headings"], {"Format": "Delimited Text"}),
        ("1 2 3 4 1.0\n1 2 3 4 1.0", ["OpenPIV", "PIVlab"], {"Format": "PIVlab"}),
        (
            "x,y,u,v,flag\n1,2,3,4,0\n1,2,3,4,1",
            ["line 3:", "'flag'"],
            {"FlagColumn": "flag", "ValidFlags": ["0"]},
        ),
        (
            "x,y,u,v,mask\n1,2,3,4,1\n1,2,3,4,1",
            ["most rows"],
            {"FlagColumn": "mask", "ValidFlags": ["1"]},
        ),
        ("x,y,u,v,valid\n1,2,3,4,1\n1,2,3,4,7", ["line 3:", "not applied"], None),
        ("# x y u v mask\n1 2 3 4 1\n1 2 3 4 2.5", ["line 3:", "not applied"], None),
        ("x,y,u,v\nn/a,n/a,n/a,n/a\ninf,2,3,4", ["line 2:", "2 in all"], None),
        ("x [mm],y [m],u,v\n1,2,3,4\n1,2,3,4", ["differ in unit"], None),
        ("id,x,y,u,v\na,1,2,3,4\nTotal,1,2,3,4", ["line 3:", "'Total'"], None),
        ("id,x,y,u,v\na,1,2,3,4\n#b,1,2,3,4\nc,1,2,3,4", ["line 3:", "comment"], None),
        (TECPLOT + "ZONE I=1\n1 2 3 4\n1 2 3 4", ["line 4:", "past the 1"], None),
        (TECPLOT + "ZONE SOLUTIONTIME=1\n1 2 3 4\nZONE SOLUTIONTIME=2\n1 2 3 4", ["times"], None),
    ],
)
def test_a_doubt_is_a_warning_that_a_property_ends(read, messages, text, phrases, cure):
    assert output(read(text)).GetNumberOfPoints() == 2
    messages.expect_one_warning("table0.txt", *phrases)
    if cure:
        assert output(read(text, **cure)).GetNumberOfPoints() == 2


def test_valid_flags_that_match_no_row_are_a_warning(read, messages):
    text = "x;y;u;v;q\n1;2;3;4;0,5\n1;2;3;4;1,5"
    assert_array_equal(point_arrays(read(text, FlagColumn="q", ValidFlags=["1"]))["Status"], 2)
    messages.expect_one_warning("ValidFlags", "'0.5'")
    reader = read(text, FlagColumn="q", ValidFlags=["1,5"])
    assert_array_equal(point_arrays(reader)["Status"], [2, 0])


def test_a_stray_word_in_another_column_is_kept(read, messages):
    data = output(read("x,y,u,v,p\n1,2,3,4,5\n1,2,3,4,high\n1,2,3,4,6"))
    assert data.GetPointData().GetAbstractArray("p").GetValue(1) == "high"
    messages.expect_one_warning("line 3:", "read as text")


@pytest.mark.parametrize(
    "name, bad, good, phrase",
    [
        ("VelocityColumns", ["u", "q"], ["u", "v"], "VelocityColumns has 'q'"),
        ("VelocityColumns", ["u", "5"], ["3", "4"], "VelocityColumns has '5'"),
        ("PositionColumns", ["x", "1"], ["x", "2"], "twice"),
        ("PositionColumns", ["x"], [], "two or three"),
        ("FlagColumn", "q", "", "FlagColumn is 'q'"),
        ("FlagColumn", "u", "", "ValidFlags is empty"),
        ("MinimumMaskSize", -2, -1, "MinimumMaskSize"),
        ("FileName", "no such file.csv", None, "no such file.csv: it cannot be opened"),
        ("FileName", ".", None, "directory"),
        ("FileName", "", None, "FileName is empty"),
    ],
)
def test_it_works_again_once_a_property_is_corrected(read, messages, name, bad, good, phrase):
    reader = read("x,y,u,v\n1,2,3,4")
    good = reader.FileName[0] if good is None else good
    setattr(reader, name, bad)
    assert output(reader).GetNumberOfPoints() == 0
    messages.expect_one_error(phrase)
    setattr(reader, name, good)
    assert first_row(reader) == [1, 2, 0, 3, 4, 0]
