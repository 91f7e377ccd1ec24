import { FormatError } from '../../../api/index.js';
import { type Box, indicesOf, offsetOf, stridesOf, volumeOf } from '../../cube/boxes.js';
import { mapAhead } from '../../image/concurrency.js';
import type { ByteSource } from '../../platform/platform.js';
import { type Dataset, joinCharacters, type StoredArray } from '../cf/dataset.js';
import { readExactly } from '../io/byte-source.js';
import { type ClassicVariable, readClassicHeader } from './classic-header.js';
import { decodeBigEndian } from './types.js';

/** Reading this many bytes that nobody wants costs less than asking once more. */
const GAP = 16_384;
const LONGEST_READ = 2 ** 23;

const isRecord = ({ dimensions }: ClassicVariable) => dimensions[0]?.size === 0;

/** The bytes of a variable, or of one record of it. */
const bytesOf = ({ dimensions, type }: ClassicVariable) =>
  type.size * volumeOf(dimensions.map(({ size }) => size || 1));

/** Gathers runs of one length into reads, as their offsets. */
function* readsOf(offsets: Iterable<number>, length: number): Generator<number[]> {
  let runs: number[] = [];
  for (const offset of offsets) {
    if (
      runs.length > 0 &&
      (offset - runs[runs.length - 1] - length > GAP || offset + length - runs[0] > LONGEST_READ)
    ) {
      yield runs;
      runs = [];
    }
    runs.push(offset);
  }
  if (runs.length > 0) yield runs;
}

/** @param strides - In bytes. */
async function readBox(
  source: ByteSource,
  variable: ClassicVariable,
  strides: readonly number[],
  { start, count }: Box,
  signal?: AbortSignal,
) {
  let [outer, length] = [count.length, variable.type.size];
  while (outer > 0 && strides[outer - 1] === length) length *= count[--outer];
  const first = variable.begin + offsetOf(start, strides);
  function* offsets() {
    for (const index of indicesOf(count.slice(0, outer))) yield first + offsetOf(index, strides);
  }
  const result = new Uint8Array(volumeOf(count) * variable.type.size);
  const read = async (runs: number[]) => {
    signal?.throwIfAborted();
    return {
      runs,
      bytes: await readExactly(source, runs[0], runs[runs.length - 1] + length - runs[0], `"${variable.name}"`, signal),
    };
  };
  let at = 0;
  for await (const { runs, bytes } of mapAhead(readsOf(offsets(), length), 8, read)) {
    for (const offset of runs) {
      result.set(bytes.subarray(offset - runs[0], offset - runs[0] + length), at);
      at += length;
    }
  }
  return decodeBigEndian(result, variable.type);
}

/** A classic NetCDF file, of which only the header is read. Every variable is checked to lie within the file. */
export async function openClassic(source: ByteSource, signal?: AbortSignal): Promise<Dataset> {
  const header = await readClassicHeader(source, signal);
  const recorded = header.variables.filter(isRecord);
  // Each variable's part of a record is padded to four bytes, unless it is the only one.
  const recordBytes =
    recorded.length === 1
      ? bytesOf(recorded[0])
      : recorded.reduce((sum, variable) => sum + Math.ceil(bytesOf(variable) / 4) * 4, 0);
  const records = header.records ?? Math.max(0, Math.floor((source.size - (recorded[0]?.begin ?? 0)) / recordBytes));
  const arrays = header.variables.map((variable): StoredArray => {
    const { name, type, begin, attributes } = variable;
    const shape = variable.dimensions.map(({ size }) => size || records);
    const strides = stridesOf(shape).map((stride, i) =>
      i === 0 && isRecord(variable) ? recordBytes : stride * type.size,
    );
    const end = shape.includes(0)
      ? 0
      : begin + (isRecord(variable) ? (records - 1) * recordBytes : 0) + bytesOf(variable);
    if (!(end <= source.size && Number.isSafeInteger(end)))
      throw new FormatError(
        `It is cut short or damaged: "${name}" should end at byte ${end}, but the file has ${source.size}.`,
      );
    if (end > 0 && begin < header.length) throw new FormatError(`Its header is damaged: "${name}" starts within it.`);
    const array: StoredArray = {
      path: name,
      dimensions: variable.dimensions.map((dimension) => dimension.name),
      shape,
      type: type.dataType,
      attributes,
      defaultFill: type.fill,
      read: (box, signal) => readBox(source, variable, strides, box, signal),
    };
    return type.text ? joinCharacters(array) : array;
  });
  return {
    format: `NetCDF (CDF-${header.version})`,
    arrays: new Map(arrays.map((array) => [array.path, array])),
    groups: new Map([['', header.attributes]]),
    close: () => source.close(),
  };
}
