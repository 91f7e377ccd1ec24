// Files that netCDF4, xarray, zarr and GDAL save.
import { cpSync, existsSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { FetchStore } from 'zarrita';
import { indicesOf, latitudes, longitudes, netcdf, stepsFrom } from '../../../test/cubes.js';
import { currentGdal, currentPython, hasCurrentGdal, scratch } from '../../../test/setting.js';
import { describeCube, openCube } from '../../cubes.js';
import { encodeGeoTiff, lonLat, openGeoTiff } from '../../index.js';

const STORES =
  'v2-blosc v2-zlib v2-fortran v2-half v2-lz4 v2-shuffled v2-narrowed v2-widened v2-scaled v2-datetime v3-scaled v3-zstd v3-blosc v3-sharded v3-grouped v3-datetime';
const FILES = [
  ...'classic cdf-5 contiguous deflate long grouped inherited'.split(' ').map((name) => `${name}.nc`),
  'stored.zip',
  'deflated.zip',
];
const NAMES = [...FILES, ...STORES.split(' ').map((name) => `${name}.zarr`)];

async function expectWhole(input, options = {}) {
  const cube = await openCube(input, options);
  const points = indicesOf([latitudes(stepsFrom(0, 1, 4)), longitudes(stepsFrom(0, 1, 5))]);
  expect(cube.variables).toMatchObject([{ name: 'v', units: 'µg m-3' }]);
  for (const k of [0, 1, 2]) {
    const values = await cube.slice({ time: `2007-0${k + 1}-16` }).sample(points.map(([j, i]) => [10 + i, 40 + j]));
    expect(values.flat()).toEqual(points.map(([j, i]) => (k + j + i === 9 ? null : 100 * k + 10 * j + i)));
  }
  expect((await cube.series([13, 41])).map(({ at, values }) => `${at.time} ${values}`)).toEqual(
    [0, 1, 2].map((k) => `2007-0${k + 1}-16T00:00:00 ${100 * k + 13}`),
  );
  await cube.close();
}

describe.runIf(hasCurrentGdal())('a saved cube', () => {
  const path = scratch();
  let asked: string[] = [];
  let [origin, ranges, absent] = ['', true, 404];
  const server = createServer(({ url, headers }, response) => {
    const [name, query] = url.slice(1).split('?');
    asked.push(name);
    if (query !== 'key=secret' || headers.authorization !== 'yes') return response.writeHead(401).end();
    if (!existsSync(path(name)) || statSync(path(name)).isDirectory()) return response.writeHead(absent).end();
    const bytes = readFileSync(path(name));
    const [, first, last] = (ranges && /(\d+)-(\d+)/.exec(headers.range ?? '')?.map(Number)) || [];
    if (first === undefined) return response.end(bytes);
    const end = Math.min(last, bytes.length - 1);
    response
      .writeHead(206, { 'content-range': `bytes ${first}-${end}/${bytes.length}` })
      .end(bytes.subarray(first, end + 1));
  });
  const urlOf = (name) => `${origin}/${name}?key=secret`;
  const headers = { authorization: 'yes' };

  beforeAll(async () => {
    currentGdal('python', 'test/saved_cubes.py', path());
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    origin = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(() => server.close());

  it.each(NAMES)('is read from the path %s', (name) => expectWhole(path(name)));

  it.each(FILES)('is read from the bytes and a Blob of %s', async (name) => {
    await expectWhole(readFileSync(path(name)));
    await expectWhole(new Blob([readFileSync(path(name))]));
  });

  it.each([true, false])('is read from a URL, with its query and headers, where ranges are %s', async (given) => {
    ranges = given;
    for (const name of [
      'classic.nc',
      'deflate.nc',
      'stored.zip',
      'v2-blosc.zarr',
      'v3-sharded.zarr/',
      'v3-sharded.zarr/zarr.json',
    ])
      await expectWhole(urlOf(name), { headers });
    ranges = true;
  });

  it('is read from a file URL, a folder of any name, and a store', async () => {
    cpSync(path('v3-sharded.zarr'), path('a b#c'), { recursive: true });
    await expectWhole(pathToFileURL(path('a b#c')));
    await expectWhole(urlOf('v2-blosc.zarr/.zmetadata'), { headers });
    const keys = readdirSync(path('a b#c'), { recursive: true }).filter((key) =>
      statSync(path(`a b#c/${key}`)).isFile(),
    );
    await expectWhole(new Map(keys.map((key) => [`/${key}`, readFileSync(path(`a b#c/${key}`))])));
    await expectWhole(new FetchStore(urlOf('v2-blosc.zarr'), { overrides: { headers } }));
  });

  it('needs the names of variables where a server has no list of them', async () => {
    await expect(openCube(urlOf('v3-zstd.zarr'), { headers })).rejects.toThrow(/Name the variables/);
    for (const name of ['v3-zstd.zarr', 'v2-zlib.zarr']) await expectWhole(urlOf(name), { headers, variables: ['v'] });
  });

  it('takes a 403 for absent metadata, but never for a chunk of fill values', async () => {
    absent = 403;
    const cube = await openCube(urlOf('v2-zlib.zarr'), { headers, variables: ['v'] });
    expect(await cube.series([13, 41])).toHaveLength(3);
    await expect(cube.series([14, 43])).rejects.toThrow(/403/);
    absent = 404;
  });

  it('keeps the secret of a URL out of an error', async () => {
    const { message } = await openCube(urlOf('v2-blosc.zarr')).catch((error) => error);
    expect([/401/.test(message), /secret/.test(message)]).toEqual([true, false]);
  });

  it('fetches only the chunks that it needs, and keeps those that it comes back to', async () => {
    const cube = await openCube(urlOf('v2-blosc.zarr'), { headers });
    asked = [];
    await cube.series([13, 41]);
    expect(asked.sort()).toEqual(['v2-blosc.zarr/v/0.0.1', 'v2-blosc.zarr/v/1.0.1']);
    asked = [];
    for (const time of [0, 1, 2])
      expect(await cube.sliceByIndex({ time }).sample([[12, 40]])).toEqual([[100 * time + 2]]);
    await cube.sliceByIndex({ time: 1 }).sample([[13, 42]]);
    expect(asked.sort()).toEqual(['v2-blosc.zarr/v/0.0.1', 'v2-blosc.zarr/v/1.0.1']);
  });

  it('has groups, labels, and records that a variable never got', async () => {
    await expectWhole(path('grouped.nc'), { group: '/forecast/surface' });
    await expectWhole(path('v3-grouped.zarr'), { variables: ['a/b/v'] });
    await expect(openCube(path('grouped.nc'), { group: 'x' })).rejects.toThrow(
      /groups are forecast, forecast\/surface/,
    );
    const short = await openCube(path('more.netcdf'), { variables: ['short'] });
    expect((await short.series([11, 41])).map(({ values }) => values[0])).toEqual([11, null, null]);
    const labelled = await openCube(path('more.netcdf'), { variables: ['labelled'] });
    expect(await labelled.slice({ member: 'très sec' }).sample([[11, 41]])).toEqual([[111]]);
    expect((await describeCube(path('more.netcdf'))).variables.find(({ name }) => name === 'letters')).toMatchObject({
      axes: ['member'],
      refusal: 'holds text',
    });
    await Promise.all([short.close(), labelled.close()]);
  });

  it('reads a series through thousands of chunks', async () => {
    const cube = await openCube(path('more.netcdf'), { variables: ['hourly'] });
    const series = await cube.trimByIndex({ hour: [7, 2499] }).series([13, 41]);
    expect(series.map(({ values }) => values[0])).toEqual(stepsFrom(20, 1, 2493));
    await cube.close();
  });

  it.each([32633, 27700, 2263, 3413])('lies where GDAL put it in EPSG:%i', async (code) => {
    const { place, transform } = currentPython(
      `t = gdal.Open(args[0]).GetGeoTransform()
import pyproj
print(json.dumps({'transform': t, 'place': pyproj.Transformer.from_crs(int(args[1]), 4326, always_xy=True).transform(t[0] + 3.5 * t[1], t[3] + 1.5 * t[5])}))`,
      path(`${code}.nc`),
      code,
    );
    for (const ending of ['nc', 'zarr']) {
      const cube = await openCube(path(`${code}.${ending}`));
      expect([cube.crs.id, cube.envelope.lower[0], cube.envelope.upper[1]]).toEqual([
        `EPSG:${code}`,
        transform[0],
        transform[3],
      ]);
      expect(await cube.sample([lonLat(...place)])).toEqual([[13]]);
      await cube.close();
    }
  });

  const readAll = async (input) => {
    const cube = await openCube(input);
    return cube.statistics().finally(() => cube.close());
  };

  it('names a codec that is missing', async () => {
    await expect(readAll(path('bz2.store'))).rejects.toThrow(/bz2\.store: chunk .* of "v" needs the codec bz2/);
  });

  it.each([
    'v2-blosc/v/0.0.0',
    'v2-zlib/v/0.0.0',
    'v2-fortran/v/0/0/0',
    'v2-half/v/0.0.0',
    'v2-lz4/v/0.0.0',
    'v2-shuffled/v/0.0.0',
    'v3-zstd/v/c/0/0/0',
    'v3-blosc/v/c/0/0/0',
    'v3-sharded/v/c/0/0/0',
  ])('is an error where the chunk %s is cut short or empty', async (chunk) => {
    const [name, ...key] = chunk.split('/');
    const file = path(`cut-${name}/${key.join('/')}`);
    cpSync(path(`${name}.zarr`), path(`cut-${name}`), { recursive: true });
    for (const size of [statSync(file).size - 4, 0]) {
      truncateSync(file, size);
      await expect(readAll(path(`cut-${name}`))).rejects.toMatchObject({
        name: 'FormatError',
        message: expect.stringContaining(`cut-${name}: It is cut short or damaged`),
      });
    }
  });

  it.each(['classic.nc', 'deflate.nc', 'contiguous.nc', 'stored.zip'])(
    'is an error where %s is cut short',
    async (name) => {
      await expect(readAll(readFileSync(path(name)).subarray(0, -24))).rejects.toMatchObject({
        name: 'FormatError',
        message: expect.stringContaining('cut short'),
      });
    },
  );

  it('is an error where a chunk of NetCDF-4 is damaged, and goes on reading other files', async () => {
    const bytes = readFileSync(path('deflate.nc'));
    const at = bytes.lastIndexOf(Buffer.of(0x78, 0x5e)) + 4;
    writeFileSync(path('damaged'), bytes.fill(~bytes[at], at, at + 1));
    for (const _ of [1, 2]) await expect(readAll(path('damaged'))).rejects.toThrow(/damaged: "v" cannot be read/);
    await expectWhole(path('deflate.nc'));
  });

  it('is an error where NetCDF-4 is cut short after it was opened', async () => {
    cpSync(path('contiguous.nc'), path('shrinking'));
    const cube = await openCube(path('shrinking'));
    truncateSync(path('shrinking'), 100);
    await expect(cube.statistics()).rejects.toThrow(/cut short/);
    await cube.close();
  });

  it('is placed as pyproj places it, by each grid mapping, and stays there in a GeoTIFF', async () => {
    const origin = { longitude_of_projection_origin: 10, latitude_of_projection_origin: 50 };
    const conic = { longitude_of_central_meridian: 10, latitude_of_projection_origin: 50, standard_parallel: [40, 60] };
    const pole = { straight_vertical_longitude_from_pole: -45, latitude_of_projection_origin: -90 };
    const satellite = {
      perspective_point_height: 35_786_023,
      longitude_of_projection_origin: -75,
      latitude_of_projection_origin: 0,
    };
    const mappings = [
      ['albers_conical_equal_area', conic],
      ['azimuthal_equidistant', origin],
      ['geostationary', { ...satellite, sweep_angle_axis: 'x' }],
      ['geostationary', { ...satellite, fixed_angle_axis: 'x' }],
      ['lambert_azimuthal_equal_area', { ...origin, earth_radius: 6_371_229 }],
      ['lambert_conformal_conic', { ...conic, semi_major_axis: 6_378_388, inverse_flattening: 297 }],
      ['lambert_conformal_conic', { ...conic, standard_parallel: 50 }],
      ['lambert_cylindrical_equal_area', { longitude_of_central_meridian: 10, standard_parallel: 30 }],
      ['mercator', { longitude_of_projection_origin: 10, standard_parallel: 30 }],
      ['mercator', { longitude_of_projection_origin: 10, scale_factor_at_projection_origin: 0.9 }],
      ['orthographic', { ...origin, earth_radius: 6_371_229 }],
      ['polar_stereographic', { ...pole, standard_parallel: -71 }],
      ['polar_stereographic', { ...pole, scale_factor_at_projection_origin: 0.95 }],
      ['sinusoidal', { longitude_of_projection_origin: 10, earth_radius: 6_371_007 }],
      ['stereographic', { ...origin, scale_factor_at_projection_origin: 0.99 }],
      [
        'transverse_mercator',
        {
          longitude_of_central_meridian: 10,
          latitude_of_projection_origin: 50,
          scale_factor_at_central_meridian: 0.99,
        },
      ],
      ['vertical_perspective', { ...origin, perspective_point_height: 3e7, earth_radius: 6_371_229 }],
    ].map(([name, parameters]) => ({
      grid_mapping_name: name,
      false_easting: 2e5,
      false_northing: -1e5,
      ...parameters,
    }));
    const places = currentPython(
      `import pyproj
systems = map(pyproj.CRS.from_cf, json.loads(args[0]))
print(json.dumps([pyproj.Transformer.from_crs(crs, crs.geodetic_crs, always_xy=True).transform(900010, 800010) for crs in systems]))`,
      JSON.stringify(mappings),
    );
    const axes = ['y', 'x'].map((name, i) => ({
      name,
      values: stepsFrom(8e5 + i * 1e5, 10, 3),
      attributes: { units: 'm' },
    }));
    for (const [i, mapping] of mappings.entries()) {
      const attributes = Object.fromEntries(
        Object.entries(mapping).map(([key, value]) => [
          key,
          typeof value === 'string' ? value : ['double', value].flat(),
        ]),
      );
      const cube = await openCube(
        netcdf(
          axes,
          { attributes: { grid_mapping: 'm' } },
          { variables: { m: { type: 'int', dimensions: [], values: [0], attributes } } },
        ),
      );
      for (const source of [cube, await openGeoTiff(await encodeGeoTiff(cube))])
        expect.soft(await source.sample([lonLat(...places[i])]), JSON.stringify(mapping)).toEqual([[111]]);
    }
  });
});
