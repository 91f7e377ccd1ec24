import { readGeoTiff, TileScheduler } from 'geocoverage';
import { alone, fastest, gdal, report } from './measure.mjs';

const file = `${process.argv[2]}/file.tif`;
const scheduler = new TileScheduler({ parallelism: 2 });
for (const kind of ['float32', 'rgb']) {
  for (const codec of ['DEFLATE', 'LZW']) {
    gdal('make', file, 4096, kind, `COMPRESS=${codec}`, `PREDICTOR=${kind === 'rgb' ? 2 : 3}`);
    const peer = gdal('decode', file);
    report(`Decoding 4096² ${kind}, ${codec}, one thread, against GDAL`, await fastest(() => readGeoTiff(file)), peer);
    report('The same on two threads, against GDAL on one', await fastest(() => readGeoTiff(file, { scheduler })), peer);
  }
}

gdal('make', file, 100_000, 'float32', 'SPARSE_OK=YES', 'BIGTIFF=YES');
const { megabytes } = alone(
  `import { openGeoTiff } from 'geocoverage'; await (await openGeoTiff(process.argv[1])).sample([[560000, 5050000]]);`,
  file,
);
report('Peak memory for one value of a sparse 100,000² file', megabytes, undefined, 'MB');
