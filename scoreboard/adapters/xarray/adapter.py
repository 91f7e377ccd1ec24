"""xarray as the suite sees it. The adapter translates calls and repairs nothing."""
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

sys.path.insert(0, str(Path(__file__).parents[3] / "conformance/adapters"))
from protocol import serve  # noqa: E402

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
        return variable.sel(dict(zip(names, position)), method="nearest")

    def sample(self, positions: list[Any]) -> list[list[float]]:
        return [[float(self._nearest(position))] for position in positions]

    def series(self, position: Any) -> list[dict[str, Any]]:
        column = self._nearest(position)
        steps = (column[index] for index in np.ndindex(column.shape))
        return [{"at": {name: plain(step[name].values) for name in column.dims}, "values": [float(step)]} for step in steps]


class Factory:
    def openCube(self, content: bytes, options: dict[str, Any]) -> Cube:
        with tempfile.NamedTemporaryFile(suffix=".nc") as file:
            file.write(content)
            file.flush()
            times = xr.coders.CFDatetimeCoder(use_cftime=True)
            return Cube(xr.load_dataset(file.name, engine="netcdf4", decode_times=times, decode_coords="all"))


serve(Factory(), name="xarray", version=xr.__version__)
