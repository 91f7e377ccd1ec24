import { latticeTolerance, place, unplace } from '../../arbitraries/scatter.js';
import { edgesCross, edgesOf, gapToEdge, type XY } from '../../model/plane.js';
import { allClose, expectSame, expectTrue } from '../../runner/expect.js';
import { NotImplemented } from '../../runner/outcomes.js';
import type { Probe } from '../../runner/probe.js';
import { expectValuesAt, outlinesOf, valuesAt } from '../../runner/readings.js';
import { nicety, ruling, since } from '../../runner/requirement.js';
import type { Subject } from '../../runner/subject.js';
import { ALL, create, NINE_SITES, onSheet, type Sheet } from './sheet.js';

const twoPeaks = (sheet: Sheet): Sheet => ({ ...sheet, sites: NINE_SITES, values: [8, 0, 0, 0, 0, 0, 0, 0, 8] });
const contoursAt = async (coverage: Probe, z: number) =>
  (await (await coverage.call('evaluateInverse', { z })).map(outlinesOf)).flat();

/** The standard lets evaluateInverse give only the control points that have a value. One that draws no contour at all is held to none. */
async function requireContours(factory: Subject, sheet: Sheet): Promise<void> {
  if ((await factory.trace.aside(async () => contoursAt(await create(factory, twoPeaks(sheet)), 4))).length === 0)
    throw new NotImplemented('Contouring by evaluateInverse', true);
}

/** Each line from a control point below a level to one above it meets a contour. */
async function expectSeparated(sheet: Sheet, factory: Subject): Promise<void> {
  // The level is 0, or it lies between two whole values.
  const [shift, level] = [sheet.values[1], sheet.query[0] % 1 === 0 ? 0 : (sheet.magnitude ?? 1) / 2];
  const values = sheet.values.map((value) => value - shift + (value === shift ? (sheet.magnitude ?? 1) : 0));
  const lines = await contoursAt(await create(factory, { ...sheet, values }), level);
  if (lines.length === 0) await requireContours(factory, sheet);
  const pieces = lines.flatMap((line) => edgesOf(line.map((vertex) => unplace(sheet.frame, vertex))));
  const slack = 64 * latticeTolerance(sheet.frame) + 4096 * factory.epsilon;
  const [below, above] = [-1, 1].map((side) =>
    sheet.sites.filter((_, i) => Math.sign(values[i] - level) === side).slice(-8),
  );
  for (const ends of below.flatMap((low) => above.map((high): [XY, XY] => [low, high])))
    expectTrue(
      pieces.some((piece) => edgesCross(piece, ends) || piece.some((end) => gapToEdge(ends, end) <= slack)),
      `No contour at ${level} runs between ${ends.map((end) => `(${place(sheet.frame, end).join(', ')})`).join(' and ')}.`,
      'a line between them',
      lines,
    );
}

export const contourRequirements = [
  onSheet(
    'contours',
    ['ContinuousCoverage.evaluateInverse'],
    'A level between the least and the greatest value has a contour, whose vertices evaluate to it. One beyond them has none.',
    async (coverage, sheet, tolerance, factory) => {
      const { values, query, frame, magnitude = 1 } = sheet;
      const [least, greatest] = [Math.min(...values), Math.max(...values)];
      const level = least + ((greatest - least) * (query[0] + Math.LN2)) / 9;
      const vertices = (await contoursAt(coverage, level)).flat();
      if (vertices.length === 0) await requireContours(factory, sheet);
      expectTrue(least === greatest || vertices.length >= 2, `There is no contour at ${level}.`, 'a line', vertices);
      for (const vertex of vertices.slice(0, 6)) {
        // Rounding may put a vertex on the border just outside it.
        const onBorder = unplace(frame, vertex).some(
          (value) => Math.abs(Math.abs(value - 4) - 4) <= latticeTolerance(frame),
        );
        if (!onBorder || !Number.isNaN((await valuesAt(coverage, vertex, ['z']))[0]))
          await expectValuesAt(coverage, vertex, ['z'], [level], tolerance);
      }
      expectSame(
        (await (await coverage.call('evaluateInverse', { z: greatest + magnitude })).items()).length,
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
      const vertices = (await contoursAt(await create(factory, twoPeaks(sheet)), 4))
        .flat()
        .map((vertex) => unplace(sheet.frame, vertex));
      if (vertices.length === 0) await requireContours(factory, sheet);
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
  since(
    2,
    onSheet(
      'contours-separate',
      ['ContinuousCoverage.evaluateInverse'],
      'A contour runs between every control point below its level and every one above it, also where the level is 0.',
      (_, sheet, __, factory) => expectSeparated(sheet, factory),
      ALL.slice(0, 2),
    ),
  ),
  since(
    2,
    ruling(
      onSheet(
        'contours-exist',
        ['ContinuousCoverage.evaluateInverse'],
        'evaluateInverse gives contours, and not only the control points that have a value.',
        async (_, sheet, __, factory) =>
          expectTrue(
            (await contoursAt(await create(factory, twoPeaks(sheet)), 4)).length > 0,
            'There is no contour at 4.',
            'lines',
            [],
          ),
        ALL.slice(0, 2),
      ),
    ),
  ),
  nicety(
    onSheet(
      'contours-once',
      ['ContinuousCoverage.evaluateInverse'],
      'No piece of a contour is given twice.',
      async (_, sheet, __, factory) => {
        const lines = await contoursAt(await create(factory, twoPeaks(sheet)), 3);
        if (lines.length === 0) await requireContours(factory, sheet);
        const pieces = lines.flatMap((line) =>
          edgesOf(line)
            .filter(([a, b]) => `${a}` !== `${b}`)
            .map((ends) => ends.map(String).sort().join(' to ')),
        );
        expectSame(pieces, [...new Set(pieces)], 'The list of pieces');
      },
      ALL.slice(0, 2),
    ),
  ),
];
