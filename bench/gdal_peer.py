"""The peer's side of the benchmarks. Each command prints JSON; times are the least of five runs, in milliseconds."""
import json
import sys
import time

import numpy as np
from osgeo import gdal, osr

gdal.UseExceptions()


def fastest(work):
    times = []
    for _ in range(5):
        start = time.perf_counter()
        work()
        times.append(1000 * (time.perf_counter() - start))
    return min(times)


def system(code):
    srs = osr.SpatialReference()
    srs.ImportFromEPSG(code)
    return srs


def make(path, size, kind, *options):
    """Rolling ground with noise unless it is "smooth", 120 km square in UTM zone 33N. A sparse file is left unwritten."""
    size, bands = int(size), 3 if kind == "rgb" else 1
    data = gdal.GetDriverByName("GTiff").Create(path, size, size, bands, {"rgb": gdal.GDT_Byte, "int16": gdal.GDT_Int16}.get(kind, gdal.GDT_Float32), ["TILED=YES", *options])
    data.SetGeoTransform([500000, 122880 / size, 0, 5100000, 0, -122880 / size])
    data.SetSpatialRef(system(32633))
    noise = np.random.default_rng(1).normal(0, 0 if kind == "smooth" else 3, (256, size)).astype("float32")
    for top in [] if "SPARSE_OK=YES" in options else range(0, size, 256):
        rows = np.cos(np.arange(top, min(size, top + 256), dtype="float32") / 230)[:, None]
        for band in range(bands):
            ground = 120 + 100 * rows * np.sin(np.arange(size, dtype="float32") / 170 + band) + np.roll(noise, top + band, 1)[: len(rows)]
            data.GetRasterBand(band + 1).WriteArray(ground, 0, top)


def decode(path):
    return fastest(lambda: gdal.Open(path).ReadAsArray())


def statistics(path):
    data = gdal.Translate("", path, format="MEM")
    return fastest(lambda: data.GetRasterBand(1).ComputeStatistics(False))


def warp(path, grid):
    source = gdal.Translate("", path, format="MEM")
    width, height, transform = json.loads(grid)
    target = gdal.GetDriverByName("MEM").Create("", width, height, source.RasterCount, source.GetRasterBand(1).DataType)
    target.SetGeoTransform(transform)
    target.SetSpatialRef(system(3857))
    once = lambda method, threads: gdal.Warp(target, source, resampleAlg=method, warpMemoryLimit=2000, warpOptions=["XSCALE=1", "YSCALE=1", f"NUM_THREADS={threads}"])
    return [[fastest(lambda: once(method, threads)) for method in ("near", "bilinear", "cubic")] for threads in (1, 2)]


print(json.dumps(globals()[sys.argv[1]](*sys.argv[2:])))
