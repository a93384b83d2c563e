"""Each filter on its defaults, beside peers whose parameters are tuned against the true answer.

Errors are RMS, over the RMS variation of the true field, at 2,000 points that were not fitted.
"""

from itertools import product
from pathlib import Path
from typing import Iterator, Tuple

import numpy as np
from paraview import simple

from peers import paraview_average, scipy_fit, spacing_of
from problems import METHODS, Turbulence, cloud, error_of, in_space, point_array, producer

DATA = Path(__file__).resolve().parents[1] / "Data"
RANDOM = np.random.default_rng(0)
JUDGED = 2000
# The samples' points and vectors, then the judged points and their true vectors.
Case = Tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]


def noisy(vectors: np.ndarray, share: float) -> np.ndarray:
    return vectors + RANDOM.normal(0, share * np.sqrt(vectors.var(0).mean()), vectors.shape)


def waves(points: np.ndarray, wavelength: float, noise: float, outliers: int = 0) -> Case:
    flow = Turbulence(points.shape[1], wavelength)
    vectors, judged = noisy(flow(points), noise), RANDOM.random((JUDGED, points.shape[1]))
    vectors[:outliers] = RANDOM.uniform(-3, 3, (outliers, points.shape[1]))
    return points, vectors, judged, flow(judged)


def simulated(name: str, count: int, noise: float) -> Case:
    rows = RANDOM.permutation(np.loadtxt(DATA / name, delimiter=",", skiprows=1))
    judged = rows[count:][:JUDGED]
    return rows[:count, :2], noisy(rows[:count, 2:4], noise), judged[:, :2], judged[:, 2:4]


def cases() -> Iterator[Tuple[str, Case]]:
    plane = RANDOM.random((10_000, 2))
    yield "2D waves, 10 % noise", waves(plane, 0.12, 0.1)
    yield "2D waves, 5 % noise, 10 % outliers", waves(plane, 0.12, 0.05, 1000)
    holes = np.linalg.norm(plane % 0.5 - 0.25, axis=1) < 0.07
    yield "2D waves, 2 % noise, four holes", waves(plane[~holes], 0.12, 0.02)
    yield "3D waves, 5 % noise", waves(RANDOM.random((10_000, 3)), 0.25, 0.05)
    yield "Cylinder wake, 5 % noise", simulated("wake.csv", 2000, 0.05)
    yield "Dam break, 2 % noise", simulated("dam-break.csv", 800, 0.02)


def errors_on(case: Case) -> Iterator[float]:
    points, vectors, judged, truth = case
    samples = cloud(points, Velocity=in_space(vectors))
    yield np.nanmin(
        [
            error_of(
                paraview_average(samples, cloud(judged), radius * spacing_of(points), nearest),
                truth,
            )
            for radius, nearest in product([0.5, 1, 1.5, 2, 3, 5], [4, 16, 64])
        ]
    )
    settings = [
        *product(["thin_plate_spline"], [0, 0.1, 1, 10, 100]),
        *product(["quintic"], 10.0 ** np.arange(6)),
    ]
    yield min(error_of(scipy_fit(points, vectors, *setting)(judged), truth) for setting in settings)
    for name in METHODS.values():
        field = getattr(simple, name)(Input=producer(samples))
        probed = simple.ProbeReconstruction(Input=field, Destination=producer(cloud(judged)))
        probed.UpdatePipeline()
        yield error_of(point_array(probed.GetClientSideObject()), truth)


if __name__ == "__main__":
    print(
        "| Error, % | ParaView, tuned | SciPy, tuned |",
        " | ".join(METHODS),
        "|\n" + "|---" * 7 + "|",
    )
    for title, each in cases():
        print(
            f"| {title} |",
            " | ".join(f"{100 * error:.1f}" for error in errors_on(each)),
            "|",
            flush=True,
        )
