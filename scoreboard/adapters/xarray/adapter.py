"""xarray as the suite sees it. The adapter translates calls and repairs nothing."""
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

sys.path.insert(0, str(Path(__file__).parents[1]))
sys.path.insert(0, str(Path(__file__).parents[3] / "conformance/adapters"))
from descriptions import Json, centres_of, samples_of
from protocol import serve

warnings.simplefilter("ignore")


def plain(value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic | np.ndarray) else value
    return value.isoformat() if hasattr(value, "isoformat") else value.decode() if isinstance(value, bytes) else value


class Axis:
    def __init__(self, data: xr.Dataset, name: str) -> None:
        self._data, self.name, self.size = data, name, data.sizes[name]

    @property
    def coordinates(self) -> list[Any]:
        along = [array for array in self._data.v.coords.values() if array.dims == (self.name,)]
        return [plain(value) for value in (along[0] if along else self._data[self.name]).values]

    @property
    def bounds(self) -> Any:
        return self._data[self._data[self.name].encoding["bounds"]].values


class Cube:
    def __init__(self, data: xr.Dataset) -> None:
        self._data = data

    @property
    def variables(self) -> list[dict[str, Any]]:
        return [{"name": "v", "units": self._data.v.attrs.get("units")}]

    @property
    def axes(self) -> list[Axis]:
        return [Axis(self._data, name) for name in self._data.v.dims]

    @property
    def at(self) -> dict[str, Any]:
        return {name: plain(array.values) for name, array in self._data.v.coords.items() if array.ndim == 0}

    def slice(self, at: dict[str, Any], options: dict[str, str] | None = None) -> "Cube":
        method = (options or {}).get("method")
        return Cube(self._data.interp(at) if method == "linear" else self._data.sel(at, method=method).squeeze())

    def sliceByIndex(self, index: dict[str, int]) -> "Cube":
        return Cube(self._data.isel(index))

    def trim(self, ranges: dict[str, list[Any]]) -> "Cube":
        return Cube(self._data.sel({name: slice(*ends) for name, ends in ranges.items()}))

    def trimByIndex(self, ranges: dict[str, list[int]]) -> "Cube":
        return Cube(self._data.isel({name: slice(first, last + 1) for name, (first, last) in ranges.items()}))

    def _nearest(self, position: Any) -> xr.DataArray:
        variable = self._data.v
        if isinstance(position, dict) or not {"lon", "lat"} <= set(variable.dims):
            raise NotImplementedError("xarray selects by the names of dimensions, and knows no coordinate systems.")
        names = ["lon", "lat", *(name for name in variable.dims if name not in ("lon", "lat"))]
        return variable.sel(dict(zip(names, position, strict=False)), method="nearest")

    def sample(self, positions: list[Any]) -> list[list[float]]:
        return [[float(self._nearest(position))] for position in positions]

    def series(self, position: Any) -> list[dict[str, Any]]:
        column = self._nearest(position)
        steps = (column[index] for index in np.ndindex(column.shape))
        return [{"at": {name: plain(step[name].values) for name in column.dims}, "values": [float(step)]} for step in steps]


class Stack:
    def __init__(self, description: Json) -> None:
        bands = [band for layer in description["slices"] for band in layer["grid"]["bands"]]
        if any("noData" in band or "scale" in band for band in bands):
            raise NotImplementedError("xarray decodes samples only as it reads a file.")
        layers = [
            xr.DataArray(samples_of(grid).astype(float), dict(zip("xy", centres_of(grid), strict=True)), ["x", "y", "band"])
            .assign_coords(z=float(z))
            for z, grid in ((layer["z"], layer["grid"]) for layer in description["slices"])
        ]
        self._data = xr.concat(layers, "z", join="exact").sortby("z")
        self._linear = description.get("interpolationEnabled", True)

    def evaluateAsDouble(self, position: list[float]) -> Any:
        x, y, z = position
        column = self._data.sel(x=x, y=y, method="nearest")
        return column.interp(z=z, method="linear" if self._linear else "nearest").values

    def snap(self, position: list[float]) -> list[float]:
        cell = self._data.sel(dict(zip("xyz", position, strict=True)), method="nearest")
        return [float(cell[name]) for name in "xyz"]


class Factory:
    def createCoverageStack(self, description: Json) -> Stack:
        if len({layer["grid"]["crs"] for layer in description["slices"]}) > 1:
            raise NotImplementedError("xarray knows no coordinate systems.")
        return Stack(description)

    def openCube(self, content: bytes, options: dict[str, Any]) -> Cube:
        with tempfile.NamedTemporaryFile(suffix=".nc") as file:
            file.write(content)
            file.flush()
            times = xr.coders.CFDatetimeCoder(use_cftime=True)
            return Cube(xr.load_dataset(file.name, engine="netcdf4", decode_times=times, decode_coords="all"))


serve(
    Factory(),
    name="xarray",
    version=xr.__version__,
    supports={
        "rotation": False,
        "evaluationMethods": ["nearest-neighbour"],
        "stackMethods": ["nearest-neighbour", "linear"],
        "mixedGrids": False,
        "thickSlices": False,
    },
)
