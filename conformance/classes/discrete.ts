import {
  createScene,
  FIGURE_KINDS,
  type Figure,
  type FigureKind,
  gapTo,
  geometryOf,
  type Scene,
  scenes,
  verticesOf,
} from '../arbitraries/figures.js';
import { onlyIf } from '../arbitraries/grids.js';
import { latticeTolerance, place, placedPolygon } from '../arbitraries/scatter.js';
import { locate } from '../checks/pairs.js';
import { scatteredRequirements } from '../checks/scattered.js';
import { boundsAround } from '../model/grid.js';
import { boxRing, edgesCross, edgesOf, inRing, type XY } from '../model/plane.js';
import {
  expectError,
  expectNumbers,
  expectSame,
  expectSameItems,
  expectTrue,
  ifImplemented,
} from '../runner/expect.js';
import { show } from '../runner/literal.js';
import type { Probe } from '../runner/probe.js';
import { boundsIn, expectNoValueAt, expectValuesAt, shapeOf } from '../runner/readings.js';
import { members, type RequirementLevel, requirementsOf } from '../runner/requirement.js';
import type { Subject } from '../runner/subject.js';

const KINDS = Object.keys(FIGURE_KINDS) as FigureKind[];
const requirement = requirementsOf('discrete', ...KINDS.map((kind) => FIGURE_KINDS[kind].method));

const idsOf = (pairs: Probe) => pairs.map(async (pair) => (await pair.part('value')).record().id as number);
const holding = ({ figures }: Scene, query: XY) => [...figures.keys()].filter((id) => gapTo(figures[id], query) === 0);
/** Enough to tell shapes apart, wherever their rings start and whichever way they run. */
const numbersOf = (nested: unknown) => [...new Set([nested].flat(5) as number[])].sort((a, b) => a - b);

/** The scene's query; a vertex of a figure, a near miss of it and a place in line with it; the middle of the figure; and halfway to its next vertex. */
function queriesOf({ figures, query, pick }: Scene): XY[] {
  const vertices = verticesOf(figures[pick[0] % figures.length]);
  const [vertex, bounds] = [vertices[pick[1] % vertices.length], boundsAround(vertices)];
  return [
    query,
    vertex,
    vertex.map((value, axis) => value + [-2, 3, 0][axis] * 2 ** -13),
    vertex.with(1, query[1]),
    vertex.map((_, axis) => (bounds[axis] + bounds[axis + vertex.length]) / 2),
    vertex.map((value, axis) => (value + vertices[(pick[1] + 1) % vertices.length][axis]) / 2),
  ];
}

/** The records at a position. Off the objects GeoAPI allows an error and null, which here are none. */
async function recordsAt(coverage: Probe, position: XY): Promise<Record<string, unknown>[]> {
  const { result, error } = await coverage.attempt('evaluate', position);
  expectTrue(
    result || error.name === 'PointOutsideCoverageError',
    'evaluate threw an error.',
    'records',
    `${error?.name}: ${error?.message}`,
  );
  return result && result.value !== null ? result.map((record) => record.record()) : [];
}

/** Whether a figure is within a box that has a hole. No line between lattice points passes through a corner of the hole. */
function isWithin(figure: Figure, box: XY[], hole: XY[]): boolean {
  const crosses = figure.parts
    .flat()
    .flatMap(edgesOf)
    .some((edge) => edgesOf(hole).some((other) => edgesCross(edge, other)));
  return (
    !crosses &&
    gapTo({ ...figure, heights: undefined }, hole[0]) > 0 &&
    verticesOf(figure).every((vertex) => inRing(box, vertex) && !inRing(hole, vertex))
  );
}

const ofKind = (kind: FigureKind) => {
  const { method, type, pair } = FIGURE_KINDS[kind];
  const define = (
    name: string,
    covers: string[],
    statement: string,
    check: (coverage: Probe, scene: Scene) => Promise<void>,
  ) =>
    requirement({
      id: `discrete/${kind}-${name}`,
      needs: [method],
      covers,
      statement,
      given: scenes([kind]),
      effort: kind === 'solid' ? 0.4 : 1.5,
      check: async (scene, factory) => check(await createScene(factory, scene, { commonPointRule: 'all' }), scene),
    });
  return [
    define(
      'list',
      [...members(type, 'list elements'), `${pair}.geometry`, 'DiscreteCoverage.elements'],
      `list and elements give each ${kind} once, with its own geometry and record.`,
      async (coverage, { figures, values, frame }) => {
        const found = await (await coverage.call('list')).map(async (item) => [
          (await item.part('value')).record(),
          numbersOf((await shapeOf(await item.part('geometry'))).coordinates.value),
        ]);
        expectSameItems(
          found,
          figures.map((figure, id) => [{ id, v: values[id] }, numbersOf(geometryOf(figure, frame).coordinates)]),
          'The set of pairs, each as its record and its coordinates,',
        );
        await ifImplemented(async () =>
          expectSameItems(await idsOf(await coverage.at('elements')), [...figures.keys()], 'The set of elements'),
        );
      },
    ),
    define(
      'locate',
      [`${type}.locate`, 'DiscreteCoverage.locate'],
      `locate gives every ${kind} that holds a position, boundary included, and never throws.`,
      async (coverage, scene) => {
        for (const query of queriesOf(scene))
          expectSameItems(
            await idsOf(await locate(coverage, place(scene.frame, query))),
            holding(scene, query),
            `The set of ids at (${place(scene.frame, query)})`,
          );
      },
    ),
    define(
      'evaluate',
      ['DiscreteCoverage.evaluate'],
      `Under the rule "all", evaluate gives the record of every ${kind} that holds a position.`,
      async (coverage, scene) => {
        for (const query of queriesOf(scene))
          expectSameItems(
            await recordsAt(coverage, place(scene.frame, query)),
            holding(scene, query).map((id) => ({ id, v: scene.values[id] })),
            `The set of records at (${place(scene.frame, query)})`,
          );
      },
    ),
    define(
      'find',
      [`${type}.find`],
      `find orders by the distance to the nearest part of each ${kind}.`,
      async (coverage, scene) => {
        const { figures, frame, pick } = scene;
        const [near, vertex] = queriesOf(scene);
        const query = [near, near, vertex, near.with(0, near[0] + 8)][pick[3] % 4];
        const [limit, gaps] = [1 + (pick[2] % 7), figures.map((figure) => gapTo(figure, query))];
        const ids = await idsOf(await coverage.call('find', place(frame, query), ...(limit > 1 ? [limit] : [])));
        expectNumbers(
          [...new Set(ids)].map((id) => gaps[id]),
          gaps.toSorted((a, b) => a - b).slice(0, limit),
          'The list of distances, in lattice units,',
          latticeTolerance(frame),
        );
      },
    ),
    define(
      'select',
      [kind === 'point' ? `${type}.select` : 'Coverage.select'],
      `select gives each ${kind} that lies wholly within a polygon, and so not one that meets its hole.`,
      async (coverage, { figures, frame, pick: [a, b, c, d, e, f] }) => {
        const box = boxRing((a % 3) - 1.25, (b % 3) - 1.25, 10 - (c % 3), 10 - (d % 3));
        const [x, y] =
          e > 13
            ? verticesOf(figures[0])[0].map((value) => Math.max(2, Math.min(5, value)))
            : [2 + (e % 4), 2 + (f % 4)];
        const hole = boxRing(x - 0.375, y - 0.3115234375, 0.5, 0.5);
        expectSameItems(
          await idsOf(await coverage.call('select', placedPolygon(frame, box, hole.toReversed()))),
          [...figures.keys()].filter((id) => isWithin(figures[id], box, hole)),
          'The set of ids',
        );
      },
    ),
  ];
};

const day = (n: number) => new Date(Date.UTC(2020, 0, 1 + n));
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
    'Where objects meet or overlap, "average", "low" and "high" give one record with the mean, the least and the greatest value.',
    async (given, factory) => {
      const twin = given.figures[given.pick[0] % given.figures.length];
      const shift = given.pick[1] % 2 ? -100 : 0;
      const [scene, query] = [
        {
          ...given,
          figures: [...given.figures, twin, twin, twin, twin],
          values: [...given.values, 10, -20, 10, -11].map((value) => value + shift),
        },
        verticesOf(twin)[0],
      ];
      const values = holding(scene, query).map((id) => scene.values[id]);
      for (const [commonPointRule, expected] of Object.entries({
        average: values.reduce((a, b) => a + b) / values.length,
        low: Math.min(...values),
        high: Math.max(...values),
      })) {
        const records = await recordsAt(
          await createScene(factory, scene, { commonPointRule }),
          place(scene.frame, query),
        );
        expectNumbers(
          records.map(({ v }) => v as number),
          [expected],
          `The value under "${commonPointRule}"`,
          1280 * factory.epsilon,
        );
      }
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
      const record = (id: number) => ({ id, label: ['', 'loam', '007'][id % 3], wet: id % 2 === 1, seen: day(id) });
      const coverage = await createScene(factory, scene, {}, (id) => ({ value: record(id) }));
      expectSameItems(
        await (await coverage.call('list')).map(async (pair) => (await pair.part('value')).record()),
        scene.figures.map((_, id) => record(id)),
        'The set of records',
      );
      expectSameItems(
        await (await coverage.at('rangeType', 'fields')).map(
          async (field) => `${await field.get('name')} ${await field.get('type')}`,
        ),
        ['id number', 'label string', 'wet boolean', 'seen date'],
        'The set of fields',
      );
      for (const wanted of coverage.has('evaluateInverse') ? [{ seen: day(0) }, { label: '' }, { wet: false }] : [])
        expectSame(
          (await (await coverage.call('evaluateInverse', wanted)).items()).length,
          scene.figures.filter((_, id) =>
            Object.entries(wanted).every(([name, value]) => `${record(id)[name as 'id']}` === `${value}`),
          ).length,
          `The number of objects with ${show(wanted)}`,
        );
    },
  ),
  anyKind(
    'select-period',
    ['Coverage.select', 'DomainObject.temporalElements'],
    'Objects keep their periods, and select gives those whose period lies within the one asked for.',
    async (scene, factory) => {
      const period = (id: number) => ({
        begin: day(2 * (scene.pick[id] % 5)),
        end: day(2 * (scene.pick[id] % 5) + 2 * (id % 3)),
      });
      const wanted = { begin: day(2 * (scene.pick[4] % 3) - 1), end: day(2 * (scene.pick[5] % 5) + 5) };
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
      expectSame(
        await selected.map(async (pair) =>
          (await pair.at('geometry', 'temporalElements')).map((item) => item.record()),
        ),
        ids.map((id) => [period(id)]),
        'The list of periods',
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
      const period = { begin: day(0), end: day(1) };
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
        const coverage = await createScene(factory, { ...given, figures: [figure, figure, figure] }, options, (id) => ({
          value: records[id],
        }));
        expectSame(
          await recordsAt(coverage, place(given.frame, verticesOf(figure)[0])),
          [expected],
          'The list of records',
        );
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
      for (const query of queriesOf(scene)) {
        const [position, ids] = [place(scene.frame, query), holding(scene, query)];
        if (ids.length === 0) await expectNoValueAt(coverage, position, ['id', 'v']);
        if (ids.length !== 1) continue;
        await expectValuesAt(coverage, position, ['id', 'v'], [ids[0], scene.values[ids[0]]]);
        expectSame(
          await (await coverage.call('evaluate', position, ['v'])).map((record) => record.record()),
          [{ v: scene.values[ids[0]] }],
          'The list of records',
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
      const [coverage, { figures, frame, query }] = [
        await createScene(factory, scene, { commonPointRule: 'all' }),
        scene,
      ];
      for (const [vertex] of [figures[0], figures[17], figures[34]].map(verticesOf))
        expectSameItems(
          (await recordsAt(coverage, place(frame, vertex))).map(({ id }) => id),
          holding(scene, vertex),
          `The set of ids at (${place(frame, vertex)})`,
        );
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
      const [vertex] = verticesOf(scene.figures[0]);
      const records = await recordsAt(
        await createScene(factory, scene, { commonPointRule: 'all' }),
        place(scene.frame, vertex),
      );
      expectSameItems(
        records.map(({ id }) => id),
        holding(scene, vertex),
        'The set of ids',
      );
    },
  }),
  ...scatteredRequirements('discrete').shared,
];
