"""rasterio as the suite sees it. The adapter translates calls and repairs nothing."""
import math
import os

import numpy as np
import rasterio
import rasterio.warp
from rasterio.windows import Window

from protocol import serve

# Some files and positions are bad on purpose, and GDAL and numpy would warn of each.
os.environ["CPL_LOG"] = os.devnull
np.seterr(all="ignore")

KINDS = {"u": "unsigned", "i": "signed", "f": "real"}


class Coverage:
    def __init__(self, file, level=None):
        self._file, self._level = file, level
        self._data = file.open(**({} if level is None else {"overview_level": level}))
        # Scale and offset belong to the full dataset, and its overviews have none of their own.
        self._full = self._data if level is None else file.open()
        self.numSampleDimensions = self._data.count
        self.numOverviews = len(self._data.overviews(1))

    @property
    def crs(self):
        # rasterio gives longitude first whatever the code says, and that order has a code of its own.
        code = self._data.crs.to_string()
        return "OGC:CRS84" if code == "EPSG:4326" else code

    @property
    def envelope(self):
        # These name the sides of the image, so the bottom of a south-up one is its greatest y.
        left, bottom, right, top = self._data.bounds
        return {"lower": [min(left, right), min(bottom, top)], "upper": [max(left, right), max(bottom, top)], "crs": self.crs}

    @property
    def gridGeometry(self):
        a, b, _, d, e, _ = self._data.transform[:6]
        x, y = self._data.xy(0, 0)
        high = [self._data.width - 1, self._data.height - 1]
        return {"extent": {"low": [0, 0], "high": high}, "gridToCRS": [[a, b, x], [d, e, y], [0, 0, 1]]}

    def evaluateAsDouble(self, position):
        if isinstance(position, dict):
            # rasterio takes every system easting first, so a position that is latitude first is turned round.
            crs, coordinates = position.get("crs", "OGC:CRS84"), position["coordinates"]
            x, y = coordinates[::-1] if crs == "EPSG:4326" else coordinates
            position = [axis[0] for axis in rasterio.warp.transform(crs, self._data.crs, [x], [y])]
        samples = np.ma.masked_array(next(self._data.sample([position], masked=True)), dtype="float64")
        # rasterio leaves scale and offset to its caller.
        return (samples * self._full.scales + self._full.offsets).filled(math.nan)

    def getDataBlockAsDouble(self, extent):
        (left, top), (right, bottom) = extent["low"], extent["high"]
        block = self._data.read(window=Window(left, top, right - left + 1, bottom - top + 1))
        return block.reshape(self._data.count, -1).T.ravel().astype("float64")

    def getSampleDimension(self, index):
        data = self._data
        at = data.indexes.index(index + 1)
        kind = np.dtype(data.dtypes[at])
        bits = data.tags(index + 1, ns="IMAGE_STRUCTURE").get("NBITS", str(8 * kind.itemsize))
        return {
            "description": data.descriptions[at],
            "sampleDimensionType": f"{KINDS[kind.kind]}-{bits}bit{'' if bits == '1' else 's'}",
            "noDataValues": [] if data.nodatavals[at] is None else [data.nodatavals[at]],
            "scale": data.scales[at],
            "offset": data.offsets[at],
            "units": data.units[at],
        }

    def getOverview(self, index):
        if index not in range(self.numOverviews):
            raise IndexError(f"There is no overview {index}")
        return Coverage(self._file, index if self._level is None else self._level + 1 + index)

    def getOverviewGridGeometry(self, index):
        return self.getOverview(index).gridGeometry


class Factory:
    def readGeoTiff(self, content):
        return Coverage(rasterio.MemoryFile(content))


serve(Factory(), name="rasterio", version=rasterio.__version__)
