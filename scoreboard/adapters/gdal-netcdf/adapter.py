"""GDAL's netCDF driver as the suite sees it. The adapter translates calls and repairs nothing.

Axes come from its multidimensional API, and values from the raster that gdalwarp and gdallocationinfo would read.
"""
import math
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

sys.path.insert(0, str(Path(__file__).parents[3] / "conformance/adapters"))
from protocol import serve

gdal.UseExceptions()
gdal.SetConfigOption("CPL_LOG", os.devnull)


class Axis:
    def __init__(self, dimension: gdal.Dimension) -> None:
        self._dimension, self.name, self.size = dimension, dimension.GetName(), dimension.GetSize()

    @property
    def coordinates(self) -> Any:
        array = self._dimension.GetIndexingVariable()
        if array is None or self._dimension.GetType() == "TEMPORAL":
            raise NotImplementedError("GDAL gives times as numbers.")
        text = array.GetDataType().GetClass() == gdal.GEDTC_STRING
        return array.Read() if text else array.GetUnscaled().ReadAsArray()

    @property
    def positive(self) -> str:
        return self._dimension.GetDirection().lower()


class Cube:
    def __init__(self, file: Any, index: dict[str, int]) -> None:
        self._file, self._index = file, index
        self._array = gdal.OpenEx(file.name, gdal.OF_MULTIDIM_RASTER).GetRootGroup().OpenMDArray("v")

    @property
    def variables(self) -> list[dict[str, Any]]:
        return [{"name": "v", "units": self._array.GetUnit()}]

    @property
    def axes(self) -> list[Axis]:
        key = tuple(self._index.get(dimension.GetName(), slice(None)) for dimension in self._array.GetDimensions())
        return [Axis(dimension) for dimension in (self._array[key] if self._index else self._array).GetDimensions()]

    def sliceByIndex(self, index: dict[str, int]) -> "Cube":
        return Cube(self._file, {**self._index, **index})

    def sample(self, positions: list[Any]) -> list[list[float] | None]:
        further = self._array.GetDimensions()[:-2]
        if any(dimension.GetName() not in self._index for dimension in further):
            raise NotImplementedError("GDAL has positions of two coordinates.")
        raster = gdal.Open(f'NETCDF:"{self._file.name}":v')
        steps = [self._index[dimension.GetName()] for dimension in further]
        band = raster.GetRasterBand(1 + int(np.ravel_multi_index(steps, [d.GetSize() for d in further]) if steps else 0))

        def value_at(position: Any) -> list[float] | None:
            own = not isinstance(position, dict)
            transformer = gdal.Transformer(raster, None, [] if own else [f"DST_SRS={position['crs']}"])
            placed, (x, y, _) = transformer.TransformPoint(1, *(position if own else position["coordinates"]))
            if not (placed and 0 <= x < raster.RasterXSize and 0 <= y < raster.RasterYSize):
                return None
            window = math.floor(x), math.floor(y), 1, 1
            sample = float(band.ReadAsArray(*window)[0, 0]) if band.GetMaskBand().ReadAsArray(*window)[0, 0] else math.nan
            return [sample * (band.GetScale() or 1) + (band.GetOffset() or 0)]

        return [value_at(position) for position in positions]


class Factory:
    def openCube(self, content: bytes, options: dict[str, Any]) -> Cube:
        if content[3] == 5:
            raise NotImplementedError("GDAL does not recognise CDF-5.")
        file = tempfile.NamedTemporaryFile(suffix=".nc")
        file.write(content)
        file.flush()
        return Cube(file, {})


serve(Factory(), name="GDAL netCDF", version=gdal.__version__)
