"""Splits noisy samples of a vortex, a source and a stream into those three parts.

Run with the plugin on PV_PLUGIN_PATH:  pvpython Examples/decomposition.py OUTPUT_FOLDER
"""

from pathlib import Path

from paraview import simple

import drawing


def main(folder: Path) -> None:
    samples = simple.SampleFlow(Flow="Vortex And Source", Noise=0.02)
    parts = simple.HelmholtzDecomposition(Input=simple.ReconstructPartitionOfUnity(Input=samples))
    parts.UpdatePipeline()
    bounds = parts.GetDataInformation().GetBounds()
    fastest = parts.PointData["Speed"].GetRange()[1]
    nodes = simple.ResampleToImage(Input=parts, SamplingDimensions=[22, 15, 1])

    views = []
    for name in "Velocity", "Rotational", "Irrotational", "Harmonic":
        view = drawing.new_view(name)
        display = drawing.paint(parts, view, name, [0, 1.5 * fastest], "Blues", legend=False)
        display.LookupTable.InvertTransferFunction()
        arrows = simple.Glyph(
            Input=nodes, GlyphType="2D Glyph", GlyphMode="All Points", OrientationArray=name,
            ScaleArray=name, ScaleFactor=0.09 * (bounds[1] - bounds[0]) / fastest)
        drawing.draw_lines(arrows, view)
        views.append(view)
    drawing.save(folder / "decomposition.png", views, bounds, (400, 240))


if __name__ == "__main__":
    main(drawing.output_folder(__doc__))
