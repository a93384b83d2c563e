"""Flows in closed form, and samples of them."""

import numpy as np
from scipy import ndimage

GRADIENT = np.array([[0.3, -1.1, 0.4], [0.9, 0.5, -0.7], [-0.2, 0.6, 0.8]])


def linear(x):
    dimension = x.shape[1]
    return x @ GRADIENT[:dimension, :dimension].T + [0.2, -0.1, 0.3][:dimension]


class Waves:
    """A sum of plane waves of unit RMS speed: divergence-free, or else curl-free."""

    def __init__(self, dimension, top=2.0, seed=0, curl_free=False, modes=12):
        random = np.random.default_rng(seed)
        along, self.a = random.normal(size=(2, modes, dimension))
        along /= np.linalg.norm(along, axis=1, keepdims=True)
        self.a = along if curl_free else self.a - along * (self.a * along).sum(1, keepdims=True)
        self.a = self.a / np.sqrt((self.a**2).sum() / 2)
        self.k = 2 * np.pi * np.geomspace(top / 4, top, modes)[:, None] * along
        self.phase = random.uniform(0, 2 * np.pi, modes)

    def __call__(self, x):
        return np.cos(x @ self.k.T + self.phase) @ self.a

    def jacobian(self, x):
        return np.einsum("pm,mi,mj->pij", -np.sin(x @ self.k.T + self.phase), self.a, self.k)


def uniform(count, dimension, seed=0, margin=0.0):
    return np.random.default_rng([seed, 7]).uniform(margin, 1 - margin, (count, dimension))


def inner(dimension, count=300):
    """Points at which to judge a fit of the unit box."""
    return uniform(count, dimension, seed=99, margin=0.05)


def noisy(vectors, level, seed=0):
    """With Gaussian errors whose RMS length is `level`."""
    errors = np.random.default_rng([seed, 8]).normal(size=vectors.shape)
    return vectors + level / np.sqrt(vectors.shape[1]) * errors


def grid(*counts):
    """The nodes of a grid over the unit box, x fastest."""
    axes = np.meshgrid(*(np.linspace(0, 1, count) for count in reversed(counts)), indexing="ij")
    return np.stack([axis.ravel() for axis in reversed(axes)], 1)


def windowed_noise(counts, window, deviation, seed=0):
    """For the nodes of grid(*counts): the means of white noise over windows of so many nodes."""
    dimension = len(counts)
    white = np.random.default_rng([seed, 9]).normal(size=(*reversed(counts), dimension))
    means = ndimage.uniform_filter(white, (window,) * dimension + (1,), mode="wrap")
    return means.reshape(-1, dimension) * window ** (dimension / 2) * deviation
