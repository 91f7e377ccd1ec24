// The positions at which a discrete coverage is asked, and the checks of its answers.

import {
  FIGURE_KINDS,
  type Figure,
  type FigureKind,
  gapTo,
  insideOf,
  isOnBoundary,
  type Scene,
  verticesOf,
} from '../../arbitraries/figures.js';
import { latticeTolerance, place } from '../../arbitraries/scatter.js';
import { locate } from '../../checks/pairs.js';
import { boundsAround } from '../../model/grid.js';
import type { XY } from '../../model/plane.js';
import { expectNumbers, expectSameItems, expectTrue } from '../../runner/expect.js';
import { unsupportedUnless } from '../../runner/outcomes.js';
import type { Probe } from '../../runner/probe.js';
import { requirementsOf } from '../../runner/requirement.js';
import type { Subject } from '../../runner/subject.js';

export const KINDS = Object.keys(FIGURE_KINDS) as FigureKind[];
export const requirement = requirementsOf('discrete', ...KINDS.map((kind) => FIGURE_KINDS[kind].method));

export const idsOf = (pairs: Probe) => pairs.map(async (pair) => (await pair.part('value')).record().id as number);
export const holding = ({ figures }: Scene, query: XY) =>
  [...figures.keys()].filter((id) => gapTo(figures[id], query) === 0);
/** Enough to tell shapes apart, wherever their rings start and whichever way they run. */
export const numbersOf = (nested: unknown) => [...new Set([nested].flat(5) as number[])].sort((a, b) => a - b);

/** The scene's query; a vertex of a figure, a near miss of it and a place in line with it; the middle of the figure; and halfway to its next vertex. */
export function queriesOf({ figures, query, pick }: Scene): XY[] {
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

export const onBoundary = ({ figures }: Scene, query: XY) => figures.some((figure) => isOnBoundary(figure, query));
/** Boundaries have a requirement of their own. */
export const clearQueriesOf = (scene: Scene) =>
  [...queriesOf(scene), ...(scene.clock ? [insideOf(scene.figures[scene.pick[2] % scene.figures.length])] : [])].filter(
    (query) => !onBoundary(scene, query),
  );
/** A position on a figure. The first edition took a vertex, even of a surface. */
export const placeOn = (figure: Figure, { abilities }: Subject) =>
  abilities.edition < 2 ? verticesOf(figure)[0] : insideOf(figure);

/** The records at a lattice position. Off the objects GeoAPI allows an error and null, which here are none. */
export async function recordsAt(coverage: Probe, scene: Scene, query: XY): Promise<Record<string, unknown>[]> {
  const position = place(scene.frame, query);
  const result =
    holding(scene, query).length > 0
      ? await coverage.call('evaluate', position)
      : (await coverage.attempt('evaluate', position)).result;
  return result && result.value !== null ? result.map((record) => record.record()) : [];
}

/** The rule "all", if the implementation has it. */
export const everyRecord = ({ abilities }: Subject) =>
  abilities.commonPointRules.includes('all') ? { commonPointRule: 'all' } : {};

/** evaluate gives the record of each object that holds each position. Without the rule "all", only one may. */
export async function expectHolders(
  coverage: Probe,
  scene: Scene,
  queries: readonly XY[],
  factory: Subject,
): Promise<void> {
  const asked = queries.filter((query) => everyRecord(factory).commonPointRule || holding(scene, query).length < 2);
  unsupportedUnless(asked.length > 0, '"all" in supports.commonPointRules');
  for (const query of asked)
    expectSameItems(
      await recordsAt(coverage, scene, query),
      holding(scene, query).map((id) => ({ id, v: scene.values[id] })),
      `The set of records at (${place(scene.frame, query)})`,
    );
}

export async function expectLocated(coverage: Probe, scene: Scene, queries: readonly XY[]): Promise<void> {
  for (const query of queries)
    expectSameItems(
      await idsOf(await locate(coverage, place(scene.frame, query))),
      holding(scene, query),
      `The set of ids at (${place(scene.frame, query)})`,
    );
}

export async function expectNearest(coverage: Probe, scene: Scene): Promise<void> {
  const { figures, frame, pick } = scene;
  const [near, vertex] = queriesOf(scene);
  const query = [near, near, vertex, near.with(0, near[0] + 8)][pick[3] % 4];
  const [limit, gaps] = [1 + (pick[2] % 7), figures.map((figure) => gapTo(figure, query))];
  const found = await coverage.call('find', place(frame, query), ...(limit > 1 ? [limit] : []));
  const ids = await idsOf(found);
  expectNumbers(
    [...new Set(ids)].map((id) => gaps[id]),
    gaps.toSorted((a, b) => a - b).slice(0, limit),
    'The list of distances, in lattice units,',
    latticeTolerance(frame),
  );
  for (const [i, pair] of coverage.trace.edition > 1 ? (await found.items()).entries() : []) {
    const [distance, tied] = [await pair.maybe('distance'), await pair.maybe('tied')];
    if (distance.value !== undefined)
      expectNumbers(
        [distance.number()],
        [gaps[ids[i]] * frame.unit],
        'The distance that find reports',
        latticeTolerance(frame) * frame.unit,
      );
    const isTied = gaps.some((gap, id) => !ids.includes(id) && Math.abs(gap - gaps[ids[i]]) <= latticeTolerance(frame));
    expectTrue(
      isTied || !tied.value,
      'A pair is marked as tied, and none that was left out is as near.',
      false,
      tied.value,
    );
  }
}
