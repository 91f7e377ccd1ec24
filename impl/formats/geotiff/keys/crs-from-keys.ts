import { type Axis, type CoordinateReferenceSystem, UnknownCRSError } from '../../../../api/index.js';
import { compoundCRS, EASTING_NORTHING, LONGITUDE_LATITUDE, localCRS } from '../../../referencing/axes.js';
import { angleUnitName, assembleCRS, type CRSParts, ellipsoidParameters } from '../../../referencing/crs-parts.js';
import {
  epsgConversion,
  epsgDatum,
  epsgEllipsoid,
  epsgMeridian,
  epsgSystem,
  epsgUnit,
} from '../../../referencing/epsg.js';
import { parseCRS } from '../../../referencing/parse-crs.js';
import { lengthUnitName, readProjParameters, writeProjParameters } from '../../../referencing/proj-string.js';
import { methodToProj } from '../../../referencing/projection-methods.js';
import { GEOTIFF_METHODS, type GeoKeys, KEY, USER_DEFINED } from './geokeys.js';

const DEGREE = Math.PI / 180;

class Keys {
  constructor(private readonly keys: GeoKeys) {}

  /** The first of these keys that is there. */
  number(...ids: number[]): number | undefined {
    return ids.map((id) => [this.keys.get(id)].flat()[0]).find((value): value is number => typeof value === 'number');
  }

  /** A registered code. 32767 is none: it says that other keys spell the thing out. */
  code(id: number): number | undefined {
    const value = this.number(id);
    return value && value !== USER_DEFINED ? value : undefined;
  }

  text(id: number): string {
    const value = this.keys.get(id);
    return typeof value === 'string' ? value : '';
  }

  /** A field of a citation such as "GCS Name = …|Datum = …|". */
  cited(field: string): string | undefined {
    return [KEY.geographicCitation, KEY.projectedCitation, KEY.citation]
      .map((id) => new RegExp(`${field} = ([^|\\n]+)`).exec(this.text(id))?.[1])
      .find(Boolean);
  }

  unit(codeKey: number, sizeKey: number): number | undefined {
    const code = this.code(codeKey);
    if (!code) return this.number(sizeKey);
    const size = code >= 9107 && code <= 9122 && code !== 9109 ? DEGREE : epsgUnit((unit) => unit.code === code)?.size;
    return required(size, `The unit ${code}`);
  }

  get toWGS84(): readonly number[] | undefined {
    const value = this.keys.get(KEY.toWGS84);
    return Array.isArray(value) ? value : undefined;
  }
}

function required<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new UnknownCRSError(`${what} is not known.`);
  return value;
}

function datumOf(keys: Keys): Pick<CRSParts, 'registered' | 'ellipsoid' | 'primeMeridian' | 'toWGS84'> {
  const [geographic, datum, ellipsoid, meridian] = [KEY.geographic, KEY.datum, KEY.ellipsoid, KEY.primeMeridian].map(
    (id) => keys.code(id),
  );
  const registered = (geographic ? epsgSystem(geographic) : undefined) ?? epsgDatum(datum ?? keys.cited('Datum') ?? '');
  const [a, b, flattening] = [KEY.semiMajor, KEY.semiMinor, KEY.inverseFlattening].map((id) => keys.number(id));
  if (geographic && !registered && !a && !ellipsoid) throw new UnknownCRSError(`EPSG:${geographic} is not known.`);
  const longitude = keys.number(KEY.primeMeridianLongitude);
  return {
    registered,
    ellipsoid:
      geographic && registered
        ? undefined
        : a
          ? ellipsoidParameters(a, flattening ?? (b && b !== a ? a / (a - b) : 0))
          : ellipsoid
            ? required(epsgEllipsoid(ellipsoid), `The ellipsoid ${ellipsoid}`)
            : undefined,
    primeMeridian:
      geographic && registered
        ? undefined
        : meridian
          ? required(epsgMeridian(meridian), `The prime meridian ${meridian}`)
          : longitude && (longitude * (keys.unit(KEY.angularUnit, KEY.angularUnitSize) ?? DEGREE)) / DEGREE,
    toWGS84: keys.toWGS84,
  };
}

function projectionOf(keys: Keys, metres: number): string {
  const conversion = keys.code(KEY.projection);
  const method = keys.number(KEY.method);
  if (method === undefined && conversion) return required(epsgConversion(conversion), `The projection ${conversion}`);
  if (method === undefined) throw new UnknownCRSError('Its GeoTIFF keys name no projection.');
  const length = (...ids: number[]) => (keys.number(...ids) ?? 0) * metres;
  // Writers disagree on which of the equivalent keys to use, so each parameter is looked for under all of them.
  return methodToProj(GEOTIFF_METHODS[method] ?? `GeoTIFF method ${method}`, {
    lat:
      method === 8
        ? keys.number(KEY.falseOriginLatitude, KEY.originLatitude, KEY.centreLatitude)
        : (keys.number(KEY.originLatitude, KEY.falseOriginLatitude, KEY.centreLatitude) ?? 0),
    lon:
      method === 8
        ? keys.number(KEY.falseOriginLongitude, KEY.originLongitude, KEY.centreLongitude)
        : keys.number(KEY.poleLongitude, KEY.originLongitude, KEY.falseOriginLongitude, KEY.centreLongitude),
    lat1: keys.number(KEY.parallel1),
    lat2: keys.number(KEY.parallel2),
    k: keys.number(KEY.originScale, KEY.centreScale),
    x: length(KEY.falseEasting, KEY.centreEasting, KEY.falseOriginEasting),
    y: length(KEY.falseNorthing, KEY.centreNorthing, KEY.falseOriginNorthing),
    azimuth: keys.number(KEY.azimuth),
    gamma: keys.number(KEY.gridAngle) ?? 90,
  });
}

function horizontalOf(keys: Keys): CoordinateReferenceSystem | undefined {
  const [model, code] = [keys.number(KEY.modelType), keys.code(KEY.projected)];
  const esri = /ESRI PE String = (.*)/s.exec(
    keys.text(KEY.projectedCitation) + keys.text(KEY.citation).replace(/^(?!ESRI PE).*/s, ''),
  )?.[1];
  const metres = keys.unit(KEY.linearUnit, KEY.linearUnitSize);
  const registered = code && model !== 2 ? epsgSystem(code) : undefined;
  if (registered?.definition) {
    const own = Number(readProjParameters(registered.definition).get('to_meter') ?? 1);
    if (!metres || Math.abs(metres / own - 1) < 1e-9) return registered;
    // The file overrides the unit of its code.
    const { id: _id, ...rest } = registered;
    return {
      ...rest,
      definition: writeProjParameters(readProjParameters(registered.definition).set('to_meter', String(metres))),
      axes: registered.axes.map((axis) => ({ ...axis, unit: lengthUnitName(metres) })),
    };
  }
  if (registered) return registered;
  if (esri) return parseCRS(esri);
  const spelledOut = keys.number(KEY.method) !== undefined || keys.code(KEY.projection);
  if (code && model !== 2 && !spelledOut) throw new UnknownCRSError(`EPSG:${code} is not known.`);
  const name =
    keys.cited('PCS Name') ??
    (keys.text(KEY.projectedCitation).replace(/^LUnits = .*/s, '') || keys.text(KEY.citation)).split(/[|\n]/)[0];
  if (model !== 2 && spelledOut) {
    const unit = lengthUnitName(metres ?? 1);
    const axes: Axis[] =
      keys.number(KEY.method) === 27
        ? [
            { name: 'westing', direction: 'west', unit },
            { name: 'southing', direction: 'south', unit },
          ]
        : EASTING_NORTHING(unit);
    return assembleCRS({
      ...datumOf(keys),
      name: name || 'user-defined',
      projection: projectionOf(keys, metres ?? 1),
      metres,
      axes,
    });
  }
  if (model !== 2 && (model !== undefined || keys.number(KEY.geographic) === undefined))
    return name ? localCRS(name) : undefined;
  const known = epsgSystem(keys.code(KEY.geographic) ?? '');
  const axes = LONGITUDE_LATITUDE(angleUnitName(keys.unit(KEY.angularUnit, KEY.angularUnitSize) ?? DEGREE));
  return (
    known ??
    assembleCRS({
      ...datumOf(keys),
      name: keys.cited('GCS Name') ?? (keys.text(KEY.geographicCitation).split(/[|\n]/)[0] || 'user-defined'),
      axes,
    })
  );
}

/** A system that cannot be made sense of still lets the file be read in its own coordinates. Its name then says why. */
export function systemOrLocal(
  read: () => CoordinateReferenceSystem | undefined,
): CoordinateReferenceSystem | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UnknownCRSError) return localCRS(`unknown (${error.message.replace(/\.( .*)?$/, '')})`);
    throw error;
  }
}

/** The system that GeoTIFF keys describe, with its vertical part if it has a registered one. */
export function crsFromKeys(geoKeys: GeoKeys): CoordinateReferenceSystem | undefined {
  const keys = new Keys(geoKeys);
  const horizontal = systemOrLocal(() => horizontalOf(keys));
  const vertical = epsgSystem(keys.code(KEY.vertical) ?? '');
  return horizontal?.axes.length === 2 && vertical?.kind === 'vertical'
    ? compoundCRS([horizontal, vertical])
    : horizontal;
}
