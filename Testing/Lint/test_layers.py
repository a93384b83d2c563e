"""A folder includes only itself and those listed before it. docs/architecture.md has the list."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
FILTERS = ROOT / "Filters"
INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.MULTILINE)


def documented_layers():
    manual = (ROOT / "docs" / "architecture.md").read_text()
    return re.findall(r"^\| `((?:Core|Bridge|IO)[\w/]*)` \|", manual, re.MULTILINE)


def faults_of(path, text, layers):
    """What is wrong with the includes of a file, whose path starts below Filters."""

    def layer_of(name):
        homes = [layer for layer in layers if name.startswith(layer + "/")]
        return layers.index(max(homes, key=len)) if homes else None

    own = layer_of(path) if "/" in path else len(layers)
    if own is None:
        return [f"{path} is in no folder that docs/architecture.md lists"]
    faults = []
    for name in INCLUDE.findall(text):
        if ".." in name:
            faults.append(f"{path} includes {name} by a relative path")
        elif (layer_of(name) or 0) > own:
            faults.append(f"{path} includes {name}, which is below it")
        elif name.startswith("vtk") and path.startswith("Core/"):
            faults.append(f"{path} includes {name}, and Core has no VTK")
        elif name.endswith(("Simd.h", "Lanes.h", "FloatPacks.h")) or "Eigen/" in name:
            if not path.startswith("Core/") or path.startswith("Core/Runtime/"):
                faults.append(f"{path} includes {name}, and must run on any processor")
    return faults


def test_no_folder_includes_one_below_it():
    layers = documented_layers()
    sources = [path for path in FILTERS.rglob("*") if path.suffix in (".h", ".cxx")]
    assert sources and all((FILTERS / layer).is_dir() for layer in layers)
    faults = [
        fault
        for path in sources
        for fault in faults_of(path.relative_to(FILTERS).as_posix(), path.read_text(), layers)
    ]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize(
    "path, included",
    [
        ("Core/Geometry/Box.h", "Core/Field/Field.h"),
        ("Core/Fit/Problem.h", "Core/Analysis/Helmholtz/Helmholtz.h"),
        ("Core/Fit/Problem.h", "../Analysis/Helmholtz/Helmholtz.h"),
        ("Core/Fit/Problem.h", "Bridge/Pipeline/Arrays.h"),
        ("Core/Fit/Problem.h", "vtkImageData.h"),
        ("Core/Unlisted/Thing.h", "vector"),
        ("Bridge/Pipeline/Arrays.h", "Eigen/Core"),
    ],
)
def test_a_wrong_include_is_found(path, included):
    assert len(faults_of(path, f'#include "{included}"\n', documented_layers())) == 1
