import { expect, it } from 'vitest';
import { gridB } from '../../../test/setting.js';
import { transformCoverage } from '../../coverage/derived/transformed-coverage.js';
import { toDiscreteSurfaces } from '../../coverage/discrete/discrete-coverage.js';
import { toDiscreteGrid } from '../../coverage/discrete/grid-view.js';
import { CoverageStack } from '../../coverage/stack/coverage-stack.js';
import { toGeoJSON } from '../../formats/geojson/geojson.js';
import { referenceFactory } from '../../reference-factory.js';
import { contours } from './contours.js';

const slice = gridB({}, { envelope: { lower: [10, 40, 0], upper: [14, 43, 9] } });
const points = {
  crs: 'EPSG:32633',
  points: [
    [0, 0],
    [3, 0],
    [0, 3],
  ].map(([x, y]) => ({ position: [x, y], value: { v: x } })),
};

it.each([
  ['a raster', gridB()],
  ['a raster with a height', slice],
  ['a raster in another system', transformCoverage(gridB(), 'EPSG:3857')],
  ['a raster with a height in another system', transformCoverage(slice, 'EPSG:3857')],
])('traces %s', (_, coverage) => {
  const { features } = toGeoJSON(contours(coverage, { interval: 100, base: 6.5 }));
  expect(features.map(({ properties }) => properties)).toEqual([{ level: 6.5 }]);
  // Between the centres, the values are the plane 1 + (x - 10.5) + 4 (42.5 - y).
  for (const [x, y] of features[0].geometry.coordinates) expect(1 + (x - 10.5) + 4 * (42.5 - y)).toBeCloseTo(6.5, 7);
});

it('refuses what is no continuous surface', () => {
  for (const coverage of [
    referenceFactory.createDiscretePointCoverage(points),
    referenceFactory.createThiessenPolygonCoverage(points),
    toDiscreteGrid(gridB()),
    new CoverageStack([{ z: 0, coverage: gridB() }]),
  ])
    expect(() => contours(coverage, { levels: [1] })).toThrow(expect.objectContaining({ name: 'CannotEvaluateError' }));
});

it('gives a triangle, as a discrete surface, the mean of its corners', () => {
  const tin = referenceFactory.createTinCoverage(points);
  const surfaces = toDiscreteSurfaces(tin);
  expect([surfaces.evaluate([0.1, 0.1]), surfaces.triangleSource === tin]).toEqual([[{ v: 1 }], true]);
});
