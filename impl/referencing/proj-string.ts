import { type AxisDirection, type CoordinateReferenceSystem, UnknownCRSError } from '../../api/index.js';
import { LONGITUDE_LATITUDE } from './axes.js';
import { epsgDatum, epsgUnit } from './epsg.js';
import { readStrictly } from './proj-values.js';

/** The parameters of a PROJ string. A flag has the value ''. */
export type ProjParameters = Map<string, string>;

const SHIFT_KEYS = ['towgs84', 'nadgrids'];
const DATUM_KEYS = ['datum', 'ellps', 'a', 'b', 'rf', 'f', 'R', 'pm', ...SHIFT_KEYS];

export function readProjParameters(text: string): ProjParameters {
  return new Map(
    text
      .trim()
      .split(/\s+/)
      .map((token) => {
        const [key, value = ''] = token.replace(/^\+/, '').split('=');
        return [key, value];
      }),
  );
}

export function writeProjParameters(parameters: Iterable<[string, string]>): string {
  // proj4 splits at every plus sign, also the one in an exponent.
  return [...parameters]
    .map(([key, value]) => (value === '' ? `+${key}` : `+${key}=${value.replaceAll('+', '')}`))
    .join(' ');
}

/** The parameters of a definition that give its ellipsoid, prime meridian and shift. */
export function datumPart(definition: string): string {
  return writeProjParameters([...readProjParameters(definition)].filter(([key]) => DATUM_KEYS.includes(key)));
}

/** The definition without its shift to WGS 84. */
export function withoutShift(definition: string): string {
  return writeProjParameters([...readProjParameters(definition)].filter(([key]) => !SHIFT_KEYS.includes(key)));
}

/** The projection's parameters in one spelling: UTM as Transverse Mercator, and no parameter that has its default. */
export function projectionParameters(definition: string): ProjParameters {
  const parameters = readProjParameters(definition);
  for (const key of DATUM_KEYS) parameters.delete(key);
  if (parameters.get('proj') === 'utm') {
    parameters.set('proj', 'tmerc').set('lon_0', String(Number(parameters.get('zone')) * 6 - 183));
    parameters
      .set('k', '0.9996')
      .set('x_0', '500000')
      .set('y_0', parameters.has('south') ? '10000000' : '0');
    parameters.delete('zone');
    parameters.delete('south');
  }
  const scale = parameters.get('k_0');
  if (scale !== undefined) parameters.set('k', scale).delete('k_0');
  for (const key of ['k', 'to_meter']) if (Number(parameters.get(key)) === 1) parameters.delete(key);
  for (const key of ['lat_0', 'lon_0', 'x_0', 'y_0']) if (Number(parameters.get(key)) === 0) parameters.delete(key);
  if (parameters.get('proj') !== 'stere' && Number(parameters.get('lat_ts')) === 0) parameters.delete('lat_ts');
  return parameters;
}

/** Whether two definitions project alike, to the digits that files and WKT keep. */
export function sameProjection(a: string, b: string, within = 1e-11): boolean {
  const [first, second] = [projectionParameters(a), projectionParameters(b)];
  return (
    first.size === second.size &&
    [...first].every(([key, value]) => {
      const other = second.get(key);
      return (
        other === value || Math.abs(Number(value) - Number(other)) <= within * Math.max(1, Math.abs(Number(value)))
      );
    })
  );
}

const PROJ_UNITS = new Map([
  ['m', 1],
  ['km', 1000],
  ['cm', 0.01],
  ['mm', 0.001],
  ['ft', 0.3048],
  ['us-ft', 1200 / 3937],
  ['yd', 0.9144],
  ['mi', 1609.344],
  ['link', 0.201168],
  ['ch', 20.1168],
  ['dm', 0.1],
  ['in', 0.0254],
  ['kmi', 1852],
  ['fath', 1.8288],
  ['us-in', 100 / 3937],
  ['us-yd', 3600 / 3937],
  ['us-ch', 79_200 / 3937],
  ['us-mi', 6_336_000 / 3937],
  ['ind-yd', 0.91439523],
  ['ind-ft', 0.30479841],
  ['ind-ch', 20.11669506],
]);
const PROJ_DATUMS = new Map([
  ['WGS84', 6326],
  ['NAD83', 6269],
  ['NAD27', 6267],
  ['GGRS87', 6121],
  ['potsdam', 6314],
  ['carthage', 6223],
  ['hermannskogel', 6312],
  ['ire65', 6299],
  ['nzgd49', 6272],
  ['OSGB36', 6277],
]);
const DIRECTIONS: Record<string, [string, AxisDirection]> = {
  e: ['easting', 'east'],
  w: ['westing', 'west'],
  n: ['northing', 'north'],
  s: ['southing', 'south'],
};

/** The name of the unit that is this many metres long. */
export function lengthUnitName(metres: number): string {
  return (
    epsgUnit((unit) => !/radian|degree|arc|grad|gon/.test(unit.name) && Math.abs(unit.size / metres - 1) < 1e-10)
      ?.name ?? `${metres} metres`
  );
}

export function isRotatedPole({ definition = '' }: Pick<CoordinateReferenceSystem, 'definition'>): boolean {
  return /\+o_proj=l(ong?lat|atlong?)\b/.test(definition);
}

/** The system that a PROJ string defines. */
export function crsFromProjString(text: string): CoordinateReferenceSystem {
  const parameters = readStrictly(text);
  const method = parameters.get('proj');
  if (!method) throw new UnknownCRSError(`The PROJ string "${text}" has no +proj.`);
  if (method === 'pipeline') throw new UnknownCRSError('A PROJ pipeline is a transform, not a system.');
  const [unit, order = 'enu', datumName] = ['units', 'axis', 'datum'].map((key) => parameters.get(key));
  const metres = unit === undefined ? Number(parameters.get('to_meter') ?? 1) : PROJ_UNITS.get(unit);
  const geographic = /^(longlat|latlong|lonlat|latlon)$/.test(method);
  if (!geographic && !(metres && metres > 0))
    throw new UnknownCRSError(`The unit "${unit ?? parameters.get('to_meter')}" in "${text}" is unknown.`);
  if (!/^([ew][ns]|[ns][ew])[ud]$/.test(order)) throw new UnknownCRSError(`"+axis=${order}" is no axis order.`);
  for (const key of ['units', 'to_meter', 'axis', 'datum', 'no_defs', 'type', 'wktext', 'vunits'])
    parameters.delete(key);
  if (parameters.get('nadgrids') === '@null') parameters.delete('nadgrids');
  if (geographic) parameters.set('proj', 'longlat');
  else if (metres !== 1) parameters.set('to_meter', String(metres));

  const datum = datumName === undefined ? undefined : epsgDatum(PROJ_DATUMS.get(datumName) ?? datumName);
  if (datumName !== undefined && !datum) throw new UnknownCRSError(`The datum "${datumName}" in "${text}" is unknown.`);
  const ownShift = SHIFT_KEYS.some((key) => parameters.has(key));
  const known = readProjParameters(datumPart(datum?.definition ?? ''));
  const radius = parameters.get('R') ?? (parameters.has('b') || parameters.has('rf') ? parameters.get('a') : undefined);
  // As in PROJ, an ellipsoid that is spelt out overrules the datum's.
  const minor = (given: ProjParameters, a = Number(given.get('a') ?? 6378137)) =>
    Number(given.get('R') ?? given.get('b') ?? a - a / Number(given.get('rf') ?? 298.257223563));
  const overruled = radius !== undefined && !(Math.abs(minor(parameters) - minor(known)) < 0.01);
  for (const [key, value] of datum && !overruled ? known : []) {
    if (!(ownShift && key === 'towgs84')) parameters.set(key, value);
  }
  const unitName = lengthUnitName(metres ?? 1);
  const base = {
    name: text.trim(),
    definition: writeProjParameters(parameters),
    ...(datum && !ownShift && !overruled && { datum: datum.datum }),
  };
  if (method === 'geocent')
    return {
      ...base,
      kind: 'geocentric',
      axes: [...'xyz'].map((name) => ({ name, direction: 'other', unit: unitName })),
    };
  if (geographic)
    return {
      ...base,
      kind: 'geographic',
      axes: [...order.slice(0, 2)].map((letter) => ({
        name: 'ew'.includes(letter) ? 'longitude' : 'latitude',
        direction: DIRECTIONS[letter][1],
        unit: 'degree',
      })),
    };
  // A rotated pole is computed as a projection, but its coordinates are degrees, and repeat as longitudes do.
  if (isRotatedPole(base)) return { ...base, kind: 'projected', axes: LONGITUDE_LATITUDE('degree') };
  const axes = [...order.slice(0, 2)].map((letter) => ({
    name: DIRECTIONS[letter][0],
    direction: DIRECTIONS[letter][1],
    unit: unitName,
  }));
  return { ...base, kind: 'projected', axes };
}
