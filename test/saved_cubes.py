"""Saves one small cube in many ways, with netCDF4, xarray, zarr and GDAL. Usage: saved_cubes.py FOLDER

The value at time k, row j and column i is 100k + 10j + i, and the one at (2, 3, 4) is missing.
"""
import shutil
import sys
import warnings
import zipfile
from pathlib import Path
from typing import Any

import netCDF4
import numcodecs
import numpy as np
import xarray as xr
import zarr
import zarr.codecs.numcodecs
from osgeo import gdal
from zarr import codecs

warnings.simplefilter("ignore")
gdal.UseExceptions()
FOLDER = Path(sys.argv[1])
values = np.fromfunction(lambda k, j, i: 100 * k + 10 * j + i, (3, 4, 5))
values[2, 3, 4] = np.nan
cube = xr.Dataset(
    {"v": (("time", "lat", "lon"), values, {"units": "µg m-3"})},
    {"time": np.array(["2007-01-16", "2007-02-16", "2007-03-16"], "datetime64[ns]"),
     "lat": ("lat", 40.0 + np.arange(4), {"units": "degrees_north"}),
     "lon": ("lon", 10.0 + np.arange(5), {"units": "degrees_east"})})
PACKED = {"dtype": "int16", "scale_factor": 0.5, "add_offset": 10, "_FillValue": -999}


def netcdf(name: str, encoding: dict[str, Any], **options: Any) -> None:
    cube.to_netcdf(FOLDER / f"{name}.nc", encoding={"v": encoding}, engine="netcdf4", **options)


def store(name: str, version: int, encoding: dict[str, Any], data: xr.Dataset = cube, **options: Any) -> Path:
    data.to_zarr(FOLDER / f"{name}.zarr", zarr_format=version, encoding={"v": {"chunks": (2, 3, 2), **encoding}}, **options)
    return FOLDER / f"{name}.zarr"


netcdf("classic", PACKED, format="NETCDF3_CLASSIC", unlimited_dims=["time"])
netcdf("cdf-5", {"dtype": "int64", "_FillValue": -1}, format="NETCDF3_64BIT_DATA")
netcdf("contiguous", {"dtype": "float32", "_FillValue": 1e20})
netcdf("deflate", {**PACKED, "zlib": True, "shuffle": True, "fletcher32": True, "chunksizes": (2, 3, 2)}, unlimited_dims=["time"])
netcdf("long", {"dtype": "uint64", "_FillValue": 2**63})
netcdf("grouped", {}, group="forecast/surface")
with netCDF4.Dataset(FOLDER / "inherited.nc", "w") as root:
    for axis, data, units in (("time", [15, 46, 74], "days since 2007-1-1"), ("lat", cube.lat, "degrees_north"), ("lon", cube.lon, "degrees_east")):
        root.createDimension(axis, None if axis == "time" else len(data))
        root.createVariable(axis, ">f8", axis, endian="big").units = units
        root[axis][:] = np.asarray(data)
    variable = root.createGroup("inner").createVariable("v", ">i2", ("time", "lat", "lon"), endian="big", fill_value=-999)
    variable.units = "µg m-3"
    variable[:] = np.nan_to_num(values, nan=-999)

with netCDF4.Dataset(shutil.copy(FOLDER / "deflate.nc", FOLDER / "more.netcdf"), "a") as root:
    root.createVariable("short", "f4", ("time", "lat", "lon"))[0] = values[0]
    root.createDimension("member", 2)
    root.createVariable("member", str, "member")[:] = np.array(["wet", "très sec"], object)
    root.createVariable("labelled", "f4", ("member", "lat", "lon"))[:] = values[:2]
    root.createDimension("hour", None)
    root.createVariable("hourly", "i4", ("hour", "lat", "lon"), chunksizes=(1, 4, 5))[:] = np.arange(2500)[:, None, None] + values[0]
    root.createDimension("letters", 4)
    root.createVariable("letters", "S1", ("member", "letters"))[:] = np.array([list("ab\0\0"), list("cdef")], "S1")

store("v2-blosc", 2, PACKED)
store("v2-zlib", 2, {"dtype": ">f4", "compressors": [numcodecs.Zlib()], "filters": [numcodecs.Shuffle(4)]}, consolidated=False)
zarr.open_group(store("v2-fortran", 2, {}, consolidated=False)).create_array(
    "v", data=values, chunks=(2, 3, 2), order="F", compressors=numcodecs.GZip(), fill_value=np.nan, overwrite=True,
    chunk_key_encoding={"name": "v2", "separator": "/"}, attributes={"_ARRAY_DIMENSIONS": list(cube.v.dims), **cube.v.attrs})
store("v2-half", 2, {"dtype": "float16", "compressors": None})
store("v2-lz4", 2, {**PACKED, "dtype": "int32", "compressors": [numcodecs.LZ4()], "filters": [numcodecs.Delta("int32")]})
store("v2-shuffled", 2, {"filters": [numcodecs.Shuffle(4), numcodecs.Fletcher32()], "compressors": [numcodecs.LZMA()]})
store("v2-narrowed", 2, {"filters": [numcodecs.Quantize(2, "f8"), numcodecs.AsType(">f4", "f8"), numcodecs.CRC32()]})
store("v2-widened", 2, {"dtype": "f4", "filters": [numcodecs.AsType("f8", "f4")], "chunks": (3, 4, 5)})
store("v2-scaled", 2, {"_FillValue": -8, "filters": [numcodecs.FixedScaleOffset(7, 4, "f8", "i8"), numcodecs.Delta("i8", ">i2")]})
store("v3-scaled", 3, {"_FillValue": -8, "fill_value": 0, "filters": [codecs.numcodecs.FixedScaleOffset(offset=7, scale=4, dtype="f8", astype="i2")]})
store("v3-zstd", 3, {"dtype": "float32", "_FillValue": -9999.5}, consolidated=False)
store("v3-blosc", 3, {**PACKED, "compressors": [codecs.BloscCodec(), codecs.Crc32cCodec()], "filters": [codecs.TransposeCodec(order=(2, 0, 1))]})
sharded = store("v3-sharded", 3, {"chunks": (1, 2, 2), "shards": (2, 4, 4)})
store("v3-grouped", 3, {}, group="a/b")
for version in 2, 3:
    group = zarr.open_group(store(f"v{version}-datetime", version, {}, cube.drop_vars("time"), consolidated=False))
    names = {"dimension_names": ["time"]} if version == 3 else {"attributes": {"_ARRAY_DIMENSIONS": ["time"]}}
    group.create_array("time", data=cube.time.values, **names)
for name, method in ("stored", zipfile.ZIP_STORED), ("deflated", zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(FOLDER / f"{name}.zip", "w", method) as archive:
        for path in sharded.rglob("*"):
            archive.write(path, path.relative_to(FOLDER if method else sharded))
store("bz2", 2, {"compressors": [numcodecs.BZ2()]}).rename(FOLDER / "bz2.store")

plane = gdal.GetDriverByName("MEM").Create("", 5, 4, 1, gdal.GDT_Int16)
plane.GetRasterBand(1).WriteArray(values[0])
for code, (x, y, size) in {32633: (6e5, 5e6, 30), 27700: (4e5, 3e5, 30), 2263: (1e6, 2e5, 100), 3413: (1e5, -1e6, 25000)}.items():
    plane.SetProjection(f"EPSG:{code}")
    plane.SetGeoTransform([x, size, 0, y, 0, -size])
    gdal.GetDriverByName("netCDF").CreateCopy(str(FOLDER / f"{code}.nc"), plane).Close()
    gdal.GetDriverByName("Zarr").CreateCopy(str(FOLDER / f"{code}.zarr"), plane).Close()
