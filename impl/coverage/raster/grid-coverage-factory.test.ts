import { expect, it } from 'vitest';
import { valuesOf } from '../../../test/setting.js';
import { GridGeometry } from '../../grid/grid-geometry.js';
import { MemoryImage } from '../../image/memory-image.js';
import { toGridCoverage2D } from './adopt.js';
import { GridCoverageFactory } from './grid-coverage-factory.js';

const factory = new GridCoverageFactory();
const envelope = { lower: [0, 0], upper: [3, 1] };
const ROW = [1, null, Number.NaN];
const FORMS = {
  matrix: (options) => factory.fromMatrix([ROW], options),
  arrays: (options) => factory.fromArrays([ROW], options),
  function: (options) => factory.fromFunction((_, [x]) => ROW[x], options),
  blocks: (options) => factory.fromBlocks(() => [ROW], options),
};

it.each(Object.keys(FORMS))('takes null and NaN from a %s as missing, in floats and in integers', (form) => {
  const make = (options) => FORMS[form]({ envelope, width: 3, height: 1, ...options });
  expect(valuesOf(make({}))).toEqual([1, Number.NaN, Number.NaN]);
  expect([...make({ dataType: 'int16', bands: [{ noData: -9 }] }).image.getData().bands[0]]).toEqual([1, -9, -9]);
  expect(() => valuesOf(make({ dataType: 'int16' }))).toThrow(/int16 cannot hold/);
});

it('gives a function the centre of each cell, and refuses more numbers than bands', () => {
  const options = { envelope, width: 3, height: 1 };
  expect(
    factory
      .fromFunction((position) => position, { ...options, bands: [{ name: 'x' }, { name: 'y' }] })
      .evaluate([2.9, 0.1]),
  ).toEqual([{ x: 2.5, y: 0.5 }]);
  expect(() => valuesOf(factory.fromFunction((position) => position, options))).toThrow(/describes 1 band/);
});

it('places an image by an envelope, a transform or a geometry, in its default system', () => {
  const image = MemoryImage.fromRaster({
    x: 5,
    y: 7,
    width: 3,
    height: 1,
    dataType: 'uint8',
    bands: [Uint8Array.of(1, 2, 3)],
  });
  const utm = new GridCoverageFactory({ defaultCRS: 'EPSG:32633' });
  for (const place of [
    { envelope },
    {
      gridToCRS: [
        [1, 0, -5],
        [0, -1, 8],
        [0, 0, 1],
      ],
      anchor: 'corner',
    },
    { gridGeometry: new GridGeometry({ envelope, extent: { low: [5, 7], high: [7, 7] } }) },
  ]) {
    const coverage = utm.fromImage(image, place);
    expect([coverage.crs.id, coverage.envelope.upper, coverage.evaluate([1.5, 0.5])]).toEqual([
      'EPSG:32633',
      [3, 1],
      [{ band1: 2 }],
    ]);
  }
});

it("keeps the metadata of anyone's grid coverage", () => {
  const { crs, gridGeometry } = FORMS.matrix({ envelope });
  const adopted = toGridCoverage2D({
    crs,
    gridGeometry,
    numSampleDimensions: 1,
    rangeType: { fields: [{ name: 'x' }] },
    evaluateAsDouble: ([x]) => [x],
    metadataNames: ['by'],
    getMetadataValue: () => 'me',
  });
  expect([adopted.metadata, valuesOf(adopted)]).toEqual([{ by: 'me' }, [0.5, 1.5, 2.5]]);
});
