"""Vortices and gyres in closed form, and series of images of them."""

import numpy as np
from harness import add_arrays, padded, point_arrays, positions, with_units
from images import blank_image
from scipy.integrate import solve_ivp
from scipy.ndimage import uniform_filter
from scipy.special import erf
from tracks import series_of

EXPONENT = 1.2564312086  # Puts the peak of the swirl at the radius.


def lamb_oseen(x, centre, radius, circulation, axis=(0, 0, 1)):
    offset = padded(x) - padded([centre])
    offset -= np.outer(offset @ axis, axis)
    square = np.maximum((offset**2).sum(1, keepdims=True), 1e-30)
    share = -np.expm1(-EXPONENT * square / radius**2)
    return circulation / (2 * np.pi) * share / square * np.cross(axis, offset)


def peak_swirl(radius, circulation):
    return -np.expm1(-EXPONENT) * abs(circulation) / (2 * np.pi * radius)


def vortex_ring(x, ring_radius, radius, circulation, pieces=96):
    """About Z at the origin: Biot and Savart's integral, for a core of Gaussian vorticity."""
    velocity = np.zeros_like(x)
    for angle in 2 * np.pi * np.arange(pieces) / pieces:
        outward = np.array([np.cos(angle), np.sin(angle), 0])
        offset = x - ring_radius * outward
        distance = np.maximum(np.linalg.norm(offset, axis=1, keepdims=True), 1e-4)
        s = np.sqrt(EXPONENT) * distance / radius
        share = erf(s) - 2 / np.sqrt(np.pi) * s * np.exp(-s**2)
        velocity += share / distance**3 * np.cross(np.cross([0, 0, 1], outward), offset)
    return circulation * ring_radius / (2 * pieces) * velocity


def noise(side, size, window, seed):
    """On a square grid. Neighbours share it as they do PIV's overlapping windows."""
    white = np.random.default_rng(seed).normal(size=(side, side, 2))
    shared = uniform_filter(white, (window, window, 1), mode="wrap").reshape(-1, 2)
    return padded(size * shared / shared.std())


def double_gyre(x, time):
    """That of Shadden, Lekien and Marsden (2005), on [0, 2] x [0, 1], with a period of 10."""
    a = 0.25 * np.sin(np.pi * time / 5)
    f, slope = a * x[:, 0]**2 + (1 - 2 * a) * x[:, 0], 2 * a * x[:, 0] + 1 - 2 * a
    return 0.1 * np.pi * np.c_[-np.sin(np.pi * f) * np.cos(np.pi * x[:, 1]),
                               np.cos(np.pi * f) * np.sin(np.pi * x[:, 1]) * slope]


def advected(flow, starts, start, end):
    def slope(time, y):
        return flow(y.reshape(starts.shape), time).ravel()

    path = solve_ivp(slope, (start, end), starts.ravel(), "DOP853", rtol=1e-10, atol=1e-12)
    return path.y[:, -1].reshape(starts.shape)


def ftle_by_scipy(flow, starts, start, end, nudge=1e-6):
    shifts = nudge * np.eye(starts.shape[1])
    cluster = np.concatenate([starts + sign * shift for shift in shifts for sign in (1, -1)])
    ends = advected(flow, cluster, start, end).reshape(len(shifts), 2, *starts.shape)
    gradient = np.moveaxis(ends[:, 0] - ends[:, 1], 0, -1) / (2 * nudge)
    return np.log(np.linalg.norm(gradient, 2, axis=(1, 2))) / abs(end - start)


def image_series(flow, times, shape, units=(), **geometry):
    """flow(x, time) on images as blank_image() makes them. A flow of None gives an empty one."""
    def frame(step):
        image, nodes = blank_image(shape, **geometry)
        vectors = flow(nodes, times[step])
        if vectors is None:
            return type(image)()
        add_arrays(image.GetPointData(), Velocity=padded(vectors))
        return with_units(image, *units)

    series = series_of(times, frame, "vtkImageData")
    extent = list(blank_image(shape, **geometry)[0].GetExtent())
    series.ScriptRequestInformation += f"port.Set(keys.WHOLE_EXTENT(), {extent}, 6)\n"
    return series


def vortices_of(proxy, time=None):
    """The point arrays, with the points as x."""
    return {**point_arrays(proxy, time), "x": positions(proxy, time).reshape(-1, 3)}
