import { numbered, place, square } from '../../arbitraries/scatter.js';
import { diagonal, scatteredRequirements, toleranceOf } from '../../checks/scattered.js';
import { expectTrue } from '../../runner/expect.js';
import { expectValuesAt, readings } from '../../runner/readings.js';

const { shared, define } = scatteredRequirements('continuous');

export const scatteredSurfaceRequirements = [
  ...shared,
  define(
    'latitude-first',
    0.15,
    'Under EPSG:4326, the positions of points and of queries are latitude first.',
    async ({ method, pick }, factory) => {
      const [frame, site] = [diagonal('EPSG:4326'), [0, 1 + (pick[0] % 2)]];
      await expectValuesAt(
        await factory.call(method, square(frame, 2, numbered)),
        place(frame, site),
        ['z'],
        [numbered(site)],
        toleranceOf(64, factory),
      );
    },
    'EPSG:4326',
  ),
  define(
    'many-points',
    0.1,
    'Among dozens of points, the surface passes through the last as through the first.',
    async ({ method, frame, pick }, factory) => {
      const coverage = await factory.call(method, square(frame, 8, numbered));
      for (const site of [
        [0, 0],
        [pick[0] % 9, 4],
        [7, 8],
      ])
        await expectValuesAt(coverage, place(frame, site), ['z'], [numbered(site)], toleranceOf(512, factory));
    },
  ),
  define(
    'missing-control',
    0.2,
    'A missing value is not taken for 0: where all the others are equal, the surface has their value or none.',
    async ({ method, frame, pick }, factory) => {
      const lostArea =
        method === 'createThiessenPolygonCoverage' &&
        pick[0] % 2 &&
        factory.abilities.evaluationMethods.includes('lost-area');
      const points = square(frame, 2, ([x, y]) => (x === 1 && y === 1 ? null : 50));
      const coverage = await factory.call(method, { ...points, ...(lostArea && { interpolation: 'lost-area' }) });
      for (const at of [
        [0.75, 0.875],
        [0.25, 0.875],
      ]) {
        for await (const { route, values = [], shown } of readings(coverage, place(frame, at), ['z']))
          expectTrue(
            values.every((value) => Number.isNaN(value) || Math.abs(value - 50) < 1e-3),
            `${route} blended a missing value in.`,
            '50 or missing',
            shown,
          );
      }
    },
    undefined,
    'recommended',
  ),
];
