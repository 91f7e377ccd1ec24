// The forms in which one place can be given.

import type { Path } from '../../api/index.js';
import type { Abilities } from '../abilities.js';
import { boundsAround } from '../model/grid.js';
import { fromMercator, toMercator } from '../model/plane.js';
import { isNorthFirst, WGS_84 } from '../model/systems.js';

export type PlaceKind = 'position' | 'area' | 'envelope';

/** A place as its points, easting first: a position, the two corners of an envelope, or the ring of an upright box. */
export interface Place {
  readonly kind: PlaceKind;
  readonly crs: string;
  readonly points: Path;
}

export interface Form {
  /** What `supports.forms` must have. */
  readonly needs: Abilities['forms'][number];
  /** Whether rounding moves the place a little. */
  readonly inexact?: boolean;
  /** Nothing, if the place has no such form. */
  of(place: Place): unknown;
}

const flat = (crs: string) => crs.split('+')[0];
const inOrder = (crs: string, [x, y, ...rest]: readonly number[]) =>
  isNorthFirst(crs) ? [y, x, ...rest] : [x, y, ...rest];
/** Beyond a pole there is no place, though bare numbers can say so. */
const onWgs84 = ({ crs, points }: Place) => WGS_84.includes(flat(crs)) && points.every(([, y]) => Math.abs(y) <= 90);

/** A place with no system named. */
export function bare({ kind, crs, points }: Place): unknown {
  if (kind === 'position') return inOrder(crs, points[0]);
  return kind === 'area'
    ? { type: 'Polygon', coordinates: [points] }
    : { lower: inOrder(crs, points[0]), upper: inOrder(crs, points[1]) };
}

/** A place in a system that it names, and so in that system's order. */
function named({ kind, crs, points }: Place): object {
  const own = points.map((point) => inOrder(crs, point));
  if (kind === 'position') return { coordinates: own[0], crs };
  return kind === 'area' ? { type: 'Polygon', coordinates: [own], crs } : { lower: own[0], upper: own[1], crs };
}

const inSystem = (place: Place, code: string, change = (point: readonly number[]) => point.slice(0, 2)): Place => ({
  ...place,
  crs: place.crs.replace(flat(place.crs), code),
  points: place.points.map((point) => [...change(point), ...point.slice(2)]),
});

/** The same place in a system that the suite can project into, if it is well within Web Mercator's square. */
function projected(place: Place): Place | undefined {
  const lonLat = flat(place.crs) === 'EPSG:3857' ? inSystem(place, 'OGC:CRS84', fromMercator) : onWgs84(place) && place;
  if (!lonLat || lonLat.points.some(([x, y]) => Math.abs(x) > 179.9 || Math.abs(y) > 85)) return undefined;
  return lonLat === place ? inSystem(place, 'EPSG:3857', toMercator) : lonLat;
}

function turned(place: Place, degrees: number): unknown {
  const exact = place.points.every(([x]) => x + degrees - degrees === x);
  return (
    onWgs84(place) &&
    exact &&
    bare({ ...place, points: place.points.map((point) => point.with(0, point[0] + degrees)) })
  );
}

const boxOf = (place: Place): Place => ({
  ...place,
  kind: 'envelope',
  points: [0, 2].map((i) => boundsAround(place.points).slice(i, i + 2)),
});

/** A GeoJSON geometry as well-known text; or nothing, for a solid. */
export function toWkt({ type, coordinates }: { type?: string; coordinates?: unknown }): string | undefined {
  const text = (nested: unknown[]): string =>
    typeof nested[0] === 'number' ? nested.join(' ') : `(${(nested as unknown[][]).map(text).join(', ')})`;
  return /Line|Polygon/.test(type ?? '') ? `${type?.toUpperCase()} ${text(coordinates as unknown[])}` : undefined;
}

const OF_ANY_PLACE: Record<string, Form> = {
  'with its own system': {
    needs: 'position-objects',
    of: (place) => (onWgs84(place) || !WGS_84.includes(flat(place.crs))) && named(place),
  },
  'in the other axis order': {
    needs: 'other-systems',
    of: (place) => onWgs84(place) && named(inSystem(place, isNorthFirst(place.crs) ? 'OGC:CRS84' : 'EPSG:4326')),
  },
  'in another projection': {
    needs: 'other-systems',
    inexact: true,
    of: (place) => projected(place) && named(projected(place) as Place),
  },
  '360° to the east': { needs: 'wrapped', of: (place) => turned(place, 360) },
  '360° to the west': { needs: 'wrapped', of: (place) => turned(place, -360) },
};

/** Each form that each kind of argument has, beside the bare one. */
export const FORMS: Readonly<Record<PlaceKind, Readonly<Record<string, Form>>>> = {
  position: {
    ...OF_ANY_PLACE,
    'as a GeoJSON Point': {
      needs: 'position-objects',
      of: (place) => onWgs84(place) && { type: 'Point', coordinates: place.points[0] },
    },
    'as a GeoJSON Point that names its system': {
      needs: 'position-objects',
      of: (place) => OF_ANY_PLACE['with its own system'].of(place) && { type: 'Point', ...named(place) },
    },
  },
  envelope: OF_ANY_PLACE,
  area: {
    ...OF_ANY_PLACE,
    'as well-known text': { needs: 'wkt', of: (place) => toWkt(Object(bare(place))) },
    'as a Feature': {
      needs: 'features',
      of: (place) => onWgs84(place) && { type: 'Feature', geometry: bare(place), properties: null },
    },
    'as a Feature in degrees': {
      needs: 'features',
      inexact: true,
      of: (place) => !onWgs84(place) && projected(place) && FORMS.area['as a Feature'].of(projected(place) as Place),
    },
    'as a Feature that names its system': {
      needs: 'features',
      of: (place) =>
        OF_ANY_PLACE['with its own system'].of(place) && { type: 'Feature', geometry: named(place), properties: null },
    },
    'as an envelope': { needs: 'envelopes', of: (place) => bare(boxOf(place)) },
    'as an envelope in the other axis order': {
      needs: 'other-systems',
      of: (place) => OF_ANY_PLACE['in the other axis order'].of(boxOf(place)),
    },
  },
};
