import type { Raster } from '../../../../api/index.js';
import type { GridHeader } from '../../../coverage/raster/grid-source.js';
import { EMPTY_SUMMARY, mergeSummaries, type Summary, summariseRegion, toStatistics } from '../../../image/summary.js';
import { parseDecimal } from '../../../referencing/numbers.js';

const FIGURES = ['MINIMUM', 'MAXIMUM', 'MEAN', 'STDDEV', 'VALID_PERCENT'].map((name) => `STATISTICS_${name}`);
const OTHER_FIGURES = /^STATISTICS_/;

/**
 * The statistics in the metadata of bands that are being written. Viewers trust them, and any operation since they were
 * read may have outdated them, so they are measured again on the way.
 */
export class StoredStatistics {
  readonly #summaries = new Map<number, Summary>();

  constructor(private readonly header: GridHeader) {
    for (const [band, { meaning }] of header.sampleDimensions.entries())
      if (FIGURES.some((name) => meaning.metadata?.[name] !== undefined)) this.#summaries.set(band, EMPTY_SUMMARY);
  }

  add(raster: Raster): void {
    for (const [band, summary] of this.#summaries) {
      const { rule } = this.header.sampleDimensions[band];
      this.#summaries.set(band, mergeSummaries(summary, summariseRegion(raster, band, rule, raster)));
    }
  }

  /** Each band's metadata. Until the figures are `known`, they are as long as they can ever be, to keep room for them. */
  bandMetadata(known: boolean): Readonly<Record<string, string>>[] {
    const { sampleDimensions, layout } = this.header;
    return sampleDimensions.map(({ meaning: { metadata = {} } }, band) => {
      const summary = this.#summaries.get(band);
      if (!summary) return metadata;
      const withFigures = (base: object, text: (name: string, i: number) => string) => ({
        ...base,
        ...Object.fromEntries(FIGURES.map((name, i) => [name, text(name, i)])),
      });
      if (!known) return withFigures(metadata, (name) => String(metadata[name] ?? '').padEnd(24));
      const { count, min, max, mean, stdDev } = toStatistics(summary, { scale: 1, offset: 0 });
      const figures = [min, max, mean, stdDev, (100 * count) / (layout.width * layout.height)].map(Number);
      // GDAL gives the percentage to four digits, and sums floats in single precision.
      const holds = (name: string, i: number) =>
        metadata[name] === undefined ||
        Math.abs((parseDecimal(String(metadata[name])) ?? Number.NaN) - figures[i]) <=
          (i === 4 ? 6e-4 : 1e-6) * Math.abs(figures[i]);
      if (count > 0 && FIGURES.every(holds)) return metadata;
      const rest = Object.fromEntries(Object.entries(metadata).filter(([name]) => !OTHER_FIGURES.test(name)));
      const finite = count > 0 && figures.every(Number.isFinite);
      return finite ? withFigures(rest, (_, i) => String(Number(figures[i].toPrecision(14)))) : rest;
    });
  }
}
