"""Headings, columns chosen by hand, masks, and the messages for doubtful and broken files."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from paraview import simple

from harness import output, point_arrays, positions

TECPLOT = 'VARIABLES = "x", "y", "u", "v"\n'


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
        ("X [mm], Y [mm], Bx [T], By [T]\n1, 2, 3, 4", [1, 2, 0, 3, 4, 0]),
        ("# UMean POINT_DATA 1\n# x y z UMean_x UMean_y UMean_z\n1 2 3 4 5 6", [1, 2, 3, 4, 5, 6]),
        ("x,y,B:0,B:1,B:2\nm,m,T,T,T\n1,2,3,4,5", [1, 2, 0, 3, 4, 5]),
        ("x,y,u,v\nAlong,Across,Speed,Drift\nmm,mm,m/s,m/s\n1,2,3,4", [1, 2, 0, 3, 4, 0]),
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
        ("x,y,Bx,By,Ex,Ey\n1,2,3,4,5,6", ["VelocityColumns"]),
        ("#!TDV112\1\0\0\0", ["Tecplot's binary form"]),
        ("PK\3\4\0", ["workbook"]),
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
        (
            "ix,iy,x,y,Umean,Vmean\n" + "1,2,3,4,5,6\n" * 2,
            ["from 'Umean', 'Vmean'"],
            {"VelocityColumns": ["5", "6"]},
        ),
        ("lat,lon,water_u,water_v,q\ndegrees_north,degrees_east,m s-1,m s-1,\n" + "1,2,3,4,5\n" * 2,
         ["from 'water_u'"], None),
        ("id,x,y,u,v\nA,n/a,n/a,n/a,n/a\nB,1,2,3,4", ["position is missing"], None),
        ("1 2 3 4\n2 7 3 5", ["line 1:", "no headings"], {"Format": "Delimited Text"}),
        ("x,y,u,v\na,b,c,d\n1,2,3,4\n1,2,3,4", ["line 2:", "more headings"], None),
        ("x,y,u,v,isValid\n1,2,3,4,1\n1,2,3,4,2", ["line 3:", "unknown flag 2", "as valid"], None),
        ("x,y,u,v,CHC\n1,2,3,4,5\n1,2,3,4,9", ["line 3:", "unknown flag 9"], None),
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
        (
            TECPLOT + "ZONE SOLUTIONTIME=1\n1 2 3 4\nZONE SOLUTIONTIME=2\n1 2 3 4",
            ["different times", "TimeColumn"],
            {"TimeColumn": "None"},
        ),
        ("Frame,x,y,u,v\n0,1,2,3,4\n1,1,2,3,4", ["TimeColumn to 'Frame'"], {"TimeColumn": "None"}),
    ],
)
def test_a_doubt_is_a_warning_that_a_property_ends(read, messages, text, phrases, cure):
    assert output(read(text)).GetNumberOfPoints() == 2
    messages.expect_one_warning("table0.txt", *phrases)
    if cure:
        assert output(read(text, **cure)).GetNumberOfPoints() == 2


@pytest.mark.parametrize(
    "axes, is_plain",
    [
        ([[16, 32, 48], [0.5, 1]], True),
        ([[0, 0.1], [2, 4], [5, 7]], True),
        ([range(4), range(3)], False),  # Ids and frames
        ([[3, 10, 12], [0, 0.01]], False),  # Ids and times
        ([[16, 32], [16, 32], [0]], False),  # x, y, z, u, v
    ],
)
def test_only_a_grid_bears_out_columns_with_no_headings(read, messages, axes, is_plain):
    nodes = np.stack(np.meshgrid(*axes), -1).reshape(-1, len(axes))
    width = 3 if is_plain and len(axes) == 3 else 2
    rows = np.c_[nodes, np.random.default_rng(1).normal(size=(len(nodes), width))]
    reader = read("\n".join(" ".join(map(repr, row)) for row in rows.tolist()))
    assert_array_equal(positions(reader)[:, :2], nodes[:, :2])
    if not is_plain:
        messages.expect_one_warning("no headings")


@pytest.mark.parametrize(
    "text",
    [
        "2\n-1 1 0.5 1.5 2.5\n0 -2 3.5 4.5 5.5",
        "y,x,mass,frame,particle\n1,2,200,0,0\n1,3,200,1,0",
        "y,x,size_y,size_x,frame,particle\n1,2,3,4,0,0",
        "LABEL,TRACK_ID,POSITION_X,POSITION_Y,FRAME\nName,Track,X,Y,Frame\n"
        ",,(mm),(mm),\nS0,0,5,1,0",
        "Device,Time,Longitude,Latitude\nbuoy0,2020-01-01 00:00:00+00:00,5.0,60.0",
        "0 0.5 1.5 2.5 1.5 1.5 0.5 0.1 0.1 0.1 7",
    ],
)
def test_tracks_are_sent_to_their_reader(read, messages, text):
    reader = read(text)
    assert output(reader).GetNumberOfPoints() == 0
    messages.expect_one_error("Particle Tracks Reader")
    assert output(simple.ParticleTracksReader(FileName=reader.FileName)).GetNumberOfPoints() > 0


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
