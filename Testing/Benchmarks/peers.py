"""What a user would otherwise take."""

from typing import Any, Callable, Optional

import numpy as np
from scipy.interpolate import RBFInterpolator
from vtkmodules.vtkCommonCore import vtkSMPTools
from vtkmodules.vtkFiltersPoints import vtkGaussianKernel, vtkPointInterpolator

from problems import point_array


def spacing_of(points: np.ndarray) -> float:
    return float((np.prod(np.ptp(points, axis=0)) / len(points)) ** (1 / points.shape[1]))


def paraview_average(
    samples: Any, target: Any, radius: float, nearest: Optional[int] = None
) -> np.ndarray:
    """The Gaussian average behind Point Volume Interpolator, on all cores. `radius` is absolute."""
    weights = vtkGaussianKernel()
    weights.SetRadius(radius)
    if nearest is not None:
        weights.SetNumberOfPoints(nearest)
        weights.SetKernelFootprintToNClosest()
    average = vtkPointInterpolator()
    average.SetSourceData(samples)
    average.SetInputData(target)
    average.SetKernel(weights)
    usual = vtkSMPTools.GetBackend()
    vtkSMPTools.SetBackend("STDThread")
    average.Update()
    vtkSMPTools.SetBackend(usual)
    return point_array(average).copy()


def scipy_fit(
    points: np.ndarray, vectors: np.ndarray, kernel: str, smoothing: float
) -> Callable[[np.ndarray], np.ndarray]:
    """RBFInterpolator on the 64 nearest samples, with lengths in sample spacings."""
    unit = spacing_of(points)
    local = RBFInterpolator(points / unit, vectors, 64, smoothing, kernel)
    return lambda at: local(at / unit)
