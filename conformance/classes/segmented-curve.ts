import fc from 'fast-check';
import type { InterpolationMethod } from '../../api/index.js';
import { onlyIf } from '../arbitraries/grids.js';
import { between, coefficientTable, oneOf, several } from '../arbitraries/samples.js';
import {
  controlsOf,
  type Frame,
  latticeOutline,
  latticeTolerance,
  place,
  placements,
  unplace,
} from '../arbitraries/scatter.js';
import { polynomialAt } from '../model/interpolation.js';
import type { XY } from '../model/plane.js';
import { PROJECTED } from '../model/systems.js';
import {
  eachOffered,
  expectError,
  expectNumbers,
  expectSame,
  expectSameItems,
  ifImplemented,
} from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { expectNoValueAt, expectValuesAt, pointOf, recordNumbers } from '../runner/readings.js';
import { members, nicety, requirementsOf } from '../runner/requirement.js';
import type { Subject } from '../runner/subject.js';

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
  /** Between how many controls, less one, a straight curve is divided. 3 when absent. */
  readonly pieces?: number;
}

/** The unevenly spaced controls of the two segments of the staircase. */
const stopsOf = ({ joint }: Route) => [
  [0, 1, 2.5, joint],
  [joint, joint + 0.5, joint + 3, 12],
];

/** Each segment has a polynomial of its own, so the value jumps at the joint. */
const valueAlong = ({ table }: Route, degree: number, segment: number, s: number) =>
  1000 * segment + polynomialAt([table[segment]], degree, s, 0);

/** A coverage of curves on the lattice, each with segments whose controls are a distance and a value. */
function createFrom(
  factory: Subject,
  { frame }: Route,
  curves: [path: XY[], ...segments: number[][][]][],
  more: object = {},
): Promise<Probe> {
  return factory.call('createSegmentedCurveCoverage', {
    crs: frame.crs,
    curves: curves.map(([path, ...segments]) => ({
      geometry: { type: 'LineString', coordinates: path.map((point) => place(frame, point)) },
      segments: segments.map((controls) => controls.map(([s, z]) => ({ parameter: s * frame.unit, value: { z } }))),
    })),
    ...more,
  });
}

function create(factory: Subject, route: Route, degree = 1, more: object = {}): Promise<Probe> {
  const segments = stopsOf(route).map((stops, segment) => stops.map((s) => [s, valueAlong(route, degree, segment, s)]));
  return createFrom(
    factory,
    route,
    [
      [STAIRS, ...segments],
      [
        STRAIGHT,
        [
          [0, -5],
          [12, 7],
        ],
      ],
    ],
    more,
  );
}

/** Controls whose value is the distance, between two distances. */
const ramp = (from: number, to: number) => [from, to].map((s) => [s, s]);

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
      ({ evaluationMethods }) => evaluationMethods.includes(method),
      `${method} interpolation`,
      (abilities) =>
        fc.record({
          frame:
            abilities.edition < 2
              ? placements(abilities, PROJECTED)
              : fc
                  .tuple(placements(abilities, PROJECTED), several(oneOf([1, -1]), 2))
                  .map(([frame, signs]): Frame => ({ ...frame, signs })),
          joint: between(4, 8),
          table: coefficientTable(),
          along: between(0, 96).map((eighths) => eighths / 8),
          ...(abilities.large && { pieces: oneOf([3, 12, 384, 384]) }),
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
    'At a joint, "start" takes the segment that starts there, "end" the one that ends there, and "average", "low" and "high" their mean, the lesser and the greater.',
    async (route, factory) => {
      const [end, start] = [0, 1].map((segment) => valueAlong(route, 1, segment, route.joint));
      await eachOffered(
        factory,
        Object.entries({
          start,
          end,
          average: (start + end) / 2,
          low: Math.min(start, end),
          high: Math.max(start, end),
        }),
        async ([commonPointRule, expected]) => {
          await expectValuesAt(
            await create(factory, route, 1, { commonPointRule }),
            place(route.frame, onStairs(route.joint)),
            ['z'],
            [expected],
            toleranceOf(route, factory),
          );
        },
      );
    },
  ),
  onRoute(
    'joint-all',
    [...own('evaluate'), 'Coverage.commonPointRule'],
    'At a joint, "all" gives the record of each segment.',
    async (route, factory) => {
      const ends = [0, 1].map((segment) => valueAlong(route, 1, segment, route.joint)).sort((a, b) => a - b);
      const coverage = await create(factory, route, 1, { commonPointRule: 'all' });
      const found = await (await coverage.call('evaluate', place(route.frame, onStairs(route.joint)))).map(
        (record) => recordNumbers(record, ['z'])[0],
      );
      expectNumbers(
        [Math.min(...found), Math.max(...found)],
        ends,
        'The least and the greatest value',
        toleranceOf(route, factory),
      );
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
      expectSame(
        await latticeOutline(await (await coverage.call('curve', position, 20 * frame.unit)).part('geometry'), frame),
        along > 6 ? STRAIGHT : STAIRS,
        'The nearer of two curves within the tolerance, in lattice units,',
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
    'segment gives the segment at a position, both at a joint and none beyond the tolerance, each with its parameters and control points.',
    async (route, factory) => {
      const { frame, joint } = route;
      const curve = await (await create(factory, route)).call('curve', place(frame, [0, 0]), frame.unit);
      expectSame(
        (await (await curve.call('segment', place(frame, [2, 1]), frame.unit / 2)).items()).length,
        0,
        'The number of segments beyond the tolerance',
      );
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
  onRoute(
    'piecewise',
    own('evaluate'),
    'On every curve, linear interpolation runs between the two controls around the position.',
    async (route, factory) => {
      const { table, along, frame, pieces = 3 } = route;
      const [values, step] = [Array.from({ length: pieces + 1 }, (_, i) => table.flat()[i % 13]), 12 / pieces];
      const coverage = await createFrom(factory, route, [
        [STAIRS, ramp(0, 12)],
        [STRAIGHT, values.map((z, i) => [step * i, z])],
      ]);
      const i = Math.min(pieces - 1, Math.floor(along / step));
      await expectValuesAt(
        coverage,
        place(frame, [along, 10]),
        ['z'],
        [values[i] + (values[i + 1] - values[i]) * (along / step - i)],
        toleranceOf(route, factory),
      );
    },
  ),
  onRoute('slanted', own('evaluate'), 'Distance along a slanted curve is its length.', async (route, factory) => {
    // Two legs of 3 across and 4 up or down, each 5 long. Sixteenths of them are exact.
    const share = Math.floor((route.along * 8) / 3) / 16;
    const coverage = await createFrom(factory, route, [
      [
        [
          [0, 0],
          [3, 4],
          [6, 0],
        ],
        ramp(0, 10),
      ],
    ]);
    await expectValuesAt(
      coverage,
      place(route.frame, [3 * share, 4 * Math.min(share, 2 - share)]),
      ['z'],
      [5 * share],
      toleranceOf(route, factory),
    );
  }),
  onRoute(
    'gap',
    own('evaluate'),
    'There is no value on a part of a curve that no segment covers.',
    async (route, factory) => {
      const coverage = await createFrom(factory, route, [[STAIRS, ramp(1, route.joint), ramp(route.joint + 1, 11)]]);
      for (const s of [0.5, route.joint + 0.5, 11.5])
        await expectNoValueAt(coverage, place(route.frame, onStairs(s)), ['z']);
      await expectValuesAt(coverage, place(route.frame, onStairs(10)), ['z'], [10], toleranceOf(route, factory));
    },
  ),
  onRoute(
    'crossing',
    [...own('evaluate'), 'Coverage.commonPointRule'],
    'Where two curves cross, the common point rule decides.',
    async (route, factory) => {
      const x = route.joint;
      await eachOffered(
        factory,
        Object.entries({ average: (x + 1) / 2, low: 1, high: x }),
        async ([commonPointRule, expected]) => {
          const coverage = await createFrom(
            factory,
            route,
            [
              [STRAIGHT, ramp(0, 12)],
              [
                [
                  [x, 9],
                  [x, 12],
                ],
                ramp(0, 3),
              ],
            ],
            { commonPointRule },
          );
          await expectValuesAt(coverage, place(route.frame, [x, 10]), ['z'], [expected], toleranceOf(route, factory));
        },
      );
    },
  ),
  onRoute(
    'evaluate-inverse',
    ['ContinuousCoverage.evaluateInverse'],
    'evaluateInverse gives each place at which a curve takes a value.',
    async (route, factory) => {
      const z = 0.125 + Math.min(route.along, 11.5) / 2;
      const coverage = await createFrom(factory, route, [
        [
          STRAIGHT,
          [
            [0, 0],
            [6, 6],
            [12, 0],
          ],
        ],
      ]);
      const places = await (await coverage.call('evaluateInverse', { z })).map(async (object) =>
        unplace(route.frame, await pointOf(object)),
      );
      expectNumbers(
        places.sort(([a], [b]) => a - b).flat(),
        [z, 10, 12 - z, 10],
        'The list of places, in lattice units,',
        toleranceOf(route, factory),
      );
    },
  ),
  nicety(
    onRoute(
      'tolerances',
      [...own('curve'), 'ValueCurve.segment'],
      'A tolerance of 0 takes only a position on the curve, and one that equals the distance takes it too.',
      async (route, factory) => {
        const [coverage, { frame }] = [await create(factory, route), route];
        const [on, off] = [place(frame, [2, 0]), place(frame, [2, -1])];
        const curve = await coverage.call('curve', on, 0);
        await coverage.call('curve', off, frame.unit);
        await expectError(coverage, 'curve', [off, 0]);
        const counts: number[] = [];
        for (const args of [
          [on, 0],
          [off, 0],
          [off, frame.unit],
        ])
          counts.push((await (await curve.call('segment', ...args)).items()).length);
        expectSame(counts, [1, 0, 1], 'The number of segments on the curve, off it, and off it within the tolerance');
      },
    ),
  ),
  nicety(
    onRoute(
      'missing-controls',
      own('evaluate'),
      'Between two controls, a value is missing if the nearer is, and is the nearer one if only the other is missing.',
      async (route, factory) => {
        const coverage = await createFrom(factory, route, [
          [
            STRAIGHT,
            [
              [0, 6],
              [4, null as never],
              [12, 8],
            ],
          ],
        ]);
        for (const [s, z] of [
          [1, 6],
          [3, Number.NaN],
          [7, Number.NaN],
          [9, 8],
        ])
          await expectValuesAt(coverage, place(route.frame, [s, 10]), ['z'], [z], toleranceOf(route, factory));
      },
    ),
  ),
];
