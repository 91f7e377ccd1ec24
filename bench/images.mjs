import { GridCoverageFactory, MemoryImage, PixelIterator } from 'geocoverage';
import { alone, fastest, report } from './measure.mjs';

const size = 4096;
const samples = new Float32Array(size * size).map((_, i) => i % 1000);

function bareScan(values) {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

function cursorScan(iterator) {
  let sum = 0;
  while (iterator.next()) sum += iterator.sampleDouble;
  return sum;
}

function bareLookup(values, coordinates, results, side) {
  for (let i = 0; i < results.length; i++) {
    const column = Math.floor((coordinates[2 * i] - 500_000) / 30);
    const row = Math.floor((5_000_000 - coordinates[2 * i + 1]) / 30);
    results[i] = column >= 0 && row >= 0 && column < side && row < side ? values[row * side + column] : Number.NaN;
  }
}

const image = new MemoryImage({ width: size, height: size, tileWidth: 256, tileHeight: 256, bands: [samples] });
report(
  'Cursor scan of a tiled 4096² image, against a bare loop',
  await fastest(() => cursorScan(new PixelIterator(image))),
  await fastest(() => bareScan(samples)),
);

const grid = new GridCoverageFactory().fromArrays([samples], {
  width: size,
  height: size,
  crs: 'EPSG:32633',
  gridToCRS: [
    [30, 0, 500_000],
    [0, -30, 5_000_000],
    [0, 0, 1],
  ],
  anchor: 'corner',
});
const coordinates = new Float64Array(2e6).map((_, i) =>
  i % 2 ? 5_000_000 - Math.random() * 30 * size : 500_000 + Math.random() * 30 * size,
);
const results = new Float64Array(1e6);
report(
  '`evaluateMany` on a million positions, against a bare loop',
  await fastest(() => grid.evaluateMany(coordinates, results), 7),
  await fastest(() => bareLookup(samples, coordinates, results, size), 7),
);

const scan = (height) =>
  alone(`import { ComputedImage, PixelIterator, TileCache } from 'geocoverage';
  const image = ComputedImage.fromFunction({ width: 8192, height: ${height}, dataType: 'float32', numBands: 1, cache: new TileCache({ capacity: 2 ** 26 }) },
    (tile) => ({ ...tile, dataType: 'float32', bands: [new Float32Array(tile.width * tile.height).fill(1)] }));
  for (const iterator = new PixelIterator(image); iterator.next(); ) iterator.sampleDouble;`).megabytes;
report('Memory added by scanning 640 MB through a 64 MB cache', scan(20_480) - scan(1), undefined, 'MB');
