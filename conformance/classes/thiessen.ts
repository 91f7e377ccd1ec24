import fc from 'fast-check';
import { onlyIf, picks } from '../arbitraries/grids.js';
import {
  controlsOf,
  latticeOutline,
  latticeTolerance,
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
import { areaOf, boxRing, inRing, naturalNeighbourAt, nearerPart, type XY } from '../model/plane.js';
import { areaEpsilon } from '../model/tolerance.js';
import { expectNumbers, expectSame, expectSameItems, expectTrue } from '../runner/expect.js';
import { expectNoValueAt, expectValuesAt, recordNumbers } from '../runner/readings.js';
import { members, requirementsOf } from '../runner/requirement.js';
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
    clipArea: placedPolygon(scatter.frame, clip),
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

function nearestSites({ sites }: Scatter, query: XY): number[] {
  const gaps = sites.map((site) => (site[0] - query[0]) ** 2 + (site[1] - query[1]) ** 2);
  return [...sites.keys()].filter((i) => gaps[i] === Math.min(...gaps));
}

export const thiessenRequirements = [
  onScatter(
    'nearest',
    own('evaluate'),
    'A position has the value of its nearest point. Where several are as near, the common point rule decides.',
    async (scatter, factory) => {
      const coverage = await create(factory, scatter, CLIP, { commonPointRule: 'high' });
      for (const point of [scatter.query, scatter.query.toReversed(), [-1.5, 9.25], onEdge(scatter)])
        await expectValuesAt(
          coverage,
          place(scatter.frame, point),
          ['z'],
          [Math.max(...nearestSites(scatter, point).map((i) => scatter.values[i]))],
        );
    },
  ),
  onScatter(
    'polygons',
    [...own('elements'), ...members('ThiessenValuePolygon', 'geometry controlValues')],
    'Each point has one polygon: the part of the clip area that is nearer to it than to any other.',
    async (scatter, factory) => {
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
        { commonPointRule: 'low' },
      );
      expectNumbers(
        [areaOf(await latticeOutline(await coverage.at('clipArea'), scatter.frame))],
        [338],
        'The clip area, in lattice units,',
      );
      await expectValuesAt(
        coverage,
        place(scatter.frame, [20, -1]),
        ['z'],
        [Math.min(...nearestSites(scatter, [20, -1]).map((i) => scatter.values[i]))],
      );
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
      const plane = ([x, y]: XY) => given.values[4] + 3 * x - 2 * y;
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
    'Between two polygons, "average" gives the mean of their values, and "all" both.',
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
      await expectValuesAt(
        await create(factory, scatter, CLIP, { commonPointRule: 'average' }),
        position,
        ['z'],
        [(a + b) / 2],
      );
      const records = await (await create(factory, scatter, CLIP, { commonPointRule: 'all' })).call(
        'evaluate',
        position,
      );
      expectSameItems(await records.map((record) => recordNumbers(record, ['z'])), [[a], [b]], 'The set of records');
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
      const coverage = await create(factory, scatter, notched, { commonPointRule: 'low' });
      await expectNoValueAt(coverage, place(scatter.frame, [12, 12]), ['z']);
      await expectValuesAt(
        coverage,
        place(scatter.frame, [4, 18]),
        ['z'],
        [Math.min(...nearestSites(scatter, [4, 18]).map((i) => scatter.values[i]))],
      );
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
      ][Math.abs(given.values[0]) % 3];
      const scatter = {
        ...given,
        sites: [0, 2, 1].slice(0, 1 + (given.sites.length % 3)).map((k) => [k * dx, k * dy]),
      };
      await expectValuesAt(
        await create(factory, scatter, CLIP, { commonPointRule: 'high' }),
        place(scatter.frame, scatter.query),
        ['z'],
        [Math.max(...nearestSites(scatter, scatter.query).map((i) => scatter.values[i]))],
      );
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
];
