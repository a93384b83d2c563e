"""Draws the integral curves and the critical points of a cylinder's wake.

Run with the plugin on PV_PLUGIN_PATH:  pvpython Examples/wake_topology.py OUTPUT_FOLDER
"""

from pathlib import Path

from paraview import simple

import drawing

WINDOW = [-1.0, 11.0, -2.0, 2.0, 0, 0]
STREET_SPEED = 0.85  # About that at which the vortices drift downstream.


def draw_topology(samples: drawing.Proxy, caption: str, legend: bool) -> drawing.Proxy:
    flow = simple.ReconstructPartitionOfUnity(
        Input=samples, Vectors=["POINTS", "Velocity"], UseInputBounds=0, SamplingBounds=WINDOW,
        SamplingDimensions=[600, 200, 1])
    seeds = simple.Plane(Origin=[0.7, -1.7, 0], Point1=[10, -1.7, 0], Point2=[0.7, 1.7, 0],
                         XResolution=6, YResolution=5)
    curves = simple.TraceIntegralCurvesWithCustomSource(
        Input=flow, SeedSource=seeds, MaximumLength=7)
    # The cylinder's wall is a whole ring of zeros, which the fit breaks into very weak points.
    points = simple.FindCriticalPoints(Input=flow, MinimumStrength=0.02)

    view = drawing.new_view(caption)
    display = drawing.paint(flow, view, "Vorticity", [-3, 3], "Cool to Warm", "Z", legend)
    display.LookupTable.NumberOfTableValues = 15
    drawing.draw_lines(curves, view, [0.25, 0.25, 0.25])
    cylinder = simple.Sphere(Radius=0.5, ThetaResolution=64, Center=[0, 0, 1])
    simple.Show(cylinder, view, AmbientColor=[0.4, 0.4, 0.4], Ambient=1, Diffuse=0)
    for first, last, colour in (1, 1, [1, 0.7, 0]), (4, 6, [0, 0.6, 0.2]):
        chosen = simple.Threshold(
            Input=points, Scalars=["POINTS", "Type"], LowerThreshold=first, UpperThreshold=last)
        marks = simple.Glyph(Input=chosen, GlyphType="Sphere", GlyphMode="All Points",
                             ScaleArray=["POINTS", "No scale array"], ScaleFactor=0.16)
        drawing.draw_lines(marks, view, colour)
    return view


def main(folder: Path) -> None:
    samples = simple.VelocitySamplesReader(FileName=str(drawing.DATA / "wake.csv"))
    relative = simple.Calculator(
        Input=samples, ResultArrayName="Velocity", Function=f"Velocity - {STREET_SPEED} * iHat")
    views = [
        draw_topology(samples, "Seen from the cylinder", True),
        draw_topology(
            relative, "Seen from the vortices. Orange: saddles. Green: foci, centres", False),
    ]
    drawing.save(folder / "wake_topology.png", views, WINDOW, (860, 300), stacked=True)


if __name__ == "__main__":
    main(drawing.output_folder(__doc__))
