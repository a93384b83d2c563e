"""SI, calibration and maps, in the readers."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from paraview import simple

from harness import output, point_arrays, positions, summary

CAMERA = {"PixelSize": 1e-4, "PulseDelay": 0.01}


def csv(headings, rows):
    return headings + "\n" + "\n".join(",".join(map(repr, row)) for row in rows.tolist())


def units_of(reader):
    return [summary(reader).get(key) for key in ("PositionUnit", "VelocityUnit")]


@pytest.mark.parametrize("headings, properties, expected, units", [
    ("x [mm],y [mm],u [m/s],v [m/s]", {}, [1, 2, 3, 4], ["mm", "m/s"]),
    ("x [mm],y [cm],u [km/h],v [knots]", {"ConvertToSI": 1},
     [1e-3, 0.02, 3 / 3.6, 4 * 1852 / 3600], ["m", "m/s"]),
    ("x,y,u,v", {"ConvertToSI": 1, "PositionUnit": "µm", "VelocityUnit": "mm s-1"},
     [1e-6, 2e-6, 3e-3, 4e-3], ["m", "m/s"]),
    ("x,y,u,v\nWay in stream,Height,Speed,Speed\nmm,mm,m s-1,m/s", {},
     [1, 2, 3, 4], ["mm", "m s-1"]),
    ("x,y,u,v", CAMERA, [1e-4, 2e-4, 0.03, 0.04], ["m", "m/s"]),
    ("x [px],y [px],u [px/frame],v [px/frame]", CAMERA | {"PixelOrigin": [5, 10], "FlipY": 1},
     [-4e-4, 8e-4, 0.03, -0.04], ["m", "m/s"]),
    ("x [px],y [px],u [px/s],v [px/s]", CAMERA, [1e-4, 2e-4, 3e-4, 4e-4], ["m", "m/s"]),
    ("x [px],y [px],u [m/s],v [m/s]", {"PixelSize": 1e-4}, [1e-4, 2e-4, 3, 4], ["m", "m/s"]),
    ("x [px],y [px],u [px],v [px]", {"PulseDelay": 0.5}, [1, 2, 6, 8], ["px", "px/s"]),
    ("x [mm],y [mm],u [mm],v [mm]", {"ConvertToSI": 1, "PulseDelay": 1e-3},
     [1e-3, 2e-3, 3, 4], ["m", "m/s"]),
])
def test_numbers_and_units_change_together(read, headings, properties, expected, units):
    reader = read(headings + "\n1,2,3,4", **properties)
    assert_allclose([*positions(reader)[0, :2], *point_arrays(reader)["Velocity"][0, :2]], expected)
    assert units_of(reader) == units


@pytest.mark.parametrize("text, phrase, x", [
    ("x,y,u,v\n1,2,3,4", "PositionUnit", 1),
    ("x [px],y [px],u [px],v [px]\n1,2,3,4", "PixelSize", 1),
    ("x [mm],y [mm],u [T],v [T]\n1,2,3,4", "'T'", 1e-3),
    ('VARIABLES = "x", "y", "Vx", "Vy", "isValid"\n1 2 3 4 1', "DaVis's usual", 1e-3),
])
def test_si_that_cannot_be_sure_is_a_warning(read, messages, text, phrase, x):
    assert positions(read(text, ConvertToSI=1))[0, 0] == x
    messages.expect_one_warning(phrase)


@pytest.mark.parametrize("headings, properties, phrase", [
    ("x,y,u,v", {"PixelSize": 1e-4}, "PulseDelay"),
    ("x [mm],y [mm],u,v", CAMERA, "in mm already"),
    ("x,y,u,v", {"PixelSize": -1}, "PixelSize is -1"),
    ("x,y,u,v", {"PulseDelay": np.nan}, "PulseDelay is nan"),
    ("lon,lat,u,v", {"Projection": "Degrees To Metres"}, "line 2: longitude 1 and latitude 200"),
])
def test_a_calibration_that_cannot_hold_is_an_error(read, messages, headings, properties, phrase):
    assert output(read(headings + "\n1,200,3,4", **properties)).GetNumberOfPoints() == 0
    messages.expect_one_error(phrase)


def test_a_calibration_that_is_half_applied_is_a_warning(read, messages):
    assert positions(read("x [vox],y [vox],u [vox],v [vox]\n1,2,3,4", **CAMERA))[0, 0] == 1
    messages.expect_one_warning("'vox'", "PositionUnit")


def test_si_gives_the_vorticity_per_second(read):
    x, y = np.random.default_rng(1).uniform(-20, 20, (2, 120))
    rows = np.c_[x, y, -2e-3 * y, 2e-3 * x, -4 * x, -4 * y]
    reader = read(csv("x [mm],y [mm],u [m/s],v [m/s],ax [mm/s^2],ay [mm/s^2]", rows), ConvertToSI=1)
    assert_allclose(point_arrays(reader)["Acceleration"], -4 * positions(reader))
    field = point_arrays(simple.ReconstructPartitionOfUnity(Input=reader))
    assert_allclose(field["Vorticity"][field["vtkValidPointMask"] == 1, 2], 4, rtol=1e-4)


def test_a_series_shares_one_map(read):
    """A solid turn about the pole, whose vorticity is 2 w sin(latitude)."""
    rate, texts = 1e-7, []
    for shift in 0, 0.1:
        lon, lat = np.random.default_rng(1).uniform(-0.2, 0.2, (2, 200)) + [[shift], [60]]
        speed = rate * 6.39e6 * np.cos(np.radians(lat))
        texts.append(csv("lon,lat,u [m/s],v [m/s]", np.c_[lon, lat, speed, 0 * lat]))
    assert units_of(read(texts)) == ["degree", "m/s"]
    reader = read(texts, ConvertToSI=1)
    assert summary(reader, 1)["OriginLongitude"] == summary(reader, 0)["OriginLongitude"]
    fit = simple.ReconstructPartitionOfUnity(Input=reader, GridOverTime="All Steps")
    field = point_arrays(fit, 1)
    vorticity = field["Vorticity"][field["vtkValidPointMask"] == 1, 2]
    assert_allclose(vorticity, 2 * rate * np.sin(np.radians(60)), rtol=0.01)


def test_tracks_are_calibrated_too(tmp_path):
    (tmp_path / "a.csv").write_text("particle,frame,x,y\n0,0,10,20\n0,1,11,21")
    reader = simple.ParticleTracksReader(FileName=str(tmp_path / "a.csv"), PixelSize=0.5, FlipY=1)
    assert_allclose(positions(reader), [[5, -10, 0]])
    assert summary(reader)["PositionUnit"] == "m"
