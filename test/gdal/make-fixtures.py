"""Writes small GeoTIFFs with a current GDAL, in expected.json what it reads in each, and in systems.json texts of systems.

Usage: python make-fixtures.py [FOLDER]    The folder is generated/, beside this file, when absent.
"""

import json
import shutil
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr, osr

gdal.UseExceptions()
FOLDER = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent / "generated"
WIDTH, HEIGHT = 6, 4
PARIS = (2.35, 48.85)
LARGEST = float(np.finfo("float32").max)
Edit = Callable[[gdal.Dataset], object]
expected: dict[str, Any] = {}


def system(text: str, epoch: float = 0, coded: bool = True) -> osr.SpatialReference:
    crs = osr.SpatialReference()
    crs.SetFromUserInput(text)
    if not coded:
        parts = json.loads(crs.ExportToPROJJSON())
        for part in (parts, parts.get("base_crs", {}), parts.get("conversion", {})):
            part.pop("id", None)
            part["name"] = "Our own"
        crs.SetFromUserInput(json.dumps(parts))
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    crs.SetCoordinateEpoch(epoch)
    return crs


def describe(file: gdal.Dataset) -> dict[str, Any]:
    transform = file.GetGeoTransform(can_return_null=True) or gdal.GCPsToGeoTransform(file.GetGCPs())
    crs = file.GetSpatialRef() or file.GetGCPSpatialRef()
    centre = gdal.ApplyGeoTransform(transform, WIDTH / 2, HEIGHT / 2)
    bands = [file.GetRasterBand(b + 1) for b in range(file.RasterCount)]

    def values(band: gdal.Band) -> list[float | None]:
        real = band.ReadAsArray(buf_type=gdal.GDT_Float64) * (band.GetScale() or 1) + (band.GetOffset() or 0)
        return np.where((band.GetMaskBand().ReadAsArray() > 0) & ~np.isnan(real), real, None).ravel().tolist()

    return {
        "transform": transform,
        "lonLat": osr.CoordinateTransformation(crs, system("OGC:CRS84")).TransformPoint(*centre)[:2],
        "epoch": crs.GetCoordinateEpoch() or None,
        "overviews": bands[0].GetOverviewCount(),
        "values": [values(band) for band in bands],
    }


def make(
    name: str,
    options: str = "",
    dtype: str = "Byte",
    bands: int = 1,
    *,
    crs: osr.SpatialReference | None = None,
    at: tuple[float, float] = PARIS,
    edit: Edit | None = None,
    aux: Edit | None = None,
    driver: str = "GTiff",
    misread: bool = False,
) -> None:
    """`edit` changes the raster before it is saved. `aux` changes the saved file, read-only, so GDAL writes a sidecar.

    `misread` marks a file that GDAL does not read back as it was. What it was given to save is expected then.
    """
    raster = gdal.GetDriverByName("MEM").Create("", WIDTH, HEIGHT, bands, gdal.GetDataTypeByName(dtype))
    crs = crs or system("EPSG:32631")
    x, y, _ = osr.CoordinateTransformation(system("OGC:CRS84"), crs).TransformPoint(*at)
    step = 0.125 if crs.IsGeographic() else 10
    for b in range(bands):
        raster.GetRasterBand(b + 1).WriteArray(np.arange(WIDTH * HEIGHT).reshape(HEIGHT, WIDTH) + 20 * b)
    if edit:
        edit(raster)
    if not raster.GetGCPCount():
        raster.SetGeoTransform([round(x, 2) - 3 * step, step, 0, round(y, 2) + 2 * step, 0, -step])
        raster.SetSpatialRef(crs)
    path = FOLDER / f"{name}.tif"
    gdal.GetDriverByName(driver).CreateCopy(path, raster, options=options.split()).Close()
    if aux:
        with gdal.Open(path) as saved:
            aux(saved)
    expected[name] = {**describe(raster if misread else gdal.Open(path)), "misread": misread}


def missing(no_data: float | None, *stored: float) -> Edit:
    """Puts one of these samples into each band, each at another cell."""

    def edit(raster: gdal.Dataset) -> None:
        for b, sample in enumerate(stored):
            raster.GetRasterBand(b + 1).WriteArray(np.array([[sample]]), b, 0)
            if no_data is not None:
                raster.GetRasterBand(b + 1).SetNoDataValue(no_data)

    return edit


def colours(*names: str) -> Edit:
    return lambda raster: [
        raster.GetRasterBand(b + 1).SetColorInterpretation(gdal.GetColorInterpretationByName(name))
        for b, name in enumerate(names)
    ]


def masked(raster: gdal.Dataset) -> None:
    raster.CreateMaskBand(gdal.GMF_PER_DATASET)
    raster.GetRasterBand(1).GetMaskBand().WriteArray(255 * (np.eye(HEIGHT, WIDTH) == 0))


def transparent(raster: gdal.Dataset) -> None:
    colours("Red", "Green", "Blue", "Alpha")(raster)
    for b in range(4):
        band = raster.GetRasterBand(b + 1)
        band.WriteArray((255 if b == 3 else band.ReadAsArray()) * (np.eye(HEIGHT, WIDTH) == 0))


def table(raster: gdal.Dataset) -> None:
    rat = gdal.RasterAttributeTable()
    rat.CreateColumn("Value", gdal.GFT_Integer, gdal.GFU_MinMax)
    rat.CreateColumn("Cover", gdal.GFT_String, gdal.GFU_Name)
    rat.CreateColumn("Share", gdal.GFT_Real, gdal.GFU_Generic)
    rat.CreateColumn("Wet", gdal.GFT_Boolean, gdal.GFU_Generic)
    rat.CreateColumn("Seen", gdal.GFT_DateTime, gdal.GFU_Generic)
    rat.CreateColumn("Plot", gdal.GFT_WKBGeometry, gdal.GFU_Generic)
    for row, cover in enumerate(["sea & <lake>", "forêt"]):
        rat.SetValueAsInt(row, 0, row + 1)
        rat.SetValueAsString(row, 1, cover)
        rat.SetValueAsDouble(row, 2, 0.25 + row / 2)
        rat.SetValueAsBoolean(row, 3, row == 0)
        rat.SetValueAsString(row, 4, "2024-03-01T12:30:00.000+02:00")
        rat.SetValueAsWKBGeometry(row, 5, ogr.CreateGeometryFromWkt("POINT (1 2)").ExportToWkb())
    raster.GetRasterBand(1).SetDefaultRAT(rat)


def arcgis_table(_: gdal.Dataset) -> None:
    path = FOLDER / "arcgis-table.tif.vat.dbf"
    with ogr.GetDriverByName("ESRI Shapefile").CreateDataSource(path) as file:
        layer = file.CreateLayer("table", geom_type=ogr.wkbNone, options=["DBF_DATE_LAST_UPDATE=2024-01-01"])
        for name, kind in [("Value", ogr.OFTInteger), ("Cover", ogr.OFTString), ("Share", ogr.OFTReal)]:
            layer.CreateField(ogr.FieldDefn(name, kind))
        for row in [(1, "sea", 0.25), (2, "forêt", 0.75)]:
            feature = ogr.Feature(layer.GetLayerDefn())
            for column, value in enumerate(row):
                feature.SetField(column, value)
            layer.CreateFeature(feature)


def classes(raster: gdal.Dataset) -> None:
    palette = gdal.ColorTable()
    for sample in range(24):
        palette.SetColorEntry(sample, (sample, 2 * sample, 255, 255))
    raster.GetRasterBand(1).SetCategoryNames(["", "sea", "forêt & bois"])
    raster.GetRasterBand(1).SetColorTable(palette)


def described(raster: gdal.Dataset) -> None:
    raster.SetMetadata({"SOURCE": 'a <b> & "c"', "TIFFTAG_COPYRIGHT": "© nobody", "TIFFTAG_XRESOLUTION": "300"})
    raster.SetMetadataItem("CLOUDCOVER", "3", "IMAGERY")
    raster.SetMetadata(['<?xml version="1.0"?>\n<note>kept</note>'], "xml:notes")
    band = raster.GetRasterBand(1)
    band.SetMetadata({"ROLE": "two\nlines"})
    band.SetMetadataItem("CENTRAL_WAVELENGTH_UM", "0.842", "IMAGERY")
    band.SetDescription("höhe")
    band.SetUnitType("m")
    band.SetScale(0.5)
    band.SetOffset(-3)


def measured(raster: gdal.Dataset) -> None:
    raster.GetRasterBand(1).ComputeStatistics(False)
    raster.GetRasterBand(1).GetDefaultHistogram()


def control_points(raster: gdal.Dataset) -> None:
    corners = [(0, 0), (WIDTH, 0), (0, HEIGHT), (WIDTH, HEIGHT)]
    points = [gdal.GCP(452_000 + 10 * i + 2 * j + (i * j > 0), 5_411_000 + 2 * i - 10 * j, 0, i, j) for i, j in corners]
    raster.SetGCPs(points, system("EPSG:32631"))


shutil.rmtree(FOLDER, ignore_errors=True)
FOLDER.mkdir(parents=True)
TILES = "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16"
NAN = float("nan")

make("float16", "", "Float16", edit=missing(-9999, -9999), misread=True)
# The sample became -10000 as it was stored, and still stands for the missing cell.
expected["float16"]["values"][0][0] = None
make("float16-predictor", "COMPRESS=ZSTD PREDICTOR=2", "Float16", 2, edit=missing(NAN, NAN, NAN))
make("float32-as-16-bits", "NBITS=16", "Float32", edit=missing(-9999, -9999), misread=True)
make("float32-near-limit", "", "Float32", edit=missing(-3.4e38, -LARGEST))
make("float32-rounded-limit", "", "Float32", edit=missing(3.40282e38, LARGEST))
make("float64-near-limit", "", "Float64", edit=missing(-1.79769e308, -sys.float_info.max))
make("float64-with-float32-limit", "", "Float64", edit=missing(-3.402823e38, -LARGEST))
make("int8", "COMPRESS=PACKBITS", "Int8", edit=missing(-128, -128))
make("int64", "COMPRESS=DEFLATE PREDICTOR=2", "Int64", edit=missing(-(2**63), -(2**63)))
make("uint64", "BIGTIFF=YES ENDIANNESS=BIG", "UInt64", edit=missing(2**64 - 1, 2**64 - 1))
make("lzw", f"COMPRESS=LZW PREDICTOR=2 NBITS=16 {TILES}", "UInt16", 2)
make("min-is-white", "PHOTOMETRIC=MINISWHITE")
make("five-bits", "NBITS=5")
make("lzma", "COMPRESS=LZMA PREDICTOR=2", "Int16", 2)
make("lerc-nans-differ", "COMPRESS=LERC", "Float32", 2, edit=missing(None, NAN, NAN))
make("lerc-zstd-nans-differ", f"COMPRESS=LERC_ZSTD {TILES}", "Float64", 3, edit=missing(NAN, NAN, NAN))
make("lerc-deflate", "COMPRESS=LERC_DEFLATE", "Int32", 2)
make("jpeg", "COMPRESS=JPEG PHOTOMETRIC=YCBCR JPEG_QUALITY=95", bands=3, edit=masked)
make("webp-cog", "COMPRESS=WEBP BLOCKSIZE=128 QUALITY=90", bands=3, driver="COG")
make("webp-alpha", "COMPRESS=WEBP WEBP_LOSSLESS=YES", bands=4, edit=transparent)
make("cog-by-tile", "COMPRESS=ZSTD BLOCKSIZE=128 INTERLEAVE=TILE", bands=2, edit=masked, driver="COG")
make("cog-statistics", "COMPRESS=ZSTD BLOCKSIZE=128 STATISTICS=YES OVERVIEW_COUNT=1", "Float32", driver="COG")
make("sparse", f"SPARSE_OK=YES {TILES}", bands=2, edit=lambda r: r.GetRasterBand(1).Fill(0))

make("near-infrared", "", bands=4, edit=colours("Red", "Green", "Blue", "NIR"))
make("alpha-relabelled", "", bands=4, edit=transparent, aux=colours("Red", "Green", "Blue", "NIR"))
make("alpha-by-sidecar", "", bands=2, edit=missing(None, 7, 0), aux=colours("Gray", "Alpha"))
make("blue-first", "", "UInt16", 3, edit=colours("Blue", "Green", "Red"))
make("table", edit=table)
with gdal.config_option("GTIFF_WRITE_RAT_TO_PAM", "YES"):
    make("table-in-sidecar", edit=table)
make("arcgis-table", edit=arcgis_table)
make("classes", "COMPRESS=DEFLATE", edit=classes)
make("described", "", "Int16", edit=described)
make("described-in-sidecar", "", "Int16", aux=described)
make("baseline", "PROFILE=BASELINE", "Int16", edit=lambda r: [described(r), missing(5, 5)(r)])
make("measured", aux=measured)
make("side-overviews", aux=lambda r: r.BuildOverviews("AVERAGE", [2]))
make("point", edit=lambda r: r.SetMetadataItem("AREA_OR_POINT", "Point"))
make("control-points", edit=control_points)
make("control-points-in-sidecar", "PROFILE=BASELINE", edit=control_points)

# GDAL writes the meridian of Paris in radians, and reads it in grads.
make("grads", crs=system("EPSG:27572", coded=False), misread=True)
make("grads-geographic", crs=system("EPSG:4807", coded=False), misread=True)
make("one-parallel", crs=system("EPSG:22391", coded=False), at=(10, 36))
make("feet", crs=system("EPSG:2263", coded=False), at=(-74, 40.7))
make("oblique", crs=system("EPSG:2056", coded=False), at=(8, 47))
make("polar", crs=system("EPSG:3413", coded=False), at=(-40, 72))
make("south-oriented", crs=system("EPSG:2046", coded=False), at=(15, -25))
make("equal-earth", crs=system("+proj=eqearth +lon_0=10 +datum=WGS84"))
make("esri-keys", "GEOTIFF_KEYS_FLAVOR=ESRI_PE", crs=system("EPSG:3857"))
make("new-code", crs=system("EPSG:10622"), at=(-122.4, 37.6))
make("epoch", crs=system("EPSG:9000", 2021.3))
make("epoch-in-sidecar", "PROFILE=BASELINE", crs=system("EPSG:9000", 2021.3))
make("heights", crs=system("EPSG:26916+6360"), at=(-87, 40))
make("heights-by-one-code", crs=system("EPSG:7415"), at=(5, 52))
make("ellipsoidal-heights", crs=system("EPSG:4979"))
UTM = system("EPSG:32631").ExportToWkt()
TIDAL = 'VERT_CS["Tides",VERT_DATUM["Mean Lower Low Water",2005,AUTHORITY["EPSG","1089"]],UNIT["metre",1],AXIS["Up",UP]]'
make("tidal-heights", crs=system(f'COMPD_CS["Chart",{UTM},{TIDAL}]'))
make("own-heights", crs=system("+proj=utm +zone=31 +datum=WGS84 +geoidgrids=@ours.gtx +vunits=ft +type=crs"))

rows = ",\n".join(f"{json.dumps(name)}: {json.dumps(facts, separators=(',', ':'))}" for name, facts in expected.items())
(FOLDER / "expected.json").write_text(f"{{\n{rows}\n}}\n")

CODES = "4807 9000 2056 2046 3857 3413 2263 27572 3035 5514 7415 4978"
texts = [system(f"EPSG:{code}") for code in CODES.split()] + [system("+proj=utm +zone=30 +ellps=intl +towgs84=1,2,3")]
forms = {
    "wkt": [crs.ExportToWkt([f"FORMAT={form}"]) for crs in texts for form in ("WKT1", "WKT2_2019")]
    + [crs.ExportToWkt(["FORMAT=WKT1_ESRI"]) for crs in texts[2:8]],
    "proj": [crs.ExportToProj4() for crs in texts],
    "json": [json.loads(crs.ExportToPROJJSON()) for crs in texts[-6:]],
}
(FOLDER / "systems.json").write_text(json.dumps(forms, separators=(",", ":")) + "\n")
