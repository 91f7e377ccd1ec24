import { readGeoTiff, resample, rescale, TileCache, TileScheduler, toGeoTransform } from 'geocoverage';
import { fastest, gdal, report } from './measure.mjs';

const file = `${process.argv[2]}/file.tif`;
const scheduler = new TileScheduler({ parallelism: 2 });
const computed = (coverage, options) => coverage.compute(options).finally(() => TileCache.shared.flush());

function bareRescale(values) {
  const results = new Float32Array(values.length);
  for (let i = 0; i < values.length; i++) results[i] = values[i] === -9999 ? Number.NaN : values[i] * 2 + 1;
  return results;
}

for (const kind of ['float32', 'rgb']) {
  gdal('make', file, 4096, kind);
  const source = await readGeoTiff(file);
  const { gridGeometry: grid, image } = resample(source, { crs: 'EPSG:3857' });
  const peer = gdal('warp', file, JSON.stringify([image.width, image.height, toGeoTransform(grid)]));
  for (const [i, method] of ['nearest-neighbour', 'bilinear', 'bicubic'].entries()) {
    report(
      `Warp of 4096² ${kind}, ${method}, one thread, against GDAL`,
      await fastest(() => computed(resample(source, { grid, method }))),
      peer[0][i],
    );
    report(
      'The same, two threads each',
      await fastest(() => computed(resample(source, { grid, method }), { scheduler })),
      peer[1][i],
    );
  }
  if (kind === 'rgb') break;
  report(
    'Statistics of 4096² float32, against GDAL',
    await fastest(() => source.with({}).statistics()),
    gdal('statistics', file),
  );
  const [values] = source.image.getTile(0, 0).bands;
  report(
    'Rescale with no-data, against a bare loop',
    await fastest(() => computed(rescale(source, { scale: 2, offset: 1, noData: -9999 }))),
    await fastest(() => bareRescale(values)),
  );
}
