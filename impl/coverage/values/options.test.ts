import { expect, it } from 'vitest';
import { gridB, scratch, warningsOf } from '../../../test/setting.js';
import {
  CoverageStack,
  contours,
  encodeGeoTiff,
  functionCoverage,
  GridCoverage2D,
  GridGeometry,
  GridSampleDimension,
  MemoryImage,
  mosaic,
  openGeoTiff,
  readGeoTiff,
  referenceFactory,
  render,
  TileCache,
  TileScheduler,
  toGeoJSON,
  writeGeoTiff,
} from '../../index.js';

const path = scratch();
const bytes = await encodeGeoTiff(gridB());
const source = await openGeoTiff(bytes);

it.each([
  ['with has no option "method"', () => gridB().with({ method: 'bilinear' })],
  ['A new coverage has no option "noData"', () => gridB({}, { noData: 4 })],
  ['Band 0 has no option "nodata"', () => gridB({ nodata: 4 })],
  ['render has no option "size"', () => render(gridB(), { size: [9, 0] })],
  ['contours has no option "band"', () => contours(gridB(), { interval: 2, band: 0 })],
  ['sample has no option "interpolation"', () => source.sample([[11, 41]], { interpolation: 'bilinear' })],
  ['read has no option "bbox"', () => source.read({ bbox: [10, 40, 11, 41] })],
  ['openGeoTiff has no option "envelope"', () => openGeoTiff(bytes, { envelope: source.envelope })],
  ['readGeoTiff has no option "window"', () => readGeoTiff(bytes, { window: [0, 0, 1, 1] })],
  ['encodeGeoTiff has no option "compression"', () => encodeGeoTiff(gridB(), { compression: 'lzw' })],
  ['writeGeoTiff has no option "compression"', () => writeGeoTiff(gridB(), path('a.tif'), { compression: 'lzw' })],
  ['A position is one argument', () => gridB().evaluate([11, 41], { interpolation: 'bilinear' })],
  ['A position is one argument', () => gridB().evaluate(11, 41)],
  ['sample takes a list of positions', () => source.sample([11, 41])],
  ['mosaic takes its coverages as one list', () => mosaic(gridB(), gridB())],
  ['pass `coverage.list()`', () => toGeoJSON(gridB())],
])('says that %s', (message, call) => expect((async () => call())()).rejects.toThrow(message));

const { image, gridGeometry, envelope } = gridB();
const points = [
  [0, 0],
  [1, 0],
  [0, 1],
].map((position) => ({ position, value: { v: 1 } }));

it.each([
  ['"noData"', () => new GridCoverage2D({ image, gridGeometry, noData: 1 })],
  ['"nodata"', () => new GridSampleDimension({ nodata: 1 }, 'uint8')],
  ['"colour"', () => gridB({ categories: [{ name: 'a', range: [1, 1], colour: '#000000' }] })],
  ['"flip"', () => new GridGeometry({ envelope, flip: true })],
  ['"editable"', () => new MemoryImage({ width: 1, height: 1, bands: 1, editable: true })],
  ['"threads"', () => new TileScheduler({ threads: 2 })],
  ['"size"', () => new TileCache({ size: 2 })],
  ['"bands"', () => gridB().iterator({ bands: [0] })],
  ['"interpolate"', () => new CoverageStack([{ z: 0, coverage: gridB() }], { interpolate: false })],
  ['"crs"', () => functionCoverage(() => 1, { envelope, crs: 'EPSG:3857' })],
  ['"faces"', () => referenceFactory.createTinCoverage({ crs: 'OGC:CRS84', points, faces: [] })],
  [
    'needs 1 values, but there are 2',
    () => gridB({}, { editable: true }).setDataBlockAsDouble({ low: [0, 0], high: [0, 0] }, [1, 2]),
  ],
])('goes on, and warns of %s', async (message, call) => {
  expect((await warningsOf(call)).warnings).toContainEqual(expect.stringContaining(message));
});

it('reads numbers and dates strictly', () => {
  const stored = (layerAttributes) => GridCoverage2D.fromJSON({ ...gridB().toJSON(), bands: [{ layerAttributes }] });
  expect(stored({ day: { $date: '2020-01-02T03:00' } }).sampleDimensions[0].meaning.layerAttributes.day).toEqual(
    new Date('2020-01-02T03:00Z'),
  );
  expect(() => stored({ day: { $date: '02/01/2020' } })).toThrow(/no ISO 8601 date/);
  expect(() => stored({ n: { $number: '' } })).toThrow(/neither NaN/);
  expect(() => gridB().select('POLYGON((10 40,12x 40,12 42,10 40))')).toThrow(/"12x" is no number/);
  expect(() => gridB().select({ lower: [-5, -5], upper: [null, ''] })).toThrow(/must be numbers/);
  expect(() => new CoverageStack([{ z: 0, coverage: gridB() }]).coveragesAt('')).toThrow(/number or a Date/);
});

it('is aligned with the axes within a tolerance', () => {
  const sheared = new GridGeometry({
    gridToCRS: [
      [1, 1e-7, 0],
      [0, -1, 0],
      [0, 0, 1],
    ],
    anchor: 'centre',
  });
  expect([sheared.isAxisAligned, sheared.isAxisAlignedWithin(1e-6), sheared.isAxisAlignedWithin(1e-8)]).toEqual([
    false,
    true,
    false,
  ]);
});
