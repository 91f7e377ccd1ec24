// The requirements that coverages of scattered points share, whether discrete or continuous.

import fc from 'fast-check';
import { onlyIf, picks } from '../arbitraries/grids.js';
import { oneOf } from '../arbitraries/samples.js';
import { type Frame, numbered, place, placements, square } from '../arbitraries/scatter.js';
import type { FactoryMethod } from '../implementation.js';
import { allClose, expectTrue } from '../runner/expect.js';
import { expectValuesAt, readings } from '../runner/readings.js';
import { type Given, type RequirementLevel, requirementsOf } from '../runner/requirement.js';
import type { Subject } from '../runner/subject.js';

const METHODS: Record<'discrete' | 'continuous', FactoryMethod[]> = {
  discrete: ['createDiscretePointCoverage'],
  continuous: ['createTinCoverage', 'createThiessenPolygonCoverage'],
};

interface Survey {
  readonly method: FactoryMethod;
  readonly frame: Frame;
  readonly pick: number[];
}
/** At a point itself one weight is 1, and the others are rounding at most. */
export const toleranceOf = (largest: number, { epsilon }: Subject) => 64 * epsilon * largest;

export const diagonal = (crs: string): Frame => ({ crs, origin: [20, 20], unit: 1 });

/** The requirements that both classes have, under the ids of one; and the way to define more like them. */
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
  return { shared, define };
}
