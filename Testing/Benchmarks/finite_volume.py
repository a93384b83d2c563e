"""Times the finite-volume filters beside Cell Data To Point Data plus Gradient.

    source build/environment.sh && pvpython Testing/Benchmarks/finite_volume.py [CELLS_A_SIDE ...]

The mesh is an unstructured cube of hexahedra, graded along each axis. Each row is run in a process
of its own, so that its peak memory can be told. Errors are relative L2, against the closed form.
"""

import os
import resource
import sys
import time
from typing import Any, Callable

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkRectilinearGrid
from vtkmodules.vtkFiltersCore import vtkAppendFilter

from problems import cloud, producer, with_arrays

WAVES = np.array([[2.0, 1, -1], [1, -3, 1], [-1, 2, 2]])


def velocity(x: np.ndarray) -> np.ndarray:
    return np.sin(x @ WAVES.T)


def jacobian(x: np.ndarray) -> np.ndarray:
    return (np.cos(x @ WAVES.T)[:, :, None] * WAVES).reshape(-1, 9)


def product(axes: list[np.ndarray]) -> np.ndarray:
    """All points of a grid, x fastest."""
    return np.stack([a.ravel() for a in np.meshgrid(*axes[::-1], indexing="ij")[::-1]], axis=1)


def make_mesh(nodes: np.ndarray, middles: np.ndarray) -> Any:
    grid = vtkRectilinearGrid()
    grid.SetDimensions([len(nodes)] * 3)
    for set_axis in grid.SetXCoordinates, grid.SetYCoordinates, grid.SetZCoordinates:
        set_axis(numpy_to_vtk(nodes, deep=True))
    unstructure = vtkAppendFilter()
    unstructure.SetOutputPointsPrecision(unstructure.DOUBLE_PRECISION)
    unstructure.AddInputData(grid)
    unstructure.Update()
    mesh = unstructure.GetOutput()
    return producer(with_arrays(mesh, mesh.GetCellData(), U=velocity(product([middles] * 3))))


def make_faces(nodes: np.ndarray, middles: np.ndarray) -> Any:
    centres = np.vstack(
        [product([nodes if k == axis else middles for k in range(3)]) for axis in range(3)])
    normals = np.repeat(np.eye(3), len(centres) // 3, axis=0)
    along = (normals * velocity(centres)).sum(axis=1)
    return producer(cloud(centres, Normals=normals, NormalVelocity=along))


def vertex_gradients(method: str) -> Callable[[Any, Any], Any]:
    return lambda mesh, _: simple.ComputeVertexGradients(
        Input=mesh, Scalars=["CELLS", "U"], Method=method)


def built_in(mesh: Any, _: Any) -> Any:
    return simple.Gradient(Input=simple.CellDatatoPointData(mesh), ScalarArray=["POINTS", "U"])


PIPELINES: dict[str, Callable[[Any, Any], Any]] = {
    "Cell Data To Point Data + Gradient": built_in,
    "Vertex Gradients, Least Squares": vertex_gradients("Least Squares"),
    "Vertex Gradients, Moving Least Squares": vertex_gradients("Moving Least Squares"),
    "Vertex Gradients, Thin Plate RBF": vertex_gradients("Thin Plate RBF"),
    "From Face Fluxes": lambda mesh, faces: simple.ReconstructFromFaceFluxes(
        Input=mesh, Faces=faces),
}


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def measure(name: str, mesh: Any, faces: Any, vertices: np.ndarray) -> None:
    memory, wall, cpu = peak_megabytes(), time.perf_counter(), time.process_time()
    result = PIPELINES[name](mesh, faces)
    result.UpdatePipeline()
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    memory = peak_megabytes() - memory
    data = result.GetClientSideObject().GetOutputDataObject(0)
    names = ("Velocity", "Jacobian") if name == "From Face Fluxes" else ("U", "Gradient")
    errors = [
        np.linalg.norm(vtk_to_numpy(data.GetPointData().GetArray(array)) - truth)
        / np.linalg.norm(truth)
        for array, truth in zip(names, (velocity(vertices), jacobian(vertices)))]
    print(f"| {data.GetNumberOfCells():,} | {name} | {wall:.2f} | {cpu:.2f} | {memory:.0f} "
          f"| {errors[0]:.1e} | {errors[1]:.1e} |", flush=True)


def main() -> None:
    print("| Cells | Filter | Wall, s | CPU, s | Memory, MB | Value error | Gradient error |")
    print("|---|---|---|---|---|---|---|", flush=True)
    for side in [int(word) for word in sys.argv[1:]] or [50, 100]:
        nodes = np.expm1(np.linspace(0, 1, side + 1)) / np.expm1(1)
        middles = (nodes[1:] + nodes[:-1]) / 2
        inputs = make_mesh(nodes, middles), make_faces(nodes, middles), product([nodes] * 3)
        for name in PIPELINES:
            if os.fork() == 0:
                measure(name, *inputs)
                os._exit(0)
            if os.wait()[1] != 0:
                sys.exit(f"{name} failed")


if __name__ == "__main__":
    main()
