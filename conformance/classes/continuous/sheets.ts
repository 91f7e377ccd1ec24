import fc from 'fast-check';
import type { Abilities } from '../../abilities.js';
import { oneOf } from '../../arbitraries/samples.js';
import {
  controlsOf,
  latticeOutline,
  latticeTolerance,
  place,
  placedPolygon,
  pointsOf,
  type Scatter,
  scatters,
  scatterTolerance,
  unplace,
} from '../../arbitraries/scatter.js';
import { locate } from '../../checks/pairs.js';
import { cellsIn, distanceBetween } from '../../model/grid.js';
import { areaOf, boxRing, inOrOnRing, inRing } from '../../model/plane.js';
import {
  allClose,
  expectNumbers,
  expectSame,
  expectSameItems,
  expectTrue,
  ifImplemented,
} from '../../runner/expect.js';
import type { Probe } from '../../runner/probe.js';
import { boundsIn, expectValuesAt, outlinesOf, recordNumbers, valuesAt } from '../../runner/readings.js';
import { type Given, members, requirementsOf } from '../../runner/requirement.js';
import type { Subject } from '../../runner/subject.js';

const METHODS = {
  createTinCoverage: 'barycentric',
  createContinuousQuadrilateralGridCoverage: 'bilinear',
  createThiessenPolygonCoverage: 'nearest-neighbour',
} as const;
const ALL = Object.keys(METHODS) as (keyof typeof METHODS)[];
const requirement = requirementsOf('continuous');

/** A continuous coverage of any kind over the lattice's square, from 0 to 8 each way, with one field z. */
interface Sheet extends Scatter {
  readonly method: keyof typeof METHODS;
}

const NINE_SITES = cellsIn({ low: [0, 0], high: [2, 2] }).map((cell) => cell.map((value) => 4 * value));

/** A sheet's samples are small whole numbers of either sign. */
const typeFor = ({ dataTypes }: Abilities) =>
  (['float64', 'float32', 'int32', 'int16'] as const).find((type) => dataTypes.includes(type));

const sheets =
  (wanted: readonly Sheet['method'][], fields: number): Given<Sheet> =>
  (abilities) =>
    fc
      .tuple(
        oneOf(
          wanted.filter(
            (method) =>
              abilities.methods.includes(method) &&
              (METHODS[method] !== 'bilinear' ||
                (abilities.evaluationMethods.includes('bilinear') &&
                  typeFor(abilities) &&
                  abilities.maxBands >= fields &&
                  abilities.dimensions.includes(2))),
          ),
          'bilinear interpolation on enough bands of a signed type',
        ),
        scatters(boxRing(0, 0, 8, 8).slice(1))(abilities),
      )
      .map(([method, scatter]) => {
        const all = METHODS[method] === 'bilinear' ? NINE_SITES : scatter.sites;
        const sites = [...new Map(all.map((site) => [String(site), site])).values()];
        return {
          ...scatter,
          method,
          sites,
          values: sites.map((_, i) => scatter.values[(i + 4) % scatter.values.length] + i),
        };
      });

/** @param second - With it, there is a second field, w, which is this function of z. */
function create(factory: Subject, sheet: Sheet, second?: (z: number) => number): Promise<Probe> {
  const {
    method,
    frame: { crs, origin, unit },
    values,
  } = sheet;
  if (METHODS[method] !== 'bilinear') {
    const points = pointsOf(sheet).points.map(({ position, value }, i) => ({
      position,
      value: { ...value, ...(second && { w: second(values[i]) }) },
    }));
    return factory.call(method, { crs, points });
  }
  const rows = [6, 3, 0].flatMap((first) => values.slice(first, first + 3));
  return factory.call(method, {
    crs,
    extent: { low: [0, 0], high: [2, 2] },
    gridToCRS: [
      [4 * unit, 0, origin[0]],
      [0, -4 * unit, origin[1] + 8 * unit],
      [0, 0, 1],
    ],
    dataType: typeFor(factory.abilities),
    bands: [{ name: 'z', values: rows }, ...(second ? [{ name: 'w', values: rows.map(second) }] : [])],
    interpolation: 'bilinear',
  });
}

const controls = ({ sites, values }: Scatter) => sites.map((site, i) => [...site, values[i]]);
const onSheet = (
  id: string,
  covers: string[],
  statement: string,
  check: (coverage: Probe, sheet: Sheet, tolerance: number, factory: Subject) => Promise<void>,
  needs = ALL,
  fields = 1,
) =>
  requirement({
    id: `continuous/${id}`,
    needs,
    covers,
    statement,
    given: sheets(needs, fields),
    effort: 0.5,
    check: async (sheet, factory) =>
      check(await create(factory, sheet), sheet, scatterTolerance(sheet, factory.epsilon), factory),
  });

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
    async (coverage, { frame, query }) => {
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
      // Between two Thiessen polygons the values differ, and locate need not give both.
      const [nearest, next] = sheet.sites.map((site) => distanceBetween(site, sheet.query)).sort((a, b) => a - b);
      if (METHODS[sheet.method] === 'nearest-neighbour' && next - nearest < 1e-9) return;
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
      const box = boxRing(-0.0625, sheet.query[1] / 2 - 0.03125, sheet.query[0] + 0.125, 5);
      expectSameItems(
        await controlsOf(await coverage.call('list'), sheet.frame),
        controls(sheet),
        'The set of control values',
      );
      expectSameItems(
        await controlsOf(await coverage.call('select', placedPolygon(sheet.frame, box)), sheet.frame),
        controls(sheet).filter((control) => inRing(box, control)),
        'The selected set',
      );
    },
  ),
  onSheet(
    'contours',
    ['ContinuousCoverage.evaluateInverse'],
    'A level between the least and the greatest value has a contour, whose vertices evaluate to it. One beyond them has none.',
    async (coverage, { values, query }, tolerance) => {
      const [least, greatest] = [Math.min(...values), Math.max(...values)];
      const level = least + ((greatest - least) * (query[0] + Math.LN2)) / 9;
      const vertices = (await (await coverage.call('evaluateInverse', { z: level })).map(outlinesOf)).flat(2);
      expectTrue(least === greatest || vertices.length >= 2, `There is no contour at ${level}.`, 'a line', vertices);
      for (const vertex of vertices.slice(0, 6)) await expectValuesAt(coverage, vertex, ['z'], [level], tolerance);
      expectSame(
        (await (await coverage.call('evaluateInverse', { z: greatest + 1 })).items()).length,
        0,
        'The number of contours above the greatest value',
      );
    },
    ALL.slice(0, 2),
  ),
  onSheet(
    'contours-complete',
    ['ContinuousCoverage.evaluateInverse'],
    'Where two separate peaks reach a level, both have their contour.',
    async (_, sheet, __, factory) => {
      const coverage = await create(factory, { ...sheet, sites: NINE_SITES, values: [8, 0, 0, 0, 0, 0, 0, 0, 8] });
      const vertices = (await (await coverage.call('evaluateInverse', { z: 4 })).map(outlinesOf))
        .flat(2)
        .map((vertex) => unplace(sheet.frame, vertex));
      for (const end of [
        [2, 0],
        [0, 2],
        [6, 8],
        [8, 6],
      ])
        expectTrue(
          vertices.some((vertex) => allClose(vertex, end, latticeTolerance(sheet.frame) + 64 * factory.epsilon)),
          'No contour ends where the border has the level.',
          end,
          vertices,
        );
    },
    ALL.slice(0, 2),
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
      const [position, second] = [place(sheet.frame, sheet.query), (z: number) => 3 - 2 * z];
      const [z] = await valuesAt(coverage, position, ['z']);
      const both = await create(factory, sheet, second);
      await expectValuesAt(both, position, ['z', 'w'], [z, second(z)], 8 * tolerance);
      if (both.has('evaluate'))
        expectSame(
          await (await both.call('evaluate', position, ['w'])).map((record) => Object.keys(record.record())),
          [['w']],
          'The list of fields',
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
      const positions = [0, 1, 2, 3, 4, 5].map((step) =>
        place(
          sheet.frame,
          sheet.query.map((value, axis) => (value + step * [1.125, 0.625][axis]) % 8),
        ),
      );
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
];
