"""SciPy's interpolators and spatial structures as the suite sees them."""

import sys
from pathlib import Path
from typing import Any

import numpy as np
import scipy
from scipy import interpolate, spatial

sys.path.insert(0, str(Path(__file__).parents[1]))
sys.path.insert(0, str(Path(__file__).parents[3] / "conformance/adapters"))
from descriptions import EAST_FIRST, Array, Json, centres_of, columns_of, point_pair, samples_of, triangle_of
from protocol import serve

METHODS = {"nearest-neighbour": "nearest", "bilinear": "linear", "bicubic": "cubic"}


class Points:
    def __init__(self, points: list[Json]) -> None:
        self._points = points
        self._tree = spatial.KDTree([point["position"] for point in points])

    @property
    def envelope(self) -> Json:
        return {"lower": self._tree.mins, "upper": self._tree.maxes}

    def find(self, position: list[float], limit: int = 1) -> list[Json]:
        _, indices = self._tree.query(position, range(1, limit + 1))
        return [point_pair(self._points[i]) for i in indices if i < self._tree.n]


class Triangle:
    def __init__(self, points: list[Json], mesh: spatial.Delaunay, index: int) -> None:
        self._mesh, self._index = mesh, index
        corners = [points[i] for i in mesh.simplices[index]]
        self.geometry, self.controlValues = triangle_of(corners), [point_pair(corner) for corner in corners]

    def point(self, position: list[float]) -> list[float]:
        transform = self._mesh.transform[self._index]
        first, second = transform[:2] @ (position - transform[2])
        return [first, second, 1 - first - second]


class Tin(Points):
    def __init__(self, points: list[Json]) -> None:
        super().__init__(points)
        self._surface = interpolate.LinearNDInterpolator(*columns_of(points))

    @property
    def elements(self) -> list[Triangle]:
        return [Triangle(self._points, self._surface.tri, i) for i in range(self._surface.tri.nsimplex)]

    def locate(self, position: list[float]) -> list[Triangle]:
        index = int(self._surface.tri.find_simplex(position))
        return [Triangle(self._points, self._surface.tri, index)] if index >= 0 else []

    def evaluateAsDouble(self, position: list[float]) -> Any:
        return self._surface([position])[0]


class Nearest(Points):
    def __init__(self, points: list[Json]) -> None:
        super().__init__(points)
        self._surface = interpolate.NearestNDInterpolator(*columns_of(points))

    def evaluateAsDouble(self, position: list[float]) -> Any:
        return self._surface([position])[0]


class Mesh:
    def __init__(self, grid: Json) -> None:
        method = METHODS[grid.get("interpolation", "bilinear")]
        samples = samples_of(grid).astype(float)
        self._surface = interpolate.RegularGridInterpolator(centres_of(grid), samples, method, bounds_error=False)

    def evaluateAsDouble(self, position: list[float]) -> Any:
        return self._surface([position])[0]

    def evaluateMany(self, coordinates: list[float]) -> Any:
        return self._surface(np.reshape(coordinates, (-1, 2))).ravel()


class QuadraticMesh:
    def __init__(self, grid: Json) -> None:
        # A spline takes ascending axes only.
        (xs, ys), samples = centres_of(grid), samples_of(grid)
        across, up = np.argsort(xs), np.argsort(ys)
        bands: Array = np.moveaxis(samples[across][:, up], -1, 0)
        self._splines = [interpolate.RectBivariateSpline(xs[across], ys[up], band, kx=2, ky=2) for band in bands]

    def evaluateAsDouble(self, position: list[float]) -> list[float]:
        return [float(spline.ev(*position)) for spline in self._splines]


class Factory:
    def createTinCoverage(self, description: Json) -> Tin:
        return Tin(description["points"])

    def createThiessenPolygonCoverage(self, description: Json) -> Nearest:
        return Nearest(description["points"])

    def createContinuousQuadrilateralGridCoverage(self, grid: Json) -> Mesh | QuadraticMesh:
        return QuadraticMesh(grid) if grid.get("interpolation") == "biquadratic" else Mesh(grid)


serve(
    Factory(),
    name="SciPy",
    version=scipy.__version__,
    supports={
        "crs": EAST_FIRST,
        "evaluationMethods": [*METHODS, "biquadratic", "barycentric"],
        "rotation": False,
        "noData": False,
        "scaling": False,
        "features": [],
        "triangles": False,
        "clipAreas": [],
        "commonPointRules": [],
        "forms": [],
    },
)
