import {
  DEFAULT_RAMP,
  type GridCoverage2D,
  GridCoverageFactory,
  type GridSampleDimension,
  type RenderStyle,
  render,
} from 'geocoverage';
import type { Legend, Swatch } from '../messages.js';
import { formatValue, withUnits } from './numbers.js';

/** A style and the legend that explains it. */
export interface Colouring {
  readonly style: RenderStyle;
  readonly legend: Legend;
}

const MAX_SWATCHES = 24;
const CHANNELS = ['#ff0000', '#00c000', '#0000ff'];

const realValues = (coverage: GridCoverage2D) => coverage.view('geophysics').image.getData().bands;

/** The least and greatest finite value. Statistics count infinities, which no ramp can reach. */
export function finiteRange(coverage: GridCoverage2D, bands: readonly number[]): [number, number] | undefined {
  const values = realValues(coverage);
  let [min, max] = [Infinity, -Infinity];
  for (const band of bands) {
    for (const value of values[band]) {
      if (!Number.isFinite(value)) continue;
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return min <= max ? [min, max] : undefined;
}

/** The colours come from `render` itself, so that they cannot differ from the picture's. */
function swatchesOf(band: GridSampleDimension, values: readonly number[], { range }: RenderStyle): Swatch[] {
  const samples = values.map((value) => Math.round(band.toSample(value)));
  const strip = new GridCoverageFactory().fromMatrix([samples], {
    envelope: { lower: [0, 0], upper: [samples.length, 1] },
    dataType: band.dataType,
    bands: [band.meaning],
  });
  const { data } = render(strip, { range });
  return values.map((value, i) => ({
    color: `rgb(${data.slice(4 * i, 4 * i + 3).join(' ')} / ${data[4 * i + 3] / 255})`,
    label: band.categoryOf(samples[i])?.name || formatValue(value),
  }));
}

export function colouringOf(coverage: GridCoverage2D, bands: readonly number[]): Colouring {
  const shown = bands.map((band) => coverage.sampleDimensions[band]);
  const [first] = shown;
  const title = bands.length === 1 ? first.description : 'Red, green and blue';
  const range = finiteRange(coverage, bands);
  if (!range)
    return { style: { bands }, legend: { kind: 'swatches', title, swatches: [], note: 'No cell has a value.' } };

  if (bands.length === 3) {
    const [low, high] = shown.every(({ dataType, scaled }) => dataType === 'uint8' && !scaled) ? [0, 255] : range;
    const swatches = shown.map(({ description }, i) => ({ color: CHANNELS[i], label: description }));
    const note = `Each from ${formatValue(low, 5)} to ${withUnits(formatValue(high, 5), first.units)}.`;
    return { style: { bands, range: [low, high] }, legend: { kind: 'swatches', title, swatches, note } };
  }

  if (first.categorical) {
    // A range would replace the band's own colours with the ramp.
    const coloured = first.palette.length > 0 || first.categories.some(({ colors }) => colors?.length);
    const style = coloured ? { bands } : { bands, range };
    const present = [...new Set(realValues(coverage)[bands[0]])].filter(Number.isFinite).sort((a, b) => a - b);
    const swatches = swatchesOf(first, present.slice(0, MAX_SWATCHES), style);
    const note = present.length > MAX_SWATCHES ? `And ${present.length - MAX_SWATCHES} more.` : undefined;
    return { style, legend: { kind: 'swatches', title, swatches, note } };
  }

  const [min, max] = range.map((value) => withUnits(formatValue(value, 5), first.units));
  const colors = range[0] === range[1] ? [DEFAULT_RAMP[0], DEFAULT_RAMP[0]] : DEFAULT_RAMP;
  return { style: { bands, range }, legend: { kind: 'ramp', title, colors, min, max } };
}
