"""NumPy's arrays as the suite sees them: as a values matrix, and as something to summarise."""

import sys
from pathlib import Path
from typing import Any

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))
sys.path.insert(0, str(Path(__file__).parents[3] / "conformance/adapters"))
from descriptions import Array, Json, samples_of, sizes_of
from protocol import serve


class Matrix:
    """The numbers of the records, as an array in Fortran's order whose axes are then flipped and exchanged."""

    def __init__(self, description: Json) -> None:
        if description.get("startSequence"):
            raise NotImplementedError("An array starts in its corner.")
        scan = (description.get("sequencingRule") or {}).get("scanDirection")
        if not scan:
            raise NotImplementedError("The order of the axes must be given.")
        axes = [description["axisNames"].index(name.lstrip("+-")) for name in scan]
        self._records, self._low = description["values"], description["extent"]["low"]
        numbers = np.arange(len(self._records)).reshape(np.take(sizes_of(description), axes), order="F")
        downwards = tuple(i for i, name in enumerate(scan) if name.startswith("-"))
        self._numbers = np.moveaxis(np.flip(numbers, downwards), range(len(axes)), axes)

    def valueAt(self, cell: list[int]) -> Any:
        return self._records[self._numbers.flat[np.ravel_multi_index(np.subtract(cell, self._low), self._numbers.shape)]]

    def coordinatesAt(self, number: int) -> Any:
        return np.argwhere(self._numbers == number)[0] + self._low


def summary_of(values: Array, quantiles: list[float] | None) -> Json:
    if values.size == 0:
        return {"count": 0}
    summary = {"count": values.size, "min": values.min(), "max": values.max(), "sum": values.sum()}
    more = {"quantiles": np.quantile(values, quantiles)} if quantiles else {}
    return {**summary, "mean": values.mean(), "stdDev": values.std(), **more}


class Factory:
    def createGridValuesMatrix(self, description: Json) -> Matrix:
        return Matrix(description)

    def statistics(self, coverage: Json, options: Json | None = None) -> list[Json]:
        bands = np.moveaxis(samples_of(coverage["description"]).astype(float), -1, 0)
        return [summary_of(band[~np.isnan(band)], (options or {}).get("quantiles")) for band in bands]


serve(
    Factory(),
    name="NumPy",
    version=np.__version__,
    supports={"sequenceTypes": ["linear"], "noData": False, "scaling": False, "features": []},
)
