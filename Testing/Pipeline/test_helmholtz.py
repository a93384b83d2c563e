import numpy as np
import pytest
from harness import output, point_arrays, positions, relative_error
from images import TURN, fit_of, image_of, linear
from paraview import simple

WIDTH = 0.25


def bump(x, centre):
    return np.exp(-((x - centre) ** 2).sum(1, keepdims=True) / WIDTH**2)


class CompactFlow:
    """A vortex, a source and a stream in the plane of the first two `axes`, or in space."""

    def __init__(self, axes=np.eye(3)):
        self.spin = axes[:, 2]
        self.vortex_centre, self.source_centre = axes @ [-0.2, 0.1, 0], axes @ [0.2, -0.1, 0]
        self.stream = axes @ [0.3, -0.2, 0]

    def parts(self, x):
        vortex, source = bump(x, self.vortex_centre), bump(x, self.source_centre)
        return {
            "Rotational": np.cross(self.spin, x - self.vortex_centre) * 2 / WIDTH * vortex,
            "Irrotational": (x - self.source_centre) * 2 / WIDTH * source,
            "Harmonic": np.tile(self.stream, (len(x), 1)),
        }

    def potentials(self, x):
        return {"VectorPotential": WIDTH * self.spin * bump(x, self.vortex_centre),
                "ScalarPotential": -WIDTH * bump(x, self.source_centre)[:, 0]}

    def __call__(self, x):
        return sum(self.parts(x).values())


def decompose(image):
    result = simple.HelmholtzDecomposition(Input=image)
    return point_arrays(result), positions(result)


@pytest.mark.parametrize("shape, geometry, axes", [
    ((41, 41), {}, np.eye(3)),
    ((33, 400), {}, np.eye(3)),
    ((41, 1, 41), {}, np.eye(3)[:, [0, 2, 1]]),
    ((41, 41), {"direction": TURN, "first": (5, -3, 2)}, TURN),
    ((29, 31, 33), {}, TURN),
    ((29, 31, 33), {"direction": -TURN}, np.eye(3)),
])
def test_a_vortex_a_source_and_a_stream_come_apart(shape, geometry, axes):
    flow = CompactFlow(axes)
    arrays, x = decompose(image_of(flow, shape, **geometry))
    truths = {**flow.parts(x), **flow.potentials(x)}
    if min(shape) > 1 and len(shape) == 3:
        del truths["VectorPotential"]  # The formula's differs by a gradient.
    for name, truth in truths.items():
        assert relative_error(arrays[name], truth) < 0.005, name
    np.testing.assert_allclose(sum(arrays[n] for n in flow.parts(x)), flow(x), atol=1e-12)


def test_the_vector_potential_has_the_rotational_part_as_its_curl_and_no_divergence():
    parts = simple.HelmholtzDecomposition(
        Input=image_of(CompactFlow(TURN), (48, 48, 48), direction=-np.eye(3)))
    arrays = point_arrays(parts)
    slopes = np.gradient(arrays["VectorPotential"].reshape(48, 48, 48, 3), -2 / 47, axis=(2, 1, 0))
    curl = sum(np.cross(axis, slope.reshape(-1, 3)) for axis, slope in zip(np.eye(3), slopes))
    assert relative_error(curl, arrays["Rotational"]) < 0.03
    assert np.linalg.norm(sum(slopes[i][..., i] for i in range(3))) < 0.02 * np.linalg.norm(curl)


@pytest.mark.parametrize("dimension, count", [(2, 4000), (3, 30000)])
def test_from_samples_the_parts_agree_with_the_truth_and_with_curl_free(dimension, count):
    flow = CompactFlow()
    image = fit_of(flow, count, dimension, SamplingDimensions=[40] * 3)
    arrays, x = decompose(image)
    valid = arrays["vtkValidPointMask"] == 1
    for name, truth in flow.parts(x[valid]).items():
        assert relative_error(arrays[name][valid], truth) < 0.03, name
    assert relative_error(arrays["CurlFree"][valid], arrays["Irrotational"][valid]) < 0.02
    assert not output(image).GetPointData().HasArray("Harmonic")


def test_a_masked_disc_in_rotation_and_expansion_has_no_harmonic_part():
    def disc(x):
        return np.linalg.norm(x, axis=1) < 0.8

    arrays, x = decompose(image_of(linear([[1, -2], [2, 1]]), (101, 101), disc))
    inside = disc(x)
    assert relative_error(arrays["Irrotational"][inside], x[inside]) < 0.01
    assert relative_error(arrays["Rotational"][inside], np.cross([0, 0, 2], x[inside])) < 0.01
    for name in "Irrotational", "Rotational", "Harmonic", "ScalarPotential":
        assert not arrays[name][~inside].any()


def test_potential_flow_around_a_masked_cylinder_is_all_harmonic():
    def flow(x):
        conjugate = 1 - 0.09 / (x[:, 0] + 1j * x[:, 1]) ** 2
        return np.c_[conjugate.real, -conjugate.imag]

    arrays, x = decompose(image_of(flow, (100, 100), lambda x: np.linalg.norm(x, axis=1) > 0.3))
    valid = arrays["vtkValidPointMask"] == 1
    assert relative_error(arrays["Harmonic"][valid], flow(x[valid])) < 1e-3


def test_sources_up_to_the_edge_give_the_direct_sum():
    arrays, x = decompose(image_of(lambda x: x, (41, 41)))
    cells = (np.indices((400, 400)).reshape(2, -1).T + 0.5) / 200 - 1
    for node in range(45, len(x) - 45, 97):
        offsets = x[node, :2] - cells
        truth = (offsets / (offsets**2).sum(1, keepdims=True)).sum(0) * 2 / 200**2 / (2 * np.pi)
        on_edge = np.abs(x[node]).max() == 1
        assert np.abs(arrays["Irrotational"][node, :2] - truth).max() < (0.02 if on_edge else 0.003)


def test_the_part_across_a_plane_is_rotational():
    arrays, x = decompose(image_of(lambda x: x[:, ::-1] * [0, 0, 1], (5, 5)))
    np.testing.assert_allclose(arrays["Rotational"], x[:, ::-1] * [0, 0, 1], atol=1e-12)
