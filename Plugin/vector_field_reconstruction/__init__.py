"""The plugin's reconstruction filters, from NumPy arrays to NumPy arrays.

    field = reconstruct(points, vectors, Constraint="Divergence Free")
    field(elsewhere), field.jacobian(elsewhere), field.grid()
"""

from .field import Field, Grid, reconstruct
from .filters import ReconstructionError, ReconstructionWarning

__all__ = ["Field", "Grid", "ReconstructionError", "ReconstructionWarning", "reconstruct"]
