import {
  type AttributeRecord,
  type Cancellable,
  type DataType,
  type DirectPosition,
  type EnvelopeLike,
  type GeometryLike,
  InvalidGridGeometryError,
  InvalidRangeError,
  type Position,
  type Raster,
  type Rectangle,
  type RenderedImage,
  type Statistics,
} from '../../../api/index.js';
import { centreOf } from '../../geometry/envelope.js';
import { toCoordinates } from '../../geometry/position.js';
import { extentSizes } from '../../grid/grid-extent.js';
import { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { toPixelGeometry } from '../../grid/pixel-geometry.js';
import { toPlanarImage } from '../../image/computed-image.js';
import { mapAhead } from '../../image/concurrency.js';
import { MemoryImage } from '../../image/memory-image.js';
import { PixelIterator, type ScanOptions } from '../../image/pixel-iterator.js';
import type { PlanarImage } from '../../image/planar-image.js';
import { requireAllocatable } from '../../image/raster.js';
import { describeRectangle, sameRectangle } from '../../image/rectangle.js';
import { EMPTY_SUMMARY, mergeSummaries, summariseRegion, toStatistics } from '../../image/summary.js';
import { type TileIndex, tileRectangle, tilesMeeting } from '../../image/tile-grid.js';
import { INLINE_SCHEDULER, type TileScheduler } from '../../image/tile-scheduler.js';
import { warnOfOptions } from '../../platform/warnings.js';
import { countPositions } from '../../referencing/dimension.js';
import { destinationFor } from '../values/conversion.js';
import { GRID_OPTIONS, requireOptions } from '../values/options.js';
import { bandIndex, createSampleDimensions, requireMeaningKeys } from '../values/sample-dimension.js';
import { AbstractGridCoverage } from './abstract-grid-coverage.js';
import { evaluatePlane } from './evaluate-many.js';
import type { GridCoverage2DOptions, ViewType } from './raster-parts.js';
import { SamplePlane } from './sample-plane.js';
import { deserialiseGrid, serialiseGrid } from './serialise.js';
import { alphaDecides, alphaMasked, packedParts, viewParts } from './views.js';

const PART_OPTIONS = [...GRID_OPTIONS, 'image', 'gridGeometry', 'bands', 'overviews'];

/** Options of work that may use threads. */
export interface WorkOptions extends Cancellable {
  /** Where kernels and decoders run. On the calling thread when absent. */
  readonly scheduler?: TileScheduler;
  /** Told the share of the work that is done, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
}

/**
 * A raster: an image, and the grid that places it. Further axes of one cell each, such as a time, are allowed.
 *
 * @example
 * ```ts
 * import { GridCoverage2D, GridCoverageFactory } from 'geocoverage';
 *
 * const grid: GridCoverage2D = new GridCoverageFactory().fromMatrix([[100, 200]], {
 *   envelope: { lower: [10, 40], upper: [12, 41] },
 *   bands: [{ name: 'rain', scale: 0.5, units: 'mm' }],
 * });
 * console.log(grid.evaluate([10.9, 40.5])); // → [ { rain: 50 } ]
 * console.log(grid.with({ interpolation: 'bilinear' }).evaluate([11, 40.5])); // → [ { rain: 75 } ]
 * console.log(grid.debugString([11.5, 40.5])); // → (1, 0)=[200 (100 mm)]
 * ```
 */
export class GridCoverage2D extends AbstractGridCoverage {
  declare readonly gridGeometry: GridGeometry2D;
  /** The stored samples. */
  readonly image: PlanarImage;
  /** The parts that it was made from. @internal */
  readonly parts: GridCoverage2DOptions;
  readonly #plane: SamplePlane;
  #overviews: readonly GridCoverage2D[] | undefined;
  #statistics: { revision: number; bands: readonly Statistics[] } | undefined;
  #views = new Map<ViewType, GridCoverage2D>();
  #viewed: GridCoverage2D = this;

  /**
   * For simpler ways to make one, see {@link GridCoverageFactory}.
   *
   * @throws `InvalidGridGeometryError` if the geometry lacks a part, or has other cells than the image.
   * @throws `RangeError` if `bands` does not describe each band of the image under a name of its own.
   */
  constructor(options: GridCoverage2DOptions) {
    warnOfOptions('GridCoverage2D', options, PART_OPTIONS);
    const geometry =
      options.gridGeometry instanceof GridGeometry2D ? options.gridGeometry : new GridGeometry2D(options.gridGeometry);
    void geometry.crs;
    const image = toPlanarImage(options.image);
    if (!sameRectangle(image.bounds, geometry.extent2D)) {
      throw new InvalidGridGeometryError(
        `The image is ${describeRectangle(image.bounds)}, but the grid is ${describeRectangle(geometry.extent2D)}.`,
      );
    }
    const dimensions = createSampleDimensions(options.bands, image);
    const plane = new SamplePlane(alphaDecides(dimensions, image) ? alphaMasked(image) : image, dimensions, image);
    super(geometry, { axes: [geometry.gridDimensionX, geometry.gridDimensionY], planeAt: () => plane }, options);
    this.image = plane.image;
    this.#plane = plane;
    const { name, metadata, sources, commonPointRule, interpolation, gridPacking } = this;
    this.parts = {
      name,
      metadata,
      sources,
      commonPointRule,
      interpolation,
      gridPacking,
      image,
      gridGeometry: geometry,
      bands: dimensions.map(({ meaning }) => meaning),
      overviews: options.overviews,
    };
  }

  /**
   * A coverage from what `toJSON` or `toTransferable` gave, or from that JSON as text.
   *
   * @throws `FormatError` if the data is damaged, no serialised coverage, or of a later version.
   */
  static fromJSON(json: unknown): GridCoverage2D {
    return new GridCoverage2D(deserialiseGrid(json));
  }

  /**
   * The same coverage with some parts replaced, such as its interpolation. The samples are shared.
   *
   * @throws `RangeError` for an unknown option, and whatever the constructor throws for the new parts.
   */
  with(changes: Partial<GridCoverage2DOptions>): GridCoverage2D {
    requireOptions('with', changes, PART_OPTIONS);
    requireMeaningKeys(changes.bands);
    return new GridCoverage2D({ ...this.parts, ...(changes.image && { overviews: [] }), ...changes });
  }

  get overviews(): readonly GridCoverage2D[] {
    const { overviews = [] } = this.parts;
    const { gridDimensionX: x, gridDimensionY: y, extent } = this.gridGeometry;
    this.#overviews ??= overviews.map((image, i) =>
      this.with({
        image,
        gridGeometry: this.gridGeometry.resize(extentSizes(extent).with(x, image.width).with(y, image.height)),
        overviews: overviews.slice(i + 1),
      }),
    );
    return this.#overviews;
  }

  /** A position on the image's two axes stands for the centre of the others. */
  protected override coordinatesOf(position: Position): number[] {
    const flat = this.dimension > 2 && ((position as DirectPosition)?.coordinates ?? position)?.length === 2;
    if (!flat) return super.coordinatesOf(position);
    const {
      planeAxes: [x, y],
      crs2D,
    } = this.gridGeometry;
    const [a, b] = toCoordinates(position, crs2D);
    return centreOf(this.envelope).with(x, a).with(y, b);
  }

  override evaluateMany(coordinates: Float64Array, destination?: Float64Array): Float64Array {
    if (this.dimension > 2 || this.gridGeometry.curve) return super.evaluateMany(coordinates, destination);
    const values = destinationFor(
      destination,
      countPositions(coordinates, 2) * this.numSampleDimensions,
      (length) => new Float64Array(length),
    );
    evaluatePlane(this.#plane, this.grid.locator, this.interpolation, coordinates, values);
    return values;
  }

  /** Its cell at a position, as in `(3, 4)=[196 (29.6 °C)]`, or `null` outside. */
  debugString(position: Position): string | null {
    const cell = this.grid.locator.locate(this.coordinatesOf(position))?.cell;
    if (!cell) return null;
    const [x, y] = this.planes.axes.map((axis) => cell[axis]);
    const { bands } = this.image.getData({ x, y, width: 1, height: 1 });
    const short = (value: number) => Number(value.toPrecision(this.image.dataType === 'float32' ? 7 : 12));
    const texts = this.sampleDimensions.map((dimension, band) => {
      const [sample, value] = [bands[band][0], this.#plane.valueAt(x, y, band)];
      const category = dimension.categoryOf(sample);
      const measure = dimension.scaled || dimension.units ? `${short(value)} ${dimension.units ?? ''}`.trim() : '';
      const label =
        category && category.kind !== 'quantity' ? category.name : Number.isNaN(value) ? 'missing' : measure;
      return label ? `${short(sample)} (${label})` : `${short(sample)}`;
    });
    return `(${x}, ${y})=[${texts.join(', ')}]`;
  }

  /**
   * The row of a band's attribute table for the cell at a position, or `null` where it has none.
   *
   * @throws `RangeError` if there is no such band or it has no table, and `PointOutsideCoverageError` outside.
   */
  attributesAt(position: Position, band: number | string = 0): AttributeRecord | null {
    const dimension = this.sampleDimensions[bandIndex(this.sampleDimensions, band)];
    if (!dimension.meaning.attributes) throw new RangeError(`Band "${dimension.description}" has no attribute table.`);
    const value = this.evaluate(position)[0]?.[dimension.description];
    return typeof value === 'number'
      ? (dimension.meaning.attributes[dimension.scaled ? Math.round(dimension.toSample(value)) : value] ?? null)
      : null;
  }

  /** The index of the band whose `layer` is this value, or -1. */
  layerIndex(value: number | string): number {
    return this.sampleDimensions.findIndex(({ meaning }) => meaning.layer === value);
  }

  /**
   * A cursor over its stored samples. A selection is in the coverage's system, like any geometry given to it.
   *
   * @throws `RangeError` for an unknown flow or band.
   */
  iterator(
    options: Omit<ScanOptions, 'selection' | 'attributes'> & { readonly selection?: GeometryLike } = {},
  ): PixelIterator {
    const selection =
      options.selection === undefined ? undefined : toPixelGeometry(options.selection, this.gridGeometry);
    return new PixelIterator(this.#plane.stored, {
      ...options,
      selection,
      attributes: this.sampleDimensions.map(({ meaning }) => meaning.attributes),
    });
  }

  /** A summary of each band's real values. It is kept until the samples change. */
  statistics(): readonly Statistics[] {
    const { image } = this;
    if (this.#statistics?.revision !== image.revision) {
      const summaries = this.sampleDimensions.map(() => EMPTY_SUMMARY);
      for (const [x, y] of tilesMeeting(image)) {
        const tile = image.getTile(x, y);
        for (const [band, { rule }] of this.sampleDimensions.entries())
          summaries[band] = mergeSummaries(
            summaries[band],
            summariseRegion(tile, band, rule, tileRectangle(image, x, y)),
          );
      }
      this.#statistics = {
        revision: image.revision,
        bands: summaries.map((summary, band) => Object.freeze(toStatistics(summary, this.sampleDimensions[band].rule))),
      };
    }
    return this.#statistics.bands;
  }

  /**
   * The same cells in another form. `packed` evaluates to stored samples, `geophysics` stores real values with NaN for
   * missing ones, and `rendered` is red, green, blue and alpha. Missing cells stay missing in all three.
   * A view of a view is that view of the original.
   */
  view(type: ViewType): GridCoverage2D {
    const base = this.#viewed;
    let view = base.#views.get(type);
    if (!view) {
      // Overviews take the colours of the whole, or a map would change as it is zoomed.
      const changesOf = ({ image }: GridCoverage2D) =>
        viewParts(type, image, base.sampleDimensions, () => base.statistics());
      const changes = changesOf(base);
      const overviews = () => base.overviews.map((overview) => changesOf(overview)?.image ?? overview.image);
      view = changes ? base.with({ ...changes, overviews: overviews(), sources: [base] }) : base;
      view.#viewed = base;
      base.#views.set(type, view);
    }
    return view;
  }

  /**
   * The same values, stored as integers with a scale that spans each band's present range. A value moves by at most half
   * of that scale, and the type's least sample is the no-data value. It has no overviews.
   *
   * @throws `RangeError` for a float type, and for a band that holds classes or an infinity.
   */
  pack(dataType: DataType = 'uint16'): GridCoverage2D {
    return this.with({
      ...packedParts(this.image, this.sampleDimensions, this.statistics(), dataType),
      sources: [this],
    });
  }

  /** Its own real values, with NaN for missing ones. On a view, `view('geophysics')` gives those of the original instead. @internal */
  realValues(): Raster {
    const image = viewParts('geophysics', this.image, this.sampleDimensions, () => [])?.image;
    const raster = (image ?? this.image).getData();
    (image as PlanarImage | undefined)?.dispose();
    return raster;
  }

  /**
   * A copy in memory that shares nothing which can change.
   *
   * @throws `UnsupportedError` above 4 GiB.
   */
  copy({ editable = false }: { readonly editable?: boolean } = {}): GridCoverage2D {
    const clone = (image: RenderedImage) =>
      MemoryImage.ofTiles(
        image,
        Array.from(tilesMeeting(image), ([x, y]) => [[x, y], image.getData(tileRectangle(image, x, y))] as const),
        editable,
      );
    requireAllocatable(this.image, this.image);
    return this.with({
      image: clone(this.parts.image),
      sources: [],
      overviews: editable ? [] : this.parts.overviews?.map(clone),
    });
  }

  /**
   * Computes every tile of a lazy coverage, on threads if given a scheduler, and keeps them in memory.
   *
   * @throws `UnsupportedError` above 4 GiB, and the signal's reason if that aborts.
   */
  async compute({ scheduler = INLINE_SCHEDULER, signal, onProgress }: WorkOptions = {}): Promise<GridCoverage2D> {
    const { image } = this;
    if (image instanceof MemoryImage) return this;
    requireAllocatable(image, image);
    const indices = image.tileIndices();
    const tiles: [TileIndex, Raster][] = [];
    for await (const tile of mapAhead(indices, scheduler.width, ([x, y]) =>
      scheduler.requestTile(image, x, y, { signal }),
    )) {
      tiles.push([indices[tiles.length], tile]);
      onProgress?.(tiles.length / indices.length);
    }
    return this.with({ image: MemoryImage.ofTiles(image, tiles) });
  }

  /** Computes the tiles under an envelope, or all, into their cache in the background. Beside the coverage there are none. */
  async prefetch(
    envelope?: EnvelopeLike,
    { scheduler = INLINE_SCHEDULER, signal }: Omit<WorkOptions, 'onProgress'> = {},
  ): Promise<void> {
    let region: Rectangle | undefined;
    try {
      region = envelope && this.gridGeometry.subGrid(envelope).extent2D;
    } catch (error) {
      if (error instanceof InvalidRangeError) return;
      throw error;
    }
    await scheduler.prefetch(this.image, region, { signal });
  }

  /** Frees the tiles that can be computed again. The coverage stays usable. */
  unload(): void {
    for (const coverage of [this, ...this.#views.values(), ...(this.#overviews ?? [])]) {
      coverage.#plane.forget();
      coverage.image.unload();
    }
    this.#plane.stored.unload();
  }

  /**
   * Frees its image and its views for good, unless other images are still computed from one of them.
   *
   * @param force - Disposes of it even then.
   * @returns Whether it is disposed of.
   */
  dispose(force = false): boolean {
    const own = [...this.#views.values(), this];
    const images = new Set(own.flatMap((coverage) => [coverage.image, coverage.#plane.stored]));
    if (!force && [...images].some(({ sinks }) => sinks.some((sink) => !images.has(sink)))) return false;
    for (const coverage of own) coverage.#plane.forget();
    for (const image of images) image.dispose(true);
    for (const [type, view] of this.#viewed.#views) if (view === this) this.#viewed.#views.delete(type);
    return true;
  }

  /** Versioned plain data that survives `JSON.stringify`. Its sources are left out. */
  toJSON(): object {
    return serialiseGrid(this.parts, 'text').data;
  }

  /** A copy for `postMessage(data, transfer)`, from which `fromJSON` makes the coverage on the other side. */
  toTransferable(): { data: object; transfer: ArrayBuffer[] } {
    return serialiseGrid(this.parts, 'binary');
  }
}
