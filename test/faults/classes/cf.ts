import { CubeSource } from '../../../impl/cube/cube-source.js';
import { openCube } from '../../../impl/cubes.js';
import { readCube } from '../../../impl/formats/cf/read-cube.js';
import { bytesSource } from '../../../impl/formats/io/byte-source.js';
import { openClassic } from '../../../impl/formats/netcdf/classic.js';
import { faultsOf } from '../fault.js';

const { fault, convention } = faultsOf('cf');

/** A reader that sees each array of a file as `change` gives it. */
const seeing = (change) => ({
  async openCube(bytes, options) {
    const dataset = await openClassic(bytesSource(bytes));
    const arrays = new Map(
      [...dataset.arrays].map(([path, array]) => [path, { ...array, ...change(array, dataset, bytes) }]),
    );
    return new CubeSource(await readCube({ ...dataset, arrays }, 'the file', options));
  },
});

/** `change` gives the attributes to replace. One that it gives as `undefined` is dropped. */
const withAttributes = (change) =>
  seeing((array) => {
    const own = Object.fromEntries(array.attributes);
    return {
      attributes: new Map(Object.entries({ ...own, ...change(own, array) }).filter(([, value]) => value !== undefined)),
    };
  });
const ignoring = (...names) => withAttributes(() => Object.fromEntries(names.map((name) => [name, undefined])));
const withSamples = (applies, change) =>
  seeing(
    (array, ...file) => applies(array, ...file) && { read: async (box) => change(await array.read(box), box, array) },
  );
const ofValues = (applies, change) =>
  withSamples((array, ...file) => array.path === 'v' && applies(array, ...file), change);
const ofAxes = (change) => withSamples(({ path }) => path === 'lat' || path === 'lon', change);
const takes = (given, taken) =>
  withAttributes(({ calendar = '', units }) => / since /.test(units) && given.test(calendar) && { calendar: taken });
const withUnits = (pattern, replacement) =>
  withAttributes(({ units }) => ({ units: units?.replace(pattern, replacement) }));
const shiftedRecords = (samples, { start }) => (start[0] > 0 ? samples.map((_, i) => samples[i + 1] ?? 0) : samples);

export const cfFaults = [
  fault(
    'reads integers as unsigned',
    'types',
    withAttributes((_, { type }) => /^int(16|32)$/.test(type) && { _Unsigned: 'true' }),
  ),
  fault(
    'reads bytes as unsigned',
    'signed-bytes',
    withAttributes((_, { type }) => type === 'int8' && { _Unsigned: 'true' }),
  ),
  fault(
    'takes the offsets of CDF-2 for those of CDF-1',
    'long-offsets',
    ofValues(
      (_, __, bytes) => bytes[3] === 2,
      (samples) => samples.fill(0),
    ),
  ),
  fault(
    'reads the unsigned types of CDF-5 as signed',
    'cdf-5',
    withAttributes((_, { type }) => type.startsWith('u') && { _Unsigned: 'false' }),
  ),
  fault(
    'reads the padding of records as data',
    'records',
    ofValues(({ shape }, { arrays }) => shape.length > 2 && arrays.has('time'), shiftedRecords),
  ),
  fault(
    'pads the records of a lone variable',
    'single-record-variable',
    ofValues(({ shape }, { arrays }) => shape.length > 2 && !arrays.has('time'), shiftedRecords),
  ),
  fault(
    'adds the offset before it scales',
    'packing',
    withAttributes(({ scale_factor: scale, add_offset: offset }) => offset && { add_offset: offset[0] * scale[0] }),
  ),
  fault(
    'drops the sign of a scale',
    'negative-scale',
    withAttributes(({ scale_factor: scale }) => ({ scale_factor: scale?.map(Math.abs) })),
  ),
  fault('ignores _FillValue', 'fill-value', ignoring('_FillValue')),
  fault('ignores missing_value', 'missing-value', ignoring('missing_value')),
  fault(
    'compares the fill value with real values',
    'packed-fill',
    withAttributes(({ _FillValue: fill, scale_factor: scale }) => fill && scale && { _FillValue: fill[0] / scale[0] }),
  ),
  fault(
    'leaves out the ends of the valid range',
    'valid-range',
    withAttributes(({ valid_range: range }) => range && { valid_range: [range[0] + 1, range[1] - 1] }),
  ),
  fault('knows valid_range alone', 'valid-ends', ignoring('valid_min', 'valid_max')),
  convention(
    'knows no default fill value',
    'default-fill',
    seeing(() => ({ defaultFill: undefined })),
  ),
  convention('ignores _Unsigned', 'unsigned', ignoring('_Unsigned')),
  convention(
    'drops a valid range whose signed ends are out of order',
    'unsigned-range',
    withAttributes(({ valid_range: range }) => range?.[0] > range?.[1] && { valid_range: undefined }),
  ),
  fault(
    'cuts units at their first space',
    'units',
    withAttributes(({ units }, { path }) => path === 'v' && { units: units?.split(/[ /]/)[0] }),
  ),
  convention('reads zeros beyond the end of a file', 'cut-short', {
    openCube: (bytes, options) => openCube(Uint8Array.of(...bytes, ...new Uint8Array(64)), options),
  }),

  fault(
    'takes every axis to rise',
    'flipped-axes',
    ofAxes((values) => values.sort()),
  ),
  fault(
    'mirrors packed coordinates',
    'packed-axes',
    withSamples(
      ({ path, type }) => path !== 'v' && type === 'int16',
      (values) => values.reverse(),
    ),
  ),
  fault(
    'takes the last dimension for longitude',
    'dimension-order axes-by-units',
    seeing(({ path, dimensions, shape, read }) => {
      const whole = { start: [0, 0], count: shape };
      const part = async ({ start, count }) => {
        const all = await read(whole);
        return all
          .slice(0, count[0] * count[1])
          .map((_, i) => all[(start[1] + (i % count[1])) * shape[0] + start[0] + Math.floor(i / count[1])]);
      };
      return path === 'v' && ['lon', 'b'].includes(dimensions[0]) && { read: part };
    }),
  ),
  fault(
    'spaces coordinates evenly from the first step',
    'uneven-axes',
    ofAxes((values) => values.map((_, i) => values[0] + i * (values[1] - values[0]))),
  ),
  convention('does not know that longitude repeats', 'longitude-turns wrapped-longitudes', {
    async openCube(bytes, options) {
      const cube = await openCube(bytes, options);
      const { lower, upper } = cube.envelope;
      const sample = cube.sample.bind(cube);
      cube.sample = async (positions) =>
        (await sample(positions)).map((values, i) =>
          positions[i][0] < lower[0] || positions[i][0] > upper[0] ? null : values,
        );
      return cube;
    },
  }),
  fault(
    'shifts the bounds of cells',
    'bounds',
    withSamples(
      ({ path }) => path === 'lat_bnds',
      (bounds) => bounds.map((end) => end + 1 / 32),
    ),
  ),
  convention('takes the nearest point, whatever the bounds', 'cell-by-bounds', {
    async openCube(bytes, options) {
      const [cube, blind] = [await openCube(bytes, options), await ignoring('bounds').openCube(bytes, options)];
      cube.sample = blind.sample.bind(blind);
      return cube;
    },
  }),
  fault(
    'takes every vertical axis to point up',
    'vertical-direction',
    withAttributes(({ positive }) => positive && { positive: 'up' }),
  ),
  fault(
    'ignores scalar coordinates',
    'scalar-coordinate',
    withAttributes(({ coordinates }) => coordinates === 'height' && { coordinates: undefined }),
  ),
  fault(
    'numbers the steps that have labels',
    'labels',
    withAttributes(({ coordinates }) => coordinates === 'names' && { coordinates: undefined }),
  ),
  fault(
    'takes the rotated north pole for the south pole',
    'rotated-pole',
    withAttributes(({ grid_north_pole_latitude: latitude }) => latitude && { grid_north_pole_latitude: -latitude[0] }),
  ),
  fault('takes kilometres for metres', 'projected-units', withUnits(/^km$/, 'm')),
  fault(
    'places a curvilinear grid by its first row and column',
    'curvilinear',
    withSamples(
      ({ path, shape }) => path === 'lon' && shape.length === 2,
      (values, { count }) => values.map((_, i) => values[i % count[1]]),
    ),
  ),

  fault('has a leap year in every fourth', 'standard-calendar', takes(/^(standard|gregorian|)$/, 'julian')),
  fault('is Gregorian before 1582', 'calendar-reform', takes(/^standard$/, 'proleptic_gregorian')),
  fault('takes the proleptic calendar for the standard one', 'proleptic-calendar', takes(/^proleptic/, 'standard')),
  fault(
    'takes every calendar for the standard one',
    'julian-calendar noleap-calendar all-leap-calendar 360-day-calendar',
    takes(/./, 'standard'),
  ),
  fault('takes minutes and seconds for months', 'time-units', withUnits(/^(min\w*|s\w*) since/, 'months since')),
  fault('drops the time of day of an origin', 'time-origin', withUnits(/(since [\d-]+)[ T].*/, '$1')),
  fault('drops the zone of an origin', 'time-zone', withUnits(/(:\d\d) [+-].*/, '$1')),
];
