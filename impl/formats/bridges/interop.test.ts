import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fromArrayBuffer, fromFile, fromUrl } from 'geotiff';
import { expect, it } from 'vitest';
import { gridB, hills, scratch, valuesOf } from '../../../test/setting.js';
import { crop } from '../../processing/operations.js';
import { referenceFactory } from '../../reference-factory.js';
import { fromCoverageJSON } from '../coverage-json/read.js';
import { toCoverageJSON } from '../coverage-json/write.js';
import { toGeoJSON } from '../geojson/geojson.js';
import { encodeGeoTiff } from '../geotiff/write.js';
import { fromGeoraster, toGeoraster } from './georaster.js';
import { fromGeoTiffImage } from './geotiff-js.js';
import { fromStridedArray, toStridedArray } from './strided-array.js';

const path = scratch();

it('goes to georaster, strided arrays and geotiff.js, and back', async () => {
  const grid = gridB({ noData: 6 });
  const image = await (await fromArrayBuffer((await encodeGeoTiff(grid)).buffer)).getImage();
  for (const back of [
    fromGeoraster(toGeoraster(grid)),
    fromStridedArray(toStridedArray(grid), { envelope: grid.envelope }),
    await (await fromGeoTiffImage(image)).read(),
  ]) {
    expect([valuesOf(back), back.gridGeometry.equals(grid.gridGeometry)]).toEqual([valuesOf(grid), true]);
  }
  expect(
    valuesOf(fromStridedArray({ data: [1, 2, 3, 4, 5, 6], shape: [3, 2] }, { axes: 'xy', envelope: grid.envelope })),
  ).toEqual([1, 3, 5, 2, 4, 6]);
});

it('goes to each domain of CoverageJSON, and back', () => {
  const on = (n) => ({ begin: new Date(Date.UTC(2024, 0, n)), end: new Date(Date.UTC(2024, 0, n)) });
  const points = (...all) =>
    referenceFactory.createDiscretePointCoverage({
      crs: 'OGC:CRS84',
      points: all.map(([position, period], v) => ({ position, period, value: { v } })),
    });
  const coverages = {
    Grid: gridB({ noData: 6 }),
    Point: points([[1, 2]]),
    PointSeries: points([[1, 2], on(1)], [[1, 2], on(2)]),
    MultiPoint: points([[1, 2]], [[3, 4]]),
    MultiPolygon: referenceFactory.createDiscreteSurfaceCoverage({
      crs: 'OGC:CRS84',
      elements: [{ geometry: 'POLYGON ((0 0, 1 0, 1 1, 0 0))', value: { soil: 'loam' } }],
    }),
  };
  for (const [type, coverage] of Object.entries(coverages)) {
    const document = toCoverageJSON(coverage);
    expect([document.domain.domainType, toGeoJSON(fromCoverageJSON(JSON.stringify(document)).list())]).toEqual([
      type,
      toGeoJSON(coverage.list()),
    ]);
  }
  expect(() => fromCoverageJSON('{"type":"Coverage"}')).toThrow(/embedded domain/);
});

it("takes anyone's grid coverage", () => {
  const own = gridB({ scale: 2, noData: 1 });
  const foreign = {
    crs: 'OGC:CRS84',
    numSampleDimensions: 1,
    rangeType: own.rangeType,
    gridGeometry: { extent: own.gridGeometry.extent, gridToCRS: { transform: ([x, y]) => [10.5 + x, 42.5 - y] } },
    evaluateAsDouble: (position) => own.evaluateAsDouble(position),
  };
  expect(valuesOf(crop(foreign, { lower: [10, 42], upper: [12, 43] }))).toEqual([Number.NaN, 4]);
});

it('refuses a file that is cut short, however geotiff.js opened it', async () => {
  const bytes = (await encodeGeoTiff(hills(200), { compress: 'none' })).slice(0, -5000);
  writeFileSync(path('short.tif'), bytes);
  const server = createServer(({ headers }, response) => {
    const [from, to] = /(\d+)-(\d+)/.exec(headers.range).slice(1).map(Number);
    const part = bytes.subarray(from, to + 1);
    response.writeHead(206, { 'content-range': `bytes ${from}-${from + part.length - 1}/${bytes.length}` }).end(part);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const url = `http://127.0.0.1:${server.address().port}/`;
  try {
    for (const opening of [
      fromArrayBuffer(bytes.buffer),
      fromFile(path('short.tif')),
      fromUrl(url),
      fromUrl(url, { blockSize: 4096 }),
    ]) {
      const tiff = await opening;
      await expect(fromGeoTiffImage(await tiff.getImage()).then((source) => source.read())).rejects.toThrow(
        /cut short/,
      );
      await tiff.close();
    }
  } finally {
    server.close().closeAllConnections();
  }
});
