"""Draws the vortices of a cylinder's wake, and where dye would gather, from a noisy PIV series.

Run with the plugin on PV_PLUGIN_PATH:  pvpython Examples/vortices_and_ftle.py OUTPUT_FOLDER
"""

import tempfile
from pathlib import Path

from paraview import simple

import drawing

WINDOW = [-1.0, 9.0, -2.0, 2.0, 0, 0]
NOW = 8.0


def wake_in(folder: Path) -> drawing.Proxy:
    frames = simple.VelocitySamplesReader(
        FileName=drawing.write_wake_series(folder), FrameInterval=0.5)
    cylinder = simple.Sphere(Radius=0.5, ThetaResolution=64, PhiResolution=33)
    samples = simple.AddWalls(Input=simple.DetectCorruptedSamples(Input=frames), Walls=cylinder)
    return simple.ReconstructPartitionOfUnity(
        Input=samples, UseInputBounds=0, SamplingBounds=WINDOW, SamplingDimensions=[300, 120, 1],
        ComputeDecomposition=0)


def draw_vortices(flow: drawing.Proxy) -> drawing.Proxy:
    vortices = simple.FindVortices(Input=flow)
    circle = simple.Ellipse(MajorRadiusVector=[1, 0, 0], Ratio=1)
    cores = simple.GlyphWithCustomSource(
        Input=vortices, GlyphSource=circle, GlyphMode="All Points", ScaleArray=["POINTS", "Radius"],
        OrientationArray=["POINTS", "No orientation array"])
    cores.ScaleFactor = 1  # Given above, it would be reset.
    seeds = simple.Line(Point1=[8, -1.5, 0], Point2=[8, 1.5, 0], Resolution=8)
    paths = simple.TraceIntegralCurvesWithCustomSource(
        Input=flow, SeedSource=seeds, CurveType="Pathlines", IntegrationDirection="Backward")
    view = drawing.new_view("Vortex cores, and the paths by which some particles came")
    view.ViewTime = NOW
    drawing.paint(flow, view, "Vorticity", [-3, 3], "Cool to Warm", "Z")
    drawing.draw_lines(paths, view, [0.4, 0.4, 0.4])
    drawing.draw_lines(cores, view).LineWidth = 2
    return view


def draw_ftle(flow: drawing.Proxy) -> drawing.Proxy:
    ftle = simple.ComputeFTLE(Input=flow, IntegrationDirection="Backward", IntegrationTime=5)
    view = drawing.new_view("Backward FTLE")
    view.ViewTime = NOW
    drawing.paint(ftle, view, "FTLE", [0, 0.8]).LookupTable.NumberOfTableValues = 24
    return view


def main(folder: Path) -> None:
    with tempfile.TemporaryDirectory() as frames:
        flow = wake_in(Path(frames))
        simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
        simple.GetAnimationScene().AnimationTime = NOW
        views = [draw_vortices(flow), draw_ftle(flow)]
        drawing.save(folder / "vortices_and_ftle.png", views, WINDOW, (760, 300), stacked=True)


if __name__ == "__main__":
    main(drawing.output_folder(__doc__))
