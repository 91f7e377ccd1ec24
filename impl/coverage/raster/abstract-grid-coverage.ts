import {
  type AttributeRecord,
  type GeometryLike,
  type GridCoordinates,
  type GridCoverage,
  type GridEnvelope,
  GridNotEditableError,
  type GridPacking,
  type GridPoint,
  type GridPointValuePair,
  type InterpolationMethod,
  type Position,
  type SampleArray,
  type SizedIterable,
} from '../../../api/index.js';
import { cellsWithin } from '../../grid/cells-within.js';
import { filtered, mapped } from '../../grid/collection.js';
import { cellsOf, extentSizes, readRange, requireCell } from '../../grid/grid-extent.js';
import type { GridGeometry } from '../../grid/grid-geometry.js';
import { nearestCells } from '../../grid/nearest-cells.js';
import { AffineGrid } from '../../grid/rectified-grid.js';
import { MemoryImage } from '../../image/memory-image.js';
import { toSampleArray } from '../../image/sample-array.js';
import { realOf } from '../../image/sample-rule.js';
import { AbstractCoverage, type CoverageOptions } from '../core/abstract-coverage.js';
import { convertExactly, convertToBooleans } from '../values/conversion.js';
import { comparable, makeRecord, recordMatcher, requireMethod } from '../values/records.js';
import { bandIndex, type GridSampleDimension } from '../values/sample-dimension.js';
import { type PlaneStack, readBlock, writeBlock } from './data-block.js';
import { snapToCentre } from './evaluate-many.js';
import { type BlockFormat, packBlock, readPacking, unpackBlock } from './packed-block.js';
import { RASTER_METHODS } from './sample-plane.js';

/** What every grid coverage of ours may be given. */
export interface GridCoverageOptions extends CoverageOptions {
  /** Nearest neighbour, the default, or `bilinear` or `bicubic`. */
  readonly interpolation?: InterpolationMethod;
  /** The layout of packed blocks. By default little-endian, high bits first and interleaved by pixel. */
  readonly gridPacking?: Partial<GridPacking>;
}

/**
 * The `GridCoverage` operations, for any number of dimensions. Interpolation is within one image.
 *
 * @example
 * ```ts
 * import { AbstractGridCoverage, referenceFactory } from 'geocoverage';
 *
 * const cube: AbstractGridCoverage = referenceFactory.createGridCoverage({
 *   crs: 'OGC:CRS84h',
 *   extent: { low: [0, 0, 0], high: [1, 1, 1] },
 *   gridToCRS: [[1, 0, 0, 10], [0, 1, 0, 40], [0, 0, 100, 0], [0, 0, 0, 1]],
 *   dataType: 'uint8',
 *   bands: [{ name: 'wind', values: [1, 2, 3, 4, 5, 6, 7, 8] }],
 * });
 * console.log(cube.evaluate([11, 40, 100]), cube.point([0, 1, 0]).value); // → [ { wind: 6 } ] { wind: 3 }
 * ```
 */
export abstract class AbstractGridCoverage extends AbstractCoverage<GridPointValuePair> implements GridCoverage {
  readonly gridGeometry: GridGeometry;
  readonly gridPacking: GridPacking;
  readonly dataEditable: boolean;
  readonly optimalDataBlockSizes: readonly number[];
  /** How it evaluates between the centres of cells. */
  readonly interpolation: InterpolationMethod;
  /** @internal */
  readonly grid: AffineGrid;
  /** @internal */
  readonly planes: PlaneStack;
  readonly #dimensions: readonly GridSampleDimension[];

  /** @internal */
  protected constructor(gridGeometry: GridGeometry, planes: PlaneStack, options: GridCoverageOptions) {
    const { image, stored, dimensions } = planes.planeAt(gridGeometry.extent.low);
    super(
      gridGeometry.envelope,
      { fields: dimensions.map(({ description: name, units }) => ({ name, type: 'number', ...(units && { units }) })) },
      options,
    );
    this.gridGeometry = gridGeometry;
    this.grid = new AffineGrid(gridGeometry);
    this.planes = planes;
    this.#dimensions = dimensions;
    this.interpolation = requireMethod(options.interpolation, RASTER_METHODS, 'A grid coverage');
    this.gridPacking = readPacking(options.gridPacking, this.dimension);
    this.dataEditable = stored instanceof MemoryImage && stored.writable;
    this.optimalDataBlockSizes = extentSizes(gridGeometry.extent).map((size, axis) =>
      Math.min(size, [image.tileWidth, image.tileHeight][planes.axes.indexOf(axis)] ?? 1),
    );
  }

  /** Its coarser copies, finest first. */
  abstract get overviews(): readonly AbstractGridCoverage[];

  get numOverviews(): number {
    return this.overviews.length;
  }

  getOverview(index: number): this['overviews'][number] {
    if (!Number.isInteger(index) || !this.overviews[index])
      throw new RangeError(`There is no overview ${index}: the coverage has ${this.numOverviews}.`);
    return this.overviews[index];
  }

  getOverviewGridGeometry(index: number): GridGeometry {
    return this.getOverview(index).gridGeometry;
  }

  override get sampleDimensions(): readonly GridSampleDimension[] {
    return this.#dimensions;
  }

  override getSampleDimension(index: number): GridSampleDimension {
    return this.#dimensions[bandIndex(this.#dimensions, index)];
  }

  /**
   * The grid point at these indices, and its record.
   *
   * @throws `InvalidRangeError` if the grid has no such point.
   */
  point(coordinates: GridCoordinates): GridPointValuePair {
    return this.#pairAt([...requireCell(coordinates, this.gridGeometry.extent)]);
  }

  /** The grid point whose cell holds the position, if any does. */
  locate(position: Position): GridPointValuePair[] {
    const found = this.grid.locator.locate(this.coordinatesOf(position));
    return found ? [this.#pairAt(found.cell)] : [];
  }

  #pairAt(cell: GridCoordinates): GridPointValuePair {
    const {
      axes: [x, y],
      planeAt,
    } = this.planes;
    const plane = planeAt(cell);
    return { geometry: this.grid.pointAt(cell), value: this.#record((band) => plane.valueAt(cell[x], cell[y], band)) };
  }

  #record(valueOfBand: (band: number) => number): AttributeRecord {
    return makeRecord(this.rangeType, (_, band) => comparable(valueOfBand(band)));
  }

  list(): SizedIterable<GridPointValuePair> {
    return mapped(cellsOf(this.gridGeometry.extent), (cell) => this.#pairAt(cell));
  }

  override get domainElements(): SizedIterable<GridPoint> {
    return this.grid.intersections;
  }

  protected pairsWithin(area: GeometryLike): SizedIterable<GridPointValuePair> {
    return mapped(cellsWithin(this.gridGeometry, area), (cell) => this.#pairAt(cell));
  }

  protected *nearestPairs(coordinates: number[]): Iterable<GridPointValuePair & { distance: number }> {
    for (const { cell, distance } of nearestCells(this.gridGeometry, coordinates))
      yield { ...this.#pairAt(cell), distance };
  }

  /** Writes the values at a position. False if no cell holds it. */
  #interpolate(coordinates: number[], destination: Float64Array, offset: number): boolean {
    const { locator } = this.grid;
    const found = locator.locate(coordinates);
    if (!found) return false;
    const { cell, grid } = found;
    const [x, y] = this.planes.axes;
    this.planes
      .planeAt(cell)
      .interpolate(
        this.interpolation,
        cell[x],
        cell[y],
        snapToCentre(grid[x], locator.slack[x]),
        snapToCentre(grid[y], locator.slack[y]),
        destination,
        offset,
      );
    return true;
  }

  protected override numbersAt(coordinates: number[], destination: Float64Array, offset: number): boolean {
    if (this.#interpolate(coordinates, destination, offset)) return true;
    destination.fill(Number.NaN, offset, offset + this.numSampleDimensions);
    return this.grid.locator.besideCells(coordinates);
  }

  protected recordsAt(coordinates: number[]): AttributeRecord[] | undefined {
    const values = new Float64Array(this.numSampleDimensions);
    if (this.#interpolate(coordinates, values, 0)) return [this.#record((band) => values[band])];
    return this.grid.locator.besideCells(coordinates) ? [] : undefined;
  }

  override evaluateInverse(value: AttributeRecord): SizedIterable<GridPoint> {
    recordMatcher(value, this.rangeType);
    const wanted = Object.entries(value).map(([name, given]) => {
      const band = bandIndex(this.#dimensions, name);
      const dimension = this.#dimensions[band];
      if (typeof given !== 'number') return { band, real: given === null ? Number.NaN : undefined };
      // 273.01 must find the sample 1 under a scale of 0.01, and 0.1 the float32 that was stored for it.
      const sample = dimension.toSample(given);
      const stored =
        dimension.dataType === 'float32'
          ? Math.fround(sample)
          : dimension.dataType === 'float64'
            ? sample
            : Math.round(sample);
      const real = realOf(stored, dimension.rule);
      const same =
        dimension.dataType === 'float32' ||
        Math.abs(real - given) <= 4 * Number.EPSILON * (Math.abs(given) + Math.abs(dimension.offset));
      return { band, real: same && dimension.dataType !== 'float64' ? real : given };
    });
    const {
      axes: [x, y],
      planeAt,
    } = this.planes;
    const matches = (cell: GridCoordinates) =>
      wanted.every(({ band, real }) => {
        const found = planeAt(cell).valueAt(cell[x], cell[y], band);
        return found === real || Object.is(found, real);
      });
    return mapped(filtered(cellsOf(this.gridGeometry.extent), matches), (cell) => this.grid.pointAt(cell));
  }

  #read(range: GridEnvelope): SampleArray {
    return readBlock(this.planes, readRange(range, this.gridGeometry.extent));
  }

  #write(range: GridEnvelope, values: (range: GridEnvelope) => ArrayLike<number>): void {
    if (!this.dataEditable)
      throw new GridNotEditableError(
        `The coverage "${this.name}" is read-only. Create it with editable: true, or write to copy({ editable: true }).`,
      );
    const checked = readRange(range, this.gridGeometry.extent);
    writeBlock(this.planes, checked, values(checked));
  }

  #format(range: GridEnvelope): BlockFormat {
    return { sizes: extentSizes(range), dimensions: this.#dimensions, packing: this.gridPacking };
  }

  getDataBlockAsBoolean(range: GridEnvelope, destination?: boolean[]): boolean[] {
    return convertToBooleans(this.#read(range), destination);
  }

  getDataBlockAsByte(range: GridEnvelope, destination?: Uint8Array): Uint8Array {
    return convertExactly(this.#read(range), 'uint8', destination);
  }

  getDataBlockAsShort(range: GridEnvelope, destination?: Int16Array): Int16Array {
    return convertExactly(this.#read(range), 'int16', destination);
  }

  getDataBlockAsInteger(range: GridEnvelope, destination?: Int32Array): Int32Array {
    return convertExactly(this.#read(range), 'int32', destination);
  }

  getDataBlockAsFloat(range: GridEnvelope, destination?: Float32Array): Float32Array {
    return convertExactly(this.#read(range), 'float32', destination);
  }

  getDataBlockAsDouble(range: GridEnvelope, destination?: Float64Array): Float64Array {
    return convertExactly(this.#read(range), 'float64', destination);
  }

  getPackedDataBlock(range: GridEnvelope): Uint8Array {
    return packBlock(this.#read(range), this.#format(range));
  }

  setDataBlockAsBoolean(range: GridEnvelope, values: readonly boolean[]): void {
    this.#write(range, () => values.map(Number));
  }

  setDataBlockAsByte(range: GridEnvelope, values: ArrayLike<number>): void {
    this.#write(range, () => values);
  }

  setDataBlockAsShort(range: GridEnvelope, values: ArrayLike<number>): void {
    this.#write(range, () => values);
  }

  setDataBlockAsInteger(range: GridEnvelope, values: ArrayLike<number>): void {
    this.#write(range, () => values);
  }

  setDataBlockAsFloat(range: GridEnvelope, values: ArrayLike<number>): void {
    this.#write(range, () => toSampleArray(values, 'float32', 'The block'));
  }

  setDataBlockAsDouble(range: GridEnvelope, values: ArrayLike<number>): void {
    this.#write(range, () => values);
  }

  setPackedDataBlock(range: GridEnvelope, bytes: Uint8Array): void {
    this.#write(range, (checked) => unpackBlock(bytes, this.#format(checked)));
  }
}
