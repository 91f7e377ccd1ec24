import {
  controlsOf,
  latticeOutline,
  latticeTolerance,
  onEdge,
  place,
  placedPolygon,
  pointsOf,
  unplace,
} from '../../arbitraries/scatter.js';
import { locate } from '../../checks/pairs.js';
import { distanceBetween } from '../../model/grid.js';
import { areaOf, boxRing, cross, inOrOnRing, inRing, type XY } from '../../model/plane.js';
import {
  allClose,
  expectNumbers,
  expectSame,
  expectSameItems,
  expectTrue,
  ifImplemented,
  ifOffered,
} from '../../runner/expect.js';
import { unsupportedUnless } from '../../runner/outcomes.js';
import type { Probe } from '../../runner/probe.js';
import { boundsIn, expectValuesAt, recordNumbers, valuesAt } from '../../runner/readings.js';
import { members, nicety } from '../../runner/requirement.js';
import { ALL, controls, create, isClear, METHODS, onSheet, requireClear } from './sheet.js';

export const sheetRequirements = [
  onSheet(
    'control-values',
    ['ContinuousCoverage.evaluate'],
    'A continuous coverage passes through its control values.',
    async (coverage, sheet, tolerance) => {
      for (const [x, y, z] of controls(sheet).slice(-5))
        await expectValuesAt(coverage, place(sheet.frame, [x, y]), ['z'], [z], tolerance);
    },
  ),
  onSheet(
    'locate',
    ['ContinuousCoverage.locate', 'ValueObject.geometry'],
    'locate gives value objects that hold the position, and none for one outside.',
    async (coverage, sheet) => {
      const { frame, query } = sheet;
      requireClear(sheet);
      const rings = await (await locate(coverage, place(frame, query))).map(async (element) =>
        latticeOutline(await element.part('geometry'), frame),
      );
      expectTrue(
        rings.length > 0 && rings.every((ring) => inOrOnRing(ring, query, 64 * latticeTolerance(frame))),
        'What was located does not hold the position.',
        { around: query },
        rings,
      );
      expectSame(
        (await (await locate(coverage, place(frame, [-3, 4]))).items()).length,
        0,
        'The number of objects located outside',
      );
    },
  ),
  onSheet(
    'interpolate',
    members('ValueObject', 'interpolate controlValues'),
    "A value object's control values are among the coverage's, and it interpolates between them as evaluate does.",
    async (coverage, sheet, tolerance) => {
      requireClear(sheet);
      const position = place(sheet.frame, sheet.query);
      const results = await (await locate(coverage, position)).map(async (element) => {
        const own = await controlsOf(await element.part('controlValues'), sheet.frame);
        expectTrue(
          own.length > 0 && own.every((control) => controls(sheet).some((other) => allClose(control, other))),
          "A control value is not one of the coverage's.",
          controls(sheet),
          own,
        );
        return recordNumbers(await element.call('interpolate', position), ['z'])[0];
      });
      for (const result of results) await expectValuesAt(coverage, position, ['z'], [result], tolerance);
      expectTrue(results.length > 0, 'Nothing was located.');
    },
  ),
  onSheet(
    'elements',
    ['ContinuousCoverage.elements'],
    'The value objects fill the domain: their areas add up to its area.',
    async (coverage, { frame }) => {
      const areas = await (await coverage.at('elements')).map(async (element) =>
        areaOf(await latticeOutline(await element.part('geometry'), frame)),
      );
      expectNumbers(
        [areas.reduce((a, b) => a + b, 0)],
        [64],
        'The total area, in lattice units,',
        512 * latticeTolerance(frame),
      );
    },
  ),
  onSheet(
    'method',
    [
      ...members('ContinuousCoverage', 'interpolationMethod interpolationParameterTypes'),
      'ValueObject.interpolationParameters',
    ],
    'A coverage names its method, and its value objects have the parameters that its parameter types list.',
    async (coverage, { method }) => {
      expectSame(await coverage.get('interpolationMethod'), METHODS[method], 'interpolationMethod');
      const types = await coverage.maybe('interpolationParameterTypes');
      const names = types.value ? await (await types.part('fields')).map((field) => field.get('name')) : [];
      await ifImplemented(async () => {
        for (const element of await (await coverage.at('elements')).items())
          expectSameItems(
            Object.keys((await element.maybe('interpolationParameters')).value ?? {}),
            names,
            'The set of parameters',
          );
      });
    },
  ),
  onSheet(
    'select',
    ['ContinuousCoverage.select', 'Coverage.list'],
    'list gives the control values, and select is that list filtered by a polygon.',
    async (coverage, sheet) => {
      // No side passes through a site.
      const nudge = sheet.fineness === undefined ? 0 : 2 ** -9;
      const box = boxRing(-0.0625, sheet.query[1] / 2 - 0.03125 - nudge, sheet.query[0] + 0.125 + nudge, 5);
      expectSameItems(
        await controlsOf(await coverage.call('list'), sheet.frame),
        controls(sheet),
        'The set of control values',
      );
      await ifOffered(coverage, async () =>
        expectSameItems(
          await controlsOf(await coverage.call('select', placedPolygon(sheet.frame, box)), sheet.frame),
          controls(sheet).filter((control) => inRing(box, control)),
          'The selected set',
        ),
      );
    },
  ),
  onSheet(
    'find',
    ['Coverage.find'],
    'find gives the nearest control values, nearest first.',
    async (coverage, { frame, query, sites }) => {
      const found = await controlsOf(await coverage.call('find', place(frame, query), 4), frame);
      expectNumbers(
        found.map(([x, y]) => distanceBetween([x, y], query)),
        sites
          .map((site) => distanceBetween(site, query))
          .sort((a, b) => a - b)
          .slice(0, 4),
        'The list of distances, in lattice units,',
        latticeTolerance(frame),
      );
    },
  ),
  onSheet(
    'envelope',
    ['Coverage.envelope'],
    'The envelope is the box around the control points, or on a grid around their cells.',
    async (coverage, { frame, method }) => {
      const bounds = await boundsIn(await coverage.at('envelope'));
      const found = [bounds.slice(0, 2), bounds.slice(2)].flatMap((corner) => unplace(frame, corner));
      const cells = METHODS[method] === 'bilinear' && found[0] < -1;
      expectNumbers(
        found,
        cells ? [-2, -2, 10, 10] : [0, 0, 8, 8],
        'The envelope, in lattice units,',
        latticeTolerance(frame),
      );
    },
  ),
  onSheet(
    'fields',
    ['ContinuousCoverage.evaluate'],
    'Every numeric field is interpolated, and by the same weights; evaluate gives only the fields asked for.',
    async (coverage, sheet, tolerance, factory) => {
      requireClear(sheet);
      const [position, second] = [place(sheet.frame, sheet.query), (z: number) => 3 * (sheet.magnitude ?? 1) - 2 * z];
      const [z] = await valuesAt(coverage, position, ['z']);
      const both = await create(factory, sheet, second);
      await expectValuesAt(both, position, ['z', 'w'], [z, second(z)], 8 * tolerance);
      if (both.has('evaluate'))
        await ifOffered(both, async () =>
          expectSame(
            await (await both.call('evaluate', position, ['w'])).map((record) => Object.keys(record.record())),
            [['w']],
            'The list of fields',
          ),
        );
    },
    ALL,
    2,
  ),
  onSheet(
    'any-order',
    ['ContinuousCoverage.evaluate'],
    'A value does not depend on where the coverage was evaluated before.',
    async (coverage, sheet, tolerance, factory) => {
      const positions = [0, 1, 2, 3, 4, 5]
        .map((step) => sheet.query.map((value, axis) => (value + step * [1.125, 0.625][axis]) % 8))
        .filter((query) => isClear(sheet, query))
        .map((query) => place(sheet.frame, query));
      const forwards: number[][] = [];
      for (const position of positions) forwards.push(await valuesAt(coverage, position, ['z']));
      const other = await create(factory, sheet);
      for (const [i, position] of [...positions.entries()].reverse())
        expectNumbers(
          await valuesAt(other, position, ['z']),
          forwards[i],
          `The value at (${position}), in the other order,`,
          2 * tolerance,
        );
    },
  ),
  nicety(
    onSheet(
      'locate-all',
      ['ContinuousCoverage.locate'],
      'On an edge or at a corner, locate gives every value object that holds the position.',
      async (coverage, sheet) => {
        const ringsOf = (elements: Probe) =>
          elements.map(async (element) => latticeOutline(await element.part('geometry'), sheet.frame));
        const rings = await ringsOf(await coverage.at('elements'));
        for (const query of [
          sheet.sites[sheet.sites.length >> 1],
          onEdge({ ...sheet, sites: sheet.sites.toReversed() }),
        ])
          expectSame(
            (await ringsOf(await locate(coverage, place(sheet.frame, query)))).length,
            rings.filter((ring) => inOrOnRing(ring, query, 64 * latticeTolerance(sheet.frame))).length,
            `The number of objects located at (${place(sheet.frame, query)})`,
          );
      },
    ),
  ),
  nicety(
    onSheet(
      'texts',
      ['ContinuousCoverage.evaluate'],
      'A text or a boolean is not interpolated. It comes from the nearest control point of the value object.',
      async (_, sheet, __, factory) => {
        requireClear(sheet);
        const points = pointsOf(sheet).points.map(({ position }, i) => ({
          position,
          value: { z: i, label: `site ${i}`, wet: i % 2 === 0 },
        }));
        const [coverage, position] = [
          await factory.call(sheet.method, { crs: sheet.frame.crs, points }),
          place(sheet.frame, sheet.query),
        ];
        const [element, ...others] = await (await locate(coverage, position)).items();
        const controls = (
          await (
            await element.part('controlValues')
          ).map(async (pair) => (await pair.part('value')).record().z as number)
        )
          .map((i) => ({ i, gap: distanceBetween(sheet.sites[i], sheet.query) }))
          .sort((a, b) => a.gap - b.gap);
        unsupportedUnless(
          others.length === 0 && !(controls[1]?.gap - controls[0].gap < 1e-9),
          'a position that is on no edge',
        );
        // In a thin triangle, the nearest corner may not be the one of the greatest weight. Either will do.
        const [a, b, c] = controls.map(({ i }) => sheet.sites[i]);
        const share = (p: XY, q: XY) => Math.abs(cross(sheet.query, p, q));
        unsupportedUnless(
          !c || share(b, c) > Math.max(share(a, b), share(a, c)) + 1e-9,
          'a corner that is plainly nearest',
        );
        const [{ label, wet } = {} as Record<string, unknown>] = await (await coverage.call('evaluate', position)).map(
          (record) => record.record(),
        );
        expectSame([label, wet], [`site ${controls[0].i}`, controls[0].i % 2 === 0], 'The text and the boolean');
      },
      ['createTinCoverage', 'createThiessenPolygonCoverage'],
    ),
  ),
  nicety(
    onSheet(
      'select-period',
      ['ContinuousCoverage.select'],
      'select gives the control values whose periods lie within the one asked for, and those that have none.',
      async (_, sheet, __, factory) => {
        const during = (from: number, to: number) => ({ begin: new Date(from), end: new Date(to) });
        const points = pointsOf(sheet).points.map(({ position }, z) => ({
          position,
          value: { z },
          period: [during(0, 5), during(5, 9), undefined][z % 3],
        }));
        const coverage = await factory.call(sheet.method, { crs: sheet.frame.crs, points });
        expectSameItems(
          await (await coverage.call('select', null, during(0, 6))).map(
            async (pair) => (await pair.part('value')).record().z,
          ),
          points.flatMap((_point, z) => (z % 3 === 1 ? [] : z)),
          'The set of values',
        );
      },
      ['createTinCoverage', 'createThiessenPolygonCoverage'],
    ),
  ),
];
