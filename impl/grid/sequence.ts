import { type GridCoordinates, type GridEnvelope, InvalidRangeError, type SequenceRule } from '../../api/index.js';
import { cellAtIndex, cellCount, cellsOf, extentSizes, indexOfCell, requireCell } from './grid-extent.js';
import { sequenceKey } from './sequence-keys.js';

/** A two-way map between the points of a grid and their places under a sequence rule. */
export class Sequence {
  readonly size: number;
  readonly start: GridCoordinates;
  readonly #extent: GridEnvelope;
  /** The grid axes, fastest first, and whether each runs downwards. */
  readonly #axes: { axis: number; downwards: boolean }[];
  /** The grid in scan offsets. */
  readonly #scan: GridEnvelope;
  /** Scan indices by place, and places by scan index. The linear rule needs neither. */
  readonly #order: Uint32Array | undefined;
  readonly #places: Uint32Array | undefined;
  readonly #first: number = 0;

  constructor(extent: GridEnvelope, axisNames: readonly string[], rule: SequenceRule, start?: GridCoordinates) {
    this.#extent = extent;
    this.size = cellCount(extent);
    this.#axes = (rule.scanDirection ?? []).map((text) => ({
      axis: axisNames.indexOf(text.replace(/^[+-]/, '')),
      downwards: text.startsWith('-'),
    }));
    if (
      this.#axes.length !== axisNames.length ||
      !axisNames.every((_, i) => this.#axes.some(({ axis }) => axis === i))
    ) {
      throw new RangeError(
        `The scan direction ${JSON.stringify(rule.scanDirection)} must name each of ${axisNames.join(', ')} once, with an optional + or -.`,
      );
    }
    const sizes = this.#axes.map(({ axis }) => extentSizes(extent)[axis]);
    this.#scan = { low: sizes.map(() => 0), high: sizes.map((size) => size - 1) };
    const origin = start
      ? this.#offsets(requireCell(start, extent))
      : sizes.map((size, i) => (rule.type === 'spiral' && i < 2 ? (size - 1) >> 1 : 0));
    if (rule.type !== 'linear') {
      const key = sequenceKey(rule.type, sizes, origin);
      const keys = Float64Array.from(cellsOf(this.#scan), key);
      this.#order = new Uint32Array(this.size).map((_, i) => i).sort((a, b) => keys[a] - keys[b]);
      this.#places = new Uint32Array(this.size);
      for (let place = 0; place < this.size; place++) this.#places[this.#order[place]] = place;
    }
    if (start) this.#first = this.indexOf(start);
    this.start = this.coordinatesAt(0);
  }

  #offsets(coordinates: GridCoordinates): number[] {
    const { low, high } = this.#extent;
    return this.#axes.map(({ axis, downwards }) =>
      downwards ? high[axis] - coordinates[axis] : coordinates[axis] - low[axis],
    );
  }

  indexOf(coordinates: GridCoordinates): number {
    const index = indexOfCell(this.#scan, this.#offsets(requireCell(coordinates, this.#extent)));
    return ((this.#places?.[index] ?? index) - this.#first + this.size) % this.size;
  }

  coordinatesAt(index: number): number[] {
    if (!(Number.isInteger(index) && index >= 0 && index < this.size))
      throw new InvalidRangeError(`The sequence has no place ${index}. Its places are 0 to ${this.size - 1}.`);
    const place = (index + this.#first) % this.size;
    const offsets = cellAtIndex(this.#scan, this.#order?.[place] ?? place);
    const { low, high } = this.#extent;
    const coordinates = [...low];
    for (const [i, { axis, downwards }] of this.#axes.entries())
      coordinates[axis] = downwards ? high[axis] - offsets[i] : low[axis] + offsets[i];
    return coordinates;
  }
}
