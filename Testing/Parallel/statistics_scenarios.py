"""The part of scenarios.py on the statistics of a series."""

import sys
from pathlib import Path

import numpy as np
from paraview import simple

from bodies import circle, polyline
from ensembles import MixingLayer, eddies, statistics
from flows import grid
from series import stored


def statistics_scenarios(rank, ranks):
    def series(name, frames):
        folder = Path(sys.argv[1]) / f"{name}{rank}"
        folder.mkdir()
        return stored(folder, frames)

    layer, nodes = MixingLayer(), {"SamplingDimensions": [14, 12, 1]}
    sparse = layer.scattered(12, 250)
    sparse[3][1][::50] = 40
    body = polyline(circle(0.1, centre=(0.3, 0.3)))
    yield "statistics of scattered samples", statistics(
        simple.AddWalls(Input=series("sparse", sparse), Walls=body, Condition="Mask Only"), **nodes)

    x, noise = grid(20, 18), eddies(np.random.default_rng(0), (16, 18, 20, 2), (0, 2, 2, 0))
    frames = [(x, layer.draw(x, frame.reshape(-1, 2))) for frame in noise]
    for _, vectors in frames[::3]:
        vectors[::7] = np.nan
    phased = statistics(series("gridded", frames), Phases=[0, 0.3] * 8, **nodes)
    yield "phase averages on a grid", phased
    yield "statistics at other points", simple.ProbeReconstruction(
        Input=phased, Destination=simple.Line(Point1=[0.1, 0.1, 0], Point2=[0.9, 0.8, 0]))
