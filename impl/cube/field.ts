import type { BandMeaning, CubeVariable, DataType, SampleArray } from '../../api/index.js';
import { ARRAY_TYPES } from '../image/sample-array.js';
import { type Box, copyBox, indicesOf, offsetOf, stridesOf, volumeOf } from './boxes.js';

/** A variable of a cube, whatever its format. */
export interface Field extends CubeVariable {
  readonly dataType: DataType;
  readonly meaning: BandMeaning;
  /** The size, along each of its axes, of the pieces that it is stored in. */
  readonly chunks?: readonly number[];
  /** A new array of stored samples, in which a missing one is NaN, or else the meaning's `noData`. */
  read(box: Box, signal?: AbortSignal): Promise<SampleArray>;
}

/** The indices in the file that are wanted of an axis. */
export interface Pick {
  readonly name: string;
  readonly indices: ArrayLike<number>;
}

/** Indices that follow each other, upwards or downwards, from the place `at` of a pick. */
interface Run {
  readonly at: number;
  readonly least: number;
  readonly count: number;
  readonly direction: number;
}

function runsOf(indices: ArrayLike<number>): Run[] {
  const runs: Run[] = [];
  for (let at = 0, count = 1; at < indices.length; at += count, count = 1) {
    const direction = indices[at + 1] === indices[at] - 1 ? -1 : 1;
    while (indices[at + count] === indices[at] + count * direction) count++;
    runs.push({ at, count, direction, least: Math.min(indices[at], indices[at + count - 1]) });
  }
  return runs;
}

/** The samples at these indices, in the order of the picks. Along an axis that the field lacks, they repeat. */
export async function readPicks(
  field: Field,
  picks: readonly Pick[],
  dataType: DataType,
  signal?: AbortSignal,
): Promise<SampleArray> {
  const sizes = picks.map(({ indices }) => indices.length);
  const strides = stridesOf(sizes);
  const places = field.axes.map((name) => picks.findIndex((pick) => pick.name === name));
  const allRuns = picks.map(({ indices }) => runsOf(indices));
  let result: SampleArray | undefined;
  for (const index of indicesOf(allRuns.map((runs) => runs.length))) {
    const runs = index.map((run, i) => allRuns[i][run]);
    const box = { start: places.map((i) => runs[i].least), count: places.map((i) => runs[i].count) };
    const data = await field.read(box, signal);
    const stored = stridesOf(box.count);
    const steps = runs.map(({ direction }, i) => direction * (stored[places.indexOf(i)] ?? 0));
    const inOrder = steps.every((step, i) => sizes[i] === 1 || step === strides[i]);
    if (inOrder && data.length === volumeOf(sizes) && field.dataType === dataType) return data;
    result ??= new ARRAY_TYPES[dataType](volumeOf(sizes));
    const first = runs.map(({ direction, count }) => (direction < 0 ? 1 - count : 0));
    copyBox(
      { data, offset: offsetOf(first, steps), strides: steps },
      {
        data: result,
        offset: offsetOf(
          runs.map(({ at }) => at),
          strides,
        ),
        strides,
      },
      runs.map(({ count }) => count),
    );
  }
  return result as SampleArray;
}
