import { type Axis, type AxisDirection, type CoordinateReferenceSystem, UnknownCRSError } from '../../api/index.js';
import { eastingFirst, unitsPerTurn } from './axes.js';
import { epsgSystem } from './epsg.js';
import { datumPart, readProjParameters, sameProjection, writeProjParameters } from './proj-string.js';

/** A geographic or projected system as WKT, PROJJSON and GeoTIFF keys all describe it. */
export interface CRSParts {
  readonly name: string;
  /** The code that the description claims to be. */
  readonly code?: string;
  /** The datum's registered geographic system, where the description names one. */
  readonly registered?: CoordinateReferenceSystem;
  /** PROJ parameters. Those of `registered` when absent. */
  readonly ellipsoid?: string;
  /** In degrees. That of `registered` when absent. */
  readonly primeMeridian?: number;
  readonly toWGS84?: readonly number[];
  /** PROJ parameters. Absent in a geographic system. */
  readonly projection?: string;
  /** The size of a projected coordinate's unit. */
  readonly metres?: number;
  readonly axes: readonly Axis[];
}

export function ellipsoidParameters(semiMajor: number, inverseFlattening: number): string {
  if (!(semiMajor > 0 && semiMajor < 1e12 && (inverseFlattening === 0 || inverseFlattening > 1))) {
    throw new UnknownCRSError(
      `A semi-major axis of ${semiMajor} and an inverse flattening of ${inverseFlattening} make no ellipsoid.`,
    );
  }
  return `+a=${semiMajor} ${inverseFlattening > 0 && inverseFlattening < 1e12 ? `+rf=${inverseFlattening}` : `+b=${semiMajor}`}`;
}

/** The name of the unit that is this many radians. */
export function angleUnitName(radians: number): string {
  const names = ['degree', 'grad', 'radian', 'arc-minute', 'arc-second'];
  return (
    names.find((name) => Math.abs((unitsPerTurn(name) * radians) / (2 * Math.PI) - 1) < 1e-7) ?? `${radians} radians`
  );
}

/** An axis in our words, from what a description calls it. */
export function namedAxis(label: string, direction: string, unit: string, geographic: boolean): Axis {
  const known = ['east', 'west', 'north', 'south', 'up', 'down', 'future', 'past'].includes(direction.toLowerCase());
  const towards = (known ? direction.toLowerCase() : 'other') as AxisDirection;
  const byDirection: Partial<Record<AxisDirection, string>> = geographic
    ? { east: 'longitude', west: 'longitude', north: 'latitude', south: 'latitude' }
    : { east: 'easting', west: 'westing', north: 'northing', south: 'southing' };
  // Both axes of a polar projection point north, or south, so there only the label tells them apart.
  const text = label.toLowerCase();
  const polar =
    !geographic &&
    (/easting|^\(?[ex]\)?$/.test(text) && /north|south/.test(towards) && text !== 'x' && text !== '(x)'
      ? 'easting'
      : /northing|^\(?n\)?$/.test(text) && 'northing');
  const name =
    polar || (byDirection[towards] ?? { up: 'height', down: 'depth', future: 'time', past: 'time' }[towards as string]);
  return {
    name:
      name ??
      (text
        .replace(/\s*\(.*/, '')
        .split(' ')
        .pop() ||
        'axis'),
    direction: towards,
    unit,
  };
}

function datumParameters(parts: CRSParts): { text: string; datum?: string } {
  const registered = parts.registered?.definition && datumPart(parts.registered.definition);
  const known = readProjParameters(
    registered ? registered.replace('+datum=WGS84', '+a=6378137 +rf=298.257223563') : '',
  );
  const own = readProjParameters(parts.ellipsoid ?? '');
  const meridian = parts.primeMeridian ?? Number(known.get('pm') ?? 0);
  const near = (key: string, within: number) =>
    Math.abs(Number(own.get(key) ?? 0) - Number(known.get(key) ?? 0)) < within;
  const sameEllipsoid = !parts.ellipsoid || (near('a', 0.1) && near('rf', 1e-3));
  const agrees = registered && sameEllipsoid && Math.abs(meridian - Number(known.get('pm') ?? 0)) < 1e-6;
  if (agrees && !parts.toWGS84?.some(Boolean)) return { text: registered, datum: parts.registered?.datum };
  const ellipsoid =
    parts.ellipsoid ??
    (registered && writeProjParameters([...known].filter(([key]) => ['a', 'b', 'rf'].includes(key))));
  if (!ellipsoid) throw new UnknownCRSError(`"${parts.name}" gives neither a known datum nor an ellipsoid.`);
  // ESRI names a datum alike on every prime meridian, and its shift does not depend on that.
  const shift = parts.toWGS84?.join(',') ?? (sameEllipsoid ? known.get('towgs84') : undefined);
  const text = `${ellipsoid}${meridian ? ` +pm=${meridian}` : ''}${shift ? ` +towgs84=${shift}` : ''}`;
  return { text, datum: agrees ? parts.registered?.datum : undefined };
}

/** The system that the parts make. It keeps the code that it claims only if it really is that system. */
export function assembleCRS(parts: CRSParts): CoordinateReferenceSystem {
  let { text, datum } = datumParameters(parts);
  let projection = parts.projection ?? '+proj=longlat';
  if (projection.includes(' +sphere')) {
    projection = projection.replace(' +sphere', '');
    text = ellipsoidParameters(Number(readProjParameters(text).get('a') ?? 6378137), 0);
  }
  if (parts.projection && parts.metres && parts.metres !== 1) projection += ` +to_meter=${parts.metres}`;
  const crs: CoordinateReferenceSystem = {
    name: parts.name,
    kind: parts.projection ? 'projected' : 'geographic',
    axes: parts.axes,
    definition: `${projection} ${text}`,
    ...(datum && { datum }),
  };
  const claimed = parts.code ? epsgSystem(parts.code) : parts.projection ? undefined : parts.registered;
  if (!claimed?.definition || !datum || claimed.datum !== datum || !sameProjection(claimed.definition, projection))
    return crs;
  const match = [claimed, eastingFirst(claimed)].find((form) => sameAxes(form.axes, crs.axes));
  if (!match) return crs;
  return parts.toWGS84?.some(Boolean) ? { ...match, definition: crs.definition } : match;
}

/** Whether an angle counts the unusual way, as longitudes do on some planets. Other axes say so in their names. */
const reversed = ({ name, direction }: Axis) => name.endsWith('itude') && ['west', 'south'].includes(direction);

export function sameAxes(a: readonly Axis[], b: readonly Axis[]): boolean {
  return (
    a.length === b.length &&
    a.every((axis, i) => axis.name === b[i].name && axis.unit === b[i].unit && reversed(axis) === reversed(b[i]))
  );
}
