"""The plugin's filters, run in this process alone and outside ParaView's pipeline."""

import difflib
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from paraview import servermanager
from vtkmodules.util.vtkConstants import VTK_STRING
from vtkmodules.vtkCommonCore import vtkObject
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkDataSet
from vtkmodules.vtkParallelCore import vtkDummyController, vtkMultiProcessController


class ReconstructionError(RuntimeError):
    """A filter failed. The message names the cause and the remedy."""


class ReconstructionWarning(UserWarning):
    """A filter has a doubt about a result that is still usable."""


@contextmanager
def _alone() -> Iterator[None]:
    """Hides the other ranks, which do not hold the arrays, and lets no message be turned off."""
    ranks = vtkMultiProcessController.GetGlobalController()
    shown = vtkObject.GetGlobalWarningDisplay()
    one_rank = vtkDummyController()
    vtkMultiProcessController.SetGlobalController(one_rank)
    vtkObject.GlobalWarningDisplayOn()
    try:
        yield
    finally:
        vtkObject.SetGlobalWarningDisplay(shown)
        vtkMultiProcessController.SetGlobalController(ranks)


def _session_manager() -> Any:
    return servermanager.vtkSMProxyManager.GetProxyManager().GetActiveSessionProxyManager()


class Filter:
    """A filter with the properties of its proxy. The proxy is never registered."""

    def __init__(self, name: str) -> None:
        manager = _session_manager()
        if manager is None or not manager.HasDefinition("filters", name):
            raise ReconstructionError(
                "This session lacks the plugin. Import paraview.simple, and load the plugin on the "
                "server too."
            )
        self._name = name
        self._proxy = manager.NewProxy("filters", name)
        self._proxy.UnRegister(None)
        # The arrays are here, even if the session's data is on a server.
        self._proxy.SetLocation(servermanager.vtkPVSession.CLIENT)

    @property
    def is_usable(self) -> bool:
        """False once its session has ended."""
        return self._proxy.GetSession() is not None

    def takes_array(self, name: str) -> bool:
        return bool(self._property(name).GetCommand() == "SetInputArrayToProcess")

    def choose_array(self, name: str, array: str) -> None:
        self._property(name).SetElement(3, str(vtkDataObject.FIELD_ASSOCIATION_POINTS))
        self._property(name).SetElement(4, array)

    def choose_scalars(self, arrays: list[str]) -> None:
        for index, array in enumerate(arrays):
            self._property("Scalars").SetElement(index, array)

    def set(self, name: str, value: Any) -> None:
        """Sets numbers or a menu's entry. None is the default."""
        target = self._property(name)
        if value is None:
            target.ResetToXMLDefaults()
            return
        menu = target.FindDomain("vtkSMEnumerationDomain")
        if menu:
            places = range(menu.GetNumberOfEntries())
            entries = {menu.GetEntryText(i): menu.GetEntryValue(i) for i in places}
            value = entries.get(value, value) if isinstance(value, str) else value
            if np.ndim(value) != 0 or value not in entries.values():
                raise ValueError(f"{name} is {value!r}. Give one of {list(entries)}.")
        numbers = np.asarray(value).ravel()
        count = target.GetNumberOfElements()
        if numbers.dtype.kind not in "biuf" or len(numbers) != count:
            wanted = f"{count} numbers" if count > 1 else "a number"
            raise ValueError(f"{name} is {value!r}. Give {wanted}.")
        whole = target.IsA("vtkSMIntVectorProperty")
        for index, number in enumerate(numbers.astype(float).tolist()):
            if whole and not (number.is_integer() and abs(number) <= np.iinfo(np.intc).max):
                raise ValueError(f"{name} is {value!r}. Give whole numbers, below 2**31.")
            target.SetElement(index, int(number) if whole else number)

    def run(self, *inputs: vtkDataSet) -> tuple[vtkDataSet, list[str]]:
        """An output that outlasts the next run, and the warnings."""
        messages: dict[str, list[str]] = {"ErrorEvent": [], "WarningEvent": []}

        def note(_: vtkObject, event: str, text: str) -> None:
            # VTK starts with a line of the source, and with the object's class and address.
            messages[event].append(re.sub(r"\A.*\n\w+ \(\w+\): ", "", text).strip())

        setattr(note, "CallDataType", VTK_STRING)
        with _alone():
            self._proxy.UpdateVTKObjects()
            algorithm = self._proxy.GetClientSideObject()
            observers = [algorithm.AddObserver(event, note) for event in messages]
            try:
                for port, data in enumerate(inputs):
                    algorithm.SetInputDataObject(port, data)
                algorithm.UpdateWholeExtent()
            finally:
                for observer in observers:
                    algorithm.RemoveObserver(observer)
        output = algorithm.GetOutputDataObject(0)
        if messages["ErrorEvent"] or output.GetNumberOfPoints() == 0:
            algorithm.Modified()  # Or the same request would fail again without its message.
            raise ReconstructionError("\n".join(messages["ErrorEvent"]) or "It was aborted.")
        copy = output.NewInstance()
        copy.ShallowCopy(output)
        return copy, messages["WarningEvent"]

    def _property(self, name: str) -> Any:
        properties = self._proxy.NewPropertyIterator()
        properties.UnRegister(None)
        public = {}
        while not properties.IsAtEnd():
            one = properties.GetProperty()
            if one.IsA("vtkSMVectorProperty") and not one.GetIsInternal():
                public[properties.GetKey()] = one
            properties.Next()
        if name not in public:
            near = difflib.get_close_matches(name, public, 1)
            hint = f"Did you mean {near[0]}?" if near else f"It has {', '.join(public)}."
            raise TypeError(f"{self._name} has no property {name}. {hint}")
        return public[name]
