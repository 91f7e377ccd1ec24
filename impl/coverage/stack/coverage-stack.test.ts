import { expect, it } from 'vitest';
import { lonLat } from '../../../api/index.js';
import { gridB } from '../../../test/setting.js';
import { fromGeoJSON, toGeoJSON } from '../../formats/geojson/geojson.js';
import { openGeoTiff } from '../../formats/geotiff/open.js';
import { encodeGeoTiff } from '../../formats/geotiff/write.js';
import { contours } from '../../processing/contours/contours.js';
import { referenceFactory } from '../../reference-factory.js';
import { functionCoverage } from '../continuous/function-coverage.js';
import { SpatioTemporalCoverage } from '../derived/spatio-temporal.js';
import { transformCoverage } from '../derived/transformed-coverage.js';
import { toDiscreteSurfaces } from '../discrete/discrete-coverage.js';
import { CoverageStack } from './coverage-stack.js';
import { StackSource } from './stack-source.js';

const day = (n) => new Date(Date.UTC(2024, 0, n));

it('loads slices when needed, nests, and evaluates at a date', () => {
  const events = [];
  const inTime = new CoverageStack([1, 3, 7].map((n) => ({ z: day(n), coverage: () => gridB({ offset: 10 * n }) })));
  inTime.addListener(({ type, slice }) => events.push(`${type} ${slice}`));
  expect([new SpatioTemporalCoverage(inTime).evaluate(lonLat(10.5, 42.5), day(2)), events]).toEqual([
    [{ v: 21 }],
    ['loading 1', 'loaded 1'],
  ]);
  const nested = new CoverageStack([0, 100].map((z) => ({ z, coverage: inTime })));
  expect([
    nested.evaluate([10.5, 42.5, +day(5), 50]),
    nested.list().size,
    nested.find([10.5, 42.5, +day(3), 90])[0].distance,
  ]).toEqual([[{ v: 51 }], 72, 10]);
  expect(nested.select('POLYGON ((10 42, 12 42, 12 43, 10 43))', { begin: day(2), end: day(4) }).size).toBe(4);
});

it('gives a series from a stack of files', async () => {
  const stack = new StackSource(
    await Promise.all(
      [2, 1].map(async (z) => ({ z, source: await openGeoTiff(await encodeGeoTiff(gridB({ offset: z }))) })),
    ),
  );
  expect(await stack.series([11.5, 42.5])).toEqual([
    { z: 1, values: [3] },
    { z: 2, values: [4] },
  ]);
  expect([
    await stack.sample([[11.5, 42.5, 1.25]]),
    (await stack.read()).evaluate([11.5, 42.5, 2]),
    (await stack.statistics())[0].mean,
  ]).toEqual([[[3.25]], [{ v: 4 }], 8]);
});

it('contours a formula, and shows a coverage in another system', () => {
  const cone = functionCoverage(([x, y]) => Math.hypot(x, y), { envelope: { lower: [-2, -2], upper: [2, 2] } });
  const [{ geometry }] = toGeoJSON(contours(cone, { levels: [1.3] })).features;
  expect(geometry.coordinates.filter(([x, y]) => Math.abs(Math.hypot(x, y) - 1.3) > 1e-9)).toEqual([]);
  expect(geometry.coordinates.at(-1)).toEqual(geometry.coordinates[0]);
  const mercator = transformCoverage(gridB(), 'EPSG:3857');
  expect([
    mercator.evaluate([1_280_000, 5_090_000]),
    mercator.find([1_280_000, 5_090_000])[0].value,
    mercator.select({ lower: [1.2e6, 5e6], upper: [1.3e6, 5.1e6] }).size,
  ]).toEqual([[{ v: 6 }], { v: 6 }, 1]);
});

it('reads GeoJSON, reports ties, and explains degenerate input', () => {
  const wells = fromGeoJSON({
    type: 'FeatureCollection',
    features: [0, 2].map((x) => ({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [x, 0] },
      properties: { x },
    })),
  });
  expect(wells.find([1, 0])).toMatchObject([{ distance: 1, tied: true }]);
  const points = (...positions) => ({
    crs: 'EPSG:32633',
    points: positions.map(([x, y], z) => ({ position: [5e5 + x, 5e6 + y], value: { z } })),
  });
  expect(() => referenceFactory.createTinCoverage(points([0, 0], [1, 1], [2, 2]))).toThrow(/in line/);
  expect(() => referenceFactory.createTinCoverage(points([0, 0], [1, 0], [0, 1], [1, 0]))).toThrow(/different values/);
  expect(() => referenceFactory.createTinCoverage(points())).toThrow(/at least one/);
  expect(() =>
    referenceFactory.createDiscreteSurfaceCoverage({
      crs: 'EPSG:3857',
      elements: [{ geometry: 'POLYGON ((0 0, 1 1, 2 2, 0 0))', value: {} }],
    }),
  ).toThrow(/without area/);
  const inLine = referenceFactory.createThiessenPolygonCoverage({
    ...points([0, 0], [2, 0], [4, 0]),
    clipArea: { lower: [5e5 - 1, 5e6 - 1], upper: [5e5 + 5, 5e6 + 1] },
  });
  expect([inLine.evaluate([5e5 + 2.9, 5e6 + 1]), toDiscreteSurfaces(inLine).list().size]).toEqual([[{ z: 1 }], 3]);
});

it('loads a slice again after unloading', () => {
  let loads = 0;
  const stack = new CoverageStack([{ z: 0, coverage: () => ++loads && gridB() }]);
  stack.evaluate([11, 41, 0]);
  stack.unload();
  expect([loads, stack.evaluate([11.5, 41.5, 0]), loads]).toEqual([1, [{ v: 6 }], 2]);
});
