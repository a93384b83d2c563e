"""A case that was solved on three processors reads as what reconstructPar made of it."""

import gzip
import re
import shutil

import numpy as np
import pytest
from foam_cases import LAYOUTS, read, solved_case, table
from harness import DATA, output, point_arrays, positions, summary
from meshes import foam_mesh
from paraview import simple

SPLIT = ["decomposed", "collated", "in ranges"]


@pytest.fixture
def truth(tmp_path):
    reader = read(solved_case(tmp_path / "truth", "channel", "reconstructed"))
    return {time: table(reader, time) for time in (0.1, 0.2)}


def assert_same(reader, truth):
    assert list(reader.TimestepValues) == list(truth)
    for time, faces in truth.items():
        found = table(reader, time)
        assert found.shape == (58, 8) and np.allclose(found, faces, rtol=0, atol=1e-9)


def files_of(root):
    return [path for path in root.glob("processor*/**/*") if path.is_file()]


def zip_up(root):
    for path in files_of(root):
        path.with_name(path.name + ".gz").write_bytes(gzip.compress(path.read_bytes()))
        path.unlink()


def drop_arch(root):
    """As openfoam.org writes. Blanks keep the size of a block."""
    for path in files_of(root):
        path.write_bytes(re.sub(rb'arch +"[^"]*";', lambda m: b" " * len(m[0]), path.read_bytes()))


@pytest.mark.parametrize("change", [lambda root: None, zip_up, drop_arch])
@pytest.mark.parametrize("layout", SPLIT)
def test_same_faces_in_the_same_order(tmp_path, truth, layout, change):
    root = solved_case(tmp_path, "channel", layout)
    shutil.rmtree(root / "constant")
    change(root)
    assert_same(read(root), truth)


def test_the_moving_walls_have_the_velocity_of_the_mesh(tmp_path):
    walls = table(read(solved_case(tmp_path, "channel", "decomposed")), 0.2)[-12:]
    assert np.allclose(walls[:, -1], walls[:, 3:6] @ [0.25, 0.1, 0])


@pytest.mark.parametrize("layout", SPLIT)
def test_only_the_first_time_is_reconstructed(tmp_path, truth, layout):
    root = solved_case(tmp_path, "channel", "reconstructed", layout)
    shutil.rmtree(root / "0.2")
    assert_same(read(root), truth)


def test_a_run_that_changed_its_file_handler(tmp_path, truth):
    root = solved_case(tmp_path, "channel", *SPLIT)
    for pattern in "processor?/0.*", "processors*/constant", "processors3/0.1", "processors3_*/0.2":
        for folder in root.glob(pattern):
            shutil.rmtree(folder)
    assert_same(read(root), truth)


def test_a_collated_folder_without_a_number(tmp_path, truth):
    root = solved_case(tmp_path, "channel", "collated")
    (root / "processors3").rename(root / "processors")
    assert_same(read(root), truth)


@pytest.mark.parametrize("layout", SPLIT)
def test_a_region(tmp_path, truth, messages, layout):
    root = solved_case(tmp_path, "channel", layout)
    for instance in list(root.glob("processor*/*")):
        moved = instance.rename(instance.with_name("water"))
        instance.mkdir()
        moved.rename(instance / "water")
    output(read(root))
    messages.expect_one_error("Set Region to one of: water")
    assert_same(read(root, Region="water"), truth)


def test_a_mesh_that_was_made_in_parallel_has_each_face_once(tmp_path, truth):
    def unordered(faces):
        rows = np.c_[faces[:, :3], faces[:, 3:6] * faces[:, 7:], faces[:, 6]]
        return rows[np.lexsort(rows[:, :2].round(6).T)]

    root = solved_case(tmp_path, "channel", "decomposed")
    (root / "processor1/constant/polyMesh/faceProcAddressing").unlink()
    assert np.allclose(unordered(table(read(root), 0.2)), unordered(truth[0.2]), rtol=0, atol=1e-9)


def test_one_processors_folder_is_a_case_of_its_own(tmp_path):
    root = solved_case(tmp_path, "channel", "decomposed")
    assert len(table(read(root / "processor1"))) == 8 * 4 - 8  # Eight cells that share eight edges.


def test_the_flux_filter_gives_the_same_on_a_decomposed_mesh(tmp_path):
    def fit(layout, case_type):
        root = solved_case(tmp_path / layout, "channel", layout)
        mesh = foam_mesh(str(root / "case.foam"))
        mesh.CaseType = case_type
        joined = simple.MergeBlocks(simple.CleantoGrid(mesh))
        result = simple.ReconstructFromFaceFluxes(Input=joined, Faces=read(root))
        assert summary(result, 0.2)["FacesUsed"] == 58
        arrays, order = point_arrays(result, 0.2), np.lexsort(positions(result, 0.2).round(4).T)
        return np.c_[arrays["Velocity"], arrays["Jacobian"]][order]

    assert np.allclose(fit("decomposed", "Decomposed Case"),
                       fit("reconstructed", "Reconstructed Case"), rtol=0, atol=1e-6)


@pytest.mark.parametrize("initial_conditions", [False, True])
def test_the_flux_filter_follows_the_times_of_the_faces(tmp_path, initial_conditions):
    root = shutil.copytree(DATA / "duct-foam", tmp_path / "duct")
    (root / "processor0").mkdir()
    shutil.copytree(root / "constant", root / "processor0/constant")
    if initial_conditions:
        shutil.copytree(root / "0.2", root / "0", ignore=shutil.ignore_patterns("phi"))
    for time in "0.2", "0.4":
        (root / time).rename(root / "processor0" / time)
    split, whole = (
        simple.ReconstructFromFaceFluxes(Input=simple.MergeBlocks(foam_mesh(path)),
                                         Faces=simple.OpenFOAMFluxReader(FileName=path))
        for path in (str(root / "duct.foam"), str(DATA / "duct-foam/duct.foam")))
    for time in 0.2, 0.4:
        assert np.array_equal(*(point_arrays(fit, time)["Velocity"] for fit in (split, whole)))
    assert np.array_equal(*(point_arrays(simple.TemporalStatistics(fit))["Velocity_average"]
                            for fit in (split, whole)))


def cut(path, share):
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])


def drop_last_block(path):
    text = path.read_bytes()
    path.write_bytes(text[: text.lower().rindex(b"// processor")])


def change_line_ends(path):
    path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))


def swap(root, a, b):
    for old, new in (a, "spare"), (b, a), ("spare", b):
        (root / old).rename(root / new)


@pytest.mark.parametrize("layout, damage, cause", [
    ("decomposed", lambda root: shutil.rmtree(root / "processor0"), "Processor 0 of the 3"),
    ("decomposed", lambda root: shutil.rmtree(root / "processor1"), "Processor 1 of the 3"),
    ("decomposed", lambda root: shutil.rmtree(root / "processor2"), "processor 2, which the case"),
    ("decomposed", lambda root: (root / "processor2/0.2/phi").unlink(), "has no 0.2/phi"),
    ("decomposed", lambda root: (root / "processor2/0.2/meshPhi").unlink(), "has no 0.2/meshPhi"),
    ("decomposed", lambda root: (root / "processor0/0.2/meshPhi").unlink(), "has no 0.2/meshPhi"),
    ("decomposed", lambda root: shutil.rmtree(root / "processor1/0.2/polyMesh"), "0.2/polyMesh"),
    ("decomposed", lambda root: shutil.rmtree(root / "processor0/0.2/polyMesh"), "0.2/polyMesh"),
    ("decomposed", lambda root: swap(root, "processor0", "processor1"), "do not fit together"),
    ("collated", lambda root: cut(root / "processors3/0.2/phi", 0.8), "truncated"),
    ("collated", lambda root: change_line_ends(root / "processors3/0.2/phi"), "line ends"),
    ("collated", lambda root: drop_last_block(root / "processors3/0.2/phi"), "holds 2 processors"),
    ("collated", lambda root: (root / "processors3").rename(root / "processors999999999"),
     "holds 3 processors"),
    ("in ranges", lambda root: shutil.rmtree(root / LAYOUTS["in ranges"][1]), "Processor 2 of")])
def test_incomplete_cases_say_what_is_missing(tmp_path, messages, layout, damage, cause):
    root = solved_case(tmp_path, "channel", layout)
    damage(root)
    assert output(read(root), 0.2).GetNumberOfPoints() == 0
    messages.expect_one_error(cause)
