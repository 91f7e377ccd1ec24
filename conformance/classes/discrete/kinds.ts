// The requirements that points, curves, surfaces and solids each have.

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
} from '../../arbitraries/figures.js';
import { measured, placedPolygon } from '../../arbitraries/scatter.js';
import { boxRing, edgesCross, edgesOf, inRing, type XY } from '../../model/plane.js';
import { expectSameItems, ifImplemented } from '../../runner/expect.js';
import type { Probe } from '../../runner/probe.js';
import { shapeOf } from '../../runner/readings.js';
import { members } from '../../runner/requirement.js';
import type { Subject } from '../../runner/subject.js';
import {
  clearQueriesOf,
  everyRecord,
  expectHolders,
  expectLocated,
  expectNearest,
  idsOf,
  numbersOf,
  requirement,
} from './queries.js';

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

export const ofKind = (kind: FigureKind) => {
  const { method, type, pair } = FIGURE_KINDS[kind];
  const define = (
    name: string,
    covers: string[],
    statement: string,
    check: (coverage: Probe, scene: Scene, factory: Subject) => Promise<void>,
  ) =>
    requirement({
      id: `discrete/${kind}-${name}`,
      needs: [method],
      covers,
      statement,
      given: name === 'find' ? measured(scenes([kind])) : scenes([kind]),
      effort: kind === 'solid' ? 0.4 : 1.5,
      async check(scene, factory) {
        const rule = name === 'evaluate' ? everyRecord(factory) : factory.formerly(everyRecord(factory));
        await check(await createScene(factory, scene, rule), scene, factory);
      },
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
      `locate gives every ${kind} that holds a position, and never throws.`,
      (coverage, scene) => expectLocated(coverage, scene, clearQueriesOf(scene)),
    ),
    define(
      'evaluate',
      ['DiscreteCoverage.evaluate'],
      `Under the rule "all", evaluate gives the record of every ${kind} that holds a position.`,
      (coverage, scene, factory) => expectHolders(coverage, scene, clearQueriesOf(scene), factory),
    ),
    define('find', [`${type}.find`], `find orders by the distance to the nearest part of each ${kind}.`, expectNearest),
    define(
      'select',
      [kind === 'point' ? `${type}.select` : 'Coverage.select'],
      `select gives each ${kind} that lies wholly within a polygon, and so not one that meets its hole.`,
      async (coverage, { figures, frame, pick: [a, b, c, d, e, f] }, { abilities }) => {
        const box = boxRing((a % 3) - 1.25, (b % 3) - 1.25, 10 - (c % 3), 10 - (d % 3));
        const [x, y] =
          e > 13
            ? verticesOf(figures[0])[0].map((value) => Math.max(2, Math.min(5, value)))
            : [2 + (e % 4), 2 + (f % 4)];
        const holes = abilities.holes ? [boxRing(x - 0.375, y - 0.3115234375, 0.5, 0.5).reverse()] : [];
        expectSameItems(
          await idsOf(await coverage.call('select', placedPolygon(frame, box, ...holes))),
          [...figures.keys()].filter((id) => isWithin(figures[id], box, holes[0] ?? boxRing(-9, -9, 1, 1))),
          'The set of ids',
        );
      },
    ),
  ];
};
