// The requirements that coverages of scattered points share, whether discrete or continuous.

import fc from 'fast-check';
import { onlyIf, picks } from '../arbitraries/grids.js';
import { oneOf } from '../arbitraries/samples.js';
import { type Frame, numbered, place, placements, square } from '../arbitraries/scatter.js';
import type { FactoryMethod } from '../implementation.js';
import { isGeographic } from '../model/systems.js';
import { allClose, eachOffered, expectTrue } from '../runner/expect.js';
import { expectValuesAt, readings } from '../runner/readings.js';
import { type Given, type RequirementLevel, requirementsOf, since } from '../runner/requirement.js';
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

/** The next size is left out if it would take longer than this share of the timeout. */
const PATIENCE = 0.6;

/** Squares of ever more points, nudged off the lattice so that no four are on one circle, have their values at the first and the last. */
async function expectAsItGrows(factory: Subject, method: FactoryMethod, frame: Frame): Promise<void> {
  let before = Infinity;
  for (const side of [24, 72, 257]) {
    const sites = Array.from({ length: side ** 2 }, (_, i) => [
      (i % side) + ((i * i) % 17) / 64,
      Math.floor(i / side) + ((i * 7) % 13) / 64,
    ]);
    const points = sites.map((site, z) => ({ position: place(frame, site), value: { z } }));
    const start = performance.now();
    const coverage = await factory.call(method, { crs: frame.crs, points });
    for (const z of [side + 1, side ** 2 - side - 2])
      await expectValuesAt(coverage, points[z].position, ['z'], [z], toleranceOf(side ** 2, factory) + 1e-3);
    // Each square has about twelve times the points of the last. A slow method shows in the growth so far.
    const took = performance.now() - start;
    if (took * Math.max(12, Math.min(160, took / before)) > PATIENCE * factory.trace.timeout) return;
    before = Math.max(took, 2);
  }
}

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
    since(
      2,
      define(
        'sixteen-bits',
        0.01,
        'Among more points than sixteen bits count, each still has its own value. A library too slow for so many is given fewer.',
        async ({ frame: anywhere }, factory) => {
          const frame = { ...anywhere, unit: isGeographic(anywhere.crs) ? 1 / 64 : Math.min(anywhere.unit, 32) };
          await eachOffered(
            factory,
            METHODS[name].filter((method) => factory.abilities.methods.includes(method)),
            (method) => expectAsItGrows(factory, method, frame),
          );
        },
      ),
    ),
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
