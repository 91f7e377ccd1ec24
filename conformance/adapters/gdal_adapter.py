"""GDAL as the suite sees it. The adapter translates calls and repairs nothing."""
import itertools
import math
import os
import re

from osgeo import gdal, osr

from protocol import serve

gdal.UseExceptions()
# Some files are damaged on purpose, and GDAL would warn of each.
gdal.SetConfigOption("CPL_LOG", os.devnull)

TYPES = {
    gdal.GDT_Byte: "unsigned-8bits",
    getattr(gdal, "GDT_Int8", None): "signed-8bits",
    gdal.GDT_UInt16: "unsigned-16bits",
    gdal.GDT_Int16: "signed-16bits",
    gdal.GDT_UInt32: "unsigned-32bits",
    gdal.GDT_Int32: "signed-32bits",
    gdal.GDT_Float32: "real-32bits",
    gdal.GDT_Float64: "real-64bits",
}
PACKED_TYPES = {"1": "unsigned-1bit", "2": "unsigned-2bits", "4": "unsigned-4bits"}
METHODS = {"nearest-neighbour": "near", "bilinear": "bilinear", "bicubic": "cubic", "average": "average", "mode": "mode", "sum": "sum"}
serial = itertools.count()


class PointOutsideCoverageError(Exception):
    pass


class InvalidRangeError(Exception):
    pass


def system(code):
    srs = osr.SpatialReference()
    srs.SetFromUserInput(code)
    return srs


def descaled(band, sample):
    """GDAL leaves scale and offset to its caller, and documents this formula."""
    return sample * (1 if band.GetScale() is None else band.GetScale()) + (band.GetOffset() or 0)


class SampleDimension:
    def __init__(self, band):
        self.description = band.GetDescription()
        bits = band.GetMetadataItem("NBITS", "IMAGE_STRUCTURE")
        self.sampleDimensionType = PACKED_TYPES.get(bits, TYPES[band.DataType])
        self.noDataValues = [] if band.GetNoDataValue() is None else [band.GetNoDataValue()]
        self.scale = 1 if band.GetScale() is None else band.GetScale()
        self.offset = band.GetOffset() or 0
        self.units = band.GetUnitType()
        table = band.GetColorTable()
        if table:
            self.palette = [table.GetColorEntry(i) for i in range(table.GetCount())]
            self.paletteInterpretation = gdal.GetPaletteInterpretationName(table.GetPaletteInterpretation()).lower()
        if band.GetColorInterpretation() == gdal.GCI_PaletteIndex:
            self.colorInterpretation = "palette-index"


class Coverage:
    def __init__(self, data):
        self._data = data
        self._bands = [data.GetRasterBand(i + 1) for i in range(data.RasterCount)]
        self._scaled = self._bands
        self.numSampleDimensions = data.RasterCount
        self.numOverviews = self._bands[0].GetOverviewCount()

    @property
    def crs(self):
        srs = self._data.GetSpatialRef()
        # GDAL gives longitude first whatever the code says, and that order has a code of its own.
        code = srs.GetAuthorityCode(None) and f"{srs.GetAuthorityName(None)}:{srs.GetAuthorityCode(None)}"
        return "OGC:CRS84" if code == "EPSG:4326" else code or srs.ExportToWkt()

    @property
    def envelope(self):
        corners = itertools.product((0, self._data.RasterXSize), (0, self._data.RasterYSize))
        xs, ys = zip(*(gdal.ApplyGeoTransform(self._data.GetGeoTransform(), *corner) for corner in corners))
        return {"lower": [min(xs), min(ys)], "upper": [max(xs), max(ys)], "crs": self.crs}

    @property
    def gridGeometry(self):
        _, a, b, _, d, e = transform = self._data.GetGeoTransform()
        x, y = gdal.ApplyGeoTransform(transform, 0.5, 0.5)
        high = [self._data.RasterXSize - 1, self._data.RasterYSize - 1]
        return {"extent": {"low": [0, 0], "high": high}, "gridToCRS": [[a, b, x], [d, e, y], [0, 0, 1]]}

    def evaluateAsDouble(self, position):
        """The steps of gdallocationinfo, and the mask band for what is missing."""
        if isinstance(position, dict):
            source = system(position.get("crs", "OGC:CRS84"))
            position = osr.CoordinateTransformation(source, self._data.GetSpatialRef()).TransformPoint(*position["coordinates"])[:2]
        column, row = map(math.floor, gdal.ApplyGeoTransform(gdal.InvGeoTransform(self._data.GetGeoTransform()), *position))
        if not (0 <= column < self._data.RasterXSize and 0 <= row < self._data.RasterYSize):
            raise PointOutsideCoverageError("Location is off this file")
        read = lambda band: band.ReadAsArray(column, row, 1, 1).item()
        return [descaled(scaled, read(band)) if read(band.GetMaskBand()) else math.nan for band, scaled in zip(self._bands, self._scaled)]

    def getDataBlockAsDouble(self, extent):
        (left, top), (right, bottom) = extent["low"], extent["high"]
        width, height = right - left + 1, bottom - top + 1
        try:
            block = self._data.ReadAsArray(left, top, width, height)
        except (RuntimeError, ValueError) as error:
            # GDAL has one type for every error, so its words tell which this is.
            if re.search("window out of range|Illegal values|negative dimensions", str(error)):
                raise InvalidRangeError(error) from error
            raise
        return block.reshape(len(self._bands), -1).T.ravel().astype("float64")

    def getSampleDimension(self, index):
        return SampleDimension(self._data.GetRasterBand(index + 1))


class File:
    """Bytes as a file in GDAL's memory, which goes when the last coverage of it does."""

    def __init__(self, content):
        self.path = f"/vsimem/{next(serial)}.tif"
        gdal.FileFromMemBuffer(self.path, content)

    def __del__(self):
        gdal.Unlink(self.path)


class FileCoverage(Coverage):
    def __init__(self, file, level=-1):
        super().__init__(gdal.OpenEx(file.path, open_options=[f"OVERVIEW_LEVEL={level}"] if level >= 0 else []))
        self._file, self._level = file, level

    def getOverview(self, index):
        if self._bands[0].GetOverview(index) is None:
            raise IndexError(f"There is no overview {index}")
        overview = FileCoverage(self._file, self._level + 1 + index)
        # In GDAL, scale and offset belong to the full band, and its overviews have none of their own.
        overview._parent, overview._scaled = self, self._scaled
        return overview

    def getOverviewGridGeometry(self, index):
        return self.getOverview(index).gridGeometry


class Factory:
    def readGeoTiff(self, content):
        return FileCoverage(File(content))

    def readGeoTiffWindow(self, content, envelope):
        (west, south), (east, north) = envelope["lower"], envelope["upper"]
        whole = self.readGeoTiff(content)
        # The window is given by its corners towards the first and the last cell.
        _, across, _, _, _, down = whole._data.GetGeoTransform()
        left, right = (west, east) if across > 0 else (east, west)
        top, bottom = (north, south) if down < 0 else (south, north)
        return Coverage(gdal.Translate("", whole._data, format="MEM", projWin=[left, top, right, bottom]))

    def resample(self, coverage, options):
        grid = options["grid"]
        (a, b, x), (d, e, y), _ = grid["gridToCRS"]
        (left, top), (right, bottom) = grid["extent"]["low"], grid["extent"]["high"]
        # GDAL warps stored samples into a dataset that its caller prepares. Doubles, with NaN as no-data, can hold any result.
        target = gdal.GetDriverByName("MEM").Create("", right - left + 1, bottom - top + 1, len(coverage._bands), gdal.GDT_Float64)
        x, y = gdal.ApplyGeoTransform([x, a, b, y, d, e], left - 0.5, top - 0.5)
        target.SetGeoTransform([x, a, b, y, d, e])
        target.SetProjection(system(grid["crs"]).ExportToWkt())
        for i, source in enumerate(coverage._bands):
            band = target.GetRasterBand(i + 1)
            band.SetNoDataValue(math.nan)
            band.Fill(math.nan)
            band.SetScale(1 if source.GetScale() is None else source.GetScale())
            band.SetOffset(source.GetOffset() or 0)
        gdal.Warp(target, coverage._data, resampleAlg=METHODS[options["method"]])
        return Coverage(target)

    def selectBands(self, coverage, bands):
        return Coverage(gdal.Translate("", coverage._data, format="MEM", bandList=[band + 1 for band in bands]))


# Before 3.7 GDAL has no signed byte type: it marks such a band in its metadata, and leaves the sign to its caller.
signed_bytes = ["int8"] if hasattr(gdal, "GDT_Int8") else []
serve(
    Factory(),
    name="GDAL",
    version=gdal.__version__,
    supports={"dataTypes": ["uint8", *signed_bytes, "uint16", "int16", "uint32", "int32", "float32", "float64"]},
)
