"""xarray's side of the benchmarks of cubes. Usage: cubes_peer.py make FOLDER | slice FILE | series FILE"""
import json
import sys
import time
import warnings

import netCDF4
import numpy as np
import xarray as xr

warnings.simplefilter("ignore")
task, path = sys.argv[1:]


def make() -> None:
    lat, lon = np.arange(89.875, -90, -0.25), np.arange(0.125, 360, 0.25)
    climate = 270 + 30 * np.cos(np.radians(lat))[:, None] + 5 * np.sin(np.radians(3 * lon))
    noise = np.random.default_rng(1).standard_normal((100, 720, 1440), "float32")
    values = np.round(climate.astype("float32") + noise, 1)
    cube = xr.Dataset({"t": (("time", "lat", "lon"), values)}, {
        "time": ("time", np.arange(100.0), {"units": "days since 2000-01-01"}),
        "lat": ("lat", lat, {"units": "degrees_north"}), "lon": ("lon", lon, {"units": "degrees_east"})})
    chunks = (10, 180, 360)
    cube.to_netcdf(f"{path}/cube.nc", encoding={"t": {"zlib": True, "complevel": 1, "shuffle": True, "chunksizes": chunks}})
    cube.to_zarr(f"{path}/cube.zarr", encoding={"t": {"chunks": chunks}})
    # Without fill values the files are sparse, and take little of the disk.
    for name, form in ("classic", "NETCDF3_64BIT_DATA"), ("hdf5", "NETCDF4"):
        with netCDF4.Dataset(f"{path}/{name}.nc", "w", format=form) as large:
            large.set_fill_off()
            for axis, coordinates in ("time", np.arange(1100.0)), ("lat", lat), ("lon", lon):
                large.createDimension(axis, len(coordinates))
                large.createVariable(axis, "f8", axis)[:] = coordinates
            large.createVariable("t", "f4", ("time", "lat", "lon"))[-1] = values[0]


def once() -> dict[str, float]:
    start, used = time.perf_counter(), time.process_time()
    with xr.open_dataset(path, engine="zarr" if path.endswith(".zarr") else "netcdf4") as cube:
        part = cube.t.isel(time=55) if task == "slice" else cube.t.sel(lon=12.3, lat=42.1, method="nearest")
        first = float(part.values.flat[0])
    return {"wall": 1000 * (time.perf_counter() - start), "processor": 1000 * (time.process_time() - used), "first": first}


if task == "make":
    make()
else:
    print(json.dumps([once() for _ in range(7)]))
