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
  const [a, b] = [mesh.positionAt(from), mesh.positionAt(to)];
  const [low, high] = [mesh.valueAt(from), mesh.valueAt(to)];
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

function trace(mesh: Mesh, level: number, above: (value: number) => boolean): Path[] {
  const links = new Map<string, { nodes: [number, number]; next: string[] }>();
  const edge = (a: number, b: number) => {
    const nodes: [number, number] = a < b ? [a, b] : [b, a];
    const key = `${nodes[0]} ${nodes[1]}`;
    if (!links.has(key)) links.set(key, { nodes, next: [] });
    return key;
  };
  for (const face of mesh.faces(level)) {
    const values = face.map((node) => mesh.valueAt(node));
    if (!values.every(Number.isFinite)) continue;
    const cut = face.flatMap((node, i) =>
      above(values[i]) !== above(values[(i + 1) % face.length]) ? [edge(node, face[(i + 1) % face.length])] : [],
    );
    if (cut.length === 4) {
      // At a saddle, the corners on the side of the bilinear surface's own saddle point stay joined.
      const saddle = (values[0] * values[2] - values[1] * values[3]) / (values[0] + values[2] - values[1] - values[3]);
      if (above(saddle) !== above(values[0])) cut.push(cut.shift() as string);
    }
    for (const [i, key] of cut.entries()) links.get(key)?.next.push(cut[i ^ 1]);
  }
  const lines: Path[] = [];
  // Open lines first, from their ends; what is left are closed ones.
  for (const open of [true, false]) {
    for (const [first, { next }] of links) {
      if (next.length === 0 || (open && next.length !== 1)) continue;
      let line: (readonly number[])[] = [];
      for (let key: string | undefined = first; key !== undefined; ) {
        const link = links.get(key) as { nodes: [number, number]; next: string[] };
        const point = crossing(mesh, ...link.nodes, level);
        if (!point) {
          lines.push(line);
          line = [];
        } else if (String(point) !== String(line[line.length - 1])) line.push(point);
        const following = link.next.pop();
        const back = following === undefined ? undefined : links.get(following)?.next;
        back?.splice(back.indexOf(key), 1);
        key = following;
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
