"""Times the decompositions and the projection, and measures how well a curve closes.

    ./run bench analysis

Times are CPU seconds summed over the threads. Errors are relative L2, against the closed form.
"""

import sys
import time
from typing import Any, Dict, Tuple

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

from peers import paraview_average
from problems import cloud, producer, with_arrays

SHAPES = {2: [1024, 1024, 1], 3: [128, 128, 128]}


def parts_at(x: np.ndarray) -> Dict[str, np.ndarray]:
    """A compact vortex, a compact source and a stream."""
    offsets = x + [0.2, 0, 0], x - [0.2, 0, 0]
    vortex, source = (8 * r * np.exp(-16 * (r**2).sum(1, keepdims=True)) for r in offsets)
    return {"Rotational": np.cross([0, 0, 1], vortex), "Irrotational": source,
            "Harmonic": np.tile([0.3, -0.2, 0], (len(x), 1))}


def samples_of(x: np.ndarray, velocity: Any) -> Any:
    return producer(cloud(x, Velocity=velocity))


def grid(dimension: int) -> Tuple[Any, np.ndarray]:
    shape = SHAPES[dimension]
    image = vtkImageData()
    image.SetDimensions(shape)
    image.SetSpacing([2 / (shape[0] - 1)] * 3)
    image.SetOrigin(-1, -1, 2 - dimension)
    indices = np.indices(shape).reshape(3, -1, order="F").T
    return image, image.GetOrigin() + indices * image.GetSpacing()[0]


def data_of(proxy: Any) -> Any:
    proxy.UpdatePipeline()
    return proxy.GetClientSideObject().GetOutputDataObject(0)


def seconds(update: Any) -> float:
    start = time.process_time()
    update()
    return time.process_time() - start


def time_decompositions(dimension: int, count: int) -> None:
    image, nodes = grid(dimension)
    truth = parts_at(nodes)
    with_arrays(image, Velocity=np.sum(list(truth.values()), 0))
    parts = simple.HelmholtzDecomposition(Input=producer(image))
    print(f"{dimension}D HelmholtzDecomposition: {seconds(parts.UpdatePipeline):.2f} s")
    for name, values in truth.items():
        error = vtk_to_numpy(data_of(parts).GetPointData().GetArray(name)) - values
        print(f"  {name}: error {np.linalg.norm(error) / np.linalg.norm(values):.1e}")
    simple.Delete(parts)

    random = np.random.default_rng(0)
    spanned = np.arange(3) < dimension
    x = random.uniform(-1, 1, (count, 3)) * spanned
    noise = random.normal(0, 0.005, x.shape) * spanned
    samples = samples_of(x, sum(parts_at(x).values()) + noise)
    target, radius = grid(dimension)[0], 4 / count ** (1 / dimension)
    average = seconds(lambda: paraview_average(data_of(samples), target, radius))
    print(f"  ParaView's interpolator: {average:.2f} s")
    for split in 0, 1:
        fit = simple.ReconstructPartitionOfUnity(
            Input=samples, SamplingDimensions=SHAPES[dimension], ComputeDecomposition=split)
        print(f"  Partition of unity, ComputeDecomposition={split}:"
              f" {seconds(fit.UpdatePipeline):.2f} s", flush=True)
        simple.Delete(fit)
    for constraint in "None", "Divergence Free":
        fit = simple.ReconstructMatrixKernel(
            Input=samples_of(x, parts_at(x)["Rotational"] + noise),
            SamplingDimensions=[8, 8, 8], ComputeDecomposition=0, Constraint=constraint)
        print(f"  Matrix kernel, {constraint}: {seconds(fit.UpdatePipeline):.2f} s", flush=True)
        simple.Delete(fit)


def drift(lines: Any, seed: np.ndarray) -> float:
    """From the seed to where a line around (0.5, 0.5) crosses the seed's row for the tenth time."""
    x = vtk_to_numpy(data_of(lines).GetPoints().GetData()) - seed
    above = x[:, 1] > 0
    tenth = np.flatnonzero((above[2:] != above[1:-1]) & (x[2:, 0] > 0.5 - seed[0]))[9]
    near = x[tenth - 1:tenth + 5]
    return abs(np.polyfit(near[:, 1], near[:, 0], 5)[-1])


def measure_closure() -> None:
    random = np.random.default_rng(0)
    x = random.random((2000, 3)) * [1, 1, 0]
    # The stream function is a Gaussian with tilted elliptical contours.
    slope = (x - 0.5) @ [[1, 0.5, 0], [0.5, 1, 0], [0, 0, 0]]
    height = np.exp(-6 * (slope * (x - 0.5)).sum(1, keepdims=True))
    velocity = 6 * np.cross([0, 0, 1], slope) * height
    fit = simple.ReconstructMatrixKernel(
        Input=samples_of(x, velocity + random.normal(0, 0.01, x.shape) * [1, 1, 0]),
        Constraint="Divergence Free", SamplingDimensions=[6, 5, 1], UseInputBounds=0,
        SamplingBounds=[0.05, 1, 0, 0.9, 0, 0])
    fit.UpdatePipeline()
    seed, radius = np.array([0.8, 0.5, 0]), 0.3
    seeds = samples_of(seed[None], seed[None])
    ours = simple.TraceIntegralCurvesWithCustomSource(
        Input=fit, SeedSource=seeds, IntegrationDirection="Forward", MaximumLength=40)
    simple.SetActiveSource(fit)
    theirs = simple.StreamTracerWithCustomSource(
        Input=fit, SeedSource=seeds, IntegrationDirection="FORWARD", MaximumStreamlineLength=40)
    print("Drift after ten turns, over the radius:")
    print(f"  TraceIntegralCurves: {drift(ours, seed) / radius:.1e}")
    print(f"  Stream Tracer: {drift(theirs, seed) / radius:.1e}")
    theirs.MaximumStepLength = theirs.InitialStepLength = 0.02
    theirs.MaximumSteps = 100_000
    print(f"  Stream Tracer, steps of 0.02 cells: {drift(theirs, seed) / radius:.1e}", flush=True)


if __name__ == "__main__":
    measure_closure()
    for axes in SHAPES:
        time_decompositions(axes, int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000)
