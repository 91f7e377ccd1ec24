import type {
  AxisCoordinate,
  CoordinateReferenceSystem,
  Cube,
  CubeAxis,
  CubeVariable,
  Envelope,
  Position,
  ReadOptions,
  SampleOptions,
  SeriesStep,
  SliceOptions,
  Statistics,
  StepOptions,
} from '../../api/index.js';
import type { GridCoverage2D, WorkOptions } from '../coverage/raster/grid-coverage-2d.js';
import { GridSource } from '../coverage/raster/grid-source.js';
import type { CoverageStack } from '../coverage/stack/coverage-stack.js';
import { READ_OPTIONS, requireOptions, WORK_OPTIONS } from '../coverage/values/options.js';
import { requireMethod } from '../coverage/values/records.js';
import { toCoordinates } from '../geometry/position.js';
import { requireAllocatable } from '../image/raster.js';
import { EMPTY_SUMMARY, mergeSummaries, summariseRegion, toStatistics } from '../image/summary.js';
import { type Axis, coordinateAt, describeAxis, isContinuous, isHorizontal, listSteps, pickSteps } from './axis.js';
import { indicesOf, volumeOf } from './boxes.js';
import {
  type CubeParts,
  type FixedAxis,
  fixedAt,
  furtherAxes,
  meshPositions,
  rasterOf,
  stepsAt,
} from './cube-parts.js';
import { blendAt, requireStep, sliceAxis, stepHolding, trimAxis, trimAxisByIndex, type Wanted } from './selection.js';
import { sampleSteps } from './series.js';
import { cubeEnvelope, stackOf } from './stacking.js';

/**
 * A cube that was opened. Once only its horizontal axes have several steps it is a raster, which every operation takes.
 * Until then an operation throws a `RangeError` that lists the axes to fix.
 */
export type DataCube = Cube<GridCoverage2D | CoverageStack> & GridSource;

type Values = (number | null)[] | null;

export class CubeSource extends GridSource implements Cube<GridCoverage2D> {
  readonly variables: readonly CubeVariable[];
  readonly at: Readonly<Record<string, AxisCoordinate>>;
  /** The axes that are not horizontal. */
  readonly further: readonly Axis[];
  /** How many rasters it holds. */
  readonly steps: number;
  readonly #envelope: Envelope;
  #axes: readonly CubeAxis[] | undefined;

  /** @param close - Releases the file. Parts of a cube have none, so closing one leaves the others usable. */
  constructor(
    readonly parts: CubeParts,
    close?: () => Promise<void>,
  ) {
    super({ ...rasterOf(parts), close });
    this.variables = parts.fields.map(({ name, description, units, axes }) => ({ name, description, units, axes }));
    this.at = Object.freeze(fixedAt(parts));
    this.further = furtherAxes(parts);
    this.steps = volumeOf(this.further.map(({ values }) => values.length));
    const { envelope } = this.gridGeometry;
    this.#envelope = this.steps > 1 ? cubeEnvelope(envelope, this.further) : envelope;
    // Every operation starts by asking for the layout, so this refuses them all at once.
    if (this.steps > 1)
      Object.defineProperty(this, 'layout', {
        enumerable: false,
        get: () => {
          throw new RangeError(
            `${this.name} is no raster yet: ${this.freeAxes}. Choose one with slice or sliceByIndex.`,
          );
        },
      });
  }

  /** What keeps it from being a raster, in words. */
  get freeAxes(): string {
    return this.further
      .filter(({ values }) => values.length > 1)
      .map((axis) => `"${axis.name}" has ${axis.values.length} steps (${listSteps(axis)})`)
      .join(', and ');
  }

  override get crs(): CoordinateReferenceSystem {
    return this.#envelope.crs;
  }

  override get envelope(): Envelope {
    return this.#envelope;
  }

  get axes(): readonly CubeAxis[] {
    this.#axes ??= this.parts.axes.map((axis) => describeAxis(axis, meshPositions(this.parts, axis)));
    return this.#axes;
  }

  /** The cube with each axis that is named narrowed or fixed. */
  #select<T>(wanted: Readonly<Record<string, T>>, choose: (axis: Axis, wanted: T) => Axis | FixedAxis): this {
    if (typeof wanted !== 'object' || wanted === null || Array.isArray(wanted))
      throw new TypeError("Name each axis, as in { time: '2007-03' }.");
    let { axes, fixed } = this.parts;
    for (const [name, value] of Object.entries(wanted)) {
      const axis = axes.find((other) => other.name === name);
      const held = fixed.find((other) => other.axis.name === name);
      if (!axis && !held)
        throw new RangeError(
          `${this.name} has no axis "${name}". Its axes are ${axes.map((other) => other.name).join(', ')}.`,
        );
      // A scalar coordinate, or an axis that is fixed already, only has to agree.
      const chosen = choose(axis ?? (held as FixedAxis).axis, value);
      if (!axis) continue;
      if ('blend' in chosen && !isHorizontal(axis))
        [axes, fixed] = [axes.filter((other) => other !== axis), [...fixed, chosen]];
      else axes = axes.with(axes.indexOf(axis), 'blend' in chosen ? chosen.axis : chosen);
    }
    return new CubeSource({ ...this.parts, axes, fixed }) as this;
  }

  #byCoordinate(axis: Axis): Axis {
    if (isHorizontal(axis) && this.parts.placement.by)
      throw new RangeError(
        `The axis "${axis.name}" has no coordinates of its own. Select it by index, or crop a slice.`,
      );
    return axis;
  }

  slice(at: Readonly<Record<string, Wanted>>, options: SliceOptions = {}): this {
    requireOptions('slice', options, ['method']);
    const method = requireMethod(options.method, ['cell', 'nearest', 'linear'] as const, 'A slice');
    return this.#select(at, (axis, wanted) => {
      const found = sliceAxis(this.#byCoordinate(axis), wanted, method);
      return 'steps' in found ? pickSteps(axis, found.steps) : stepsAt(axis, found.blend, found.at);
    });
  }

  sliceByIndex(index: Readonly<Record<string, number>>): this {
    return this.#select(index, (axis, step) => stepsAt(axis, [{ step: requireStep(axis, step), weight: 1 }]));
  }

  trim(ranges: Readonly<Record<string, readonly [Wanted, Wanted]>>): this {
    return this.#select(ranges, (axis, range) => trimAxis(this.#byCoordinate(axis), range));
  }

  trimByIndex(ranges: Readonly<Record<string, readonly [number, number]>>): this {
    return this.#select(ranges, trimAxisByIndex);
  }

  /** The raster at each step, in the order of a series. */
  *rasters(): Generator<CubeSource> {
    for (const index of indicesOf(this.further.map(({ values }) => values.length)))
      yield this.sliceByIndex(Object.fromEntries(this.further.map(({ name }, i) => [name, index[i]])));
  }

  /** The coordinates of each step, in the order of a series. */
  stepCoordinates(): SeriesStep['at'][] {
    return Array.from(indicesOf(this.further.map(({ values }) => values.length)), (index) =>
      Object.fromEntries(this.further.map((axis, i) => [axis.name, coordinateAt(axis, index[i])])),
    );
  }

  /** For each horizontal position, its values at every step. */
  sampleSteps(positions: readonly Position[], options: SampleOptions & WorkOptions): Promise<Values[][]> {
    return sampleSteps(this.parts, positions, options);
  }

  async series(position: Position, options: SampleOptions & WorkOptions = {}): Promise<SeriesStep[]> {
    const [values] = await this.sampleSteps([position], options);
    return this.stepCoordinates().map((at, step) => ({ at, values: values[step] }));
  }

  override async sample(
    positions: readonly Position[],
    { interpolate, ...options }: SampleOptions & WorkOptions & StepOptions = {},
  ): Promise<Values[]> {
    if (this.steps === 1) return super.sample(positions, options);
    requireOptions('sample', options, ['method', 'interpolate', ...WORK_OPTIONS]);
    if (!Array.isArray(positions) || typeof positions[0] === 'number')
      throw new TypeError('sample takes a list of positions, as in [[x, y, time]].');
    const all = positions.map((position) => toCoordinates(position, this.crs));
    const groups = new Map<string, number[]>();
    for (const [i, coordinates] of all.entries()) {
      const key = String(coordinates.slice(2));
      if (!groups.get(key)?.push(i)) groups.set(key, [i]);
    }
    const results = all.map((): Values => null);
    for (const group of groups.values()) {
      const blends = this.further.map((axis, i) => {
        const value = all[group[0]][2 + i];
        return interpolate && isContinuous(axis)
          ? blendAt(axis, value)
          : [{ step: stepHolding(axis, value), weight: 1 }];
      });
      if (blends.some(([{ step }]) => step < 0)) continue;
      const fixed = [...this.parts.fixed, ...this.further.map((axis, i) => stepsAt(axis, blends[i]))];
      const raster = new CubeSource({ ...this.parts, axes: this.parts.axes.filter(isHorizontal), fixed });
      const values = await raster.sample(
        group.map((i) => all[i].slice(0, 2)),
        options,
      );
      for (const [k, i] of group.entries()) results[i] = values[k];
    }
    return results;
  }

  /** Its declared result is that of the base class. {@link DataCube} tells callers of the stack. */
  override async read({
    interpolate = false,
    ...options
  }: ReadOptions & WorkOptions & StepOptions = {}): Promise<GridCoverage2D> {
    if (this.steps === 1) return super.read(options);
    requireOptions('read', options, [...READ_OPTIONS, 'interpolate']);
    const { envelope, bands = this.sampleDimensions } = options;
    // An envelope along the further axes is left to the stack, which reads only the slices in it.
    if (!envelope || envelope.lower?.length === 2)
      requireAllocatable((envelope ? this.gridGeometry.subGrid(envelope) : this.gridGeometry).extent2D, {
        dataType: this.sampleDimensions[0].dataType,
        numBands: bands.length * this.steps,
      });
    const stack = await stackOf(this, this.further, interpolate).read({
      ...options,
      onProgress: undefined,
    } as ReadOptions);
    options.onProgress?.(1);
    return stack as GridCoverage2D;
  }

  override async statistics(options: WorkOptions = {}): Promise<Statistics[]> {
    if (this.steps === 1) return super.statistics(options);
    const summaries = this.sampleDimensions.map(() => EMPTY_SUMMARY);
    let done = 0;
    for (const slice of this.rasters()) {
      for await (const raster of slice.blocks({ ...options, onProgress: undefined }))
        for (const [band, { rule }] of this.sampleDimensions.entries())
          summaries[band] = mergeSummaries(summaries[band], summariseRegion(raster, band, rule, raster));
      options.onProgress?.(++done / this.steps);
    }
    return summaries.map((summary, band) => toStatistics(summary, this.sampleDimensions[band]));
  }
}
