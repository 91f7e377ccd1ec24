// The one-pass loops serve one float32 band or three of bytes. With one band more, the general loops serve the same samples.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { GridCoverageFactory } from '../../coverage/raster/grid-coverage-factory.js';
import { affine } from '../operations.js';

const SIDE = 12;
const samples = (sample) => fc.array(sample, { minLength: SIDE ** 2, maxLength: SIDE ** 2 });
const METHODS = fc.constantFrom('nearest-neighbour', 'bilinear', 'bicubic');

/** Enlarges so much that whole runs lie inside the source. */
function enlarged(bands, { dataType, noData, method, shear }) {
  const source = new GridCoverageFactory().fromArrays(bands, {
    width: SIDE,
    height: SIDE,
    dataType,
    crs: 'EPSG:32633',
    envelope: { lower: [0, 0], upper: [SIDE, SIDE] },
    bands: bands.map((_, i) => ({ name: `b${i}`, noData })),
  });
  const matrix = [
    [4, shear, 0.5],
    [-shear, 4, 0.5],
    [0, 0, 1],
  ];
  const { bands: results, masks } = affine(source, { matrix, method, tileSize: 8 }).image.getData();
  return results.map((band, i) => [Array.from(band), masks && Array.from(masks[i])]);
}

function expectAsWithOneMore(bands, options) {
  expect(enlarged(bands, options)).toEqual(enlarged([...bands, bands[0]], options).slice(0, -1));
}

it('gives bytes the values of the general loops, where cubic overshoots too', () => {
  const band = samples(fc.oneof(fc.constantFrom(0, 255), fc.nat(255)));
  fc.assert(
    fc.property(fc.tuple(band, band, band), METHODS, fc.constantFrom(0, 0.7), (bands, method, shear) =>
      expectAsWithOneMore(bands, { dataType: 'uint8', method, shear }),
    ),
    { seed: 1, numRuns: 30, endOnFailure: true },
  );
});

it('gives floats the values of the general loops, beside NaN and infinities and on the no-data value too', () => {
  const odd = fc.constantFrom(Number.NaN, Infinity, 3.4e38, -3.4e38, 0.1);
  const band = samples(fc.oneof({ arbitrary: fc.constantFrom(-1, 1), weight: 40 }, { arbitrary: odd, weight: 1 }));
  fc.assert(
    fc.property(
      band,
      METHODS,
      fc.constantFrom(0, 0.7),
      fc.constantFrom(undefined, 0),
      (values, method, shear, noData) => expectAsWithOneMore([values], { dataType: 'float32', method, shear, noData }),
    ),
    { seed: 1, numRuns: 60, endOnFailure: true },
  );
});
