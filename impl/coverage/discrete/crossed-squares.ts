import type { Raster, Rectangle } from '../../../api/index.js';
import type { PlanarImage } from '../../image/planar-image.js';
import { type BandView, realOf, type SampleRule, viewBand } from '../../image/sample-rule.js';

/** The squares in a run, and the rows of them that are read at once. */
const [RUN, STRIP] = [16, 256];

/** Writes the least and the greatest valid sample of each run of a row. Neighbouring runs share a node. */
function measureRow(
  { samples, mask, noData }: BandView,
  start: number,
  width: number,
  ranges: Float64Array,
  at: number,
): void {
  for (let first = 0, o = at; first < width - 1; first += RUN, o += 2) {
    let least = Infinity;
    let most = -Infinity;
    for (let i = start + first, end = start + Math.min(width, first + RUN + 1); i < end; i++) {
      const sample = samples[i];
      if (sample === noData || (mask !== undefined && mask[i] === 0)) continue;
      if (sample < least) least = sample;
      if (sample > most) most = sample;
    }
    ranges[o] = least;
    ranges[o + 1] = most;
  }
}

/**
 * Finds the squares between a band's pixel centres that a level may cross, where all four have values. It keeps the range of values in each short
 * run of a row, so a level reads only the runs that it meets. The image must not change meanwhile.
 */
export class CrossedSquares {
  /** For each strip that has been read, the ranges of real values along its rows. */
  readonly #ranges: Float64Array[] = [];
  readonly #pitch: number;

  constructor(
    private readonly image: PlanarImage,
    private readonly band: number,
    private readonly rule: SampleRule,
  ) {
    this.#pitch = 2 * Math.ceil((image.width - 1) / RUN);
  }

  #measure(raster: Raster, strip: Rectangle): Float64Array {
    const { scale, offset, pieces } = this.rule;
    const ranges = new Float64Array(this.#pitch * strip.height);
    // Several scales need not keep the order of samples, so every run is then read.
    if (pieces) return ranges.map((_, i) => (i % 2 === 0 ? -Infinity : Infinity));
    const view = viewBand(raster, this.band, this.rule, strip);
    for (let row = 0; row < strip.height; row++)
      measureRow(
        view,
        (strip.y + row - raster.y) * raster.width + strip.x - raster.x,
        strip.width,
        ranges,
        row * this.#pitch,
      );
    for (let i = 0; i < ranges.length; i += 2) {
      if (ranges[i] > ranges[i + 1]) continue;
      const one = ranges[i] * scale + offset;
      const other = ranges[i + 1] * scale + offset;
      ranges[i] = Math.min(one, other);
      ranges[i + 1] = Math.max(one, other);
    }
    return ranges;
  }

  /** The index of each square's first pixel, row by row, in a list for each strip. */
  *at(level: number): Generator<number[]> {
    const { minX, minY, width, height } = this.image;
    for (let first = 0; first < height - 1; first += STRIP) {
      const strip = { x: minX, y: minY + first, width, height: Math.min(STRIP + 1, height - first) };
      const raster = this.image.peek(strip);
      this.#ranges[first / STRIP] ??= this.#measure(raster, strip);
      const origin = (strip.y - raster.y) * raster.width + minX - raster.x;
      yield this.#inStrip(raster, origin, this.#ranges[first / STRIP], level).map((square) => first * width + square);
    }
  }

  #inStrip(raster: Raster, origin: number, ranges: Float64Array, level: number): number[] {
    const { rule } = this;
    const { width } = this.image;
    const { scale, offset, pieces } = rule;
    const samples = raster.bands[this.band];
    const pitch = this.#pitch;
    /** -1 below the level, 1 above it, and 0 on it. It does not matter what a missing sample gives. */
    const side = (index: number) => {
      const value = pieces ? realOf(samples[index], rule) : samples[index] * scale + offset;
      return value < level ? -1 : value > level ? 1 : 0;
    };
    const found: number[] = [];
    for (let i = 0; i < ranges.length - pitch; i += 2) {
      if ((ranges[i] > level && ranges[i + pitch] > level) || (ranges[i + 1] < level && ranges[i + pitch + 1] < level))
        continue;
      const row = Math.floor(i / pitch);
      const start = origin + row * raster.width;
      let x = ((i % pitch) / 2) * RUN;
      let left = side(start + x) + side(start + raster.width + x);
      for (const end = Math.min(width - 1, x + RUN); x < end; x++) {
        const right = side(start + x + 1) + side(start + raster.width + x + 1);
        if (Math.abs(left + right) < 4) found.push(row * width + x);
        left = right;
      }
    }
    return found;
  }
}
