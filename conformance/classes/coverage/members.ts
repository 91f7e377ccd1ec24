import fc from 'fast-check';
import { COMMON_POINT_RULES } from '../../../api/index.js';
import { cellFrom, gridWith, gridWithPositionInCell, onlyIf, rangeFrom } from '../../arbitraries/grids.js';
import { between, oneOf } from '../../arbitraries/samples.js';
import { boxAround, cellPairs, expectFind, expectPairs } from '../../checks/pairs.js';
import { expectSystem } from '../../checks/placement.js';
import {
  cellsIn,
  envelopeOf,
  mapSamples,
  namesOf,
  outlineOf,
  positionOf,
  realAt,
  sizesOf,
  someCells,
} from '../../model/grid.js';
import { boxRing } from '../../model/plane.js';
import { EASTING_FIRST, isNorthFirst, PROJECTED } from '../../model/systems.js';
import { positionTolerance } from '../../model/tolerance.js';
import {
  allClose,
  expectError,
  expectNumbers,
  expectSame,
  expectSameItems,
  expectTrue,
  isClose,
} from '../../runner/expect.js';
import { boundsIn, cellOf, recordNumbers } from '../../runner/readings.js';
import { members, requirementsOf } from '../../runner/requirement.js';

const requirement = requirementsOf('coverage', 'createGridCoverage', 'readGeoTiff');

const SMALL = { sizes: [1, 6] } as const;

export const memberRequirements = [
  requirement({
    id: 'coverage/crs',
    covers: ['Coverage.crs'],
    statement: 'A coverage and its envelope are in the system that it was made in.',
    given: gridWith(),
    effort: 0.5,
    async check({ grid }, factory) {
      await expectSystem(await factory.grid(grid), grid.crs, factory.abilities.viaFiles);
    },
  }),
  requirement({
    id: 'coverage/envelope',
    covers: ['Coverage.envelope'],
    statement: 'The envelope of a grid reaches exactly to the outer edges of its cells.',
    given: gridWith({ dimensions: [2, 2, 3] }),
    effort: 2,
    async check({ grid }, factory) {
      expectNumbers(
        await boundsIn(await (await factory.grid(grid)).at('envelope')),
        envelopeOf(grid),
        'The envelope, as its lower and then its upper bounds,',
        positionTolerance(grid),
      );
    },
  }),
  requirement({
    id: 'coverage/domain-extents',
    covers: ['Coverage.domainExtents'],
    statement: 'There is at least one domain extent, and every cell centre is in one.',
    given: gridWith(),
    async check({ grid }, factory) {
      const boxes = await (await (await factory.grid(grid)).at('domainExtents')).map(async (extent) =>
        boundsIn(await extent.part('envelope')),
      );
      const slack = positionTolerance(grid);
      for (const centre of someCells(grid, 2).map((cell) => positionOf(grid, cell)))
        expectTrue(
          boxes.some((box) =>
            centre.every((value, axis) => value >= box[axis] - slack && value <= box[axis + 2] + slack),
          ),
          'No domain extent holds a cell centre.',
          centre,
          boxes,
        );
    },
  }),
  requirement({
    id: 'coverage/domain-elements',
    covers: ['Coverage.domainElements'],
    statement: 'The domain has one object for each cell.',
    given: gridWith(SMALL),
    effort: 0.5,
    async check({ grid }, factory) {
      const objects = await (await factory.grid(grid)).at('domainElements');
      expectSameItems(
        await objects.map((object) => cellOf(object, grid)),
        cellsIn(grid.extent),
        'The set of domain objects',
      );
      const size = await objects.size();
      if (size !== undefined) expectSame(size, cellsIn(grid.extent).length, 'The size of domainElements');
    },
  }),
  requirement({
    id: 'coverage/range-elements',
    covers: ['Coverage.rangeElements', 'AttributeValues.values'],
    statement: 'The range has one record for each cell.',
    given: gridWith({ ...SMALL, tame: true }),
    effort: 0.5,
    async check({ grid }, factory) {
      const records = await (await (await factory.grid(grid)).at('rangeElements')).map(async (element) =>
        recordNumbers(await element.part('values'), namesOf(grid)),
      );
      expectSameItems(
        records,
        cellsIn(grid.extent).map((cell) => realAt(grid, cell)),
        'The set of range elements',
      );
    },
  }),
  requirement({
    id: 'coverage/range-type',
    covers: ['Coverage.rangeType'],
    statement: 'The range type has one numeric field for each band, in order and under its name.',
    given: gridWith(),
    effort: 0.5,
    async check({ grid }, factory) {
      const fields = await (await (await factory.grid(grid)).at('rangeType', 'fields')).map(async (field) => [
        await field.get('name'),
        await field.get('type'),
      ]);
      expectSame(
        fields,
        namesOf(grid).map((name) => [name, 'number']),
        'The list of fields',
      );
    },
  }),
  requirement({
    id: 'coverage/common-point-rule',
    covers: ['Coverage.commonPointRule'],
    statement: 'A coverage has a common point rule: the one that it was given, if any.',
    given: gridWith({}, { rule: oneOf([undefined, ...COMMON_POINT_RULES.slice(0, 4)]) }),
    effort: 0.3,
    async check({ grid, rule }, factory) {
      const actual = await (await factory.grid({ ...grid, commonPointRule: rule })).get('commonPointRule');
      const allowed: readonly unknown[] = rule && !factory.abilities.viaFiles ? [rule] : COMMON_POINT_RULES;
      expectTrue(allowed.includes(actual), 'The common point rule is wrong.', allowed, actual);
    },
  }),
  requirement({
    id: 'coverage/num-sample-dimensions',
    covers: ['Coverage.numSampleDimensions'],
    statement: 'There are as many sample dimensions as bands.',
    given: gridWith(),
    effort: 0.5,
    async check({ grid }, factory) {
      expectSame(await (await factory.grid(grid)).get('numSampleDimensions'), grid.bands.length, 'numSampleDimensions');
    },
  }),
  requirement({
    id: 'coverage/sources',
    covers: ['Coverage.sources'],
    statement: 'A coverage that was made from data has no sources.',
    given: gridWith(),
    effort: 0.2,
    async check({ grid }, factory) {
      expectSame((await (await (await factory.grid(grid)).at('sources')).items()).length, 0, 'The number of sources');
    },
  }),
  requirement({
    id: 'coverage/list',
    covers: ['Coverage.list', ...members('GeometryValuePair', 'geometry value')],
    statement: 'list gives every cell once, with its values.',
    given: gridWith({ ...SMALL, dimensions: [2, 2, 3] }),
    async check({ grid }, factory) {
      await expectPairs(await (await factory.grid(grid)).call('list'), grid, cellsIn(grid.extent), factory.epsilon);
    },
  }),
  requirement({
    id: 'coverage/list-again',
    level: 'recommended',
    covers: ['Coverage.list'],
    statement: 'What list gives can be iterated twice, with the same pairs in the same order.',
    given: gridWith(SMALL),
    effort: 0.2,
    async check({ grid }, factory) {
      const pairs = await (await factory.grid(grid)).call('list');
      const first = await cellPairs(pairs, grid);
      expectSame(await cellPairs(pairs, grid), first, 'The second iteration');
    },
  }),
  requirement({
    id: 'coverage/select',
    covers: ['Coverage.select'],
    statement: 'select gives the cells within a polygon, and no others.',
    given: gridWith({ ...SMALL, crs: EASTING_FIRST }),
    async check({ grid, pick }, factory) {
      const range = rangeFrom(grid, pick);
      await expectPairs(
        await (await factory.grid(grid)).call('select', outlineOf(grid, boxAround(range))),
        grid,
        cellsIn(range),
        factory.epsilon,
      );
    },
  }),
  requirement({
    id: 'coverage/select-hole',
    covers: ['Coverage.select'],
    statement: "select leaves out the cells in a polygon's hole.",
    given: gridWith({ ...SMALL, crs: EASTING_FIRST }),
    effort: 0.5,
    async check({ grid, pick }, factory) {
      const cell = cellFrom(grid, pick);
      const coordinates = [
        boxAround(grid.extent),
        boxRing(cell[0] - 0.25, cell[1] - 0.25, 0.5, 0.5)
          .slice(1)
          .reverse(),
      ].flatMap((ring) => outlineOf(grid, ring).coordinates);
      await expectPairs(
        await (await factory.grid(grid)).call('select', { type: 'Polygon', coordinates }),
        grid,
        cellsIn(grid.extent).filter((other) => String(other) !== String(cell)),
        factory.epsilon,
      );
    },
  }),
  requirement({
    id: 'coverage/select-nothing',
    covers: ['Coverage.select'],
    statement: 'select gives nothing for a polygon beside the coverage.',
    given: gridWith(
      { ...SMALL, crs: EASTING_FIRST },
      {
        side: oneOf([
          [1, 0],
          [-1, 0],
          [0, 1],
          [0, -1],
        ]),
      },
    ),
    effort: 0.5,
    async check({ grid, side }, factory) {
      const beside = boxAround(grid.extent).map((corner) =>
        corner.map((value, axis) => value + side[axis] * (sizesOf(grid)[axis] + 0.5)),
      );
      await expectPairs(
        await (await factory.grid(grid)).call('select', outlineOf(grid, beside)),
        grid,
        [],
        factory.epsilon,
      );
    },
  }),
  requirement({
    id: 'coverage/select-all',
    covers: ['Coverage.select'],
    statement: 'select without a geometry gives all that list does.',
    given: gridWith(SMALL),
    effort: 0.2,
    async check({ grid }, factory) {
      await expectPairs(
        await (await factory.grid(grid)).call('select', null),
        grid,
        cellsIn(grid.extent),
        factory.epsilon,
      );
    },
  }),
  requirement({
    id: 'coverage/select-by-centre',
    level: 'recommended',
    covers: ['Coverage.select'],
    statement:
      'select takes a cell whose centre is within a polygon or on its boundary. The polygon may be WKT, and is longitude first.',
    given: gridWith({ ...SMALL, exact: true }, { wkt: fc.boolean() }),
    async check({ grid, pick, wkt }, factory) {
      const [[x, y], size] = [cellFrom(grid, pick), 1 + (pick[3] % 4)];
      const ring = outlineOf(grid, [
        [x, y],
        [x + size, y],
        [x, y + size],
      ]).coordinates[0].map((point) => (isNorthFirst(grid.crs) ? point.toReversed() : point));
      const polygon = wkt
        ? `POLYGON ((${ring.map((point) => point.join(' ')).join(', ')}))`
        : { type: 'Polygon', coordinates: [ring] };
      await expectPairs(
        await (await factory.grid(grid)).call('select', polygon),
        grid,
        cellsIn(grid.extent).filter(([i, j]) => i >= x && j >= y && i - x + j - y <= size),
        factory.epsilon,
      );
    },
  }),
  requirement({
    id: 'coverage/find',
    covers: ['Coverage.find'],
    statement: 'find gives the one nearest cell by default, from inside the coverage or outside.',
    given: gridWith({ ...SMALL, crs: PROJECTED }),
    check: async (given, factory) => expectFind(await factory.grid(given.grid), given, factory.epsilon),
  }),
  requirement({
    id: 'coverage/find-limit',
    covers: ['Coverage.find'],
    statement: 'find gives as many cells as its limit, or all if there are fewer, nearest first.',
    given: gridWith({ ...SMALL, crs: PROJECTED, dimensions: [2, 2, 3] }, { limit: between(2, 12) }),
    check: async (given, factory) => expectFind(await factory.grid(given.grid), given, factory.epsilon, given.limit),
  }),
  requirement({
    id: 'coverage/evaluate-fields',
    covers: ['Coverage.evaluate'],
    statement: 'evaluate gives only the fields that are asked for.',
    given: onlyIf(({ viaFiles }) => !viaFiles, 'named bands', gridWithPositionInCell({ bands: [2, 5], tame: true })),
    effort: 0.5,
    async check({ grid, cell, position }, factory) {
      const [coverage, names, values] = [await factory.grid(grid), namesOf(grid), realAt(grid, cell)];
      for (const bands of [[names.length - 1], [names.length - 1, 0]])
        expectSame(
          await (
            await coverage.call(
              'evaluate',
              position,
              bands.map((band) => names[band]),
            )
          ).map((record) => record.record()),
          [Object.fromEntries(bands.map((band) => [names[band], values[band]]))],
          'The list of records',
        );
    },
  }),
  requirement({
    id: 'coverage/evaluate-inverse',
    covers: ['Coverage.evaluateInverse'],
    statement: 'evaluateInverse gives exactly the cells that have every value of a record.',
    given: gridWith({ ...SMALL, tame: true, dimensions: [2, 2, 3] }),
    async check({ grid: varied, pick }, factory) {
      const grid = mapSamples(varied, (_, i, band) => Math.floor(i / (band + 1)) % 3);
      const wanted = realAt(grid, cellFrom(grid, pick)).map((value, band) => (band === 0 && pick[5] > 17 ? 9 : value));
      const objects = await (await factory.grid(grid)).call(
        'evaluateInverse',
        Object.fromEntries(namesOf(grid).map((name, band) => [name, wanted[band]])),
      );
      expectSameItems(
        await objects.map((object) => cellOf(object, grid)),
        cellsIn(grid.extent).filter((cell) => allClose(realAt(grid, cell), wanted)),
        'The set of cells',
      );
    },
  }),
  requirement({
    id: 'coverage/pairs-have-meaning',
    level: 'recommended',
    covers: ['Coverage.list', 'Coverage.evaluateInverse'],
    statement: 'Pairs and evaluateInverse go by real values, with null for a missing one.',
    given: gridWith({ ...SMALL, noData: true, scaled: true, tame: true, bands: [1, 1] }),
    async check({ grid, pick }, factory) {
      const coverage = await factory.grid(grid);
      await expectPairs(await coverage.call('list'), grid, cellsIn(grid.extent), factory.epsilon);
      const [wanted] = realAt(grid, cellFrom(grid, pick));
      const objects = await coverage.call('evaluateInverse', { a: Number.isNaN(wanted) ? null : wanted });
      expectSameItems(
        await objects.map((object) => cellOf(object, grid)),
        cellsIn(grid.extent).filter((cell) => isClose(realAt(grid, cell)[0], wanted)),
        'The set of cells',
      );
    },
  }),
  requirement({
    id: 'coverage/dimension-names',
    covers: ['Coverage.dimensionNames'],
    statement: 'Each axis has a name of its own.',
    given: gridWith({ dimensions: [2, 3] }),
    effort: 0.2,
    async check({ grid }, factory) {
      const names = await (await (await factory.grid(grid)).at('dimensionNames')).map(({ value }) => value);
      expectTrue(
        new Set(names).size === grid.extent.low.length && names.every((name) => typeof name === 'string'),
        'The names of the axes are wrong.',
        `${grid.extent.low.length} different texts`,
        names,
      );
    },
  }),
  requirement({
    id: 'coverage/metadata',
    covers: members('Coverage', 'metadataNames getMetadataValue'),
    statement: 'Metadata is listed and given by name, and another name throws.',
    given: gridWith({ features: ['metadata'] }),
    effort: 0.1,
    async check({ grid }, factory) {
      // A file keeps no item that is empty, and folds the case of names.
      const more: Record<string, string> =
        factory.abilities.edition > 1 && !factory.abilities.viaFiles ? { note: '0', EMPTY: '', PADDED: ' a ' } : {};
      const coverage = await factory.grid({ ...grid, metadata: { SENSOR: 'radar', NOTE: 'second pass', ...more } });
      for (const [name, text] of Object.entries(more))
        expectSame((await coverage.call('getMetadataValue', name)).value, text, `The value of ${name}`);
      const names = await (await coverage.at('metadataNames')).map(({ value }) => value);
      expectTrue(
        names.includes('SENSOR') && names.includes('NOTE'),
        'A name is not listed.',
        ['SENSOR', 'NOTE'],
        names,
      );
      expectSame((await coverage.call('getMetadataValue', 'NOTE')).value, 'second pass', 'The value');
      await expectError(coverage, 'getMetadataValue', ['toString']);
    },
  }),
  requirement({
    id: 'coverage/rendering',
    level: 'recommended',
    covers: [
      'Coverage.getRenderableImage',
      ...members('RenderableImage', 'createDefaultRendering createScaledRendering'),
    ],
    statement:
      'A rendering is north up, has a pixel per cell or the size asked for, and is transparent exactly where values are missing.',
    given: gridWith({
      ...SMALL,
      noData: true,
      tame: true,
      bands: [1, 1],
      shapes: ['north-up', 'south-up'],
      crs: EASTING_FIRST,
    }),
    effort: 0.4,
    async check({ grid, pick }, factory) {
      const image = await (await factory.grid(grid)).call('getRenderableImage');
      const [[width, height], { low, high }] = [sizesOf(grid), grid.extent];
      const asked = [
        [2 * width, 0],
        [0, 2 * height],
        [2 * width, 2 * height],
      ][factory.abilities.edition > 1 ? pick[0] % 3 : 0];
      if (factory.abilities.edition > 1 && pick[1] % 4 === 3) {
        const turned = await (await (await factory.grid(grid)).call('getRenderableImage', 1, 0)).call(
          'createDefaultRendering',
        );
        expectSame(
          [await turned.get('height'), await turned.get('width')],
          [width, height],
          'The size with the axes exchanged',
        );
      }
      for (const zoom of [1, 2]) {
        const picture = await (zoom === 1
          ? image.call('createDefaultRendering')
          : image.call('createScaledRendering', ...asked));
        expectSame(
          [await picture.get('width'), await picture.get('height')],
          [zoom * width, zoom * height],
          'The size of the picture',
        );
        const cellAt = ([x, y]: number[]) => [
          low[0] + Math.floor(x / zoom),
          grid.gridToCRS[1][1] < 0 ? low[1] + Math.floor(y / zoom) : high[1] - Math.floor(y / zoom),
        ];
        const opacity = cellsIn({ low: [0, 0], high: [zoom * width - 1, zoom * height - 1] }).map((pixel) =>
          Number.isNaN(realAt(grid, cellAt(pixel))[0]) ? 0 : 255,
        );
        expectNumbers(
          (await picture.part('data')).numbers().filter((_, i) => i % 4 === 3),
          opacity,
          'The opacity of the pixels',
        );
      }
    },
  }),
];
