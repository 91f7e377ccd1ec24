import { UnsupportedError } from '../../../api/index.js';

/** A place in the image, from the outer corner of its first cell, and its coordinates. */
export interface ControlPoint {
  readonly column: number;
  readonly row: number;
  readonly x: number;
  readonly y: number;
}

/** How far from its place a control point may land, in cells along either axis. GDAL allows the same. */
const TOLERANCE = 0.25;

/**
 * GDAL's six numbers for the affine transform that fits the points best, by least squares. Two points are taken for
 * corners of a grid that is not rotated.
 *
 * @throws `UnsupportedError` if no affine transform fits.
 */
export function fitTransform(points: readonly ControlPoint[]): number[] {
  const sum = (term: (point: ControlPoint) => number) => points.reduce((total, point) => total + term(point), 0);
  const mean = (key: keyof ControlPoint) => sum((point) => point[key]) / points.length;
  const centre = { column: mean('column'), row: mean('row'), x: mean('x'), y: mean('y') };
  const moment = (p: keyof ControlPoint, q: keyof ControlPoint) =>
    sum((point) => (point[p] - centre[p]) * (point[q] - centre[q]));
  const [cc, cr, rr] = [moment('column', 'column'), moment('column', 'row'), moment('row', 'row')];
  const spread = cc * rr - cr * cr;
  const slopes = (key: 'x' | 'y') => {
    const [c, r] = [moment('column', key), moment('row', key)];
    if (points.length === 2) return key === 'x' ? [c / cc, 0] : [0, r / rr];
    return spread > 1e-12 * cc * rr ? [(c * rr - r * cr) / spread, (r * cc - c * cr) / spread] : [0, 0];
  };
  const [[a, b], [d, e]] = [slopes('x'), slopes('y')];
  const [x0, y0] = [centre.x - a * centre.column - b * centre.row, centre.y - d * centre.column - e * centre.row];
  const area = a * e - b * d;
  const miss = points.reduce((worst, { column, row, x, y }) => {
    const [u, v] = [(e * (x - x0) - b * (y - y0)) / area, (a * (y - y0) - d * (x - x0)) / area];
    return Math.max(worst, Math.abs(u - column), Math.abs(v - row));
  }, 0);
  if (miss <= TOLERANCE) return [x0, a, b, y0, d, e];
  const why = Number.isFinite(miss)
    ? `the best affine transform misses one by ${Number(miss.toPrecision(3))} cells, above the limit of ${TOLERANCE}`
    : 'they are too few, or in a line';
  throw new UnsupportedError(`It is placed only by ground control points, and ${why}. Rectify it with gdalwarp first.`);
}
