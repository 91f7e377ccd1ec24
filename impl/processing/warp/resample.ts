import type { BandMeaning, Matrix, Rectangle, WarpMethod } from '../../../api/index.js';
import type { GridCoverage2D } from '../../coverage/raster/grid-coverage-2d.js';
import { type GridHeader, type GridSource, headerOf } from '../../coverage/raster/grid-source.js';
import { alphaDecides, realMeaning } from '../../coverage/raster/views.js';
import { requireMethod } from '../../coverage/values/records.js';
import type { GridSampleDimension } from '../../coverage/values/sample-dimension.js';
import { boundsOf, cornersOf } from '../../geometry/envelope.js';
import { extentSizes } from '../../grid/grid-extent.js';
import { GridGeometry2D, rectangleExtent } from '../../grid/grid-geometry-2d.js';
import { type Border, borderSource, requireBorder } from '../../image/border.js';
import type { TilePlan } from '../../image/kernel.js';
import { enclosing, intersection, rectangleOf, sameRectangle } from '../../image/rectangle.js';
import { warn } from '../../platform/warnings.js';
import { AffineTransform } from '../../referencing/affine-transform.js';
import { multiplyMatrices } from '../../referencing/matrix.js';
import { padKernel } from '../core/cell-kernels.js';
import type { CommonOptions } from '../core/common-options.js';
import { copyKernel, storedAlike } from '../core/copy-kernel.js';
import { heightsConflict } from '../core/inheritance.js';
import { derive, meaningsOf, type Operation, onlySource } from '../core/operation.js';
import { withOneScale } from '../core/real-values.js';
import { perBand, resultStorage, type SampleStorage, storageFor, storedRule } from '../core/store.js';
import { regularGrid, type TargetGridOptions, targetGrid } from '../core/target-grid.js';
import { FILTERS, shrinkFactors } from './antialias.js';
import { FootprintMapper } from './footprints.js';
import { GridMapping } from './grid-mapping.js';
import { cellsAround, PatchMapper } from './patch-mapper.js';
import { AREA_METHODS } from './shrink.js';
import { warpKernel } from './warp-kernel.js';
import type { WarpParameters } from './warp-parameters.js';

/** How values are carried onto another grid. */
export interface WarpOptions extends CommonOptions {
  /**
   * Nearest neighbour when absent. A band of classes takes nearest neighbour, or the mode in place of an average, and has
   * no `sum`. A sum is stored as real values in floats, so that it neither rounds nor overflows.
   */
  readonly method?: WarpMethod;
  /** Widens bilinear and bicubic by the factor of shrinking, as GDAL does, so that every source cell counts. */
  readonly antialias?: boolean;
  /** How far a projected position may be off, in source cells. Defaults to an eighth; 0 projects every cell. */
  readonly tolerance?: number;
  /** What interpolation sees beyond the source's edge. By default nothing, and the cells inside are reweighted. */
  readonly border?: Border;
}

/** Options of {@link resample}. */
export interface ResampleOptions extends WarpOptions, TargetGridOptions {}

const METHODS = ['nearest-neighbour', 'bilinear', 'bicubic', ...AREA_METHODS] as const;
const PADDING = 2;

const grow = ({ x, y, width, height }: Rectangle, by: number) => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

const padOperation: Operation<Border> = {
  name: 'pad',
  description: 'Adds a border.',
  plan([source], border) {
    const {
      gridGeometry,
      layout: { dataType, numBands, masked },
    } = source;
    const bounds = gridGeometry.extent2D;
    const parameters = { bounds, border: requireBorder(border), format: { dataType, numBands, masked } };
    return {
      gridGeometry: new GridGeometry2D({ ...gridGeometry.toJSON(), extent: rectangleExtent(grow(bounds, PADDING)) }),
      bands: meaningsOf(source),
      dataType,
      masked,
      tile: (target) => ({ kernel: padKernel, parameters, regions: [borderSource(target, bounds, border)] }),
    };
  },
};

const hasClasses = ({ categorical, categories }: GridSampleDimension) =>
  categorical || categories.some(({ kind = 'class' }) => kind === 'class');

function methodFor(band: GridSampleDimension, method: WarpMethod): WarpMethod {
  if (method === 'sum') return band.colorInterpretation === 'alpha-band' ? 'average' : method;
  return !hasClasses(band) ? method : method === 'average' || method === 'mode' ? 'mode' : 'nearest-neighbour';
}

/** The meaning and storage of totals, which outgrow the type and the limits of the values that they add up. */
function totalsOf(source: GridHeader): { bands: BandMeaning[]; storage: SampleStorage } {
  const classes = source.sampleDimensions.find(hasClasses);
  if (classes) throw new RangeError(`Band "${classes.description}" holds classes, which have no sum. Take the mode.`);
  for (const { description, categories } of source.sampleDimensions)
    if (categories.some(({ kind }) => kind === 'quantity'))
      warn(`A sum cannot keep the categories of band "${description}".`);
  const bands = source.sampleDimensions.map((band) => ({
    ...realMeaning(band),
    minimum: undefined,
    maximum: undefined,
    categories: undefined,
  }));
  return { bands, storage: resultStorage([source], bands.length, undefined) };
}

/** The whole columns and rows from a target pixel to its source pixel, if the grids differ by no more than that. */
function wholeShift(mapping: GridMapping): number[] | undefined {
  if (!mapping.affine) return undefined;
  const [u, v, ...steps] = mapping.locate(Float64Array.of(0, 0, 1, 0, 0, 1), Infinity, false);
  const unit = [u + 1, v, u, v + 1].every((value, i) => value === steps[i]);
  return unit && Number.isInteger(u) && Number.isInteger(v) ? [u, v] : undefined;
}

/** An operation that carries its source onto the grid that `gridOf` chooses. */
function warpOperation<Options extends WarpOptions>(
  about: Pick<Operation, 'name' | 'description' | 'parameters'>,
  gridOf: (source: GridGeometry2D, options: Options) => GridGeometry2D,
): Operation<Options> {
  return {
    ...about,
    parameters: {
      ...about.parameters,
      method: METHODS.join(', '),
      antialias: 'Whether bilinear and bicubic widen when shrinking',
      tolerance: 'The error allowed in projecting, in source cells',
      border: 'What lies beyond the edge',
    },
    prepare: (inputs, { border, method = 'nearest-neighbour' }) =>
      inputs.map((given) => {
        // Stored samples on different scales cannot be blended.
        const blends = (band: GridSampleDimension) =>
          band.rule.pieces && !hasClasses(band) && method !== 'nearest-neighbour' && method !== 'mode';
        const input = given.sampleDimensions.some(blends) ? withOneScale(given) : given;
        return border ? derive(padOperation, [input], border) : input;
      }),
    plan(sources, options) {
      const source = onlySource(sources, about.name);
      const { sampleDimensions, layout } = source;
      const { tolerance = 1 / 8 } = options;
      if (!(tolerance >= 0 && tolerance < Infinity))
        throw new RangeError(`The tolerance must be 0 or more cells, not ${tolerance}.`);
      const method = requireMethod(options.method, METHODS, about.name);
      const shrinking = AREA_METHODS.some((name) => name === method);
      if (typeof (options.antialias ?? false) !== 'boolean')
        throw new TypeError(`antialias is true or false, not ${JSON.stringify(options.antialias)}.`);
      const padding = options.border ? PADDING : 0;
      const bounds = grow(source.gridGeometry.extent2D, -padding);
      const own = source.gridGeometry.subGrid(rectangleExtent(bounds));
      const gridGeometry = gridOf(own, options);
      const { crs } = options as ResampleOptions;
      const conflict = crs !== undefined && heightsConflict(source, crs);
      if (conflict) warn(`${about.name} ${conflict}, so they stay as they are.`);
      const mapping = new GridMapping(own, gridGeometry);
      const filter = method === 'bilinear' || method === 'bicubic' ? FILTERS[method] : undefined;
      const factors = filter && options.antialias ? shrinkFactors(mapping) : [1, 1];
      const widening = factors.some((factor) => factor > 1 / 0.95) ? factors : undefined;
      const reach = (filter?.radius ?? 0) * Math.max(...(widening ?? [1])) + 1e-6;
      const { bands, storage } =
        method === 'sum'
          ? totalsOf(source)
          : { bands: meaningsOf(source), storage: storageFor(sampleDimensions, layout) };
      const shared = {
        methods: sampleDimensions.map((band) => methodFor(band, method)),
        widening,
        scales: sampleDimensions.map(({ scale, offset }) => ({ scale, offset })),
        rules: sampleDimensions.map(storedRule),
        storage,
        alpha: method !== 'sum' && alphaDecides(sampleDimensions, { ...layout, masked: false }),
        turn: mapping.turn,
        bounds,
        padding,
      };
      const mapper = shrinking ? new FootprintMapper(mapping, tolerance) : new PatchMapper(mapping, tolerance);
      const place = (target: Rectangle) => {
        if (mapper instanceof FootprintMapper) return { centres: undefined, ...mapper.map(target, reach) };
        const { map, reached } = mapper.map(target);
        return { centres: map, footprints: undefined, region: cellsAround(reached, reach, bounds) };
      };
      const copies = method === 'nearest-neighbour' && !layout.masked && !shared.alpha && storedAlike(source, storage);
      const shift = copies ? wholeShift(mapping) : undefined;
      const tile = (target: Rectangle): TilePlan => {
        const moved = shift && { ...rectangleOf(target), x: target.x + shift[0], y: target.y + shift[1] };
        if (moved && sameRectangle(enclosing(bounds, moved), bounds))
          return { kernel: copyKernel, parameters: { shift, storage }, regions: [moved] };
        const { centres, footprints, region: reached } = place(target);
        const region = reached && intersection(grow(reached, padding), source.gridGeometry.extent2D);
        const parameters: WarpParameters = { ...shared, region, centres, footprints };
        return { kernel: warpKernel, parameters, regions: [region] };
      };
      return { ...storage, gridGeometry, bands, tile };
    },
  };
}

export const resampleOperation = /* @__PURE__ */ warpOperation<ResampleOptions>(
  {
    name: 'resample',
    description: 'Carries a coverage onto another grid or into another system.',
    parameters: {
      grid: 'The whole target grid',
      crs: 'The target system',
      envelope: 'The target area',
      size: 'Columns and rows',
      resolution: 'The cell size',
    },
  },
  targetGrid,
);

/** Options of {@link scale}. */
export interface ScaleOptions extends WarpOptions {
  /** How many new cells there are to an old one: for both axes, or for columns and for rows. */
  readonly factor: number | readonly number[];
}

export const scaleOperation = /* @__PURE__ */ warpOperation<ScaleOptions>(
  {
    name: 'scale',
    description: 'Gives the same ground more or fewer cells.',
    parameters: { factor: 'New cells per old cell' },
  },
  (source, { factor }) => {
    const factors = perBand(factor, 2, 'factor');
    if (!factors.every((value) => value > 0 && value < Infinity))
      throw new RangeError(`A scale factor must be above 0, unlike ${factor}.`);
    return source.resize(extentSizes(source.extent).map((size, i) => Math.max(1, Math.round(size * factors[i]))));
  },
);

/** Options of {@link affine}. */
export interface AffineOptions extends WarpOptions {
  /** A 3×3 matrix from old to new pixel coordinates, which are whole at the upper left corners of pixels. */
  readonly matrix: Matrix;
}

export const affineOperation = /* @__PURE__ */ warpOperation<AffineOptions>(
  {
    name: 'affine',
    description: 'Rotates, shears or shifts the pixels. Values stay where they are on the ground.',
    parameters: { matrix: 'From old to new pixel coordinates' },
  },
  (given, { matrix }) => {
    const source = regularGrid(given);
    const move = new AffineTransform(matrix);
    const { low, high } = source.extent;
    const { lower, upper } = boundsOf(
      cornersOf({ lower: low, upper: high.map((value) => value + 1) }).map((corner) => move.transform(corner)),
      2,
    );
    const extent = {
      low: lower.map((value) => Math.floor(value + 1e-9)),
      high: upper.map((value) => Math.ceil(value - 1e-9) - 1),
    };
    return new GridGeometry2D({
      crs: source.crs,
      extent,
      gridToCRS: multiplyMatrices(source.getGridToCRS('corner').matrix, move.inverse().matrix),
      anchor: 'corner',
    });
  },
);

/** An input on exactly this grid: itself if it already is. */
export function alignedTo(
  input: GridCoverage2D | GridSource,
  grid: GridGeometry2D,
  method?: WarpMethod,
): GridCoverage2D | GridSource {
  return headerOf(input).gridGeometry.equals(grid) ? input : derive(resampleOperation, [input], { grid, method });
}
