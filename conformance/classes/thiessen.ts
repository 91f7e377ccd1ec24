import fc from 'fast-check';
import { onlyIf, picks } from '../arbitraries/grids.js';
import {
  controlsOf,
  hasOneNearest,
  latticeOutline,
  latticeTolerance,
  measured,
  nearestSites,
  numbered,
  onEdge,
  place,
  placedPolygon,
  placements,
  pointsOf,
  type Scatter,
  scatters,
  scatterTolerance,
  square,
} from '../arbitraries/scatter.js';
import { locate } from '../checks/pairs.js';
import { boundsAround } from '../model/grid.js';
import { areaOf, boxRing, inRing, naturalNeighbourAt, nearerPart, type XY } from '../model/plane.js';
import { areaEpsilon } from '../model/tolerance.js';
import { eachOffered, expectNumbers, expectSame, expectSameItems, expectTrue, ifOffered } from '../runner/expect.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import type { Probe } from '../runner/probe.js';
import { expectNoValueAt, expectValuesAt, recordNumbers } from '../runner/readings.js';
import { members, requirementsOf, since } from '../runner/requirement.js';
import type { Subject } from '../runner/subject.js';

const requirement = requirementsOf('thiessen', 'createThiessenPolygonCoverage');

const CLIP = boxRing(-2, -2, 12, 12);
const WIDE = boxRing(-64, -64, 136, 136);
/** Far sites all round, so that the polygon of any position on the lattice is bounded and well inside the wide clip area. */
const surrounded = onlyIf(
  ({ evaluationMethods }) => evaluationMethods.includes('lost-area'),
  'lost-area interpolation',
  scatters(boxRing(-8, -8, 24, 24).slice(1)),
);

const create = (factory: Subject, scatter: Scatter, clip: XY[], more: object = {}) =>
  factory.call('createThiessenPolygonCoverage', {
    ...pointsOf(scatter),
    ...((factory.abilities.clipAreas.length > 0 || (clip !== CLIP && clip !== WIDE)) && {
      clipArea: placedPolygon(scatter.frame, clip),
    }),
    ...more,
  });
const own = (names: string) => members('ThiessenPolygonCoverage', names);
const onScatter = (
  id: string,
  covers: string[],
  statement: string,
  check: (scatter: Scatter, factory: Subject) => Promise<void>,
  given = scatters(),
) => requirement({ id: `thiessen/${id}`, covers, statement, given, effort: 0.5, check });

/** Without a clip area, a coverage reaches only to the bounds of its points. */
function isCovered({ sites }: Scatter, query: XY, { abilities }: Subject): boolean {
  const bounds = boundsAround(sites);
  return (
    abilities.clipAreas.length > 0 || query.every((value, axis) => value > bounds[axis] && value < bounds[axis + 2])
  );
}

/** Each position has the value of its nearest point. Ties have requirements of their own. */
async function expectNearest(
  coverage: Probe,
  scatter: Scatter,
  queries: readonly XY[],
  factory: Subject,
): Promise<void> {
  const clear = queries.filter((query) => hasOneNearest(scatter, query) && isCovered(scatter, query, factory));
  unsupportedUnless(clear.length > 0, 'a clip area');
  for (const query of clear)
    await expectValuesAt(
      coverage,
      place(scatter.frame, query),
      ['z'],
      [scatter.values[nearestSites(scatter, query)[0]]],
    );
}

export const thiessenRequirements = [
  onScatter('nearest', own('evaluate'), 'A position has the value of its nearest point.', async (scatter, factory) => {
    const coverage = await create(factory, scatter, CLIP, factory.formerly({ commonPointRule: 'high' }));
    await expectNearest(
      coverage,
      scatter,
      [scatter.query, scatter.query.toReversed(), [-1.5, 9.25], onEdge(scatter)],
      factory,
    );
  }),
  since(
    2,
    onScatter(
      'ties',
      own('evaluate'),
      'A position between polygons has the value of one of them, or one between theirs.',
      async (scatter, factory) => {
        const query = onEdge(scatter);
        unsupportedUnless(isCovered(scatter, query, factory), 'a clip area');
        const tied = nearestSites(scatter, query).map((i) => scatter.values[i]);
        const [least, greatest] = [Math.min(...tied), Math.max(...tied)];
        const tolerance = (greatest - least) / 2 + scatterTolerance(scatter, factory.epsilon);
        await expectValuesAt(
          await create(factory, scatter, CLIP),
          place(scatter.frame, query),
          ['z'],
          [(least + greatest) / 2],
          tolerance,
        );
      },
      measured(scatters()),
    ),
  ),
  onScatter(
    'polygons',
    [...own('elements'), ...members('ThiessenValuePolygon', 'geometry controlValues')],
    'Each point has one polygon: the part of the clip area that is nearer to it than to any other.',
    async (scatter, factory) => {
      unsupportedUnless(factory.abilities.clipAreas.length > 0, 'a clip area');
      const found = await (await (await create(factory, scatter, CLIP)).at('elements')).map(async (element) => {
        const [[x, y] = []] = await controlsOf(await element.part('controlValues'), scatter.frame);
        const ring = await latticeOutline(await element.part('geometry'), scatter.frame);
        expectNumbers(
          [areaOf(ring)],
          [areaOf(nearerPart(CLIP.slice(1), [x, y], scatter.sites))],
          `The area of the polygon of (${x}, ${y}), in lattice units,`,
          512 * latticeTolerance(scatter.frame),
        );
        expectTrue(inRing(ring, [x, y]), 'A polygon does not hold its own point.', [x, y], ring);
        return [x, y];
      });
      expectSameItems(found, scatter.sites, 'The set of points that have a polygon');
    },
  ),
  onScatter(
    'locate',
    own('locate'),
    'locate gives polygons of nearest points only, and at least one.',
    async (scatter, factory) => {
      unsupportedUnless(isCovered(scatter, scatter.query, factory), 'a clip area');
      const located = await locate(await create(factory, scatter, CLIP), place(scatter.frame, scatter.query));
      const found = await located.map(async (element) =>
        String((await controlsOf(await element.part('controlValues'), scatter.frame))[0]?.slice(0, 2)),
      );
      const nearest = nearestSites(scatter, scatter.query).map((i) => String(scatter.sites[i]));
      expectTrue(
        found.length > 0 && found.every((site) => nearest.includes(site)),
        'The located polygons are wrong.',
        nearest,
        found,
      );
    },
  ),
  onScatter(
    'clip-area',
    own('clipArea evaluate'),
    'The coverage keeps its clip area, has values all over it, and has none outside it.',
    async (scatter, factory) => {
      const coverage = await create(
        factory,
        scatter,
        [
          [-2, -2],
          [24, -2],
          [-2, 24],
          [-2, -2],
        ],
        factory.formerly({ commonPointRule: 'low' }),
      );
      await ifOffered(coverage, async () =>
        expectNumbers(
          [areaOf(await latticeOutline(await coverage.at('clipArea'), scatter.frame))],
          [338],
          'The clip area, in lattice units,',
        ),
      );
      await expectNearest(coverage, scatter, [[20, -1]], factory);
      if (factory.abilities.edition > 1)
        await ifOffered(coverage, async () => {
          const areas = await (await coverage.at('elements')).map(async (element) =>
            areaOf(await latticeOutline(await element.part('geometry'), scatter.frame)),
          );
          expectNumbers([areas.reduce((a, b) => a + b, 0)], [338], 'The area of all polygons, in lattice units,', 1e-3);
        });
      await expectNoValueAt(coverage, place(scatter.frame, [12, 12]), ['z']);
    },
  ),
  onScatter(
    'lost-area',
    own('evaluate interpolationMethod'),
    'Lost-area interpolation weights each point by the area that its polygon would lose to the position.',
    async (scatter, factory) => {
      const coverage = await create(factory, scatter, WIDE, { interpolation: 'lost-area' });
      expectSame(
        (await coverage.maybe('interpolationMethod')).value ?? 'lost-area',
        'lost-area',
        'interpolationMethod',
      );
      await expectValuesAt(
        coverage,
        place(scatter.frame, scatter.query),
        ['z'],
        [naturalNeighbourAt(scatter.sites, scatter.values, scatter.query)],
        scatterTolerance(scatter, areaEpsilon(factory.epsilon)),
      );
    },
    surrounded,
  ),
  onScatter(
    'lost-area-plane',
    own('evaluate'),
    'Lost-area interpolation passes through its control values, and reproduces a plane inside their hull.',
    async (given, factory) => {
      const plane = ([x, y]: XY) => given.values[4] + (3 * x - 2 * y) * (given.magnitude ?? 1);
      const scatter = { ...given, values: given.sites.map(plane) };
      const coverage = await create(factory, scatter, WIDE, { interpolation: 'lost-area' });
      for (const point of [scatter.query, scatter.sites[4]])
        await expectValuesAt(
          coverage,
          place(scatter.frame, point),
          ['z'],
          [plane(point)],
          scatterTolerance(scatter, areaEpsilon(factory.epsilon)),
        );
    },
    surrounded,
  ),
  onScatter(
    'common-point-rule',
    [...own('evaluate'), 'Coverage.commonPointRule'],
    'Between two polygons, "average", "low" and "high" give the mean, the lesser and the greater of their values, and "all" both.',
    async (given, factory) => {
      const [scatter, [a, b]] = [
        {
          ...given,
          sites: [
            [2, 4],
            [6, 4],
            [9, -1],
          ],
        },
        given.values,
      ];
      const position = place(scatter.frame, [4, 3 + scatter.query[1] / 2]);
      unsupportedUnless(isCovered(scatter, [4, 3 + scatter.query[1] / 2], factory), 'a clip area');
      const rules = {
        average: [(a + b) / 2],
        all: [a, b],
        ...(factory.abilities.edition > 1 && { low: [Math.min(a, b)], high: [Math.max(a, b)] }),
      };
      await eachOffered(factory, Object.entries(rules), async ([commonPointRule, values]) => {
        const coverage = await create(factory, scatter, CLIP, { commonPointRule });
        if (values.length === 1) return expectValuesAt(coverage, position, ['z'], values);
        const records = await coverage.call('evaluate', position);
        expectSameItems(await records.map((record) => recordNumbers(record, ['z'])[0]), values, 'The set of values');
      });
    },
  ),
  onScatter(
    'concave-clip',
    own('evaluate'),
    'There is no value in the notch of a concave clip area.',
    async (scatter, factory) => {
      const notched = [
        [-2, -2],
        [20, -2],
        [20, 10],
        [10, 10],
        [10, 20],
        [-2, 20],
        [-2, -2],
      ];
      const coverage = await create(factory, scatter, notched, factory.formerly({ commonPointRule: 'low' }));
      await expectNoValueAt(coverage, place(scatter.frame, [12, 12]), ['z']);
      await expectNearest(coverage, scatter, [[4, 18]], factory);
    },
  ),
  onScatter(
    'points-in-line',
    own('evaluate'),
    'One point, two, or three in a line divide the clip area as any others do.',
    async (given, factory) => {
      const [dx, dy] = [
        [4, 0],
        [0, 4],
        [3, 2],
      ][Math.abs(given.values[0] / (given.magnitude ?? 1)) % 3];
      const scatter = {
        ...given,
        sites: [0, 2, 1].slice(0, 1 + (given.sites.length % 3)).map((k) => [k * dx, k * dy]),
      };
      const coverage = await create(factory, scatter, CLIP, factory.formerly({ commonPointRule: 'high' }));
      await expectNearest(coverage, scatter, [scatter.query], factory);
    },
  ),
  requirement({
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
  since(
    2,
    onScatter(
      'points-beyond-the-clip',
      own('evaluate'),
      'A point outside the clip area still has the part of it that is nearest to that point.',
      async (scatter, factory) => {
        unsupportedUnless(factory.abilities.clipAreas.length > 0, 'a clip area');
        const [x, y] = scatter.query;
        const coverage = await create(factory, scatter, boxRing(x - 1, y - 1, 2, 2));
        await expectNearest(coverage, scatter, [scatter.query, [x - 0.875, y + 0.75], [x + 0.75, y - 0.875]], factory);
      },
    ),
  ),
];
