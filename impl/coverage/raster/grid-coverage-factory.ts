import {
  type BandMeaning,
  type CoordinateReferenceSystem,
  type CRSLike,
  type DataType,
  type GridGeometryOptions,
  InvalidGridGeometryError,
  type MathTransform,
  type Matrix,
  type Rectangle,
  type RenderedImage,
  type SampleArray,
} from '../../../api/index.js';
import type { GridGeometry } from '../../grid/grid-geometry.js';
import { GridGeometry2D, rectangleExtent } from '../../grid/grid-geometry-2d.js';
import { ComputedImage } from '../../image/computed-image.js';
import { MemoryImage } from '../../image/memory-image.js';
import { createRaster } from '../../image/raster.js';
import { commonType, dataTypeOf, isFloat, requireStorable, toSampleArray } from '../../image/sample-array.js';
import { completeLayout, type ImageLayoutOptions, imageBounds, tileSizeOf } from '../../image/tile-grid.js';
import { warnOfOptions } from '../../platform/warnings.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { GRID_OPTIONS, pickOptions, requireOptions } from '../values/options.js';
import { requireMeaningKeys } from '../values/sample-dimension.js';
import type { GridCoverageOptions } from './abstract-grid-coverage.js';
import { GridCoverage2D } from './grid-coverage-2d.js';

/** Where a new coverage lies and what its bands mean. Give one of `envelope`, `gridToCRS` and `gridGeometry`. */
export interface GridFactoryOptions
  extends GridCoverageOptions,
    Pick<GridGeometryOptions, 'crs' | 'envelope' | 'gridToCRS' | 'anchor'> {
  /** The whole geometry. */
  readonly gridGeometry?: GridGeometry;
  /** What each band means. */
  readonly bands?: readonly BandMeaning[];
}

/** Options of a coverage that is made from numbers. */
export interface GridDataOptions extends GridFactoryOptions {
  /** How to store them. That of a typed array, or else `float64`, when absent. */
  readonly dataType?: DataType;
  /** The columns and rows of a tile, or one number for both. */
  readonly tileSize?: number | readonly number[];
  /** Whether data blocks may be written. */
  readonly editable?: boolean;
}

/** The columns and rows of a new coverage. Those of `gridGeometry` when absent. */
export interface GridSize {
  /** Its columns. */
  readonly width?: number;
  /** Its rows. */
  readonly height?: number;
}

const KEPT_OPTIONS = [...GRID_OPTIONS, 'bands'];
const FACTORY_OPTIONS = [
  'crs',
  'envelope',
  'gridToCRS',
  'anchor',
  'gridGeometry',
  'width',
  'height',
  'bands',
  'dataType',
  'tileSize',
  'editable',
  ...GRID_OPTIONS,
];

/**
 * Makes a {@link GridCoverage2D} from the forms that raster data comes in. Rows run from north to south unless a transform says
 * otherwise. In every form `null` and NaN are missing, which in an integer type needs the band's `noData`.
 *
 * @example
 * ```ts
 * import { GridCoverageFactory } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromArrays([Int16Array.of(5, -1, 7, 8)], {
 *   width: 2,
 *   height: 2,
 *   envelope: { lower: [500000, 4600000], upper: [500060, 4600060], crs: 'EPSG:32633' },
 *   bands: [{ name: 'height', noData: -1 }],
 * });
 * console.log(grid.evaluate([500010, 4600050])); // → [ { height: 5 } ]
 * console.log(grid.evaluate([500050, 4600050])); // → [ { height: null } ]
 * ```
 */
export class GridCoverageFactory {
  /** The system of a coverage that is given none. */
  readonly defaultCRS: CoordinateReferenceSystem;

  /** @param options - `defaultCRS` is WGS 84, longitude first, when absent. */
  constructor(options: { readonly defaultCRS?: CRSLike } = {}) {
    warnOfOptions('GridCoverageFactory', options, ['defaultCRS']);
    this.defaultCRS = parseCRS(options.defaultCRS ?? 'OGC:CRS84');
  }

  /**
   * One band from rows of numbers, as `matrix[row][column]`.
   *
   * @throws `RangeError` if rows differ in length, a value does not fit `dataType`, or an option is unknown.
   * @throws `InvalidGridGeometryError` unless exactly one option places it.
   */
  fromMatrix(matrix: readonly ArrayLike<number | null>[], options: GridDataOptions): GridCoverage2D {
    const width = matrix[0]?.length ?? 0;
    const ragged = matrix.findIndex((row) => row.length !== width);
    if (ragged >= 0) throw new RangeError(`Row ${ragged} has ${matrix[ragged].length} values, but row 0 has ${width}.`);
    const values = matrix.flatMap((row) => Array.from(row, (value) => value ?? null));
    return this.fromArrays([values], { dataType: commonType(matrix), ...options, width, height: matrix.length });
  }

  /**
   * One band from each array, row after row. Typed arrays are not copied unless there is a `tileSize`, so leave them unchanged.
   *
   * @throws `RangeError` if an array has not `width` × `height` values, a value does not fit `dataType`, or an option
   * is unknown.
   * @throws `InvalidGridGeometryError` unless exactly one option places it.
   */
  fromArrays(bands: readonly ArrayLike<number | null>[], options: GridDataOptions & GridSize): GridCoverage2D {
    const dataType = options.dataType ?? commonType(bands);
    return this.fromImage(
      new MemoryImage({
        ...layoutOf(options),
        dataType,
        bands: storedBands(bands, dataType, options),
        writable: options.editable,
      }),
      options,
    );
  }

  /**
   * Anyone's image, placed.
   *
   * @throws `InvalidGridGeometryError` unless exactly one option places it.
   */
  fromImage(image: RenderedImage, options: GridFactoryOptions): GridCoverage2D {
    return new GridCoverage2D({
      ...pickOptions(options, KEPT_OPTIONS),
      image,
      gridGeometry: this.#geometry(imageBounds(image), options),
    });
  }

  /**
   * The values of a function at the centre of each cell, computed tile by tile when first needed. It gives a number, or one per band.
   *
   * @throws `RangeError` when a tile is computed, if the function gives too few or too many values, or one that does
   * not fit.
   */
  fromFunction(
    valueAt: (position: number[], cell: number[]) => number | null | ArrayLike<number | null>,
    options: Omit<GridDataOptions, 'editable'> & GridSize,
  ): GridCoverage2D {
    const layout = completeLayout({
      ...layoutOf(options),
      dataType: options.dataType ?? 'float64',
      numBands: options.bands?.length ?? 1,
    });
    const gridGeometry = this.#geometry(imageBounds(layout), options);
    const toCRS = gridGeometry.getGridToCRS2D('centre');
    const blanks = Array.from({ length: layout.numBands }, (_, band) => blankOf(layout.dataType, options, band));
    const image = ComputedImage.fromFunction(layout, (tile) => {
      const raster = createRaster(tile, layout);
      for (let i = 0; i < tile.width * tile.height; i++) {
        const cell = [tile.x + (i % tile.width), tile.y + Math.floor(i / tile.width)];
        const result = valueAt(toCRS.transform(cell), cell);
        if (result !== null && (typeof result === 'number' ? 1 : result?.length) !== layout.numBands)
          throw new RangeError(
            `At cell (${cell.join(', ')}) the function gave ${result}, but the option bands describes ${layout.numBands} band(s).`,
          );
        for (let band = 0; band < layout.numBands; band++) {
          const given = typeof result === 'number' || result === null ? result : result[band];
          const value = given === null || Number.isNaN(given) ? blanks[band] : given;
          raster.bands[band][i] = value;
          if (raster.bands[band][i] !== value)
            requireStorable(layout.dataType, value, `Band ${band} of cell (${cell.join(', ')})`);
        }
      }
      return raster;
    });
    return new GridCoverage2D({ ...pickOptions(options, KEPT_OPTIONS), image, gridGeometry });
  }

  /**
   * A whole coverage from a grid and a way to read it. `read` is given a rectangle of cells, and returns the stored
   * samples of each band, row after row.
   *
   * @throws `TypeError` when a tile is computed, if `read` does not fill the block in every band.
   */
  fromBlocks(
    read: (block: Rectangle) => readonly ArrayLike<number | null>[],
    options: Omit<GridDataOptions, 'editable'> & GridSize,
  ): GridCoverage2D {
    const layout = completeLayout({
      ...layoutOf(options),
      dataType: options.dataType ?? 'float64',
      numBands: options.bands?.length ?? 1,
    });
    const { dataType } = layout;
    return this.fromImage(
      ComputedImage.fromFunction(layout, (tile) => ({
        ...tile,
        dataType,
        bands: storedBands(read(tile), dataType, options),
      })),
      options,
    );
  }

  #geometry(pixels: Rectangle, options: GridFactoryOptions): GridGeometry2D {
    requireOptions('A new coverage', options, FACTORY_OPTIONS);
    requireMeaningKeys(options.bands);
    const { gridGeometry, envelope, gridToCRS, anchor, crs: given } = options;
    const ways = [gridGeometry, envelope, gridToCRS].filter(Boolean).length;
    if (ways !== 1)
      throw new InvalidGridGeometryError(
        `Give exactly one of envelope, gridToCRS and gridGeometry to place the coverage, not ${ways}.`,
      );
    const parts = gridGeometry?.toJSON() ?? { envelope, gridToCRS, anchor };
    const dimension =
      gridGeometry?.dimension ??
      envelope?.lower?.length ??
      (gridToCRS as MathTransform).sourceDimension ??
      (gridToCRS as Matrix).length - 1;
    const crs =
      parts.crs ??
      given ??
      envelope?.crs ??
      (dimension === 3 && this.defaultCRS.id === 'OGC:CRS84' ? 'OGC:CRS84h' : this.defaultCRS);
    const { low, high } = rectangleExtent(pixels);
    const flat = new Array<number>(Math.max(0, dimension - 2)).fill(0);
    return new GridGeometry2D({ extent: { low: [...low, ...flat], high: [...high, ...flat] }, ...parts, crs });
  }
}

function layoutOf({
  gridGeometry,
  width,
  height,
  tileSize,
}: GridDataOptions & GridSize): Omit<ImageLayoutOptions, 'dataType' | 'numBands'> {
  const own = gridGeometry?.isDefined('extent') ? new GridGeometry2D(gridGeometry).extent2D : undefined;
  return {
    minX: own?.x,
    minY: own?.y,
    width: (width ?? own?.width) as number,
    height: (height ?? own?.height) as number,
    ...tileSizeOf(tileSize),
  };
}

/** The sample that stands in for a missing value. An integer type refuses the NaN that a band without no-data gets. */
function blankOf(dataType: DataType, { bands }: GridFactoryOptions, band: number): number {
  return isFloat(dataType) ? Number.NaN : (bands?.[band]?.noData ?? Number.NaN);
}

function storedBands(
  bands: readonly ArrayLike<number | null>[],
  dataType: DataType,
  options: GridFactoryOptions,
): SampleArray[] {
  return bands.map((values, band) => {
    const blank = blankOf(dataType, options, band);
    const filled =
      Number.isNaN(blank) || dataTypeOf(values) === dataType
        ? values
        : Array.from(values, (value) => (value === null || Number.isNaN(value) ? blank : value));
    return toSampleArray(filled as ArrayLike<number>, dataType, `Band ${band}`);
  });
}
