"""A pipeline with every filter, reader and source, and the public names that it shows.

Run from the repository's root, it writes public-names.txt and the newest state anew.
"""

import re
from pathlib import Path

from paraview import make_name_valid, servermanager, simple

HERE = Path(__file__).resolve().parent
NAMES = HERE / "public-names.txt"
# One for each version, the oldest first.
STATES = [HERE / "everything.pvsm", HERE / "everything-2.pvsm"]


def open_as_table(file):
    """The reader's second entry, which the GUI uses for plain tables. Scripts get the first."""
    reader = servermanager.ProxyManager().NewProxy("sources", "VelocitySamplesReader")
    reader.GetProperty("FileName").SetElement(0, file)
    reader.UpdateVTKObjects()
    servermanager.ProxyManager().RegisterProxy("sources", "Table", reader)
    return simple.FindSource("Table")


def build():
    """Most properties are off their defaults, so that a state which loses one gives another result.

    Paths are relative to the repository's root.
    """

    def add(kind, **properties):
        return getattr(simple, kind)(registrationName=kind, **properties)

    add("VelocitySamplesReader", FileName=["Testing/Data/formats/insight.vec"])
    particles = open_as_table("Testing/Data/dam-break.csv")
    flow = add("SampleFlow", NumberOfSamples=300, Outliers=0.02, Seed=3)
    marked = add("DetectCorruptedSamples", Input=flow, Rule="Median Test", MedianThreshold=3)
    grid = {"SamplingDimensions": [24, 20, 1]}
    add(
        "ReconstructPartitionOfUnity",
        Input=particles,
        Accelerations=["POINTS", "Acceleration"],
        Degree=2,
        UseInputBounds=0,
        SamplingBounds=[0.1, 1.7, 0.05, 0.3, 0, 0],
        **grid,
    )
    add("ReconstructMovingLeastSquares", Input=marked, Degree=2, Neighbors=30, **grid)
    add("ReconstructRBF", Input=marked, Basis="Cubic", OutputPrecision="Single", **grid)
    field = add("ReconstructMatrixKernel", Input=marked, Constraint="Divergence Free", **grid)

    add("FindCriticalPoints", Input=field, TypeTolerance=0.1)
    add("FindVortices", Input=field, MinimumExplainedVariance=0.6, TrackOverTime=0)
    add("ComputeFTLE", Input=field, IntegrationDirection="Backward", IntegrationTime=0.2)
    add("HelmholtzDecomposition", Input=field)
    add("ProbeReconstruction", Input=field, Destination=flow)
    curves = add("TraceIntegralCurves", Input=field, MaximumSteps=20)
    curves.SeedType.Resolution = 5
    add(
        "TraceIntegralCurvesWithCustomSource",
        Input=field,
        SeedSource=flow,
        MaximumSteps=3,
        IntegrationDirection="Forward",
    )

    ball = add("Sphere", Radius=0.2, Center=[0.5, 0.5, 0.5])
    abc = simple.SampleFlow(registrationName="ABC", Flow="ABC", NumberOfSamples=600)
    walled = add("AddWalls", Input=abc, Walls=ball, Condition="Mask Only", FluidSide="Outside")
    volume = simple.ReconstructMatrixKernel(
        registrationName="Volume", Input=walled, SamplingDimensions=[12, 12, 12])
    simple.ReconstructPartitionOfUnity(
        registrationName="Criteria", Input=flow, ComputeSwirlingStrength=1, ComputeLambda2=1,
        ComputeStrainRate=1, **grid)
    pressure = add("ComputePressure", Input=volume, Viscosity=0.1, ComputePressureCoefficient=1)
    add("ComputeWallLoads", Input=pressure, Walls=ball, Density=2, MomentCenter=[1, 0, 0])

    tracks = add("ParticleTracksReader", FileName=["Testing/Data/tracks.csv"], FrameInterval=0.01)
    smoothed = add("SmoothTracks", Input=tracks, SmoothingTime=0.08)
    add("ReconstructNavierStokes", Input=smoothed, Viscosity=1e-6)

    frames = simple.VelocitySamplesReader(
        registrationName="Frames", FileName=["Testing/Data/dam-break.csv"] * 4)
    add("ReconstructStatistics", Input=frames, Period=2, BinSize=0.05, **grid)

    case = "Testing/Data/duct-foam/duct.foam"
    mesh = add("OpenFOAMReader", FileName=case)
    mesh.SMProxy.GetProperty("CreateCellToPoint").SetElement(0, 1)  # Off by default in ParaView 6.
    mesh.UpdateVTKObjects()
    faces = add("OpenFOAMFluxReader", FileName=case)
    add("ReconstructFromFaceFluxes", Input=mesh, Faces=faces, Epsilon=0.1)
    add("ComputeVertexGradients", Input=mesh, Scalars=["CELLS", "p"], Method="Least Squares")
    triangles = add("Delaunay2D", Input=flow)
    centred = add("PointDatatoCellData", Input=triangles)
    add("ReconstructFromCellCenters", Input=centred, Vectors=["CELLS", "TrueVelocity"], **grid)


def sources():
    return {name: proxy for (name, _), proxy in simple.GetSources().items()}


def prototypes():
    """Each proxy of the plugin, as ParaView has loaded it."""
    manager = servermanager.ProxyManager()
    for file in sorted((HERE.parents[1] / "ServerManagerXML").glob("*.xml")):
        for name in re.findall(r'<\w*Proxy name="(\w+)"', file.read_text()):
            for group in ("filters", "sources", "writers"):
                if manager.HasDefinition(group, name):
                    yield manager.GetPrototypeProxy(group, name)
                    break


def public_properties(proxy):
    properties = proxy.NewPropertyIterator()
    properties.UnRegister(None)
    while not properties.IsAtEnd():
        if not properties.GetProperty().GetIsInternal():
            yield properties.GetKey(), properties.GetProperty()
        properties.Next()


def interface_names(proxy):
    """States use a thing's name and scripts its label, so a line has both."""
    name = proxy.GetXMLName()
    yield f"{name} in {proxy.GetXMLGroup()} as {make_name_valid(proxy.GetXMLLabel())}"
    for key, item in public_properties(proxy):
        kind = re.sub("^vtkSM|Property$", "", item.GetClassName())
        if item.IsA("vtkSMVectorProperty") and not item.GetRepeatable():
            kind += f"[{item.GetNumberOfElements()}]"
        yield f"{name} property {key} as {make_name_valid(item.GetXMLLabel())}: {kind}"
        menu = item.FindDomain("vtkSMEnumerationDomain")
        for entry in range(menu.GetNumberOfEntries() if menu else 0):
            yield f"{name} entry {key} {menu.GetEntryValue(entry)}: {menu.GetEntryText(entry)}"


def array_names(source):
    source.UpdatePipeline()
    places = {"point": source.PointData, "cell": source.CellData, "field": source.FieldData}
    for place, arrays in places.items():
        for array in arrays:
            name, size = array.GetName(), array.GetNumberOfComponents()
            if name != "vtkGhostType":
                yield f"{source.GetXMLName()} {place} array {name}: {size}"


def public_names():
    """One line a name. The output arrays are those of the pipeline that build() has made."""
    own = {proxy.GetXMLName(): proxy for proxy in prototypes()}
    lines = {line for proxy in own.values() for line in interface_names(proxy)}
    for source in sources().values():
        if source.GetXMLName() in own:
            lines.update(array_names(source))
    return lines


def main():
    build()
    used = {source.GetXMLName() for source in sources().values()}
    # A state holds no writers.
    missing = {each.GetXMLName() for each in prototypes() if each.GetXMLGroup() != "writers"} - used
    if missing:
        raise SystemExit(f"Add {', '.join(sorted(missing))} to build() in {__file__}.")
    NAMES.write_text("".join(line + "\n" for line in sorted(public_names())))
    simple.SaveState(str(STATES[-1]))


if __name__ == "__main__":
    main()
