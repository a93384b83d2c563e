"""Meshes and vessels: each filter on its defaults, beside linear interpolation."""

import sys
import time
from pathlib import Path

import numpy as np
from paraview import simple
from scipy.interpolate import griddata

from problems import METHODS, cloud, error_of, in_space, point_array, producer

if __name__ == "__main__":
    sys.path.append(str(Path(__file__).resolve().parents[1] / "Pipeline"))
    import wall_meshes

    cases = {
        "Cylinder, O-grid of 160 × 71": wall_meshes.cylinder(0),
        "Slanted plate, 100 × 61": wall_meshes.plate(0, (100, 60)),
        "Bump with upright lines, 100 × 41": wall_meshes.bump(0),
        "Backward-facing step, 83 × 72": wall_meshes.step(0),
        "Prisms on a sphere, 900 × 22": wall_meshes.sphere(0),
        "Slanted plate in 3D, 20 × 31 × 20": wall_meshes.plate(0, (20, 30, 20)),
        "Six scan planes of 40 × 40, 1 % noise": wall_meshes.scan_planes(0, (40, 40, 6)),
        "Branching vessel, 6,000 samples, 1 % noise": wall_meshes.branching_vessel(0, 6000),
    }
    print("| Error, % (time, s) | Linear |", " | ".join(METHODS), "|\n" + "|---" * 6 + "|")
    for title, (points, vectors, judged, truth) in cases.items():
        straight = griddata(points, vectors, judged)
        inside = np.isfinite(straight).all(1)
        cells = [f"{100 * error_of(straight[inside], truth[inside]):.2g}"]
        for name in METHODS.values():
            samples = producer(cloud(points, Velocity=in_space(vectors)))
            start = time.perf_counter()
            field = getattr(simple, name)(
                Input=samples, SamplingDimensions=[8, 8, 8], ComputeDecomposition=0
            )
            probed = simple.ProbeReconstruction(Input=field, Destination=producer(cloud(judged)))
            probed.UpdatePipeline()
            error = error_of(point_array(probed.GetClientSideObject())[inside], truth[inside])
            cells.append(f"{100 * error:.2g} ({time.perf_counter() - start:.1f})")
        print(f"| {title} |", " | ".join(cells), "|", flush=True)
