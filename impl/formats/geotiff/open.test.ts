import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { describe, expect, it } from 'vitest';
import { hasGdal, hasShared, hills, python, run, SHARED, scratch, valuesOf } from '../../../test/setting.js';
import { crop } from '../../processing/operations.js';
import { readGeoTiff } from './open.js';
import { encodeGeoTiff } from './write.js';

const path = scratch();

it.runIf(hasShared())('agrees with GDAL on every file of the corpus, and with PROJ on the EPSG codes', async () => {
  const [gdal, proj] = await Promise.all([
    run(process.execPath, [`${SHARED}/tools/compare-with-gdal.mjs`, `${SHARED}/corpus`]),
    run(process.execPath, [`${SHARED}/tools/compare-with-proj.mjs`, 'epsg-12-points.csv']),
  ]);
  expect(gdal.stdout).toMatch(/^(\d+) of \1 files agree/);
  const [all, near, wrong] = /of (\d+) codes: (\d+) within 2 m, \d+ within 1 km, (\d+) wrong/
    .exec(proj.stdout)
    .slice(1)
    .map(Number);
  expect([proj.status, near >= 0.98 * all, wrong], proj.stdout).toEqual([0, true, 0]);
});

it('reads only what a window needs over HTTP, and copes with bad servers', async () => {
  const file = await encodeGeoTiff(hills(600), { compress: 'none', tileSize: 64, cog: true });
  const seen = { bytes: 0 };
  const server = createServer((request, response) => {
    const [, from, to] = /(\d+)-(\d+)/.exec(request.headers.range).map(Number);
    seen[request.url] = (seen[request.url] ?? 0) + 1;
    if (request.headers.authorization !== 'yes') return response.writeHead(403).end();
    if (request.url === '/whole') return response.end(file);
    if (request.url === '/down' || (request.url === '/busy' && seen['/busy'] % 2)) return response.writeHead(503).end();
    const part = file.subarray(from, to + 1);
    seen.bytes += part.length;
    response.writeHead(206, {
      'content-range': `bytes ${from}-${from + part.length - 1}/${file.length}`,
      'content-length': part.length,
    });
    if (request.url === '/drops' && seen['/drops'] % 2)
      return response.write(part.subarray(0, 9), () => response.destroy());
    return response.end(part);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const envelope = { lower: [603_000, 5_003_000], upper: [603_300, 5_003_300] };
  const read = (name, more) =>
    readGeoTiff(`http://127.0.0.1:${server.address().port}/${name}`, {
      headers: { authorization: 'yes' },
      envelope,
      ...more,
    });
  try {
    for (const name of ['plain', 'whole', 'busy', 'drops'])
      expect(valuesOf(await read(name))).toEqual(valuesOf(crop(hills(600), envelope)));
    expect(seen.bytes).toBeLessThan(file.length / 8);
    expect((await read('plain', { resolution: 130 })).gridGeometry.resolution).toEqual([120, 120]);
    await expect(read('plain', { headers: {} })).rejects.toThrow(/403/);
    await expect(read('down', { retries: 1 })).rejects.toThrow(/2 time.*503/);
    await expect(read('down', { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({ name: 'TimeoutError' });
  } finally {
    server.close().closeAllConnections();
  }
});

describe.runIf(hasGdal())('with files from GDAL', () => {
  const make = (type, options, more = '', bands = 1) =>
    python(
      `d = gdal.GetDriverByName('MEM').Create('', 70, 50, ${bands}, gdal.GDT_${type}); d.SetGeoTransform([0, 1, 0, 50, 0, -1])
for b in range(${bands}): d.GetRasterBand(b + 1).WriteArray(np.add.outer(np.arange(50), np.arange(70)) + 20 * b)
${more}
d = gdal.Translate(args[0], d, creationOptions='${options}'.split()); d = None
print(json.dumps(np.nan_to_num(gdal.Open(args[0]).ReadAsArray().real, nan=-1).ravel().tolist()))`,
      path('made.tif'),
    );

  it.each([
    ['Float64', 'COMPRESS=LZW PREDICTOR=2 ENDIANNESS=BIG', 2],
    ['Float32', 'COMPRESS=ZSTD PREDICTOR=3 TILED=YES', 3],
    ['Float32', 'COMPRESS=LZW PREDICTOR=3 TILED=YES', 1],
    ['Float32', 'COMPRESS=LZW PREDICTOR=3', 1],
    ['Byte', 'COMPRESS=LZW PREDICTOR=2 BLOCKYSIZE=3', 3],
    ['Byte', 'COMPRESS=DEFLATE PREDICTOR=2 TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16', 3],
    ['UInt32', 'NBITS=19', 2],
    ['UInt32', 'NBITS=24', 1],
    ['Int64', 'COMPRESS=DEFLATE PREDICTOR=2', 1],
    ['Float32', 'COMPRESS=LERC TILED=YES INTERLEAVE=BAND', 3],
    ['Int16', 'COMPRESS=LZMA TILED=YES', 2],
    ['Byte', 'COMPRESS=WEBP WEBP_LOSSLESS=YES', 3],
    ['Byte', 'PHOTOMETRIC=CMYK', 4],
    ['Byte', 'COMPRESS=JPEG', 1],
    ['Byte', 'COMPRESS=JPEG PHOTOMETRIC=YCBCR TILED=YES', 3],
    ['Byte', 'COMPRESS=JPEG BLOCKYSIZE=16', 3],
    ['Byte', 'COMPRESS=JPEG PHOTOMETRIC=YCBCR BLOCKYSIZE=16 JPEGTABLESMODE=0', 3],
    ['Byte', 'COMPRESS=JPEG INTERLEAVE=BAND', 3],
    ['Byte', 'COMPRESS=JPEG', 2, 2],
    ['Byte', 'COMPRESS=JPEG', 4, 2],
  ])('reads %s with %s', async (type, options, bands, slack = 0) => {
    const expected = make(
      type,
      options,
      type === 'Float32' ? `for b in range(${bands}): d.GetRasterBand(b + 1).WriteArray(np.full((2, 2), np.nan))` : '',
      bands,
    );
    const actual = (await readGeoTiff(path('made.tif'))).image
      .getData()
      .bands.flatMap((samples) => Array.from(samples, (sample) => (Number.isNaN(sample) ? -1 : sample)));
    expect(Math.max(...expected.map((value, i) => Math.abs(value - actual[i])))).toBeLessThanOrEqual(slack);
  });

  it('refuses a JPEG whose data ends early, and reads the next one', async () => {
    const expected = make('Byte', 'COMPRESS=JPEG', '', 1);
    const whole = readFileSync(path('made.tif'));
    const cut = Buffer.from(whole);
    cut.set([0xff, 0xd9], whole.indexOf(Buffer.from([0xff, 0xda, 0])) + 14);
    const [damaged, intact] = await Promise.allSettled([readGeoTiff(cut), readGeoTiff(whole)]);
    expect(damaged.reason.message).toMatch(/is damaged: Corrupt JPEG data/);
    expect([...intact.value.image.getData().bands[0]]).toEqual(expected);
  });

  it.each([
    ['CFloat32', '', '', /Complex/],
    ['Byte', 'COMPRESS=CCITTFAX4 NBITS=1', '', /CCITT Group 4/],
    ['Int64', '', "d.GetRasterBand(1).WriteArray(np.array([[2**53 + 1]], 'int64'))", /9007199254740993/],
  ])('refuses %s %s by name', async (type, options, more, reason) => {
    make(type, options, more);
    await expect(readGeoTiff(path('made.tif'))).rejects.toThrow(reason);
  });
});
