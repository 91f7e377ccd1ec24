// What a law can tell of an object from the description that it was made of.

import type { GridDescription } from '../../api/index.js';
import { boundsAround, envelopeOf } from '../model/grid.js';
import type { Probe } from '../runner/probe.js';

export const isNumbers = (value: unknown): value is number[] => Array.isArray(value) && typeof value[0] === 'number';

const pointsIn = (nested: unknown): number[][] =>
  isNumbers(nested) ? [nested] : Array.isArray(nested) ? nested.flatMap(pointsIn) : [];

/** The grid of a raster, or of the first slice of a stack. */
export function gridOf({ lineage: { made } }: Probe): GridDescription | undefined {
  const grid = Object(made).slices?.[0]?.grid ?? Object(made);
  return Array.isArray(grid.gridToCRS) && grid.extent ? grid : undefined;
}

/** The bounds of its first two axes, and the size of a cell or of a step between its points; or nothing, if it lies nowhere. */
export function groundOf(object: Probe): { bounds: number[]; unit: number } | undefined {
  const grid = gridOf(object);
  if (grid) {
    const bounds = envelopeOf(grid);
    const unit = Math.max(...grid.gridToCRS[0].slice(0, 2).map(Math.abs));
    return { bounds: [...bounds.slice(0, 2), ...bounds.slice(bounds.length / 2).slice(0, 2)], unit };
  }
  const { points, elements, curves, coordinates } = Object(object.lineage.made);
  const places = coordinates
    ? Array.from(coordinates[0] as number[], (x, i) => [x, coordinates[1][i]])
    : pointsIn(
        (points ?? elements ?? curves ?? []).map(
          ({ position, geometry }: never) => position ?? Object(geometry).coordinates,
        ),
      );
  if (places.length === 0) return undefined;
  const bounds = boundsAround(places.map((place) => place.slice(0, 2)));
  return {
    bounds,
    unit: 2 ** Math.round(Math.log2(Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]) / 8 || 0.25)),
  };
}

/** A position within its bounds that is on no edge, but for a wild chance. Further coordinates are those of `like`. */
export function anywhereOn(
  { bounds }: { bounds: number[] },
  draw: (bound: number) => number,
  like: readonly number[] = [],
): number[] {
  return [
    ...[0, 1].map(
      (axis) => bounds[axis] + ((bounds[axis + 2] - bounds[axis]) * (draw(61) + Math.SQRT1_2 ** (1 + 2 * axis))) / 61,
    ),
    ...like.slice(2),
  ];
}

/** The names of its fields, as a check knows them. */
export function fieldsOf(object: Probe): string[] {
  const { points, elements, curves } = Object(object.lineage.made);
  const items: { value: object }[] = (points ?? elements ?? curves?.[0]?.segments[0] ?? []).slice(0, 8);
  const record = Object.assign({}, ...items.map(({ value }) => value));
  const names: string[] = gridOf(object)?.bands?.map(({ name }) => name) ?? Object.keys(record);
  return names.map((name) => object.trace.disguise?.plainName(name) ?? name);
}
