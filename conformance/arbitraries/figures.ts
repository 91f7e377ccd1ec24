import fc from 'fast-check';
import type { Geometry } from '../../api/index.js';
import { boxRing, edgesOf, gapToEdge, inRing, type XY } from '../model/plane.js';
import type { Probe } from '../runner/probe.js';
import type { Given } from '../runner/requirement.js';
import type { Subject } from '../runner/subject.js';
import { picks } from './grids.js';
import { between } from './samples.js';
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

function surfaces(forms: number): fc.Arbitrary<XY[][][]> {
  return fc
    .tuple(between(0, forms - 1), latticePoint(5), between(1, 3), between(1, 3), fc.boolean())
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

function figures(kind: FigureKind): fc.Arbitrary<Figure> {
  if (kind === 'point') return latticePoint().map((point) => ({ parts: [[[point]]], filled: false }));
  if (kind === 'surface') return surfaces(6).map((parts) => ({ parts, filled: true }));
  if (kind === 'solid')
    return fc
      .tuple(surfaces(3), between(0, 4), between(1, 4))
      .map(([parts, z, depth]) => ({ parts, filled: true, heights: [z, z + depth] }));
  const line = fc.uniqueArray(latticePoint(), { minLength: 2, maxLength: 4, selector: String });
  return fc
    .array(line, { minLength: 1, maxLength: 2 })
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
              items: fc.array(fc.tuple(figures(kind), between(-3, 3)), { minLength, maxLength }),
              query: fc.tuple(finePoint(), between(0, 16)),
              pick: picks(),
            })
            .map(({ frame, items, query: [point, z], pick }) => ({
              kind,
              frame,
              pick,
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
