"""Draws the mean pressure and the separation of a stalled NACA 0012, from independent PIV frames.

Run with the plugin on PV_PLUGIN_PATH:  pvpython Examples/stalled_airfoil.py OUTPUT_FOLDER
Without --frames it simulates them. Your own must declare their units, with the stream along x.
The edges of the airfoil are in mm.
"""

import argparse
from pathlib import Path

import numpy as np
from paraview import servermanager, simple

import drawing
from simulated_stall import naca0012, write_series

AIR = {"Viscosity": 1.5e-5, "Density": 1.2}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--frames", nargs="+")
    parser.add_argument("--leading-edge", nargs=2, type=float, default=[0, -20.5])
    parser.add_argument("--trailing-edge", nargs=2, type=float, default=[96.6, 5.4])
    args = parser.parse_args()
    args.folder.mkdir(parents=True, exist_ok=True)
    edges = complex(*args.leading_edge), complex(*args.trailing_edge)
    frames = simple.VelocitySamplesReader(FileName=args.frames or write_series(args.folder, edges),
                                          ConvertToSI=1)

    shape = 1e-3 * naca0012(*edges)
    airfoil = simple.PolyLineSource(Points=np.c_[shape.real, shape.imag, 0 * shape.real].ravel(),
                                    Closed=1)
    # The boundary layer is thinner than a window, so the flow that PIV sees slips.
    samples = simple.AddWalls(Input=frames, Walls=airfoil, Condition="Slip")
    field = simple.ReconstructStatistics(Input=samples, SamplingDimensions=[380, 290, 1])
    field.UpdatePipeline()
    bounds = field.GetDataInformation().GetBounds()
    left, right, bottom, top = bounds[:4]
    upstream = [0.9 * left + 0.1 * right, 0.75 * bottom + 0.25 * top, 0]
    pressure = simple.ComputePressure(Input=field, UseReferencePoint=1, ReferencePoint=upstream,
                                      ComputePressureCoefficient=1, **AIR)
    loads = servermanager.Fetch(simple.ComputeWallLoads(Input=pressure, Walls=airfoil))
    drag, lift, _ = loads.GetFieldData().GetArray("Force").GetTuple(0)

    views = [drawing.new_view(f"Mean pressure coefficient. Force: ({drag:.2f}, {lift:.2f}) N/m"),
             drawing.new_view("Mean speed and streamlines. Red: the edge of the reversed flow")]
    drawing.paint(pressure, views[0], "PressureCoefficient", (-1.2, 1.2), "Cool to Warm")
    drawing.paint(field, views[1], "Speed", (0, 14))
    tail = 1e-3 * edges[1].real
    seeds = simple.Line(Point1=[tail, bottom, 0], Point2=[tail, top, 0], Resolution=36)
    curves = simple.TraceIntegralCurvesWithCustomSource(Input=field, SeedSource=seeds)
    drawing.draw_lines(curves, views[1], [0.9, 0.9, 0.9])
    fluid = simple.Threshold(Input=field, Scalars=["POINTS", "vtkValidPointMask"],
                             LowerThreshold=1, UpperThreshold=1)
    forward = simple.Calculator(Input=fluid, ResultArrayName="U", Function="Velocity_X")
    reversed_flow = simple.Contour(Input=forward, ContourBy=["POINTS", "U"], Isosurfaces=[0])
    drawing.draw_lines(reversed_flow, views[1], [1, 0.1, 0.1]).LineWidth = 2
    for view in views:
        drawing.draw_lines(airfoil, view).LineWidth = 2
    drawing.save(args.folder / "stalled_airfoil.png", views, bounds, (620, 440))


if __name__ == "__main__":
    main()
