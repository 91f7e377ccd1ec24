// The requirements that coverages of scattered points share, whether discrete or continuous.

import fc from 'fast-check';
import type { PointsDescription } from '../../../api/index.js';
import { onlyIf, picks } from '../../arbitraries/grids.js';
import { oneOf } from '../../arbitraries/samples.js';
import { type Frame, place, placedPolygon, placements } from '../../arbitraries/scatter.js';
import type { FactoryMethod } from '../../implementation.js';
import { cellsIn } from '../../model/grid.js';
import { boxRing } from '../../model/plane.js';
import { allClose, expectTrue } from '../../runner/expect.js';
import { expectNoValueAt, expectValuesAt, readings } from '../../runner/readings.js';
import { type Given, type RequirementLevel, requirementsOf, type Subject } from '../../runner/requirement.js';

const METHODS: Record<'discrete' | 'continuous', FactoryMethod[]> = {
  discrete: ['createDiscretePointCoverage'],
  continuous: ['createTinCoverage', 'createThiessenPolygonCoverage'],
};

interface Survey {
  readonly method: FactoryMethod;
  readonly frame: Frame;
  readonly pick: number[];
}

/** Points at every crossing of a square of the lattice. */
function square(frame: Frame, side: number, valueAt: (site: number[]) => number | null): PointsDescription {
  const sites = cellsIn({ low: [0, 0], high: [side, side] });
  return {
    crs: frame.crs,
    points: sites.map((site) => ({ position: place(frame, site), value: { z: valueAt(site) } })),
  };
}

const numbered = ([x, y]: number[]) => 1 + x + 20 * y;
/** At a point itself one weight is 1, and the others are rounding at most. */
const toleranceOf = (largest: number, { epsilon }: Subject) => 64 * epsilon * largest;

export function scatteredRequirements(name: keyof typeof METHODS) {
  const surveys: Given<Survey> = (abilities) =>
    fc.record({
      method: oneOf(METHODS[name].filter((method) => abilities.methods.includes(method))),
      frame: placements(abilities),
      pick: picks(),
    });
  const define = (
    id: string,
    effort: number,
    statement: string,
    check: (survey: Survey, factory: Subject) => Promise<void>,
    crs?: string,
    level: RequirementLevel = 'mandatory',
  ) =>
    requirementsOf(
      name,
      ...METHODS[name],
    )({
      id: `${name}/${id}`,
      level,
      covers: [`${name === 'discrete' ? 'Discrete' : 'Continuous'}Coverage.evaluate`],
      statement,
      given: onlyIf((abilities) => !crs || abilities.crs.includes(crs), crs ?? '', surveys),
      effort,
      check,
    });
  const diagonal = (crs: string) => ({ crs, origin: [20, 20], unit: 1 });

  const shared = [
    define(
      'precise-values',
      0.15,
      'A point keeps every digit of its value.',
      async ({ method, frame, pick }, factory) => {
        const [site, valueAt] = [[pick[0] % 3, pick[1] % 3], (at: number[]) => 16_777_217.1 + numbered(at) / 7];
        const coverage = await factory.call(method, square(frame, 2, valueAt));
        await expectValuesAt(coverage, place(frame, site), ['z'], [valueAt(site)], toleranceOf(2 ** 25, factory));
      },
    ),
    define(
      'system-not-ignored',
      0.15,
      'A position in another system is transformed or refused. Its system is never ignored.',
      async ({ method, pick }, factory) => {
        const [frame, site] = [diagonal('OGC:CRS84'), [0, 1 + (pick[0] % 2)]];
        const position = { coordinates: place(frame, site).reverse(), crs: 'EPSG:4326' };
        for await (const { route, values, shown } of readings(
          await factory.call(method, square(frame, 2, numbered)),
          position,
          ['z'],
        ))
          expectTrue(
            !values || allClose(values, [numbered(site)], toleranceOf(64, factory)),
            `${route} gave the value of another place.`,
            [numbered(site)],
            shown,
          );
      },
      'OGC:CRS84',
    ),
  ];
  if (name === 'discrete') return shared;
  return [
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
          factory.abilities.interpolation.includes('lost-area');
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
}

export const clipAreaRequirements = [
  requirementsOf(
    'thiessen',
    'createThiessenPolygonCoverage',
  )({
    id: 'thiessen/clip-parts-and-holes',
    covers: ['ThiessenPolygonCoverage.clipArea', 'ThiessenPolygonCoverage.evaluate'],
    statement: 'There are values in every part of a clip area, and none in its holes.',
    given: (abilities) => fc.record({ frame: placements(abilities), pick: picks() }),
    effort: 0.15,
    async check({ frame, pick }, factory) {
      const holed = placedPolygon(frame, boxRing(-1, -1, 4, 4), boxRing(0.125, 0.125, 0.25, 0.25).reverse());
      const island = placedPolygon(frame, boxRing(4, 0.75, 1, 0.5));
      const clipArea =
        pick[0] % 2 ? { type: 'MultiPolygon', coordinates: [holed.coordinates, island.coordinates] } : holed;
      const coverage = await factory.call('createThiessenPolygonCoverage', { ...square(frame, 2, numbered), clipArea });
      await expectValuesAt(coverage, place(frame, [-0.5, 0.25]), ['z'], [numbered([0, 0])]);
      await expectNoValueAt(coverage, place(frame, [0.25, 0.25]), ['z']);
      if (clipArea !== holed) await expectValuesAt(coverage, place(frame, [4.5, 1]), ['z'], [numbered([2, 1])]);
    },
  }),
];
