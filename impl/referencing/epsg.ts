import type { Axis, AxisDirection, CoordinateReferenceSystem } from '../../api/index.js';
import { compoundCRS } from './axes.js';
import {
  EPSG_CONVERSIONS,
  EPSG_DATUMS,
  EPSG_ELLIPSOIDS,
  EPSG_MERIDIANS,
  EPSG_SHIFTS,
  EPSG_SYSTEMS,
  EPSG_TEXTS,
  EPSG_UNITS,
} from './generated/epsg-table.js';

/** The fields after the code, of the row that starts with it. Searching the text spares parsing every row at start. */
function findRow(table: string, code: string | number): string[] | undefined {
  if (!/^[\w:]+$/.test(String(code))) return undefined;
  const start = table.indexOf(`\n${code}|`);
  return start < 0
    ? undefined
    : table
        .slice(start + 1, table.indexOf('\n', start + 1))
        .split('|')
        .slice(1);
}

let texts: string[] | undefined;

function pooledText(line: string): string {
  texts ??= EPSG_TEXTS.slice(1).split('\n');
  return texts[Number(line)];
}

const KINDS = { g: 'geographic', p: 'projected', x: 'geocentric', v: 'vertical' } as const;

/** The system with this EPSG code, or with a key such as `ESRI:54009`. */
export function epsgSystem(code: string | number): CoordinateReferenceSystem | undefined {
  const row = findRow(EPSG_SYSTEMS, code);
  if (!row) return undefined;
  const id = String(code).includes(':') ? String(code) : `EPSG:${code}`;
  const [name, kind, axesLine, projectionLine, datumLine, datum] = row;
  if (kind === 'c') {
    const parts = [row[2], row[3]].flatMap((part) => epsgSystem(part) ?? []);
    return { ...compoundCRS(parts), id, name };
  }
  const axes = pooledText(axesLine)
    .split(',')
    .map((text): Axis => {
      const [axisName, direction, unit] = text.split(':');
      return { name: axisName, direction: direction as AxisDirection, unit };
    });
  const system = { id, name, kind: KINDS[kind as keyof typeof KINDS], axes };
  if (kind === 'v') return system;
  const projection = pooledText(projectionLine);
  // Where PROJ has no string for a method, the table holds the method's name, which an error will show.
  const method = projection.startsWith('+') ? projection : `+proj=${projection.replace(/\W+/g, '_')}`;
  return { ...system, definition: `${method} ${pooledText(datumLine)}`, ...(datum && { datum: `EPSG:${datum}` }) };
}

/** The PROJ parameters of an EPSG conversion, such as 16018 for UTM zone 18N. */
export function epsgConversion(code: number): string | undefined {
  const row = findRow(EPSG_CONVERSIONS, code);
  return row && pooledText(row[0]);
}

/** The PROJ parameters of every EPSG conversion. */
export function epsgConversions(): string[] {
  return Array.from(EPSG_CONVERSIONS.matchAll(/\|(\d+)/g), ([, line]) => pooledText(line));
}

/** A shift to WGS 84, as the terms of `+towgs84`, and the bounds in degrees within which it holds. */
export interface ShiftArea {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
  readonly shift: string;
}

/** The shifts of an EPSG datum, best first. */
export function epsgShifts(datum: number): ShiftArea[] {
  return (findRow(EPSG_SHIFTS, datum) ?? []).map((text) => {
    const [bounds, shift] = text.split(':');
    const [west, south, east, north] = bounds.split(',').map(Number);
    return { west, south, east, north, shift };
  });
}

/** The geographic system on a datum that is given by its code, or by its EPSG or ESRI name. */
export function epsgDatum(codeOrName: number | string): CoordinateReferenceSystem | undefined {
  if (typeof codeOrName === 'number') {
    const row = findRow(EPSG_DATUMS, codeOrName);
    return row && epsgSystem(row[0]);
  }
  const key = codeOrName
    .replace(/^D_/, '')
    .toLowerCase()
    .replace(/[^a-z0-9]|ensemble$/g, '');
  // No datum has a longer name, and a pattern has a limit.
  const match =
    key && key.length < 200 && new RegExp(`^\\d+\\|(\\d+)(?:\\|\\w*)*?\\|${key}(?:\\||$)`, 'm').exec(EPSG_DATUMS);
  return match ? epsgSystem(match[1]) : undefined;
}

/** The PROJ parameters of an EPSG ellipsoid. */
export function epsgEllipsoid(code: number): string | undefined {
  return findRow(EPSG_ELLIPSOIDS, code)?.[0];
}

/** The longitude of an EPSG prime meridian, in degrees. */
export function epsgMeridian(code: number): number | undefined {
  const row = findRow(EPSG_MERIDIANS, code);
  return row && Number(row[0]);
}

/** A unit of length or angle. Its size is in metres or radians. */
export interface Unit {
  readonly code?: number;
  readonly name: string;
  readonly size: number;
}

let units: Unit[] | undefined;

/** The first EPSG unit that passes `test`. */
export function epsgUnit(test: (unit: Unit) => boolean): Unit | undefined {
  units ??= EPSG_UNITS.trim()
    .split('\n')
    .map((line) => {
      const [code, name, size] = line.split('|');
      return { code: Number(code), name, size: Number(size) };
    });
  return units.find(test);
}
