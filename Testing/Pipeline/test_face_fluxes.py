import meshes
import numpy as np
import pytest
from harness import (
    DATA,
    arrays_of,
    output,
    point_arrays,
    probe,
    producer,
    relative_error,
    source,
    summary,
)
from meshes import cell_arrays, faces_of, from_fluxes, points_of, slope_in, smooth
from paraview import simple
from scipy.spatial.transform import Rotation
from vtkmodules import vtkCommonDataModel as model

EVERY_MESH = [(make, 2) for make in meshes.PLANAR] + [(make, 3) for make in meshes.SOLID]
TURN = Rotation.from_rotvec([0.3, -0.5, 0.8]).as_matrix()


def linear(dimension):
    return lambda x: x @ slope_in(dimension).T + (np.arange(3) < dimension)


def reconstruct(mesh, centres, normals, velocities, **properties):
    faces = source(centres, Normals=normals, NormalVelocity=velocities)
    return simple.ReconstructFromFaceFluxes(Input=producer(mesh), Faces=faces, **properties)


def sampled(mesh, velocity):
    centres, normals, _ = faces_of(mesh)
    return centres, normals, (normals * velocity(centres)).sum(axis=1)


def assert_exact(result, mesh, velocity, tolerance=1e-11):
    assert np.abs(point_arrays(result)["Velocity"] - velocity(points_of(mesh))).max() < tolerance


@pytest.mark.parametrize("dimension, axis", [(2, [0, 0, 1]), (3, [0.3, -0.5, 0.8])])
def test_rigid_rotation_on_a_random_delaunay_mesh(dimension, axis):
    mesh = meshes.delaunay(np.random.default_rng(0).random((80, dimension)))

    def rotation(x):
        return np.cross(axis, x - points_of(mesh).mean(axis=0))

    assert_exact(from_fluxes(mesh, rotation), mesh, rotation, 1e-12)


@pytest.mark.parametrize("make, dimension", EVERY_MESH)
def test_linear_field_and_its_jacobian_are_exact(make, dimension):
    mesh = make(4)
    result = from_fluxes(mesh, linear(dimension))
    assert_exact(result, mesh, linear(dimension))
    assert np.abs(point_arrays(result)["Jacobian"] - slope_in(dimension).ravel()).max() < 1e-10
    assert point_arrays(result)["vtkValidPointMask"].all()
    assert mesh.GetPointData().GetNumberOfArrays() == mesh.GetCellData().GetNumberOfArrays() == 0


@pytest.mark.parametrize("make, dimension", EVERY_MESH)
def test_cell_velocity_is_least_squares_over_the_cells_faces(make, dimension):
    mesh = make(4)
    centres, normals, of_cell = faces_of(mesh)
    rng = np.random.default_rng(1)
    velocities = rng.normal(size=len(centres))
    order, sense = rng.permutation(len(centres)), rng.choice([-1, 1], len(centres))
    scaled = normals * (sense * rng.uniform(0.1, 9, len(centres)))[:, None]
    result = reconstruct(mesh, centres[order], scaled[order], (sense * velocities)[order])
    expected = [np.linalg.lstsq(normals[f], velocities[f], rcond=1e-9)[0] for f in of_cell]
    assert np.allclose(cell_arrays(result)["Velocity"], expected, atol=1e-10)


@pytest.mark.parametrize(
    "make, n",
    [
        (meshes.triangles, 12),
        (meshes.quadrilaterals, 12),
        (meshes.tetrahedra, 4),
        (meshes.hexahedra, 5),
    ],
)
def test_second_order_at_the_vertices(make, n):
    errors = [
        relative_error(point_arrays(from_fluxes(mesh, smooth))["Velocity"], smooth(points_of(mesh)))
        for mesh in (make(n), make(2 * n))
    ]
    assert np.log2(errors[0] / errors[1]) > 1.85


def test_jacobian_is_the_derivative_of_the_moving_fit():
    mesh, vertex, epsilon = meshes.quadrilaterals(6), 24, 0.2
    centres, normals, of_cell = faces_of(mesh)
    own = np.unique(np.array(of_cell)[(meshes.box_cells(6, 2) == vertex).any(axis=1)])
    p, n = centres[own], normals[own]
    velocities = (n * smooth(p)).sum(axis=1)

    def moving_fit(x):
        weights = 1 / (((p - x) ** 2).sum(axis=1) + epsilon**2)
        rows = np.hstack([n[:, :2] * b[:, None] for b in (np.ones(len(p)), *(p - x).T[:2])])
        return np.linalg.lstsq(rows * weights[:, None], velocities * weights, rcond=None)[0][:2]

    x = points_of(mesh)[vertex]
    result = point_arrays(from_fluxes(mesh, smooth, Epsilon=epsilon))
    differences = [(moving_fit(x + h) - moving_fit(x - h)) / 2e-5 for h in 1e-5 * np.eye(3)[:2]]
    assert np.allclose(result["Velocity"][vertex, :2], moving_fit(x), atol=1e-12)
    assert np.allclose(result["Jacobian"][vertex].reshape(3, 3)[:2, :2].T, differences, atol=1e-7)


@pytest.mark.parametrize("size", [1e-9, 1e9])
def test_stretched_turned_and_scaled_cells(size):
    mesh = meshes.mapped(
        meshes.split_boxes(4, 3, [range(8)], model.VTK_HEXAHEDRON, 0),
        lambda x: size * (x * [1, 1e-4, 1] + 3) @ TURN.T,
    )

    def velocity(x):
        return linear(3)(x / size)

    assert_exact(from_fluxes(mesh, velocity), mesh, velocity, 1e-9)


def test_plane_at_a_slant():
    mesh = meshes.mapped(meshes.triangles(5), lambda x: x @ TURN.T)

    def velocity(x):
        return linear(2)(x @ TURN) @ TURN.T

    assert_exact(from_fluxes(mesh, velocity), mesh, velocity)


@pytest.mark.parametrize("plane", [[0, 1], [0, 2], [1, 2]])
def test_two_components_of_a_normal_lie_in_the_meshs_plane(plane):
    flat = meshes.triangles(4)
    centres, normals, velocities = sampled(flat, linear(2))
    lay = np.eye(3)[plane]
    mesh = meshes.mapped(meshes.triangles(4), lambda x: x[:, :2] @ lay)
    columns = {"n" + "xyz"[axis]: normals[:, i] for i, axis in enumerate(plane)}
    for arrays in ({"Normals": normals[:, :2]}, columns):
        faces = source(centres[:, :2] @ lay, NormalVelocity=velocities, **arrays)
        result = simple.ReconstructFromFaceFluxes(Input=producer(mesh), Faces=faces)
        assert_exact(result, mesh, lambda _: linear(2)(points_of(flat))[:, :2] @ lay)


def test_rotation_on_a_sphere():
    sphere = model.vtkPolyData()
    sphere.DeepCopy(output(simple.Sphere(ThetaResolution=32, PhiResolution=24, Radius=1)))

    def rotation(x):
        return np.cross([0.3, -0.5, 0.8], x)

    velocity = point_arrays(from_fluxes(sphere, rotation))["Velocity"]
    assert relative_error(velocity, rotation(points_of(sphere))) < 0.02


@pytest.mark.parametrize("with_front_and_back", [False, True])
def test_mesh_that_is_one_cell_thick(with_front_and_back):
    mesh = meshes.image(6, 6, 2)
    centres, normals, velocities = sampled(mesh, linear(2))
    kept = (np.abs(normals[:, 2]) < 0.5) | with_front_and_back
    result = reconstruct(mesh, centres[kept], normals[kept], velocities[kept])
    assert_exact(result, mesh, linear(2), 1e-9)


def test_cells_that_lack_faces_take_the_velocity_of_their_vertices():
    """As when ParaView splits polyhedra: only the solver's own faces carry a flux."""
    quadrilaterals = meshes.quadrilaterals(4)
    corners = np.vstack([points_of(quadrilaterals), meshes.cell_means(quadrilaterals)])
    fans = [
        (cell[k - 1], cell[k], 25 + i)
        for i, cell in enumerate(meshes.box_cells(4, 2))
        for k in range(4)
    ]
    mesh = meshes.unstructured(corners, fans, model.VTK_TRIANGLE)
    result = reconstruct(mesh, *sampled(quadrilaterals, linear(2)))
    assert_exact(result, mesh, linear(2))
    assert np.allclose(cell_arrays(result)["Velocity"], linear(2)(meshes.cell_means(mesh)))
    assert summary(result)["CellsUnderdetermined"] == 64


def test_blocks_give_the_result_of_the_whole_mesh():
    points, cells = meshes.lattice(6, 2, 0.2), meshes.box_cells(6, 2)
    whole = meshes.unstructured(points, cells, model.VTK_QUAD)
    halves = [meshes.unstructured(points, part, model.VTK_QUAD) for part in np.split(cells, 2)]
    expected = point_arrays(from_fluxes(whole, smooth))["Velocity"]
    result = output(reconstruct(meshes.blocks(*halves), *sampled(whole, smooth)))
    for block, part in enumerate(np.split(cells, 2)):
        velocity = arrays_of(result.GetBlock(block).GetPointData())["Velocity"]
        assert np.allclose(velocity[part], expected[part], atol=1e-12)
        assert halves[block].GetPointData().GetNumberOfArrays() == 0


def test_faces_from_a_table(tmp_path):
    mesh = meshes.triangles(5)
    centres, normals, velocities = sampled(mesh, linear(2))
    path = tmp_path / "faces.csv"
    np.savetxt(
        path,
        np.c_[centres, normals[:, :2], velocities],
        "%.6g",
        ",",
        header="x,y,z,nx,ny,speed",
        comments="",
    )
    faces = simple.TableToPoints(
        simple.CSVReader(FileName=[str(path)]), XColumn="x", YColumn="y", ZColumn="z"
    )
    result = simple.ReconstructFromFaceFluxes(
        Input=producer(mesh), Faces=faces, NormalVelocity=["POINTS", "speed"]
    )
    assert_exact(result, mesh, linear(2), 1e-4)


@pytest.mark.parametrize(
    "case, time, in_cells, at_vertices",
    [("wake-foam/wake.foam", 72, 0.01, 0.02), ("duct-foam/duct.foam", 0.4, 0.04, None)],
)
def test_agrees_with_the_solver(case, time, in_cells, at_vertices):
    path = str(DATA / case)
    result = simple.ReconstructFromFaceFluxes(
        Input=meshes.foam_mesh(path), Faces=simple.OpenFOAMFluxReader(FileName=path)
    )
    mesh = output(result, time).GetBlock(0)
    for data, bound in (mesh.GetCellData(), in_cells), (mesh.GetPointData(), at_vertices):
        arrays = arrays_of(data)
        assert bound is None or relative_error(arrays["Velocity"], arrays["U"]) < bound


@pytest.mark.parametrize("method", ["ReconstructMatrixKernel", "ReconstructMovingLeastSquares"])
def test_faces_feed_the_image_filters(method):
    path = str(DATA / "wake-foam" / "wake.foam")
    wake = simple.Clip(simple.OpenFOAMFluxReader(FileName=path), ClipType="Box", Crinkleclip=1)
    wake.ClipType.Position, wake.ClipType.Length = [2, -2, -1], [4, 4, 2]
    image = getattr(simple, method)(
        Input=wake, Vectors=["POINTS", "NormalVelocity"], Directions=["POINTS", "Normals"]
    )
    mesh = output(meshes.foam_mesh(path), 72).GetBlock(0)
    x, solved = points_of(mesh), arrays_of(mesh.GetPointData())["U"]
    inside = (np.abs(x - [4, 0, 0]) < 1.8).all(axis=1)
    error = relative_error(probe(image, x[inside, :2])["Velocity"], solved[inside])
    assert output(image).GetDimensions()[2] == 1 and error < 0.02


def test_bad_faces_and_cells_are_counted_and_skipped(messages):
    points, cells = meshes.lattice(4, 2, 0.2), meshes.box_cells(4, 2)
    mesh = meshes.unstructured(points, cells, model.VTK_QUAD)
    centres, normals, velocities = sampled(mesh, linear(2))
    strays = np.vstack([meshes.cell_means(mesh)[:2], [9, 9, 0]])
    centres, normals = np.vstack([centres, strays]), np.vstack([normals, normals[:3]])
    velocities = np.append(velocities, [50, 50, 50])
    normals[7], velocities[20] = 0, np.nan
    mesh = meshes.unstructured(points, [*cells, [0, 1, 1, 0]], model.VTK_QUAD)
    result = reconstruct(mesh, centres, normals, velocities)
    assert_exact(result, mesh, linear(2))
    messages.expect_one_warning("3 faces that do not belong", "2 with a zero", "1 degenerate")
    assert (summary(result)["FacesUsed"], summary(result)["FacesSkipped"]) == (38, 5)
    assert np.isfinite(cell_arrays(result)["Velocity"]).all()


def test_vertices_far_from_any_face_are_marked(messages):
    mesh = meshes.pixels(10)
    centres, normals, velocities = sampled(mesh, linear(2))
    kept = centres[:, 0] < 0.41
    arrays = point_arrays(reconstruct(mesh, centres[kept], normals[kept], velocities[kept]))
    messages.expect_one_warning("no data near them")
    x = points_of(mesh)[:, 0]
    assert arrays["vtkValidPointMask"][x < 0.41].all()
    assert not arrays["vtkValidPointMask"][x > 0.69].any()
    assert not arrays["Velocity"][x > 0.69].any()


@pytest.mark.parametrize(
    "shift, scale, properties, cause",
    [
        (5, 1, {}, "None of the 24 faces"),
        (0, 0, {}, "zero normal"),
        (0, 1, {"Epsilon": 0}, "Epsilon"),
        (0, 1, {"Normals": ["POINTS", "NormalVelocity"]}, "2 or 3 components"),
        (0, 1, {"NormalVelocity": ["POINTS", "flux"]}, "no point array 'flux'"),
    ],
)
def test_errors(messages, shift, scale, properties, cause):
    mesh = meshes.pixels(3)
    centres, normals, velocities = sampled(mesh, smooth)
    result = reconstruct(mesh, centres + shift, scale * normals, velocities, **properties)
    assert output(result).GetNumberOfPoints() == 0
    messages.expect_one_error(cause)


def test_swapped_inputs_are_an_error(messages):
    faces = meshes.face_source(meshes.pixels(3), smooth)
    output(simple.ReconstructFromFaceFluxes(Input=faces, Faces=faces))
    messages.expect_one_error("needs a mesh")


@pytest.mark.parametrize("thickness", [1e-3, 1e-4, 1e-5])
@pytest.mark.parametrize("dimension", [2, 3])
def test_thin_cells_on_a_curved_wall_keep_their_shear(dimension, thickness):
    def sheared(x):
        return np.cross([0, 0, 1], x) * meshes.height_above_wall(x)[:, None]

    mesh = meshes.boundary_layer(dimension, thickness)
    arrays = point_arrays(from_fluxes(mesh, sheared))
    vorticity = 1 + 3 * meshes.height_above_wall(points_of(mesh))
    error = np.abs(arrays["Jacobian"][:, 3] - arrays["Jacobian"][:, 1] - vorticity)
    assert error.max() < 0.02
    assert arrays["Speed"] == pytest.approx(np.linalg.norm(arrays["Velocity"], axis=1))
    assert_exact(from_fluxes(mesh, linear(dimension)), mesh, linear(dimension), 1e-8)
