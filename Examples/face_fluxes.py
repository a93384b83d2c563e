"""Draws the vorticity of a cylinder's wake, worked out from an OpenFOAM case's face fluxes alone.

Run with the plugin on PV_PLUGIN_PATH:  pvpython Examples/face_fluxes.py OUTPUT_FOLDER
"""

from pathlib import Path

from paraview import simple

from drawing import DATA, output_folder

CASE = DATA / "wake-foam" / "wake.foam"


def main(folder: Path) -> None:
    mesh = simple.OpenFOAMReader(FileName=str(CASE), CellArrays=[])
    faces = simple.OpenFOAMFluxReader(FileName=str(CASE))
    flow = simple.ReconstructFromFaceFluxes(Input=mesh, Faces=faces)
    flow.UpdatePipeline(72)
    curl = simple.Calculator(flow, ResultArrayName="Vorticity", Function="Jacobian_3 - Jacobian_1")

    view = simple.CreateRenderView(ViewSize=[900, 360], ViewTime=72, OrientationAxesVisibility=0)
    display = simple.Show(curl, view, Ambient=1, Diffuse=0)
    simple.ColorBy(display, ("POINTS", "Vorticity"))
    colours = simple.GetColorTransferFunction("Vorticity")
    colours.AutomaticRescaleRangeMode = "Never"
    colours.RescaleTransferFunction(-3, 3)
    display.SetScalarBarVisibility(view, True)
    legend = simple.GetScalarBar(colours, view)
    legend.TitleColor = legend.LabelColor = [0, 0, 0]
    legend.RangeLabelFormat, legend.ScalarBarLength = "%g", 0.5
    simple.Render(view)
    view.CameraParallelProjection, view.CameraParallelScale = 1, 3
    view.CameraPosition, view.CameraFocalPoint = [5.5, 0, 10], [5.5, 0, 0]

    simple.SaveScreenshot(str(folder / "face_fluxes.png"), view, CompressionLevel="9")


if __name__ == "__main__":
    main(output_folder(__doc__))
