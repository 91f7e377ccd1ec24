import { expect, it } from 'vitest';
import { gridB, scratch } from '../../../test/setting.js';
import {
  contours,
  encodeGeoTiff,
  mosaic,
  openGeoTiff,
  readGeoTiff,
  render,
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
