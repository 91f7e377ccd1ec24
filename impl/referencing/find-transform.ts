import { type Axis, type CoordinateReferenceSystem, type CRSLike, TransformError } from '../../api/index.js';
import { AffineTransform } from './affine-transform.js';
import { crsLabel, eastingFirst, horizontalAxes, horizontalCRS, unitsPerTurn, verticalPart } from './axes.js';
import type { CoordinateTransform } from './coordinate-transform.js';
import { datumGridRevision, withDatumGrid } from './datum-grids.js';
import { convertShifted, ShiftedSystem } from './datum-shifts.js';
import { countPositions, requireDimension } from './dimension.js';
import { epsgUnit } from './epsg.js';
import { identityMatrix } from './matrix.js';
import { parseCRS } from './parse-crs.js';
import { withoutShift } from './proj-string.js';
import { sameCRS } from './same-crs.js';

/** How a system's coordinates become the x, y and z that proj4 works in. */
interface Side {
  readonly crs: CoordinateReferenceSystem;
  readonly x: number;
  readonly y: number;
  readonly toX: number;
  readonly toY: number;
  readonly others: number[];
}

function sideOf(whole: CoordinateReferenceSystem): Side {
  const crs = horizontalCRS(whole);
  const [x, y] = horizontalAxes(whole);
  const factor = ({ name, direction, unit }: Axis) =>
    crs.kind === 'geographic'
      ? (direction === 'west' || direction === 'south' ? -360 : 360) / unitsPerTurn(unit)
      : name === 'westing' || name === 'southing'
        ? -1
        : 1;
  const others = whole.axes.map((_, i) => i).filter((i) => i !== x && i !== y);
  return { crs, x, y, toX: factor(whole.axes[x]), toY: factor(whole.axes[y]), others };
}

function systemsOf(from: CoordinateReferenceSystem, to: CoordinateReferenceSystem): [ShiftedSystem, ShiftedSystem] {
  const [source, target] = [from, to].map((crs) => {
    if (!crs.definition) {
      throw new TransformError(
        `There is no transform from ${crsLabel(from)} to ${crsLabel(to)}, because the ${crs === from ? 'first' : 'second'} has no known place on Earth.`,
      );
    }
    // Two systems on one datum may carry different shifts, each best for its own area. Between them none applies.
    const shifts = !from.datum || from.datum !== to.datum;
    return new ShiftedSystem(crs, shifts ? withDatumGrid(crs.definition, crs) : withoutShift(crs.definition), shifts);
  });
  const [a, b] = [source.usual.a, target.usual.a];
  if (Math.abs(a / b - 1) > 0.005) {
    throw new TransformError(
      `${crsLabel(from)} and ${crsLabel(to)} are on different celestial bodies, with radii of ${a} and ${b} m.`,
    );
  }
  return [source, target];
}

/** The factors that carry height, time and other axes across. */
function otherFactors(
  source: CoordinateReferenceSystem,
  target: CoordinateReferenceSystem,
  from: Side,
  to: Side,
): number[] {
  const refuse = (why: string) =>
    new TransformError(`There is no transform from ${crsLabel(source)} to ${crsLabel(target)}: ${why}.`);
  const heights = [source, target].map(verticalPart);
  return to.others.map((index, i) => {
    const [a, b] = [source.axes[from.others[i]], target.axes[index]];
    if (!a && to.crs.kind === 'geocentric') return 1;
    if (!a) throw refuse(`nothing gives the ${b.name}`);
    const stem = (crs?: CoordinateReferenceSystem) => crs?.name.replace(/ (height|depth).*/, '');
    if (['height', 'depth'].includes(b.name) && stem(heights[0]) !== stem(heights[1]))
      throw refuse('changing the vertical datum needs a geoid model');
    const size = ({ unit }: Axis) => epsgUnit(({ name }) => name === unit)?.size ?? Number.NaN;
    const factor = a.unit === b.unit ? 1 : size(a) / size(b);
    if (Number.isNaN(factor)) throw refuse(`"${a.unit}" does not convert to "${b.unit}"`);
    return (a.direction === 'down') !== (b.direction === 'down') ? -factor : factor;
  });
}

function createTransform(source: CoordinateReferenceSystem, target: CoordinateReferenceSystem): CoordinateTransform {
  if (sameCRS(source, target)) return new AffineTransform(identityMatrix(source.axes.length));
  if (source.axes.length < 2 || target.axes.length < 2)
    throw new TransformError(`There is no transform from ${crsLabel(source)} to ${crsLabel(target)}.`);
  const [from, to] = [sideOf(source), sideOf(target)];
  const factors = otherFactors(source, target, from, to);
  const [n, m] = [source.axes.length, target.axes.length];
  if (sameCRS(eastingFirst(from.crs), eastingFirst(to.crs))) {
    const matrix = Array.from({ length: m + 1 }, () => new Array<number>(n + 1).fill(0));
    matrix[to.x][from.x] = matrix[to.y][from.y] = matrix[m][n] = 1;
    for (const [i, index] of to.others.entries()) matrix[index][from.others[i]] = factors[i];
    return new AffineTransform(matrix);
  }
  const systems = systemsOf(from.crs, to.crs);
  const spatial = from.crs.kind === 'geocentric' || to.crs.kind === 'geocentric';
  const geographic = from.crs.kind === 'geographic';

  function transformMany(input: ArrayLike<number>): Float64Array {
    const output = new Float64Array(countPositions(input, n) * m);
    for (let i = 0, o = 0; i < input.length; i += n, o += m) {
      const x = input[i + from.x] * from.toX;
      const y = input[i + from.y] * from.toY;
      const valid = Number.isFinite(x + y) && !(geographic && Math.abs(y) > 90 + 1e-9);
      const point = valid
        ? convertShifted(systems[0], systems[1], {
            // proj4 unwinds only one turn of longitude.
            x: geographic && Math.abs(x) > 360 ? x % 360 : x,
            y: geographic ? Math.max(-90, Math.min(90, y)) : y,
            z: spatial && n > 2 ? input[i + from.others[0]] : 0,
          })
        : undefined;
      if (!point || !Number.isFinite(point.x + point.y)) {
        output.fill(Number.NaN, o, o + m);
        continue;
      }
      output[o + to.x] = point.x / to.toX;
      output[o + to.y] = point.y / to.toY;
      for (let k = 0; k < factors.length; k++)
        output[o + to.others[k]] = spatial && k === 0 ? (point.z ?? 0) : input[i + from.others[k]] * factors[k];
    }
    return output;
  }

  return {
    sourceDimension: n,
    targetDimension: m,
    transformMany,
    transform(coordinates) {
      requireDimension(coordinates, n, `A position in ${crsLabel(source)}`);
      const result = Array.from(transformMany(coordinates));
      if (!Number.isNaN(result[to.x])) return result;
      const hint =
        geographic && Math.abs(coordinates[from.y] * from.toY) > 90
          ? ` Its latitude, coordinate ${from.y + 1}, is beyond a pole.`
          : '';
      throw new TransformError(
        `(${Array.from(coordinates).join(', ')}) in ${crsLabel(source)} has no position in ${crsLabel(target)}.${hint}`,
      );
    },
    inverse: () => findTransform(target, source),
  };
}

type Known = WeakMap<CoordinateReferenceSystem, WeakMap<CoordinateReferenceSystem, CoordinateTransform>>;
let known: { revision: number; transforms: Known } | undefined;

/**
 * The transform from one system to another. Each side keeps its own axis order and units. Where a datum has shifts for
 * several areas, each position gets the one that PROJ would choose. An epoch moves nothing.
 *
 * @throws `UnknownCRSError` or `TransformError`, naming the system that stands in the way.
 * @example
 * ```ts
 * import { findTransform } from 'geocoverage';
 *
 * console.log(findTransform('OGC:CRS84', 'EPSG:32633').transform([15, 45]).map(Math.round)); // → [ 500000, 4982950 ]
 * ```
 */
export function findTransform(source: CRSLike, target: CRSLike): CoordinateTransform {
  const [from, to] = [parseCRS(source), parseCRS(target)];
  if (known?.revision !== datumGridRevision()) known = { revision: datumGridRevision(), transforms: new WeakMap() };
  const targets = known.transforms.get(from) ?? new WeakMap();
  const transform = targets.get(to) ?? createTransform(from, to);
  known.transforms.set(from, targets.set(to, transform));
  return transform;
}
