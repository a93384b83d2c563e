"""A rank's own work and collective calls in the partition of unity, as a line of JSON.

    pvbatch --sym scaling.py SAMPLES, with mpi_meter.c preloaded
"""

import ctypes
import json
import sys
import time
from typing import Dict

from paraview import simple

from measure import Problem, peak_megabytes
from problems import cloud, producer


def readings() -> Dict[str, float]:
    meter = {
        name: ctypes.c_double.in_dll(ctypes.CDLL(None), name).value
        for name in ("secondsInMpi", "reductions", "gathers", "allToAlls", "gatheredBytes")
    }
    return {**meter, "seconds": time.process_time(), "megabytes": peak_megabytes()}


def main() -> None:
    problem = Problem(3, int(sys.argv[1]))
    samples = producer(cloud(problem.points, Velocity=problem.vectors))
    before = readings()
    simple.ReconstructPartitionOfUnity(
        Input=samples, SamplingDimensions=problem.shape, ComputeDecomposition=0
    ).UpdatePipeline()
    figures = {name: value - before[name] for name, value in readings().items()}
    sys.__stdout__.write(json.dumps(figures) + "\n")
    sys.__stdout__.flush()


if __name__ == "__main__":
    main()
