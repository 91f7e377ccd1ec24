import type { CoordinateReferenceSystem } from '../../../api/index.js';
import { repeatingAxis } from '../../geometry/repeat.js';
import { crsLabel, longitudeAxis } from '../../referencing/axes.js';
import { readProjParameters, withoutShift } from '../../referencing/proj-string.js';
import { createProjection } from '../../referencing/projection.js';

/** How many degrees of a great circle one unit of a system spans, if it has a place on Earth. On a map it is nominal. */
export function degreesPerUnit(crs: CoordinateReferenceSystem): number {
  const longitude = longitudeAxis(crs);
  if (longitude) return 360 / longitude.turn;
  if (!crs.definition) return 0;
  const radius = createProjection(withoutShift(crs.definition), crsLabel(crs)).a;
  return (Number(readProjParameters(crs.definition).get('to_meter') ?? 1) * 180) / (Math.PI * radius);
}

/**
 * Tells whether a position came back to where it started. Far from its area a projection folds or gives nonsense, which
 * its inverse does not undo. The slack, one degree, is far above the error of any inverse and far below that of a fold.
 */
export function returnTest(
  crs: CoordinateReferenceSystem,
): (start: Float64Array, i: number, back: Float64Array, k: number) => boolean {
  const scale = degreesPerUnit(crs);
  const { axis, turn, middle } = repeatingAxis(crs) ?? { axis: 0, turn: 0, middle: 0 };
  return (start, i, back, k) => {
    let across = back[k + axis] - start[i + axis];
    if (turn) across -= turn * Math.round(across / turn);
    // Every longitude meets at a pole.
    if (middle === undefined) across *= Math.cos((start[i + 1 - axis] * scale * Math.PI) / 180);
    return (Math.abs(across) + Math.abs(back[k + 1 - axis] - start[i + 1 - axis])) * scale < 1;
  };
}
