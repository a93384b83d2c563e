"""The optional arrays that come from the Jacobian."""

import numpy as np
import pytest
from flows import Waves, inner, uniform
from harness import PU, padded, point_arrays, probe, reconstruct
from images import TURN

NAMES = "SwirlingStrength", "Lambda2", "StrainRate"


@pytest.mark.parametrize("dimension, turn", [(2, np.eye(3)), (2, TURN), (3, np.eye(3))])
def test_they_follow_from_the_jacobian_on_the_grid_and_in_a_probe(dimension, turn):
    x = uniform(1500, dimension)
    field = reconstruct(PU, padded(x) @ turn.T, padded(Waves(dimension, 2)(x)) @ turn.T,
                        **{"Compute" + name: 1 for name in NAMES})
    for found in point_arrays(field), probe(field, padded(inner(dimension)) @ turn.T):
        jacobian = found["Jacobian"].reshape(-1, 3, 3)
        strain = (jacobian + jacobian.transpose(0, 2, 1)) / 2
        spin, size = jacobian - strain, abs(jacobian).max()
        swirl = np.linalg.eigvals(jacobian).imag.max(1)
        middle = np.linalg.eigvalsh(strain @ strain + spin @ spin)[:, 1]
        assert abs(found["SwirlingStrength"] - swirl).max() < 1e-6 * size
        assert abs(found["Lambda2"] - middle).max() < 1e-6 * size**2
        assert np.allclose(found["StrainRate"], strain[:, [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]])
    assert swirl.min() == 0 < swirl.max()


@pytest.mark.parametrize("name", NAMES)
def test_each_is_off_until_asked_for_and_needs_no_other(name):
    x = uniform(50, 2)
    field = reconstruct(PU, x, x @ [[1, 2], [-2, -1]], ComputeJacobian=0, ComputeAcceleration=0,
                        ComputeVortexCriteria=0)
    assert not set(NAMES) & set(point_arrays(field))
    setattr(field, "Compute" + name, 1)
    found = probe(field, np.array([[0.5, 0.5]]))
    truth = {"SwirlingStrength": 3**0.5, "Lambda2": -3, "StrainRate": [1, -1, 0, 0, 0, 0]}
    assert set(NAMES) & set(found) == {name}
    assert found[name][0] == pytest.approx(truth[name], abs=1e-4)
