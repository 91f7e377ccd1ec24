"""What the adapters in Python share: the suite's descriptions as arrays, and its records."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Json = dict[str, Any]
Array = NDArray[Any]

# The systems whose first axis runs east.
EAST_FIRST = ["OGC:CRS84", "EPSG:3857", "EPSG:32633", "EPSG:32733", "EPSG:3031", "EPSG:2263"]


def sizes_of(grid: Json) -> list[int]:
    return [last - first + 1 for first, last in zip(grid["extent"]["low"], grid["extent"]["high"], strict=True)]


def samples_of(grid: Json) -> Array:
    """Indexed by each axis of the grid in turn, and then by band."""
    bands = [np.array(band["values"], grid["dataType"]).reshape(sizes_of(grid), order="F") for band in grid["bands"]]
    return np.stack(bands, axis=-1)


def centres_of(grid: Json) -> list[Array]:
    """The coordinates of the cells along each axis of a grid that is not turned."""
    rows, low = grid["gridToCRS"], grid["extent"]["low"]
    return [rows[k][k] * (low[k] + np.arange(size)) + rows[k][-1] for k, size in enumerate(sizes_of(grid))]


def point_pair(point: Json) -> Json:
    return {"geometry": {"type": "Point", "coordinates": point["position"]}, "value": point["value"]}


def columns_of(points: list[Json]) -> tuple[Array, Array]:
    """The positions and the values, a row a point, with NaN for a missing value."""
    names = list(points[0]["value"])
    values = [[point["value"][name] for name in names] for point in points]
    if any(isinstance(value, str) for row in values for value in row):
        raise NotImplementedError("Only numbers are interpolated.")
    return np.array([point["position"] for point in points], float), np.array(values, float)


def triangle_of(corners: list[Json]) -> Json:
    return {"type": "Polygon", "coordinates": [[point["position"] for point in [*corners, corners[0]]]]}
