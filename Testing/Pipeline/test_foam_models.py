"""Sliding interfaces, moving meshes, rotating frames and overset meshes."""

import numpy as np
import pytest
from foam_cases import read, solved_case, table, write, write_field, write_mesh, write_points
from harness import arrays_of, output, relative_error, summary
from meshes import foam_mesh
from paraview import simple

ENDS = [(0, 1, 0), (1, 0, 1)]
# At x = 1 one face meets two, which reach past it. The flow is (2, 0, 0) where they overlap.
INTERFACE = [(1, 0, 2), (1, 0.5, 0), (1, 2.5, 0.5)]
INTERFACE_VELOCITIES = [2, -2, -1.5]
COUPLED_FLUXES = {"a": [0], "b": "uniform 0", "ab": [1, 3], "ba": [-1, -3], "error": []}
POLY_FACES = {"ab": "uniform 0; size 2", "ba": [1, 2], "error": []}


def velocities(reader, time=None):
    return table(reader, time)[:, -1].tolist()


def duct(root, kind="patch", time="1"):
    write_mesh(root / "constant", ENDS, {"ends": (f"type {kind}", [0, 1])})
    write_field(root / time / "phi", {"ends": [-0.75, 0.75]})


def move(root, time="1"):
    write_points(root / time, [(x + 0.25 * float(time), *ys) for x, *ys in ENDS])


def couple(root, fluxes=COUPLED_FLUXES, poly_faces=POLY_FACES):
    write_mesh(root / "constant", [*INTERFACE, (0, 2, 0)], {
        "a": ("type patch", [0]), "b": ("type wall", [1, 2]), "inlet": ("type patch", [3]),
        "ab": ("type nonConformalCyclic; originalPatch a", []),
        "ba": ("type nonConformalCyclic; originalPatch b", []),
        "error": ("type nonConformalError; originalPatch a", [])})
    write_field(root / "1" / "phi", {**fluxes, "inlet": [-4]})
    if poly_faces:
        write_field(root / "constant/fvMesh/polyFaces", poly_faces, "label", "dimensions [];")


def test_the_open_and_the_blocked_part_of_an_acmi_face_are_one_face(tmp_path):
    write_mesh(tmp_path / "constant", INTERFACE, {
        "aWall": ("type wall", [(2, 3, 0, 1)]), "a": ("type cyclicACMI", [0]),
        "b": ("type cyclicACMI", [1, 2]), "bWall": ("type wall", [1, 2])})
    write_field(tmp_path / "1/phi", {"a": [4], "aWall": [0], "b": [-1, -3], "bWall": [0, 0]})
    assert velocities(read(tmp_path)) == INTERFACE_VELOCITIES


def test_the_sides_of_a_baffle_stay_two_faces(tmp_path):
    write_mesh(tmp_path / "constant", ENDS, {"baffle": ("type cyclic", [0, (0, 3, 2, 1)])})
    write_field(tmp_path / "1/phi", {"baffle": [-1, 1]})
    assert velocities(read(tmp_path)) == [-1, 1]


@pytest.mark.parametrize("layout", ["reconstructed", "collated"])
def test_a_solvers_acmi_faces_balance_each_block(tmp_path, layout):
    faces = table(read(solved_case(tmp_path, "sliding", layout)), 0.2)
    assert len(faces) == 31 + 52  # The edges of 3 x 4 and of 3 x 7 cells.

    def outflow(x, sense):
        end = faces[np.isclose(faces[:, 0], x) & np.isclose(faces[:, 3], sense)]
        return end[:, 6] @ end[:, 7]

    assert outflow(1, 1) == pytest.approx(0.1) and outflow(1, -1) == pytest.approx(-outflow(2, 1))


def test_cells_beside_a_solvers_acmi_interface_have_its_velocity(tmp_path):
    root = solved_case(tmp_path, "sliding", "reconstructed")
    result = simple.ReconstructFromFaceFluxes(
        Input=foam_mesh(str(root / "case.foam")), Faces=read(root))
    cells = arrays_of(output(result, 0.2).GetBlock(0).GetCellData())
    assert relative_error(cells["Velocity"][:12, 0], cells["U"][:12, 0]) < 0.1


@pytest.mark.parametrize("fluxes", [{}, {"ab": "uniform 2"}, {"a": [0.5], "ab": [1, 2.5]}])
def test_non_conformal_fluxes_are_summed_on_their_polygons(tmp_path, fluxes):
    couple(tmp_path, {**COUPLED_FLUXES, **fluxes})
    assert velocities(read(tmp_path)) == [*INTERFACE_VELOCITIES, -2]


def test_non_conformal_faces_that_move(tmp_path):
    couple(tmp_path, poly_faces={**POLY_FACES, "ba": [2, 1]})
    write_points(tmp_path / "1", [*INTERFACE, (0, 2, 0)])
    write_field(tmp_path / "1/fvMesh/polyFaces", POLY_FACES, "label")
    swept = {"a": [0], "b": [0, -0.5], "inlet": [-2], "ab": [0.5, 1.5], "ba": [-0.5, -1.5]}
    write_field(tmp_path / "1/meshPhi", {**swept, "error": []})
    assert velocities(read(tmp_path)) == [3, -3, -2.5, -3]


@pytest.mark.parametrize("poly_faces, left", [
    (None, [-2]), ({**POLY_FACES, "ba": [1, 2, 2]}, [2, -2]),
    ({**POLY_FACES, "ba": [1, 3]}, [2, -2])])
def test_non_conformal_faces_are_left_out_without_their_map(tmp_path, messages, poly_faces, left):
    couple(tmp_path, poly_faces=poly_faces)
    reader = read(tmp_path)
    assert velocities(reader) == left and summary(reader)["FacesSkipped"] == 4 - len(left)
    messages.expect_one_warning("non-conformal", "polyFaces")


def test_a_couple_may_name_its_patch_only_by_custom(tmp_path, messages):
    write_mesh(tmp_path / "constant", ENDS, {
        "in": ("type patch", [0]), "a": ("type patch", [1]),
        "nonConformalCyclic_on_a": ("type nonConformalCyclic", [])})
    write_field(tmp_path / "1/phi", {"in": [-1], "a": [0], "nonConformalCyclic_on_a": [1]})
    assert velocities(read(tmp_path)) == [-1]
    messages.expect_one_warning("1 faces of a non-conformal")


def test_motion_without_meshphi_is_warned_of(tmp_path, messages):
    duct(tmp_path)
    move(tmp_path)
    assert velocities(read(tmp_path)) == [-0.75, 0.75]
    messages.expect_one_warning("no meshPhi", "relative to the moving faces")


@pytest.mark.parametrize("phase", ["", ".water"])
def test_the_face_velocity_stands_in_for_meshphi(tmp_path, phase):
    duct(tmp_path)
    move(tmp_path)
    (tmp_path / "1/phi").rename(tmp_path / f"1/phi{phase}")
    write_field(tmp_path / f"1/Uf{phase}", {"ends": "uniform (1 7 0)"}, "vector", "")
    assert velocities(read(tmp_path, FluxField="phi" + phase)) == [-1, 1]


def test_the_face_velocity_says_nothing_of_a_split_face(tmp_path, messages):
    couple(tmp_path)
    write_points(tmp_path / "1", [*INTERFACE, (0, 2, 0)])
    write_field(tmp_path / "1/Uf", dict.fromkeys(["a", "b", "inlet"], "uniform (3 0 0)"), "vector")
    assert velocities(read(tmp_path)) == [-3]
    messages.expect_one_warning("3 faces of a non-conformal", "meshPhi")


def test_a_solvers_face_velocity_gives_what_its_meshphi_gives(tmp_path):
    root = solved_case(tmp_path, "channel", "collated")
    truth = table(read(root), 0.2)
    (root / "processors3/0.2/meshPhi").unlink()
    assert np.allclose(table(read(root), 0.2), truth, rtol=0, atol=1e-9)


@pytest.mark.parametrize("entry", ["topoChanger", "mover", 'unreadable "'])
def test_a_new_mesh_moves_only_if_it_has_a_mover(tmp_path, messages, entry):
    duct(tmp_path)
    write_mesh(tmp_path / "1", ENDS, {"ends": ("type patch", [0, 1])})
    write(tmp_path / "constant/dynamicMeshDict", "dictionary", f"// mover\n{entry} {{ }}")
    assert velocities(read(tmp_path)) == [-0.75, 0.75]
    if entry != "topoChanger":
        messages.expect_one_warning("no meshPhi")


def test_a_mesh_that_was_moved_before_the_run_is_at_rest(tmp_path):
    duct(tmp_path, time="2")
    move(tmp_path, "1")
    assert table(read(tmp_path))[:, [0, -1]].tolist() == [[0.25, -0.75], [1.25, 0.75]]


def test_meshphi_is_added_to_another_field_only_with_a_warning(tmp_path, messages):
    duct(tmp_path)
    write_field(tmp_path / "1/meshPhi", {"ends": [-0.25, 0.25]})
    (tmp_path / "1/phi").rename(tmp_path / "1/alphaPhi")
    assert velocities(read(tmp_path, FluxField="alphaPhi")) == [-1, 1]
    messages.expect_one_warning("meshPhi was added to alphaPhi")


@pytest.mark.parametrize("file, phrase", [
    ("constant/SRFProperties", "relative to the rotating frame"),
    ("constant/MRFProperties", "relative to the zone"),
    ("constant/MRFZones", "relative to the zone"), ("1/cellTypes", "overset")])
def test_models_that_change_what_the_flux_means_are_warned_of(tmp_path, messages, file, phrase):
    duct(tmp_path)
    write(tmp_path / file, "dictionary", "")
    assert velocities(read(tmp_path)) == [-0.75, 0.75]
    messages.expect_one_warning(phrase)


def test_an_overset_patch_is_warned_of(tmp_path, messages):
    duct(tmp_path, "overset")
    assert velocities(read(tmp_path)) == [-0.75, 0.75]
    messages.expect_one_warning("overset", "overlap")
