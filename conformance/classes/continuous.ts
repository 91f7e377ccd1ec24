import fc from 'fast-check';
import { oneOf } from '../arbitraries/samples.js';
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
} from '../arbitraries/scatter.js';
import { cellsIn } from '../model/grid.js';
import { areaOf, boxRing, inOrOnRing, inRing } from '../model/plane.js';
import { allClose, expectNumbers, expectSame, expectSameItems, expectTrue, ifImplemented } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { expectValuesAt, outlinesOf, recordNumbers } from '../runner/readings.js';
import { type Given, members, requirementsOf, type Subject } from '../runner/requirement.js';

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

const sheets =
  (wanted: readonly Sheet['method'][]): Given<Sheet> =>
  (abilities) =>
    fc
      .tuple(
        oneOf(
          wanted.filter(
            (method) => abilities.methods.includes(method) && abilities.interpolation.includes(METHODS[method]),
          ),
          'barycentric or bilinear interpolation',
        ),
        scatters(boxRing(0, 0, 8, 8).slice(1))(abilities),
      )
      .map(([method, scatter]) => {
        const all =
          METHODS[method] === 'bilinear'
            ? cellsIn({ low: [0, 0], high: [2, 2] }).map((cell) => cell.map((value) => 4 * value))
            : scatter.sites;
        const sites = [...new Map(all.map((site) => [String(site), site])).values()];
        return {
          ...scatter,
          method,
          sites,
          values: sites.map((_, i) => scatter.values[(i + 4) % scatter.values.length] + i),
        };
      });

function create(factory: Subject, sheet: Sheet): Promise<Probe> {
  const {
    method,
    frame: { crs, origin, unit },
    values,
  } = sheet;
  if (METHODS[method] !== 'bilinear') return factory.call(method, pointsOf(sheet));
  return factory.call(method, {
    crs,
    extent: { low: [0, 0], high: [2, 2] },
    gridToCRS: [
      [4 * unit, 0, origin[0]],
      [0, 4 * unit, origin[1]],
      [0, 0, 1],
    ],
    dataType: 'float64',
    bands: [{ name: 'z', values }],
    interpolation: 'bilinear',
  });
}

const controls = ({ sites, values }: Scatter) => sites.map((site, i) => [...site, values[i]]);
const onSheet = (
  id: string,
  covers: string[],
  statement: string,
  check: (coverage: Probe, sheet: Sheet, tolerance: number) => Promise<void>,
  needs = ALL,
) =>
  requirement({
    id: `continuous/${id}`,
    needs,
    covers,
    statement,
    given: sheets(needs),
    effort: 0.5,
    check: async (sheet, factory) =>
      check(await create(factory, sheet), sheet, scatterTolerance(sheet, factory.epsilon)),
  });

export const continuousRequirements = [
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
      const rings = await (await coverage.call('locate', place(frame, query))).map(async (element) =>
        latticeOutline(await element.part('geometry'), frame),
      );
      expectTrue(
        rings.length > 0 && rings.every((ring) => inOrOnRing(ring, query, 64 * latticeTolerance(frame))),
        'What was located does not hold the position.',
        { around: query },
        rings,
      );
      expectSame(
        (await (await coverage.call('locate', place(frame, [-3, 4]))).items()).length,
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
      const results = await (await coverage.call('locate', position)).map(async (element) => {
        const own = await controlsOf(await element.part('controlValues'), sheet.frame);
        expectTrue(
          own.length > 0 && own.every((control) => controls(sheet).some((other) => allClose(control, other))),
          "A control value is not one of the coverage's.",
          controls(sheet),
          own,
        );
        return recordNumbers(await element.call('interpolate', position), ['z'])[0];
      });
      await expectValuesAt(coverage, position, ['z'], [results.reduce((a, b) => a + b, 0) / results.length], tolerance);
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
];
