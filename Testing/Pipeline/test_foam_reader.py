import gzip
import itertools
import shutil

import numpy as np
import pytest
from harness import DATA, output, point_arrays, positions, summary
from paraview import simple

# Two unit cubes side by side along x, stretched to 2 along y. Point (i, j, k) is i + 3 j + 6 k.
POINTS = np.array([(i, 2 * j, k) for k in (0, 1) for j in (0, 1) for i in (0, 1, 2)], float)
FACES = np.array([(1, 4, 10, 7), (0, 6, 9, 3), (2, 5, 11, 8), (0, 1, 7, 6), (1, 2, 8, 7),
                  (3, 9, 10, 4), (4, 10, 11, 5), (0, 3, 4, 1), (1, 4, 5, 2), (6, 7, 10, 9),
                  (7, 8, 11, 10)])
BOUNDARY = b"""3 ( ends { type patch; nFaces 2; startFace 1; }
  walls { type wall; inGroups List<word> 1(wall); nFaces 4; startFace 3; }
  sides { type empty; nFaces 4; startFace 7; } )"""
VELOCITIES = [1.5, -1, 2, 0.25, 0.25, 0.25, 0.25]


class Case:
    """Writes that mesh in ASCII, or in binary with these NumPy types."""

    def __init__(self, root, label=None, scalar=None, arch=True, region=""):
        self.root, self.label, self.scalar, self.region = root, label, scalar, region
        self.arch = arch
        self.write("constant", "polyMesh/points", "vectorField", self.list(POINTS, scalar))
        self.write("constant", "polyMesh/boundary", "polyBoundaryMesh", BOUNDARY)
        if label:
            compact = self.list(4 * np.arange(12), label) + self.list(FACES.ravel(), label)
            self.write("constant", "polyMesh/faces", "faceCompactList", compact)
        else:
            faces = b"11(" + b"".join(self.list(face, None) for face in FACES) + b")"
            self.write("constant", "polyMesh/faces", "faceList", faces)
        self.flux("1")
        (root / "case.foam").touch()

    def list(self, values, kind):
        values = np.asarray(values)
        text = " ".join(str(v).replace("[", "(").replace("]", ")") for v in values).encode()
        return b"\n%d\n(%s)\n" % (len(values), values.astype(kind).tobytes() if kind else text)

    def write(self, folder, name, kind, body):
        form = "ascii"
        if self.label:
            sizes = [8 * np.dtype(t).itemsize for t in (self.label, self.scalar)]
            order = "MSB" if self.label[0] == ">" else "LSB"
            form = "binary" + self.arch * f'; arch "{order};label={sizes[0]};scalar={sizes[1]}"'
        path = self.root / folder / self.region / name
        path.parent.mkdir(parents=True, exist_ok=True)
        header = f"/* banner */ FoamFile {{ format {form}; class {kind}; }} // rule\n"
        path.write_bytes(header.encode() + body)

    def flux(self, time, scale=1, name="phi", units=b"0 3 -1 0 0 0 0", ends=(-2.0, 4.0)):
        # In binary the unused entry holds the bytes of ; and }
        unused = self.list(np.frombuffer(b";};};};}", self.scalar), self.scalar)
        self.write(time, name, "surfaceScalarField", b"".join([
            b"dimensions [%s]; oriented oriented; internalField uniform %g;" % (units, 3 * scale),
            b"boundaryField { ends { type calculated;",
            b"unused nonuniform List<scalar>" + unused + b";",
            b"value nonuniform List<scalar>", self.list(scale * np.array(ends), self.scalar), b";}",
            b"walls { value nonuniform List<scalar> 4{%g}; }" % (scale / 4),
            b"sides { type empty; value nonuniform 0(); } }"]))

    def read(self, **properties):
        return simple.OpenFOAMFluxReader(FileName=str(self.root / "case.foam"), **properties)


@pytest.mark.parametrize("zipped", [False, True])
@pytest.mark.parametrize("types", [(), (">i4", ">f8"), *itertools.product(
    ["<i4", "<i8"], ["<f4", "<f8"], [True, False])])
def test_formats(tmp_path, types, zipped):
    case = Case(tmp_path / "a cäse", *types)
    for path in [p for p in case.root.glob("*/**/*") if zipped and p.is_file()]:
        path.with_suffix(".gz").write_bytes(gzip.compress(path.read_bytes()))
        path.unlink()
    reader = case.read()
    arrays = point_arrays(reader)
    assert np.array_equal(positions(reader), POINTS[FACES[:7]].mean(axis=1))
    assert arrays["Normals"].tolist() == [[1, 0, 0], [-1, 0, 0], [1, 0, 0], [0, -1, 0], [0, -1, 0],
                                          [0, 1, 0], [0, 1, 0]]
    assert arrays["Area"].tolist() == [2, 2, 2, 1, 1, 1, 1]
    assert arrays["NormalVelocity"].tolist() == VELOCITIES


@pytest.mark.parametrize("label, scalar", [("<i8", "<f8"), ("<i4", "<f4")])
def test_a_byte_that_looks_like_the_end_of_a_list_does_not_fix_the_sizes(tmp_path, label, scalar):
    case = Case(tmp_path, label, scalar, arch=False)
    # Taken as 32-bit, these 12 labels end at the seventh, whose first byte is a bracket.
    offsets = 4 * np.arange(12) + (ord(")") - 24) * (np.arange(12) >= 6)
    corners = np.insert(FACES.ravel(), 23, [FACES[5, 3]] * (ord(")") - 24))
    case.write("constant", "polyMesh/faces", "faceCompactList",
               case.list(offsets, label) + case.list(corners, label))
    assert np.allclose(point_arrays(case.read())["NormalVelocity"], VELOCITIES)


def test_times_are_those_with_a_flux_and_the_nearest_is_read(tmp_path):
    case = Case(tmp_path)
    for time, scale in ("10", 3), ("2e-1", 2), ("1.orig", 9):
        case.flux(time, scale)
    (tmp_path / "0").mkdir()
    reader = case.read()
    assert list(reader.TimestepValues) == [0.2, 1, 10]
    for time, scale in (0, 2), (1, 1), (8, 3):
        assert point_arrays(reader, time)["NormalVelocity"][0] == 1.5 * scale


def test_moving_mesh(tmp_path):
    case = Case(tmp_path)
    case.flux("2")
    case.flux("2", 3, name="meshPhi")
    case.write("2", "polyMesh/points", "vectorField", case.list(2 * POINTS, None))
    reader = case.read()
    assert np.array_equal(positions(reader, 2), 2 * positions(reader, 1))
    assert point_arrays(reader, 2)["NormalVelocity"].tolist() == VELOCITIES


def test_region_and_field(tmp_path, messages):
    case = Case(tmp_path, region="water")
    case.flux("1", 2, name="phi.water")
    output(case.read())
    messages.expect_one_error("Set Region to one of: water")
    reader = case.read(Region="water", FluxField="phi.water")
    assert point_arrays(reader)["NormalVelocity"][0] == 3


@pytest.mark.parametrize("case, faces, internal", [("wake-foam/wake.foam", 29514, 28902),
                                                   ("duct-foam/duct.foam", 572, 388)])
def test_solver_output_conserves_volume(case, faces, internal):
    arrays = point_arrays(simple.OpenFOAMFluxReader(FileName=str(DATA / case)))
    outflow = (arrays["Area"] * arrays["NormalVelocity"])[internal:]
    assert len(arrays["Area"]) == faces
    assert abs(outflow.sum()) < 1e-5 * np.abs(outflow).sum()
    assert np.allclose(arrays["Area"][internal:] @ arrays["Normals"][internal:], 0, atol=1e-8)


def test_foam_files_still_open_with_paraviews_reader():
    reader = simple.OpenDataFile(str(DATA / "duct-foam" / "duct.foam"))
    assert reader.GetXMLName() == "OpenFOAMReader"


def test_faces_without_a_finite_flux_are_counted(tmp_path, messages):
    case = Case(tmp_path)
    case.flux("1", ends=(np.nan, 4))
    reader = case.read()
    assert len(positions(reader)) == 6 and summary(reader)["FacesSkipped"] == 1
    messages.expect_one_warning("1 faces")


@pytest.mark.parametrize("damage, cause", [
    (lambda case: case.flux("1", units=b"1 0 -1 0 0 0 0"), "mass flux"),
    (lambda case: case.flux("1", units=b"0 1 -1 0 0 0 0"), "not those of a volume flux"),
    (lambda case: case.flux("1", ends=(1, 2, 3)), "ends has 3 values for 2 faces"),
    (lambda case: case.write("1", "phi", "volScalarField", b""), "not a surfaceScalarField"),
    (lambda case: (case.root / "1" / "phi").write_text("x,y"), "FoamFile header"),
    (lambda case: case.write("constant", "polyMesh/points", "x", b"1((0 0 0))"), "has 1 points"),
    (lambda case: case.write("constant", "polyMesh/points", "x", b"9999999999999("), "truncated"),
    (lambda case: shutil.rmtree(case.root / "1"), "No time folder"),
    (lambda case: shutil.rmtree(case.root / "constant"), "polyMesh/points"),
    (lambda case: shutil.move(case.root / "1", case.root / "processor0" / "1"), "Processor 0"),
    (lambda case: case.write("1", "phi", "surfaceScalarField", b'#include "a"'), "foamDictionary"),
    (lambda case: case.write("1", "phi", "surfaceScalarField", b"internalField uniform 0;"
                             b'boundaryField { ".*" { value uniform 0; } }'), "patterns"),
    (lambda case: (case.root / "case.foam").unlink(), "There is no file")])
def test_unreadable_cases_say_why(tmp_path, messages, damage, cause):
    case = Case(tmp_path)
    damage(case)
    assert output(case.read()).GetNumberOfPoints() == 0
    messages.expect_one_error(cause)


@pytest.mark.parametrize("share", [0, 0.3, 0.6, 0.9])
@pytest.mark.parametrize("case, name", [
    ("duct-foam", "0.2/phi"), ("duct-foam", "constant/polyMesh/faces"),
    ("duct-foam", "constant/polyMesh/boundary"), ("wake-foam", "72/phi.gz")])
def test_truncated_files(tmp_path, messages, case, name, share):
    path = shutil.copytree(DATA / case, tmp_path / case) / name
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])
    assert output(simple.OpenFOAMFluxReader(FileName=str(tmp_path / case))).GetNumberOfPoints() == 0
    messages.expect_one_error("Cannot read", name)
