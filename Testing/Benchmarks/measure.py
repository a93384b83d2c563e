"""One method on one problem, in a process of its own. Prints its figures as a line of JSON.

    pvpython measure.py METHOD DIMENSION SAMPLES [--phases] [--everything]

Under `pvbatch --sym` each rank makes its share of the samples, and prints a line.
"""

import argparse
import json
import resource
import sys
import time
from typing import Any, Callable, Dict, Tuple

import numpy as np
from paraview import servermanager, simple
from vtkmodules.vtkCommonDataModel import vtkImageData

from peers import paraview_average, scipy_fit, spacing_of
from problems import METHODS, Turbulence, cloud, error_of, in_space, point_array, producer

NOISE = 0.02
JUDGED = 10_000
Figures = Dict[str, float]


def timed(work: Callable[[], Any]) -> Tuple[float, Any]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000


class Problem:
    """A million samples get 1024^2 or 128^3 nodes, and fewer get fewer in proportion."""

    def __init__(self, dimension: int, count: int) -> None:
        process = servermanager.vtkProcessModule.GetProcessModule()
        random = np.random.default_rng(process.GetPartitionId())
        self.dimension = dimension
        self.flow = Turbulence(dimension, (16 if dimension == 2 else 6) * count ** (-1 / dimension))
        self.points = random.random((count // process.GetNumberOfLocalPartitions(), dimension))
        self.vectors = self.flow(self.points)
        self.vectors += random.normal(0, NOISE / dimension**0.5, self.points.shape)
        side = round((1024 if dimension == 2 else 128) * min(count / 1e6, 1) ** (1 / dimension))
        self.shape = [side, side, side if dimension == 3 else 1]
        self.judged = random.choice(side**dimension, JUDGED, replace=False)
        nodes = np.unravel_index(self.judged, self.shape[:dimension], order="F")
        self.nodes = np.transpose(nodes) / (side - 1)

    def error(self, velocity: np.ndarray) -> float:
        return error_of(velocity, self.flow(self.nodes))


def measure_paraview(problem: Problem) -> Figures:
    grid = vtkImageData()
    grid.SetDimensions(problem.shape)
    grid.SetSpacing([1 / (problem.shape[0] - 1)] * 3)
    samples = cloud(problem.points, Velocity=in_space(problem.vectors))
    seconds, velocity = timed(
        lambda: paraview_average(samples, grid, 2 * spacing_of(problem.points))
    )
    return {"seconds": seconds, "error": problem.error(velocity[problem.judged])}


def measure_scipy(problem: Problem) -> Figures:
    """Its time is scaled up from that of the judged nodes."""
    set_up, fit = timed(lambda: scipy_fit(problem.points, problem.vectors, "quintic", 100))
    seconds, velocity = timed(lambda: fit(problem.nodes))
    return {
        "seconds": set_up + seconds * np.prod(problem.shape) / JUDGED,
        "error": problem.error(velocity),
    }


def longest_wait_for_abort(field: Any) -> float:
    """An abort is seen at the next report of progress, so this is the longest pause between two."""
    algorithm, stamps = field.GetClientSideObject(), [time.perf_counter()]
    algorithm.AddObserver("ProgressEvent", lambda *_: stamps.append(time.perf_counter()))
    field.UpdatePipeline()
    return float(np.diff(stamps).max())


def measure_filter(problem: Problem, method: str, phases: bool, everything: bool) -> Figures:
    samples = producer(cloud(problem.points, Velocity=problem.vectors))
    del problem.points, problem.vectors
    samples.GetDataInformation()  # ParaView takes its ranges once, whichever filter follows.
    # The filter sorts its samples as soon as it is made, to tell the pipeline of its grid.
    sort, field = timed(
        lambda: getattr(simple, METHODS[method])(
            Input=samples,
            UseInputBounds=0,
            SamplingBounds=[0, 1] * 3,
            SamplingDimensions=problem.shape,
            ComputeDecomposition=everything,
        )
    )
    if everything:
        wait = longest_wait_for_abort(field)
        output = field.GetClientSideObject().GetOutputDataObject(0).GetActualMemorySize() * 1.024e-3
        return {"abort": wait, "megabytes": peak_megabytes() - output}
    update = timed(field.UpdatePipeline)[0]
    figures = {"seconds": sort + update, "sort": sort, "megabytes": peak_megabytes()}
    velocity = point_array(field.GetClientSideObject())
    if len(velocity) == np.prod(problem.shape):
        figures["error"] = problem.error(velocity[problem.judged])
    del velocity
    if phases:
        field.BlankUnsupported = 0
        figures["evaluate"] = timed(field.UpdatePipeline)[0]
        figures["fit"] = update - figures["evaluate"]
        field.ComputeDecomposition = 1
        figures["decompose"] = timed(field.UpdatePipeline)[0] - figures["evaluate"]

    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("method", choices=[*METHODS, "ParaView", "SciPy"])
    parser.add_argument("dimension", type=int)
    parser.add_argument("samples", type=int)
    parser.add_argument("--phases", action="store_true")
    parser.add_argument("--everything", action="store_true")
    arguments = parser.parse_args()
    idle = peak_megabytes()
    problem = Problem(arguments.dimension, arguments.samples)
    if arguments.method in METHODS:
        figures = measure_filter(problem, arguments.method, arguments.phases, arguments.everything)
    else:
        figures = (measure_paraview if arguments.method == "ParaView" else measure_scipy)(problem)
        figures["megabytes"] = peak_megabytes()
    figures["megabytes"] -= idle
    sys.__stdout__.write(json.dumps(figures) + "\n")
    sys.__stdout__.flush()


if __name__ == "__main__":
    main()
