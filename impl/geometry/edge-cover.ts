/**
 * Adds, for a piece of edge within one row of cells, the area that it leaves to its right in each cell, as differences
 * along the row. Once every edge of an outline is added, the running sum is the share of each cell within it.
 *
 * @param start - The index in `cells` of the row's first cell, at whose left side x is 0.
 * @param height - The share of the row that the piece spans: positive where the outline is entered, negative where it is left.
 */
export function addEdge(
  cells: Float64Array,
  start: number,
  width: number,
  xa: number,
  xb: number,
  height: number,
): void {
  const low = xa < xb ? xa : xb;
  const high = xa < xb ? xb : xa;
  let before = shareUpTo(0, low, high);
  cells[start] += height * before;
  for (let column = Math.max(0, Math.floor(low)); column < width && column <= high; column++) {
    const share = shareUpTo(column + 1, low, high);
    const part = height * (share - before);
    const middle = (Math.max(low, column) + Math.min(high, column + 1)) / 2 - column;
    cells[start + column] += part * (1 - middle);
    if (column + 1 < width) cells[start + column + 1] += part * middle;
    before = share;
  }
}

function shareUpTo(x: number, low: number, high: number): number {
  return high === low ? Number(low < x) : Math.max(0, Math.min(1, (x - low) / (high - low)));
}
