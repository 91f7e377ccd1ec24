// In a process of its own, since geoblaze's polyfills and heap would weigh on whatever was measured beside it.
import { readFileSync } from 'node:fs';
import { readGeoTiff, zonalStatistics } from 'geocoverage';
import { fastest, gdal, report } from './measure.mjs';

// geoblaze prints a notice as it loads, which must stay out of the table.
console.debug = console.error;
const { default: geoblaze } = await import('geoblaze');

const file = `${process.argv[2]}/file.tif`;
gdal('make', file, 4096, 'float32');
const source = await readGeoTiff(file);
const ring = Array.from({ length: 65 }, (_, i) => [
  561_440 + 44_800 * Math.cos((i % 64) * (Math.PI / 32)),
  5_038_560 + 44_800 * Math.sin((i % 64) * (Math.PI / 32)),
]);
const zone = { type: 'Polygon', coordinates: [ring] };
const georaster = await geoblaze.parse(readFileSync(file));
report(
  'Zonal statistics over 7 million cells, against geoblaze',
  await fastest(() => zonalStatistics(source, zone)),
  await fastest(() => geoblaze.stats(georaster, zone, { stats: ['count', 'min', 'max', 'mean'] })),
);
