"""The manual's snippets run, and its links lead somewhere."""

import re
import runpy

import pytest

from harness import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def snippets(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


@pytest.fixture(scope="module")
def wake_folder(tmp_path_factory):
    """What the pages have the reader make with Examples/piv_repair.py."""
    folder = tmp_path_factory.mktemp("wake")
    runpy.run_path(str(ROOT / "Examples" / "drawing.py"))["write_wake_series"](folder)
    return folder


@pytest.mark.parametrize(
    "page", [page for page in PAGES if snippets(page)], ids=lambda page: page.name
)
def test_snippets_run_without_a_message(page, tmp_path, wake_folder, monkeypatch, planes_may_warn):
    (tmp_path / "Testing").symlink_to(ROOT / "Testing")
    (tmp_path / "wake").symlink_to(wake_folder)
    monkeypatch.chdir(tmp_path)
    names = {}
    for snippet in snippets(page):
        exec(snippet, names)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text()):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            titles = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]
