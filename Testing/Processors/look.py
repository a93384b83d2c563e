"""Says whether the plugin has loaded."""

from paraview import simple

print("has the filters:", hasattr(simple, "ReconstructRBF"))
