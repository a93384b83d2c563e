"""Runs on every rank, and each saves its pieces of the outputs.

    pvbatch --sym scenarios.py FOLDER [HOW_MANY]
"""

import os
import pickle
import sys
import traceback
from itertools import islice
from pathlib import Path

import numpy as np
from paraview import servermanager, simple
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkCommonDataModel import vtkCompositeDataSet

import harness
from analysis_scenarios import analysis_scenarios
from flows import Waves, grid, inner, noisy, uniform, windowed_noise
from foam_cases import solved_case
from harness import DATA, METHODS, abort_after, arrays_of, source, summary
from navier_stokes_scenarios import navier_stokes_scenarios
from statistics_scenarios import statistics_scenarios
from track_scenarios import track_scenarios
from unit_scenarios import unit_scenarios
from vortex_scenarios import vortex_scenarios
from wall_meshes import cylinder
from wall_scenarios import wall_scenarios

PROCESS = servermanager.vtkProcessModule.GetProcessModule()
RANK, RANKS = PROCESS.GetPartitionId(), PROCESS.GetNumberOfLocalPartitions()
PU, KERNEL = simple.ReconstructPartitionOfUnity, simple.ReconstructMatrixKernel
MLS, RBF = simple.ReconstructMovingLeastSquares, simple.ReconstructRBF


def split(x, how, **arrays):
    rows = np.arange(len(x))
    if how == "dealt":
        mine = rows[RANK::RANKS]
    elif how == "all on the last":
        mine = rows[: len(x) * (RANK == RANKS - 1)]
    else:  # slabs with ghosts, across those of the image
        owner = np.minimum((x[:, 0] * RANKS).astype(int), RANKS - 1)
        mine = rows[abs(x[:, 0] - (RANK + 0.5) / RANKS) < 0.5 / RANKS + 0.05]
        arrays["vtkGhostType"] = (owner != RANK).astype("u1")
    return source(x[mine], **{name: values[mine] for name, values in arrays.items()})


def measured(dimension, count, how):
    """With noise, outliers, a cluster, a hole, gaps and a solid."""
    x = uniform(count, dimension)
    x[: count // 5] = 0.7 + 0.1 * x[: count // 5]
    x = x[np.linalg.norm(x - 0.45, axis=1) > 0.12]
    vectors = noisy(Waves(dimension, 3 / (dimension - 1))(x), 0.03)
    vectors[::53] += 2
    status = np.select([np.linalg.norm(x - 0.15, axis=1) < 0.1, x[:, 1] > 0.97], [3, 2]).astype(
        "u1"
    )
    return split(x, how, Velocity=vectors, Status=status)


def piv(window):
    """With shared errors, a noisy spot, fill values, and an empty side."""
    x = grid(56, 44)
    spot = np.linalg.norm(x - 0.4, axis=1, keepdims=True) < 0.15
    vectors = Waves(2)(x) + windowed_noise((56, 44), window, 0.04) * np.where(spot, 8, 1)
    vectors[::97] = 1e37
    vectors[x[:, 0] > 0.7] = np.nan
    return split(x, "slabs", Velocity=vectors)


def tilted(count):
    """Rounded points, and scalars with noise and gaps of their own."""
    x, axes = uniform(count, 2), np.array([[0.8, 0, 0.6], [0.36, 0.8, -0.48]])
    return (x @ axes).round(4), {
        "Velocity": np.where(x[:, :1] < 0.1, np.nan, noisy(Waves(2)(x), 0.03) @ axes),
        "T": np.where(x[:, 1] > 0.6, np.nan, 300 + noisy(np.sin(4 * x), 0.05)[:, 0]),
        "Pair": noisy(x**2, 0.01),
    }


def scenarios():
    flat, solid = {"SamplingDimensions": [33, 29, 1]}, {"SamplingDimensions": [9, 8, 11]}
    yield "a grid too large", PU(Input=measured(3, 100, "dealt"), SamplingDimensions=[9000] * 3)
    for name in METHODS:
        method = getattr(simple, name)
        yield f"{name} 2D", method(Input=measured(2, 2500, "slabs"), **flat)
        yield f"{name} 3D", method(Input=measured(3, 700, "dealt"), ComputeDecomposition=0, **solid)
        yield f"{name}, shared errors", method(Input=piv(2), ComputeDecomposition=0, **flat)
        points, arrays = tilted(900)
        field = method(Input=split(points, "dealt", **arrays), Scalars=["T", "Pair"], **flat)
        yield f"{name}, scalars on a tilted plane", field
        yield f"{name}, probed there", simple.ProbeReconstruction(
            Input=field, Destination=split(points[:100] + 0.01, "dealt")
        )
    x, vectors, _, _ = cylinder(0, 120, 26)
    near_wall = {"UseInputBounds": 0, "SamplingBounds": [0.9, 1.1, -0.3, 0.3, 0, 0], **flat}
    for name, method in (("polynomials", PU), ("kernels", KERNEL)):
        yield f"{name} in a wall layer", method(
            Input=split(x, "dealt", Velocity=vectors), ComputeDecomposition=0, **near_wall
        )
    x = uniform(1500, 2)
    yield "a jump", PU(Input=split(x, "slabs", Velocity=np.sign(x - 0.5)), **flat)
    x = np.tile(uniform(1200, 2), (2, 1))
    yield "one cell thick", PU(
        Input=split(np.c_[x, np.repeat([0, 2.0], 1200)], "slabs", V=Waves(2)(x), T=x[:, 0] ** 5),
        Scalars=["T"],
        **flat,
    )
    yield "a volume by hand, flattened", PU(
        Input=simple.PassArrays(measured(2, 500, "dealt"), PointDataArrays=["Velocity"]),
        UseInputBounds=0,
        SamplingBounds=[0, 1, 0, 1, 0, 1],
        **solid,
    )
    yield "many samples", PU(Input=measured(2, 90000, "dealt"), ComputeDecomposition=0, **flat)
    yield "a global fit", KERNEL(Input=measured(2, 150, "all on the last"), **flat)
    yield "a projection", KERNEL(
        Input=measured(2, 900, "dealt"), Constraint="Divergence Free", **flat
    )
    x = grid(64, 64)
    vectors = Waves(2, top=1)(x) + windowed_noise((64, 64), 2, 0.02)
    yield "peak locking", PU(Input=split(x, "dealt", V=vectors - np.sin(17 * vectors) / 22), **flat)
    yield "pooled windows", MLS(Input=piv(4), LargestGap=0.1, **flat)
    yield "a smoothing length", KERNEL(Input=piv(2), SmoothingLength=0.3, **flat)
    yield "a sparse fit", RBF(
        Input=measured(2, 900, "slabs"), Basis="Compact 5", ShapeParameter=6, **flat
    )
    yield "one polynomial", MLS(Input=measured(2, 900, "dealt"), Weighting="Global", **flat)
    yield "few samples", PU(Input=split(grid(3, 2), "dealt", Velocity=grid(3, 2)), **flat)
    yield "more ranks than slabs", PU(Input=measured(2, 500, "dealt"), SamplingDimensions=[2, 2, 1])
    yield "a part of the bounds", MLS(
        Input=measured(2, 900, "dealt"),
        UseInputBounds=0,
        SamplingBounds=[0.6, 1.4, 0.2, 0.5, 0, 0],
        **flat,
    )
    flow = simple.SampleFlow(NumberOfSamples=600)
    yield "a source on the first rank", flow
    yield "accelerations", PU(Input=flow, Accelerations=["POINTS", "TrueAcceleration"])
    wavelet = simple.Calculator(
        simple.Wavelet(WholeExtent=[0, 9, 0, 9, 0, 9]), Function="RTData * coords"
    )
    yield "an image's points", PU(
        Input=wavelet, Vectors=["POINTS", "Result"], ComputeDecomposition=0, **solid
    )

    field = PU(Input=measured(2, 2500, "dealt"), BlankUnsupported=0, **flat)
    yield "ghost layers", simple.Gradient(Input=field, ScalarArray=["POINTS", "Speed"])
    yield "a probe", simple.ProbeReconstruction(
        Input=field, Destination=split(1.2 * inner(2), "dealt")
    )
    yield from analysis_scenarios(split)
    yield from vortex_scenarios(split, RANK, RANKS)
    yield from wall_scenarios(split)
    yield from unit_scenarios(RANK, RANKS)
    yield "detection", simple.DetectCorruptedSamples(
        Input=measured(2, 2000, "slabs"), InflowSide="Y Max"
    )
    yield "the samples reader", simple.VelocitySamplesReader(FileName=str(DATA / "dam-break.csv"))
    frames = simple.VelocitySamplesReader(
        FileName=sorted(map(str, Path(sys.argv[1]).glob("../*.csv")))
    )
    yield "a repaired series", PU(Input=simple.DetectCorruptedSamples(Input=frames), **flat)
    yield "a grid over all steps", PU(Input=frames, GridOverTime="All Steps")

    case = str(DATA / "duct-foam" / "duct.foam")
    faces = simple.OpenFOAMFluxReader(FileName=case)
    # Not Redistribute DataSet: it sends appended XML, which Debian's ParaView cannot read.
    mesh = simple.D3(simple.MergeBlocks(simple.OpenFOAMReader(FileName=case)))
    yield "the flux reader", faces
    yield "face fluxes", simple.ReconstructFromFaceFluxes(Input=mesh, Faces=faces)
    cluster = solved_case(Path(sys.argv[1]) / f"foam{RANK}", "channel", "decomposed", "collated")
    faces = simple.OpenFOAMFluxReader(FileName=str(cluster / "case.foam"))
    shares = simple.OpenFOAMReader(FileName=str(cluster / "case.foam"), CaseType="Decomposed Case")
    shares.CellArrays = []
    yield "a decomposed case", faces
    yield "its face fluxes", simple.ReconstructFromFaceFluxes(
        Input=simple.MergeBlocks(simple.CleantoGrid(shares)), Faces=faces
    )
    yield "vertex gradients", simple.ComputeVertexGradients(Input=mesh, Scalars=["CELLS", "p"])
    cells = simple.D3(simple.PointDatatoCellData(simple.Delaunay2D(flow)))
    yield "cell centres", simple.ReconstructFromCellCenters(
        Input=cells, Vectors=["CELLS", "Velocity"], **flat
    )

    x = uniform(300, 2)
    yield "an error on one rank", PU(
        Input=split(x, "dealt", Velocity=x, Confidence=1.0 - 2 * (np.arange(300) == 5))
    )
    yield "no points", PU(Input=split(x[:0], "dealt"))
    aborted = PU(Input=measured(2, 2500, "dealt"), **flat)
    if RANK == RANKS - 1:
        abort_after(aborted, 0.1)
    yield "an abort on one rank", aborted
    aborted.GetClientSideObject().RemoveObservers("ProgressEvent")
    aborted.SamplingDimensions = [12, 20, 1]
    yield "after the abort", aborted
    yield from navier_stokes_scenarios(RANK, RANKS)
    yield from statistics_scenarios(RANK, RANKS)
    # These come last: their Programmable Source overwrites names in this module.
    yield from track_scenarios(RANK, RANKS)


def piece_of(proxy):
    data = harness.output(proxy, 0.4)
    assert not isinstance(data, vtkCompositeDataSet)
    return {
        "points": np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())]).reshape(
            -1, 3
        ),
        "arrays": arrays_of(data.GetPointData()),
        "summary": {k: v for k, v in summary(proxy, 0.4).items() if k != "CasePath"},
        "shares its border": not data.IsA("vtkPolyData"),
    }


def main():
    # The ranks must find for themselves that they share a node.
    os.environ.pop("OMPI_COMM_WORLD_LOCAL_SIZE", None)
    pieces = {}
    for title, proxy in islice(scenarios(), int(sys.argv[2]) if sys.argv[2:] else None):
        print(RANK, title, file=sys.__stdout__, flush=True)  # For the report of a hang.
        window = vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(window)
        pieces[title] = {**piece_of(proxy), "messages": window.GetOutput()}
    (Path(sys.argv[1]) / f"{RANK}.pickle").write_bytes(pickle.dumps(pieces))


vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
try:
    main()
except Exception:
    # A rank that left quietly would keep the others waiting.
    traceback.print_exc(file=sys.__stdout__)
    sys.__stdout__.flush()
    os._exit(1)
