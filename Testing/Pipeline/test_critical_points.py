import numpy as np
import pytest
from harness import output, padded, point_arrays, positions, summary
from images import TURN, cellular, fit_of, image_of, linear, strings, vortex
from paraview import simple
from scipy.linalg import block_diag
from scipy.spatial import cKDTree


def spiral(growth, *third):
    return block_diag([[growth, -2], [0.7, growth]], *third)


TYPES = [
    (1, "Saddle", [[1, 2], [0.5, -1]]),
    (2, "Attracting Node", [[-1, 0.3], [0, -2]]),
    (3, "Repelling Node", [[1, 0], [0, 1]]),
    (4, "Attracting Focus", spiral(-0.1)),
    (5, "Repelling Focus", spiral(0.5)),
    (6, "Centre", spiral(0)),
    (2, "Attracting Node", np.diag([-1, -2, -3])),
    (3, "Repelling Node", np.diag([1, 2, 3])),
    (4, "Attracting Focus", spiral(-0.5, -1)),
    (5, "Repelling Focus", spiral(0.5, 1)),
    (6, "Centre", spiral(0, 1)),
    (7, "Attracting Saddle", np.diag([-1, -2, 3])),
    (8, "Repelling Saddle", np.diag([1, 2, -3])),
    (9, "Attracting Focus Saddle", spiral(-0.5, 1)),
    (10, "Repelling Focus Saddle", spiral(0.5, -1)),
]


def stream(x):
    return np.c_[2 + 0 * x[:, 0], 0.5 + x[:, 1]]


def find(image, **properties):
    points = simple.FindCriticalPoints(Input=image, **properties)
    return positions(points), strings(output(points).GetPointData(), "TypeName"), points


@pytest.mark.parametrize("fitted", [False, True])
@pytest.mark.parametrize("number, name, matrix", TYPES)
def test_each_type_on_a_linear_field(number, name, matrix, fitted):
    dimension = len(matrix)
    matrix = TURN @ matrix @ TURN.T if dimension == 3 else np.array(matrix)
    zero = padded([[0.13, -0.21, 0.3][:dimension]])[0]
    flow = linear(matrix, zero)
    image = (
        fit_of(flow, 400, dimension, ComputeDecomposition=0)
        if fitted
        else image_of(flow, [6] * dimension)
    )
    places, names, points = find(image)
    arrays = point_arrays(points)
    assert names == [name] and arrays["Type"][0] == number
    np.testing.assert_allclose(places[0], zero, atol=1e-6)
    jacobian = arrays["Jacobian"].reshape(3, 3)[:dimension, :dimension]
    np.testing.assert_allclose(jacobian, matrix, atol=1e-5)
    eigenvalues = (arrays["EigenvaluesReal"] + 1j * arrays["EigenvaluesImaginary"])[0, :dimension]
    np.testing.assert_allclose(np.poly(eigenvalues), np.poly(matrix), atol=1e-4)


@pytest.mark.parametrize("method", ["PartitionOfUnity", "MatrixKernel"])
def test_nine_saddles_and_four_centres_from_samples(method):
    places, names, points = find(fit_of(cellular, 6000, low=-0.3, high=2.3, method=method))
    truth = {(i, j): "Saddle" for i in range(3) for j in range(3)}
    truth.update({(i + 0.5, j + 0.5): "Centre" for i in range(2) for j in range(2)})
    nearest = np.round(2 * places[:, :2]) / 2
    assert len(names) == 13 and dict(zip(map(tuple, nearest), names)) == truth
    assert np.linalg.norm(places[:, :2] - nearest, axis=1).max() < 1e-3
    assert summary(points)["FieldSource"] == "Fit"


def test_zeros_on_nodes_edges_and_corners_are_each_found_once():
    places, names, _ = find(image_of(cellular, (41, 41)))
    assert (names.count("Saddle"), names.count("Centre"), len(names)) == (9, 4, 13)
    np.testing.assert_allclose(2 * places, np.round(2 * places), atol=1e-9)


def test_every_zero_of_a_3d_lattice_of_them():
    places, _, _ = find(image_of(lambda x: np.sin(7 * x - 0.2) @ TURN, (24, 24, 24)))
    truth = (np.pi * (np.indices((5, 5, 5)).reshape(3, -1).T - 2) + 0.2) / 7
    assert len(places) == 125 and cKDTree(places).query(truth)[0].max() < 1e-3


def test_a_close_pair_is_told_apart_and_is_weak():
    image = image_of(lambda x: np.c_[(x[:, 0] - 0.1) ** 2 - 1e-6, x[:, 1]], (9, 9))
    places, names, points = find(image, MinimumStrength=0)
    assert names == ["Saddle", "Repelling Node"]
    np.testing.assert_allclose(places[:, 0], [0.099, 0.101], atol=1e-9)
    assert point_arrays(points)["Strength"].max() < 1.01e-6
    assert summary(find(image)[2])["PointsHidden"] == 2


@pytest.mark.parametrize(
    "bounds, count", [([-900, 900, -900, 900], 5), ([0.2, 0.8, -0.8, 0.8], 2), ([5, 6, 5, 6], 0)]
)
def test_a_fit_is_searched_where_its_image_and_its_samples_overlap(bounds, count):
    image = fit_of(
        cellular,
        low=-0.8,
        high=0.8,
        UseInputBounds=0,
        SamplingBounds=bounds + [0, 0],
        SamplingDimensions=[4, 4, 1],
    )
    assert len(find(image)[1]) == count


def test_a_masked_zero_is_left_out():
    image = image_of(cellular, (41, 41), lambda x: np.linalg.norm(x, axis=1) > 0.2)
    places, names, _ = find(image)
    assert len(names) == 12 and np.linalg.norm(places, axis=1).min() > 0.7


@pytest.mark.parametrize("fitted", [False, True])
@pytest.mark.parametrize("noise", [0, 0.003])
def test_a_vortex_in_still_fluid_gives_one_point(fitted, noise):
    def flow(x):
        return vortex(x, 0.2)[:, :2] + noise * np.random.default_rng(1).normal(size=(len(x), 2))

    image = fit_of(flow, 6000) if fitted else image_of(flow, (80, 80))
    places, _, points = find(image)
    assert len(places) == 1 and np.linalg.norm(places[0]) < 0.01
    assert noise == 0 or summary(points)["PointsHidden"] > 0


@pytest.mark.parametrize("fitted", [False, True])
@pytest.mark.parametrize(
    "flow",
    [
        lambda x: 0 * x,
        linear([[0, 1], [0, 0]]),
        lambda x: np.maximum(np.linalg.norm(x, axis=1, keepdims=True) - 0.5, 0) ** 2 * stream(x),
    ],
    ids=["still", "shear", "calm"],
)
def test_regions_and_lines_of_zeros_give_no_points(flow, fitted):
    assert find(fit_of(flow) if fitted else image_of(flow, (41, 41)))[1] == []


def test_the_ripples_at_a_jump_to_zero_are_hidden():
    def flow(x):
        return (np.linalg.norm(x, axis=1, keepdims=True) > 0.5) * stream(x)

    assert find(image_of(flow, (41, 41)))[1] == []
    _, names, points = find(fit_of(flow))
    assert len(names) < 0.1 * summary(points)["PointsHidden"]


def test_the_axis_of_a_straight_vortex_is_not_isolated():
    assert find(image_of(linear(TURN @ spiral(0, 0) @ TURN.T), (9, 9, 9)))[1] == []


def test_a_multiple_zero_is_degenerate():
    image = image_of(lambda x: np.c_[(x[:, 0] - 0.1) ** 3, x[:, 1]], (9, 9))
    assert find(image)[1] == ["Degenerate"]


def test_a_slice_through_a_3d_fit_is_searched_as_a_plane():
    image = fit_of(linear(spiral(0.5, 1), (0, 0.1, 0.7)), 400, 3, SamplingDimensions=[9, 9, 1])
    _, names, points = find(image)
    assert names == ["Repelling Focus"] and summary(points)["FieldSource"] == "Interpolant"


@pytest.mark.parametrize(
    "name, value",
    [("MinimumStrength", -2), ("TypeTolerance", 1), ("SearchSpacing", 0), ("SearchSpacing", 1e-9)],
)
def test_a_bad_property_gets_one_error(messages, name, value):
    simple.FindCriticalPoints(Input=image_of(cellular, (5, 5)), **{name: value}).UpdatePipeline()
    messages.expect_one_error(name)


@pytest.mark.parametrize(
    "extra",
    [
        lambda x: [0, 0, 1e4],
        lambda x: 1e9 * (x[:, :1] + x[:, 1:2] < -1.99) * [1, 0, 0],
    ],
)
def test_a_fast_cross_flow_or_one_wild_node_hides_nothing(extra):
    image = image_of(lambda x: linear([[1, 0], [0, -1]], (0.3, 0.2, 0))(x) + extra(x), (61, 61))
    assert np.linalg.norm(find(image)[0] - [0.3, 0.2, 0], axis=1).min() < 1e-6
