"""The part of scenarios.py on the fit under the Navier-Stokes equations."""

import sys
from pathlib import Path

import numpy as np
from paraview import simple

from harness import abort_after
from series import stored
from unsteady_flows import GIVEN, TaylorGreen, navier_stokes


def navier_stokes_scenarios(rank, ranks):
    def series(name, count, sides, frames):
        folder, flow = Path(sys.argv[1]) / f"{name}{rank}", TaylorGreen()
        folder.mkdir()
        random = np.random.default_rng(0)
        x = random.uniform(0, sides, (frames, count, 2))
        reader = stored(folder, [(x[i], flow(x[i], 0.1 * i) + 0.02 * random.normal(size=(count, 2)))
                                 for i in range(frames)])
        reader.FrameInterval = 0.1
        return reader

    long = series("long", 500, (36, 2), 7)
    tiled = navier_stokes(long, SamplingDimensions=[40, 6, 1], **GIVEN)
    yield "tiles of a fit in time", tiled

    aborted = navier_stokes(simple.D3(series("short", 150, (4, 4), 6)), **GIVEN)
    if rank == ranks - 1:
        abort_after(aborted, 0.2)
    yield "a fit in time aborted on one rank", aborted
    aborted.GetClientSideObject().RemoveObservers("ProgressEvent")
    aborted.UpdatePipeline(0.2)
    yield "a fit in time after the abort", aborted
