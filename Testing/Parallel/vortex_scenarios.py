"""The part of scenarios.py on vortices, pathlines and FTLE."""

import sys
from pathlib import Path

from paraview import simple

from flows import grid, noisy, uniform
from harness import abort_after
from series import stored
from vortex_flows import lamb_oseen


def pair(x, time):
    return sum(lamb_oseen(x, (0.3 + 0.5 * time, y), 0.1, circulation)[:, :2]
               for y, circulation in ((0.3, 0.2), (0.7, 0.1 + 0.4 * time))) + [0.5, 0]


def vortex_scenarios(split, rank, ranks):
    folder, x = Path(sys.argv[1]) / f"pair{rank}", grid(24, 24)
    folder.mkdir()
    reader = stored(folder, [(x, noisy(pair(x, 0.1 * step), 0.005)) for step in range(7)])
    reader.FrameInterval = 0.1
    field = simple.ReconstructPartitionOfUnity(
        Input=reader, SamplingDimensions=[21, 18, 1], ComputeDecomposition=0,
        ComputeSwirlingStrength=1, ComputeStrainRate=1)
    copy = simple.Calculator(Input=field, ResultArrayName="Velocity", Function="1 * Velocity")
    for title, image in ("fits", field), ("images", copy):
        yield f"vortices of a series of {title}", simple.FindVortices(Input=image)
        yield f"FTLE of a series of {title}", simple.ComputeFTLE(
            Input=image, IntegrationDirection="Backward", IntegrationTime=0.25)
        yield f"pathlines in a series of {title}", simple.TraceIntegralCurvesWithCustomSource(
            Input=image, SeedSource=split(0.2 + 0.6 * uniform(5, 2), "dealt"), StepLength=0.02,
            CurveType="Pathlines", IntegrationDirection="Forward", IntegratorType="Runge-Kutta 4")

    for title, aborted in (("vortices", simple.FindVortices(Input=field)),
                           ("FTLE", simple.ComputeFTLE(Input=field, IntegrationTime=0.2))):
        if rank == ranks - 1:
            abort_after(aborted, 0.3)
        yield f"{title} aborted on one rank", aborted
        aborted.GetClientSideObject().RemoveObservers("ProgressEvent")
        aborted.UpdatePipeline(0.2)
        yield f"{title} after the abort", aborted

    x = uniform(2500, 3)
    tube = lamb_oseen(x, (0.5, 0.5, 0.5), 0.2, 1, (0, 0.6, 0.8))
    yield "a core line", simple.FindVortices(Input=simple.ReconstructPartitionOfUnity(
        Input=split(x, "dealt", Velocity=noisy(tube, 0.01)), SamplingDimensions=[9, 8, 11],
        ComputeDecomposition=0))
