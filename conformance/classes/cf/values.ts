// Stored samples: the classic format, packing and missing values.
import fc from 'fast-check';
import type { DataType } from '../../../api/index.js';
import type { Abilities } from '../../abilities.js';
import { days, fileOf, indicesOf, planes, readingsOf, stepsFrom, whole } from '../../arbitraries/cubes.js';
import { expectReadings, openFile } from '../../checks/cubes.js';
import { encodeNetcdf, type NetcdfAttributes, type NetcdfFile, type NetcdfType } from '../../model/netcdf-writer.js';
import { expectSame, expectTrue } from '../../runner/expect.js';
import { Unsupported } from '../../runner/outcomes.js';
import { plainUnit } from '../../runner/readings.js';
import { requirementsOf, ruling } from '../../runner/requirement.js';

const requirement = requirementsOf('cf', 'openCube');

/** The type that each is read as, and samples that show its sign and size. None is a default fill value. */
const TYPES = {
  byte: ['int8', -128, -5, 0, 127],
  short: ['int16', -32_768, -300, 1, 32_767],
  int: ['int32', -2_147_483_648, -70_000, 2, 2_147_483_647],
  float: ['float32', -1.5, 0.25, 3, 1024.5],
  double: ['float64', -0.1, 0, 4, 123.456],
  ubyte: ['uint8', 0, 5, 128, 254],
  ushort: ['uint16', 1, 300, 32_768, 65_534],
  uint: ['uint32', 2, 70_000, 2_147_483_648, 4_294_967_294],
  int64: ['float64', -5_000_000_000, -1, 3, 5_000_000_000],
} as const satisfies Partial<Record<NetcdfType, readonly [DataType, ...number[]]>>;
type Type = keyof typeof TYPES;

/** Without bytes, whose sign is a requirement of its own. */
const CLASSIC: Type[] = ['short', 'int', 'float', 'double'];
const samplesOf = (type: Type) => TYPES[type].slice(1) as number[];

function typesAmong(types: readonly Type[], { dataTypes }: Abilities): fc.Arbitrary<Type> {
  const known = types.filter((type) => dataTypes.includes(TYPES[type][0]));
  if (known.length === 0)
    throw new Unsupported(`supports.dataTypes has none of ${types.map((type) => TYPES[type][0]).join(', ')}.`);
  return fc.constantFrom(...known);
}

/** How a variable is stored, and what its samples mean. */
interface Storage {
  readonly attributes?: NetcdfAttributes;
  /** They repeat to fill the plane. */
  readonly samples: readonly number[];
  /** The real value of each. */
  readonly values?: readonly (number | null)[];
}

interface Wishes {
  readonly types: readonly Type[];
  readonly version?: NetcdfFile['version'];
  readonly uses?: readonly ('scaling' | 'noData')[];
}

/** A requirement on the values of one plane. `n` is a small number above 0 that varies them. */
const onValues = (
  id: string,
  statement: string,
  { types, version, uses = [] }: Wishes,
  storage: (type: Type, n: number) => Storage,
) =>
  requirement({
    id: `cf/${id}`,
    covers: ['CoverageOperations.openCube', 'Cube.sample'],
    statement,
    // Each type has to come up.
    effort: storage === plain ? 0.25 : 0.08,
    given(abilities) {
      const lacking = uses.find((key) => !abilities[key]);
      if (lacking) throw new Unsupported(`supports.${lacking} is false.`);
      return fc.tuple(planes, typesAmong(types, abilities), whole(1, 9)).map(([plane, type, n]) => {
        const { attributes, samples, values = samples } = storage(type, n);
        const stored = indicesOf(plane).map((_, k) => samples[(k + n) % samples.length]);
        return {
          file: fileOf(plane, { type, attributes, values: stored }, { version }),
          readings: readingsOf(plane, (_, k) => values[(k + n) % values.length]),
        };
      });
    },
    check: async ({ file, readings }, factory) => expectReadings(await openFile(factory, file), readings),
  });

const plain = (type: Type): Storage => ({ samples: samplesOf(type) });

function packed(scale: number, offset: number): Storage {
  const samples = [-100, -3, 0, 7, 120];
  return {
    attributes: { scale_factor: ['double', scale], add_offset: ['double', offset] },
    samples,
    values: samples.map((sample) => sample * scale + offset),
  };
}

const PACKED: Wishes = { types: ['short', 'int'], uses: ['scaling'] };
const MISSING: Wishes = { types: CLASSIC, uses: ['noData'] };

/** @param timed - Whether the time has a coordinate variable, which then shares the records. */
const onRecords = (id: string, statement: string, timed: boolean) =>
  requirement({
    id: `cf/${id}`,
    covers: ['CoverageOperations.openCube', 'Cube.sliceByIndex'],
    statement,
    effort: 0.1,
    given: (abilities) =>
      fc.tuple(planes, typesAmong(['byte', 'short'], abilities), whole(2, 4)).map(([plane, type, records]) => {
        const axes = [{ ...days(stepsFrom(0, 1, records)), type: timed ? ('double' as const) : null }, ...plane];
        const cells = indicesOf(plane).length;
        return {
          file: fileOf(axes, { type, values: stepsFrom(1, 1, records * cells) }, { unlimited: 'time' }),
          record: records - 1,
          readings: readingsOf(plane, (_, k) => 1 + (records - 1) * cells + k),
        };
      }),
    check: async ({ file, record, readings }, factory) =>
      expectReadings(await (await openFile(factory, file)).call('sliceByIndex', { time: record }), readings),
  });

export const valueRequirements = [
  onValues('signed-bytes', 'The type byte is signed.', { types: ['byte'] }, (type) => plain(type)),
  onValues(
    'types',
    'A classic file holds signed integers of 16 and 32 bits, and floats of 32 and 64.',
    { types: CLASSIC },
    plain,
  ),
  onValues(
    'long-offsets',
    'A CDF-2 file, whose offsets have 64 bits, holds the same values.',
    { types: CLASSIC, version: 2 },
    plain,
  ),
  onValues(
    'cdf-5',
    'A CDF-5 file also holds unsigned integers, and integers of 64 bits.',
    { types: ['ubyte', 'ushort', 'uint', 'int64'], version: 5 },
    plain,
  ),
  onRecords('records', 'Along the unlimited dimension variables take turns, each padded to four bytes.', true),
  onRecords(
    'single-record-variable',
    'The records of the only variable along the unlimited dimension are not padded.',
    false,
  ),
  onValues('packing', 'A real value is the sample times scale_factor, plus add_offset.', PACKED, (_, n) =>
    packed(n / 100, 270 + n),
  ),
  onValues('negative-scale', 'The scale_factor may be negative.', PACKED, (_, n) => packed(-n / 4, n)),
  onValues('fill-value', 'A sample that equals _FillValue is missing.', MISSING, (type, n) => ({
    attributes: { _FillValue: [type, -n] },
    samples: [-n, 0, n],
    values: [null, 0, n],
  })),
  onValues(
    'missing-value',
    'A sample that equals missing_value is missing, also beside a _FillValue.',
    MISSING,
    (type, n) => ({
      attributes: { _FillValue: [type, -100], missing_value: [type, n] },
      samples: [n, -100, 20],
      values: [null, null, 20],
    }),
  ),
  onValues(
    'packed-fill',
    'The _FillValue is compared with stored samples, not with real values.',
    { ...PACKED, uses: ['scaling', 'noData'] },
    (type, n) => ({
      attributes: { _FillValue: [type, -2 * n], scale_factor: ['double', 2] },
      samples: [-2 * n, -n, n],
      values: [null, -2 * n, 2 * n],
    }),
  ),
  onValues(
    'valid-range',
    'A sample outside valid_range is missing, and one at either end is not.',
    MISSING,
    (type, n) => ({
      attributes: { valid_range: [type, -n, 20 + n] },
      samples: [-n - 1, -n, 20 + n, 21 + n],
      values: [null, -n, 20 + n, null],
    }),
  ),
  onValues('valid-ends', 'A sample below valid_min, or above valid_max, is missing.', MISSING, (type, n) => ({
    attributes: { [n % 2 ? 'valid_min' : 'valid_max']: [type, n] },
    samples: [n - 1, n, n + 1],
    values: n % 2 ? [null, n, n + 1] : [n - 1, n, null],
  })),
  ruling(
    onValues('default-fill', "Without a _FillValue, NetCDF's default fill value is missing.", MISSING, (type, n) => ({
      samples: [type === 'short' ? -32_767 : type === 'int' ? -2_147_483_647 : 15 * 2 ** 119, n],
      values: [null, n],
    })),
  ),
  ruling(
    onValues(
      'unsigned',
      'With _Unsigned, the bits of a signed type are an unsigned number.',
      { types: ['byte', 'short'] },
      (type, n) => ({
        attributes: { _Unsigned: 'true' },
        samples: [n, -n - 1],
        values: [n, (type === 'byte' ? 256 : 65_536) - n - 1],
      }),
    ),
  ),
  ruling(
    onValues(
      'unsigned-range',
      'With _Unsigned, valid_range is unsigned too.',
      { ...MISSING, types: ['byte'] },
      (type, n) => ({
        attributes: { _Unsigned: 'true', valid_range: [type, n, -56] },
        samples: [n - 1, n, -56, -55],
        values: [null, n, 200, null],
      }),
    ),
  ),
  requirement({
    id: 'cf/units',
    covers: ['CubeVariable.units'],
    statement: 'A variable has the units that its attribute names.',
    effort: 0.1,
    given: () =>
      fc
        .tuple(planes, fc.constantFrom('K', 'kg m-2 s-1', 'm/s', '1'))
        .map(([plane, units]) => ({ file: fileOf(plane, { attributes: { units } }), units })),
    async check({ file, units }, factory) {
      const variables = await (await openFile(factory, file)).at('variables');
      expectSame(
        await variables.map(async (variable) => plainUnit(await variable.get('units'))),
        [units],
        'The list of units',
      );
    },
  }),
  ruling(
    requirement({
      id: 'cf/cut-short',
      covers: ['CoverageOperations.openCube'],
      statement: 'A value that a truncated file lacks is an error, and no number.',
      effort: 0.1,
      given: () =>
        fc
          .tuple(planes, whole(4, 16))
          .map(([plane, lost]) => ({ file: fileOf(plane), lost, readings: readingsOf(plane) })),
      async check({ file, lost, readings }, factory) {
        const { result: cube } = await factory.attempt('openCube', encodeNetcdf(file).slice(0, -lost), {
          variables: ['v'],
        });
        const read = await cube?.attempt('sample', [readings[readings.length - 1].position]);
        expectTrue(!read?.result, 'A value beyond the end of the file was read.', 'an error', read?.result?.value);
      },
    }),
  ),
];
