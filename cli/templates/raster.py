from typing import Any

from protocol import serve

# The adapter starts here. It should translate calls and repair nothing, so that what fails is the library.
# Any member may be absent: its requirements are then "not implemented".


class PointOutsideCoverageError(Exception):
    """The suite knows an error by its name."""


class Coverage:
    """A stand-in, so that this file runs as it is. Call your library in its place."""

    def __init__(self, grid: dict[str, Any]) -> None:
        # The matrix leads to the centres of cells, and values run along rows.
        (self._cell_width, _, x), (_, self._step, y), _ = grid["gridToCRS"]
        self._width, self._height = (last + 1 for last in grid["extent"]["high"])
        self._west, self._north = x - self._cell_width / 2, y - self._step / 2
        self._bands = [band["values"] for band in grid["bands"]]
        self.crs = grid["crs"]
        self.numSampleDimensions = len(self._bands)

    def evaluateAsDouble(self, position: Any) -> list[float]:
        if not isinstance(position, list):
            raise NotImplementedError("Only bare coordinates are taken.")
        x, y = position
        column, row = (x - self._west) / self._cell_width, (y - self._north) / self._step
        if not (0 <= column < self._width and 0 <= row < self._height):
            raise PointOutsideCoverageError(f"{position} is outside the raster.")
        return [values[int(row) * self._width + int(column)] for values in self._bands]


class Factory:
    # If the library only reads files, write readGeoTiff(self, content) in place of this.
    def createGridCoverage(self, grid: dict[str, Any]) -> Coverage:
        return Coverage(grid)


serve(
    Factory(),
    name="my-library",
    version="0.0.0",
    # What the library can be given. Delete each line that it does not need, and more is generated.
    supports={
        "rotation": False,
        "flips": False,
        "origins": False,
        "dimensions": [2],
        "crs": ["EPSG:32633", "EPSG:3857", "OGC:CRS84"],
        "noData": False,
        "scaling": False,
        "interpolation": [],
        "features": [],
        "forms": [],
    },
)
