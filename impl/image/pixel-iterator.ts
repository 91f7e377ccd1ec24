import type * as api from '../../api/index.js';
import {
  type AttributeValue,
  type BandMeaning,
  type DataType,
  FLOWS,
  type GridEnvelope,
  GridNotEditableError,
  InvalidRangeError,
  type PixelIteratorOptions,
  type Raster,
  type Rectangle,
  type RenderedImage,
  type SampleArray,
} from '../../api/index.js';
import { readGeometry } from '../geometry/shape.js';
import { warnOfOptions } from '../platform/warnings.js';
import { toPlanarImage } from './computed-image.js';
import { MemoryImage } from './memory-image.js';
import type { PlanarImage } from './planar-image.js';
import { intersection, requireRectangle } from './rectangle.js';
import { Scan, type ScanPlace, type Steps } from './scan.js';
import { tileIndexAt } from './tile-grid.js';

/** Options of a {@link PixelIterator}. */
export interface ScanOptions extends PixelIteratorOptions {
  /** For each band of the image, the record that belongs to each sample. */
  readonly attributes?: readonly BandMeaning['attributes'][];
  /** Makes `band`, `contains` and `moveTo` count the image's bands, as `box` does, in place of the selected ones. */
  readonly imageBands?: boolean;
  /** Told the share of the scan that is done, from 0 to 1, about once a line. */
  readonly onProgress?: (done: number) => void;
}

/** One sample, and where it is. */
export interface PixelSample {
  /** Its column. */
  readonly x: number;
  /** Its row. */
  readonly y: number;
  /** Its band, as an index into the selected bands unless the option `imageBands` is set. */
  readonly band: number;
  /** The stored sample. */
  readonly value: number;
}

function planScan(image: PlanarImage, options: ScanOptions): { scan: Scan; bands: number[] } {
  const { box, subArea, xSubsampling = 1, ySubsampling = 1, flow = 'zxy', selection } = options;
  if (!FLOWS.includes(flow)) throw new RangeError(`The flow "${flow}" is not one of ${FLOWS.join(', ')}.`);
  if (![xSubsampling, ySubsampling].every((step) => Number.isInteger(step) && step >= 1)) {
    throw new RangeError(`Subsampling must be by whole numbers of 1 or more, not ${xSubsampling} and ${ySubsampling}.`);
  }
  let area: Rectangle | undefined = image.bounds;
  for (const limit of [
    subArea,
    box && { x: box.low[0], y: box.low[1], width: box.high[0] - box.low[0] + 1, height: box.high[1] - box.low[1] + 1 },
  ]) {
    if (limit) area = area && intersection(area, requireRectangle(limit));
  }
  const all = options.sourceBands ?? Array.from({ length: image.numBands }, (_, band) => band);
  const wrong = all.find((band) => !(Number.isInteger(band) && band >= 0 && band < image.numBands));
  if (wrong !== undefined)
    throw new RangeError(`The image has no band ${wrong}. Its bands are 0 to ${image.numBands - 1}.`);
  const bands = all.filter((band) => !(box && (band < box.low[2] || band > box.high[2])));
  const steps = (first = 0, size = 0, step = 1) => ({ first, step, count: Math.ceil(size / step) });
  const scan = new Scan(
    flow,
    steps(area?.x, area?.width, xSubsampling),
    steps(area?.y, area?.height, ySubsampling),
    bands.length,
    selection === undefined ? undefined : readGeometry(selection),
  );
  return { scan, bands };
}

const SCAN_OPTIONS = [
  'subArea',
  'xSubsampling',
  'ySubsampling',
  'sourceBands',
  'flow',
  'box',
  'selection',
  'attributes',
  'imageBands',
  'onProgress',
];
const NO_SAMPLES = new Uint8Array(0);

/**
 * A cursor that reads and writes the samples of an image in any flow. `next` allocates nothing; `for…of` is handier
 * and slower.
 *
 * @example
 * ```ts
 * import { MemoryImage, PixelIterator } from 'geocoverage';
 *
 * const image = new MemoryImage({ width: 3, height: 2, bands: [[1, 2, 3, 4, 5, 6]] });
 * const cursor = new PixelIterator(image, { flow: 'yxz' });
 * const seen: number[] = [];
 * while (cursor.next()) seen.push(cursor.sampleDouble);
 * console.log(seen); // → [ 1, 4, 2, 5, 3, 6 ]
 * ```
 */
export class PixelIterator implements api.PixelIterator, Iterable<PixelSample> {
  /** The image that it scans. */
  readonly image: PlanarImage;
  readonly #options: ScanOptions;
  readonly #scan: Scan;
  readonly #bands: readonly number[];
  // A run is the samples that follow in a straight line within one tile. Along a run in one band, `next` only adds
  // the stride and compares with the end. A run that cycles through bands has neither, and counts what is left.
  #index = 0;
  #stride = 0;
  #end = 0;
  #left = 0;
  #pixelStride = 0;
  /** The linear position of the run's last sample. */
  #runEnd = -1;
  #band = 0;
  /** How many bands a run cycles through at each pixel. */
  readonly #cycle: number;
  #samples: SampleArray = NO_SAMPLES;
  #arrays: SampleArray[] = [];
  #tile: Raster | undefined;
  #revision = -1;
  /** The position before the last jump, and the one that it led to. */
  #jumpedFrom = -1;
  #jumpedTo = -1;

  /**
   * It starts before the first sample.
   *
   * @throws `RangeError` for an unknown flow or band, or subsampling that is not by a whole number of 1 or more.
   */
  constructor(image: RenderedImage, options: ScanOptions = {}) {
    this.image = toPlanarImage(image);
    warnOfOptions('PixelIterator', options, SCAN_OPTIONS);
    this.#options = options;
    const { scan, bands } = planScan(this.image, options);
    this.#scan = scan;
    this.#bands = bands;
    this.#cycle = scan.bandRank === 0 ? bands.length : 1;
  }

  next(): boolean {
    this.#index += this.#stride;
    return this.#index < this.#end || (this.#left > 0 ? this.#nextBand() : this.#advance());
  }

  #nextBand(): true {
    this.#left--;
    if (++this.#band === this.#cycle) {
      this.#band = 0;
      this.#index += this.#pixelStride;
    }
    this.#samples = this.#arrays[this.#band];
    return true;
  }

  #advance(): boolean {
    this.#index -= this.#stride;
    const more = this.seek(this.#runEnd + 1);
    this.#options.onProgress?.(more ? this.linearPosition / this.size : 1);
    return more;
  }

  /** Goes to a linear position. False when that is outside the scan: it then rests just before the start or after the end. */
  seek(position: number): boolean {
    if (!Number.isInteger(position)) throw new RangeError(`A linear position is a whole number, not ${position}.`);
    this.#jumpedFrom = this.linearPosition;
    this.#jumpedTo = Math.max(-1, Math.min(this.size, position));
    return this.#enter(this.#jumpedTo);
  }

  #enter(position: number): boolean {
    this.#left = this.#stride = this.#end = 0;
    this.#runEnd = position;
    if (position < 0 || position >= this.size) {
      this.#revision = -1;
      return false;
    }
    const { image } = this;
    const { alongX, columns, rows } = this.#scan;
    const { x, y, z, run } = this.#scan.placeAt(position);
    let tile = this.#tile;
    if (
      !tile ||
      this.#revision !== image.revision ||
      x < tile.x ||
      y < tile.y ||
      x >= tile.x + tile.width ||
      y >= tile.y + tile.height
    ) {
      tile = image.getTile(...tileIndexAt(image, x, y));
      const { bands } = tile;
      this.#tile = tile;
      this.#arrays = this.#bands.map((band) => bands[band]);
      this.#revision = image.revision;
    }
    const inTile = Math.ceil(
      alongX ? (tile.x + tile.width - x) / columns.step : (tile.y + tile.height - y) / rows.step,
    );
    const following = Math.min(run, inTile) * this.#cycle - 1 - (this.#cycle > 1 ? z : 0);
    const stride = alongX ? columns.step : rows.step * tile.width;
    this.#runEnd = position + following;
    // `| 0` keeps these fields small integers, which the engine then stores unboxed.
    this.#index = ((y - tile.y) * tile.width + x - tile.x) | 0;
    if (this.#cycle > 1) {
      this.#left = following | 0;
      this.#pixelStride = stride | 0;
    } else if (following > 0) {
      this.#stride = stride | 0;
      this.#end = (this.#index + following * stride + 1) | 0;
    }
    this.#band = z | 0;
    this.#samples = this.#arrays[z];
    return true;
  }

  #offScan(): never {
    throw new RangeError(
      this.linearPosition < 0
        ? 'The iterator is before the first sample. Call next() first.'
        : 'The iterator is past the last sample.',
    );
  }

  #place(): ScanPlace {
    return this.linearPosition < 0 || this.atEnd ? this.#offScan() : this.#scan.placeAt(this.linearPosition);
  }

  get sampleDouble(): number {
    if (this.#revision !== this.image.revision && !this.#enter(this.linearPosition)) this.#offScan();
    return this.#samples[this.#index];
  }

  get sampleFloat(): number {
    return Math.fround(this.sampleDouble);
  }

  get sample(): number {
    return Math.trunc(this.sampleDouble) + 0;
  }

  get dataType(): DataType {
    return this.image.dataType;
  }

  get size(): number {
    return this.#scan.size;
  }

  get linearPosition(): number {
    return this.#runEnd - (this.#stride > 0 ? (this.#end - 1 - this.#index) / this.#stride : this.#left);
  }

  get x(): number {
    const tile = this.#tile;
    return tile && this.#revision >= 0 ? tile.x + (this.#index % tile.width) : this.#offScan();
  }

  get y(): number {
    const tile = this.#tile;
    return tile && this.#revision >= 0 ? tile.y + Math.floor(this.#index / tile.width) : this.#offScan();
  }

  get band(): number {
    return this.#options.imageBands ? this.#imageBand : this.#revision >= 0 ? this.#band : this.#offScan();
  }

  get #imageBand(): number {
    return this.#revision >= 0 ? this.#bands[this.#band] : this.#offScan();
  }

  /** The linear position of a sample, or -1. Without a band, it is that of the first selected one. */
  #positionOf(x: number, y: number, band: number | undefined): number {
    const selected = band === undefined ? 0 : this.#options.imageBands ? this.#bands.indexOf(band) : band;
    return this.#scan.positionOf(x, y, selected);
  }

  /** Whether it has passed the last sample. */
  get atEnd(): boolean {
    return this.linearPosition >= this.size;
  }

  /** The columns, rows and image bands that the scan keeps within. */
  get box(): GridEnvelope {
    const last = ({ first, step, count }: Steps) => first + (count - 1) * step;
    const { columns, rows } = this.#scan;
    return {
      low: [columns.first, rows.first, Math.min(...this.#bands)],
      high: [last(columns), last(rows), Math.max(...this.#bands)],
    };
  }

  /** Which of x, y and z (the band) the last move changed. All have changed at the first sample. */
  get changed(): { x: boolean; y: boolean; z: boolean } {
    const now = this.#place();
    const from = this.linearPosition === this.#jumpedTo ? this.#jumpedFrom : this.linearPosition - 1;
    const before = from >= 0 && from < this.size ? this.#scan.placeAt(from) : undefined;
    return { x: now.x !== before?.x, y: now.y !== before?.y, z: now.z !== before?.z };
  }

  move(count: number): boolean {
    return this.seek(this.linearPosition + count);
  }

  /**
   * Goes to one sample.
   *
   * @throws `InvalidRangeError` if the scan leaves it out. `contains` tells beforehand.
   */
  moveTo(x: number, y: number, band?: number): void {
    const position = this.#positionOf(x, y, band);
    if (position < 0) throw new InvalidRangeError(`The scan does not visit band ${band ?? 0} at (${x}, ${y}).`);
    this.seek(position);
  }

  /** Whether the scan visits a sample. */
  contains(x: number, y: number, band?: number): boolean {
    return this.#positionOf(x, y, band) >= 0;
  }

  rewind(): void {
    this.seek(-1);
  }

  setSample(value: number): void {
    if (!(this.image instanceof MemoryImage))
      throw new GridNotEditableError('A computed image is read-only. Work on a copy.');
    this.image.setSample(this.x, this.y, this.#imageBand, value);
  }

  /**
   * One column of the current sample's row in its band's attribute table, or `null` where it has none.
   *
   * @throws `RangeError` if the band has no table, or the table no such column.
   */
  attribute(column: string): AttributeValue {
    const table = this.#options.attributes?.[this.#imageBand];
    if (!table) throw new RangeError(`Band ${this.#imageBand} has no attribute table.`);
    const row = table[this.sampleDouble];
    if (row && !Object.hasOwn(row, column))
      throw new RangeError(`The attribute table has no column "${column}". It has ${Object.keys(row).join(', ')}.`);
    return row?.[column] ?? null;
  }

  /**
   * How many steps lead to where another iterator on the same scan is. Negative when that one is behind, 0 when level.
   *
   * @throws `RangeError` if the other is on another image or scan.
   */
  distanceTo(other: PixelIterator): number {
    if (other.image !== this.image || other.size !== this.size || other.#scan.flow !== this.#scan.flow)
      throw new RangeError('Iterators can be compared only on the same scan of the same image.');
    return other.linearPosition - this.linearPosition;
  }

  /** An independent iterator at the same place. */
  clone(): PixelIterator {
    const copy = new PixelIterator(this.image, this.#options);
    copy.seek(this.linearPosition);
    return copy;
  }

  /** Moves this iterator through the remaining samples, so `setSample` works within the loop. */
  *[Symbol.iterator](): Generator<PixelSample> {
    while (this.next()) yield { x: this.x, y: this.y, band: this.band, value: this.sampleDouble };
  }

  /** Such as "PixelIterator at (3, 4), band 0". */
  toString(): string {
    return `PixelIterator ${this.linearPosition < 0 ? 'before the start' : this.atEnd ? 'at the end' : `at (${this.x}, ${this.y}), band ${this.band}`}`;
  }
}
