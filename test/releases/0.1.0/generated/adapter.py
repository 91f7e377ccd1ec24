"""Serves an implementation to `geocoverage check --command`, over version 1 of its JSON-lines protocol."""
import base64
import datetime
import json
import math
import os
import sys


def serve(factory, **about):
    """Answers requests until standard input ends. `about` has name and, if you like, version, supports and classes.

    Dictionaries, lists, numbers, text, dates and bytes are sent as data. Anything else is sent as an object, whose
    public methods and attributes the suite then asks for. An exception is sent under the name of its class.
    """
    # What the library prints, even from C, goes to standard error, where it cannot be taken for a reply.
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(2, 1)
    objects = []

    def encode(value):
        if hasattr(value, "tolist"):
            value = value.tolist()
        if isinstance(value, float) and not math.isfinite(value):
            return {"$number": "NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"}
        if value is None or isinstance(value, (bool, int, float, str)):
            return value
        if isinstance(value, (bytes, bytearray)):
            return {"$bytes": base64.b64encode(value).decode()}
        if isinstance(value, datetime.datetime):
            return {"$date": value.isoformat()}
        if isinstance(value, (list, tuple)):
            return [encode(item) for item in value]
        if isinstance(value, dict):
            return {key: encode(item) for key, item in value.items()}
        objects.append(value)
        names = [name for name in dir(value) if not name.startswith("_")]
        methods = [name for name in names if callable(getattr(type(value), name, None))]
        return {"$object": len(objects) - 1, "methods": methods, "properties": [name for name in names if name not in methods]}

    def decode(value):
        if "$number" in value:
            return float(value["$number"])
        if "$bytes" in value:
            return base64.b64decode(value["$bytes"])
        if "$date" in value:
            return datetime.datetime.fromisoformat(value["$date"].replace("Z", "+00:00"))
        return objects[value["$object"]] if "$object" in value else value

    def answer(request):
        if request["op"] == "hello":
            return {"protocol": 1, **about, "factory": factory}
        if request["op"] == "release":
            del objects[1:]
            return None
        member = getattr(objects[request["object"]], request["name"])
        return member(*request["args"]) if request["op"] == "call" else member

    for line in sys.stdin.buffer:
        request = json.loads(line, object_hook=decode)
        try:
            reply = {"result": encode(answer(request))}
        except Exception as error:
            reply = {"error": {"name": type(error).__name__, "message": str(error)}}
        print(json.dumps({"id": request["id"], **reply}), file=replies, flush=True)


# The adapter starts here. It should translate calls and repair nothing, so that what fails is the library.
# Any member may be absent: its requirements are then "not implemented".


class PointOutsideCoverageError(Exception):
    """The suite knows an error by its name."""


class Coverage:
    """A stand-in, so that this file runs as it is. Call your library in its place."""

    def __init__(self, grid):
        # The matrix leads to the centres of cells, and values run along rows.
        (self._cell_width, _, x), (_, self._step, y), _ = grid["gridToCRS"]
        self._width, self._height = (last + 1 for last in grid["extent"]["high"])
        self._west, self._north = x - self._cell_width / 2, y - self._step / 2
        self._bands = [band["values"] for band in grid["bands"]]
        self.crs = grid["crs"]
        self.numSampleDimensions = len(self._bands)

    def evaluateAsDouble(self, position):
        if not isinstance(position, list):
            raise NotImplementedError("Only bare coordinates are taken.")
        x, y = position
        column, row = (x - self._west) / self._cell_width, (y - self._north) / self._step
        if not (0 <= column < self._width and 0 <= row < self._height):
            raise PointOutsideCoverageError(f"{position} is outside the raster.")
        return [values[int(row) * self._width + int(column)] for values in self._bands]


class Factory:
    # If the library only reads files, write readGeoTiff(self, content) in place of this.
    def createGridCoverage(self, grid):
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
    },
)
