// For libraries that know a grid only as a box and a size.

/** @typedef {import('geocoverage/api').GridGeometryDescription} GridGeometry */

/** @type {import('geocoverage/conformance').Supports} What such a library can be given. */
export const NORTH_UP = { rotation: false, flips: false, origins: false, dimensions: [2] };

/** The systems whose first axis runs east. */
export const EAST_FIRST = ['OGC:CRS84', 'EPSG:3857', 'EPSG:32633', 'EPSG:32733', 'EPSG:3031', 'EPSG:2263'];

/**
 * @param {GridGeometry} grid
 * @returns {{ width: number, height: number, bbox: number[] }}
 */
export function boxOf({ extent, gridToCRS: [[dx, , x], [, dy, y]] }) {
  const [width, height] = extent.high.map((last) => last + 1);
  return { width, height, bbox: [x - dx / 2, y + (height - 0.5) * dy, x + (width - 0.5) * dx, y - dy / 2] };
}
