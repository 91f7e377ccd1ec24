import { deflateSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { air } from '../../../test/cubes.js';
import { fuzz } from '../../../test/fuzz/harness.js';
import { mutateBytes, mutateJson } from '../../../test/fuzz/mutations.js';
import { cubeToCoverageJSON, openCube } from '../../cubes.js';

const encoded = (json) => new TextEncoder().encode(typeof json === 'string' ? json : JSON.stringify(json));
const CHUNKS = { '0.0': deflateSync(Uint8Array.of(0, 1, 2, 3)), '0.1': deflateSync(Uint8Array.of(4, 5, 6, 7)) };
const V2 = {
  '.zgroup': { zarr_format: 2 },
  'v/.zarray': {
    zarr_format: 2,
    shape: [2, 5],
    chunks: [2, 2],
    dtype: '|u1',
    order: 'C',
    fill_value: 0,
    compressor: { id: 'zlib' },
  },
  'v/.zattrs': { _ARRAY_DIMENSIONS: ['y', 'x'], scale_factor: 2 },
};
const V3 = {
  'zarr.json': {
    zarr_format: 3,
    node_type: 'group',
    attributes: { 'proj:code': 'EPSG:32633', 'spatial:transform': [1, 0, -0.5, 0, 1, -0.5] },
  },
  'v/zarr.json': {
    zarr_format: 3,
    node_type: 'array',
    shape: [2, 5],
    data_type: 'uint8',
    chunk_grid: { name: 'regular', configuration: { chunk_shape: [2, 2] } },
    chunk_key_encoding: { name: 'v2' },
    fill_value: 0,
    codecs: [{ name: 'bytes' }, { name: 'numcodecs.zlib' }],
    dimension_names: ['y', 'x'],
  },
};
const filesOf = (metadata) =>
  Object.fromEntries([
    ...Object.entries(metadata).map(([key, json]) => [key, encoded(json)]),
    ...Object.entries(CHUNKS).map(([key, bytes]) => [`v/${key}`, bytes]),
  ]);
const storeOf = (metadata) => new Map(Object.entries(filesOf(metadata)).map(([key, bytes]) => [`/${key}`, bytes]));
const firstRow = async (input) => (await (await openCube(input)).sample([0, 1, 2, 3, 4].map((x) => [x, 0]))).flat();

it('takes the fill value, also of an absent chunk, for missing in version 2 alone', async () => {
  expect([await firstRow(storeOf(V2)), await firstRow(storeOf(V3))]).toEqual([
    [null, 2, 8, 10, null],
    [0, 1, 4, 5, 0],
  ]);
});

it("reads Python's bare NaN, but leaves it alone within a text", async () => {
  const attributes = '{"_ARRAY_DIMENSIONS": ["y", "x"], "missing_value": NaN, "top": -Infinity, "units": "\\"NaN\\\\"}';
  expect((await openCube(storeOf({ ...V2, 'v/.zattrs': attributes }))).variables[0].units).toBe('"NaN\\');
});

it('names a missing codec that follows one which loads slowly', async () => {
  const array = { ...V2['v/.zarray'], filters: [{ id: 'zstd' }, { id: 'zfpy' }] };
  await expect(firstRow(storeOf({ ...V2, 'v/.zarray': array }))).rejects.toThrow('"v" needs the codec zfpy');
});

it('asks for no key outside the store, whatever its metadata lists', async () => {
  const store = storeOf({ '.zmetadata': { metadata: { '.zgroup': {}, '../v/.zarray': V2['v/.zarray'] } } });
  await expect(openCube(store)).rejects.toThrow(/has no variables/);
});

it('finds a changed byte in a zip file by its checksum', async () => {
  const zip = Buffer.from(zipSync(filesOf(V2), { level: 0 }));
  expect(await firstRow(zip)).toEqual([null, 2, 8, 10, null]);
  zip.write('3', zip.indexOf('factor":2') + 8);
  await expect(openCube(zip)).rejects.toThrow(/v\/\.zattrs fails its checksum/);
});

const errors = ['FormatError', 'UnsupportedError'];
const parse = async (input) => {
  const cube = await openCube(input);
  return cube
    .trimByIndex(Object.fromEntries(cube.axes.map(({ name, size }) => [name, [0, Math.min(size - 1, 4)]])))
    .statistics();
};

it('gives damaged metadata, zip files and CoverageJSON a result or a named error', async () => {
  const document = await cubeToCoverageJSON(
    (await openCube(air())).trimByIndex({ time: [0, 1], lat: [0, 1], lon: [0, 1] }),
  );
  expect([
    await fuzz({
      samples: [V2, V3],
      mutate: mutateJson,
      parse: (json) => parse(storeOf(Object(json))),
      errors,
      runs: 500,
    }),
    await fuzz({
      samples: [0, 6].map((level) => zipSync(filesOf(V2), { level, mtime: 1e12 })),
      mutate: mutateBytes,
      parse,
      errors,
      runs: 500,
    }),
    await fuzz({
      samples: [document],
      mutate: mutateJson,
      parse: (json) => parse(encoded(JSON.stringify(json) ?? '')),
      errors: [...errors, 'UnknownCRSError'],
      runs: 400,
    }),
  ]).toEqual([[], [], []]);
});
