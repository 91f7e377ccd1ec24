import { expect, it } from 'vitest';
import { gridB, rgba, warningsOf } from '../../../test/setting.js';
import {
  affine,
  crop,
  encodeGeoTiff,
  GridCoverageFactory,
  mosaic,
  openGeoTiff,
  readGeoTiff,
  resample,
  rescale,
  scale,
  selectBands,
} from '../../index.js';

const band = { categories: [{ name: 'low', range: [1, 6] }], metadata: { sensor: 'A' } };
const metadata = { VERTICAL_CRS: 'EPSG:5703', title: 'B' };
const grid = gridB(band, { metadata, envelope: { lower: [40, -100], upper: [43, -96], crs: 'EPSG:6318@2021.5' } });

it.each([
  ['resample', () => resample(grid, { crs: 'EPSG:6350', method: 'mode' })],
  ['resample to its own heights', () => resample(grid, { crs: 'EPSG:6350+5703' })],
  ['resample to an area', () => resample(grid, { envelope: { lower: [40, -99], upper: [42, -97], crs: 'EPSG:6318' } })],
  ['scale', () => scale(grid, { factor: 2 })],
  [
    'affine',
    () =>
      affine(grid, {
        matrix: [
          [0, 1, 0],
          [1, 0, 0],
          [0, 0, 1],
        ],
      }),
  ],
  ['crop', () => crop(grid, { lower: [40, -99], upper: [42, -97] })],
  ['mosaic', () => mosaic([grid, grid])],
  ['selectBands', () => selectBands(grid, [0])],
  ['rescale', () => rescale(grid, { dataType: 'int32' })],
])('keeps the heights, the epoch, metadata and categories in %s', async (_, operate) => {
  const { result, warnings } = await warningsOf(operate);
  expect([result.metadata, result.crs.epoch, warnings]).toEqual([metadata, 2021.5, []]);
  expect(result.sampleDimensions[0].meaning).toMatchObject(band);
});

it.each([
  ['the epoch 2021.5', () => resample(grid, { crs: 'EPSG:3857' })],
  ['EPSG:6360', () => resample(grid, { crs: 'EPSG:6350+6360' })],
  ['the categories of band "v"', () => rescale(grid, { clamp: [0, 5] })],
])('warns of %s', async (name, operate) => {
  expect((await warningsOf(operate)).warnings).toEqual([expect.stringContaining(name)]);
});

it('joins RGB and RGBA in either order, in memory and from files', async () => {
  const rgb = new GridCoverageFactory().fromArrays(
    [
      [7, 0, 0],
      [8, 9, 0],
      [9, 9, 0],
    ],
    {
      width: 3,
      height: 1,
      dataType: 'uint8',
      envelope: { lower: [1, 0], upper: [4, 1] },
      bands: ['red', 'green', 'blue'].map((name) => ({ name, colorInterpretation: `${name}-band`, noData: 0 })),
    },
  );
  const files = await Promise.all([rgba(), rgb].map(async (part) => openGeoTiff(await encodeGeoTiff(part))));
  for (const parts of [[rgba(), rgb], [rgb, rgba()], files, files.toReversed()]) {
    const { bands } = (await readGeoTiff(await encodeGeoTiff(mosaic(parts)))).image.getData();
    expect([[...bands[0]].slice(0, 3), [...bands[3]]]).toEqual([
      [1, 7, 0],
      [255, 255, 255, 0],
    ]);
  }
});
