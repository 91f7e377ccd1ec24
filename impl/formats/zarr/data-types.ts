// The types of Zarr, each as one that zarrita reads and one that we give.
import { DATA_TYPES, type SampleArray } from '../../../api/index.js';
import type { StoredArray } from '../cf/dataset.js';
import { KINDS } from './filters.js';
import { isJson, type Json, type ZarrNode } from './metadata.js';

export interface ZarrType {
  readonly type: StoredArray['type'];
  /** The name to give zarrita, in the store's version. */
  readonly read: unknown;
  /** The units of a time or a duration. */
  readonly units?: string;
  /** Makes samples of what zarrita gives, where they are not so already. */
  convert?(data: Iterable<unknown>): SampleArray | string[];
}

const TIME_UNITS = new Map(
  Object.entries({
    Y: 'years',
    M: 'months',
    W: 'weeks',
    D: 'days',
    h: 'hours',
    m: 'minutes',
    s: 'seconds',
    ms: 'milliseconds',
    us: 'microseconds',
    ns: 'nanoseconds',
  }),
);
const NOT_A_TIME = -(2n ** 63n);

function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const size =
    exponent === 31
      ? fraction
        ? Number.NaN
        : Infinity
      : exponent
        ? (1024 + fraction) * 2 ** (exponent - 25)
        : fraction * 2 ** -24;
  return bits & 0x8000 ? -size : size;
}

/** The bits of the half-precision number that is nearest to a fill value. */
export function toHalf(value: number): number {
  if (Number.isNaN(value)) return 0x7e00;
  let bits = 0;
  while (bits < 0x7c00 && fromHalf(bits) + fromHalf(bits + 1) < 2 * Math.abs(value)) bits++;
  return (Number.isFinite(value) ? bits : 0x7c00) | (value < 0 ? 0x8000 : 0);
}

/** The name that version 3 has for a type of version 2. */
function modernName(dtype: string): { name: string; configuration?: Json } {
  const [, kind = '', size, factor, unit] = /^[<>|](\w)(\d*)(?:\[(\d*)(\w+)\])?$/.exec(dtype) ?? [];
  if (kind === 'M' || kind === 'm')
    return {
      name: kind === 'M' ? 'numpy.datetime64' : 'numpy.timedelta64',
      configuration: { unit, scale_factor: Number(factor || 1) },
    };
  return { name: kind === 'b' ? 'bool' : /^[OSU]$/.test(kind) ? 'string' : `${KINDS[kind]}${8 * Number(size)}` };
}

export function typeOf({ version, array = {} }: ZarrNode): ZarrType {
  const given = version === 2 ? array.dtype : array.data_type;
  const { name, configuration = {} } = (
    version === 2 ? modernName(String(given)) : isJson(given) ? given : { name: given }
  ) as { name: string; configuration?: Json };
  const as = (modern: string, code: string) => (version === 3 ? modern : `${String(given)[0]}${code}`);
  const texts = (data: Iterable<unknown>) => Array.from(data, (text) => String(text ?? ''));
  const known = DATA_TYPES.find((type) => type === name);
  if (known) return { type: known, read: given };
  if (name === 'bool') return { type: 'uint8', read: as('uint8', 'u1') };
  if (name === 'float16')
    return {
      type: 'float32',
      read: as('uint16', 'u2'),
      convert: (data) => Float32Array.from(data as Uint16Array, fromHalf),
    };
  if (name === 'int64' || name === 'uint64')
    return { type: 'float64', read: given, convert: (data) => Float64Array.from(data, Number) };
  if (name === 'string') return { type: 'text', read: given, convert: texts };
  if (name === 'fixed_length_utf32')
    return { type: 'text', read: `v2:U${Number(configuration.length_bytes) / 4}`, convert: texts };
  if (name === 'null_terminated_bytes')
    return { type: 'text', read: `v2:S${configuration.length_bytes}`, convert: texts };
  const unit = TIME_UNITS.get(String(configuration.unit));
  if (!/^numpy\.(datetime|timedelta)64$/.test(name) || !unit) return { type: 'other', read: given };
  const factor = Number(configuration.scale_factor ?? 1);
  return {
    type: 'float64',
    read: as('int64', 'i8'),
    units: name.includes('datetime') ? `${unit} since 1970-01-01` : unit,
    convert: (data) => Float64Array.from(data, (count) => (count === NOT_A_TIME ? Number.NaN : Number(count) * factor)),
  };
}
