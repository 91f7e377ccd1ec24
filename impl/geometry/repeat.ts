import type { CoordinateReferenceSystem, Envelope } from '../../api/index.js';
import { crsLabel, horizontalAxes, horizontalCRS, longitudeAxis } from '../referencing/axes.js';
import { readProjParameters, withoutShift } from '../referencing/proj-string.js';
import { createProjection } from '../referencing/projection.js';
import { type Bounds, boundsOf } from './envelope.js';

/** An axis along which a system repeats, and how many of its units make a full turn. */
export interface Repeat {
  readonly axis: number;
  readonly turn: number;
  /** On a map, the easting of its central meridian. */
  readonly middle?: number;
}

const known = new WeakMap<CoordinateReferenceSystem, Repeat | undefined>();

function cylinderTurn(crs: CoordinateReferenceSystem): Repeat | undefined {
  const { definition = '' } = horizontalCRS(crs);
  const parameters = readProjParameters(definition);
  if (!['merc', 'eqc', 'cea', 'mill'].includes(parameters.get('proj') ?? '')) return undefined;
  try {
    const projection = createProjection(withoutShift(definition), crsLabel(crs));
    const centre = (Number(parameters.get('lon_0') ?? 0) * Math.PI) / 180;
    const [from, to] = [centre, centre + 1].map((x) => projection.forward({ x, y: 0 })?.x ?? Number.NaN);
    const unit = Number(parameters.get('to_meter') ?? 1);
    return { axis: horizontalAxes(crs)[0], turn: ((to - from) * 2 * Math.PI) / unit, middle: from / unit };
  } catch {
    // A map that cannot be projected is still used in its own coordinates, and a transform says what is wrong with it.
    return undefined;
  }
}

/** The longitude, or the easting of a cylindrical map, which repeats east and west as longitude does. */
export function repeatingAxis(crs: CoordinateReferenceSystem): Repeat | undefined {
  if (!known.has(crs)) known.set(crs, longitudeAxis(crs) ?? cylinderTurn(crs));
  return known.get(crs);
}

/** The axis along which positions wrap into an envelope: a longitude, or an easting that runs past the edge of its map. */
export function wrappingAxis({ crs, lower, upper }: Envelope): Repeat | undefined {
  const repeat = repeatingAxis(crs);
  if (repeat?.middle === undefined) return repeat;
  const { axis, turn, middle } = repeat;
  return Math.max(upper[axis] - middle, middle - lower[axis]) > turn * (0.5 + 1e-9) ? repeat : undefined;
}

/**
 * Boxes moved by whole turns so that they lie together. They stay where they are unless the way round the back is much
 * shorter, so the tiles of a world keep its longitudes even if some are missing. The first never moves.
 */
export function gathered(boxes: readonly Bounds[], repeat: Repeat | undefined): readonly Bounds[] {
  if (!repeat) return boxes;
  const { axis, turn } = repeat;
  const slack = 1e-9 * turn;
  const move = ({ lower, upper }: Bounds, turns: number) => ({
    lower: lower.with(axis, lower[axis] + turns * turn),
    upper: upper.with(axis, upper[axis] + turns * turn),
  });
  const after = (start: number) => boxes.map(({ lower }) => -Math.floor((lower[axis] - start + slack) / turn));
  const sorted = after(0)
    .map((turns, i) => move(boxes[i], turns))
    .sort((a, b) => a.lower[axis] - b.lower[axis]);
  // The shortest arc starts after the widest gap, or after the least overlap.
  let reached = sorted.reduce((most, { upper }) => Math.max(most, upper[axis]), -Infinity) - turn;
  let [start, gap] = [0, -Infinity];
  for (const { lower, upper } of sorted) {
    if (lower[axis] - reached > gap + slack) [start, gap] = [lower[axis], lower[axis] - reached];
    reached = Math.max(reached, upper[axis]);
  }
  const { lower, upper } = boundsOf(
    boxes.flatMap((box) => [box.lower, box.upper]),
    2,
  );
  const [span, arc] = [upper[axis] - lower[axis], turn - gap];
  if (span <= arc + slack || (span <= turn + slack && arc > turn / 2 && arc > 0.75 * span)) return boxes;
  const turns = after(start);
  return boxes.map((box, i) => move(box, turns[i] - turns[0]));
}
