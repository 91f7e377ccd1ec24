import { readFileSync, writeFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { expect, it } from 'vitest';
import { encodeNetcdf } from '../../conformance/model/netcdf-writer.js';
import { readGeoTiff, writeGeoTiff } from '../../impl/index.js';
import { air, curvilinear, latitudes, longitudes, netcdf } from '../../test/cubes.js';
import { command, gridB, scratch } from '../../test/setting.js';

const path = scratch();
const saved = (name, content) => {
  writeFileSync(path(name), content);
  return path(name);
};
const AIR = saved('air.data', air());
const OCEAN = saved(
  'ocean.nc',
  curvilinear(6, 5, (i, j) => [10 + i + j / 4, 40 + j]),
);
const ZONE = saved(
  'zone.geojson',
  JSON.stringify({
    type: 'Feature',
    properties: { name: 'a' },
    geometry: {
      type: 'Polygon',
      coordinates: [
        [
          [11.5, 41.5],
          [13.5, 41.5],
          [13.5, 42.5],
          [11.5, 42.5],
          [11.5, 41.5],
        ],
      ],
    },
  }),
);

it('samples a row for each position and step, in the order of the file', () => {
  const points = saved('points.csv', 'x,y\n12,42\n50,50\n');
  const { stdout } = command('sample', AIR, '--points', points, '--at', 'time=2007-02..2007-03', '--format', 'json');
  const rows = JSON.parse(stdout);
  expect(rows[1]).toEqual({ x: 12, y: 42, at: { time: '2007-02-16T00:00:00', level: 850 }, values: [276] });
  expect(rows.map(({ values }) => values?.[0] ?? null)).toEqual([286, 276, 287, 277, null, null, null, null]);
  expect(
    command('sample', AIR, 12, 42, '--index', 'time=0', '--at', 'level=925', '--at-method', 'linear', '--format', 'csv')
      .stdout,
  ).toBe('x,y,time,level,temperature\n12,42,2007-01-16T00:00:00,925,280\n');
});

it('gives a zone a row for each step', () => {
  const { stdout } = command('zonal', AIR, ZONE, '--at', 'level=850', '--index', 'time=0..1');
  expect(stdout.split('\n').map((line) => line.split(',').slice(0, 6).join())).toEqual([
    'name,time,level,count,min,max',
    'a,2007-01-16T00:00:00,850,2,275,275.5',
    'a,2007-02-16T00:00:00,850,2,276,276.5',
    '',
  ]);
});

it('warps, crops, draws and traces a curvilinear grid', async () => {
  expect(command('warp', OCEAN, path('warped.tif'), '--crs', 'EPSG:4326', '--resolution', 0.25).status).toBe(0);
  expect((await readGeoTiff(path('warped.tif'))).evaluate([12.5, 42])).toEqual([{ v: 2002 }]);
  expect(command('crop', OCEAN, path('part.tif'), '--zone', ZONE).stderr).toMatch(/resampled to \d+×\d+ cells/);
  const part = await readGeoTiff(path('part.tif'));
  expect(part.statistics()[0].count).toBe(2);
  for (const inside of [12, 13]) {
    const { gridToCRS } = part.gridGeometry;
    const [x] = gridToCRS.transform(gridToCRS.inverse().transform([inside, 42]).map(Math.round));
    expect(part.evaluate([inside, 42])).toEqual([{ v: 2000 + Math.round(x - 10.5) }]);
  }
  command('render', OCEAN, path('ocean.png'), '--size', '70,0');
  const { data } = decode(readFileSync(path('ocean.png')));
  expect([data[3], data[4 * 69 + 3]]).toEqual([0, 255]);
  expect(JSON.parse(command('contour', OCEAN, '--interval', 2500).stdout).features.at(-1).properties).toEqual({
    level: 2500,
  });
});

it('lists the choices where one is needed', async () => {
  const flat = { type: 'byte', dimensions: ['lat', 'lon'], values: [1, 2, 3, 4] };
  const two = saved('two.nc', netcdf([latitudes([1, 2]), longitudes([1, 2])], {}, { variables: { land: flat } }));
  const bare = ['y', 'x'].map((name) => ({ name, values: [1, 2] }));
  await writeGeoTiff(gridB(), path('b.tif'));
  for (const [args, message] of [
    [
      ['warp', AIR, path('no.tif'), '--at', 'time=2007-03'],
      '"level" has 2 steps (1000, 850). Choose one step, with --at',
    ],
    [['render', two, path('no.png')], 'has the variables land, v. Choose one with --variable'],
    [['sample', two, 1, 1, '--variable', 'sea'], 'Its variables are land (lat, lon), v (lat, lon)'],
    [['sample', saved('bare.nc', netcdf(bare)), 1, 1, '--crs', 'EPSG:4326'], 'Give it one with --source-crs'],
    [['info', path('b.tif'), '--at', 'time=2007'], '--at is for a cube'],
  ])
    expect(command(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

it('describes a cube, and lists the variables of stations', () => {
  expect(JSON.parse(command('info', AIR, '--at', 'level=850', '--stats', '--format', 'json').stdout)).toMatchObject({
    format: 'NetCDF (CDF-1)',
    variables: [{ name: 'temperature', shape: [12, 2, 4, 5] }],
    axes: [{ name: 'time', size: 12, calendar: 'standard' }, { name: 'lat', step: 1 }, { name: 'lon' }],
    at: { level: 850 },
    bands: [{ statistics: { count: 240 } }],
  });
  const variables = { rain: { type: 'float', dimensions: ['station'], values: [1] } };
  const stations = saved(
    'stations.nc',
    encodeNetcdf({ dimensions: { station: 1 }, attributes: { featureType: 'timeSeries' }, variables }),
  );
  expect(command('info', stations)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/rain \(station 1\), not read: it holds stations/),
  });
});
