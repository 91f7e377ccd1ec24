import { expect, it } from 'vitest';
import { gridB } from '../../../test/setting.js';
import { CoverageStack } from '../stack/coverage-stack.js';
import { SpatioTemporalCoverage } from './spatio-temporal.js';
import { transformCoverage } from './transformed-coverage.js';

/** Longitude 11.5 and latitude 41.5 in spherical Mercator. */
const CENTRE = [(11.5 * Math.PI) / 180, Math.log(Math.tan(Math.PI / 4 + (41.5 * Math.PI) / 360))].map(
  (radians) => 6_378_137 * radians,
);

it('keeps a time or a height when given a system of two axes', () => {
  const stack = new CoverageStack(
    [
      { z: new Date(0), coverage: gridB() },
      { z: new Date(10), coverage: gridB({ offset: 100 }) },
    ],
    { metadata: { by: 'me' } },
  );
  const moved = transformCoverage(stack, 'EPSG:3857');
  expect([moved.evaluate([...CENTRE, 5]), moved.metadata, moved.find([...CENTRE, 9])[0].value]).toEqual([
    [{ v: 56 }],
    { by: 'me' },
    { v: 106 },
  ]);
  expect(new SpatioTemporalCoverage(moved).evaluate(CENTRE, new Date(1))).toEqual([{ v: 16 }]);
  for (const crs of ['OGC:CRS84h', 'EPSG:4326+5714']) {
    const [lower, upper] =
      crs === 'OGC:CRS84h'
        ? [
            [10, 40, 0],
            [14, 43, 9],
          ]
        : [
            [40, 10, 0],
            [43, 14, 9],
          ];
    expect(
      transformCoverage(gridB({}, { envelope: { lower, upper, crs } }), 'EPSG:3857').evaluate([...CENTRE, 3]),
    ).toEqual([{ v: 6 }]);
  }
});
