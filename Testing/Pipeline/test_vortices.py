"""Find Vortices, on vortices whose centres, radii and circulations are known."""

import numpy as np
import pytest
from harness import KERNEL, MLS, PU, RBF, output, padded, source, summary
from images import TURN, blank_image, cellular, image_of
from paraview import simple
from series import Simulation, log_of_reads, stored
from vortex_flows import (EXPONENT, image_series, lamb_oseen, noise, peak_swirl, vortex_ring,
                          vortices_of)

SIDE, RADIUS = 64, 0.13
NODES = blank_image((SIDE, SIDE))[1]
SWIRL = peak_swirl(RADIUS, 1)
STREAM = SWIRL * np.array([10, 3, 0])


def measured(vectors, method):
    """The vectors at NODES as an image, through a method or as they are."""
    if method is None:
        return image_of(lambda _: vectors.copy(), (SIDE, SIDE))
    return getattr(simple, method)(Input=source(NODES, Velocity=vectors), ComputeDecomposition=0,
                                   SamplingDimensions=[8, 8, 1])


def find(image, **properties):
    return vortices_of(simple.FindVortices(Input=image, **properties))


def assert_found(found, truth, tolerance):
    assert len(found["x"]) == len(truth)
    for centre, radius, circulation in truth:
        misses = np.linalg.norm(found["x"] - padded([centre]), axis=1)
        i = misses.argmin()
        assert misses[i] < min(0.1, 2 * tolerance) * radius
        assert found["Radius"][i] == pytest.approx(radius, rel=tolerance)
        assert found["Circulation"][i] == pytest.approx(circulation, rel=tolerance)


@pytest.mark.parametrize("seed, method, size, window, apart, second", [
    (0, KERNEL, 0.05, 1, 3, 1), (1, KERNEL, 0.05, 2, 4, -1), (2, RBF, 0.05, 1, 6, 0.7),
    (3, None, 0.05, 2, 5, 1), (5, None, 0.05, 1, 2.5, -1),
    # These widen a core of four spacings by 5 % under noise of 0.05.
    (6, PU, 0.02, 2, 3, -0.7), (7, MLS, 0.02, 1, 4, 1)])
def test_a_noisy_pair_in_a_fast_stream(seed, method, size, window, apart, second):
    offset = apart * RADIUS / 2 * np.array([np.cos(seed), np.sin(seed)])
    truth = [(offset, RADIUS, 1), (-offset, RADIUS, second)]
    vectors = STREAM + sum(lamb_oseen(NODES, *vortex) for vortex in truth)
    image = measured(vectors + noise(SIDE, size * SWIRL, window, seed), method)
    assert_found(find(image), truth, 0.06)


@pytest.mark.parametrize("stream", [0, 100])
def test_a_clean_pair_is_exact_and_each_drifts_with_the_other(stream):
    truth = [((0.3, 0.1), 0.1, -2), ((-0.3, 0), 0.15, 1)]
    found = find(measured(sum(lamb_oseen(NODES, *v) for v in truth) + [stream, 0, 0], None))
    assert_found(found, truth, 0.003)
    assert list(found["VortexId"]) == [0, 1]
    for i, (centre, radius, circulation) in enumerate(truth):
        induced = lamb_oseen(np.array([centre]), *truth[1 - i])[0]
        assert abs(found["DriftVelocity"][i] - induced - [stream, 0, 0]).max() < 0.005
        assert found["PeakVorticity"][i] == pytest.approx(
            EXPONENT * circulation / (np.pi * radius**2), rel=0.005)
        assert found["PeakSwirl"][i] == pytest.approx(peak_swirl(radius, circulation), rel=0.005)


def test_a_vortex_on_the_flank_of_a_stronger_one():
    truth = [((0.16, 0), RADIUS, 1), ((-0.16, 0), 0.15, 0.7)]
    assert_found(find(measured(sum(lamb_oseen(NODES, *v) for v in truth), None)), truth, 0.03)


@pytest.mark.parametrize("method", [None, PU])
@pytest.mark.parametrize("window", [1, 2, 4])
def test_noise_alone_gives_none(method, window, messages):
    assert len(find(measured(STREAM + noise(SIDE, 0.1, window, window), method))["x"]) == 0
    if method:
        messages.expect_one_warning("too noisy")


@pytest.mark.parametrize("method", [None, PU])
@pytest.mark.parametrize("size", [0, 0.05])
def test_a_shear_layer_gives_none(method, size):
    layer = np.outer(np.tanh(NODES @ [-0.6, 0.8, 0] / 0.08), [0.8, 0.6, 0])
    assert len(find(measured(layer + noise(SIDE, size, 2, 0), method))["x"]) == 0


@pytest.mark.parametrize("flow", [lambda x: 0 * x, lambda x: np.cross([0, 0, 1], x)])
@pytest.mark.parametrize("shape", [(2, 2), (30, 30), (2, 2, 2), (9, 9, 2)])
def test_flow_with_no_peak_of_swirl_gives_none(flow, shape):
    assert len(find(image_of(flow, shape))["x"]) == 0


def test_cells_of_a_lattice_are_each_a_vortex():
    found = find(image_of(cellular, (41, 41)))
    assert np.allclose(abs(found["x"][:, :2]), 0.5, atol=0.04) and len(found["x"]) == 4
    assert np.array_equal(np.sign(found["Circulation"]), np.sign(found["x"][:, :2].prod(1)))


@pytest.mark.parametrize("turn", [TURN, np.eye(3)[:, [0, 2, 1]], np.diag([-1.0, 1, 1])])
@pytest.mark.parametrize("fitted", [False, True])
def test_any_plane_has_its_circulation_about_the_same_normal(turn, fitted):
    normal = turn[:, 2] * np.sign(turn[abs(turn[:, 2]).argmax(), 2])
    centre = turn @ [0.2, -0.1, 0]
    image = image_of(lambda x: lamb_oseen(x, centre, 0.25, -1, normal) + 2 * turn[:, 0] + normal,
                     (30, 30), direction=turn)
    found = find(simple.ReconstructPartitionOfUnity(Input=image) if fitted else image)
    assert_found(found, [(centre, 0.25, -1)], 0.02)
    assert np.allclose(found["Axis"], normal)
    assert np.allclose(found["DriftVelocity"], 2 * turn[:, 0], atol=0.01)


def test_a_vortex_beside_a_mask_is_measured_on_the_rest():
    image = image_of(lambda x: lamb_oseen(x, (0, 0), 0.2, 1), (50, 50), lambda x: x[:, 0] < 0.25)
    assert_found(find(image), [((0, 0), 0.2, 1)], 0.01)


def test_minimum_strength_hides_the_weaker():
    truth = [((0.5, 0), RADIUS, 1), ((-0.5, 0), RADIUS, 0.3)]
    image = measured(sum(lamb_oseen(NODES, *vortex) for vortex in truth), None)
    assert_found(find(image, MinimumStrength=SWIRL / 2), truth[:1], 0.02)


def test_an_oblique_tube_in_a_stream_gives_one_line():
    axis, random = TURN[:, 2], np.random.default_rng(0)
    x = random.uniform(-1, 1, (8000, 3))
    vectors = lamb_oseen(x, (0, 0, 0), 0.3, 2, axis) + random.normal([5, 0, 2], 0.03, x.shape)
    vortices = simple.FindVortices(Input=simple.ReconstructPartitionOfUnity(
        Input=source(x, Velocity=vectors), SamplingDimensions=[3, 3, 3], ComputeDecomposition=0))
    found = vortices_of(vortices)
    along = found["x"] @ axis
    assert output(vortices).GetNumberOfLines() == 1 and (np.diff(along) > 0).all()
    assert np.ptp(along) > 1.6
    middle = abs(along) < 0.7
    assert np.linalg.norm(found["x"] - np.outer(along, axis), axis=1)[middle].max() < 0.03
    assert abs(found["Radius"][middle] / 0.3 - 1).max() < 0.06
    assert abs(found["Circulation"][middle] / 2 - 1).max() < 0.06


def test_a_ring_gives_a_closed_line():
    image = image_of(lambda x: vortex_ring(x, 0.6, 0.15, 1) + [3, 0, 0], (32, 32, 32))
    vortices = simple.FindVortices(Input=image)
    found, line = vortices_of(vortices), output(vortices).GetCell(0)
    assert output(vortices).GetNumberOfCells() == 1
    assert line.GetPointId(0) == line.GetPointId(line.GetNumberOfPoints() - 1)
    assert abs(np.hypot(*found["x"].T[:2]) - 0.6).max() < 0.015
    assert abs(found["Radius"] / 0.15 - 1).max() < 0.06
    assert abs(found["Circulation"] - 1).max() < 0.06


def test_a_tube_across_a_thin_slab_is_found():
    slab = image_of(lambda x: lamb_oseen(x, (0, 0), 0.3, -1), (21, 21, 4),
                    high=np.array([1, 1, -0.7]))
    found = find(slab)
    assert set(found["VortexId"]) == {0} and np.allclose(found["Axis"], [0, 0, -1])
    assert np.allclose(found["Circulation"], 1, rtol=0.01)


def test_noise_and_shear_in_a_volume_give_none():
    random = np.random.default_rng(0)
    image = image_of(lambda x: np.outer(np.tanh(x[:, 1] / 0.15), [1, 0, 0.5])
                     + 0.05 * random.normal(size=x.shape), (24, 24, 24))
    assert len(find(image)["x"]) == 0


def procession(x, time):
    """Like vortices, 0.8 apart, that go 0.5 in a step: each ends nearer to where another was."""
    return sum(lamb_oseen(x, (0.5 * time - 0.8 * k + 0.6, 0), 0.1, 0.2) for k in range(-1, 6)) + [
        0.5, 0, 0]


def ids_by_vortex(vortices, times, scale=1):
    ids = {}
    for time in times:
        found = vortices_of(vortices, time * scale)
        for x, number in zip(found["x"][:, 0], found["VortexId"]):
            ids.setdefault(round((0.5 * time + 0.6 - x) / 0.8), set()).add(number)
    return ids


def test_ids_follow_the_drift_in_any_order_of_steps(messages):
    series = image_series(procession, list(range(6)), (50, 50))
    orders = range(6), [4, 1, 5, 0, 3, 2]
    first, second = (ids_by_vortex(simple.FindVortices(Input=series), order) for order in orders)
    assert first == second and len(first) >= 4
    assert sorted(map(list, first.values())) == [[number] for number in range(len(first))]
    timed = image_series(lambda x, t: procession(x, 1000 * t), [t * 1e-3 for t in range(6)],
                         (50, 50), units=("mm", "m/s"))
    assert ids_by_vortex(simple.FindVortices(Input=timed), range(6), 1e-3) == first
    messages.expect_one_warning("ConvertToSI")


def overtaking(x, time):
    """The weaker grows to be the stronger."""
    return (lamb_oseen(x, (0.05 * time, 0.5), 0.15, 1) + [50, 0, 0]
            + lamb_oseen(x, (0.05 * time, -0.5), 0.15, 0.7 + 0.2 * time))


def upper_id(vortices, time):
    found = vortices_of(vortices, time)
    return found["VortexId"][found["x"][:, 1].argmax()]


def test_ids_outlast_an_empty_step_and_times_that_are_frame_numbers():
    series = image_series(lambda x, t: None if t == 1 else overtaking(x, t), [0, 1, 2, 3], (40, 40))
    vortices = simple.FindVortices(Input=series)
    assert upper_id(vortices, 3) == 0
    vortices.TrackOverTime = 0
    assert upper_id(vortices, 3) == 1


def test_each_step_is_searched_once(tmp_path):
    x = blank_image((24, 24))[1][:, :2]
    reader = stored(tmp_path, [(x, overtaking(x, time)[:, :2]) for time in range(6)])
    vortices = simple.FindVortices(Input=simple.ReconstructPartitionOfUnity(
        Input=reader, SamplingDimensions=[4, 4, 1]))
    vortices.UpdatePipeline(0)
    log = log_of_reads(reader)
    assert [upper_id(vortices, time) for time in (1, 2, 5, 3)] == [0] * 4
    assert log == [1, 2, 5, 3, 4, 5, 3]


def test_ids_persist_in_situ():
    simulation, x = Simulation(), blank_image((30, 30))[1]
    simulation.step(0, x, overtaking(x, 0))
    vortices = simple.FindVortices(Input=simple.ReconstructPartitionOfUnity(
        Input=simulation.source, SamplingDimensions=[4, 4, 1]))
    assert upper_id(vortices, 0) == 0
    for time in range(1, 4):
        simulation.step(time, x, overtaking(x, time))
        assert upper_id(vortices, time) == 0


def test_core_lines_keep_their_ids():
    def tubes(x, time):
        return sum(lamb_oseen(x, (0.4 * time - 0.4, y), 0.2, circulation)
                   for y, circulation in ((0.45, 0.1), (-0.45, 0.06 + 0.04 * time))) + [0.4, 0, 0]

    vortices = simple.FindVortices(Input=image_series(tubes, [0, 1, 2], (20, 20, 12)))
    assert [upper_id(vortices, time) for time in (2, 0)] == [0, 0]
    assert summary(vortices, 2)["VortexCount"] == 2


@pytest.mark.parametrize("properties, phrase", [
    ({"MinimumStrength": -2}, "MinimumStrength is -2"), ({"SearchSpacing": 0}, "above 0"),
    ({"SearchSpacing": 1e-9}, "memory"), ({"MinimumExplainedVariance": 2}, "from 0 to 1")])
def test_bad_properties(properties, phrase, messages):
    output(simple.FindVortices(Input=image_of(cellular, (9, 9)), **properties))
    messages.expect_one_error(phrase)


def test_an_image_with_no_valid_vector(messages):
    output(simple.FindVortices(Input=image_of(lambda x: np.nan * x, (9, 9))))
    messages.expect_one_error("no valid vector")
