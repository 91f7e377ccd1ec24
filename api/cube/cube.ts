import type { Coverage } from '../coverage/coverage.js';
import type { CoverageSource, ReadOptions, SampleOptions } from '../coverage/coverage-source.js';
import type { Position } from '../geometry/position.js';
import type { AxisCoordinate, CubeAxis } from './cube-axis.js';

/** A quantity that a cube holds. */
export interface CubeVariable {
  /** Its name in the file, which is the name of its band. */
  readonly name: string;
  /** What it is, in the file's words. */
  readonly description?: string;
  /** The unit of its real values. */
  readonly units?: string;
  /** The names of the axes that it has in the file, in order. */
  readonly axes: readonly string[];
}

/** Options of {@link Cube.slice}. */
export interface SliceOptions {
  /**
   * `cell`, the default, takes the step whose cell holds the coordinate. `nearest` takes the nearest step, however far
   * off. `linear` interpolates between the steps on either side.
   */
  readonly method?: 'cell' | 'nearest' | 'linear';
}

/** How a cube is evaluated between the steps of its time, height and other axes. */
export interface StepOptions {
  /** Whether to interpolate linearly. By default a position takes the step whose cell holds it. */
  readonly interpolate?: boolean;
}

/** The values at one position, at one step of each axis that is not horizontal. */
export interface SeriesStep {
  /** The coordinate on each of those axes. */
  readonly at: Readonly<Record<string, AxisCoordinate>>;
  /** One value per variable, with `null` for a missing one; or `null` outside. */
  readonly values: (number | null)[] | null;
}

/**
 * A grid with two horizontal axes and any number of others, such as time and height. Slicing and trimming read nothing.
 * A position in it is x, y, and then one of the `values` of each other axis, unless all of those have a single step.
 *
 * @example
 * ```ts
 * import { lonLat } from 'geocoverage';
 * import { openCube } from 'geocoverage/cubes';
 *
 * const cube = await openCube('air.nc');
 * const march = cube.slice({ time: '2007-03', level: 850 });
 * console.log(march.at.time, await march.sample([lonLat(12, 42)])); // → 2007-03-16T00:00:00 [ [ 277 ] ]
 * await cube.close();
 * ```
 */
export interface Cube<C extends Coverage = Coverage> extends CoverageSource<C> {
  /** Its variables, in the order of its bands. */
  readonly variables: readonly CubeVariable[];
  /** Its axes, in the file's order. */
  readonly axes: readonly CubeAxis[];
  /** Where it lies on the axes that were sliced, and on the file's scalar coordinates. */
  readonly at: Readonly<Record<string, AxisCoordinate>>;
  /**
   * The cube at one coordinate of each axis named, without those axes. A horizontal axis stays, with one step. A partial
   * date such as `2007-03` that holds several steps keeps them all.
   *
   * @throws `RangeError` for an unknown axis or a coordinate of the wrong kind.
   * @throws `InvalidRangeError` if the axis does not reach the coordinate.
   */
  slice(at: Readonly<Record<string, AxisCoordinate | Date>>, options?: SliceOptions): this;
  /**
   * The cube at one step of each axis named, counted from 0.
   *
   * @throws `RangeError` for an unknown axis, and `InvalidRangeError` if it has no such step.
   */
  sliceByIndex(index: Readonly<Record<string, number>>): this;
  /**
   * The steps whose coordinates lie in a range, both ends included. A partial date counts in full.
   *
   * @throws `RangeError` for an unknown axis, and `InvalidRangeError` if a range holds no step.
   */
  trim(ranges: Readonly<Record<string, readonly [AxisCoordinate | Date, AxisCoordinate | Date]>>): this;
  /**
   * The steps from a first index to a last, both included.
   *
   * @throws `RangeError` for an unknown axis, and `InvalidRangeError` if a range is empty or reaches beyond it.
   */
  trimByIndex(ranges: Readonly<Record<string, readonly [number, number]>>): this;
  /**
   * The values at a horizontal position for every step of the other axes, the last of them running fastest.
   *
   * @throws `FormatError` if the data is damaged or cut short.
   */
  series(position: Position, options?: SampleOptions): Promise<SeriesStep[]>;
  /** As for any source. The result is a raster if only the horizontal axes have several steps, and otherwise a stack. */
  read(options?: ReadOptions & StepOptions): Promise<C>;
  /** As for any source. */
  sample(positions: readonly Position[], options?: SampleOptions & StepOptions): Promise<((number | null)[] | null)[]>;
}
