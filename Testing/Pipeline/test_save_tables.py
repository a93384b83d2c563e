"""Save Data to Tecplot and CSV, and what all writers share."""

import csv

import numpy as np
import pytest
from exports import GEOMETRIES, ODD_TEXTS, coarse_fit, masked, random_image, spinning_frames
from harness import (add_arrays, arrays_of, output, point_arrays, positions, producer, source,
                     summary)
from numpy.testing import assert_array_equal
from paraview import simple
from series import stored
from vtkmodules.vtkCommonCore import vtkCommand
from vtkmodules.vtkCommonDataModel import vtkImageData

both_formats = pytest.mark.parametrize("name", ["field.dat", "field.csv"])


def save(path, proxy, **properties):
    if path.suffix == ".csv":
        simple.VelocitySamplesWriter(Input=proxy, FileName=str(path), **properties).UpdatePipeline()
    else:
        simple.SaveData(str(path), proxy, **properties)
    return path


def read_back_the_same(path, image, time=None):
    back = simple.VelocitySamplesReader(FileName=[str(path)])
    arrays = point_arrays(back)
    assert positions(back).tobytes() == positions(image, time).tobytes()
    assert_array_equal(arrays["Velocity"], masked(image, "Velocity", time))
    assert_array_equal(arrays["Status"], 3 - 3 * point_arrays(image, time)["vtkValidPointMask"])
    return back


def units_of(proxy):
    return tuple(summary(proxy).get(name) for name in ["PositionUnit", "VelocityUnit"])


@both_formats
@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize("geometry", GEOMETRIES)
def test_the_reader_gives_every_bit_back(tmp_path, name, geometry, dtype):
    image = random_image(dtype=dtype, **GEOMETRIES[geometry])
    assert units_of(read_back_the_same(save(tmp_path / name, image), image)) == ("mm", "m/s")


@both_formats
def test_one_step_of_a_fit_comes_back_with_all_its_arrays(tmp_path, name):
    fit = coarse_fit(stored(tmp_path, spinning_frames()))
    valid = point_arrays(fit, 1)["vtkValidPointMask"] == 1
    back = read_back_the_same(save(tmp_path / name, fit, WriteTimeSteps=0), fit, 1)
    arrays = point_arrays(back)
    assert_array_equal(arrays["Acceleration"], masked(fit, "Acceleration", 1))
    assert_array_equal(arrays["Jacobian:3"][valid], masked(fit, "Jacobian", 1)[valid, 3])
    assert_array_equal(arrays["Speed"][~valid], np.nan if name.endswith("csv") else 0)
    assert units_of(back) == (None, None) and not valid.all()


@both_formats
def test_a_series_comes_back_as_a_series(tmp_path, name):
    frames = stored(tmp_path, spinning_frames())
    frames.FrameInterval = 0.1
    fit = coarse_fit(frames)
    back = simple.VelocitySamplesReader(
        FileName=[str(save(tmp_path / name, fit))], TimeColumn="Automatic")
    assert list(back.TimestepValues) == [0, 0.1, 0.2]
    for time in back.TimestepValues:
        assert_array_equal(positions(back, time), positions(fit, time))
        assert_array_equal(point_arrays(back, time)["Velocity"], masked(fit, "Velocity", time))


def test_a_series_is_zones_with_times_that_paraview_reads(tmp_path, messages):
    fit = coarse_fit(stored(tmp_path, spinning_frames(drift=1)))
    path = save(tmp_path / "field.tec", fit)
    zones = output(simple.TecplotReader(FileNames=[str(path)]))
    assert [line.split("SOLUTIONTIME=")[1] for line in path.read_text().splitlines()
            if line.startswith("ZONE")] == ["0", "1", "2"]
    for step in range(3):
        zone = zones.GetBlock(step)
        assert zone.GetBounds() == pytest.approx(output(fit, step).GetBounds())
        assert arrays_of(zone.GetPointData())["Speed"] == pytest.approx(
            np.nan_to_num(masked(fit, "Speed", step)))
    text = messages.take()
    # ParaView's reader has no use for the times, and the filter tells of its moving grid.
    assert "ERROR" not in text and "Writer" not in text, text


def test_a_series_in_csv_has_a_column_of_times(tmp_path):
    fit = coarse_fit(stored(tmp_path, spinning_frames()))
    path = save(tmp_path / "field.csv", fit, PointDataArrays=["Speed"])
    table = np.genfromtxt(path, delimiter=",", names=True)
    assert table.dtype.names == ("x", "y", "z", "Status", "Speed", "time")
    for step in range(3):
        assert_array_equal(table["Speed"][table["time"] == step], masked(fit, "Speed", step))


@both_formats
def test_no_name_of_an_array_changes_what_is_read(tmp_path, name, messages):
    names = [*ODD_TEXTS, "u", "v", "w", "X", "x [m]", "Status", "mask", "valid", "CHC", "isValid",
             "from PIVlab", "Velocity:0", '" ZONE I=1', "two lines", " ", "T [K]"]
    image = random_image(names=names)
    path = save(tmp_path / name, image)
    text = messages.take()
    assert "ERROR" not in text and "'Array mask'" in text and "T [K]" not in text
    back = read_back_the_same(path, image)
    assert units_of(back) == ("mm", "m/s")
    valid = point_arrays(back)["Status"] == 0
    columns = {values[valid].tobytes(): key for key, values in point_arrays(back).items()}
    written = {one: columns[masked(image, one)[valid].tobytes()] for one in names}
    assert written["größe µ"] == "größe µ" and written["T [K]"] == "T [K]"
    if path.suffix == ".csv":
        assert written['say "a"'] == 'say "a"' and written["=1+1"] == "'=1+1"
        for separator in ",;":
            headings = next(csv.reader(path.open(encoding="utf-8"), delimiter=separator))
            assert not any(cell.strip().startswith(tuple("=+-@")) for cell in headings)


@both_formats
@pytest.mark.parametrize("unit", ["px/frame", "µm s^-1", "a, b", "=1+1", "-", "mm;s"])
def test_odd_units_come_back(tmp_path, name, unit):
    image = random_image(units=(unit, unit))
    assert units_of(read_back_the_same(save(tmp_path / name, image), image)) == (unit, unit)


@pytest.mark.parametrize("name, unit, written", [
    ("field.csv", 'a"b', 'a"b'), ("field.dat", 'a"b', "a'b"), ("field.csv", "a\nb", "a b"),
    ("field.dat", "a\nZONE", "a ZONE"), ("field.dat", "m/(s)", "m/{s}"), ("field.csv", "1", None)])
def test_a_unit_that_a_heading_cannot_hold_gets_a_warning(tmp_path, messages, name, unit, written):
    image = random_image(units=("mm", unit))
    path = save(tmp_path / name, image)
    if written != unit:
        messages.expect_one_warning("cannot hold the VelocityUnit")
    assert units_of(read_back_the_same(path, image)) == ("mm", written)


@both_formats
def test_a_vector_that_is_not_finite_is_a_gap(tmp_path, name):
    image = output(random_image())
    image.GetPointData().GetArray("Velocity").SetComponent(1, 2, np.nan)
    path = save(tmp_path / name, producer(image))
    assert list(point_arrays(simple.VelocitySamplesReader(FileName=[str(path)]))["Status"][:4]) == [
        0, 2, 3, 0]


@pytest.mark.parametrize("extension, writer", [
    ("csv", "CSVWriter"), ("txt", "CSVWriter"), ("tsv", "CSVWriter"), ("vti", "XMLImageDataWriter"),
    ("nc", "FieldNetCDFWriter"), ("dat", "VelocitySamplesWriter"),
    ("tec", "VelocitySamplesWriter")])
def test_paraview_keeps_its_own_extensions(extension, writer):
    assert simple.CreateWriter("field." + extension, random_image()).GetXMLName() == writer


@pytest.mark.parametrize("name", ["field.nc", "field.dat"])
class TestEveryWriter:
    def test_a_missing_folder(self, tmp_path, name, messages):
        save(tmp_path / "missing" / name, random_image())
        messages.expect_one_error("could not be written", "No such file")

    def test_a_protected_file(self, tmp_path, name, messages):
        (tmp_path / name).touch(0o444)
        assert save(tmp_path / name, random_image()).read_bytes() == b""
        messages.expect_one_error("write-protected")

    def test_an_empty_image(self, tmp_path, name, messages):
        assert not save(tmp_path / name, producer(vtkImageData())).exists()
        messages.expect_one_error("empty")

    def test_an_unknown_array(self, tmp_path, name, messages):
        assert not save(tmp_path / name, random_image(), PointDataArrays=["T"]).exists()
        messages.expect_one_error("PointDataArrays has 'T'")

    def test_cell_arrays(self, tmp_path, name, messages):
        image = output(random_image())
        add_arrays(image.GetCellData(), Area=np.ones(image.GetNumberOfCells()))
        assert save(tmp_path / name, producer(image)).exists()
        messages.expect_one_warning("Cell arrays")

    def test_an_abort_leaves_no_file(self, tmp_path, name):
        writer = simple.CreateWriter(str(tmp_path / name), random_image())
        writer.UpdateVTKObjects()
        writer.GetClientSideObject().AddObserver(
            vtkCommand.ProgressEvent, lambda algorithm, _: algorithm.SetAbortExecute(1))
        writer.UpdatePipeline()
        assert list(tmp_path.iterdir()) == []

    def test_points_are_not_offered_the_format(self, name):
        factory = simple.servermanager.vtkSMProxyManager.GetProxyManager().GetWriterFactory()
        offered = [name[5:] in factory.GetSupportedFileTypes(data.SMProxy, 0)
                   for data in (random_image(), source(np.eye(3)))]
        assert offered == [True, False]
