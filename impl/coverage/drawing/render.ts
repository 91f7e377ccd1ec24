import {
  type Coverage,
  type EnvelopeLike,
  type GridCoverage,
  type Rendering,
  UnsupportedError,
} from '../../../api/index.js';
import { centreOf } from '../../geometry/envelope.js';
import { areaOver } from '../../geometry/transform-envelope.js';
import { horizontalAxes } from '../../referencing/axes.js';
import { requireDimension } from '../../referencing/dimension.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { requireOptions } from '../values/options.js';
import { requireCoverage } from '../values/require-coverage.js';
import { drawnValues } from './drawn-values.js';
import { createPainter, type RenderStyle } from './painter.js';
import { drawObjects, thinObjects } from './thin-objects.js';

/** Options of {@link render}. */
export interface RenderOptions extends RenderStyle {
  /** The axis that runs across. By default the one that points east. */
  readonly xAxis?: number;
  /** The axis that runs up. By default the one that points north. */
  readonly yAxis?: number;
  /** In pixels. Absent or 0, it follows from the height, or else from the coverage. */
  readonly width?: number;
  /** In pixels. Absent or 0, it follows from the width, or else from the coverage. */
  readonly height?: number;
  /** The area to draw. The whole coverage when absent. */
  readonly envelope?: EnvelopeLike;
  /** A position through which the slice passes, for the other axes. The centre when absent. */
  readonly through?: readonly number[];
}

const DEFAULT_SIZE = 512;
const MAX_PIXELS = 2 ** 26;

/** How many pixels along two axes show a grid's cells one to one. Another coverage gets a fixed size. */
function naturalSize(coverage: Coverage, axes: number[], spans: number[]): number[] {
  const matrix = (coverage as Partial<GridCoverage>).gridGeometry?.gridToCRS.matrix;
  if (matrix) return axes.map((axis, i) => spans[i] / Math.hypot(...matrix[axis].slice(0, -1)));
  const { resolution } = (coverage as { gridGeometry?: { resolution?: number[] } }).gridGeometry ?? {};
  if (resolution?.every(Number.isFinite))
    return axes.map((axis, i) => Math.min(8 * DEFAULT_SIZE, spans[i] / resolution[axis]));
  const [x, y] = axes.map((axis) => coverage.crs.axes[axis].unit);
  return spans.map((span) =>
    x === y && Math.max(...spans) > 0 ? (DEFAULT_SIZE * span) / Math.max(...spans) : DEFAULT_SIZE,
  );
}

/**
 * A picture of a slice of anyone's coverage, with east to the right and north up. Missing values are transparent.
 * Points are dots, curves are thin lines, and each text of a text field has its own place on the ramp.
 *
 * @throws `RangeError` for an unknown band, colour or option, or a coverage without finite bounds and no `envelope`.
 * @throws `UnsupportedError` above 2²⁶ pixels.
 * @example
 * ```ts
 * import { GridCoverageFactory, render } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * const { width, height, data } = render(grid, { ramp: ['#000000', '#ffffff'] });
 * console.log(width, height, [...data.slice(-4)]); // → 2 2 [ 255, 255, 255, 255 ]
 * ```
 */
export function render(coverage: Coverage, options: RenderOptions = {}): Rendering {
  const crs = parseCRS(requireCoverage(coverage).crs);
  requireOptions('render', options, [
    'width',
    'height',
    'envelope',
    'bands',
    'ramp',
    'range',
    'xAxis',
    'yAxis',
    'through',
  ]);
  const dimension = crs.axes.length;
  const horizontal = horizontalAxes(crs);
  const xAxis = options.xAxis ?? horizontal[options.yAxis === horizontal[0] ? 1 : 0];
  const yAxis = options.yAxis ?? horizontal[xAxis === horizontal[1] ? 0 : 1];
  const axes = [xAxis, yAxis];
  if (xAxis === yAxis || !axes.every((axis) => crs.axes[axis]))
    throw new RangeError(`A picture needs two different axes from 0 to ${dimension - 1}, not ${xAxis} and ${yAxis}.`);
  const area = options.envelope && areaOver(options.envelope, { ...coverage.envelope, crs });
  const [lower, upper] = (['lower', 'upper'] as const).map((end) =>
    coverage.envelope[end].map((value, i) => area?.[end][i] ?? value),
  );
  const spans = axes.map((axis) => upper[axis] - lower[axis]);
  if (!spans.every(Number.isFinite))
    throw new RangeError('The coverage has no finite bounds. Give an envelope to draw.');
  const { width: wanted = 0, height: wantedHeight = 0 } = options;
  if (![wanted, wantedHeight].every((size) => Number.isInteger(size) && size >= 0))
    throw new RangeError(`A picture's size is in whole pixels, unlike ${wanted}×${wantedHeight}.`);
  const natural = naturalSize(coverage, axes, spans).map((size) => Math.max(1, size));
  const zoom = wanted / natural[0] || wantedHeight / natural[1] || 1;
  const [width, height] = [wanted, wantedHeight].map((size, i) => size || Math.max(1, Math.round(natural[i] * zoom)));
  if (width * height > MAX_PIXELS)
    throw new UnsupportedError(
      `A picture of ${width}×${height} is above the limit of ${MAX_PIXELS} pixels. Give a smaller width.`,
    );

  const through = options.through ?? centreOf({ lower, upper });
  requireDimension(through, dimension, 'The position that the slice passes through');
  // Around a pole, both an easting and a northing may point south along some meridian, and still run right and up.
  const backwards = (axis: number) =>
    !['easting', 'northing'].includes(crs.axes[axis].name) &&
    ['west', 'south', 'down', 'past'].includes(crs.axes[axis].direction);
  const along = (axis: number, share: number) =>
    lower[axis] + (upper[axis] - lower[axis]) * (backwards(axis) ? 1 - share : share);
  const drawn = drawnValues(coverage, options);
  const bands = drawn.dimensions.length;
  const marks = dimension === 2 ? thinObjects(coverage) : undefined;
  const values = new Float64Array(width * height * bands);
  const row = Float64Array.from({ length: width * dimension }, (_, i) =>
    i % dimension === xAxis ? along(xAxis, (Math.floor(i / dimension) + 0.5) / width) : through[i % dimension],
  );
  if (marks) {
    const toPixel = (position: readonly number[]) =>
      axes.map((axis, i) => {
        const share = spans[i] > 0 ? (position[axis] - lower[axis]) / spans[i] : 0.5;
        return (backwards(axis) === (i === 0) ? 1 - share : share) * (i === 0 ? width : height);
      });
    values.fill(Number.NaN);
    drawObjects(marks, { width, height, envelope: { lower, upper, crs }, toPixel }, (pixel, record) =>
      values.set(drawn.numbersOf(record), pixel * bands),
    );
  }
  for (let y = 0; !marks && y < height; y++) {
    const level = along(yAxis, 1 - (y + 0.5) / height);
    for (let i = yAxis; i < row.length; i += dimension) row[i] = level;
    values.set(drawn.evaluateMany(row), y * width * bands);
  }
  const paint = createPainter(drawn.dimensions, drawn.style, (shown) => {
    const range: [number, number] = [Infinity, -Infinity];
    for (const band of shown) {
      for (let i = band; i < values.length; i += bands) {
        if (values[i] < range[0] && values[i] > -Infinity) range[0] = values[i];
        if (values[i] > range[1] && values[i] < Infinity) range[1] = values[i];
      }
    }
    return range;
  });
  const data = new Uint8ClampedArray(width * height * 4);
  for (let i = 0; i < width * height; i++) paint(values, i * bands, data, i * 4);
  return { width, height, data };
}
