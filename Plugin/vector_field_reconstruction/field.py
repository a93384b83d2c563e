"""A fitted field as a function of NumPy arrays."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, Optional, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray
from vtkmodules.vtkCommonDataModel import vtkDataSet

from . import arrays
from .arrays import Numbers
from .filters import Filter, ReconstructionWarning

Method = Literal["MatrixKernel", "PartitionOfUnity", "RBF", "MovingLeastSquares", "NavierStokes"]

# Until a grid is asked for, the image only carries the fit to the probe.
_LEAST_GRID = {"SamplingDimensions": [3, 3, 3], "UseInputBounds": True}

# The filters take no coordinate beyond this for a number, so nothing is known there.
_FARTHEST = 1e99


@dataclass(frozen=True)
class Grid:
    """A field at evenly spaced nodes. The first axes of each array count them along x, y and z.

    Values are NaN where `valid` is false. `arrays` has the filter's whole output under its names,
    with three components to a vector and nine to the Jacobian.
    """

    points: Numbers
    vectors: Numbers
    valid: NDArray[np.bool_]
    arrays: dict[str, Numbers]


class Field:
    """A smooth vector field, from reconstruct(). It is NaN where the samples do not support it.

    `summary` has the filter's field data, such as NoiseEstimate and HeldOutError.
    """

    def __init__(
        self, method: Method, points: Numbers, columns: Mapping[str, Numbers],
        scalars: Mapping[str, Numbers], properties: Mapping[str, Any],
    ) -> None:
        self.dimension: int = points.shape[1]
        self.components: int = max(
            columns.get("Directions", columns["Vectors"]).shape[1], self.dimension
        )
        self._method = method
        self._properties: dict[str, Any] = {
            **dict.fromkeys([*_LEAST_GRID, "SamplingBounds", "ComputeJacobian"]),
            "ComputeDecomposition": False,
            **properties,
        }
        self._choices = {name: f"{name} of the samples" for name in columns}
        self._scalars = list(scalars)
        self._samples = arrays.cloud(
            points, {**scalars, **{self._choices[name]: rows for name, rows in columns.items()}}
        )
        self._warned: set[str] = set()
        self._filter = self._new_filter()
        self._image, doubts = self._run({**_LEAST_GRID, "ComputeJacobian": True})
        self._warn(doubts, depth=2)
        self.summary: dict[str, Any] = arrays.field_data(self._image)

    def __call__(self, points: ArrayLike) -> Numbers:
        """The vectors at points of the shape (..., dimension), as (..., components)."""
        return self._probe("Velocity", points)[..., : self.components]

    def jacobian(self, points: ArrayLike) -> Numbers:
        """The exact derivatives: [..., i, j] is that of component i along axis j."""
        rows = self._probe("Jacobian", points)
        return rows.reshape(*rows.shape[:-1], 3, 3)[..., : self.components, : self.dimension]

    def array(self, name: str, points: ArrayLike) -> Numbers:
        """Any array of the filter at these points, such as Vorticity or one of the Scalars."""
        names = arrays.array_names(self._image)
        if name not in names:
            raise KeyError(f"{name} is not among {names}. Ask reconstruct() to compute it.")
        return self._probe(name, points)

    def grid(
        self, shape: Optional[Sequence[int]] = None, bounds: Optional[ArrayLike] = None
    ) -> Grid:
        """The field on a grid, by default the filter's own. The fit is not repeated.

        `shape` has the number of nodes along each axis, and `bounds` a pair (low, high) for each.
        """
        settings: dict[str, object] = {}
        if shape is not None:
            if np.shape(shape) != (self.dimension,):
                raise ValueError(f"shape is {shape}. Give {self.dimension} numbers of nodes.")
            settings["SamplingDimensions"] = [*shape, 1][:3]
        if bounds is not None:
            pairs = arrays.as_numbers("bounds", bounds)
            if pairs.shape != (self.dimension, 2):
                raise ValueError(f"bounds is {bounds!r}. Give {self.dimension} pairs (low, high).")
            settings.update(UseInputBounds=False, SamplingBounds=[*pairs.ravel(), 0, 0][:6])
        image, doubts = self._run(settings)
        self._warn(doubts, depth=1)

        def arranged(rows: NDArray[Any]) -> NDArray[Any]:
            nodes = rows.reshape(*image.GetDimensions()[::-1], *rows.shape[1:]).swapaxes(0, 2)
            return nodes[:, :, 0] if self.dimension == 2 else nodes

        found = {n: arranged(arrays.masked_values(image, n)) for n in arrays.array_names(image)}
        return Grid(
            points=arranged(arrays.node_positions(image))[..., : self.dimension],
            vectors=found["Velocity"][..., : self.components],
            valid=arranged(arrays.valid_points(image)),
            arrays=found,
        )

    def _new_filter(self) -> Filter:
        made = Filter("Reconstruct" + self._method)
        for name, array in self._choices.items():
            made.choose_array(name, array)
        made.choose_scalars(self._scalars)
        return made

    def _run(self, settings: Mapping[str, object]) -> tuple[vtkDataSet, list[str]]:
        """With the user's properties, and then these."""
        if not self._filter.is_usable:
            self._filter = self._new_filter()
        for name, value in (*self._properties.items(), *settings.items()):
            self._filter.set(name, value)
        return self._filter.run(self._samples)

    def _probe(self, name: str, points: ArrayLike) -> Numbers:
        places = arrays.as_numbers("points", points)
        if places.shape[-1:] != (self.dimension,):
            raise ValueError(
                f"points has the shape {places.shape}. Give {self.dimension} coordinates on its "
                "last axis, as the samples have."
            )
        known = np.all(np.abs(places) < _FARTHEST, axis=-1)
        width = self._image.GetPointData().GetArray(name).GetNumberOfComponents()
        values = np.full(known.shape + ((width,) if width > 1 else ()), np.nan)
        if known.any():
            probed, doubts = Filter("ProbeReconstruction").run(
                arrays.only_array(self._image, name), arrays.cloud(places[known], {})
            )
            self._warn(doubts, depth=2)
            values[known] = arrays.masked_values(probed, name)
        return values

    def _warn(self, doubts: list[str], depth: int) -> None:
        """Each once, at the user's line, which is `depth` calls above the caller of this."""
        for doubt in doubts:
            if doubt not in self._warned:
                self._warned.add(doubt)
                warnings.warn(doubt, ReconstructionWarning, stacklevel=depth + 2)


def reconstruct(
    points: ArrayLike, vectors: ArrayLike, method: Method = "MatrixKernel", *,
    weights: Optional[ArrayLike] = None, **properties: Any,
) -> Field:
    """Fits a smooth field to scattered vectors, with the filter "Reconstruct" + `method`.

    `points` has the shape (..., 2) or (..., 3), and so has `vectors`. Points in a plane may have
    vectors of three components. A vector that is NaN, or of weight 0, is a gap to be filled.

    Other keywords are the filter's properties, such as Constraint="Divergence Free". One that
    names an array in ParaView takes the array itself, and Scalars takes a dict of them.

    Raises ReconstructionError if the filter fails, and TypeError or ValueError for an argument of
    the wrong kind or shape. The filter's doubts are given as ReconstructionWarning.
    """
    if method not in get_args(Method):
        raise ValueError(f"method is {method!r}. Give one of {list(get_args(Method))}.")
    places = arrays.as_numbers("points", points)
    if places.ndim < 2 or places.size == 0 or places.shape[-1] not in (2, 3):
        raise ValueError(
            f"points has the shape {places.shape}. Give samples with 2 or 3 coordinates on the "
            "last axis."
        )
    shape, dimension = places.shape[:-1], places.shape[-1]
    given = {name: value for name, value in properties.items() if value is not None}
    for keyword, name, value in (("vectors", "Vectors", vectors), ("weights", "Weights", weights)):
        if value is not None:
            if name in given:
                raise TypeError(f"Both {keyword} and {name} are given. Give one.")
            given[name] = value

    named = given.pop("Scalars", {})
    if not isinstance(named, Mapping) or not all(isinstance(n, str) and n for n in named):
        raise TypeError('Scalars must give each array by its name, as in {"T": temperatures}.')
    scalars = {name: arrays.as_rows(name, values, shape) for name, values in named.items()}
    prototype = Filter("Reconstruct" + method)
    columns = {
        name: arrays.as_rows(name, given.pop(name), shape)
        for name in list(given)
        if prototype.takes_array(name)
    }
    whole = "Directions" if "Directions" in columns else "Vectors"
    if whole not in columns or columns[whole].shape[1] not in (dimension, 3):
        raise ValueError(
            f"{whole} needs {'2 or 3' if dimension == 2 else '3'} components on its last axis."
        )
    return Field(method, places.reshape(-1, dimension), columns, scalars, given)
