"""Each format, each way of saving it, and the choice of a reader."""

import locale
import subprocess
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from paraview import servermanager, simple

from harness import DATA, output, point_arrays, positions, summary

FORMATS = DATA / "formats"
GRID = np.array([[x, y, 0.0] for y in (10, 20) for x in (1, 2, 3)])

# The format, the statuses, and w.
FILES = {
    "davis.txt": ("DaVis", "000002", 0),
    "davis.dat": ("DaVis", "000002", 0),
    "insight.vec": ("TSI Insight", "000022", 0),
    "insight.v3d": ("TSI Insight", "000022", 0.25),
    "openpiv.txt": ("OpenPIV", "000123", 0),
    "openpiv-mask.txt": ("OpenPIV", "000002", 0),
    "pivlab.txt": ("PIVlab", "000123", 0),
    "pivlab.dat": ("PIVlab", "000002", 0),
    "dantec.csv": ("Dantec", "001222", 0),
    "pivview.dat": ("PIVview", "001223", 0.25),
    "tecplot.dat": ("Tecplot", "000000", 0),
    "particles.csv": ("Delimited Text", "000002", 0),
}
PARAVIEW_READERS = {"tecplot.dat": "TecplotReader", "particles.csv": "CSVReader"}

SAVED = {
    "as it is": lambda text: text.encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 with CRLF": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 unmarked": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank rows": lambda text: text.replace("\n", "\n \n").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "title": lambda text: ("Run 7, by the x and y stage\n\n" + text).encode(),
}


def text_of(name):
    return (FORMATS / name).read_text(encoding="utf-8")


def reader_of(path, **properties):
    return simple.VelocitySamplesReader(FileName=str(path), **properties)


def assert_holds(reader, name):
    program, digits, w = FILES[name]
    status = np.array([int(digit) for digit in digits])
    velocity = np.c_[GRID[:, 0] + 0.5, -GRID[:, 1] / 8, np.full(6, w)]
    velocity[status >= 2] = np.nan
    assert_array_equal(positions(reader), GRID)
    assert_array_equal(point_arrays(reader)["Velocity"], velocity)
    assert_array_equal(point_arrays(reader)["Status"], status)
    assert summary(reader)["Format"] == program


@pytest.mark.parametrize("name", FILES)
def test_every_way_of_saving_gives_the_same(tmp_path, name):
    folder = tmp_path / "mesures d'été (2)"
    folder.mkdir()
    reader = reader_of("")
    for way, save in SAVED.items():
        (folder / way).write_bytes(save(text_of(name)))
        reader.FileName = str(folder / way)
        assert_holds(reader, name)


@pytest.mark.parametrize("name", ["pivlab.txt", "dantec.csv"])
@pytest.mark.parametrize("separator, mark, quote", [
    ("\t", ".", ""), (";", ",", ""), ("\t", ",", ""), (", ", ".", ""), (",", ",", '"'),
    ("|", ".", '"'), (" ", ".", '"'),
])
def test_separators_quotes_and_decimal_commas(tmp_path, name, separator, mark, quote):
    lines = text_of(name).splitlines()
    table = [separator.join(quote + cell.replace(".", mark) + quote for cell in line.split(","))
             for line in lines[-7:]]
    (tmp_path / name).write_text("\n".join(lines[:-7] + table))
    assert_holds(reader_of(tmp_path / name), name)


@pytest.mark.parametrize("separator", [",", "\t", " "])
@pytest.mark.parametrize("kept", [[0, 1, 2], [2], [0, 1], []])
@pytest.mark.parametrize("columns", [5, 6])
def test_pivlab_with_any_of_its_header_lines(tmp_path, separator, kept, columns):
    lines = text_of("pivlab.txt").splitlines()
    lines[2:] = [separator.join(line.split(",")[:columns]) for line in lines[2:]]
    (tmp_path / "a.txt").write_text("\n".join([lines[i] for i in kept] + lines[3:]))
    # Bare columns could be others: 1, 2, 3 may as well count frames.
    told = "Automatic" if kept else "PIVlab"
    assert_holds(reader_of(tmp_path / "a.txt", Format=told), "pivlab.txt")


def test_the_locale_does_not_matter(tmp_path, monkeypatch):
    if not Path("/usr/share/i18n/locales/de_DE").exists():
        pytest.skip("there is no definition of the German locale")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "de_DE"], check=True)
    monkeypatch.setenv("LOCPATH", str(tmp_path))
    before = locale.setlocale(locale.LC_ALL)
    try:
        locale.setlocale(locale.LC_ALL, "de_DE")
        assert locale.localeconv()["decimal_point"] == ","
        for name in ("davis.txt", "davis.dat"):
            assert_holds(reader_of(FORMATS / name), name)
    finally:
        locale.setlocale(locale.LC_ALL, before)


def test_the_output_is_vertices_with_every_column():
    reader = reader_of(FORMATS / "particles.csv")
    data, arrays = output(reader), point_arrays(reader)
    assert data.IsA("vtkPolyData") and data.GetNumberOfVerts() == 6
    assert data.GetPoints().GetData().GetDataTypeAsString() == "double"
    assert data.GetPointData().GetVectors().GetName() == "Velocity"
    assert {name: values.dtype for name, values in arrays.items()} == {
        "Velocity": float, "Acceleration": float, "Status": np.uint8, "diameter [µm]": float}
    assert_array_equal(arrays["Acceleration"], [[0.5, -9.75, 0]] * 5 + [[np.nan] * 3])
    assert_array_equal(arrays["diameter [µm]"], [12, 14, 11, np.nan, 13, 12])
    assert data.GetPointData().GetAbstractArray("label").GetValue(2) == 'c, or "d"'


@pytest.mark.parametrize("name", ["davis.txt", "insight.vec", "dantec.csv", "particles.csv"])
def test_units_are_reported(name):
    found = summary(reader_of(FORMATS / name))
    assert (found["PositionUnit"], found["VelocityUnit"]) == ("mm", "m/s")


def test_zones_are_numbered_and_a_name_in_use_is_not_taken():
    assert_array_equal(point_arrays(reader_of(FORMATS / "tecplot.dat"))["Zone"], [0] * 3 + [1] * 3)
    assert point_arrays(reader_of(FORMATS / "dantec.csv"))["Status (column 11)"][-1] == 17


def test_its_output_saved_as_csv_reads_back(tmp_path):
    first = reader_of(FORMATS / "pivlab.txt")
    simple.SaveData(str(tmp_path / "saved.csv"), first)
    again = reader_of(tmp_path / "saved.csv")
    assert_array_equal(positions(again), GRID)
    for name in ("Velocity", "Status"):
        assert_array_equal(point_arrays(again)[name], point_arrays(first)[name])


@pytest.mark.parametrize("name", FILES)
def test_open_data_file_takes_only_the_files_of_piv_programs(name):
    reader = simple.OpenDataFile(str(FORMATS / name))
    assert type(reader).__name__ == PARAVIEW_READERS.get(name, "VelocitySamplesReader")
    if name not in PARAVIEW_READERS:
        assert_holds(reader, name)


@pytest.mark.parametrize("name", FILES)
def test_the_gui_offers_the_reader_once(name):
    factory = servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
    factory.UpdateAvailableReaders()
    offered = factory.GetReaders(str(FORMATS / name), servermanager.ActiveConnection.Session)
    labels = [offered.GetString(i) for i in range(2, offered.GetLength(), 3)]
    assert labels.count("Velocity Samples Reader") == 1
