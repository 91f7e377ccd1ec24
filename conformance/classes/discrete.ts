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
import { latticeTolerance, place, placedPolygon } from '../arbitraries/scatter.js';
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
import type { Probe } from '../runner/probe.js';
import { boundsIn, shapeOf } from '../runner/readings.js';
import { members, type RequirementLevel, requirementsOf, type Subject } from '../runner/requirement.js';

const KINDS = Object.keys(FIGURE_KINDS) as FigureKind[];
const requirement = requirementsOf('discrete', ...KINDS.map((kind) => FIGURE_KINDS[kind].method));

const idsOf = (pairs: Probe) => pairs.map(async (pair) => (await pair.part('value')).record().id as number);
const holding = ({ figures }: Scene, query: XY) => [...figures.keys()].filter((id) => gapTo(figures[id], query) === 0);
/** Enough to tell shapes apart, wherever their rings start and whichever way they run. */
const numbersOf = (nested: unknown) => [...new Set([nested].flat(5) as number[])].sort((a, b) => a - b);

/** The scene's query, a vertex of one of its figures, and the middle of that figure's first edge. */
function queriesOf({ figures, query, pick }: Scene): XY[] {
  const vertices = verticesOf(figures[pick[0] % figures.length]);
  return [
    query,
    vertices[pick[1] % vertices.length],
    vertices[0].map((value, axis) => (value + (vertices[1] ?? vertices[0])[axis]) / 2),
  ];
}

/** The records at a position. Outside the envelope GeoAPI allows an error, which here is none. */
async function recordsAt(coverage: Probe, position: XY): Promise<Record<string, unknown>[]> {
  const { result, error } = await coverage.attempt('evaluate', position);
  expectTrue(
    result || error.name === 'PointOutsideCoverageError',
    'evaluate threw an error.',
    'records',
    `${error?.name}: ${error?.message}`,
  );
  return result ? result.map((record) => record.record()) : [];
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
      given: scenes(kind),
      effort: kind === 'solid' ? 0.3 : 0.7,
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
            await idsOf(await coverage.call('locate', place(scene.frame, query))),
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
      async (coverage, { figures, frame, pick, query }) => {
        const [limit, gaps] = [1 + (pick[2] % 7), figures.map((figure) => gapTo(figure, query))];
        const ids = await idsOf(await coverage.call('find', place(frame, query), limit));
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
        const hole = boxRing(1.625 + (e % 4), 1.6884765625 + (f % 4), 0.5, 0.5);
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
) => requirement({ id: `discrete/${id}`, level, covers, statement, given: scenes(...KINDS), effort: 0.4, check });

export const discreteRequirements = [
  ...KINDS.flatMap(ofKind),
  anyKind(
    'common-point-rule',
    ['DiscreteCoverage.evaluate', 'Coverage.commonPointRule'],
    'Where objects meet or overlap, "average", "low" and "high" give one record with the mean, the least and the greatest value.',
    async (given, factory) => {
      const twin = given.figures[given.pick[0] % given.figures.length];
      const [scene, query] = [
        { ...given, figures: [...given.figures, twin, twin], values: [...given.values, 10, -20] },
        verticesOf(twin)[0],
      ];
      const values = holding(scene, query).map((id) => scene.values[id]);
      for (const [commonPointRule, expected] of Object.entries({
        average: values.reduce((a, b) => a + b) / values.length,
        low: -20,
        high: 10,
      })) {
        const records = await recordsAt(
          await createScene(factory, scene, { commonPointRule }),
          place(scene.frame, query),
        );
        expectNumbers(
          records.map(({ v }) => v as number),
          [expected],
          `The value under "${commonPointRule}"`,
          160 * factory.epsilon,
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
        null,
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
    given: scenes('surface'),
    effort: 0.1,
    async check(scene, factory) {
      const coverage = await createScene(factory, scene);
      for (const name of ['triangleSource', 'polygonSource'])
        expectSame((await coverage.maybe(name)).value ?? null, null, name);
    },
  }),
];
