import type { Flow, Geometry } from '../../api/index.js';
import { interiorSpans, mergeSpans, type Span, touchedSpans } from '../geometry/scanline.js';
import { polygonsOf } from '../geometry/shape.js';

/** Evenly spaced indices. */
export interface Steps {
  readonly first: number;
  readonly step: number;
  readonly count: number;
}

/** Consecutive selected pixels on one line, which is a row or a column as the flow has it. */
interface Stretch {
  readonly line: number;
  readonly start: number;
  readonly count: number;
  /** How many pixels come before it, and before its line; and how many its line has. */
  readonly before: number;
  readonly lineBefore: number;
  readonly lineCount: number;
}

/** A place in a scan, and how many pixels follow it in a straight run. */
export interface ScanPlace {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly run: number;
}

/** The order in which an iterator visits samples: a two-way map between linear positions and (x, y, z). */
export class Scan {
  readonly size: number;
  /** Whether lines are rows. */
  readonly alongX: boolean;
  /** 0 when bands run fastest, 1 when they run between pixels and lines, 2 when slowest. */
  readonly bandRank: number;
  readonly #stretches: Stretch[] = [];
  readonly #pixels: number;
  readonly #along: Steps;
  readonly #across: Steps;

  /** @param selection - Only the cells of this geometry, which is in pixel coordinates with whole numbers at centres. */
  constructor(
    readonly flow: Flow,
    readonly columns: Steps,
    readonly rows: Steps,
    readonly bands: number,
    selection?: Geometry,
  ) {
    this.alongX = flow.indexOf('x') < flow.indexOf('y');
    this.bandRank = flow.indexOf('z');
    [this.#along, this.#across] = this.alongX ? [columns, rows] : [rows, columns];
    const lines = selection && this.#selectedLines(selection);
    let before = 0;
    for (let line = 0; line < this.#across.count; line++) {
      const spans = lines ? (lines.get(line) ?? []) : [[0, this.#along.count - 1]];
      const lineCount = spans.reduce((sum, [from, to]) => sum + to - from + 1, 0);
      const lineBefore = before;
      for (const [start, end] of spans) {
        this.#stretches.push({ line, start, count: end - start + 1, before, lineBefore, lineCount });
        before += end - start + 1;
      }
    }
    this.#pixels = before;
    this.size = before * bands;
  }

  /** Cells are always chosen by rows, so that every flow visits the same ones. */
  #selectedLines(selection: Geometry): Map<number, Span[]> {
    const { columns, rows } = this;
    const spansOf = polygonsOf(selection).length > 0 ? interiorSpans : touchedSpans;
    const lines = new Map<number, Span[]>();
    for (let row = 0; row < rows.count; row++) {
      const steps = spansOf(selection, rows.first + row * rows.step).map(
        ([from, to]): Span => [
          Math.ceil((from - columns.first) / columns.step),
          Math.floor((to - columns.first) / columns.step),
        ],
      );
      const spans = mergeSpans(steps, 0, columns.count - 1);
      if (this.alongX) lines.set(row, spans);
      else {
        for (const [from, to] of spans) {
          for (let column = from; column <= to; column++) {
            const line = lines.get(column) ?? [];
            const last = line[line.length - 1];
            if (last?.[1] === row - 1) last[1] = row;
            else lines.set(column, [...line, [row, row]]);
          }
        }
      }
    }
    return lines;
  }

  /** The last stretch that passes a test which every earlier one passes too. */
  #last(test: (stretch: Stretch) => boolean): Stretch | undefined {
    let [low, high] = [0, this.#stretches.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (test(this.#stretches[middle])) low = middle + 1;
      else high = middle;
    }
    return this.#stretches[low - 1];
  }

  /** The place at a linear position from 0 to `size - 1`. */
  placeAt(position: number): ScanPlace {
    let pixel = this.bandRank === 2 ? position % this.#pixels : Math.floor(position / this.bands);
    let z = this.bandRank === 2 ? Math.floor(position / this.#pixels) : position % this.bands;
    if (this.bandRank === 1) {
      const { lineBefore, lineCount } = this.#last(({ before }) => before <= pixel) as Stretch;
      const rest = position - lineBefore * this.bands;
      z = Math.floor(rest / lineCount);
      pixel = lineBefore + (rest % lineCount);
    }
    const stretch = this.#last(({ before }) => before <= pixel) as Stretch;
    const along = this.#along.first + (stretch.start + pixel - stretch.before) * this.#along.step;
    const across = this.#across.first + stretch.line * this.#across.step;
    return {
      x: this.alongX ? along : across,
      y: this.alongX ? across : along,
      z,
      run: stretch.before + stretch.count - pixel,
    };
  }

  /** The linear position of a sample, or -1 if the scan leaves it out. */
  positionOf(x: number, y: number, z: number): number {
    const along = ((this.alongX ? x : y) - this.#along.first) / this.#along.step;
    const line = ((this.alongX ? y : x) - this.#across.first) / this.#across.step;
    const stretch = this.#last((other) => other.line < line || (other.line === line && other.start <= along));
    if (
      !stretch ||
      stretch.line !== line ||
      along >= stretch.start + stretch.count ||
      !Number.isInteger(along) ||
      !Number.isInteger(z) ||
      z < 0 ||
      z >= this.bands
    )
      return -1;
    const pixel = stretch.before + along - stretch.start;
    if (this.bandRank === 1)
      return stretch.lineBefore * this.bands + z * stretch.lineCount + pixel - stretch.lineBefore;
    return this.bandRank === 0 ? pixel * this.bands + z : z * this.#pixels + pixel;
  }
}
