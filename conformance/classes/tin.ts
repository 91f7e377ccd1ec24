import {
  controlsOf,
  insideHull,
  latticeOutline,
  latticeTolerance,
  onEdge,
  place,
  pointsOf,
  type Scatter,
  scatters,
  scatterTolerance,
  unplace,
} from '../arbitraries/scatter.js';
import { locate } from '../checks/pairs.js';
import { boundsAround, cellsIn } from '../model/grid.js';
import { areaOf, cross, edgesOf, gapToEdge, hullOf, inOrOnRing, type XY } from '../model/plane.js';
import {
  expectError,
  expectNumbers,
  expectSame,
  expectSameItems,
  expectTrue,
  ifOffered,
  isClose,
} from '../runner/expect.js';
import { show } from '../runner/literal.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import type { Probe } from '../runner/probe.js';
import { expectNoValueAt, expectValuesAt, pointOf, valuesAt } from '../runner/readings.js';
import { members, nicety, type RequirementLevel, requirementsOf, since } from '../runner/requirement.js';
import type { Subject } from '../runner/subject.js';

const requirement = requirementsOf('tin', 'createTinCoverage');

const create = (factory: Subject, scatter: Scatter, more: object = {}) =>
  factory.call('createTinCoverage', { ...pointsOf(scatter), ...more });
const onScatter = (
  id: string,
  covers: string[],
  statement: string,
  check: (scatter: Scatter, factory: Subject) => Promise<void>,
  level: RequirementLevel = 'mandatory',
) => requirement({ id: `tin/${id}`, level, covers, statement, given: scatters(), effort: 0.6, check });

/** A triangle's corners, each as its lattice position and its value. */
const cornersOfTriangle = async (triangle: Probe, { frame }: Scatter) =>
  controlsOf(await triangle.part('controlValues'), frame);

/** Positive if `p` is strictly inside the circle through an anticlockwise triangle. */
function inCircle(corners: XY[], p: XY): number {
  const [a, b, c] = corners.map(([x, y]) => [x - p[0], y - p[1], (x - p[0]) ** 2 + (y - p[1]) ** 2]);
  return a[2] * cross([0, 0], b, c) - b[2] * cross([0, 0], a, c) + c[2] * cross([0, 0], a, b);
}

const weightsOf = ([a, b, c]: readonly XY[], p: XY) =>
  [cross(p, b, c), cross(a, p, c), cross(a, b, p)].map((area) => area / cross(a, b, c));

/** The value at a position on each triangle that holds it and has an empty circle. Only among cocircular points are there several. */
function delaunayValuesAt({ sites, values }: Scatter, p: XY): number[] {
  return cellsIn({ low: [0, 0, 0], high: [0, 0, 0].fill(sites.length - 1) }).flatMap((indices) => {
    const corners = indices.map((i) => sites[i]);
    if (indices[0] > indices[1] || indices[0] > indices[2] || cross(corners[0], corners[1], corners[2]) <= 0) return [];
    const weights = weightsOf(corners, p);
    if (weights.some((weight) => weight < 0) || sites.some((site) => inCircle(corners, site) > 0)) return [];
    return weights.reduce((sum, weight, i) => sum + weight * values[indices[i]], 0);
  });
}

async function expectDelaunayAt(scatter: Scatter, queries: readonly XY[], factory: Subject): Promise<void> {
  const coverage = await create(factory, scatter);
  for (const query of queries) {
    const position = place(scatter.frame, query);
    const [found] = await valuesAt(coverage, position, ['z']);
    const [nearest] = delaunayValuesAt(scatter, query).sort((a, b) => Math.abs(a - found) - Math.abs(b - found));
    await expectValuesAt(coverage, position, ['z'], [nearest], scatterTolerance(scatter, factory.epsilon));
  }
}

/** The model tries every triangle, so it takes few points. */
const fewPoints = (id: string, statement: string, queriesOf: (scatter: Scatter) => XY[]) =>
  since(
    2,
    requirement({
      id: `tin/${id}`,
      covers: ['TinCoverage.evaluate'],
      statement,
      given: (abilities) => scatters()({ ...abilities, large: false }),
      effort: 0.4,
      check: (scatter, factory) => expectDelaunayAt(scatter, queriesOf(scatter), factory),
    }),
  );

export const tinRequirements = [
  onScatter(
    'plane',
    members('TinCoverage', 'evaluate interpolationMethod'),
    'Barycentric interpolation reproduces a plane, at the control points and between them.',
    async (given, factory) => {
      const plane = ([x, y]: XY) => given.values[0] + given.values[1] * x + given.values[2] * y;
      const scatter = { ...given, values: given.sites.map(plane) };
      const coverage = await create(factory, scatter);
      for (const point of [insideHull(scatter), ...scatter.sites.slice(-2)])
        await expectValuesAt(
          coverage,
          place(scatter.frame, point),
          ['z'],
          [plane(point)],
          scatterTolerance(scatter, factory.epsilon),
        );
      expectSame(
        (await coverage.maybe('interpolationMethod')).value ?? 'barycentric',
        'barycentric',
        'interpolationMethod',
      );
    },
  ),
  onScatter(
    'delaunay',
    ['TinCoverage.elements', 'ValueTriangle.controlValues'],
    "The triangles fill the convex hull, use every point, and have no point inside any one's circumcircle.",
    async (scatter, factory) => {
      const triangles = await (await (await create(factory, scatter)).at('elements')).map((triangle) =>
        cornersOfTriangle(triangle, scatter),
      );
      expectSameItems(
        [...new Set(triangles.flat().map(String))],
        scatter.sites.map((site, i) => String([...site, scatter.values[i]])),
        'The set of corners, with their values,',
      );
      expectNumbers(
        [triangles.reduce((sum, corners) => sum + areaOf(corners), 0)],
        [areaOf(hullOf(scatter.sites))],
        'The total area, in lattice units,',
      );
      for (const corners of triangles) {
        const intruder = scatter.sites.find(
          (site) => corners.length !== 3 || inCircle(corners, site) * cross(corners[0], corners[1], corners[2]) > 0,
        );
        expectTrue(!intruder, 'A point is inside the circumcircle of a triangle.', 'an empty circle', {
          corners,
          intruder,
        });
      }
    },
  ),
  fewPoints(
    'on-delaunay-triangles',
    'A position has the value of the plane through the Delaunay triangle that holds it.',
    (scatter) => [insideHull(scatter)],
  ),
  fewPoints(
    'edges',
    'A position on the edge of a triangle has a value, also where that edge is on the hull.',
    (scatter) => [
      onEdge(scatter),
      ...edgesOf(hullOf(scatter.sites))
        .slice(0, 2)
        .map(([a, b]) => a.map((value, axis) => (3 * value + b[axis]) / 4)),
    ],
  ),
  onScatter(
    'locate',
    ['TinCoverage.locate', 'ValueTriangle.point'],
    'locate gives triangles that hold the position, point gives its weights in each, and evaluate agrees with all of them.',
    async (scatter, factory) => {
      const coverage = await create(factory, scatter);
      const otherwise = scatter.values[0] % 2 ? onEdge(scatter) : insideHull(scatter);
      const p = inOrOnRing(hullOf(scatter.sites), scatter.query, 0) ? scatter.query : otherwise;
      unsupportedUnless(
        edgesOf(hullOf(scatter.sites)).every((edge) => gapToEdge(edge, p) > 0),
        'a position off the hull',
      );
      const position = place(scatter.frame, p);
      const triangles = await (await locate(coverage, position)).items();
      expectTrue(triangles.length > 0, `No triangle was located at ${show(position)}.`);
      for (const triangle of triangles) {
        const [a, b = a, c = a] = await cornersOfTriangle(triangle, scatter);
        const weights = weightsOf([a, b, c], p);
        expectTrue(
          weights.every((weight) => weight >= 0),
          'A located triangle does not hold the position.',
          { around: p },
          [a, b, c],
        );
        await ifOffered(triangle, async () =>
          expectNumbers(
            (await triangle.call('point', position)).numbers(),
            weights,
            'The barycentric coordinates',
            24 * (scatter.fineness ?? 1) ** 2 * latticeTolerance(scatter.frame) + 8 * factory.epsilon,
          ),
        );
        await expectValuesAt(
          coverage,
          position,
          ['z'],
          [weights[0] * a[2] + weights[1] * b[2] + weights[2] * c[2]],
          scatterTolerance(scatter, factory.epsilon),
        );
      }
    },
  ),
  onScatter(
    'outside-hull',
    ['TinCoverage.evaluate'],
    'A TIN has no value outside its triangles, even inside its envelope.',
    async (scatter, factory) => {
      const [coverage, hull] = [await create(factory, scatter), hullOf(scatter.sites)];
      for (const point of [scatter.query, boundsAround(hull).slice(0, 2), [-2, -2]])
        if (!inOrOnRing(hull, point, 0)) await expectNoValueAt(coverage, place(scatter.frame, point), ['z']);
    },
  ),
  onScatter(
    'given-triangles',
    ['TinCoverage.evaluate'],
    'Triangles that are given are used as they are, Delaunay or not, convex or not, and whichever way round they run.',
    async (given, factory) => {
      // The long diagonal of this rhombus is the one that Delaunay would not choose.
      const [left, , right] = given.values;
      const scatter = {
        ...given,
        sites: [
          [0, 4],
          [4, 3],
          [8, 4],
          [4, 5],
        ],
        values: [left, 300, right, 200],
      };
      const [coverage, middle] = [
        await create(factory, scatter, {
          triangles: [
            [0, 1, 2],
            [0, 3, 2],
          ],
        }),
        (left + right) / 2,
      ];
      for (const [y, expected] of [
        [4.5, (middle + 200) / 2],
        [3.5, (middle + 300) / 2],
      ])
        await expectValuesAt(
          coverage,
          place(scatter.frame, [4, y]),
          ['z'],
          [expected],
          scatterTolerance(scatter, factory.epsilon),
        );
      const arrowhead = {
        ...scatter,
        sites: [
          [0, 0],
          [8, 0],
          [4, 2],
          [4, 8],
        ],
      };
      await expectNoValueAt(
        await create(factory, arrowhead, {
          triangles: [
            [0, 2, 3],
            [2, 1, 3],
          ],
        }),
        place(scatter.frame, [4, 1]),
        ['z'],
      );
    },
  ),
  onScatter(
    'missing-not-blended',
    ['TinCoverage.evaluate'],
    'Where one control value is missing and all others are equal, a position has that value or none.',
    async (scatter, factory) => {
      const { crs, points } = pointsOf(scatter);
      const { result } = await factory.attempt('createTinCoverage', {
        crs,
        points: points.map(({ position }, i) => ({ position, value: { z: i === 1 ? null : 50 } })),
      });
      const [z] = result ? await valuesAt(result, place(scatter.frame, insideHull(scatter)), ['z']) : [50];
      expectTrue(
        Number.isNaN(z) || isClose(z, 50, scatterTolerance({ ...scatter, values: [50] }, factory.epsilon)),
        'A missing value was blended in.',
        '50 or missing',
        z,
      );
    },
    'recommended',
  ),
  onScatter(
    'geometry',
    ['TinCoverage.geometry', 'ValueTriangle.geometry'],
    "The network has every point and the same triangles as the elements, and each element's outline joins its control points.",
    async (scatter, factory) => {
      const coverage = await create(factory, scatter);
      const outline = async (object: Probe) =>
        [...new Set((await latticeOutline(object, scatter.frame)).map(String))].sort();
      expectSameItems(
        await (await coverage.at('geometry', 'controlPoints')).map(async (point) =>
          unplace(scatter.frame, await pointOf(point)),
        ),
        scatter.sites,
        'The set of control points',
      );
      const outlines = await (await coverage.at('elements')).map(async (triangle) => {
        const corners = (await cornersOfTriangle(triangle, scatter)).map((corner) => String(corner.slice(0, 2))).sort();
        expectSame(await outline(await triangle.part('geometry')), corners, 'The outline of a triangle');
        return corners;
      });
      expectSameItems(
        await (await coverage.at('geometry', 'triangles')).map(outline),
        outlines,
        'The set of triangles',
      );
    },
  ),
  onScatter(
    'degenerate',
    ['TinCoverage.evaluate'],
    'A repeated point does no harm, and a NaN coordinate is refused.',
    async (scatter, factory) => {
      const { crs, points } = pointsOf(scatter);
      await expectValuesAt(
        await factory.call('createTinCoverage', { crs, points: [points[1], ...points] }),
        points[1].position,
        ['z'],
        [scatter.values[1]],
        scatterTolerance(scatter, factory.epsilon),
      );
      await expectError(factory, 'createTinCoverage', [
        { crs, points: [...points, { position: [Number.NaN, 0], value: { z: 0 } }] },
      ]);
    },
    'recommended',
  ),
  nicety(
    onScatter(
      'point-outside',
      ['ValueTriangle.point'],
      'Outside its triangle a position has a negative weight, and the three still sum to 1.',
      async (scatter, factory) => {
        const [triangle] = await (await (await create(factory, scatter)).at('elements')).items(1);
        expectTrue(triangle, 'There is no triangle.');
        const weights = weightsOf(await cornersOfTriangle(triangle, scatter), scatter.query);
        expectNumbers(
          (await triangle.call('point', place(scatter.frame, scatter.query))).numbers(),
          weights,
          'The barycentric coordinates',
          weights.map(
            (weight) => (1 + Math.abs(weight)) * scatterTolerance({ ...scatter, values: [1] }, factory.epsilon),
          ),
        );
      },
    ),
  ),
];
