import fc from 'fast-check';
import type { InterpolationMethod } from '../../api/index.js';
import { onlyIf, PROJECTED } from '../arbitraries/grids.js';
import { between, coefficientTable } from '../arbitraries/samples.js';
import { controlsOf, type Frame, latticeOutline, latticeTolerance, place, placements } from '../arbitraries/scatter.js';
import { polynomialAt } from '../model/interpolation.js';
import type { XY } from '../model/plane.js';
import { expectError, expectSame, expectSameItems, ifImplemented } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { expectNoValueAt, expectValuesAt } from '../runner/readings.js';
import { members, requirementsOf, type Subject } from '../runner/requirement.js';

const requirement = requirementsOf('segmented-curve', 'createSegmentedCurveCoverage');

/** A staircase of three legs, 4 long each; and a straight line, well above it. */
const STAIRS = [
  [0, 0],
  [4, 0],
  [4, 4],
  [8, 4],
];
const STRAIGHT = [
  [0, 10],
  [12, 10],
];
const onStairs = (s: number) => [Math.min(s, 4) + Math.max(0, s - 8), Math.max(0, Math.min(s, 8) - 4)];

interface Route {
  readonly frame: Frame;
  readonly joint: number;
  readonly table: number[][];
  readonly along: number;
}

/** The unevenly spaced controls of the two segments of the staircase. */
const stopsOf = ({ joint }: Route) => [
  [0, 1, 2.5, joint],
  [joint, joint + 0.5, joint + 3, 12],
];

/** Each segment has a polynomial of its own, so the value jumps at the joint. */
const valueAlong = ({ table }: Route, degree: number, segment: number, s: number) =>
  1000 * segment + polynomialAt([table[segment]], degree, s, 0);

function create(factory: Subject, route: Route, degree = 1, more: object = {}): Promise<Probe> {
  const { frame } = route;
  const line = (path: XY[]) => ({ type: 'LineString', coordinates: path.map((point) => place(frame, point)) });
  const segments = stopsOf(route).map((stops, segment) =>
    stops.map((s) => ({ parameter: s * frame.unit, value: { z: valueAlong(route, degree, segment, s) } })),
  );
  const other = {
    geometry: line(STRAIGHT),
    segments: [
      [
        { parameter: 0, value: { z: -5 } },
        { parameter: 12 * frame.unit, value: { z: 7 } },
      ],
    ],
  };
  return factory.call('createSegmentedCurveCoverage', {
    crs: frame.crs,
    curves: [{ geometry: line(STAIRS), segments }, other],
    ...more,
  });
}

/** Values are under 10⁴ in size, and change by under that much per lattice unit. */
const toleranceOf = ({ frame }: Route, { epsilon }: Subject) => 1e4 * (64 * epsilon + latticeTolerance(frame));
const offJoint = ({ along, joint }: Route) => (along === joint ? along + 0.125 : along);
const own = (names: string) => members('SegmentedCurveCoverage', names);
const onRoute = (
  id: string,
  covers: string[],
  statement: string,
  check: (route: Route, factory: Subject) => Promise<void>,
  method: InterpolationMethod = 'linear',
) =>
  requirement({
    id: `segmented-curve/${id}`,
    covers,
    statement,
    check,
    effort: 0.4,
    given: onlyIf(
      ({ interpolation }) => interpolation.includes(method),
      `${method} interpolation`,
      (abilities) =>
        fc.record({
          frame: placements(abilities, PROJECTED),
          joint: between(4, 8),
          table: coefficientTable(),
          along: between(0, 96).map((eighths) => eighths / 8),
        }),
    ),
  });

export const segmentedCurveRequirements = [
  ...(['linear', 'quadratic', 'cubic'] as const).map((interpolation, i) =>
    onRoute(
      interpolation,
      own('evaluate interpolationMethod'),
      `Within a segment, ${interpolation} interpolation reproduces a polynomial of its degree in the distance along the curve, round its corners.`,
      async (route, factory) => {
        const [coverage, s] = [await create(factory, route, i + 1, { interpolation }), offJoint(route)];
        expectSame(
          (await coverage.maybe('interpolationMethod')).value ?? interpolation,
          interpolation,
          'interpolationMethod',
        );
        await expectValuesAt(
          coverage,
          place(route.frame, onStairs(s)),
          ['z'],
          [valueAlong(route, i + 1, Number(s > route.joint), s)],
          toleranceOf(route, factory),
        );
      },
      interpolation,
    ),
  ),
  onRoute(
    'joint',
    [...own('evaluate'), 'Coverage.commonPointRule'],
    'At a joint, "start" takes the segment that starts there, "end" the one that ends there, and "average" their mean.',
    async (route, factory) => {
      const [end, start] = [0, 1].map((segment) => valueAlong(route, 1, segment, route.joint));
      for (const [commonPointRule, expected] of Object.entries({ start, end, average: (start + end) / 2 })) {
        await expectValuesAt(
          await create(factory, route, 1, { commonPointRule }),
          place(route.frame, onStairs(route.joint)),
          ['z'],
          [expected],
          toleranceOf(route, factory),
        );
      }
    },
  ),
  onRoute('off-curves', own('evaluate'), 'There is no value off the curves.', async (route, factory) =>
    expectNoValueAt(await create(factory, route), place(route.frame, [route.along, 4.25]), ['z']),
  ),
  onRoute(
    'curve',
    [...own('curve elements'), ...members('ValueCurve', 'geometry controlValues')],
    'curve gives the nearest curve with its control values, and throws if none is within the tolerance.',
    async (route, factory) => {
      const [coverage, { frame, along }] = [await create(factory, route), route];
      const position = place(frame, [along / 4, along > 6 ? 9 : -1]);
      const curve = await coverage.call('curve', position, 1.5 * frame.unit);
      expectSame(
        await latticeOutline(await curve.part('geometry'), frame),
        along > 6 ? STRAIGHT : STAIRS,
        'The curve, in lattice units,',
      );
      const stairControls = stopsOf(route).flatMap((stops, segment) =>
        stops.map((s) => [...onStairs(s), valueAlong(route, 1, segment, s)]),
      );
      expectSameItems(
        await controlsOf(await curve.part('controlValues'), frame),
        along > 6
          ? [
              [0, 10, -5],
              [12, 10, 7],
            ]
          : stairControls,
        'The set of its control values',
      );
      await expectError(coverage, 'curve', [position, 0.5 * frame.unit]);
      await ifImplemented(async () =>
        expectSame((await (await coverage.at('elements')).items()).length, 2, 'The number of curves'),
      );
    },
  ),
  onRoute(
    'segment',
    ['ValueCurve.segment', ...members('ValueSegment', 'startParameter endParameter controlPoints')],
    'segment gives the segment at a position, or both at a joint, each with its parameters and control points.',
    async (route, factory) => {
      const { frame, joint } = route;
      const curve = await (await create(factory, route)).call('curve', place(frame, [0, 0]), frame.unit);
      for (const s of [offJoint(route), joint]) {
        const found = await (await curve.call('segment', place(frame, onStairs(s)), frame.unit / 64)).map(
          async (segment) => [
            (await segment.at('startParameter')).number() / frame.unit,
            (await segment.at('endParameter')).number() / frame.unit,
            (await (await segment.at('controlPoints')).items()).length,
          ],
        );
        expectSameItems(
          found,
          [
            [0, joint, 4],
            [joint, 12, 4],
          ].filter(([from, to]) => s >= from && s <= to),
          `The set of segments at ${s}, each as its start, end and number of controls,`,
        );
      }
    },
  ),
];
