import everpolate from 'everpolate';
import { decline } from '../declined.mjs';

/**
 * The distance along a path to a position on it. everpolate knows no geometry, so only legs along an axis are offered,
 * and what a position elsewhere should give is declined.
 *
 * @param {number[][]} path
 * @param {number[]} position
 * @returns {number[]} One distance, or none.
 */
function distancesAlong(path, position) {
  let start = 0;
  for (const [i, to] of path.slice(1).entries()) {
    const from = path[i];
    if (from[0] !== to[0] && from[1] !== to[1]) decline('everpolate measures no slanted line.');
    const lengthTo = (/** @type {number[]} */ [x, y]) => Math.abs(x - from[0]) + Math.abs(y - from[1]);
    if (position.every((value, axis) => (value - from[axis]) * (value - to[axis]) <= 0))
      return [start + lengthTo(position)];
    start += lengthTo(to);
  }
  return [];
}

/** @type {import('geocoverage/conformance').Adapter} */
export default {
  name: 'everpolate',
  supports: { evaluationMethods: ['linear', 'quadratic', 'cubic'], commonPointRules: [], forms: [] },
  factory: {
    createSegmentedCurveCoverage: ({ curves, interpolation = 'linear' }) => ({
      evaluateAsDouble(/** @type {number[]} */ position) {
        const found = curves.flatMap(({ geometry, segments }) =>
          distancesAlong(Object(geometry).coordinates, position).flatMap((distance) =>
            segments
              .filter((controls) => controls[0].parameter <= distance && distance <= Object(controls.at(-1)).parameter)
              .map((controls) => ({ distance, controls })),
          ),
        );
        if (found.length !== 1) decline('everpolate interpolates within one segment.');
        const [{ distance, controls }] = found;
        const method = interpolation === 'linear' ? everpolate.linear : everpolate.polynomial;
        return Object.keys(controls[0].value).flatMap((name) =>
          method(
            distance,
            controls.map(({ parameter }) => parameter),
            controls.map(({ value }) => value[name]),
          ),
        );
      },
    }),
  },
};
