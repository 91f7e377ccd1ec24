import {
  type AttributeRecord,
  CannotEvaluateError,
  type Coverage,
  type DomainObject,
  type Path,
  type SizedIterable,
} from '../../../api/index.js';
import { pointBetween } from '../../geometry/planar.js';
import { generated } from '../../grid/collection.js';
import type { Mesh } from '../core/mesh.js';
import { comparable, recordMatcher } from '../values/records.js';

function crossing(mesh: Mesh, from: number, to: number, level: number): readonly number[] | undefined {
  const a = mesh.positionAt(from);
  const b = mesh.positionAt(to);
  const low = mesh.valueAt(from);
  const high = mesh.valueAt(to);
  if (low === level || high === level) return low === level ? a : b;
  if (!mesh.evaluate) return pointBetween(a, b, (level - low) / (high - low));
  let [start, end] = [0, 1];
  for (let step = 0; step < 48; step++) {
    const value = mesh.evaluate(pointBetween(a, b, (start + end) / 2));
    if (Number.isNaN(value)) return undefined;
    if (value < level === low < level) start = (start + end) / 2;
    else end = (start + end) / 2;
  }
  return pointBetween(a, b, (start + end) / 2);
}

/** An edge of the mesh that a line crosses. */
interface Link {
  readonly from: number;
  readonly to: number;
  /** Another that starts at the same node. */
  readonly sibling: Link | undefined;
  /** The links that the line runs on to: an edge has two faces at most. There is a `later` only after an `earlier`. */
  earlier: Link | undefined;
  later: Link | undefined;
}

function connect(link: Link, next: Link): void {
  if (link.earlier) link.later = next;
  else link.earlier = next;
}

/** Gives the next link of a line, and parts the two. */
function advance(link: Link): Link | undefined {
  const next = link.later ?? link.earlier;
  if (!link.later) link.earlier = undefined;
  link.later = undefined;
  if (next?.earlier === link) next.earlier = next.later;
  if (next) next.later = undefined;
  return next;
}

/** The edges that a level crosses, in the order of the faces. */
function linksOf(mesh: Mesh, level: number, above: (value: number) => boolean): Link[] {
  const links: Link[] = [];
  const starting = new Map<number, Link>();
  const edge = (from: number, to: number) => {
    const sibling = starting.get(from);
    for (let known = sibling; known; known = known.sibling) if (known.to === to) return known;
    const link: Link = { from, to, sibling, earlier: undefined, later: undefined };
    starting.set(from, link);
    links.push(link);
    return link;
  };
  const values = new Float64Array(4);
  const cut: Link[] = [];
  for (const face of mesh.faces(level)) {
    let known = 0;
    for (; known < face.length; known++) {
      values[known] = mesh.valueAt(face[known]);
      if (!Number.isFinite(values[known])) break;
    }
    if (known < face.length) continue;
    let count = 0;
    for (let i = 0; i < face.length; i++) {
      const j = (i + 1) % face.length;
      if (above(values[i]) !== above(values[j]))
        cut[count++] = edge(Math.min(face[i], face[j]), Math.max(face[i], face[j]));
    }
    if (count === 4) {
      // At a saddle, the corners on the side of the bilinear surface's own saddle point stay joined.
      const saddle = (values[0] * values[2] - values[1] * values[3]) / (values[0] + values[2] - values[1] - values[3]);
      if (above(saddle) !== above(values[0])) cut.push(cut.shift() as Link);
    }
    for (let i = 0; i < count; i++) connect(cut[i], cut[i ^ 1]);
  }
  return links;
}

function trace(mesh: Mesh, level: number, above: (value: number) => boolean): Path[] {
  const links = linksOf(mesh, level, above);
  const lines: Path[] = [];
  // Open lines first, from their ends; what is left are closed ones.
  for (const open of [true, false]) {
    for (const first of links) {
      if (!first.earlier || (open && first.later)) continue;
      let line: (readonly number[])[] = [];
      for (let link: Link | undefined = first; link; link = advance(link)) {
        const point = crossing(mesh, link.from, link.to, level);
        const last = line[line.length - 1];
        if (!point) {
          lines.push(line);
          line = [];
        } else if (!last || point.some((value, i) => value !== last[i])) line.push(point);
      }
      lines.push(line);
    }
  }
  return lines.filter((line) => line.length > 0);
}

/** The lines along which a mesh has a level. A line of one position is a peak or pit at exactly that level. */
function traceContours(mesh: Mesh, level: number): Path[] {
  const lines = trace(mesh, level, (value) => value >= level);
  // At the surface's least value nothing lies below, so its outline is against what lies above.
  return lines.length > 0 ? lines : trace(mesh, level, (value) => value > level);
}

/** Where a surface has every value in a record: contour lines for one field, and the points where they cross for several. */
export function invertSurface(
  coverage: Coverage,
  value: AttributeRecord,
  meshOf: (field: string) => Mesh,
): SizedIterable<DomainObject> {
  const { crs, rangeType } = coverage;
  recordMatcher(value, rangeType);
  const wanted = Object.entries(value).map(([name, level]) => {
    if (typeof comparable(level) !== 'number')
      throw new CannotEvaluateError(`A contour needs a number or a date for "${name}", not ${JSON.stringify(level)}.`);
    return { name, level: Number(level) };
  });
  if (wanted.length === 0)
    throw new CannotEvaluateError('A contour needs a field and its level, such as { height: 100 }.');
  const gaps = (position: readonly number[]) => {
    const [record] = coverage.evaluate(position);
    return wanted.map(({ name, level }) => Number(record?.[name] ?? Number.NaN) - level);
  };
  let objects: DomainObject[] | undefined;
  return generated(() => {
    objects ??= traceContours(meshOf(wanted[0].name), wanted[0].level)
      .flatMap((line): Path[] => {
        if (wanted.length === 1) return [line];
        const along = line.map(gaps);
        return line.flatMap((point, i) => {
          const [from, to] = [along[i][1], along[i + 1]?.[1]];
          const found =
            from === 0 ? point : from * to < 0 ? pointBetween(point, line[i + 1], from / (from - to)) : undefined;
          return found &&
            gaps(found).every((gap, k) => k < 2 || Math.abs(gap) <= 1e-9 * Math.max(1, Math.abs(wanted[k].level)))
            ? [[found]]
            : [];
        });
      })
      .map((line) => ({
        spatialElements: [
          line.length > 1
            ? { type: 'LineString', coordinates: line, crs }
            : { type: 'Point', coordinates: line[0], crs },
        ],
      }));
    return objects;
  });
}
