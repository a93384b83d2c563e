import meshes
import numpy as np
import pytest
from harness import (
    DATA,
    add_arrays,
    arrays_of,
    output,
    point_arrays,
    producer,
    relative_error,
    summary,
)
from meshes import SLOPE, cell_means, points_of, with_cell_arrays
from paraview import simple
from scipy.interpolate import RBFInterpolator
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkFiltersGeometry import vtkLinearToQuadraticCellsFilter

METHODS = ["Least Squares", "Moving Least Squares", "Thin Plate RBF"]


def gradients(mesh, values, **properties):
    return simple.ComputeVertexGradients(
        Input=with_cell_arrays(mesh, p=values), Scalars=["CELLS", "p"], **properties
    )


def pressure(x):
    return np.sin(2 * x[:, 0] + x[:, 1] - x[:, 2])


def assert_linear_is_exact(mesh, centres, slope, tolerance=1e-10, **properties):
    arrays = point_arrays(gradients(mesh, centres @ slope + 2, **properties))
    assert np.abs(arrays["p"] - points_of(mesh) @ slope - 2).max() < tolerance
    assert np.abs(arrays["Gradient"] - slope).max() < tolerance


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("make", meshes.PLANAR + meshes.SOLID)
def test_linear_field_is_exact(make, method):
    mesh = make(4)
    slope = SLOPE[0] * [1, 1, make in meshes.SOLID]
    assert_linear_is_exact(
        mesh, cell_means(mesh), slope, Method=method, CellCenters="Mean Of Vertices"
    )


def test_values_hold_at_the_centroids():
    """A frustum's centroid is the mean of its tetrahedra's, by volume."""
    mesh = meshes.mapped(
        meshes.split_boxes(3, 3, [range(8)], model.VTK_HEXAHEDRON, 0),
        lambda x: x * np.c_[1 + 3 * x[:, [2, 2]], np.ones(len(x))],
    )
    centroids = []
    for corners in meshes.cell_corners(mesh):
        parts = corners[[(0, a, b, 6) for a, b in zip([1, 2, 3, 7, 4, 5], [2, 3, 7, 4, 5, 1])]]
        volumes = np.abs(np.linalg.det(parts[:, 1:] - parts[:, :1]))
        centroids.append(np.average(parts.mean(axis=1), axis=0, weights=volumes))
    assert_linear_is_exact(mesh, np.array(centroids), SLOPE[0])


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("dimension, jitter", [(2, 0.3), (2, 0), (3, 0.3)])
def test_values_at_circumcentres(dimension, jitter, method):
    points = meshes.lattice(4, dimension, jitter)
    mesh = meshes.delaunay(points + np.random.default_rng(0).normal(0, jitter / 20, points.shape))
    assert_linear_is_exact(
        mesh,
        meshes.circumcentres(mesh),
        SLOPE[0] * [1, 1, dimension == 3],
        1e-7,
        Method=method,
        CellCenters="Circumcenter",
    )


@pytest.mark.parametrize("method", METHODS)
def test_matches_the_definition_at_an_inner_vertex(method):
    mesh, vertex, epsilon = meshes.tetrahedra(4), 62, 0.3
    x, centres = points_of(mesh)[vertex], cell_means(mesh)
    near = centres[[(corners == x).all(axis=1).any() for corners in meshes.cell_corners(mesh)]]

    def fit(at):
        if method == "Thin Plate RBF":
            return RBFInterpolator(near, pressure(near), kernel="thin_plate_spline")([at])[0]
        weights = 1 / (((near - at) ** 2).sum(axis=1) * (method != METHODS[0]) + epsilon**2)
        rows = np.c_[np.ones(len(near)), near - at] * weights[:, None]
        return np.linalg.lstsq(rows, pressure(near) * weights, rcond=None)[0][0]

    arrays = point_arrays(gradients(mesh, pressure(centres), Method=method, Epsilon=epsilon))
    differences = [(fit(x + h) - fit(x - h)) / 2e-5 for h in 1e-5 * np.eye(3)]
    assert arrays["p"][vertex] == pytest.approx(fit(x), abs=1e-11)
    assert np.allclose(arrays["Gradient"][vertex], differences, atol=1e-7)


@pytest.mark.parametrize("method", METHODS)
def test_converges(method):
    errors = []
    for mesh in meshes.triangles(12), meshes.triangles(24):
        x = points_of(mesh)
        arrays = point_arrays(gradients(mesh, pressure(cell_means(mesh)), Method=method))
        slope = np.cos(2 * x[:, :1] + x[:, 1:2]) * [2, 1, 0]
        errors.append(
            [relative_error(arrays["p"], pressure(x)), relative_error(arrays["Gradient"], slope)]
        )
    assert (np.log2(np.divide(*errors)) > [1.85, 0.95]).all()


def test_vector_array_is_ordered_as_by_the_gradient_filter():
    mesh = meshes.voxels(3)
    result = gradients(mesh, (cell_means(mesh) @ SLOPE.T).astype("f4"), ResultArrayName="Slope")
    theirs = point_arrays(simple.Gradient(result, ScalarArray=["POINTS", "p"]))
    assert theirs["Slope"].dtype == np.float32
    assert np.allclose(theirs["Slope"], theirs["Gradient"], atol=1e-5)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "nodes, varies",
    [
        ((6, 6, 2), [1, 1, 0]),
        ((6, 2, 2), [1, 0, 0]),
        ((1, 6, 1), [0, 1, 0]),
        ((5, 1, 5), [1, 0, 1]),
    ],
)
def test_layers_and_lines(nodes, varies, method):
    mesh = meshes.image(*nodes)
    assert_linear_is_exact(mesh, cell_means(mesh), SLOPE[0] * varies, Method=method)


def test_gradient_on_a_sphere_is_tangential():
    sphere = model.vtkPolyData()
    sphere.DeepCopy(output(simple.Sphere(ThetaResolution=32, PhiResolution=24, Radius=1)))
    x = points_of(sphere)
    gradient = point_arrays(gradients(sphere, cell_means(sphere) @ SLOPE[0]))["Gradient"]
    assert relative_error(gradient, SLOPE[0] - x * (x @ SLOPE[0])[:, None]) < 0.02


def test_quadratic_cells():
    linear = meshes.tetrahedra(2)
    mesh = model.vtkUnstructuredGrid()
    raise_order = vtkLinearToQuadraticCellsFilter()
    raise_order.SetInputData(linear)
    raise_order.Update()
    mesh.DeepCopy(raise_order.GetOutput())
    assert mesh.GetCellType(0) == model.VTK_QUADRATIC_TETRA
    assert_linear_is_exact(mesh, cell_means(linear), SLOPE[0], 1e-5)


def test_cells_of_lower_dimension_and_blanked_cells_give_nothing():
    cells = [*meshes.box_cells(4, 2), [0, 1], [3]]
    kinds = [model.VTK_QUAD] * 16 + [model.VTK_LINE, model.VTK_VERTEX]
    mesh = meshes.unstructured(meshes.lattice(4, 2), cells, kinds)
    mesh.AllocateCellGhostArray().SetValue(5, model.vtkDataSetAttributes.HIDDENCELL)
    centres = cell_means(mesh)
    centres[[5, 16, 17]] = 99
    assert_linear_is_exact(mesh, centres, SLOPE[0] * [1, 1, 0])


def test_pieces_with_ghost_cells_give_the_result_of_the_whole_mesh():
    """The ghosts have wrong values and points of their own, and neither may show."""
    points, cells = meshes.lattice(4, 2, 0.2), meshes.box_cells(4, 2)
    whole = meshes.unstructured(points, cells, model.VTK_QUAD)
    values = pressure(cell_means(whole))
    pieces = []
    for own in np.split(np.arange(16), 2):
        is_ghost = ~np.isin(np.arange(16), own)
        piece = meshes.unstructured(
            np.vstack([points, points]), cells + 25 * is_ghost[:, None], model.VTK_QUAD
        )
        add_arrays(piece.GetCellData(), p=values + is_ghost, vtkGhostType=is_ghost.astype("u1"))
        pieces.append(piece)
    result = simple.ComputeVertexGradients(producer(meshes.blocks(*pieces)), Scalars=["CELLS", "p"])
    expected = point_arrays(gradients(whole, values))["Gradient"]
    for block in 0, 1:
        gradient = arrays_of(output(result).GetBlock(block).GetPointData())["Gradient"]
        assert np.allclose(gradient, np.vstack([expected, expected]), atol=1e-12)


def test_bad_cells_are_counted_and_skipped(messages):
    mesh = meshes.unstructured(
        meshes.lattice(4, 2), [*meshes.box_cells(4, 2), [0, 1, 2, 3]], model.VTK_QUAD
    )
    values = cell_means(mesh)[:, 0]
    values[[5, 16]] = np.nan, 99
    result = gradients(mesh, values)
    assert np.allclose(point_arrays(result)["Gradient"], [1, 0, 0])
    assert summary(result)["CellsSkipped"] == 2
    messages.expect_one_warning("1 degenerate cells, and 1 with no finite value")


def test_cells_that_share_no_points_keep_their_values(messages):
    corners = np.vstack(meshes.cell_corners(meshes.triangles(2)))
    mesh = meshes.unstructured(corners, np.arange(24).reshape(8, 3), model.VTK_TRIANGLE)
    arrays = point_arrays(gradients(mesh, np.arange(8.0)))
    assert np.allclose(arrays["p"], np.arange(24) // 3) and np.allclose(arrays["Gradient"], 0)
    messages.expect_one_warning("At 24 vertices", "Clean to Grid")


def test_wake_pressure_with_its_patches():
    reader = meshes.foam_mesh(str(DATA / "wake-foam" / "wake.foam"))
    reader.MeshRegions = ["internalMesh", "patch/cylinder"]
    result = output(simple.ComputeVertexGradients(reader, Scalars=["CELLS", "p"]), 72)
    theirs = arrays_of(output(reader, 72).GetBlock(0).GetPointData())["p"]
    assert relative_error(arrays_of(result.GetBlock(0).GetPointData())["p"], theirs) < 0.02
    assert arrays_of(result.GetBlock(1).GetBlock(0).GetPointData())["vtkValidPointMask"].all()


@pytest.mark.parametrize(
    "value, properties, cause",
    [
        (np.nan, {}, "No cell of the mesh has a finite value"),
        (1, {"CellCenters": "Circumcenter"}, "not simplicial"),
        (1, {"Epsilon": -2}, "Epsilon"),
        (1, {"ResultArrayName": "p"}, "Result Array Name"),
    ],
)
def test_errors(messages, value, properties, cause):
    output(gradients(meshes.pixels(2), np.full(4, value), **properties))
    messages.expect_one_error(cause)


def test_no_cell_array_is_an_error(messages):
    output(simple.ComputeVertexGradients(producer(meshes.pixels(2))))
    messages.expect_one_error("no cell array")


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("thickness", [1e-3, 1e-4, 1e-5])
@pytest.mark.parametrize("dimension", [2, 3])
def test_thin_cells_on_a_curved_wall_keep_the_slope_across_them(dimension, thickness, method):
    mesh = meshes.boundary_layer(dimension, thickness)
    centres, outward = cell_means(mesh), points_of(mesh) * [1, 1, 0]
    options = {"Method": method, "CellCenters": "Mean Of Vertices"}
    fitted = point_arrays(gradients(mesh, meshes.height_above_wall(centres), **options))
    assert np.abs(fitted["Gradient"] - outward).max() < 0.1
    assert_linear_is_exact(mesh, centres, SLOPE[0] * [1, 1, dimension == 3], 1e-7, **options)


@pytest.mark.parametrize("updated", [False, True])
@pytest.mark.parametrize("active, expected", [(None, "b"), ("p", "p")])
def test_the_default_is_the_active_scalars_or_the_first(active, expected, updated):
    mesh = meshes.pixels(3)
    add_arrays(mesh.GetCellData(), A=cell_means(mesh), p=np.ones(9), b=np.ones(9))
    mesh.GetCellData().SetActiveScalars(active)
    given = simple.PassArrays(Input=producer(mesh))
    if updated:
        given.UpdatePipeline()
    fitted = output(simple.ComputeVertexGradients(Input=given))
    assert fitted.GetPointData().GetScalars().GetName() == expected
