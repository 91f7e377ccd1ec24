import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { crsFromKeys } from '../../impl/formats/geotiff/keys/crs-from-keys.js';
import { KEY, readGeoKeys } from '../../impl/formats/geotiff/keys/geokeys.js';
import { heightsFromKeys } from '../../impl/formats/geotiff/keys/vertical-keys.js';
import { Omissions } from '../../impl/formats/geotiff/omissions.js';
import { bytesSource } from '../../impl/formats/io/byte-source.js';
import { readDirectories } from '../../impl/formats/tiff/directory.js';
import { TAG } from '../../impl/formats/tiff/tags.js';
import {
  CoverageStack,
  encodeGeoTiff,
  findTransform,
  fromCoverageJSON,
  openGeoTiff,
  parseCRS,
  referenceFactory,
  toCoverageJSON,
} from '../../impl/index.js';
import { gridB, hills } from '../setting.js';
import { fuzz } from './harness.js';
import { mutateBytes, mutateJson, mutateText, pick } from './mutations.js';

const load = (name) => readFileSync(`test/gdal/generated/${name}`);
const named = (ending) => readdirSync('test/gdal/generated').filter((name) => name.endsWith(ending));
const ours = (compress) => encodeGeoTiff(hills(20), { compress, tileSize: 16, cog: true });
const files = [...named('.tif').map(load), await ours('lzw'), await ours('deflate')];
const directories = await Promise.all(files.map(async (file) => (await readDirectories(bytesSource(file)))[0]));
const systems = JSON.parse(load('systems.json'));
const FILE_ERRORS = ['FormatError', 'UnsupportedError'];
const SYSTEM_ERRORS = ['UnknownCRSError', 'TransformError'];

/** Reads and copies a file. A sparse one may rightly be huge, so of a large one only a cell is read. */
async function readAndCopy(bytes, sidecars = {}) {
  const source = await openGeoTiff(bytes, { sidecars });
  const { width, height, numBands } = source.layout;
  const read =
    width * height * numBands > 1e5
      ? source.sample([source.gridGeometry.gridToCRS.transform([0, 0])])
      : encodeGeoTiff(source, { compress: 'none' });
  await read.finally(() => source.close());
}

const use = (crs) => findTransform('OGC:CRS84', parseCRS(crs)).transformMany([2, 48, 0, 90, 180, 0]);

const place = (position, day) => ({
  position,
  period: { begin: new Date(day), end: new Date(day + 1) },
  value: { v: 1 },
});
const documents = [
  gridB({ categories: [{ name: 'sea', range: [1, 1] }] }),
  new CoverageStack(
    [
      [0, 1],
      [1, 2],
    ].map((z) => ({ z, coverage: gridB({ units: 'm' }) })),
    { axis: { name: 'z', direction: 'down', unit: 'm' } },
  ),
  referenceFactory.createDiscretePointCoverage({ crs: 'OGC:CRS84', points: [place([1, 2], 0), place([1, 2], 5)] }),
  referenceFactory.createDiscretePointCoverage({ crs: 'OGC:CRS84', points: [place([1, 2], 0), place([3, 4], 0)] }),
  referenceFactory.createDiscreteSurfaceCoverage({
    crs: 'EPSG:3857',
    elements: [{ geometry: 'POLYGON ((0 0, 1 0, 1 1, 0 0))', value: { soil: 'loam' } }],
  }),
].map(toCoverageJSON);

const targets = {
  'TIFF directories': { samples: files, mutate: mutateBytes, parse: readAndCopy, errors: FILE_ERRORS, runs: 1200 },
  'TIFF codecs': {
    samples: (
      await Promise.all(
        directories.map(async (directory, i) => {
          const [tags, compression] = [
            [TAG.tileOffsets, TAG.stripOffsets, TAG.tileByteCounts, TAG.stripByteCounts],
            await directory.number(TAG.compression),
          ];
          const [start, size] = (await Promise.all(tags.map((tag) => directory.number(tag)))).filter(Boolean);
          return compression > 1 ? [{ file: files[i], start, size }] : [];
        }),
      )
    ).flat(),
    mutate({ file, start, size }, random) {
      const bytes = new Uint8Array(file).fill(0, start, start + size);
      bytes.set(mutateBytes(file.subarray(start, start + size), random), start);
      return bytes;
    },
    parse: readAndCopy,
    errors: FILE_ERRORS,
    runs: 600,
  },
  sidecars: {
    samples: [
      ...named('.aux.xml').map((name) => [load(name.slice(0, -8)), 'aux.xml', String(load(name))]),
      [load('baseline.tif'), 'tfw', '10\n0\n0\n-10\n452000\n5411000\n'],
    ],
    mutate: ([file, kind, text], random) => [file, { [kind]: Buffer.from(mutateText(text, random)) }],
    parse: ([file, sidecars]) => readAndCopy(file, sidecars),
    errors: FILE_ERRORS,
    runs: 500,
  },
  GeoKeys: {
    samples: (await Promise.all(directories.map(readGeoKeys))).filter(({ size }) => size > 8),
    mutate(sample, random) {
      const keys = new Map(sample);
      const values = [
        0,
        1,
        2,
        random(29),
        9001 + random(125),
        4000 + random(3000),
        32_767,
        '',
        [],
        [0],
        [-1],
        [1e308],
        [Number.NaN],
        ...keys.values(),
      ];
      for (let left = 1 + random(3); left > 0; left--) {
        const key = pick(random(2) ? [...keys.keys()] : Object.values(KEY), random);
        if (random(4) > 0) keys.set(key, pick(values, random));
        else keys.delete(key);
      }
      return keys;
    },
    parse: (keys) => [heightsFromKeys(keys), use(crsFromKeys(keys, new Omissions('it')) ?? 'EPSG:4326')],
    errors: SYSTEM_ERRORS,
    runs: 1500,
  },
  WKT: { samples: systems.wkt, mutate: mutateText, parse: use, errors: SYSTEM_ERRORS, runs: 1500 },
  'PROJ strings': { samples: systems.proj, mutate: mutateText, parse: use, errors: SYSTEM_ERRORS, runs: 1500 },
  PROJJSON: {
    samples: systems.json,
    mutate: (json, random) => JSON.stringify(mutateJson(json, random)),
    parse: use,
    errors: SYSTEM_ERRORS,
    runs: 800,
  },
  CoverageJSON: {
    samples: documents,
    mutate: mutateJson,
    parse: (document) => [...fromCoverageJSON(document).list()],
    errors: [...FILE_ERRORS, 'UnknownCRSError'],
    runs: 2000,
  },
};

it.each(Object.keys(targets))('gives a result or a named error for damaged %s', async (name) => {
  const faults = await fuzz(targets[name]);
  expect(faults, `${name}\n${faults.join('\n')}`).toEqual([]);
});

it.each([
  ['trips', (text) => text === 'a' || text.missing.member, /TypeError: Cannot read/],
  ['refuses nothing', () => {}, /same outcome/],
  ['is greedy', (text) => text === 'a' || new Uint8Array(2 ** 20).fill(1).sort(), /It took .* s/],
])('finds a parser that %s', async (_, parse, fault) => {
  const caps = { seconds: 1e-5, megabytes: 300 };
  const faults = await fuzz({ samples: ['a'], mutate: mutateText, parse, errors: ['TypeError'], runs: 20, caps });
  expect(faults).toContainEqual(expect.stringMatching(fault));
});
