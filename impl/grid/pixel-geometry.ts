import type { Geometry, GeometryLike, Rectangle, ZoneLike } from '../../api/index.js';
import { type Bounds, boundsOf } from '../geometry/envelope.js';
import { regionsIn } from '../geometry/region.js';
import { interiorSpans, mergeSpans, type Span, touchedSpans } from '../geometry/scanline.js';
import { boundsPolygon, mapPaths, pathsOf, polygonsOf } from '../geometry/shape.js';
import { membersOf } from '../geometry/zone.js';
import { CellLocator } from './cell-locator.js';
import { curvedShape } from './curved/curved-zones.js';
import type { GridGeometry2D } from './grid-geometry-2d.js';

/** One part of a zone in the pixel coordinates of a grid, with whole numbers at centres. */
export interface PixelShape {
  readonly geometry: Geometry;
  readonly bounds: Bounds;
}

/** A grid's locator is kept, since a table of zones asks for it once a zone. */
const locators = new WeakMap<GridGeometry2D, CellLocator>();

/** The shapes of an area in pixel coordinates: one for each turn of longitude that meets the grid. */
function shapesOf(area: GeometryLike, geometry: GridGeometry2D): Geometry[] {
  const flat = geometry.reduce();
  const locator = locators.get(flat) ?? new CellLocator(flat);
  locators.set(flat, locator);
  const { lower, upper } = flat.envelope;
  const finite = (values: readonly number[]) =>
    values.slice(0, 2).map((value, i) => Math.max(2 * lower[i] - upper[i], Math.min(2 * upper[i] - lower[i], value)));
  // Rounding must not decide which side of an edge a centre is on, nor leave a sliver of the next cell.
  const snap = (value: number, i: number) =>
    Math.abs(value * 2 - Math.round(value * 2)) <= 2 * locator.slack[i] ? Math.round(value * 2) / 2 : value;
  const { curve, extent } = flat;
  return regionsIn(area, flat.envelope).flatMap((region) => {
    const shape =
      region.geometry ?? boundsPolygon({ lower: finite(region.bounds.lower), upper: finite(region.bounds.upper) });
    if (!curve) return mapPaths(shape, (path) => path.map((point) => locator.toGrid(point).map(snap)));
    const bent = curvedShape(shape, region, curve, extent, Math.min(...flat.resolution));
    return pathsOf(bent).length > 0 ? bent : [];
  });
}

/** On a grid that is not affine a zone is slow to map, and every step of a cube asks for it again. */
const curvedZones = new WeakMap<object, { grid: GridGeometry2D; text: string; shapes: PixelShape[] }>();

/** The parts of a zone, whose union it is. */
export function toPixelZone(zone: ZoneLike, grid: GridGeometry2D): PixelShape[] {
  const text = grid.curve && JSON.stringify(zone);
  const known = text ? curvedZones.get(Object(zone)) : undefined;
  if (known?.grid === grid && known.text === text) return known.shapes;
  const shapes = membersOf(zone)
    .flatMap((member) => shapesOf(member, grid))
    .map((geometry) => ({ geometry, bounds: boundsOf(pathsOf(geometry).flat(), 2) }));
  if (text) curvedZones.set(Object(zone), { grid, text, shapes });
  return shapes;
}

/** The parts that may take in a cell of a rectangle. */
export function shapesNear(zone: readonly PixelShape[], { x, y, width, height }: Rectangle): PixelShape[] {
  return zone.filter(
    ({ bounds: { lower, upper } }) =>
      upper[0] >= x - 1 && lower[0] <= x + width && upper[1] >= y - 1 && lower[1] <= y + height,
  );
}

/** For each row of a rectangle, the cells that a zone takes in: by centre for a surface, and by touch for a line or a point. */
export function spansOfZone(zone: readonly PixelShape[], region: Rectangle): Span[][] {
  const rows = Array.from({ length: region.height }, (): Span[] => []);
  for (const { geometry, bounds } of shapesNear(zone, region)) {
    const spansOf = polygonsOf(geometry).length > 0 ? interiorSpans : touchedSpans;
    const last = Math.min(region.y + region.height - 1, Math.ceil(bounds.upper[1]));
    for (let row = Math.max(region.y, Math.floor(bounds.lower[1])); row <= last; row++)
      for (const span of spansOf(geometry, row)) rows[row - region.y].push(span);
  }
  return rows.map((spans) => mergeSpans(spans, region.x, region.x + region.width - 1));
}

/** An area as one geometry in pixel coordinates. */
export function toPixelGeometry(area: GeometryLike, grid: GridGeometry2D): Geometry {
  const shapes = shapesOf(area, grid);
  const polygons = shapes.flatMap(polygonsOf);
  if (shapes.length === 0) return { type: 'Point', coordinates: [grid.extent2D.x - 9, grid.extent2D.y - 9] };
  return polygons.length > 0
    ? { type: 'MultiPolygon', coordinates: polygons }
    : { type: 'MultiLineString', coordinates: shapes.flatMap(pathsOf) };
}
