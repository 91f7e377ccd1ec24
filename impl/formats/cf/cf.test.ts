// What the class cf of the suite does not ask: odd files, the choice of variables, and refusals.
import { describe, expect, it } from 'vitest';
import { encodeNetcdf } from '../../../conformance/model/netcdf-writer.js';
import { air, curvilinear, days, latitudes, levels, longitudes, netcdf, stepsFrom } from '../../../test/cubes.js';
import { fuzz } from '../../../test/fuzz/harness.js';
import { mutateBytes } from '../../../test/fuzz/mutations.js';
import { warningsOf } from '../../../test/setting.js';
import { describeCube, openCube } from '../../cubes.js';
import { encodeGeoTiff, lonLat, readGeoTiff, resample } from '../../index.js';

const PLANE = [latitudes([40, 41]), longitudes([10, 11])];
const METRES = ['y', 'x'].map((name, i) => ({
  name,
  values: [[5e6, 6e5][i], [5e6, 6e5][i] + 30],
  attributes: { units: 'm' },
}));
const mapped = (axes, attributes) =>
  netcdf(
    axes,
    { attributes: { grid_mapping: 'm' } },
    { variables: { m: { type: 'int', dimensions: [], values: [0], attributes } } },
  );

it.each([
  ['several missing values', 'short', { missing_value: ['short', 1, 2, 3] }, [1, 2, 3, 4], [null, null, null, 4]],
  ['a missing value as text', 'float', { missing_value: '-999.9' }, [-999.9, 1, 2, 3], [null, 1, 2, 3]],
  ['a fill value of a wider type', 'float', { _FillValue: ['double', 1e20] }, [1e20, 1, 2, 3], [null, 1, 2, 3]],
  ['no default fill for bytes', 'byte', {}, [-127, 1, 2, 3], [-127, 1, 2, 3]],
  [
    'no default fill beside a fill value',
    'short',
    { _FillValue: ['short', 1] },
    [-32767, 1, 2, 3],
    [-32767, null, 2, 3],
  ],
  [
    'a scale of 0',
    'short',
    { scale_factor: ['float', 0], add_offset: ['float', 7], _FillValue: ['short', 0] },
    [0, 1, 2, 3],
    [null, 7, 7, 7],
  ],
  [
    'a valid range in real units',
    'short',
    { scale_factor: ['double', 0.01], add_offset: ['double', 400], valid_range: ['float', 150, 350] },
    [-26000, -20000, -5000, 0],
    [null, 200, 350, null],
  ],
  [
    'a valid range of floats in stored units',
    'short',
    { scale_factor: ['double', 0.01], valid_range: ['float', 0, 10000] },
    [-1, 0, 10000, 10001],
    [null, 0, 100, null],
  ],
])('knows %s', async (_, type, attributes, values, expected) => {
  const cube = await openCube(netcdf(PLANE, { type, attributes, values }));
  expect(
    (
      await cube.sample([
        [10, 40],
        [11, 40],
        [10, 41],
        [11, 41],
      ])
    ).flat(),
  ).toEqual(expected);
});

it.each([
  ['months since 1960-01-01', 'standard', 13.5, '1961-02-15T00:00:00'],
  ['months since 1960-01-01', '360', 1.5, '1960-02-16T00:00:00'],
  ['years since 2000-07-01', 'noleap', 3, '2003-07-01T00:00:00'],
  ['Hours Since 1-1-1 00:00:0.0', '', 17_067_072, '1948-01-01T00:00:00'],
  ['days since -4713-01-01 12:00', 'standard', 2_451_545, '2000-01-01T12:00:00'],
  ['day as %Y%m%d.%f', 'standard', 20_070_316.25, '2007-03-16T06:00:00'],
  ['nanoseconds since 1970-01-01', 'standard', 1.5e18, '2017-07-14T02:40:00'],
  ['3 hours after 2000-01-01', 'standard', 9, '2000-01-02T03:00:00'],
])('reads the time units "%s" in the calendar "%s"', async (units, calendar, value, date) => {
  const cube = await openCube(netcdf([{ name: 't', values: [value], attributes: { units, calendar } }, ...PLANE]));
  expect(cube.axes[0].coordinates).toEqual([date]);
});

it('leaves times as numbers, and says so, where their calendar is unknown', async () => {
  const file = netcdf([{ ...days([3]), attributes: { units: 'days since 2000-01-01', calendar: 'lunar' } }, ...PLANE]);
  const { result, warnings } = await warningsOf(() => openCube(file));
  expect([result.axes[0].coordinates, warnings]).toEqual([[3], [expect.stringContaining('"lunar"')]]);
});

describe('the system', () => {
  it('is WGS 84 for longitudes and latitudes on a sphere', async () => {
    expect(
      (await openCube(mapped(PLANE, { grid_mapping_name: 'latitude_longitude', earth_radius: ['double', 6371229] })))
        .crs.id,
    ).toBe('OGC:CRS84');
  });

  it('is its own coordinates if none is named, or the one that is given', async () => {
    const [own, given] = [await openCube(netcdf(METRES)), await openCube(netcdf(METRES), { crs: 'EPSG:32633' })];
    expect([own.crs.kind, await own.sample([[600_030, 5e6]]), given.crs.id]).toEqual([
      'engineering',
      [[101]],
      'EPSG:32633',
    ]);
  });

  it('is its own coordinates, with a warning, if the mapping is unknown', async () => {
    const { result, warnings } = await warningsOf(() => openCube(mapped(METRES, { grid_mapping_name: 'healpix' })));
    expect([result.crs.kind, warnings]).toEqual(['engineering', [expect.stringContaining('"healpix"')]]);
  });

  it('has its false easting in the unit of its axes', async () => {
    const axes = METRES.map((axis) => ({ ...axis, values: [400, 500], attributes: { units: 'km' } }));
    const falsely = { false_easting: ['double', 500], false_northing: ['double', 400] };
    const cube = await openCube(
      mapped(axes, { grid_mapping_name: 'sinusoidal', longitude_of_projection_origin: ['double', 20], ...falsely }),
    );
    expect(await cube.sample([lonLat(20, 0)])).toEqual([[101]]);
  });

  it.each([
    { 'proj:code': 'EPSG:32633', 'spatial:transform': ['double', 30, 0, 6e5, 0, -30, 5e6] },
    { 'proj:epsg': ['int', 32633], GeoTransform: '600000 30 0 5000000 0 -30' },
  ])('comes with a matrix from %j', async (attributes) => {
    const cube = await openCube(
      netcdf(
        METRES.map((axis) => ({ ...axis, type: null })),
        { attributes },
      ),
    );
    expect([cube.crs.id, await cube.sample([[600_059, 4_999_971]])]).toEqual(['EPSG:32633', [[101]]]);
  });

  it('may be a rotated pole that holds the true one, and survives a GeoTIFF', async () => {
    const axes = [
      { name: 'rlat', values: stepsFrom(-14, 2, 9) },
      { name: 'rlon', values: stepsFrom(172, 2, 9) },
    ];
    const pole = { grid_north_pole_latitude: ['double', 6], grid_north_pole_longitude: ['double', -167] };
    const cube = await openCube(mapped(axes, { grid_mapping_name: 'rotated_latitude_longitude', ...pole }));
    expect(resample(cube, { crs: 'OGC:CRS84', size: [36, 10] }).envelope.lower.map(Math.round)).toEqual([-180, -90]);
    const copy = await readGeoTiff(await encodeGeoTiff(cube));
    for (const place of [lonLat(0, -90), lonLat(90, -84), lonLat(-90, -84)])
      expect([copy.evaluateAsDouble(place)[0]]).toEqual((await cube.sample([place]))[0]);
    expect(await cube.sample([lonLat(0, -90)])).toEqual([[144]]);
  });
});

describe('the variables', () => {
  const flat = (values) => ({ type: 'byte', dimensions: ['lat', 'lon'], values });
  const file = netcdf(
    [levels([1, 2]), ...PLANE],
    {},
    {
      dimensions: { row: 1, column: 2 },
      variables: { land: flat([0, 0, 1, 1]), other: { type: 'int', dimensions: ['row', 'column'], values: [1, 2] } },
    },
  );

  it('are those with the most axes, unless they are named', async () => {
    expect((await openCube(file)).variables.map(({ name }) => name)).toEqual(['v']);
    const both = await openCube(file, { variables: ['land', 'v'] });
    expect((await both.series([10, 41])).map(({ values }) => values)).toEqual([
      [1, 1010],
      [1, 1110],
    ]);
  });

  it('are listed where the choice is wrong', async () => {
    await expect(openCube(file, { variables: ['V'] })).rejects.toMatchObject({
      name: 'RangeError',
      message: expect.stringMatching(/no variable "V".* land \(lat, lon\)/),
    });
    await expect(openCube(file, { variables: ['v', 'other'] })).rejects.toThrow(/not on one grid/);
  });
});

describe('what is no grid', () => {
  const along = (dimension, attributes = {}) => ({
    type: 'float',
    dimensions: [dimension],
    attributes,
    values: [1, 2],
  });
  const points = { lon: along('n', { units: 'degrees_east' }), lat: along('n', { units: 'degrees_north' }) };
  const grib = Uint8Array.of(
    71,
    82,
    73,
    66,
    0,
    0,
    0,
    2,
    0,
    0,
    0,
    0,
    0,
    0,
    0,
    31,
    0,
    0,
    0,
    11,
    4,
    0,
    0,
    0,
    0,
    2,
    3,
    55,
    55,
    55,
    55,
  );

  it.each([
    [
      'stations',
      'v',
      encodeNetcdf({
        dimensions: { n: 2 },
        attributes: { featureType: 'timeSeries' },
        variables: { ...points, v: along('n', { coordinates: 'lon lat' }) },
      }),
    ],
    ['stations', 'v', encodeNetcdf({ dimensions: { n: 2 }, variables: { ...points, v: along('n') } })],
    [
      'mesh',
      'v',
      encodeNetcdf({
        dimensions: { n: 2 },
        variables: { net: { ...along('n', { cf_role: 'mesh_topology' }) }, v: along('n', { mesh: 'net' }) },
      }),
    ],
    ['two horizontal axes', 'v', netcdf([levels([1, 2]), PLANE[0]])],
    ['GRIB', 'parameter 0.2.3', grib],
  ])('is refused as %s, and listed all the same', async (word, name, bytes) => {
    await expect(openCube(bytes)).rejects.toMatchObject({
      name: 'UnsupportedError',
      message: expect.stringContaining(word),
    });
    expect((await describeCube(bytes)).variables).toMatchObject([{ name, refusal: expect.stringContaining(word) }]);
  });

  it.each([
    ['', /is empty/],
    ['<html>', /no NetCDF/],
    ['{"a":1}', /no CoverageJSON/],
    ['\x0e\x03\x13\x01', /HDF4/],
  ])('such as %j is named', (text, message) =>
    expect(openCube(new TextEncoder().encode(text))).rejects.toThrow(message),
  );
});

it('reads a classic file by ranges', async () => {
  const blob = new Blob([
    netcdf([days(stepsFrom(0, 1, 8)), latitudes(stepsFrom(0, 1, 60)), longitudes(stepsFrom(0, 1, 100))]),
  ]);
  let taken = 0;
  const slice = (from, to) => {
    taken += to - from;
    return Blob.prototype.slice.call(blob, from, to);
  };
  const cube = await openCube(Object.assign(blob, { slice }));
  taken = 0;
  expect([(await cube.series([3, 2])).map(({ values }) => values[0]), taken]).toEqual([stepsFrom(1023, 100, 8), 32]);
});

it('gives a damaged classic file a result or a named error, in bounded time and memory', async () => {
  const labelled = {
    dimensions: { n: 2 },
    unlimited: 'time',
    variables: { name: { type: 'char', dimensions: ['time', 'n'], values: [65, 0, 66, 67] } },
  };
  const samples = [
    air(),
    netcdf(
      [days([0, 1]), latitudes([1, 2, 5]), PLANE[1]],
      { type: 'short', attributes: { scale_factor: ['float', 2], valid_range: ['short', 0, 1111] } },
      { version: 5, ...labelled },
    ),
    netcdf(
      [{ ...days([0, 1]), type: null }, ...PLANE],
      { attributes: { coordinates: 'name' } },
      { version: 2, ...labelled },
    ),
    mapped(METRES, {
      grid_mapping_name: 'lambert_conformal_conic',
      standard_parallel: ['double', 30, 60],
      longitude_of_central_meridian: ['double', 10],
    }),
    curvilinear(4, 3, (i, j) => [i + j / 4, j]),
  ];
  const parse = async (bytes) => {
    const cube = await openCube(bytes);
    return [cube.axes.map(({ coordinates }) => coordinates), await cube.statistics(), await cube.series([10, 40])];
  };
  expect(
    await fuzz({ samples, mutate: mutateBytes, parse, errors: ['FormatError', 'UnsupportedError'], runs: 1500 }),
  ).toEqual([]);
});
