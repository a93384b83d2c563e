"""Meshes and vessels on which a round neighbourhood fails, with flows in closed form.

Each function returns the samples' points and vectors, then other points and the flow there."""

import numpy as np


def lattice(*axes):
    return np.stack(np.meshgrid(*axes, indexing="ij"), -1).reshape(-1, len(axes))


def rotation(dimension, random):
    return np.linalg.qr(random.normal(size=(dimension, dimension)))[0]


def heights(first, last, count):
    """A wall, and rows that grow geometrically."""
    return np.r_[0, np.geomspace(first, last, count)]


def log_uniform(random, low, high, count):
    return low * (high / low) ** random.random(count)


def cylinder(seed, around=160, rows=70):
    """An O-grid whose first cell is 1e-4 high, with a solenoidal layer 0.01 thick."""
    random = np.random.default_rng(seed)

    def flow(angle, height):
        r, g, c, s = 1 + height, np.tanh(height / 0.01), np.cos(angle), np.sin(angle)
        out = (1 - r**-2) * g * c
        along = -((1 + r**-2) * g + (r - 1 / r) * (1 - g * g) / 0.01) * s
        return np.c_[r * c, r * s], np.c_[out * c - along * s, out * s + along * c]

    angles = random.random() + np.arange(around) * 2 * np.pi / around
    nodes = lattice(angles, heights(1e-4, 30, rows))
    between = random.uniform(0, 7, 2000), log_uniform(random, 1e-4, 20, 2000)
    return (*flow(*nodes.T), *flow(*between))


def plate(seed, nodes=(60, 45)):
    """A plate at a slant, with a layer 0.002 thick. A third count adds a span, and a cross-flow."""
    random, dimension = np.random.default_rng(seed), len(nodes)
    turn = rotation(dimension, random)

    def flow(points):
        x, y, z = np.c_[points, np.zeros(len(points))].T[:3]
        s = y / (2e-3 * (1 + x) * (1 + 0.3 * np.sin(4 * z)))
        rise = 2e-3 * (s * np.tanh(s) - np.logaddexp(s, -s) + np.log(2))
        vectors = np.c_[np.tanh(s), rise, 0.3 * s * np.exp(-s) * np.cos(3 * z + x)]
        return points @ turn, vectors[:, :dimension] @ turn

    axes = [np.linspace(0, 1, count) for count in nodes]
    axes[1] = heights(3e-5, 0.4, nodes[1])
    between = random.uniform(0.03, 0.97, (2000, dimension))
    between[:, 1] = log_uniform(random, 3e-5, 0.3, 2000)
    return (*flow(lattice(*axes)), *flow(between))


def bump(seed, nodes=(100, 40)):
    """A layer over a bump. The mesh's lines stay upright, and so lean to it by up to 30°."""
    random = np.random.default_rng(seed)
    turn = rotation(2, random)

    def flow(x, height):
        wall = 0.3 * np.exp(-((x - 1.5) ** 2) / 0.2)
        profile = np.tanh(height / (0.003 * (1 + x)))[:, None]
        points = np.c_[x, wall + height * (1 - wall)]
        return points @ turn, profile * np.c_[1 + wall, -10 * (x - 1.5) * wall] @ turn

    mesh = lattice(np.linspace(0, 3, nodes[0]), heights(3e-5, 1, nodes[1]))
    between = random.uniform(0.05, 2.95, 2000), log_uniform(random, 3e-5, 0.8, 2000)
    return (*flow(*mesh.T), *flow(*between))


def leaning_plate(seed):
    """The mesh's lines lean to the plate by 50°."""
    random = np.random.default_rng(seed)
    turn = rotation(2, random)

    def flow(x, y):
        profile = np.tanh(y / (2e-3 * (1 + x)))
        return np.c_[x + 1.2 * y, y] @ turn, np.c_[profile, 0 * y] @ turn

    mesh = lattice(np.linspace(0, 1, 60), heights(3e-5, 0.4, 45))
    between = random.uniform(0.03, 0.97, 2000), log_uniform(random, 3e-5, 0.3, 2000)
    return (*flow(*mesh.T), *flow(*between))


def step(seed):
    """A backward-facing step. Its cells are thin along x at the step and along y at the walls,
    and grow 1,500-fold towards the outlet."""
    random = np.random.default_rng(seed)
    turn = rotation(2, random)

    def flow(x, y):
        behind = np.minimum(y, np.hypot(x, np.maximum(y - 1, 0)))
        distance = np.where(x < 0, y - 1, behind)
        x, y, distance = (a[distance > 0] for a in (x, y, distance))
        damping = np.tanh(distance / 0.02) * np.tanh((3 - y) / 0.02)
        along = 0.4 + 0.6 * np.tanh((y - 1) / (0.03 + 0.02 * np.logaddexp(0, 5 * x)))
        return np.c_[x, y] @ turn, damping[:, None] * np.c_[along, 0.1 * np.sin(x)] @ turn

    graded = 0.5 + 0.5 * np.tanh(np.linspace(-2.9, 2.9, 36)) / np.tanh(3)
    axes = (
        np.r_[-np.geomspace(3, 1e-3, 28), np.geomspace(1e-3, 10, 55)],
        np.r_[graded, 1 + 2 * graded],
    )
    between = [np.interp(random.random(2500), np.linspace(0, 1, len(a)), a) for a in axes]
    among_cells = (between[0] > 1e-3) | (between[1] > axes[1][len(graded)])
    return (*flow(*lattice(*axes).T), *flow(*(a[among_cells] for a in between)))


def sphere(seed, lines=900, rows=21):
    """Prisms on a sphere, with a layer 0.03 thick."""
    random = np.random.default_rng(seed)

    def flow(normals, height):
        r = 1 + height[:, None]
        potential = np.array([1, 0, 0]) * (1 + 0.5 / r**3) - 1.5 * normals[:, :1] * normals / r**3
        return r * normals, np.tanh((r - 1) / 0.03) * potential

    def normals_at(z, angle):
        return np.c_[np.sqrt(1 - z * z)[:, None] * np.c_[np.cos(angle), np.sin(angle)], z]

    number, height = lattice(np.arange(lines) + 0.5, heights(1e-3, 4, rows)).T
    spiral = normals_at(1 - 2 * number / lines, np.pi * (3 - 5**0.5) * number)
    anywhere = normals_at(random.uniform(-1, 1, 2000), random.uniform(0, 2 * np.pi, 2000))
    return (*flow(spiral, height), *flow(anywhere, log_uniform(random, 1e-3, 3, 2000)))


def scan_planes(seed, nodes=(30, 30, 6)):
    """Planes at a slant, six times as far apart as their own samples, with 1 % noise."""
    random = np.random.default_rng(seed)
    turn = rotation(3, random)

    def flow(points):
        return points @ turn, np.sin(4 * points[:, ::-1]) + np.cos(4 * points[:, 2:])

    points, vectors = flow(lattice(*[np.linspace(0, 1, count) for count in nodes]))
    between = random.uniform(0.05, 0.95, (2000, 3))
    return (points, vectors + 0.01 * random.normal(size=vectors.shape), *flow(between))


def centre_line(along, branch):
    """Of a vessel of radius 1 that bends, and forks into the branches -1 and 1."""
    apart = 0.9 * np.logaddexp(0, (along - 8) / 1.5)
    return np.c_[along, branch * apart, 3 * np.sin(along / 5)]


def branching_vessel(seed, count=4000):
    """Random samples with 1 % noise, and a jet along each branch."""
    random = np.random.default_rng(seed)
    turn = rotation(3, random)

    def flow(count, radius):
        along, angle = random.uniform(0, 24, count), random.uniform(0, 2 * np.pi, count)
        across = np.c_[0 * angle, np.cos(angle), np.sin(angle)]
        points = centre_line(along, random.choice([-1, 1], count))
        points += radius * np.sqrt(random.random((count, 1))) * across
        vectors = 0
        for branch in (-1, 1):
            centres = centre_line(along, branch)
            tangents = (centre_line(along + 1e-6, branch) - centres) / 1e-6
            vectors += np.exp(-1.5 * ((points - centres) ** 2).sum(1, keepdims=True)) * tangents
        return points @ turn, vectors @ turn

    points, vectors = flow(count, 1)
    return (points, vectors + 0.01 * random.normal(size=vectors.shape), *flow(2000, 0.9))
