import itertools
import os

import pytest
from paraview import simple
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

pytest.register_assert_rewrite("harness")
simple.LoadPlugin(os.environ["VFR_PLUGIN"], ns=vars(simple))
vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)


class Messages:
    """The errors and warnings that ParaView would show the user."""

    def __init__(self):
        self.window = vtkStringOutputWindow()
        self.seen = 0
        vtkOutputWindow.SetInstance(self.window)

    def take(self):
        """All that was shown since the last call."""
        text = self.window.GetOutput()
        new, self.seen = text[self.seen:], len(text)
        return new

    def expect_one_error(self, *phrases):
        self._expect_one("ERROR", phrases)

    def expect_one_warning(self, *phrases):
        self._expect_one("Warning", phrases)

    def _expect_one(self, kind, phrases):
        text = self.take()
        assert text.count(kind + ":") == text.count("ERROR:") + text.count("Warning:") == 1, text
        for phrase in phrases:
            assert phrase in text


@pytest.fixture(autouse=True)
def messages():
    """Fails any test that leaves an error or a warning unaccounted for."""
    log = Messages()
    yield log
    for proxy in reversed(list(simple.GetSources().values())):
        simple.Delete(proxy)
    left = log.take()
    assert left == "", left


@pytest.fixture
def read(tmp_path):
    """Makes a samples reader of a text, or of a list of them as a series of files."""
    numbers = itertools.count()

    def make_reader(texts, **properties):
        paths = []
        for text in [texts] if isinstance(texts, str) else texts:
            paths.append(tmp_path / f"table{next(numbers)}.txt")
            paths[-1].write_text(text, encoding="utf-8")
        return simple.VelocitySamplesReader(FileName=list(map(str, paths)), **properties)

    return make_reader


@pytest.fixture
def planes_may_warn(messages):
    """Lets Compute Pressure say that a plane lacks some terms, and nothing else."""
    yield
    text = messages.take()
    assert "ERROR:" not in text and text.count("Warning:") == text.count("out-of-plane"), text
