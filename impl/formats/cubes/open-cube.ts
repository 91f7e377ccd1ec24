import type { CRSLike } from '../../../api/index.js';
import { requireOptions } from '../../coverage/values/options.js';
import { CubeSource, type DataCube } from '../../cube/cube-source.js';
import { abortable } from '../../image/concurrency.js';
import { ChunkCache } from '../cf/chunk-cache.js';
import { type Dataset, placesOf, type StoredArray } from '../cf/dataset.js';
import { cubeSystem } from '../cf/grid-mappings.js';
import { ChoiceError, type ListedVariable, listVariables, readCube } from '../cf/read-cube.js';
import { aboutFile, type GeoTiffInput, nameOfInput } from '../geotiff/input.js';
import type { HttpOptions } from '../io/http-request.js';
import { type CubeInput, isStore, leavesOpen, openDataset } from './open-dataset.js';

/** Options of {@link openCube}. */
export interface CubeOptions extends HttpOptions {
  /** The variables, by name or by path. When absent, the grids with the most axes, and all that share those axes. */
  readonly variables?: readonly string[];
  /** The group that holds them, such as `forecast/surface`. When absent, the root, or the only group with grids. */
  readonly group?: string;
  /** The system of its horizontal axes, in place of any that the file names. */
  readonly crs?: CRSLike;
  /** What errors call it. The path, URL or file name when absent. */
  readonly name?: string;
}

/** What a file holds. */
export interface CubeContents {
  /** Such as `NetCDF-4` or `Zarr 3`. */
  readonly format: string;
  /** Its variables in all groups, without the arrays that only serve as their coordinates. */
  readonly variables: readonly ListedVariable[];
}

const OPTIONS = ['variables', 'group', 'crs', 'name', 'fetch', 'headers', 'retries', 'timeout', 'signal'];

/** Whether a file failed to open because it is not there, or is of another format altogether. */
export const isNoCube = (error: Error): boolean => leavesOpen(error.cause ?? error);

/** A file that is open, from which cubes are taken. Every error that comes from it starts with its name. */
export class CubeFile {
  readonly #dataset: Dataset;
  readonly #cache = new ChunkCache();
  #closing: Promise<void> | undefined;

  private constructor(
    readonly name: string,
    dataset: Dataset,
  ) {
    const requireOpen = () => {
      if (this.#closing) throw new Error(`${name}: It is closed.`);
    };
    const guarded = (stored: StoredArray): StoredArray => {
      const array = this.#cache.keeping(stored);
      const read: StoredArray['read'] = async (box, signal) => {
        requireOpen();
        return array.read(box, signal).catch((error) => Promise.reject(aboutFile(name, error, signal)));
      };
      return { ...array, read };
    };
    this.#dataset = { ...dataset, arrays: new Map([...dataset.arrays].map(([path, array]) => [path, guarded(array)])) };
  }

  static async open(input: CubeInput, options: CubeOptions): Promise<CubeFile> {
    const { variables = [], group = '', signal } = options;
    if (
      !Array.isArray(variables) ||
      options.variables?.length === 0 ||
      ![...variables, group].every((name) => typeof name === 'string')
    )
      throw new TypeError("variables is a list of one or more names, as in ['t2m'], and group is a name.");
    signal?.throwIfAborted();
    const named = !isStore(input) && (typeof input === 'string' || input instanceof URL || (input as File)?.name);
    const name = options.name ?? (named ? nameOfInput(input as GeoTiffInput) : 'the cube');
    const opening = openDataset(
      input,
      variables.map((variable) => placesOf(variable, group.replace(/^\/+|\/+$/g, ''))[0]),
      options,
    );
    try {
      return new CubeFile(name, await abortable(opening, signal));
    } catch (error) {
      opening.then((dataset) => dataset.close()).catch(() => {});
      throw aboutFile(name, error, signal);
    }
  }

  get contents(): CubeContents {
    return { format: this.#dataset.format, variables: listVariables(this.#dataset) };
  }

  /** @param strict - Whether variables that differ in their axes have to be chosen among. */
  async cube(options: CubeOptions, strict = false): Promise<CubeSource> {
    const crs = options.crs === undefined ? undefined : cubeSystem(options.crs);
    try {
      const parts = await abortable(readCube(this.#dataset, this.name, { ...options, crs, strict }), options.signal);
      return new CubeSource(parts, () => this.close());
    } catch (error) {
      throw error instanceof ChoiceError
        ? new ChoiceError(`${this.name}: ${error.message}`)
        : aboutFile(this.name, error, options.signal);
    }
  }

  close(): Promise<void> {
    this.#cache.clear();
    this.#closing ??= this.#dataset.close();
    return this.#closing;
  }
}

/**
 * Opens a NetCDF file, a Zarr store or a CoverageJSON grid, and reads only its coordinates. Its system is easting or
 * longitude first. Close it when done; its slices end with it.
 *
 * @throws `FormatError` if it is damaged or none of these, and `UnsupportedError` for stations, meshes or GRIB.
 * @throws `RangeError` for a variable or group that it lacks. The message lists those that it has.
 * @example
 * ```ts
 * import { lonLat } from 'geocoverage';
 * import { openCube } from 'geocoverage/cubes';
 *
 * const cube = await openCube('air.nc', { variables: ['temperature'] });
 * console.log(cube.axes.map(({ name }) => name)); // → [ 'time', 'level', 'lat', 'lon' ]
 * const [january] = await cube.slice({ level: 850 }).series(lonLat(12, 42));
 * console.log(january); // → { at: { time: '2007-01-16T00:00:00' }, values: [ 275 ] }
 * await cube.close();
 * ```
 */
export async function openCube(input: CubeInput, options: CubeOptions = {}): Promise<DataCube> {
  requireOptions('openCube', options, OPTIONS);
  const file = await CubeFile.open(input, options);
  try {
    return await file.cube(options);
  } catch (error) {
    await file.close();
    throw error;
  }
}

/**
 * The format and the variables of a file, also of one that holds no grid. No coordinates or values are read.
 *
 * @throws `FormatError` if it is damaged, or of no format that {@link openCube} knows.
 * @example
 * ```ts
 * import { describeCube } from 'geocoverage/cubes';
 *
 * const { format, variables } = await describeCube('air.nc');
 * console.log(format, variables[0].name, variables[0].shape); // → NetCDF (CDF-1) temperature [ 12, 2, 4, 5 ]
 * ```
 */
export async function describeCube(input: CubeInput, options: CubeOptions = {}): Promise<CubeContents> {
  requireOptions('describeCube', options, OPTIONS);
  const file = await CubeFile.open(input, options);
  try {
    return file.contents;
  } finally {
    await file.close();
  }
}
