"""Runs a reconstruction up to one step, while Open MPI counts its messages. bench.py reads them.

    pvbatch --sym traffic.py STEP SAMPLES
"""

import sys

from paraview import simple

from measure import Problem
from problems import METHODS, cloud, producer


def run_up_to(step: str, count: int) -> None:
    # Every rank's samples lie all over the cube, which is the worst case for the sort.
    problem = Problem(3, count)
    # The filter sorts its samples as soon as it is made.
    field = getattr(simple, METHODS.get(step, METHODS["Partition of unity"]))(
        Input=producer(cloud(problem.points, Velocity=problem.vectors)),
        SamplingDimensions=problem.shape,
        ComputeDecomposition=step == "CurlFree",
    )
    if step == "Compute Pressure":
        field = simple.ComputePressure(Input=field)
    if step != "Sort":
        field.UpdatePipeline()
        if not field.GetDataInformation().GetNumberOfPoints():
            sys.exit(f"{step} failed.")


if __name__ == "__main__":
    run_up_to(sys.argv[1], int(sys.argv[2]))
