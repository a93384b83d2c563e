"""Small OpenFOAM cases: written here, or unpacked from a solver's output."""

import shutil
import tarfile

import numpy as np
from harness import DATA, point_arrays, positions
from paraview import simple

FLUX = "dimensions [0 3 -1 0 0 0 0];"
LAYOUTS = {"reconstructed": ["0.1", "0.2"], "decomposed": [f"processor{i}" for i in range(3)],
           "collated": ["processors3"], "in ranges": ["processors3_0-1", "processors3_2-2"]}


def solved_case(folder, name, *layouts):
    """A case of parallel-foam.tar.gz with its results in only these layouts."""
    with tarfile.open(DATA / "parallel-foam.tar.gz") as archive:
        archive.extractall(folder, [m for m in archive if m.name.startswith(name + "/")])
    for layout in LAYOUTS.keys() - set(layouts):
        for unwanted in LAYOUTS[layout]:
            shutil.rmtree(folder / name / unwanted, ignore_errors=True)
    return folder / name


def read(root, **properties):
    (root / "case.foam").touch()
    return simple.OpenFOAMFluxReader(FileName=str(root / "case.foam"), **properties)


def table(reader, time=None):
    """A row a face: centre, normal, area, velocity."""
    arrays = point_arrays(reader, time)
    return np.c_[positions(reader, time), arrays["Normals"], arrays["Area"],
                 arrays["NormalVelocity"]]


def write(path, kind, body):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"FoamFile {{ format ascii; class {kind}; }}\n{body}\n")


def listed(rows):
    text = (listed(row).lstrip("0123456789") if np.ndim(row) else str(row) for row in rows)
    return f"{len(rows)}({' '.join(text)})"


def write_points(folder, strips):
    """A strip (x, low y, high y) is a face across x, 1 deep. It looks along +x if y ascends."""
    corners = [(x, y, z) for x, a, b in strips for y, z in ((a, 0), (b, 0), (b, 1), (a, 1))]
    write(folder / "polyMesh" / "points", "vectorField", listed(corners))


def write_mesh(folder, strips, patches):
    """Each patch is its entries and its faces: the number of a strip, or those of four points."""
    write_points(folder, strips)
    faces, boundary = [], ""
    for name, (entries, own) in patches.items():
        boundary += f"{name} {{ {entries}; nFaces {len(own)}; startFace {len(faces)}; }}\n"
        faces += [face if np.ndim(face) else range(4 * face, 4 * face + 4) for face in own]
    corners = " ".join(map(listed, faces))
    write(folder / "polyMesh" / "faces", "faceList", f"{len(faces)}({corners})")
    write(folder / "polyMesh" / "boundary", "polyBoundaryMesh", f"({boundary})")


def write_field(path, values, element="scalar", head=FLUX):
    """Each patch has a list, or the text after `value`."""
    def entry(value):
        return value if isinstance(value, str) else f"nonuniform List<{element}> {listed(value)}"

    patches = "".join(f"{name} {{ value {entry(value)}; }}\n" for name, value in values.items())
    write(path, f"surface{element.title()}Field",
          f"{head} internalField nonuniform 0(); boundaryField {{ {patches} }}")
