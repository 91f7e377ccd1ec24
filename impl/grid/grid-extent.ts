import { type GridCoordinates, type GridEnvelope, InvalidRangeError, type SizedIterable } from '../../api/index.js';
import type { Bounds } from '../geometry/envelope.js';
import { indexed } from './collection.js';

/** A checked, frozen copy of an extent. */
export function readExtent(extent: GridEnvelope): GridEnvelope {
  const [low, high] = [extent?.low, extent?.high].map((ends) => Array.from(ends ?? [], (value) => value + 0));
  if (
    low.length === 0 ||
    low.length !== high.length ||
    !low.every((value, i) => Number.isSafeInteger(value) && Number.isSafeInteger(high[i]) && value <= high[i])
  ) {
    throw new InvalidRangeError(
      `${describeExtent({ low, high })} is no range of cells. Give whole numbers, with low ≤ high on each axis.`,
    );
  }
  return Object.freeze({ low: Object.freeze(low), high: Object.freeze(high) });
}

/** A checked range that lies within `extent`. */
export function readRange(range: GridEnvelope, extent: GridEnvelope): GridEnvelope {
  const checked = readExtent(range);
  if (!extentContains(extent, checked.low) || !extentContains(extent, checked.high)) {
    throw new InvalidRangeError(
      `The range ${describeExtent(checked)} is not within the grid, which is ${describeExtent(extent)}.`,
    );
  }
  return checked;
}

export function requireCell(coordinates: GridCoordinates, extent: GridEnvelope): GridCoordinates {
  if (!extentContains(extent, coordinates) || !coordinates.every(Number.isInteger)) {
    throw new InvalidRangeError(
      `(${coordinates.join(', ')}) is no point of the grid, which is ${describeExtent(extent)}.`,
    );
  }
  return coordinates;
}

export function describeExtent({ low, high }: GridEnvelope): string {
  return `(${low.join(', ')}) to (${high.join(', ')})`;
}

export function extentSizes({ low, high }: GridEnvelope): number[] {
  return low.map((first, i) => high[i] - first + 1);
}

export function cellCount(extent: GridEnvelope): number {
  return extentSizes(extent).reduce((product, size) => product * Math.max(0, size), 1);
}

export function extentContains({ low, high }: GridEnvelope, coordinates: GridCoordinates): boolean {
  return coordinates.length === low.length && coordinates.every((value, i) => value >= low[i] && value <= high[i]);
}

/** The cell at an index, first axis fastest. */
export function cellAtIndex({ low, high }: GridEnvelope, index: number): number[] {
  let rest = index;
  return low.map((first, i) => {
    const size = high[i] - first + 1;
    const offset = rest % size;
    rest = (rest - offset) / size;
    return first + offset;
  });
}

export function indexOfCell({ low, high }: GridEnvelope, cell: GridCoordinates): number {
  return cell.reduceRight((index, value, i) => index * (high[i] - low[i] + 1) + value - low[i], 0);
}

export function cellsOf(extent: GridEnvelope): SizedIterable<number[]> {
  return indexed(cellCount(extent), (index) => cellAtIndex(extent, index));
}

/** The box of the outer edges of the cells, in grid coordinates that are whole at centres. */
export function extentEdges({ low, high }: GridEnvelope): Bounds {
  return { lower: low.map((value) => value - 0.5), upper: high.map((value) => value + 0.5) };
}
