"""matplotlib.tri, and Matplotlib's contours, as the suite sees them."""

import math
import sys
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib import tri
from matplotlib.figure import Figure

sys.path.insert(0, str(Path(__file__).parents[1]))
sys.path.insert(0, str(Path(__file__).parents[3] / "conformance/adapters"))
from descriptions import Json, columns_of, point_pair, triangle_of
from protocol import serve

AXES = Figure().subplots()


class Tin:
    def __init__(self, description: Json) -> None:
        self._points = description["points"]
        positions, self._values = columns_of(self._points)
        self._mesh = tri.Triangulation(*positions.T, description.get("triangles"))
        self._surfaces = [tri.LinearTriInterpolator(self._mesh, field) for field in self._values.T]

    def _element(self, index: int) -> Json:
        corners = [self._points[i] for i in self._mesh.triangles[index]]
        return {"geometry": triangle_of(corners), "controlValues": [point_pair(corner) for corner in corners]}

    @property
    def elements(self) -> list[Json]:
        return [self._element(i) for i in range(len(self._mesh.triangles))]

    @property
    def geometry(self) -> Json:
        nodes = np.column_stack([self._mesh.x, self._mesh.y])
        return {
            "controlPoints": [{"type": "Point", "coordinates": node} for node in nodes],
            "triangles": [{"type": "Polygon", "coordinates": [nodes[[*own, own[0]]]]} for own in self._mesh.triangles],
        }

    def locate(self, position: list[float]) -> list[Json]:
        index = int(self._mesh.get_trifinder()(*position))
        return [self._element(index)] if index >= 0 else []

    def evaluateAsDouble(self, position: list[float]) -> list[float]:
        return [float(np.ma.filled(surface(*position), math.nan)) for surface in self._surfaces]

    def evaluateInverse(self, record: Json) -> list[dict[str, Any]]:
        [(name, level)] = record.items()
        field = self._values[:, list(self._points[0]["value"]).index(name)]
        contours = AXES.tricontour(self._mesh, field, levels=[level])
        contours.remove()
        return [{"type": "LineString", "coordinates": line} for line in contours.allsegs[0] if len(line)]


class Factory:
    def createTinCoverage(self, description: Json) -> Tin:
        return Tin(description)


serve(
    Factory(),
    name="matplotlib.tri",
    version=matplotlib.__version__,
    supports={"evaluationMethods": ["barycentric"], "forms": []},
)
