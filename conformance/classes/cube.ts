// A grid with time and height: its axes, and what slicing and trimming give.

import fc from 'fast-check';
import {
  type AxisCase,
  days,
  fileOf,
  indicesOf,
  levels,
  markOf,
  planes,
  readingsOf,
  stepsFrom,
  unevenFrom,
  whole,
} from '../arbitraries/cubes.js';
import { axisNames, axisOf, coordinatesOf, expectReadings, openFile, plainTime } from '../checks/cubes.js';
import { digestOf } from '../laws/digest.js';
import { bare, FORMS } from '../laws/forms.js';
import { timeAfter } from '../model/calendars.js';
import { eachOffered, expectError, expectNumbers, expectSame } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { nicety, type RequirementLevel, requirementsOf, since } from '../runner/requirement.js';
import type { Step } from '../runner/trace.js';

const requirement = requirementsOf('cube', 'openCube');

/** A cube of time, height, latitude and longitude, and one step of the first two. The height is never the last. */
interface CubeCase {
  readonly axes: readonly AxisCase[];
  readonly time: number;
  readonly height: number;
}

/** Times are 20 days apart from 5 January 2001, so January has two and February one. Heights are uneven, and may fall. */
const cubes: fc.Arbitrary<CubeCase> = fc
  .record({
    plane: planes,
    heights: unevenFrom(10, whole(3, 4), 8),
    falling: fc.boolean(),
    time: whole(0, 3),
    height: whole(0, 1),
  })
  .map(({ plane, heights, falling, ...steps }) => ({
    axes: [days(stepsFrom(4, 20, 4)), levels(falling ? heights.toReversed() : heights), ...plane],
    ...steps,
  }));

const datesOf = ({ axes }: CubeCase) => axes[0].values.map((day) => timeAfter('standard', [2001, 1, 1], day * 86_400));

const onCube = (
  id: string,
  level: RequirementLevel,
  covers: string,
  statement: string,
  check: (cube: Probe, given: CubeCase) => Promise<void>,
) =>
  since(
    2,
    requirement({
      id: `cube/${id}`,
      level,
      covers: covers.split(' '),
      statement,
      effort: 0.08,
      given: () => cubes,
      check: async (given, factory) => check(await openFile(factory, fileOf(given.axes)), given),
    }),
  );

/** The slice has the values at the case's time, and this share of the way from its height to the next. */
const expectPlane = (slice: Probe, { axes, time, height }: CubeCase, share = 0) =>
  expectReadings(
    slice,
    readingsOf(axes.slice(2), (index) => markOf([time, height + share, ...index])),
  );

/** The slice at the case's time, and this share of the way from its height to the next. */
async function sliceBetween(cube: Probe, given: CubeCase, share: number, method: string): Promise<Probe> {
  const [from, to] = given.axes[1].values.slice(given.height);
  return (await cube.call('sliceByIndex', { time: given.time })).call(
    'slice',
    { height: from + share * (to - from) },
    { method },
  );
}

const lastPoint = ({ axes }: CubeCase) => ({
  index: axes.slice(2).map(({ values }) => values.length - 1),
  position: [axes[3], axes[2]].map(({ values }) => values[values.length - 1]),
});

export const cubeRequirements = [
  onCube(
    'axes',
    'mandatory',
    'Cube.axes CubeAxisBase.name CubeAxisBase.size',
    "A cube lists its axes in the file's order, each with its number of steps.",
    async (cube, { axes }) => {
      const found = await (await cube.at('axes')).map(async (axis) => [await axis.get('name'), await axis.get('size')]);
      expectSame(
        found,
        axes.map(({ name, values }) => [name, values.length]),
        'The list of axes',
      );
    },
  ),
  onCube(
    'coordinates',
    'mandatory',
    'CubeAxisBase.coordinates',
    'An axis has a coordinate for each step, in the order of the steps.',
    async (cube, { axes }) => {
      for (const { name, values } of axes.slice(1))
        expectSame(await coordinatesOf(cube, name), values, `The list of coordinates of ${name}`);
    },
  ),
  onCube(
    'axis-kinds',
    'recommended',
    'RegularAxis.kind IrregularAxis.kind',
    'An axis with equal steps is regular, and one with unequal steps irregular.',
    async (cube) => {
      expectSame(
        [await (await axisOf(cube, 'lon')).get('kind'), await (await axisOf(cube, 'height')).get('kind')],
        ['regular', 'irregular'],
        'The list of kinds',
      );
    },
  ),
  onCube(
    'slice-by-index',
    'mandatory',
    'Cube.sliceByIndex',
    'A slice at an index has the values of that step.',
    async (cube, given) =>
      expectPlane(await cube.call('sliceByIndex', { time: given.time, height: given.height }), given),
  ),
  onCube(
    'slice',
    'mandatory',
    'Cube.slice',
    "A slice at a step's coordinate has the values of that step.",
    async (cube, given) =>
      expectPlane(
        await cube.call('slice', { time: datesOf(given)[given.time], height: given.axes[1].values[given.height] }),
        given,
      ),
  ),
  onCube(
    'slice-axes',
    'mandatory',
    'Cube.sliceByIndex Cube.axes',
    'A slice lacks the axis that was sliced, and keeps the others.',
    async (cube, { height }) =>
      expectSame(
        await axisNames(await cube.call('sliceByIndex', { height })),
        ['time', 'lat', 'lon'],
        'The list of axes',
      ),
  ),
  onCube(
    'slice-place',
    'recommended',
    'Cube.at',
    'A slice tells the coordinate at which it lies.',
    async (cube, { axes, height }) =>
      expectSame(
        (await (await cube.call('sliceByIndex', { height })).at('at')).record().height,
        axes[1].values[height],
        'The height',
      ),
  ),
  onCube(
    'slice-nearest',
    'mandatory',
    'Cube.slice SliceOptions.method',
    'By the method nearest, a slice between two steps is the nearer of them.',
    async (cube, given) => expectPlane(await sliceBetween(cube, given, 0.75, 'nearest'), given, 1),
  ),
  onCube(
    'slice-linear',
    'mandatory',
    'Cube.slice SliceOptions.method',
    'By the method linear, a slice between two steps weights them by distance.',
    async (cube, given) => expectPlane(await sliceBetween(cube, given, 0.25, 'linear'), given, 0.25),
  ),
  onCube(
    'slice-beyond',
    'recommended',
    'Cube.slice',
    'A slice far beyond an axis is an error, and not its last step.',
    (cube) => expectError(cube, 'slice', [{ height: 9000 }]),
  ),
  onCube(
    'partial-date',
    'recommended',
    'Cube.slice',
    'A month that holds one step stands for that step.',
    async (cube, given) =>
      expectPlane(
        await (await cube.call('slice', { time: '2001-02' })).call('sliceByIndex', { height: given.height }),
        { ...given, time: 2 },
      ),
  ),
  onCube(
    'trim',
    'mandatory',
    'Cube.trim',
    'Trimming keeps the steps whose coordinates are in a range, both ends included.',
    async (cube, { axes }) => {
      const kept = axes[3].values.slice(1, 3);
      expectSame(await coordinatesOf(await cube.call('trim', { lon: kept }), 'lon'), kept, 'The list of longitudes');
    },
  ),
  onCube(
    'trim-falling',
    'recommended',
    'Cube.trim',
    'A range from low to high also trims an axis that falls.',
    async (cube, { axes }) => {
      const kept = axes[1].values.slice(1, 3);
      expectSame(
        await coordinatesOf(await cube.call('trim', { height: kept.toSorted((a, b) => a - b) }), 'height'),
        kept,
        'The list of heights',
      );
    },
  ),
  onCube(
    'trim-by-month',
    'recommended',
    'Cube.trim',
    'A month at the end of a range counts in full.',
    async (cube, given) =>
      expectSame(
        await coordinatesOf(await cube.call('trim', { time: ['2001-01', '2001-02'] }), 'time'),
        datesOf(given).slice(0, 3),
        'The list of dates',
      ),
  ),
  onCube(
    'trim-by-index',
    'mandatory',
    'Cube.trimByIndex',
    'The steps that trimming keeps have the values that they had.',
    async (cube, given) => {
      const part = await cube.call('trimByIndex', { height: [1, 2] });
      await expectPlane(await part.call('sliceByIndex', { time: given.time, height: given.height }), given, 1);
    },
  ),
  onCube(
    'series',
    'mandatory',
    'Cube.series SeriesStep.values',
    'A series has the value at a position for every step, the last axis running fastest.',
    async (cube, given) => {
      const { index, position } = lastPoint(given);
      const found = await (await cube.call('series', position)).map(async (step) =>
        (await step.part('values')).numbers(),
      );
      expectNumbers(
        found.flat(),
        indicesOf(given.axes.slice(0, 2)).map((steps) => markOf([...steps, ...index])),
        'The series',
      );
    },
  ),
  onCube(
    'series-places',
    'mandatory',
    'Cube.series SeriesStep.at',
    'Each step of a series tells its coordinate.',
    async (cube, given) => {
      const series = await (await cube.call('sliceByIndex', { height: given.height })).call(
        'series',
        lastPoint(given).position,
      );
      expectSame(
        await series.map(async (step) => plainTime((await step.part('at')).record().time)),
        datesOf(given),
        'The list of dates',
      );
    },
  ),
  onCube(
    'position',
    'mandatory',
    'Cube.sample',
    'A position with a height has the value of that height.',
    async (cube, given) => {
      const { index, position } = lastPoint(given);
      const readings = given.axes[1].values.map((height, k) => ({
        position: [...position, height],
        value: markOf([given.time, k, ...index]),
      }));
      await expectReadings(await cube.call('sliceByIndex', { time: given.time }), readings);
    },
  ),
  onCube(
    'outside',
    'recommended',
    'Cube.sample',
    'A position far beside the grid has no values.',
    async (cube, given) => {
      const [x, y] = lastPoint(given).position;
      const slice = await cube.call('sliceByIndex', { time: given.time, height: given.height });
      expectSame(
        await (await slice.call('sample', [[x + 20, y]])).map(({ value }) => value),
        [null],
        'The list of values',
      );
    },
  ),
  nicety(
    onCube(
      'argument-forms',
      'recommended',
      'Cube.series',
      'A series is the same for each form of its position: with its system, in another system, or 360° away.',
      async (cube, given) => {
        const place = { kind: 'position', crs: 'OGC:CRS84', points: [lastPoint(given).position] } as const;
        const seriesAt = async (position: unknown, form?: Step['form']) =>
          (await cube.send('series', [position], { form })).map(async (row) => digestOf(await row.part('values')));
        const expected = await seriesAt(bare(place));
        await eachOffered(
          cube,
          Object.entries(FORMS.position).filter(([, form]) => form.of(place)),
          async ([name, form]) =>
            expectSame(
              await seriesAt(form.of(place), { name, needs: form.needs }),
              expected,
              `The series at the position given ${name}`,
            ),
        );
      },
    ),
  ),
];
