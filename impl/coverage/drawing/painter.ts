import type { SampleDimension } from '../../../api/index.js';
import { isFloat } from '../../image/sample-array.js';
import { realOf } from '../../image/sample-rule.js';
import { paletteColor, parseColor, type Rgba, rampColor } from '../values/color.js';
import { bandIndex, GridSampleDimension, meaningOf } from '../values/sample-dimension.js';

/** How values become colours. By default: red, green and blue bands if there are any, else a palette or categories, else a ramp. */
export interface RenderStyle {
  /** One band to colour, or three for red, green and blue; by index or name. */
  readonly bands?: readonly (number | string)[];
  /** Colours from the least value to the greatest, each as `#rrggbb` or `#rrggbbaa`. */
  readonly ramp?: readonly string[];
  /** The real values at the two ends of the ramp. By default the bands' `minimum` and `maximum`, else the least and greatest drawn. */
  readonly range?: readonly [number, number];
}

/** Dark blue through green to yellow. It gets lighter all the way, so it also reads in grey. */
export const DEFAULT_RAMP = ['#2a1a5e', '#2f5d94', '#26968b', '#7ccb58', '#fbe84a'];
const RAMP_STEPS = 256;

/** Writes the colour of the values that start at `at` into `pixels` at `to`. */
export type Painter = (values: ArrayLike<number>, at: number, pixels: Uint8ClampedArray, to: number) => void;

function visibleBands(dimensions: readonly SampleDimension[], style: RenderStyle): number[] {
  if (style.bands) {
    if (style.bands.length !== 1 && style.bands.length !== 3)
      throw new RangeError(`A picture shows one band or three, not ${style.bands.length}.`);
    return style.bands.map((band) => bandIndex(dimensions, band));
  }
  const rgb = ['red-band', 'green-band', 'blue-band'].map((role) =>
    dimensions.findIndex(({ colorInterpretation }) => colorInterpretation === role),
  );
  return rgb.includes(-1) || style.ramp ? [bandIndex(dimensions, 0)] : rgb;
}

function colorsOf(
  dimension: GridSampleDimension,
  style: RenderStyle,
  range: () => readonly [number, number],
): (value: number) => Rgba | undefined {
  const sampleOf = (value: number) =>
    isFloat(dimension.dataType) ? dimension.toSample(value) : Math.round(dimension.toSample(value));
  const styled = style.ramp || style.range;
  if (!styled && dimension.palette.length > 0) {
    const palette = dimension.palette.map((entry) => paletteColor(entry, dimension.paletteInterpretation));
    return (value) => palette[sampleOf(value)];
  }
  if (style.ramp?.length === 0) throw new RangeError('A ramp needs at least one colour.');
  const stops = (style.ramp ?? DEFAULT_RAMP).map(parseColor);
  const steps = Array.from({ length: RAMP_STEPS }, (_, i) => rampColor(stops, i / (RAMP_STEPS - 1)));
  const [low, high] = range();
  const ramp = (value: number) =>
    steps[Math.max(0, Math.min(RAMP_STEPS - 1, Math.round(((value - low) / (high - low)) * (RAMP_STEPS - 1)) || 0))];
  const ramps = new Map(
    styled ? [] : dimension.categories.map((category) => [category, category.colors?.map(parseColor)]),
  );
  if (ramps.size === 0) return ramp;
  return (value) => {
    const category = dimension.categoryOf(sampleOf(value));
    const own = category && ramps.get(category);
    return own?.length && category
      ? rampColor(own, (sampleOf(value) - category.range[0]) / (category.range[1] - category.range[0]))
      : ramp(value);
  };
}

/** The real values between which bands say that they keep, if all of them do. */
function declaredRange(dimensions: readonly GridSampleDimension[]): [number, number] | undefined {
  const ends = dimensions.flatMap(({ meaning, rule }) =>
    [meaning.minimum, meaning.maximum].map((sample = Number.NaN) => realOf(sample, rule)),
  );
  return ends.every(Number.isFinite) ? [Math.min(...ends), Math.max(...ends)] : undefined;
}

/** @param rangeOf - The least and greatest finite value of some bands, asked for only if needed. */
export function createPainter(
  given: readonly SampleDimension[],
  style: RenderStyle,
  rangeOf: (bands: number[]) => readonly [number, number],
): Painter {
  const dimensions = given.map((dimension) =>
    dimension instanceof GridSampleDimension
      ? dimension
      : new GridSampleDimension(meaningOf(dimension), dimension.palette?.length ? 'int32' : 'float64'),
  );
  const bands = visibleBands(dimensions, style);
  const alpha = dimensions.findIndex(
    ({ colorInterpretation }, i) => colorInterpretation === 'alpha-band' && !bands.includes(i),
  );
  const opaque = dimensions[alpha]?.dataType === 'uint16' ? 65_535 : 255;
  const opacity = (values: ArrayLike<number>, at: number) =>
    alpha < 0 || Number.isNaN(values[at + alpha]) ? 1 : values[at + alpha] / opaque;
  const rangeShown = () => declaredRange(bands.map((band) => dimensions[band])) ?? rangeOf(bands);
  if (bands.length === 1) {
    const colorOf = colorsOf(dimensions[bands[0]], style, () => style.range ?? rangeShown());
    return (values, at, pixels, to) => {
      const color = Number.isNaN(values[at + bands[0]]) ? undefined : colorOf(values[at + bands[0]]);
      if (!color) return;
      for (let i = 0; i < 3; i++) pixels[to + i] = color[i];
      pixels[to + 3] = color[3] * opacity(values, at);
    };
  }
  const [low, high] =
    style.range ??
    (bands.every((band) => dimensions[band].dataType === 'uint8' && !dimensions[band].scaled)
      ? [0, 255]
      : rangeShown());
  return (values, at, pixels, to) => {
    // A dark pixel may have one channel at a no-data value of 0, so it is missing only if all three are.
    for (let i = 0; i < 3; i++) {
      if (Number.isNaN(values[at + bands[i]])) continue;
      pixels[to + i] = ((values[at + bands[i]] - low) / (high - low)) * 255;
      pixels[to + 3] = 255 * opacity(values, at);
    }
  };
}
