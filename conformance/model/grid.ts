// The right answers for a grid, worked out the slow and obvious way from its description.

import type {
  BandMeaning,
  DataType,
  GridDescription,
  GridEnvelope,
  GridGeometryDescription,
  Matrix,
  Polygon,
} from '../../api/index.js';

export function sizesOf({ extent: { low, high } }: { extent: GridEnvelope }): number[] {
  return low.map((first, axis) => high[axis] - first + 1);
}

/** Every cell of a range, first axis fastest. */
export function cellsIn({ low, high }: GridEnvelope): number[][] {
  let cells: number[][] = [[]];
  for (const [axis, first] of low.entries()) {
    const longer: number[][] = [];
    for (let value = first; value <= high[axis]; value++) for (const cell of cells) longer.push([...cell, value]);
    cells = longer;
  }
  return cells;
}

/** About `most` cells, spread over the grid, and its corners. */
export function someCells({ extent }: { extent: GridEnvelope }, most = 24): number[][] {
  const count = sizesOf({ extent }).reduce((a, b) => a * b);
  const corners = outerCorners(extent).map((corner) =>
    indexIn(
      { extent },
      corner.map((value, axis) => value + (value < extent.low[axis] ? 0.5 : -0.5)),
    ),
  );
  const cells: number[][] = [];
  for (let i = 0; i < count; i++)
    if ((i * 7919) % count < most || corners.includes(i)) cells.push(cellAt({ extent }, i));
  return cells;
}

/** The inverse of `indexIn`. */
export function cellAt(grid: { extent: GridEnvelope }, index: number): number[] {
  let rest = index;
  return sizesOf(grid).map((size, axis) => {
    const step = rest % size;
    rest = (rest - step) / size;
    return grid.extent.low[axis] + step;
  });
}

export function hasCell({ extent: { low, high } }: { extent: GridEnvelope }, cell: readonly number[]): boolean {
  return cell.length === low.length && cell.every((value, axis) => value >= low[axis] && value <= high[axis]);
}

/** The position at grid coordinates, plus any fractions of a cell. */
export function positionOf(
  { gridToCRS }: { gridToCRS: Matrix },
  cell: readonly number[],
  fractions: readonly number[] = [],
): number[] {
  return gridToCRS
    .slice(0, -1)
    .map(
      (row) =>
        cell.reduce((sum, value, axis) => sum + row[axis] * (value + (fractions[axis] ?? 0)), 0) + row[cell.length],
    );
}

/** The inverse of `positionOf`. Generated grids turn only in their first two axes. */
export function gridCoordinatesOf({ gridToCRS: m }: { gridToCRS: Matrix }, position: readonly number[]): number[] {
  const [x, y, ...rest] = position.map((value, axis) => value - m[axis]?.[m.length - 1]);
  const determinant = m[0][0] * m[1][1] - m[0][1] * m[1][0];
  return [
    (x * m[1][1] - y * m[0][1]) / determinant,
    (y * m[0][0] - x * m[1][0]) / determinant,
    ...rest.map((value, i) => value / m[i + 2]?.[i + 2]),
  ];
}

export function indexIn(grid: { extent: GridEnvelope }, cell: readonly number[]): number {
  const sizes = sizesOf(grid);
  return cell.reduceRight((index, value, axis) => index * sizes[axis] + value - grid.extent.low[axis], 0);
}

export function namesOf({ bands }: GridDescription): string[] {
  return bands.map(({ name }) => name);
}

export function storedAt(grid: GridDescription, cell: readonly number[]): number[] {
  const index = indexIn(grid, cell);
  return grid.bands.map(({ values }) => values[index]);
}

/** A number as a type stores it. */
export function asStored(value: number, dataType: DataType): number {
  return dataType === 'float32' ? Math.fround(value) : value;
}

/** The real values of a cell, with NaN for missing ones and beyond the grid. */
export function realAt(grid: GridDescription, cell: readonly number[]): number[] {
  return storedAt(grid, cell).map((sample, band) => {
    const { noData = Number.NaN, scale = 1, offset = 0 } = grid.bands[band];
    return !hasCell(grid, cell) || sample === asStored(noData, grid.dataType) ? Number.NaN : sample * scale + offset;
  });
}

/** The grid with each sample changed, and `more` added to each band. */
export function mapSamples(
  grid: GridDescription,
  change: (sample: number, index: number, band: number) => number,
  more: BandMeaning = {},
): GridDescription {
  return {
    ...grid,
    bands: grid.bands.map((band, b) => ({
      ...band,
      ...more,
      values: Array.from(band.values, (sample, i) => change(sample, i, b)),
    })),
  };
}

/** The grid without its scale, offset and no-data. */
export function bare(grid: GridDescription): GridDescription {
  return { ...grid, bands: grid.bands.map(({ name, values }) => ({ name, values })) };
}

/** The grid, moved by a distance along each axis of its system. */
export function movedBy<Grid extends GridGeometryDescription>(grid: Grid, distances: readonly number[]): Grid {
  return {
    ...grid,
    gridToCRS: grid.gridToCRS.map((row, axis) => row.with(-1, row[row.length - 1] + (distances[axis] ?? 0))),
  };
}

/** The lower bounds, then the upper ones, of some points. */
export function boundsAround(points: readonly (readonly number[])[]): number[] {
  return [Math.min, Math.max].flatMap((end) => points[0].map((_, axis) => end(...points.map((point) => point[axis]))));
}

/** The grid coordinates of the outer corners of a range of cells. */
export function outerCorners({ low, high }: GridEnvelope): number[][] {
  return cellsIn({ low: low.map(() => 0), high: low.map(() => 1) }).map((ends) =>
    ends.map((end, axis) => (end ? high[axis] + 0.5 : low[axis] - 0.5)),
  );
}

/** The lower bounds, then the upper ones, of the outer edges of a range of cells. */
export function envelopeOf(grid: GridGeometryDescription, range: GridEnvelope = grid.extent): number[] {
  return boundsAround(outerCorners(range).map((corner) => positionOf(grid, corner)));
}

/** The outline through some grid coordinates, as a polygon in the grid's system. */
export function outlineOf(grid: GridGeometryDescription, corners: readonly (readonly number[])[]): Polygon {
  return { type: 'Polygon', coordinates: [[...corners, corners[0]].map((corner) => positionOf(grid, corner))] };
}

export function distanceBetween(a: readonly number[], b: readonly number[]): number {
  return Math.hypot(...a.map((value, axis) => value - b[axis]));
}

/** The first layer of a grid's cells along an axis. */
export function sectionOf(grid: GridDescription, axis: number): GridDescription {
  const { low, high } = grid.extent;
  const extent = { low, high: high.with(axis, low[axis]) };
  const bands = grid.bands.map((band) => ({
    ...band,
    values: cellsIn(extent).map((cell) => band.values[indexIn(grid, cell)]),
  }));
  return { ...grid, extent, bands };
}

export const blockOf = (grid: GridDescription, range: GridEnvelope) =>
  cellsIn(range).flatMap((cell) => storedAt(grid, cell));

/** Places the pixels of an image as a picture has them, with rows running down. */
export const PIXELS: Matrix = [
  [1, 0, 0],
  [0, -1, 0],
  [0, 0, 1],
];
