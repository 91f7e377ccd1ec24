import type { Geometry, GeometryLike } from '../../api/index.js';
import { regionsIn } from '../geometry/region.js';
import { boundsPolygon, mapPaths, pathsOf, polygonsOf } from '../geometry/shape.js';
import { CellLocator } from './cell-locator.js';
import type { GridGeometry2D } from './grid-geometry-2d.js';

/** An area in the pixel coordinates of a grid, with whole numbers at centres. It includes each turn of longitude that meets the grid. */
export function toPixelGeometry(area: GeometryLike, geometry: GridGeometry2D): Geometry {
  const flat = geometry.reduce();
  const locator = new CellLocator(flat);
  const { lower, upper } = flat.envelope;
  const finite = (values: readonly number[]) =>
    values.slice(0, 2).map((value, i) => Math.max(2 * lower[i] - upper[i], Math.min(2 * upper[i] - lower[i], value)));
  // Rounding must not decide which side of an edge a centre is on, nor leave a sliver of the next cell.
  const snap = (value: number, i: number) =>
    Math.abs(value * 2 - Math.round(value * 2)) <= 2 * locator.slack[i] ? Math.round(value * 2) / 2 : value;
  const shapes = regionsIn(area, flat.envelope).map(({ geometry: shape, bounds }) =>
    mapPaths(shape ?? boundsPolygon({ lower: finite(bounds.lower), upper: finite(bounds.upper) }), (path) =>
      path.map((point) => locator.toGrid(point).map(snap)),
    ),
  );
  const polygons = shapes.flatMap(polygonsOf);
  if (shapes.length === 0) return { type: 'Point', coordinates: [flat.extent.low[0] - 9, flat.extent.low[1] - 9] };
  return polygons.length > 0
    ? { type: 'MultiPolygon', coordinates: polygons }
    : { type: 'MultiLineString', coordinates: shapes.flatMap(pathsOf) };
}
