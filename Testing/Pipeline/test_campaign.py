"""A series of PIV frames, whose later ones start from what the first one chose."""

import numpy as np
import pytest
from paraview import simple

from flows import Waves, grid, windowed_noise
from harness import METHODS, RBF, point_arrays, positions, relative_error, source, summary
from series import log_of_reads, stored

NODES = 40
X = grid(NODES, NODES)
FLOW = Waves(2, top=2)
GRID = {"SamplingDimensions": [12, 12, 1], "ComputeDecomposition": 0}


def frame(step, window=4, flow=FLOW):
    return X, flow(X + step / 7) + windowed_noise((NODES, NODES), window, 0.08, seed=step)


def fit_of(method, samples, **properties):
    return getattr(simple, method)(Input=samples, **GRID, **properties)


def error_of(field, step):
    velocity = point_arrays(field, step)["Velocity"]
    return relative_error(velocity, FLOW(positions(field, step)[:, :2] + step / 7))


@pytest.mark.parametrize("method", METHODS)
def test_a_frame_is_the_same_whichever_were_visited_before(tmp_path, method):
    frames = [frame(step) for step in range(3)]
    in_order, backwards = (fit_of(method, stored(tmp_path, frames)) for _ in range(2))
    expected = [point_arrays(in_order, step)["Jacobian"] for step in range(3)]
    for step in (2, 1, 0):
        assert np.array_equal(point_arrays(backwards, step)["Jacobian"], expected[step])


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("first", [
    frame(0),
    frame(0, window=2),
    frame(0, flow=np.zeros_like),
    frame(0, flow=Waves(2, top=9)),
    (X, np.ones_like(X)),
], ids=["alike", "narrower window", "at rest", "finer flow", "uniform"])
def test_a_later_frame_is_as_good_as_on_its_own_whatever_the_first(tmp_path, method, first):
    later = fit_of(method, stored(tmp_path, [first, frame(1)]))
    alone = fit_of(method, source(X, Velocity=frame(1)[1]))
    assert error_of(later, 1) < 1.05 * error_of(alone, 1)
    assert summary(later, 1)["NoiseCorrelationLength"] == pytest.approx(4 / (NODES - 1))


def vortices(x, centres, core=0.035):
    """Gaussian vortices of unit peak speed in a stream: the velocity and the vorticity."""
    velocity, vorticity = np.tile([1.0, 0.0], (len(x), 1)), np.zeros(len(x))
    for centre in centres:
        offset = (x - centre) / core
        square = (offset**2).sum(1)
        bell = np.exp((1 - square) / 2)
        velocity += bell[:, None] * offset[:, ::-1] * [-1, 1]
        vorticity += bell * (2 - square) / core
    return velocity, vorticity


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("centres", [
    [(0.45, 0.7), (0.75, 0.45), (0.3, 0.25)],
    [(0.2, 0.7), (0.5, 0.45), (0.8, 0.75), (0.8, 0.2)],
], ids=["moved", "one more"])
def test_vortices_are_resolved_where_the_first_frame_had_a_plain_stream(tmp_path, method, centres):
    nodes = 80
    x = grid(nodes, nodes)
    frames = [
        (x, vortices(x, at)[0] + windowed_noise((nodes, nodes), 4, 0.03, seed=step))
        for step, at in enumerate([[(0.2, 0.7), (0.5, 0.45), (0.8, 0.75)], centres])
    ]

    def error_of_vorticity(samples):
        field = getattr(simple, method)(
            Input=samples, SamplingDimensions=[nodes, nodes, 1], ComputeDecomposition=0)
        truth = vortices(positions(field, 1)[:, :2], centres)[1]
        return relative_error(point_arrays(field, 1)["Vorticity"][:, 2], truth)

    alone = error_of_vorticity(source(x, Velocity=frames[1][1]))
    assert error_of_vorticity(stored(tmp_path, frames)) < 1.15 * alone


def test_a_first_frame_that_cannot_be_fitted_spoils_no_other(tmp_path):
    field = fit_of(RBF, stored(tmp_path, [(X, np.full_like(X, np.nan)), frame(1)]))
    alone = fit_of(RBF, source(X, Velocity=frame(1)[1]))
    assert error_of(field, 1) == pytest.approx(error_of(alone, 1), rel=1e-6)


def test_the_first_frame_is_read_again_only_after_a_change_of_the_fit(tmp_path):
    reader = stored(tmp_path, [frame(step) for step in range(4)])
    field = fit_of(RBF, reader)
    field.UpdatePipeline(0)
    reads = log_of_reads(reader)
    field.UpdatePipeline(1)
    field.ComputeLambda2 = 1
    field.UpdatePipeline(2)
    assert 0 not in reads
    field.RejectOutliers = 0
    changed = point_arrays(field, 3)["Velocity"]
    assert reads.count(0) == 1 and reads[-1] == 3
    fresh = fit_of(RBF, reader, RejectOutliers=0)
    assert np.array_equal(changed, point_arrays(fresh, 3)["Velocity"])
