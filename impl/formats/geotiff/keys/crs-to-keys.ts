import type { CoordinateReferenceSystem } from '../../../../api/index.js';
import { crsLabel, unitsPerTurn } from '../../../referencing/axes.js';
import { hasOwnShift } from '../../../referencing/datum-shifts.js';
import { epsgDatum, epsgUnit } from '../../../referencing/epsg.js';
import {
  datumPart,
  lengthUnitName,
  projectionParameters,
  readProjParameters,
  withoutShift,
} from '../../../referencing/proj-string.js';
import { createProjection } from '../../../referencing/projection.js';
import { codeOf, type GeoKeys, KEY, plainName, USER_DEFINED } from './geokeys.js';

/** For each PROJ method that keys can spell out: its code, and the keys of its origin's latitude and longitude. */
const METHODS: Readonly<Record<string, readonly [number, number, number]>> = /* @__PURE__ */ (() => {
  const [origin, centre] = [
    [KEY.originLatitude, KEY.originLongitude],
    [KEY.centreLatitude, KEY.centreLongitude],
  ] as const;
  return {
    tmerc: [1, ...origin],
    merc: [7, ...origin],
    laea: [10, ...centre],
    aea: [11, ...origin],
    aeqd: [12, ...centre],
    eqdc: [13, ...origin],
    sterea: [16, ...origin],
    eqc: [17, ...centre],
    cass: [18, ...origin],
    gnom: [19, ...centre],
    ortho: [21, ...centre],
    poly: [22, ...origin],
    robin: [23, ...centre],
    sinu: [24, ...centre],
    cea: [28, ...origin],
    // The keys for these two mean the sphere with the ellipsoid's area.
    'mill R_A': [20, ...centre],
    'vandg R_A': [25, ...centre],
  };
})();

const codeOfSystem = (crs: CoordinateReferenceSystem | undefined) => codeOf(crs?.variantOf ?? crs?.id);

function datumKeys(crs: CoordinateReferenceSystem, keys: GeoKeys): void {
  const definition = crs.definition ?? '';
  const registered = crs.datum && !hasOwnShift(crs) ? epsgDatum(Number(crs.datum.slice(5))) : undefined;
  const projection = createProjection(`+proj=longlat ${withoutShift(datumPart(definition))}`, crsLabel(crs));
  const unit = crs.kind === 'geographic' ? crs.axes[0].unit : 'degree';
  const code = codeOfSystem(registered);
  keys.set(KEY.angularUnit, epsgUnit(({ name }) => name === unit)?.code ?? 9102);
  if (code && registered?.axes[0].unit === unit && Math.abs(projection.a / projection.b - 1) > 1e-9) {
    keys.set(KEY.geographic, code);
    return;
  }
  const { a, b, from_greenwich = 0 } = projection;
  keys
    .set(KEY.geographic, USER_DEFINED)
    .set(KEY.datum, USER_DEFINED)
    .set(KEY.ellipsoid, USER_DEFINED)
    .set(KEY.semiMajor, [a])
    .set(KEY.semiMinor, [b]);
  const datum = registered && codeOf(crs.datum);
  if (datum && a !== b) keys.set(KEY.datum, datum);
  keys.set(KEY.geographicCitation, `GCS Name = ${crs.kind === 'geographic' ? plainName(crs.name) : 'unknown'}|`);
  keys.set(KEY.primeMeridianLongitude, [(from_greenwich / (2 * Math.PI)) * unitsPerTurn(unit)]);
}

/** Spells out the projection. False if keys cannot. */
function projectionKeys(crs: CoordinateReferenceSystem, keys: GeoKeys): boolean {
  const parameters = projectionParameters(crs.definition ?? '');
  const value = (name: string, fallback = 0) => Number(parameters.get(name) ?? fallback);
  const name = `${parameters.get('proj')}${parameters.delete('R_A') ? ' R_A' : ''}`;
  const polar = name === 'stere' && Math.abs(value('lat_0')) === 90;
  const tangent = name === 'lcc' && !parameters.has('lat_2') && value('lat_1') === value('lat_0');
  const method = polar
    ? [15, KEY.originLatitude, KEY.poleLongitude]
    : tangent
      ? [9, KEY.originLatitude, KEY.originLongitude]
      : name === 'lcc' && !parameters.has('k')
        ? [8, KEY.falseOriginLatitude, KEY.falseOriginLongitude]
        : Object.hasOwn(METHODS, name) && METHODS[name];
  const expressible = ['proj', 'lat_0', 'lon_0', 'lat_1', 'lat_2', 'lat_ts', 'k', 'x_0', 'y_0', 'to_meter'];
  if (
    !method ||
    [...parameters.keys()].some((key) => !expressible.includes(key)) ||
    crs.axes[0].name !== 'easting' ||
    crs.axes[1].name !== 'northing'
  )
    return false;
  const metres = value('to_meter', 1);
  const unit = epsgUnit(({ name: unitName }) => unitName === lengthUnitName(metres))?.code;
  keys
    .set(KEY.modelType, 1)
    .set(KEY.projected, USER_DEFINED)
    .set(KEY.projection, USER_DEFINED)
    .set(KEY.method, method[0])
    .set(KEY.linearUnit, unit && unit >= 9001 ? unit : USER_DEFINED);
  if (!unit || unit < 9001) keys.set(KEY.linearUnitSize, [metres]);
  keys.set(method[1], [polar ? value('lat_ts', value('lat_0')) : value('lat_0')]).set(method[2], [value('lon_0')]);
  keys
    .set(method[0] === 8 ? KEY.falseOriginEasting : KEY.falseEasting, [value('x_0') / metres])
    .set(method[0] === 8 ? KEY.falseOriginNorthing : KEY.falseNorthing, [value('y_0') / metres]);
  if ([8, 11, 13].includes(method[0]))
    keys.set(KEY.parallel1, [value('lat_1')]).set(KEY.parallel2, [value('lat_2', name === 'lcc' ? value('lat_1') : 0)]);
  else if (parameters.has('lat_ts') && !polar) keys.set(KEY.parallel1, [value('lat_ts')]);
  else if ([1, 7, 9, 15, 16, 22].includes(method[0])) keys.set(KEY.originScale, [value('k', 1)]);
  return true;
}

/** WKT that carries the PROJ string whole, in the extension that GDAL reads. */
function extensionWKT(crs: CoordinateReferenceSystem): string {
  const { a, b } = createProjection(`+proj=longlat ${withoutShift(datumPart(crs.definition ?? ''))}`, crsLabel(crs));
  const order = crs.axes.map(({ name }) => (name === 'longitude' ? 'e' : name === 'latitude' ? 'n' : name[0])).join('');
  const metres = Number(readProjParameters(crs.definition ?? '').get('to_meter') ?? 1);
  const base = `GEOGCS["unknown",DATUM["unknown",SPHEROID["unknown",${a},${a === b ? 0 : a / (a - b)}]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]`;
  const definition = `${crs.definition}${order === 'en' ? '' : ` +axis=${order}u`}`.replace(/["|\0]/g, '');
  return `PROJCS["${plainName(crs.name)}",${base},PROJECTION["custom_proj4"],UNIT["${lengthUnitName(metres)}",${metres}],EXTENSION["PROJ4","${definition}"]]`;
}

/** The keys for a system, which must be easting first. */
export function crsToKeys(crs: CoordinateReferenceSystem): GeoKeys {
  const keys: GeoKeys = new Map();
  if (!crs.definition && crs.name === 'unknown') return keys;
  keys.set(KEY.rasterType, 1).set(KEY.citation, plainName(crs.name));
  if (!crs.definition) {
    const unit = epsgUnit(({ name }) => name === crs.axes[0].unit)?.code;
    return unit ? keys.set(KEY.linearUnit, unit) : keys;
  }
  const code = codeOfSystem(crs);
  const shift = hasOwnShift(crs) && readProjParameters(crs.definition).get('towgs84');
  if (shift && !code) keys.set(KEY.toWGS84, shift.split(',').map(Number));
  if (code)
    return crs.kind === 'geographic'
      ? keys.set(KEY.modelType, 2).set(KEY.geographic, code)
      : keys.set(KEY.modelType, 1).set(KEY.projected, code);
  if (crs.kind === 'geographic') keys.set(KEY.modelType, 2);
  else if (crs.wkt && !/^PROJ/i.test(crs.wkt)) return keys;
  else if (!projectionKeys(crs, keys))
    return keys
      .set(KEY.modelType, USER_DEFINED)
      .set(KEY.projectedCitation, `ESRI PE String = ${crs.wkt?.replace(/[|\0]/g, ' ') ?? extensionWKT(crs)}`);
  datumKeys(crs, keys);
  return keys;
}
