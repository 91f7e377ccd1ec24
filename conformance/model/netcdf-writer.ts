// Writes small classic NetCDF files, so that the suite needs no library for them.

/** In the order of their codes: the size of each, and its setter. The last five are only in CDF-5. */
const TYPES = {
  byte: [1, 'setInt8'],
  char: [1, 'setUint8'],
  short: [2, 'setInt16'],
  int: [4, 'setInt32'],
  float: [4, 'setFloat32'],
  double: [8, 'setFloat64'],
  ubyte: [1, 'setUint8'],
  ushort: [2, 'setUint16'],
  uint: [4, 'setUint32'],
  int64: [8, 'setBigInt64'],
  uint64: [8, 'setBigUint64'],
} as const;

export type NetcdfType = keyof typeof TYPES;

/** Each is a text, or a type followed by numbers. */
export type NetcdfAttributes = Readonly<Record<string, string | readonly [NetcdfType, ...number[]]>>;

export interface NetcdfVariable {
  readonly type: NetcdfType;
  readonly dimensions: readonly string[];
  readonly attributes?: NetcdfAttributes;
  /** Last dimension fastest. */
  readonly values: readonly number[];
}

export interface NetcdfFile {
  /** Defaults to 1. */
  readonly version?: 1 | 2 | 5;
  readonly dimensions: Readonly<Record<string, number>>;
  /** The dimension of records. */
  readonly unlimited?: string;
  readonly attributes?: NetcdfAttributes;
  readonly variables: Readonly<Record<string, NetcdfVariable>>;
}

const scratch = new DataView(new ArrayBuffer(8));

function encode(type: NetcdfType, values: readonly number[]): number[] {
  const [size, setter] = TYPES[type];
  const bytes: number[] = [];
  for (const value of values) {
    if (setter === 'setBigInt64' || setter === 'setBigUint64') scratch[setter](0, BigInt(value));
    else scratch[setter](0, value);
    for (let i = 0; i < size; i++) bytes.push(scratch.getUint8(i));
  }
  return bytes;
}

/** Many times faster than `flat`. */
const joined = (lists: readonly (readonly number[])[]) => ([] as number[]).concat(...lists);
const padded = (bytes: readonly number[]) => [...bytes, ...new Array<number>(-bytes.length & 3).fill(0)];
const word = (value: number) => encode('int', [value]);
const codeOf = (type: NetcdfType) => word(Object.keys(TYPES).indexOf(type) + 1);

/** What each file holds, which a report shows in place of its bytes. */
export const NETCDF_CONTENTS = new WeakMap<object, NetcdfFile>();

export function encodeNetcdf(file: NetcdfFile): Uint8Array {
  const bytes = bytesOf(file);
  NETCDF_CONTENTS.set(bytes, file);
  return bytes;
}

function bytesOf({ version = 1, dimensions, unlimited, attributes, variables }: NetcdfFile): Uint8Array {
  const count = (value: number) => encode(version === 5 ? 'int64' : 'int', [value]);
  const counted = (type: NetcdfType, values: readonly number[]) => [
    ...count(values.length),
    ...padded(encode(type, values)),
  ];
  const text = (value: string) => counted('char', [...new TextEncoder().encode(value)]);
  const list = (tag: number, items: readonly number[][]) => [
    ...word(items.length > 0 ? tag : 0),
    ...count(items.length),
    ...joined(items),
  ];
  const attributeList = (own: NetcdfAttributes = {}) =>
    list(
      12,
      Object.entries(own).map(([name, value]) => [
        ...text(name),
        ...(typeof value === 'string'
          ? [...codeOf('char'), ...text(value)]
          : [...codeOf(value[0]), ...counted(value[0], value.slice(1) as number[])]),
      ]),
    );

  const records = unlimited === undefined ? 0 : dimensions[unlimited];
  const parts = Object.entries(variables).map(([name, variable]) => {
    const bytes = encode(variable.type, variable.values);
    const recorded = records > 0 && variable.dimensions[0] === unlimited;
    const length = recorded ? bytes.length / records : bytes.length;
    return {
      name,
      ...variable,
      recorded,
      piece: (record: number) => bytes.slice(record * length, (record + 1) * length),
    };
  });
  const [fixed, recorded] = [false, true].map((wanted) => parts.filter((part) => part.recorded === wanted));
  const stored = [...fixed, ...recorded];
  const header = (start: number) => [
    ...[67, 68, 70, version],
    ...count(records),
    ...list(
      10,
      Object.entries(dimensions).map(([name, size]) => [...text(name), ...count(name === unlimited ? 0 : size)]),
    ),
    ...attributeList(attributes),
    ...list(
      11,
      parts.map((part) => [
        ...text(part.name),
        ...count(part.dimensions.length),
        ...part.dimensions.flatMap((name) => count(Object.keys(dimensions).indexOf(name))),
        ...attributeList(part.attributes),
        ...codeOf(part.type),
        ...count(padded(part.piece(0)).length),
        ...encode(version === 1 ? 'int' : 'int64', [
          stored.slice(0, stored.indexOf(part)).reduce((at, before) => at + padded(before.piece(0)).length, start),
        ]),
      ]),
    ),
  ];
  // A record is padded only where it is shared by several variables.
  const record = (i: number) => recorded.flatMap(({ piece }) => (recorded.length > 1 ? padded(piece(i)) : piece(i)));
  return Uint8Array.from([
    ...header(header(0).length),
    ...fixed.flatMap(({ piece }) => padded(piece(0))),
    ...padded(Array.from({ length: records }, (_, i) => record(i)).flat()),
  ]);
}
