import { describe, expect, it } from 'vitest';
import { assertSampleValuesEqual } from '../../conformance/sample-values.js';
import { gridB, hasGdal, hasShared, hills, python, SHARED, scratch, valuesOf } from '../../test/setting.js';
import { transformCoverage } from '../coverage/derived/transformed-coverage.js';
import { GridCoverageFactory } from '../coverage/raster/grid-coverage-factory.js';
import { openGeoTiff, readGeoTiff } from '../formats/geotiff/open.js';
import { encodeGeoTiff } from '../formats/geotiff/write.js';
import { TileScheduler } from '../image/tile-scheduler.js';
import { affine, arithmetic, crop, mapCells, mergeBands, mosaic, resample, scale } from './operations.js';
import { Processor, process } from './processor.js';
import { histogram } from './statistics/histogram.js';
import { statistics, zonalStatistics } from './statistics/statistics.js';

const path = scratch();
const B = Array.from({ length: 12 }, (_, i) => i + 1);

it('keeps meaning through crop, resample and a chain', () => {
  const cropped = crop(gridB({ scale: 0.01, offset: 273 }), { lower: [11, 41], upper: [13, 42] });
  expect([valuesOf(cropped), cropped.envelope.lower, cropped.envelope.upper]).toEqual([
    [273.06, 273.07],
    [11, 41],
    [13, 42],
  ]);
  expect(valuesOf(resample(gridB(), { grid: gridB().gridGeometry, method: 'bilinear' }))).toEqual(B);
  expect(
    valuesOf(
      process(gridB())
        .crop('POLYGON ((10 43, 12.2 43, 10 40.8))', { background: 0 })
        .rescale({ scale: 100, dataType: 'uint8' })
        .arithmetic('add', 1).result,
    ),
  ).toEqual([101, 201, 1, 256, 1, 1, 1, 1, 1]);
  expect(
    zonalStatistics(gridB(), { lower: [10.1, 42.1], upper: [10.3, 42.3] }, { weighting: 'area' })[0].mean,
  ).toBeCloseTo(1, 12);
});

it('honours extra no-data and a region of interest, and combines coverages', () => {
  expect(
    statistics(gridB(), { noData: { min: 1, max: 6 }, roi: { lower: [10, 40], upper: [13, 43] } })[0],
  ).toMatchObject({ count: 4, sum: 37 });
  expect(valuesOf(mapCells(mergeBands([gridB(), arithmetic(12, 'subtract', gridB())]), ([a, b]) => a + b))).toEqual(
    B.map(() => 12),
  );
  expect(valuesOf(mosaic([gridB(), gridB({ offset: 4 })], { mode: 'blend', weights: [3, 1] }))).toEqual(
    B.map((value) => value + 1),
  );
  expect(histogram(gridB(), { bins: 2, range: [2, 10] })[0]).toMatchObject({ counts: [4, 5], below: 1, above: 2 });
  expect(
    valuesOf(
      affine(gridB(), {
        matrix: [
          [0, 1, 0],
          [1, 0, 0],
          [0, 0, 1],
        ],
      }),
    ).slice(0, 4),
  ).toEqual([1, 5, 9, 2]);
  expect(
    valuesOf(scale(gridB({}, { dataType: 'float64' }), { factor: [2, 1], method: 'bilinear', border: 'wrap' }))[0],
  ).toBe(1.75);
});

it('lets an operation be described and replaced', () => {
  const processor = new Processor();
  expect(processor.describe('rescale')).toContain('clamp');
  expect(() => processor.register(processor.get('crop'))).toThrow(/replace/);
  processor.register({ ...processor.get('rescale'), name: 'scale' }, { replace: true });
  expect(valuesOf(process(gridB(), processor).apply('scale', { offset: 1 }).result)[0]).toBe(2);
});

it('warps across the antimeridian, from 0–360 longitudes, at a pole and off the map', () => {
  const world = new GridCoverageFactory().fromFunction(([x]) => Math.floor(x), {
    width: 360,
    height: 180,
    envelope: { lower: [0, -90], upper: [360, 90] },
  });
  expect(valuesOf(crop(world, { lower: [-2, 0], upper: [2, 1] }))).toEqual([358, 359, 0, 1]);
  for (const [crs, radius, missing] of [
    ['EPSG:3031', 2e6, false],
    ['+proj=ortho +lon_0=180 +datum=WGS84', 7e6, true],
  ]) {
    const warped = resample(world, {
      crs,
      envelope: { lower: [-radius, -radius], upper: [radius, radius] },
      size: [90, 90],
      tolerance: 0.01,
    });
    const exact = transformCoverage(world, crs);
    const errors = [...warped.list()].map(({ geometry, value }) =>
      value.band1 === null
        ? Number.NaN
        : Math.abs(((value.band1 - exact.evaluate(geometry.groundPoint)[0].band1 + 540) % 360) - 180),
    );
    expect([
      errors.some(Number.isNaN),
      errors.filter((error) => error > 1).length,
      errors.filter((error) => error === 0).length > 4500,
    ]).toEqual([missing, 0, true]);
  }
});

it('gives exactly the same warp in quarters, from other tiles, on threads and from a file', async () => {
  const [source, scheduler] = [hills(700), new TileScheduler({ parallelism: 2 })];
  const options = { crs: 'EPSG:3857', method: 'bicubic' };
  const whole = resample(source, options);
  const same = (a, b) => String(valuesOf(a)) === String(valuesOf(b));
  const range = { low: [301, 277], high: whole.gridGeometry.extent.high };
  const quarter = resample(source, { grid: whole.gridGeometry.subGrid(range), method: 'bicubic' });
  expect(String(quarter.getDataBlockAsFloat(range)) === String(whole.getDataBlockAsFloat(range))).toBe(true);
  expect(same(await resample(hills(700, { tileSize: [100, 37] }), options).compute({ scheduler }), whole)).toBe(true);
  expect(
    same(
      await resample(await openGeoTiff(await encodeGeoTiff(source, { scheduler })), options).read({ scheduler }),
      whole,
    ),
  ).toBe(true);
  await scheduler.close();
});

describe.runIf(hasGdal() && hasShared())('against GDAL', () => {
  it.each(
    [
      ['nearest-neighbour', 'near', 1],
      ['bilinear', 'bilinear', 1],
      ['bicubic', 'cubic', 1],
      ['average', 'average', 3],
      ['mode', 'mode', 3],
    ].flatMap((row) => ['rasterio/shade.tif', 'rioxarray/small_dem_3m_merged.tif'].map((file) => [...row, file])),
  )('%s equals gdalwarp -r %s -et 0 (shrink %i) on %s', async (method, name, shrink, file) => {
    const source = await readGeoTiff(`${SHARED}/corpus/public/${file}`);
    const { envelope, image } = resample(source, { crs: 'OGC:CRS84' });
    const size = [image.width, image.height].map((n) => Math.round(n / shrink));
    python(
      `gdal.Warp(args[0], args[1], options='-overwrite -t_srs EPSG:4326 -et 0 -wo XSCALE=1 -wo YSCALE=1 -r ${name} -te ${[...envelope.lower, ...envelope.upper].join(' ')} -ts ${size.join(' ')}')`,
      path('gdal.tif'),
      `${SHARED}/corpus/public/${file}`,
    );
    const [theirs, ours] = [
      valuesOf(await readGeoTiff(path('gdal.tif'))),
      valuesOf(resample(source, { crs: 'OGC:CRS84', envelope, size, method, tolerance: 0 })),
    ];
    const missing = (i) => Number.isNaN(ours[i] + theirs[i]);
    expect(ours.filter((_, i) => !missing(i)).length).toBeGreaterThan(
      0.97 * theirs.filter((value) => !Number.isNaN(value)).length,
    );
    // GDAL weights a cell that hangs over the source's rim differently, and integers may round apart by one.
    const rim = (i) =>
      [0, size[0] - 1].includes(i % size[0]) || [0, -1, 1, -size[0], size[0]].some((step) => missing(i + step));
    const gaps = ours.flatMap((value, i) => (rim(i) ? [] : [Math.abs(value - theirs[i])]));
    expect(
      gaps.filter((gap) => gap > (source.image.dataType === 'uint8' ? 1 : 1e-3)).length / gaps.length,
    ).toBeLessThan(0.002);
  });

  it('joins the four quarters of a Landsat scene into that scene', async () => {
    const read = (name) => readGeoTiff(`${SHARED}/corpus/public/rasterio/${name}.tif`);
    const [joined, whole] = [
      mosaic(await Promise.all([1, 2, 3, 4].map((n) => read(`rgb${n}`)))),
      await read('RGB.byte'),
    ];
    expect(() => assertSampleValuesEqual(whole.image, joined.image)).not.toThrow();
  });
});
