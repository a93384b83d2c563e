"""PIV frames on one grid: the first frame's time, and the later ones' time and error."""

import sys
import tempfile
import time
from pathlib import Path
from typing import Callable, List, Tuple

import numpy as np
from paraview import simple
from scipy import ndimage

from problems import METHODS

FRAMES = 5
WINDOW = 4  # In steps, so windows overlap by 75 %.
NOISE, OUTLIERS = 0.05, 0.02
STEPS_PER_WAVE = 16  # Of the shortest.

Frame = Tuple[np.ndarray, np.ndarray]


def campaign(nodes: int) -> Tuple[List[Frame], List[np.ndarray]]:
    """Waves that drift through the field of view, and their vorticity."""
    flow, x = Waves(2, top=nodes / STEPS_PER_WAVE), grid(nodes, nodes)
    frames, vorticities = [], []
    for step in range(FRAMES):
        moved, random = x + 0.37 * step, np.random.default_rng(step)
        vectors = flow(moved) + windowed_noise((nodes, nodes), WINDOW, NOISE, seed=step)
        spurious = random.random(len(x)) < OUTLIERS
        vectors[spurious] = random.uniform(-3, 3, (spurious.sum(), 2))
        jacobian = flow.jacobian(moved).reshape(len(x), 2, 2)
        frames.append((x, vectors))
        vorticities.append(jacobian[:, 1, 0] - jacobian[:, 0, 1])
    return frames, vorticities


def measure(vorticity_at: Callable[[int], np.ndarray], truths: List[np.ndarray]) -> List[float]:
    """The first frame's time, then the median time and the mean error of the others."""
    times, errors = [], []
    for step, truth in enumerate(truths):
        start = time.perf_counter()
        found = vorticity_at(step)
        times.append(time.perf_counter() - start)
        errors.append(100 * np.linalg.norm(found - truth) / np.linalg.norm(truth))
    return [times[0], float(np.median(times[1:])), float(np.mean(errors[1:]))]


def filtered_vorticity(frame: Frame, nodes: int, width: float) -> np.ndarray:
    x, vectors = frame
    order = np.lexsort(x.T).reshape(nodes, nodes)
    medians = ndimage.median_filter(vectors[order], (3, 3, 1), mode="nearest")
    u, v = np.moveaxis(ndimage.gaussian_filter(medians, (width, width, 0), mode="nearest"), 2, 0)
    vorticity = np.empty(len(x))
    vorticity[order] = (np.gradient(v, axis=1) - np.gradient(u, axis=0)) * (nodes - 1)
    return vorticity


def compare(nodes: int, folder: Path) -> None:
    frames, truths = campaign(nodes)
    rows = {"Median and Gaussian, tuned": min(
        (measure(lambda step: filtered_vorticity(frames[step], nodes, width), truths)
         for width in (0.5, 0.7, 1, 1.4, 2, 2.8)), key=lambda figures: figures[2])}
    node_of = np.argsort(np.lexsort(frames[0][0].T))
    for title, name in METHODS.items():
        field = getattr(simple, name)(
            Input=stored(folder, frames), UseInputBounds=0, SamplingBounds=[0, 1, 0, 1, 0, 0],
            SamplingDimensions=[nodes, nodes, 1], ComputeDecomposition=0)
        rows[title] = measure(
            lambda step: point_arrays(field, step)["Vorticity"][node_of, 2], truths)
    for title, (first, later, error) in rows.items():
        print(f"| {nodes**2:,} | {title} | {first:.2g} | {later:.2g} | {error:.1f} |", flush=True)


if __name__ == "__main__":
    sys.path.append(str(Path(__file__).resolve().parents[1] / "Pipeline"))
    from flows import Waves, grid, windowed_noise
    from harness import point_arrays
    from series import stored

    print("| Vectors | Method | First frame, s | Later frames, s | Vorticity error, % |")
    print("|---" * 5 + "|")
    for count in (100, 245):
        with tempfile.TemporaryDirectory() as scratch:
            compare(count, Path(scratch))
