// The requirements of `coverage` on how its queries agree with each other, and on their harder arguments.

import type { GridDescription } from '../../../api/index.js';
import { cellFrom, gridWith, onlyIf, rangeFrom } from '../../arbitraries/grids.js';
import { boxAround, cellPairs, expectFind, expectPairs } from '../../checks/pairs.js';
import { asStored, boundsAround, cellsIn, mapSamples, namesOf, outlineOf, positionOf } from '../../model/grid.js';
import { EASTING_FIRST, PROJECTED } from '../../model/systems.js';
import { interpolationTolerance, positionTolerance } from '../../model/tolerance.js';
import { expectNumbers, expectSame, expectSameItems, ifImplemented, ifOffered } from '../../runner/expect.js';
import { literal } from '../../runner/literal.js';
import type { Probe } from '../../runner/probe.js';
import { cellOf, outlinesOf, plainUnit, recordNumbers, valuesAt } from '../../runner/readings.js';
import { members, requirementsOf } from '../../runner/requirement.js';

const requirement = requirementsOf('coverage', 'createGridCoverage', 'readGeoTiff');

/** evaluateInverse finds the cells whose first band stores this sample, and no others. */
async function expectInverse(coverage: Probe, grid: GridDescription, a: number, sample = a): Promise<void> {
  expectSameItems(
    await (await coverage.call('evaluateInverse', { a })).map((object) => cellOf(object, grid)),
    cellsIn(grid.extent).filter((_, i) => grid.bands[0].values[i] === sample),
    `The set of cells with ${literal({ a })}`,
  );
}

export const gridQueryRequirements = [
  requirement({
    id: 'coverage/domain-positions',
    covers: ['Coverage.domainElements', 'DomainObject.spatialElements'],
    statement: "The geometry of a grid's domain object is centred on its cell.",
    given: gridWith({ sizes: [1, 3], crs: EASTING_FIRST }),
    effort: 0.3,
    async check({ grid }, factory) {
      for (const object of await (await (await factory.grid(grid)).at('domainElements')).items()) {
        if ((await object.maybe('type')).value === undefined) await object.at('spatialElements');
        const [x0, y0, x1, y1] = boundsAround((await outlinesOf(object)).flat());
        expectNumbers(
          [(x0 + x1) / 2, (y0 + y1) / 2],
          positionOf(grid, await cellOf(object, grid)),
          'The centre of a domain object',
          positionTolerance(grid),
        );
      }
    },
  }),
  requirement({
    id: 'coverage/same-order',
    level: 'recommended',
    covers: members('Coverage', 'list domainElements rangeElements'),
    statement: 'The domain and the range are in the order of list.',
    given: gridWith({ sizes: [2, 4], tame: true }),
    effort: 0.1,
    async check({ grid }, factory) {
      const coverage = await factory.grid(grid);
      const pairs = await cellPairs(await coverage.call('list'), grid);
      expectSame(
        await (await coverage.at('domainElements')).map((object) => cellOf(object, grid)),
        pairs.map(({ cell }) => cell),
        'The order of the domain',
      );
      await ifImplemented(async () =>
        expectSame(
          await (await coverage.at('rangeElements')).map(async (element) =>
            recordNumbers(await element.part('values'), namesOf(grid)),
          ),
          pairs.map(({ values }) => values),
          'The order of the range',
        ),
      );
    },
  }),
  requirement({
    id: 'coverage/pairs-agree',
    covers: ['Coverage.list', 'GeometryValuePair.value'],
    statement: 'A pair has the value that its cell evaluates to, under any scale, offset and no-data.',
    given: (abilities) =>
      gridWith({ sizes: [1, 3], tame: true, noData: abilities.noData, scaled: abilities.scaling })(abilities),
    effort: 0.3,
    async check({ grid }, factory) {
      const coverage = await factory.grid(grid);
      for (const { cell, values } of await cellPairs(await coverage.call('list'), grid))
        expectNumbers(
          values,
          await valuesAt(coverage, positionOf(grid, cell), namesOf(grid)),
          `The pair at (${cell}), against evaluation,`,
          interpolationTolerance(grid, factory.epsilon),
        );
    },
  }),
  requirement({
    id: 'coverage/field-units',
    level: 'recommended',
    covers: ['Coverage.rangeType', 'Field.units'],
    statement: "A field has its band's units, or none.",
    given: gridWith({ sizes: [1, 2], bands: [2, 2], features: ['units'] }),
    effort: 0.05,
    async check({ grid }, factory) {
      const coverage = await factory.grid({ ...grid, bands: grid.bands.with(1, { ...grid.bands[1], units: 'K' }) });
      expectSame(
        await (await coverage.at('rangeType', 'fields')).map(async (field) =>
          plainUnit((await field.maybe('units')).value),
        ),
        [undefined, 'K'],
        'The list of units',
      );
    },
  }),
  requirement({
    id: 'coverage/select-shapes',
    covers: ['Coverage.select'],
    statement: 'select follows a concave polygon, and takes in every part of a multipolygon.',
    given: gridWith({ sizes: [4, 6], crs: EASTING_FIRST, bands: [1, 1] }),
    effort: 0.2,
    async check({ grid, pick }, factory) {
      const [coverage, { low, high }] = [await factory.grid(grid), grid.extent];
      const [x, y] = cellFrom(grid, pick, 1);
      const [[left, top], , [right, bottom]] = boxAround(grid.extent);
      const notched = [
        [left, top],
        [right, top],
        [right, y - 0.25],
        [x - 0.25, y - 0.25],
        [x - 0.25, bottom],
        [left, bottom],
      ];
      await expectPairs(
        await coverage.call('select', outlineOf(grid, pick[2] % 2 ? notched.reverse() : notched)),
        grid,
        cellsIn(grid.extent).filter(([i, j]) => i < x || j < y),
        factory.epsilon,
      );
      const ends = [[...low], [...high]];
      const coordinates = ends.map((cell) => outlineOf(grid, boxAround({ low: cell, high: cell })).coordinates);
      await ifOffered(coverage, async () =>
        expectPairs(await coverage.call('select', { type: 'MultiPolygon', coordinates }), grid, ends, factory.epsilon),
      );
    },
  }),
  requirement({
    id: 'coverage/select-timeless',
    level: 'recommended',
    covers: ['Coverage.select'],
    statement: 'An object without a period holds at all times, so a period leaves none out.',
    given: gridWith({ sizes: [1, 3] }),
    effort: 0.05,
    async check({ grid }, factory) {
      const period = { begin: new Date(Date.UTC(2020, 0)), end: new Date(Date.UTC(2021, 0)) };
      await expectPairs(
        await (await factory.grid(grid)).call('select', null, period),
        grid,
        cellsIn(grid.extent),
        factory.epsilon,
      );
    },
  }),
  requirement({
    id: 'coverage/asked-twice',
    covers: members('Coverage', 'select find'),
    statement: 'A query does not depend on the one before it, and does not change its result.',
    given: gridWith({ sizes: [2, 4], crs: PROJECTED, bands: [1, 1] }),
    effort: 0.2,
    async check(given, factory) {
      const { grid, pick } = given;
      const coverage = await factory.grid(grid);
      if (coverage.has('find'))
        for (const limit of [1, 3, 2]) await expectFind(coverage, given, factory.epsilon, limit);
      if (coverage.has('find') && !coverage.has('select')) return;
      const ranges = [rangeFrom(grid, pick), grid.extent];
      const results: Probe[] = [];
      for (const range of ranges) results.push(await coverage.call('select', outlineOf(grid, boxAround(range))));
      for (const [i, range] of ranges.entries()) await expectPairs(results[i], grid, cellsIn(range), factory.epsilon);
    },
  }),
  requirement({
    id: 'coverage/evaluate-inverse-exact',
    covers: ['Coverage.evaluateInverse'],
    statement: 'evaluateInverse tells a value from one that is near it.',
    given: onlyIf(({ viaFiles }) => !viaFiles, 'named bands', gridWith({ sizes: [2, 3], tame: true, bands: [1, 1] })),
    effort: 0.3,
    async check({ grid: varied }, factory) {
      const step = varied.dataType.startsWith('float') ? 2 ** -12 : 1;
      const grid = mapSamples(varied, (_, i) => 5 + (i % 3) * step);
      const coverage = await factory.grid(grid);
      for (const wanted of [5, 5 + step, 5 + step / 4]) await expectInverse(coverage, grid, wanted);
    },
  }),
  requirement({
    id: 'coverage/evaluate-inverse-zero',
    level: 'recommended',
    covers: ['Coverage.evaluateInverse'],
    statement:
      'evaluateInverse takes 0 and −0 for one value, and takes a text neither for a number nor for a missing value.',
    given: onlyIf(
      ({ viaFiles }) => !viaFiles,
      'named bands',
      gridWith({ sizes: [2, 3], tame: true, bands: [1, 1], types: ['float64', 'float32'] }),
    ),
    effort: 0.1,
    async check({ grid: varied }, factory) {
      const grid = mapSamples(varied, (_, i) => [0, -0, Number.NaN, 1][i % 4]);
      const coverage = await factory.grid(grid);
      for (const zero of [0, -0]) await expectInverse(coverage, grid, zero);
      const { result } = await coverage.attempt('evaluateInverse', { a: '1' });
      if (result) expectSame((await result.items()).length, 0, 'The number of cells with a text');
    },
  }),
  requirement({
    id: 'coverage/evaluate-inverse-decimals',
    level: 'recommended',
    covers: ['Coverage.evaluateInverse'],
    statement:
      'evaluateInverse finds a value as it is written in decimals, such as 0.1 in float32 or 273.07 under a scale of 0.01, and none between two stored ones.',
    given: onlyIf(
      ({ viaFiles }) => !viaFiles,
      'named bands',
      gridWith({ sizes: [2, 3], tame: true, scaled: true, bands: [1, 1] }),
    ),
    effort: 0.5,
    async check({ grid: varied, pick }, factory) {
      const { dataType } = varied;

      if (dataType.startsWith('float')) {
        const grid = mapSamples(varied, (_, i) => asStored((i % 99) / 10, dataType), { scale: 1, offset: 0 });
        return expectInverse(await factory.grid(grid), grid, 0.1, asStored(0.1, dataType));
      }
      const [sample, offset] = [3 + pick[0], [273, 0, -1][pick[1] % 3]];
      const grid = mapSamples(varied, (_, i) => sample + (i % 99), { scale: 0.01, offset });
      const coverage = await factory.grid(grid);
      for (const stored of [sample, sample + 1, sample + 2, sample + 0.25])
        await expectInverse(coverage, grid, (stored + 100 * offset) / 100, stored);
    },
  }),
];
