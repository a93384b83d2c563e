"""Small meshes of many cell types, and fields on them, for the finite-volume tests."""

import itertools

import numpy as np
from harness import add_arrays, arrays_of, output, padded, producer, source
from paraview import simple
from scipy.spatial import Delaunay
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkIdList, vtkPoints

SLOPE = np.array([[0.3, -1.1, 0.4], [0.9, 0.2, -0.7], [-0.5, 0.6, 0.8]])
HEXAHEDRON_FACES = [
    (0, 3, 2, 1),
    (4, 5, 6, 7),
    (0, 1, 5, 4),
    (1, 2, 6, 5),
    (2, 3, 7, 6),
    (3, 0, 4, 7),
]


def unstructured(points, cells, kinds):
    """`kinds` is one VTK cell type, or one a cell."""
    mesh = model.vtkUnstructuredGrid()
    mesh.SetPoints(vtkPoints())
    mesh.GetPoints().SetData(numpy_to_vtk(padded(points).astype(float), deep=True))
    mesh.Allocate(len(cells))
    for cell, kind in zip(cells, np.broadcast_to(kinds, len(cells))):
        ids = vtkIdList()
        for i in cell:
            ids.InsertNextId(int(i))
        mesh.InsertNextCell(int(kind), ids)
    return mesh


def lattice(n, dimension, jitter=0.0):
    """(n + 1)^dimension points in the unit box, the inner ones shaken by a share of a cell."""
    points = np.array(list(itertools.product(np.linspace(0, 1, n + 1), repeat=dimension)))
    shake = np.random.default_rng(n).uniform(-jitter, jitter, points.shape) / n
    return points + shake * ((points > 0) & (points < 1)).all(axis=1, keepdims=True)


def delaunay(points):
    kind = model.VTK_TRIANGLE if points.shape[1] == 2 else model.VTK_TETRA
    return unstructured(points, Delaunay(points).simplices, kind)


def box_cells(n, dimension):
    """The quadrilaterals or hexahedra of lattice()."""
    index = np.arange((n + 1) ** dimension).reshape((n + 1,) * dimension)
    corners = [(0, 0), (1, 0), (1, 1), (0, 1)]
    if dimension == 3:
        corners = [(*corner, k) for k in (0, 1) for corner in corners]
    return np.stack([index[tuple(slice(c, c + n) for c in at)].ravel() for at in corners], axis=1)


def split_boxes(n, dimension, parts, kind, jitter=0.2):
    cells = [cell[list(part)] for cell in box_cells(n, dimension) for part in parts]
    return unstructured(lattice(n, dimension, jitter), cells, kind)


def triangles(n):
    return delaunay(lattice(n, 2, 0.3))


def quadrilaterals(n):
    return split_boxes(n, 2, [range(4)], model.VTK_QUAD)


def polygons(n):
    """Pairs of quadrilaterals joined into hexagons, some of them concave."""
    boxes = box_cells(n, 2)
    cells = [[*a[:3], b[2], b[3], a[3]] for a, b in zip(boxes[::2], boxes[1::2])]
    return unstructured(lattice(n, 2, 0.2), cells, model.VTK_POLYGON)


def tetrahedra(n):
    parts = [(0, a, b, 6) for a, b in [(1, 2), (2, 3), (3, 7), (7, 4), (4, 5), (5, 1)]]
    return split_boxes(n, 3, parts, model.VTK_TETRA, 0.15)


def hexahedra(n):
    return split_boxes(n, 3, [range(8)], model.VTK_HEXAHEDRON, 0.15)


def wedges(n):
    return split_boxes(n, 3, [(0, 2, 1, 4, 6, 5), (0, 3, 2, 4, 7, 6)], model.VTK_WEDGE, 0.15)


def polyhedra(n):
    cells = [
        [6, *(i for face in HEXAHEDRON_FACES for i in (4, *cell[list(face)]))]
        for cell in box_cells(n, 3)
    ]
    return unstructured(lattice(n, 3, 0.15), cells, model.VTK_POLYHEDRON)


def image(*nodes):
    mesh = model.vtkImageData()
    mesh.SetDimensions(*nodes)
    mesh.SetSpacing([1 / max(n - 1, 1) for n in nodes])
    return mesh


def pixels(n):
    return image(n + 1, n + 1, 1)


def voxels(n):
    return image(n + 1, n + 1, n + 1)


PLANAR = [triangles, quadrilaterals, polygons, pixels]
SOLID = [tetrahedra, hexahedra, wedges, polyhedra, voxels]


def points_of(item):
    """Of a data set or a cell."""
    count = item.GetNumberOfPoints()
    item = item.GetPoints() if item.IsA("vtkCell") else item
    return np.array([item.GetPoint(i) for i in range(count)])


def mapped(mesh, function):
    mesh.GetPoints().SetData(numpy_to_vtk(function(points_of(mesh)), deep=True))
    return mesh


def cell_corners(mesh):
    return [points_of(mesh.GetCell(i)) for i in range(mesh.GetNumberOfCells())]


def cell_means(mesh):
    return np.array([corners.mean(axis=0) for corners in cell_corners(mesh)])


def circumcentres(mesh):
    centres = []
    for corners in cell_corners(mesh):
        edges = corners[1:] - corners[0]
        centres.append(corners[0] + np.linalg.pinv(edges) @ (edges**2).sum(axis=1) / 2)
    return np.array(centres)


def faces_of(mesh):
    """The centre and a unit normal of each face, once, and the faces of each cell."""
    found, of_cell = {}, []
    for i in range(mesh.GetNumberOfCells()):
        cell = mesh.GetCell(i)
        flat = cell.GetCellDimension() == 2
        around = points_of(cell)
        of_cell.append([])
        for k in range(cell.GetNumberOfEdges() if flat else cell.GetNumberOfFaces()):
            face = cell.GetEdge(k) if flat else cell.GetFace(k)
            key = frozenset(face.GetPointId(j) for j in range(face.GetNumberOfPoints()))
            if key not in found:
                x = points_of(face)
                if flat:
                    normal = np.cross(x[1] - x[0], np.linalg.svd(around - around[0])[2][2])
                else:
                    normal = np.linalg.svd(x - x.mean(axis=0))[2][2]
                found[key] = len(found), x.mean(axis=0), normal / np.linalg.norm(normal)
            of_cell[-1].append(found[key][0])
    _, centres, normals = zip(*found.values())
    return np.array(centres), np.array(normals), of_cell


def slope_in(dimension):
    slope = np.zeros((3, 3))
    slope[:dimension, :dimension] = SLOPE[:dimension, :dimension]
    return slope


def smooth(x):
    """A velocity that lies in the plane where z = 0."""
    x, y, z = x.T
    return np.stack([np.sin(2 * x + y + z), np.cos(x - 2 * y), np.sin(z) * np.cos(x + y)], axis=1)


def face_source(mesh, velocity):
    centres, normals, _ = faces_of(mesh)
    return source(centres, Normals=normals, NormalVelocity=(normals * velocity(centres)).sum(1))


def from_fluxes(mesh, velocity, **properties):
    return simple.ReconstructFromFaceFluxes(
        Input=producer(mesh), Faces=face_source(mesh, velocity), **properties
    )


def with_cell_arrays(mesh, **arrays):
    add_arrays(mesh.GetCellData(), **arrays)
    return producer(mesh)


def cell_arrays(proxy):
    return arrays_of(output(proxy).GetCellData())


def blocks(*meshes):
    composite = model.vtkMultiBlockDataSet()
    for i, mesh in enumerate(meshes):
        composite.SetBlock(i, mesh)
    return composite


def boundary_layer(dimension, thickness):
    """Cells of about this thickness around an arc of the unit cylinder, 0.05 long."""
    kind = model.VTK_QUAD if dimension == 2 else model.VTK_HEXAHEDRON
    mesh = split_boxes(8, dimension, [range(2**dimension)], kind, 0)

    def bend(x):
        radius = 1 + 4 * thickness * (x[:, 0] + 1) ** 2 - 4 * thickness
        angle = 0.3 * x[:, 1] + 0.1 * x[:, 1] ** 2
        return np.c_[radius * np.cos(angle), radius * np.sin(angle), 0.4 * x[:, 2]]

    return mapped(mesh, bend)


def height_above_wall(x):
    """For boundary_layer(): the distance from the wall's straight faces."""
    angle = 0.3 * np.linspace(0, 1, 9) + 0.1 * np.linspace(0, 1, 9) ** 2
    middle, half = (angle[1:] + angle[:-1]) / 2, np.diff(angle) / 2
    return (x[:, :2] @ [np.cos(middle), np.sin(middle)] - np.cos(half)).max(axis=1)


def foam_mesh(path):
    """With the fields at the points too, which ParaView 6 gives only if asked."""
    return simple.OpenFOAMReader(FileName=path, Createcelltopointfiltereddata=1)
