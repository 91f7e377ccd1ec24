import type { Geometry, Rectangle } from '../../../api/index.js';
import { ringArea } from '../../geometry/planar.js';
import { polygonsOf } from '../../geometry/shape.js';

/** Adds, for a piece of edge within one row, the area that it leaves to its right in each cell, as differences along the row. */
function addPiece(cells: Float64Array, start: number, width: number, xa: number, xb: number, height: number): void {
  const [low, high] = xa < xb ? [xa, xb] : [xb, xa];
  const shareUpTo = (x: number) =>
    high === low ? Number(low < x) : Math.max(0, Math.min(1, (x - low) / (high - low)));
  cells[start] += height * shareUpTo(0);
  for (let column = Math.max(0, Math.floor(low)); column < width && column <= high; column++) {
    const part = height * (shareUpTo(column + 1) - shareUpTo(column));
    const middle = (Math.max(low, column) + Math.min(high, column + 1)) / 2 - column;
    cells[start + column] += part * (1 - middle);
    if (column + 1 < width) cells[start + column + 1] += part * middle;
  }
}

/** The exact share of each cell of a region that a surface covers. The surface is in pixel coordinates, whole at centres. */
export function coveredShares(surface: Geometry, region: Rectangle): Float64Array {
  const { width, height } = region;
  const cells = new Float64Array(width * height);
  for (const rings of polygonsOf(surface)) {
    for (const [index, ring] of rings.entries()) {
      const sign = ringArea(ring) > 0 === (index === 0) ? -1 : 1;
      for (let i = 1; i < ring.length; i++) {
        const [xa, ya, xb, yb] = [
          ring[i - 1][0] - region.x + 0.5,
          ring[i - 1][1] - region.y + 0.5,
          ring[i][0] - region.x + 0.5,
          ring[i][1] - region.y + 0.5,
        ];
        const [top, bottom] = [Math.max(0, Math.min(ya, yb)), Math.min(height, Math.max(ya, yb))];
        for (let row = Math.floor(top); row < bottom && top < bottom; row++) {
          const [from, to] = [Math.max(top, row), Math.min(bottom, row + 1)];
          addPiece(
            cells,
            row * width,
            width,
            xa + ((from - ya) / (yb - ya)) * (xb - xa),
            xa + ((to - ya) / (yb - ya)) * (xb - xa),
            sign * Math.sign(yb - ya) * (to - from),
          );
        }
      }
    }
  }
  for (let row = 0; row < height; row++) {
    for (let i = row * width, sum = 0; i < (row + 1) * width; i++) {
      sum += cells[i];
      // What rounding leaves to the right of a surface is no cover.
      cells[i] = sum < 1e-12 ? 0 : sum > 1 - 1e-12 ? 1 : sum;
    }
  }
  return cells;
}
