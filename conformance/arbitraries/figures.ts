import fc from 'fast-check';
import type { Geometry } from '../../api/index.js';
import type { Abilities } from '../abilities.js';
import { boundsAround } from '../model/grid.js';
import { boxRing, edgesOf, gapToEdge, inRing, type XY } from '../model/plane.js';
import type { Probe } from '../runner/probe.js';
import type { Given } from '../runner/requirement.js';
import type { Subject } from '../runner/subject.js';
import { picks } from './grids.js';
import { between, oneOf } from './samples.js';
import { type Frame, finePoint, latticePoint, place, placements } from './scatter.js';

/** The four kinds of discrete coverage of shapes. */
export const FIGURE_KINDS = {
  point: { method: 'createDiscretePointCoverage', type: 'DiscretePointCoverage', pair: 'PointValuePair' },
  curve: { method: 'createDiscreteCurveCoverage', type: 'DiscreteCurveCoverage', pair: 'CurveValuePair' },
  surface: { method: 'createDiscreteSurfaceCoverage', type: 'DiscreteSurfaceCoverage', pair: 'SurfaceValuePair' },
  solid: { method: 'createDiscreteSolidCoverage', type: 'DiscreteSolidCoverage', pair: 'SolidValuePair' },
} as const;

export type FigureKind = keyof typeof FIGURE_KINDS;

/** A shape on the lattice. A part is a point, a line, or an outer ring and its holes. A solid is a surface between two heights. */
export interface Figure {
  readonly parts: XY[][][];
  readonly filled: boolean;
  readonly heights?: readonly number[];
}

/** @param forms - Of a box, a triangle, an L, a box with a hole, two boxes, and a box with two holes. */
function surfaces(forms: readonly number[]): fc.Arbitrary<XY[][][]> {
  return fc
    .tuple(oneOf(forms), latticePoint(5), between(1, 3), between(1, 3), fc.boolean())
    .map(([form, [x, y], w, h, clockwise]) => {
      const parts = [
        [[boxRing(x, y, w, h)]],
        [
          [
            [
              [x, y],
              [x + w, y],
              [x, y + h],
              [x, y],
            ],
          ],
        ],
        [
          [
            [
              [x, y],
              [x + 3, y],
              [x + 3, y + 1],
              [x + 1, y + 1],
              [x + 1, y + 3],
              [x, y + 3],
              [x, y],
            ],
          ],
        ],
        [[boxRing(x, y, 3, 3), boxRing(x + 1, y + 1, 1, 1).reverse()]],
        [[boxRing(x, y, 1, h)], [boxRing(x + 2, y, 1, w)]],
        [[boxRing(x % 4, y, 5, 3), ...[1, 3].map((at) => boxRing((x % 4) + at, y + 1, 1, 1).reverse())]],
      ][form];
      return clockwise ? parts.map((rings) => rings.map((ring) => ring.toReversed())) : parts;
    });
}

function figures(kind: FigureKind, { holes, geometryTypes }: Abilities): fc.Arbitrary<Figure> {
  if (kind === 'point') return latticePoint().map((point) => ({ parts: [[[point]]], filled: false }));
  const offered = [true, true, true, holes, geometryTypes.includes('MultiPolygon'), holes];
  if (kind === 'surface')
    return surfaces([...offered.keys()].filter((form) => offered[form])).map((parts) => ({ parts, filled: true }));
  if (kind === 'solid')
    return fc
      .tuple(surfaces([0, 1, 2]), between(0, 4), between(1, 4))
      .map(([parts, z, depth]) => ({ parts, filled: true, heights: [z, z + depth] }));
  const line = fc.uniqueArray(latticePoint(), { minLength: 2, maxLength: 4, selector: String });
  return fc
    .array(line, { minLength: 1, maxLength: geometryTypes.includes('MultiLineString') ? 2 : 1 })
    .map((lines) => ({ parts: lines.map((path) => [path]), filled: false }));
}

/** The distance from a lattice position to a figure. */
export function gapTo({ parts, filled, heights }: Figure, [x, y, z]: XY): number {
  const inside =
    filled && parts.some(([outer, ...holes]) => inRing(outer, [x, y]) && !holes.some((hole) => inRing(hole, [x, y])));
  const flat = inside
    ? 0
    : Math.min(
        ...parts
          .flat()
          .flatMap(edgesOf)
          .map((edge) => gapToEdge(edge, [x, y])),
      );
  return heights ? Math.hypot(flat, Math.max(0, heights[0] - z, z - heights[1])) : flat;
}

/** Whether a lattice position is on the boundary of a surface or a solid. */
export function isOnBoundary(figure: Figure, query: XY): boolean {
  const onOutline = gapTo({ parts: figure.parts, filled: false }, query) === 0;
  return figure.filled && gapTo(figure, query) === 0 && (onOutline || !!figure.heights?.includes(query[2]));
}

/** A position that a figure holds, and that is on the boundary of no surface or solid of the lattice. */
export function insideOf(figure: Figure): XY {
  const vertices = verticesOf(figure);
  return figure.filled
    ? vertices[0].map((_, axis) => boundsAround(vertices)[axis] + [0.25, 0.3125, 0.25][axis])
    : vertices[0];
}

/** The same figure, with each edge in 128 pieces. */
function densified(figure: Figure): Figure {
  const along = ([a, b]: [XY, XY]) =>
    Array.from({ length: 128 }, (_, i) => a.map((value, axis) => value + ((b[axis] - value) * i) / 128));
  const dense = (path: XY[]) => (path.length > 1 ? [...edgesOf(path).flatMap(along), path[path.length - 1]] : path);
  return figure.heights ? figure : { ...figure, parts: figure.parts.map((paths) => paths.map(dense)) };
}

export function verticesOf({ parts, heights }: Figure): XY[] {
  return heights ? heights.flatMap((z) => parts.flat(2).map((point) => [...point, z])) : parts.flat(2);
}

export function geometryOf({ parts, filled, heights }: Figure, frame: Frame): Geometry {
  const placed = (path: readonly XY[]) => path.map((point) => place(frame, point));
  if (heights) {
    const [[ring]] = parts;
    const [bottom, top] = heights;
    const walls = edgesOf(ring).map(([a, b]) => [
      [...a, bottom],
      [...b, bottom],
      [...b, top],
      [...a, top],
      [...a, bottom],
    ]);
    return {
      type: 'Solid',
      coordinates: [
        ring.toReversed().map((point) => [...point, bottom]),
        ring.map((point) => [...point, top]),
        ...walls,
      ].map((face) => [placed(face)]),
    };
  }
  const all = parts.map((rings) => rings.map(placed));
  if (filled)
    return all.length > 1 ? { type: 'MultiPolygon', coordinates: all } : { type: 'Polygon', coordinates: all[0] };
  if (all[0][0].length === 1) return { type: 'Point', coordinates: all[0][0][0] };
  return all.length > 1
    ? { type: 'MultiLineString', coordinates: all.flat() }
    : { type: 'LineString', coordinates: all[0][0] };
}

/** Figures that may touch and overlap. Each one's record has its index as `id`. */
export interface Scene {
  readonly kind: FigureKind;
  readonly frame: Frame;
  readonly figures: Figure[];
  readonly values: number[];
  readonly query: XY;
  readonly pick: number[];
  /** When its dates start, and the step between them, in milliseconds. */
  readonly clock?: readonly number[];
}

const DAY = 86_400_000;
/** Ordinary days; from 1970 itself, and across it; long ago; across 2038 and a change to summer time; and milliseconds. */
const CLOCKS = [
  [Date.UTC(2020, 0, 1), DAY],
  [0, DAY],
  [-3 * DAY, DAY],
  [Date.UTC(1850, 11, 29, 23), DAY],
  [Date.UTC(2038, 0, 15), DAY],
  [Date.UTC(2021, 2, 14, 2), DAY / 24],
  [Date.UTC(2024, 1, 29, 23, 59, 59, 995), 1],
];

/** The date after a number of steps of a scene's clock. */
export function dateIn({ clock: [start, step] = CLOCKS[0] }: Scene, steps: number): Date {
  return new Date(start + steps * step);
}

/** Hundreds of figures, or a dozen of which the last has hundreds of vertices. Copies are moved about within the lattice. */
function enlarged(items: readonly [Figure, number][], hundreds: boolean): [Figure, number][] {
  return Array.from({ length: Math.max(items.length, hundreds ? 260 : 12) }, (_, i) => {
    const [figure, value] = items[i % items.length];
    const bounds = boundsAround(figure.parts.flat(2));
    const shifts = [i, Math.floor(i / 9)].map((n, axis) => (n % (9 - bounds[axis + 2] + bounds[axis])) - bounds[axis]);
    const parts = figure.parts.map((paths) =>
      paths.map((path) => path.map((point) => point.map((at, axis) => at + shifts[axis]))),
    );
    return [!hundreds && i === 11 ? densified({ ...figure, parts }) : { ...figure, parts }, value + (i % 5)];
  });
}

/** Scenes of these kinds, as far as the implementation has them, with a number of figures in a range. */
export function scenes(kinds: readonly FigureKind[], [minLength, maxLength] = [1, 6]): Given<Scene> {
  return (abilities) =>
    fc.oneof(
      ...kinds
        .filter((kind) => abilities.methods.includes(FIGURE_KINDS[kind].method))
        .map((kind) =>
          fc
            .record({
              frame: placements(abilities),
              items: fc.array(fc.tuple(figures(kind, abilities), between(-3, 3)), { minLength, maxLength }),
              query: fc.tuple(finePoint(), between(0, 16)),
              pick: picks(),
              ...(abilities.edition > 1 && {
                clock: oneOf(CLOCKS),
                tier: oneOf(abilities.large && minLength < maxLength ? [0, 1, 1, 2, 2] : [0]),
              }),
            })
            .map(({ tier, items, ...others }) => ({
              ...others,
              items: tier ? enlarged(items, tier === 2 && kind !== 'solid') : items,
            }))
            .map(({ frame, items, query: [point, z], pick, clock }) => ({
              kind,
              frame,
              pick,
              ...(clock && { clock }),
              // Now and then the last figure lies exactly on the first.
              figures: items.map(([figure], i) => (i === items.length - 1 && pick[4] % 3 === 2 ? items[0][0] : figure)),
              values: items.map(([, value]) => value),
              query: kind === 'solid' ? [...point, z / 2] : point,
            })),
        ),
    );
}

/** Builds a scene's coverage. `more` adds to each element, and `options` to the description. */
export function createScene(
  factory: Subject,
  { kind, frame, figures: all, values }: Scene,
  options: object = {},
  more: (index: number) => object = () => ({}),
): Promise<Probe> {
  const elements = all.map((figure, id) => {
    const geometry = geometryOf(figure, frame);
    return {
      ...(kind === 'point' ? { position: geometry.coordinates } : { geometry }),
      value: { id, v: values[id] },
      ...more(id),
    };
  });
  return factory.call(FIGURE_KINDS[kind].method, {
    crs: kind === 'solid' ? `${frame.crs}+5703` : frame.crs,
    [kind === 'point' ? 'points' : 'elements']: elements,
    ...options,
  });
}
