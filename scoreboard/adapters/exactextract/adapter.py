"""exactextract as the suite sees it."""

import sys
from importlib.metadata import version
from pathlib import Path

from exactextract import exact_extract
from exactextract.raster import NumPyRasterSource

sys.path.insert(0, str(Path(__file__).parents[1]))
sys.path.insert(0, str(Path(__file__).parents[3] / "conformance/adapters"))
from descriptions import EAST_FIRST, Json, samples_of, sizes_of
from protocol import serve

NAMES = {"count": "count", "min": "min", "max": "max", "sum": "sum", "mean": "mean", "stdev": "stdDev"}


def zonal_statistics(grid: Json, zone: Json, weighting: str) -> list[Json]:
    if zone["type"] not in ("Polygon", "MultiPolygon"):
        raise NotImplementedError("exactextract summarises each member of a collection apart.")
    (dx, _, x), (_, dy, y), _ = grid["gridToCRS"]
    width, height = sizes_of(grid)
    bounds = x - dx / 2, y + (height - 0.5) * dy, x + (width - 0.5) * dx, y - dy / 2
    summaries = []
    for band, samples in zip(grid["bands"], samples_of(grid).T, strict=True):
        raster = NumPyRasterSource(samples.copy(), *bounds, nodata=band.get("noData"))
        [found] = exact_extract(raster, {"type": "Feature", "geometry": zone}, list(NAMES))
        summaries.append({NAMES[name]: value for name, value in found["properties"].items()})
    return summaries


serve(
    functions={"zonalStatistics": zonal_statistics},
    name="exactextract",
    version=version("exactextract"),
    supports={
        "crs": EAST_FIRST,
        "dimensions": [2],
        "rotation": False,
        "flips": False,
        "origins": False,
        "scaling": False,
        "features": [],
        "weightings": ["area"],
    },
)
