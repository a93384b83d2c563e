"""The errors of Find Vortices on noisy pairs, and of FTLE and pathlines in the double gyre."""

import itertools
import sys
from pathlib import Path
from typing import Optional

import numpy as np
from paraview import simple


def measure_pairs(method: Optional[str], size: float, window: int) -> None:
    nodes, radius = images.blank_image((64, 64))[1], 0.13
    swirl, errors, miscounted = flows.peak_swirl(radius, 1), [], 0
    for seed, (apart, sense, _) in enumerate(itertools.product((2.5, 3, 4, 6), (1, -1), range(2))):
        random = np.random.default_rng(1000 + seed)
        angle, middle = random.uniform(0, 2 * np.pi), random.uniform(-0.1, 0.1, 2)
        offset = apart * radius / 2 * np.array([np.cos(angle), np.sin(angle)])
        truth = [(middle + offset, radius, 1.0),
                 (middle - offset, radius * random.uniform(0.85, 1.15),
                  sense * random.uniform(0.7, 1))]
        vectors = np.sum([flows.lamb_oseen(nodes, *vortex) for vortex in truth], 0) + (
            [10 * swirl, 3 * swirl, 0] + flows.noise(64, size * swirl, window, seed))
        image = images.image_of(lambda _: vectors, (64, 64))
        if method:
            image = getattr(simple, "Reconstruct" + method)(
                Input=image, SamplingDimensions=[8, 8, 1], ComputeDecomposition=0)
        found = flows.vortices_of(simple.FindVortices(Input=image))
        miscounted += len(found["x"]) != 2
        for centre, core, circulation in truth:
            misses = np.linalg.norm(found["x"][:, :2] - centre, axis=1)
            i = misses.argmin()
            errors.append([misses[i] / core, found["Radius"][i] / core - 1,
                           found["Circulation"][i] / circulation - 1])
    worst = np.abs(errors).max(0)
    print(f"| {method or 'None'} | {100 * size:g} %{', shared' * (window > 1)} | {miscounted} |"
          f" {worst[0]:.3f} | {100 * worst[1]:.1f} | {100 * worst[2]:.1f} |", flush=True)


def measure_gyre(steps: int, fitted: bool) -> None:
    series = flows.image_series(flows.double_gyre, list(np.linspace(0, 10, steps + 1)), (61, 31),
                                low=0, high=np.array([2, 1, 1]))
    if fitted:
        series = simple.ReconstructPartitionOfUnity(
            Input=series, SamplingDimensions=[61, 31, 1], ComputeDecomposition=0)
    ftle = simple.ComputeFTLE(Input=series, IntegrationTime=10)
    x = harness.positions(ftle, 0)[:, :2]
    inside = ((x > 0.01) & (x < [1.99, 0.99])).all(1)
    error = harness.relative_error(harness.point_arrays(ftle, 0)["FTLE"][inside],
                                   flows.ftle_by_scipy(flows.double_gyre, x[inside], 0, 10))
    seeds = np.random.default_rng(0).uniform(0.1, [1.9, 0.9], (30, 2))
    lines = images.lines_of(images.trace(series, seeds, CurveType="Pathlines"), 0)
    misses = [line["x"][-1, :2] for line in lines] - flows.advected(flows.double_gyre, seeds, 0, 10)
    print(f"| {'Partition of unity' if fitted else 'Images'} | {steps} | {100 * error:.2g} |"
          f" {np.median(np.linalg.norm(misses, axis=1)):.0e} |", flush=True)


if __name__ == "__main__":
    sys.path.append(str(Path(__file__).resolve().parents[1] / "Pipeline"))
    import harness
    import images
    import vortex_flows as flows

    print("| Reconstruction | Noise | Miscounted | Centre | Radius, % | Circulation, % |")
    print("|---" * 6 + "|")
    for case in [(None, 0.05, 2), ("MatrixKernel", 0.05, 1), ("MatrixKernel", 0.05, 2),
                 ("MatrixKernel", 0.1, 1), ("RBF", 0.05, 1), ("PartitionOfUnity", 0.02, 1),
                 ("PartitionOfUnity", 0.05, 1), ("MovingLeastSquares", 0.05, 1)]:
        measure_pairs(*case)
    print("\n| Input | Steps in a period | FTLE, % | Pathlines |\n" + "|---" * 4 + "|")
    for steps, fitted in (10, False), (20, False), (50, False), (20, True):
        measure_gyre(steps, fitted)
