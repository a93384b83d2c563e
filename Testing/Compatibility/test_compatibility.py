"""Scripts and states written for a release keep working. New names pass; lost ones fail."""

import xml.etree.ElementTree as ElementTree

import everything
import numpy as np
import pytest
from harness import ROOT, arrays_of, output
from paraview import simple, smstate


@pytest.fixture(autouse=True)
def in_the_root(monkeypatch):
    monkeypatch.chdir(ROOT)
    yield
    delete_sources()


def delete_sources():
    for source in reversed(list(everything.sources().values())):
        simple.Delete(source)


def results():
    """The bounds and the point arrays of every source, which are then deleted."""
    found = {}
    for name, source in everything.sources().items():
        data = output(source)
        if data.IsA("vtkMultiBlockDataSet"):
            data = data.GetBlock(0)
        assert data.GetNumberOfPoints() > 0, name
        found[name, "bounds"] = data.GetBounds()
        found.update({(name, k): v for k, v in arrays_of(data.GetPointData()).items()})
    delete_sources()
    return found


def assert_same(reloaded, original):
    for key, values in reloaded.items():
        np.testing.assert_array_equal(values, original[key], err_msg=str(key))


def test_no_public_name_is_lost_or_changed():
    everything.build()
    promised = set(everything.NAMES.read_text().splitlines())
    assert len(promised) > 500
    assert sorted(promised - everything.public_names()) == []


@pytest.mark.parametrize("state", everything.STATES, ids=lambda path: path.name)
def test_a_committed_state_gives_what_its_script_gives(state):
    simple.LoadState(str(state))
    saved = ElementTree.parse(state).find(".//ProxyCollection[@name='sources']")
    assert set(everything.sources()) == {item.get("name") for item in saved}
    reloaded = results()
    everything.build()
    assert_same(reloaded, results())


def test_a_python_state_gives_the_same_results():
    everything.build()
    script = smstate.get_state()
    original = results()
    exec(script, {})
    reloaded = results()
    assert reloaded.keys() == original.keys()
    assert_same(reloaded, original)
