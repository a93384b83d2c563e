"""ReconstructStatistics on sparse frames of a jet: error beside tuned binning, time and memory."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Tuple

import numpy as np
from paraview import simple
from scipy import ndimage

PER_FRAME = 200
ENTRIES = [0, 1, 0], [0, 1, 1]  # u'u', v'v' and u'v'


def jet(x: np.ndarray) -> Tuple[np.ndarray, np.ndarray]:
    """The mean, and the matrix that turns unit noise into the fluctuation."""
    width = 0.05 + 0.1 * x[:, 0]
    eta, peak = (x[:, 1] - 0.5) / width, np.sqrt(0.05 / width)
    profile = np.cosh(eta) ** -2
    mean = peak[:, None] * np.c_[profile, 0.1 * (eta * profile - np.tanh(eta) / 2)]
    mix = np.zeros((len(x), 2, 2))
    mix[:, 0, 0], mix[:, 1, 0], mix[:, 1, 1] = 1, 0.4 * np.tanh(eta), 0.6
    return mean, (0.02 + 0.2 * peak * (1 + eta**2) * np.exp(-0.7 * eta**2))[:, None, None] * mix


def errors(x: np.ndarray, mean: np.ndarray, stress: np.ndarray) -> np.ndarray:
    true_mean, mix = jet(x)
    true_stress = np.einsum("nik,njk->nij", mix, mix)[:, ENTRIES[0], ENTRIES[1]]
    return np.array([100 * np.linalg.norm(found - truth) / np.linalg.norm(truth)
                     for found, truth in ((mean, true_mean), (stress, true_stress))])


def binned(points: np.ndarray, values: np.ndarray, width: float, x: np.ndarray) -> np.ndarray:
    """Means under a Gaussian window."""
    cells = 256
    sums = [ndimage.gaussian_filter(
        np.histogram2d(points[:, 0], points[:, 1], cells, [[0, 1]] * 2, weights=weights)[0],
        cells * width, mode="constant") for weights in (None, *values.T)]
    return np.stack([ndimage.map_coordinates(total / sums[0], cells * x.T - 0.5, order=1,
                                             mode="nearest") for total in sums[1:]], 1)


def samples(frames: int) -> Tuple[np.ndarray, np.ndarray]:
    random = np.random.default_rng(0)
    points = random.random((frames * PER_FRAME, 2))
    mean, mix = jet(points)
    return points, mean + np.einsum("nij,nj->ni", mix, random.normal(size=points.shape))


def measure(folder: str, x: np.ndarray) -> str:
    """In a process of its own, for the sake of its peak memory."""
    from harness import probe

    start = time.perf_counter()
    reader = simple.VelocitySamplesReader(FileName=sorted(map(str, Path(folder).iterdir())))
    found = probe(simple.ReconstructStatistics(Input=reader, ComputeDecomposition=0), x)
    mean, stress = errors(x, found["Velocity"][:, :2], found["ReynoldsStress"][:, [0, 1, 3]])
    peak = int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1e3
    return f"{mean:.2g} | {stress:.2g} | {time.perf_counter() - start:.1f} | {peak:.0f}"


def compare(frames: int, x: np.ndarray) -> None:
    points, vectors = samples(frames)
    best = np.full(2, np.inf)
    widths = 0.0035 * np.sqrt(2) ** np.arange(8)
    for width in widths:
        change = vectors - binned(points, vectors, width, points)
        products = change[:, ENTRIES[0]] * change[:, ENTRIES[1]]
        mean = binned(points, vectors, width, x)
        for other in widths:
            best = np.fmin(best, errors(x, mean, binned(points, products, other, x)))
    with tempfile.TemporaryDirectory() as folder:
        for frame, rows in enumerate(np.split(np.c_[points, vectors], frames)):
            np.savetxt(f"{folder}/{frame:05}.csv", rows, "%.6g", ",", header="x,y,u,v", comments="")
        ours = subprocess.run([os.environ["VFR_PVPYTHON"], "--dr", __file__, folder],
                              stdout=subprocess.PIPE, text=True, check=True).stdout.strip()
    print(f"| {frames} | {best[0]:.2g} | {best[1]:.2g} | {ours} |", flush=True)


if __name__ == "__main__":
    sys.path.append(str(Path(__file__).resolve().parents[1] / "Pipeline"))
    judged = np.random.default_rng(1).uniform(0.03, 0.97, (2500, 2))
    if len(sys.argv) > 1:
        print(measure(sys.argv[1], judged))
    else:
        print("| Frames | Binning: mean, % | Stress, % | Ours: mean, % | Stress, % | Time, s "
              "| Peak, MB |\n" + "|---" * 7 + "|")
        for count in 100, 1000, 10_000:
            compare(count, judged)
