import type { Cube, CubeAxis } from 'geocoverage';
import { type CubeInput, type DataCube, describeCube, openCube, type ZarrStore } from 'geocoverage/cubes';
import type { CubeChoice, CubeChoices, Series } from '../messages.js';
import { formatValue, withUnits } from './numbers.js';

/** The most points of a chart. A longer series is shown around the chosen step. */
const MOST_POINTS = 2000;

const furtherAxes = ({ axes }: Cube) => axes.filter(({ role }) => role !== 'x' && role !== 'y');

/** Dates lose the part of the time of day that is zero in all of them. */
function labelsOf({ coordinates, calendar, unit }: CubeAxis): string[] {
  const idle = calendar && ['T00:00:00', ':00'].find((end) => coordinates.every((at) => String(at).endsWith(end)));
  return coordinates.map((at) =>
    typeof at === 'number' ? withUnits(formatValue(at), unit ?? null) : idle ? at.slice(0, -idle.length) : at,
  );
}

/** A Zarr store over the files of a folder, which are read as they are needed. It is a Map so that it can be listed. */
export function storeOf(entries: ReadonlyMap<string, File>): CubeInput {
  const slice = async (key: string, start?: number, end?: number) => {
    const part = entries.get(key)?.slice(start, end);
    return part && new Uint8Array(await part.arrayBuffer());
  };
  const store: ZarrStore = {
    get: (key) => slice(key),
    getRange: (key, range) =>
      'offset' in range ? slice(key, range.offset, range.offset + range.length) : slice(key, -range.suffixLength),
  };
  return Object.assign(new Map<string, unknown>(entries), store) as ZarrStore;
}

/** A file of cubes, of which one variable is open, at one step of each axis. */
export class CubeFile {
  #open: { variable: string; cube: DataCube } | undefined;
  #steps: Record<string, number> = {};

  private constructor(
    private readonly file: CubeInput,
    private readonly name: string,
    private readonly variables: readonly string[],
  ) {}

  /** `undefined` if the file is of no format that holds cubes. */
  static async open(file: CubeInput, name: string): Promise<CubeFile | undefined> {
    const contents = await describeCube(file, { name }).catch((error) =>
      /It is (no NetCDF|empty|a TIFF)/.test(error.message) ? undefined : Promise.reject(error),
    );
    if (!contents) return undefined;
    const grids = contents.variables.filter(({ refusal }) => !refusal).sort((a, b) => b.axes.length - a.axes.length);
    // With no grid, opening it gives the reason.
    if (grids.length === 0) await openCube(file, { name });
    return new CubeFile(
      file,
      name,
      grids.map(({ name }) => name),
    );
  }

  /** The slice of a choice, and what else could be chosen. What it leaves out is the first. */
  async choose({
    variable = this.variables[0],
    steps = {},
  }: CubeChoice): Promise<{ slice: DataCube; choices: CubeChoices }> {
    if (this.#open?.variable !== variable) {
      const cube = await openCube(this.file, { variables: [variable], name: this.name });
      await this.#open?.cube.close();
      this.#open = { variable, cube };
    }
    const { cube } = this.#open;
    const axes = furtherAxes(cube).map((axis) => ({
      name: axis.name,
      labels: labelsOf(axis),
      step: Math.min(axis.size - 1, Object.hasOwn(steps, axis.name) ? steps[axis.name] : 0),
    }));
    this.#steps = Object.fromEntries(axes.map(({ name, step }) => [name, step]));
    return { slice: cube.sliceByIndex(this.#steps), choices: { variables: this.variables, variable, axes } };
  }

  /** The values at a position along time, or else along the first axis with several steps. */
  async series(position: number[], options: Parameters<Cube['series']>[1]): Promise<Series | undefined> {
    const cube = this.#open?.cube;
    const long = cube ? furtherAxes(cube).filter(({ size }) => size > 1) : [];
    const axis = long.find(({ role }) => role === 'time') ?? long[0];
    if (!cube || !axis) return undefined;
    const { [axis.name]: step, ...others } = this.#steps;
    const first = Math.max(0, Math.min(axis.size - MOST_POINTS, step - MOST_POINTS / 2));
    const last = Math.min(axis.size, first + MOST_POINTS) - 1;
    const rows = await cube
      .sliceByIndex(others)
      .trimByIndex({ [axis.name]: [first, last] })
      .series(position, options);
    const [{ name, units = null }] = cube.variables;
    const values = rows.map((row) => row.values?.[0] ?? Number.NaN);
    const known = values.filter(Number.isFinite);
    if (known.length === 0) return undefined;
    const range = [Math.min(...known), Math.max(...known)] as const;
    return {
      name,
      axis: axis.name,
      first,
      step,
      places: Array.from(axis.values).slice(first, last + 1),
      values,
      range,
      rangeLabels: range.map((value) => withUnits(formatValue(value, 5), units)),
    };
  }
}
