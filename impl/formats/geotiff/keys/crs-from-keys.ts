import { type Axis, type CoordinateReferenceSystem, UnknownCRSError } from '../../../../api/index.js';
import { atEpoch, EASTING_NORTHING, LONGITUDE_LATITUDE, localCRS, longitudeAxis } from '../../../referencing/axes.js';
import { angleUnitName, assembleCRS, type CRSParts, ellipsoidParameters } from '../../../referencing/crs-parts.js';
import {
  epsgConversion,
  epsgConversions,
  epsgDatum,
  epsgEllipsoid,
  epsgMeridian,
  epsgSystem,
  epsgUnit,
} from '../../../referencing/epsg.js';
import { parseCRS } from '../../../referencing/parse-crs.js';
import {
  datumPart,
  lengthUnitName,
  readProjParameters,
  sameProjection,
  writeProjParameters,
} from '../../../referencing/proj-string.js';
import { PRIME_MERIDIANS } from '../../../referencing/proj-values.js';
import { methodToProj } from '../../../referencing/projection-methods.js';
import type { Omissions } from '../omissions.js';
import { GEOTIFF_METHODS, type GeoKeys, KEY, registeredCode } from './geokeys.js';

const DEGREE = Math.PI / 180;

class Keys {
  constructor(private readonly keys: GeoKeys) {}

  /** The first of these keys that is there. */
  number(...ids: number[]): number | undefined {
    const id = ids.find((each) => this.keys.has(each));
    const value = id && [this.keys.get(id)].flat()[0];
    if (id && !Number.isFinite(value)) throw new UnknownCRSError(`Its GeoTIFF key ${id} holds no number.`);
    return value as number | undefined;
  }

  code(id: number): number | undefined {
    return registeredCode(this.number(id));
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
    if (!code) {
      const size = this.number(sizeKey);
      if (size !== undefined && !(size > 0)) throw new UnknownCRSError(`Its unit has the size ${size}.`);
      return size;
    }
    // These are ways to spell degrees, minutes and seconds. In a key they are plain degrees.
    const sexagesimal = [9107, 9108, 9110, 9111].includes(code) || (code >= 9115 && code <= 9122);
    return required(sexagesimal ? DEGREE : epsgUnit((unit) => unit.code === code)?.size, `The unit ${code}`);
  }

  /** How many degrees the unit of its angles is. */
  degrees(codeKey: number = KEY.angularUnit): number {
    const factor = (this.unit(codeKey, KEY.angularUnitSize) ?? DEGREE) / DEGREE;
    return [1, 0.9].find((usual) => Math.abs(factor - usual) < 1e-7) ?? factor;
  }

  get toWGS84(): readonly number[] | undefined {
    const value = this.keys.get(KEY.toWGS84);
    if (!Array.isArray(value)) return undefined;
    if (![3, 7].includes(value.length) || !value.every(Number.isFinite))
      throw new UnknownCRSError(`Its datum shift ${value} is not 3 or 7 numbers.`);
    return value;
  }
}

/** In any unit but the degree, GDAL writes a meridian as its degrees times the radians of the unit. */
function meridianDegrees(written: number, degrees: number): number {
  const mistaken = (known: number) => Math.abs(known * degrees * DEGREE - written) < 1e-7;
  return (degrees === 1 ? undefined : [...PRIME_MERIDIANS.values()].find(mistaken)) ?? written * degrees;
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
          : longitude && meridianDegrees(longitude, keys.degrees()),
    toWGS84: keys.toWGS84,
  };
}

/** @param degrees - How many degrees one unit of its angles is taken for. */
function spelledProjection(keys: Keys, method: number, metres: number, degrees: number): string {
  const length = (...ids: number[]) => (keys.number(...ids) ?? 0) * metres;
  const scaled = (value: number | undefined, factor: number) => value && value * factor;
  const angle = (...ids: number[]) => scaled(keys.number(...ids), degrees);
  // Writers disagree on which of the equivalent keys to use, so each parameter is looked for under all of them.
  return methodToProj(GEOTIFF_METHODS[method] ?? `GeoTIFF method ${method}`, {
    lat:
      method === 8
        ? angle(KEY.falseOriginLatitude, KEY.originLatitude, KEY.centreLatitude)
        : (angle(KEY.originLatitude, KEY.falseOriginLatitude, KEY.centreLatitude) ?? 0),
    lon:
      method === 8
        ? angle(KEY.falseOriginLongitude, KEY.originLongitude, KEY.centreLongitude)
        : angle(KEY.poleLongitude, KEY.originLongitude, KEY.falseOriginLongitude, KEY.centreLongitude),
    lat1: angle(KEY.parallel1),
    lat2: angle(KEY.parallel2),
    k: keys.number(KEY.originScale, KEY.centreScale),
    x: length(KEY.falseEasting, KEY.centreEasting, KEY.falseOriginEasting),
    y: length(KEY.falseNorthing, KEY.centreNorthing, KEY.falseOriginNorthing),
    azimuth: scaled(keys.number(KEY.azimuth), keys.code(KEY.azimuthUnit) ? keys.degrees(KEY.azimuthUnit) : degrees),
    gamma: angle(KEY.gridAngle) ?? 90,
  });
}

/**
 * A projection's angles are in the unit of its geographic system, but GDAL before 3.9.1 wrote degrees whatever that was,
 * and no key tells its files apart. So degrees are taken where they alone give a registered projection, or a possible one.
 */
function projectionOf(keys: Keys, metres: number, omissions?: Omissions): string {
  const conversion = keys.code(KEY.projection);
  const method = keys.number(KEY.method);
  if (method === undefined && conversion) return required(epsgConversion(conversion), `The projection ${conversion}`);
  if (method === undefined) throw new UnknownCRSError('Its GeoTIFF keys name no projection.');
  const readings = [...new Set([keys.degrees(), 1].map((degrees) => spelledProjection(keys, method, metres, degrees)))];
  const possible = readings.filter((text) =>
    [...readProjParameters(text)].every(
      ([key, value]) => !key.startsWith('lat') || Math.abs(Number(value)) <= 90 + 1e-9,
    ),
  );
  if (possible.length === 0) throw new UnknownCRSError('Its projection has a latitude beyond a pole.');
  if (possible.length === 1) return possible[0];
  const conversions = epsgConversions();
  const registered = possible.find((text) => conversions.some((other) => sameProjection(text, other, 1e-8)));
  if (!registered)
    omissions?.remark(
      `The angles of its projection are read in ${angleUnitName(keys.degrees() * DEGREE)}s, as its keys say. If GDAL 3.9.0 or older wrote it, they are degrees, and it lands in the wrong place.`,
    );
  return registered ?? possible[0];
}

/** A registered system with the unit that the file gives it. */
function amended(crs: CoordinateReferenceSystem, metres: number | undefined): CoordinateReferenceSystem {
  const parameters = readProjParameters(crs.definition ?? '');
  if (crs.kind === 'projected' && metres && Math.abs(metres / Number(parameters.get('to_meter') ?? 1) - 1) >= 1e-9) {
    const { id: _id, ...rest } = crs;
    // Without its code it has the usual shift of its datum, like any other system on that.
    const datum = epsgDatum(Number(crs.datum?.slice(5)))?.definition;
    if (datum && parameters.has('rf')) {
      parameters.delete('towgs84');
      for (const [key, value] of readProjParameters(datumPart(datum))) parameters.set(key, value);
    }
    const definition = writeProjParameters(parameters.set('to_meter', String(metres)));
    return { ...rest, definition, axes: crs.axes.map((axis) => ({ ...axis, unit: lengthUnitName(metres) })) };
  }
  return crs;
}

function horizontalOf(keys: Keys, omissions?: Omissions): CoordinateReferenceSystem | undefined {
  const [model, code] = [keys.number(KEY.modelType), keys.code(KEY.projected)];
  const esri = /ESRI PE String = (.*)/s.exec(
    keys.text(KEY.projectedCitation) + keys.text(KEY.citation).replace(/^(?!ESRI PE).*/s, ''),
  )?.[1];
  const metres = model === 2 ? undefined : keys.unit(KEY.linearUnit, KEY.linearUnitSize);
  const registered = code && model !== 2 ? epsgSystem(code) : undefined;
  if (registered) return amended(registered, metres);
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
      projection: projectionOf(keys, metres ?? 1, omissions),
      metres,
      axes,
    });
  }
  if (model !== 2 && (model !== undefined || keys.number(KEY.geographic) === undefined))
    return name
      ? {
          ...localCRS(name),
          ...(metres && { axes: localCRS(name).axes.map((axis) => ({ ...axis, unit: lengthUnitName(metres) })) }),
        }
      : undefined;
  const known = epsgSystem(keys.code(KEY.geographic) ?? '');
  const axes = LONGITUDE_LATITUDE(angleUnitName(keys.degrees() * DEGREE));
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
  omissions?: Omissions,
): CoordinateReferenceSystem | undefined {
  try {
    const crs = read();
    // It throws for a unit of angles that we do not know, in which no grid can be made.
    if (crs) longitudeAxis(crs);
    return crs;
  } catch (error) {
    if (!(error instanceof UnknownCRSError)) throw error;
    omissions?.remark(`Its system is not understood, so it can be used only in its own coordinates. ${error.message}`);
    return localCRS(`unknown (${error.message.replace(/\.( .*)?$/, '')})`);
  }
}

/** Whether the angles of these keys are in degrees. */
export const hasDegrees = (geoKeys: GeoKeys) => new Keys(geoKeys).degrees() === 1;

/** The system that GeoTIFF keys describe, without its heights. */
export function crsFromKeys(geoKeys: GeoKeys, omissions?: Omissions): CoordinateReferenceSystem | undefined {
  const keys = new Keys(geoKeys);
  const crs = systemOrLocal(() => horizontalOf(keys, omissions), omissions);
  const epoch = () => keys.number(KEY.epoch);
  return crs && atEpoch(crs, omissions ? omissions.attempt('Its epoch', epoch) : epoch());
}
