// The header of a classic NetCDF file: CDF-1, CDF-2 with long offsets, and CDF-5 with long counts and more types.
import { FormatError, type SampleArray } from '../../../api/index.js';
import type { ByteSource } from '../../platform/platform.js';
import { type Attributes, decodeName } from '../cf/dataset.js';
import { readExactly } from '../io/byte-source.js';
import { requireWithin } from '../io/limits.js';
import { CLASSIC_TYPES, type ClassicType, decodeBigEndian } from './types.js';

export interface Dimension {
  readonly name: string;
  /** 0 for the dimension of records. */
  readonly size: number;
}

export interface ClassicVariable {
  readonly name: string;
  readonly dimensions: readonly Dimension[];
  readonly attributes: Attributes;
  readonly type: ClassicType;
  readonly begin: number;
}

export interface ClassicHeader {
  readonly version: number;
  /** Absent in a file that was streamed, whose length tells. */
  readonly records: number | undefined;
  readonly attributes: Attributes;
  readonly variables: readonly ClassicVariable[];
  readonly length: number;
}

const TAG = { dimensions: 10, variables: 11, attributes: 12 } as const;
const MOST_DIMENSIONS = 32;

const damaged = (what: string) => new FormatError(`Its header is damaged: ${what}.`);

/** Thrown when the header runs on beyond the bytes at hand. */
class NeedMore {
  constructor(readonly end: number) {}
}

class Cursor {
  at = 4;
  readonly #view: DataView;
  /** The bytes in a count. */
  readonly #wide: number;

  constructor(readonly bytes: Uint8Array) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#wide = bytes[3] === 5 ? 8 : 4;
  }

  /** Makes sure that so many bytes follow, before anything is made for them. */
  #need(length: number): void {
    if (this.at + length > this.bytes.length) throw new NeedMore(this.at + length);
  }

  number(size = this.#wide): number {
    this.#need(size);
    const high = this.#view.getUint32(this.at);
    this.at += size;
    return size === 4 ? high : high * 2 ** 32 + this.#view.getUint32(this.at - 4);
  }

  padded(length: number): Uint8Array {
    this.#need(Math.ceil(length / 4) * 4);
    const start = this.at;
    this.at += Math.ceil(length / 4) * 4;
    return this.bytes.subarray(start, start + length);
  }

  name(): string {
    return decodeName(this.padded(this.number()));
  }

  type(): ClassicType {
    const code = this.number(4);
    const type = CLASSIC_TYPES[code - 1];
    if (!type || (code > 6 && this.#wide === 4)) throw damaged(`there is no type ${code}`);
    return type;
  }

  list<T>(kind: keyof typeof TAG, item: () => T): T[] {
    const [tag, length] = [this.number(4), this.number()];
    if (tag !== TAG[kind] && (tag !== 0 || length !== 0))
      throw damaged(`no list of ${kind} starts at byte ${this.at - 4 - this.#wide}`);
    this.#need(8 * length);
    return Array.from({ length }, item);
  }

  attributes(): Attributes {
    return new Map(
      this.list('attributes', (): [string, string | SampleArray] => {
        const [name, type] = [this.name(), this.type()];
        const bytes = this.padded(this.number() * type.size);
        const end = bytes.findLastIndex(Boolean) + 1;
        return [name, type.text ? decodeName(bytes.subarray(0, end)) : decodeBigEndian(bytes.slice(), type)];
      }),
    );
  }
}

function parseHeader(bytes: Uint8Array): ClassicHeader {
  const version = bytes[3];
  const cursor = new Cursor(bytes);
  const records = cursor.number();
  const dimensions = cursor.list('dimensions', () => ({ name: cursor.name(), size: cursor.number() }));
  const attributes = cursor.attributes();
  const variables = cursor.list('variables', () => {
    const [name, rank] = [cursor.name(), cursor.number()];
    if (rank > MOST_DIMENSIONS) throw damaged(`"${name}" has ${rank} dimensions`);
    const own = Array.from({ length: rank }, () => dimensions[cursor.number()]);
    if (own.some((dimension, i) => !dimension || (i > 0 && dimension.size === 0)))
      throw damaged(`"${name}" has a dimension that it cannot have`);
    const described = { name, dimensions: own, attributes: cursor.attributes(), type: cursor.type() };
    // The stated size overflows in large files, so it is worked out from the shape.
    cursor.number();
    return { ...described, begin: cursor.number(version === 1 ? 4 : 8) };
  });
  const streamed = records === (version === 5 ? 2 ** 64 : 2 ** 32 - 1);
  return { version, records: streamed ? undefined : records, attributes, variables, length: cursor.at };
}

/** Reads ever more of the file's start until the header is whole. */
export async function readClassicHeader(source: ByteSource, signal?: AbortSignal): Promise<ClassicHeader> {
  for (let length = 16_384, needed = 8; ; ) {
    const bytes = await source.read(0, length, signal);
    if (bytes.length < needed) await readExactly(source, 0, needed, 'its header', signal);
    try {
      return parseHeader(bytes);
    } catch (error) {
      if (!(error instanceof NeedMore)) throw error;
      needed = error.end;
      if (needed <= source.size) requireWithin('headerBytes', needed, 'The size in bytes of its header');
      else await readExactly(source, 0, needed, 'its header', signal);
      length = Math.max(needed, 4 * length);
    }
  }
}
