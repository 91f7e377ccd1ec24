import {
  createScene,
  dateIn,
  gapTo,
  geometryOf,
  insideOf,
  type Scene,
  scenes,
  verticesOf,
} from '../../arbitraries/figures.js';
import { onlyIf } from '../../arbitraries/grids.js';
import { latticeTolerance, place, placedPolygon } from '../../arbitraries/scatter.js';
import { scatteredRequirements } from '../../checks/scattered.js';
import { boundsAround } from '../../model/grid.js';
import { boxRing } from '../../model/plane.js';
import { isGeographic } from '../../model/systems.js';
import {
  eachOffered,
  expectError,
  expectNumbers,
  expectSame,
  expectSameItems,
  ifImplemented,
  ifOffered,
} from '../../runner/expect.js';
import { show } from '../../runner/literal.js';
import { unsupportedUnless } from '../../runner/outcomes.js';
import { boundsIn, expectNoValueAt, expectValuesAt, shapeOf } from '../../runner/readings.js';
import { members, nicety, type RequirementLevel, since } from '../../runner/requirement.js';
import type { Subject } from '../../runner/subject.js';
import { ofKind } from './kinds.js';
import {
  clearQueriesOf,
  everyRecord,
  expectHolders,
  expectLocated,
  expectNearest,
  holding,
  idsOf,
  KINDS,
  numbersOf,
  onBoundary,
  placeOn,
  queriesOf,
  recordsAt,
  requirement,
} from './queries.js';

const anyKind = (
  id: string,
  covers: string[],
  statement: string,
  check: (scene: Scene, factory: Subject) => Promise<void>,
  level: RequirementLevel = 'mandatory',
) => requirement({ id: `discrete/${id}`, level, covers, statement, given: scenes(KINDS), effort: 0.4, check });

export const discreteRequirements = [
  ...KINDS.flatMap(ofKind),
  anyKind(
    'common-point-rule',
    ['DiscreteCoverage.evaluate', 'Coverage.commonPointRule'],
    'Where objects overlap, "average", "low" and "high" give one record with the mean, the least and the greatest value.',
    async (given, factory) => {
      const twin = given.figures[given.pick[0] % given.figures.length];
      const shift = given.pick[1] % 2 ? -100 : 0;
      const [scene, query] = [
        {
          ...given,
          figures: [...given.figures, twin, twin, twin, twin],
          values: [...given.values, 10, -20, 10, -11].map((value) => value + shift),
        },
        placeOn(twin, factory),
      ];
      const values = holding(scene, query).map((id) => scene.values[id]);
      await eachOffered(
        factory,
        Object.entries({
          average: values.reduce((a, b) => a + b) / values.length,
          low: Math.min(...values),
          high: Math.max(...values),
        }),
        async ([commonPointRule, expected]) => {
          const records = await recordsAt(await createScene(factory, scene, { commonPointRule }), scene, query);
          expectNumbers(
            records.map(({ v }) => v as number),
            [expected],
            `The value under "${commonPointRule}"`,
            1280 * factory.epsilon,
          );
        },
      );
    },
  ),
  anyKind('envelope', ['Coverage.envelope'], 'The envelope is the box around all objects.', async (scene, factory) =>
    expectNumbers(
      await boundsIn(await (await createScene(factory, scene)).at('envelope')),
      boundsAround(scene.figures.flatMap(verticesOf).map((vertex) => place(scene.frame, vertex))),
      'The envelope',
    ),
  ),
  anyKind(
    'evaluate-inverse',
    ['DiscreteCoverage.evaluateInverse'],
    'evaluateInverse gives the objects that have a value, and no others.',
    async (scene, factory) => {
      const wanted = scene.values[scene.pick[0] % (scene.values.length + 1)] ?? 99;
      const found = await (await (await createScene(factory, scene)).call('evaluateInverse', { v: wanted })).map(
        async (object) => numbersOf((await shapeOf(object)).coordinates.value),
      );
      expectSameItems(
        found,
        scene.figures
          .filter((_, id) => scene.values[id] === wanted)
          .map((figure) => numbersOf(geometryOf(figure, scene.frame).coordinates)),
        'The set of objects, each as its coordinates,',
      );
    },
  ),
  anyKind(
    'field-types',
    ['Coverage.rangeType', 'GeometryValuePair.value'],
    'Numbers, texts, booleans and dates come back as they were given, 0, "" and false included.',
    async (scene, factory) => {
      const types = Object.entries({ label: 'string', wet: 'boolean', seen: 'date' } as const).filter(([, type]) =>
        factory.abilities.fieldTypes.includes(type),
      );
      unsupportedUnless(types.length > 0, 'fields that are not numbers');
      const record = (id: number): Record<string, unknown> => {
        const all: Record<string, unknown> = {
          label: ['', 'loam', '007'][id % 3],
          wet: id % 2 === 1,
          seen: dateIn(scene, id),
        };
        return { id, ...Object.fromEntries(types.map(([name]) => [name, all[name]])) };
      };
      const coverage = await createScene(factory, scene, {}, (id) => ({ value: record(id) }));
      expectSameItems(
        await (await coverage.call('list')).map(async (pair) => (await pair.part('value')).record()),
        scene.figures.map((_, id) => record(id)),
        'The set of records',
      );
      await ifOffered(coverage, async () =>
        expectSameItems(
          await (await coverage.at('rangeType', 'fields')).map(
            async (field) => `${await field.get('name')} ${await field.get('type')}`,
          ),
          ['id number', ...types.map((field) => field.join(' '))],
          'The set of fields',
        ),
      );
      for (const [name] of coverage.has('evaluateInverse') ? types : []) {
        const wanted = { [name]: record(0)[name] };
        expectSame(
          (await (await coverage.call('evaluateInverse', wanted)).items()).length,
          scene.figures.filter((_, id) => record(id)[name]?.valueOf() === wanted[name]?.valueOf()).length,
          `The number of objects with ${show(wanted)}`,
        );
      }
    },
  ),
  anyKind(
    'select-period',
    ['Coverage.select', 'DomainObject.temporalElements'],
    'Objects keep their periods, and select gives those whose period lies within the one asked for.',
    async (scene, factory) => {
      const period = (id: number) => ({
        begin: dateIn(scene, 2 * (scene.pick[id % 6] % 5)),
        end: dateIn(scene, 2 * (scene.pick[id % 6] % 5) + 2 * (id % 3)),
      });
      const wanted = {
        begin: dateIn(scene, 2 * (scene.pick[4] % 3) - 1),
        end: dateIn(scene, 2 * (scene.pick[5] % 5) + 5),
      };
      const selected = await (await createScene(factory, scene, {}, (id) => ({ period: period(id) }))).call(
        'select',
        scene.pick[3] % 2 ? placedPolygon(scene.frame, boxRing(-1, -1, 11, 11)) : null,
        wanted,
      );
      const ids = await idsOf(selected);
      expectSameItems(
        ids,
        [...scene.figures.keys()].filter((id) => period(id).begin >= wanted.begin && period(id).end <= wanted.end),
        'The set of ids',
      );
      await ifOffered(selected, async () =>
        expectSame(
          await selected.map(async (pair) =>
            (await pair.at('geometry', 'temporalElements')).map((item) => item.record()),
          ),
          ids.map((id) => [period(id)]),
          'The list of periods',
        ),
      );
    },
  ),
  anyKind(
    'off-objects',
    ['DiscreteCoverage.evaluate'],
    'evaluate gives no records between the objects, and throws PointOutsideCoverageError beyond the envelope.',
    async (scene, factory) => {
      const [coverage, bounds] = [await createScene(factory, scene), boundsAround(scene.figures.flatMap(verticesOf))];
      const middle = scene.query.map((_, axis) => (bounds[axis] + bounds[axis + scene.query.length]) / 2);
      expectSame(
        (await (await coverage.call('evaluate', place(scene.frame, middle))).items()).length,
        Math.min(1, holding(scene, middle).length),
        'The number of records in the middle of the envelope',
      );
      await expectError(coverage, 'evaluate', [place(scene.frame, middle.with(0, -1))], 'PointOutsideCoverageError');
    },
    'recommended',
  ),
  requirement({
    id: 'discrete/no-false-source',
    needs: ['createDiscreteSurfaceCoverage'],
    covers: members('DiscreteSurfaceCoverage', 'triangleSource polygonSource'),
    statement: 'Surfaces that were given directly name no TIN or Thiessen coverage as their source.',
    given: scenes(['surface']),
    effort: 0.1,
    async check(scene, factory) {
      const coverage = await createScene(factory, scene);
      for (const name of ['triangleSource', 'polygonSource'])
        expectSame((await coverage.maybe(name)).value ?? null, null, name);
    },
  }),
  anyKind(
    'select-closed',
    ['Coverage.select'],
    'An object that touches the boundary of a polygon from within, or the ends of a period, is within it.',
    async (scene, factory) => {
      const bounds = boundsAround(scene.figures.flatMap(verticesOf).map((vertex) => vertex.slice(0, 2)));
      const period = { begin: dateIn(scene, 0), end: dateIn(scene, 1) };
      const box = boxRing(bounds[0], bounds[1], bounds[2] - bounds[0] || 1, bounds[3] - bounds[1] || 1);
      const coverage = await createScene(factory, scene, {}, () => ({ period }));
      expectSameItems(
        await idsOf(await coverage.call('select', placedPolygon(scene.frame, box), period)),
        [...scene.figures.keys()],
        'The set of ids',
      );
    },
    'recommended',
  ),
  anyKind(
    'common-point-details',
    ['DiscreteCoverage.evaluate', 'Coverage.commonPointRule'],
    'The default rule is "average". A rule goes field by field and leaves missing values out, and texts that differ have no average.',
    async (given, factory) => {
      const [figure] = given.figures;
      const records = [
        { u: 1, v: 8, label: 'loam' },
        { u: 5, v: null, label: 'clay' },
        { u: 3, v: 2, label: 'loam' },
      ];
      for (const [options, expected] of [
        [{}, { u: 3, v: 5, label: null }],
        [{ commonPointRule: 'high' }, { u: 5, v: 8, label: 'loam' }],
      ]) {
        const scene = { ...given, figures: [figure, figure, figure] };
        const coverage = await createScene(factory, scene, options, (id) => ({
          value: records[id],
        }));
        expectSame(await recordsAt(coverage, scene, placeOn(figure, factory)), [expected], 'The list of records');
      }
    },
    'recommended',
  ),
  anyKind(
    'evaluate-forms',
    [...members('Coverage', 'evaluateAsDouble evaluateMany'), 'DiscreteCoverage.evaluate'],
    'Every way of evaluating gives the values of the one object at a position, or none off the objects, and evaluate only the fields asked for.',
    async (scene, factory) => {
      const coverage = await createScene(factory, scene);
      for (const query of clearQueriesOf(scene)) {
        const [position, ids] = [place(scene.frame, query), holding(scene, query)];
        if (ids.length === 0) await expectNoValueAt(coverage, position, ['id', 'v']);
        if (ids.length !== 1) continue;
        await expectValuesAt(coverage, position, ['id', 'v'], [ids[0], scene.values[ids[0]]]);
        await ifOffered(coverage, async () =>
          expectSame(
            await (await coverage.call('evaluate', position, ['v'])).map((record) => record.record()),
            [{ v: scene.values[ids[0]] }],
            'The list of records',
          ),
        );
      }
    },
  ),
  requirement({
    id: 'discrete/many-objects',
    covers: ['DiscreteCoverage.evaluate', 'Coverage.find'],
    statement: 'evaluate and find hold among more objects than fit in one node of an index.',
    given: scenes(KINDS, [35, 45]),
    effort: 0.08,
    async check(scene, factory) {
      const [coverage, { figures, frame, query }] = [await createScene(factory, scene, everyRecord(factory)), scene];
      await expectHolders(
        coverage,
        scene,
        [0, 17, 34].map((id) => placeOn(figures[id], factory)),
        factory,
      );
      if (isGeographic(frame.crs)) return;
      const gaps = figures.map((figure) => gapTo(figure, query));
      await ifImplemented(async () =>
        expectNumbers(
          [...new Set(await idsOf(await coverage.call('find', place(frame, query), 20)))].map((id) => gaps[id]),
          gaps.toSorted((a, b) => a - b).slice(0, 20),
          'The list of distances, in lattice units,',
          latticeTolerance(frame),
        ),
      );
    },
  }),
  requirement({
    id: 'discrete/latitude-first',
    needs: ['createDiscretePointCoverage'],
    covers: ['DiscreteCoverage.evaluate'],
    statement: 'Under EPSG:4326, the positions of points and of queries are latitude first.',
    given: onlyIf(({ crs }) => crs.includes('EPSG:4326'), 'EPSG:4326', scenes(['point'])),
    effort: 0.1,
    async check(given, factory) {
      const scene = { ...given, frame: { crs: 'EPSG:4326', origin: [40, 10], unit: 0.25 } };
      await expectHolders(
        await createScene(factory, scene, everyRecord(factory)),
        scene,
        verticesOf(scene.figures[0]),
        factory,
      );
    },
  }),
  since(
    2,
    requirement({
      id: 'discrete/boundaries',
      needs: ['createDiscreteSurfaceCoverage', 'createDiscreteSolidCoverage'],
      covers: members('DiscreteCoverage', 'evaluate locate'),
      statement: 'A surface or a solid holds its boundary, that of a hole included.',
      given: scenes(['surface', 'solid']),
      async check(scene, factory) {
        const [coverage, queries] = [
          await createScene(factory, scene, everyRecord(factory)),
          queriesOf(scene).filter((query) => onBoundary(scene, query)),
        ];
        await eachOffered(coverage, [expectHolders, expectLocated], (expectation) =>
          expectation(coverage, scene, queries, factory),
        );
      },
    }),
  ),
  since(
    2,
    requirement({
      id: 'discrete/find-in-degrees',
      level: 'recommended',
      covers: ['Coverage.find'],
      statement: 'In longitude and latitude too, find measures straight lines in those coordinates.',
      given: (abilities) => scenes(KINDS)({ ...abilities, crs: abilities.crs.filter(isGeographic) }),
      check: async (scene, factory) => expectNearest(await createScene(factory, scene), scene),
    }),
  ),
  since(
    2,
    requirement({
      id: 'discrete/shapes-longitude-first',
      level: 'recommended',
      needs: ['createDiscreteCurveCoverage', 'createDiscreteSurfaceCoverage'],
      covers: ['DiscreteCoverage.evaluate'],
      statement:
        'Under EPSG:4326, a geometry is longitude first, as in GeoJSON, while a bare position is latitude first.',
      given: onlyIf(({ crs }) => crs.includes('EPSG:4326'), 'EPSG:4326', scenes(['curve', 'surface'], [1, 1])),
      effort: 0.15,
      async check(given, factory) {
        const scene = { ...given, frame: { crs: 'EPSG:4326', origin: [10, 40], unit: 0.25 } };
        const position = place(scene.frame, insideOf(scene.figures[0])).reverse();
        await expectValuesAt(await createScene(factory, scene), position, ['id', 'v'], [0, scene.values[0]]);
      },
    }),
  ),
  ...scatteredRequirements('discrete').shared,
  nicety(
    anyKind(
      'ties-are-marked',
      ['Coverage.find'],
      'A pair is marked as tied when the limit left out one that is just as near.',
      async (given, factory) => {
        const scene = { ...given, figures: [given.figures[0], given.figures[0]], values: [1, 2] };
        const [pair] = await (
          await (await createScene(factory, scene)).call('find', place(scene.frame, scene.query))
        ).items();
        await pair.at('distance');
        expectSame((await pair.maybe('tied')).value, true, 'tied');
      },
    ),
  ),
  nicety(
    anyKind(
      'some-without-periods',
      members('Coverage', 'select domainExtents'),
      'Among objects with periods, one without holds at all times.',
      async (given, factory) => {
        const scene = { ...given, figures: [0, 1, 2].map(() => given.figures[0]), values: [1, 2, 3] };
        const period = (from: number, to: number) => ({ begin: dateIn(scene, from), end: dateIn(scene, to) });
        const periods = [period(4, 9), undefined, period(0, 0)];
        const coverage = await createScene(factory, scene, {}, (id) => ({ period: periods[id] }));
        expectSameItems(await idsOf(await coverage.call('select', null, period(0, 5))), [1, 2], 'The set of ids');
        const dated = await createScene(factory, scene, {}, (id) => ({ period: periods[id] ?? period(2, 12) }));
        const [extent] = await (await dated.at('domainExtents')).items();
        expectSame((await extent.at('period')).record(), period(0, 12), 'The period of the domain');
      },
    ),
  ),
  nicety(
    requirement({
      id: 'discrete/cavities',
      needs: ['createDiscreteSolidCoverage'],
      covers: members('DiscreteSolidCoverage', 'locate find'),
      statement: 'A cavity is no part of its solid.',
      given: scenes(['solid'], [1, 1]),
      effort: 0.1,
      async check({ frame }, factory) {
        const [outer, inner] = [0, 2].map(
          (at) =>
            geometryOf(
              { parts: [[boxRing(at, at, 8 - 2 * at, 8 - 2 * at)]], filled: true, heights: [at, 8 - at] },
              frame,
            ).coordinates as unknown[],
        );
        const elements = [{ geometry: { type: 'Solid', coordinates: [...outer, ...inner] }, value: { id: 0, v: 1 } }];
        const coverage = await factory.call('createDiscreteSolidCoverage', { crs: `${frame.crs}+5703`, elements });
        await expectValuesAt(coverage, place(frame, [1, 4, 4]), ['id', 'v'], [0, 1]);
        await expectNoValueAt(coverage, place(frame, [3, 4, 4]), ['id', 'v']);
        await ifOffered(coverage, async () =>
          expectSame(
            await idsOf(await coverage.call('locate', place(frame, [3, 4, 4]))),
            [],
            'The list of ids in the cavity',
          ),
        );
      },
    }),
  ),
  nicety(
    anyKind(
      'inverse-of-any-type',
      ['DiscreteCoverage.evaluateInverse'],
      'evaluateInverse tells a missing value, 0, false and an empty text from each other, and from no question.',
      async (given, factory) => {
        const pairs = Object.entries({
          null: [null, 0],
          string: ['', '0'],
          boolean: [false, true],
          date: [new Date(0), new Date(1)],
        }).filter(([type]) => (factory.abilities.fieldTypes as string[]).includes(type));
        unsupportedUnless(pairs.length > 0, 'fields that are not numbers');
        const [, [rare, common]] = pairs[given.pick[0] % pairs.length];
        const scene = { ...given, figures: [0, 1, 2].map(() => given.figures[0]), values: [1, 2, 3] };
        const coverage = await createScene(factory, scene, {}, (id) => ({
          value: { id, v: id === 1 ? rare : common },
        }));
        const counts: number[] = [];
        for (const value of [{ v: rare }, { v: common }, { id: 0, v: rare }])
          counts.push((await (await coverage.call('evaluateInverse', value)).items()).length);
        expectSame(
          counts,
          [1, 2, 0],
          `The number of objects with ${show(rare)}, with ${show(common)}, and with values of two records,`,
        );
      },
    ),
  ),
  nicety(
    anyKind(
      'find-from-within',
      ['Coverage.find'],
      'An object that holds the position is at distance 0, and from within a hole the distance is that to its rim.',
      async (scene, factory) => {
        const [coverage, bounds] = [await createScene(factory, scene), boundsAround(verticesOf(scene.figures[0]))];
        const middle = scene.query.map((_, axis) => (bounds[axis] + bounds[axis + scene.query.length]) / 2);
        const gap = Math.min(...scene.figures.map((figure) => gapTo(figure, middle))) * scene.frame.unit;
        const [pair] = await (await coverage.call('find', place(scene.frame, middle))).items();
        expectNumbers(
          [(await pair?.get('distance')) as number],
          [gap],
          'The distance',
          latticeTolerance(scene.frame) * scene.frame.unit,
        );
      },
    ),
  ),
  nicety(
    anyKind(
      'fields-of-some',
      ['Coverage.rangeType'],
      'A field that the first record lacks is kept, or the records are refused.',
      async (given, factory) => {
        const scene = { ...given, figures: [given.figures[0], given.figures[0]], values: [1, 2] };
        const coverage = await createScene(factory, scene, {}, (id) => ({
          value: id === 0 ? { id } : { id, v: 2 },
        })).catch((error) => (error.thrown ? undefined : Promise.reject(error)));
        const records = await (await coverage?.call('list'))?.map(async (pair) => (await pair.part('value')).record());
        if (records)
          expectSameItems(
            records.map(({ v = null }) => v),
            [null, 2],
            'The set of values of that field',
          );
      },
    ),
  ),
  nicety(
    anyKind(
      'numbers-of-any-field',
      members('Coverage', 'numSampleDimensions evaluateAsDouble'),
      'Every field but a text is a sample dimension: a boolean is 0 or 1, and a date its milliseconds since 1970.',
      async (given, factory) => {
        const fields = Object.entries({ string: 'text', boolean: true, date: new Date(86_400_000) }).filter(([type]) =>
          (factory.abilities.fieldTypes as string[]).includes(type),
        );
        unsupportedUnless(fields.length > 0, 'fields that are not numbers');
        const scene = { ...given, figures: given.figures.slice(0, 1), values: [1] };
        const coverage = await createScene(factory, scene, {}, () => ({
          value: { ...Object.fromEntries(fields), v: 7 },
        }));
        const numbers = [...fields.flatMap(([type, value]) => (type === 'string' ? [] : Number(value))), 7];
        expectSame(await coverage.get('numSampleDimensions'), numbers.length, 'numSampleDimensions');
        const values = await coverage.call('evaluateAsDouble', place(scene.frame, verticesOf(scene.figures[0])[0]));
        expectSameItems(values.numbers(), numbers, 'The set of values');
      },
    ),
  ),
];
