import { type Axis, type CoordinateReferenceSystem, UnknownCRSError } from '../../../api/index.js';
import { atEpoch, compoundCRS, EASTING_NORTHING, LONGITUDE_LATITUDE } from '../axes.js';
import { angleUnitName, assembleCRS, type CRSParts, ellipsoidParameters, namedAxis, sameAxes } from '../crs-parts.js';
import { epsgDatum, epsgSystem } from '../epsg.js';
import {
  crsFromProjString,
  isRotatedPole,
  lengthUnitName,
  projectionParameters,
  writeProjParameters,
} from '../proj-string.js';
import {
  isKnownMethod,
  isRedundantParameter,
  type MethodParameters,
  methodToProj,
  parameterRole,
} from '../projection-methods.js';
import type { WKTNode } from './wkt-tree.js';

const DEGREE = Math.PI / 180;
const GEODETIC = /^(GEOGCS|GEOCCS|(BASE)?(GEOG|GEOD|GEOGRAPHIC|GEODETIC)CRS)$/;
const PROJECTED = /^(PROJCS|PROJCRS|PROJECTEDCRS)$/;
const UNIT = /^(LENGTH|ANGLE|SCALE|TIME)?UNIT$/;

const child = (node: WKTNode | undefined, keyword: RegExp) => node?.children.find((item) => keyword.test(item.keyword));
const nameOf = (node: WKTNode | undefined) => String(node?.values[0] ?? 'unnamed');

function need(node: WKTNode, keyword: RegExp, what: string): WKTNode {
  const found = child(node, keyword);
  if (!found) throw new UnknownCRSError(`${node.keyword}["${nameOf(node)}"] has no ${what}.`);
  return found;
}

function numberAt(node: WKTNode, index: number): number {
  const value = node.values[index];
  if (typeof value !== 'number' || !Number.isFinite(value))
    throw new UnknownCRSError(`${node.keyword}["${nameOf(node)}"] needs a number, not "${value}".`);
  return value;
}

function unitSize(node: WKTNode | undefined): number | undefined {
  const unit = child(node, UNIT) ?? child(child(node, /^AXIS$/), UNIT);
  if (!unit) return undefined;
  const size = numberAt(unit, 1);
  if (size <= 0) throw new UnknownCRSError(`The unit "${nameOf(unit)}" has the size ${size}.`);
  return Math.abs(size / DEGREE - 1) < 1e-7 ? DEGREE : size;
}

function codeOf(node: WKTNode | undefined): string | undefined {
  const id = child(node, /^(AUTHORITY|ID)$/);
  return id && (nameOf(id).toUpperCase() === 'EPSG' ? String(id.values[1]) : `${nameOf(id)}:${id.values[1]}`);
}

function axesOf(node: WKTNode, geographic: boolean, fallback: (unit: string) => Axis[]): Axis[] {
  const unitName = (size: number | undefined, angular: boolean) =>
    angular ? angleUnitName(size ?? DEGREE) : lengthUnitName(size ?? 1);
  const axes = node.children
    .filter((item) => item.keyword === 'AXIS')
    .map((axis) => {
      const direction = String(axis.values[1]);
      const angular = geographic && !/^(up|down)$/i.test(direction);
      const size = unitSize(axis) ?? (angular === geographic ? unitSize(node) : undefined);
      const label = child(axis, /^MERIDIAN$/)
        ? nameOf(axis)
            .replace(/^\(?X\)?$/, 'easting')
            .replace(/^\(?Y\)?$/, 'northing')
        : nameOf(axis);
      return namedAxis(label, direction, unitName(size, angular), geographic);
    });
  return axes.length > 0 ? axes : fallback(unitName(unitSize(node), geographic));
}

function datumOf(base: WKTNode): Pick<CRSParts, 'registered' | 'ellipsoid' | 'primeMeridian' | 'toWGS84'> {
  const datum = need(base, /^(DATUM|GEODETICDATUM|TRF|ENSEMBLE)$/, 'DATUM');
  const ellipsoid = need(datum, /^(SPHEROID|ELLIPSOID)$/, 'ellipsoid');
  const meridian = child(base, /^PRIME(M|MERIDIAN)$/);
  const registered = epsgDatum(Number(codeOf(datum))) ?? epsgDatum(nameOf(datum));
  const toWGS84 = child(datum, /^TOWGS84$/);
  // WKT 1 writes its prime meridian in degrees whatever its unit, except that some give Paris in grads.
  const longitude = meridian ? (numberAt(meridian, 1) * (unitSize(meridian) ?? DEGREE)) / DEGREE : 0;
  return {
    registered,
    ellipsoid: ellipsoidParameters(numberAt(ellipsoid, 1) * (unitSize(ellipsoid) ?? 1), numberAt(ellipsoid, 2)),
    primeMeridian: Math.abs(longitude - 2.5969213) < 1e-6 ? 2.33722917 : longitude,
    toWGS84: toWGS84?.values.map((_, i) => numberAt(toWGS84, i)),
  };
}

/** The name of a projected system's method. A parameter that we cannot place makes it one that we do not know. */
function methodOf(node: WKTNode): string {
  const conversion = child(node, /^CONVERSION$/) ?? node;
  const method = nameOf(need(conversion, /^(PROJECTION|METHOD)$/, 'projection method'));
  const strange = conversion.children.find(
    (item) =>
      item.keyword === 'PARAMETER' &&
      !parameterRole(nameOf(item)) &&
      !isRedundantParameter(nameOf(item)) &&
      item.values[1] !== 0,
  );
  return strange && isKnownMethod(method) ? `${method} with the parameter ${nameOf(strange)}` : method;
}

function projected(node: WKTNode): CRSParts {
  const base = need(node, GEODETIC, 'geographic base');
  const conversion = child(node, /^CONVERSION$/) ?? node;
  let method = methodOf(node);
  const metres = unitSize(node) ?? 1;
  const parameters: MethodParameters = {};
  for (const item of conversion.children.filter(({ keyword }) => keyword === 'PARAMETER')) {
    const role = parameterRole(nameOf(item));
    if (!role) continue;
    const length = ['x', 'y', 'h', 'plane'].includes(role);
    const factor =
      role === 'k' ? 1 : length ? (unitSize(item) ?? metres) : (unitSize(item) ?? unitSize(base) ?? DEGREE) / DEGREE;
    parameters[role] = numberAt(item, 1) * factor;
  }
  // GDAL keeps in an extension what WKT 1 cannot say.
  const extension = String(child(node, /^EXTENSION$/)?.values[1] ?? '');
  if (/^geostationary/i.test(method) && /\+sweep=x/.test(extension)) method += ' sweep x';
  if (/\+proj=merc .*\+nadgrids=@null/.test(extension)) method = 'Mercator auxiliary sphere';
  const southwards = (unit: string): Axis[] => [
    { name: 'westing', direction: 'west', unit },
    { name: 'southing', direction: 'south', unit },
  ];
  // ESRI's Krovak runs south and west, unless an X_Scale of -1 and a quarter turn bring it round.
  const unturned = conversion.children.some((item) => /^x_scale$/i.test(nameOf(item)) && item.values[1] === 1);
  const planar = axesOf(node, false, (unit) => {
    if (/^krovak$/i.test(method) && unturned) return southwards(unit).reverse();
    return /south.orient/i.test(method) ? southwards(unit) : EASTING_NORTHING(unit);
  });
  const axes = isRotatedPole({ definition: extension }) ? LONGITUDE_LATITUDE('degree') : planar;
  const custom =
    /^custom_proj4$/i.test(method) && extension
      ? writeProjParameters(
          [...projectionParameters(crsFromProjString(extension).definition ?? '')].filter(
            ([key]) => key !== 'to_meter',
          ),
        )
      : undefined;
  return {
    ...datumOf(base),
    name: nameOf(node),
    code: codeOf(node),
    projection: custom ?? methodToProj(method, parameters),
    metres,
    axes,
  };
}

/** Whether a tree holds a projected system whose method has no PROJ string here. */
export function hasUnknownMethod(node: WKTNode): boolean {
  if (!PROJECTED.test(node.keyword)) return node.children.some(hasUnknownMethod);
  return !/^custom_proj4$/i.test(methodOf(node)) && !isKnownMethod(methodOf(node));
}

function boundShift(node: WKTNode): number[] | undefined {
  // A vertical system is bound to a geoid model, which says nothing about its own coordinates.
  if (child(child(node, /^SOURCECRS$/), /^VERT/)) return undefined;
  const transformation = need(node, /^ABRIDGEDTRANSFORMATION$/, 'transformation');
  const method = nameOf(child(transformation, /^METHOD$/));
  if (!/translation|position vector|coordinate frame/i.test(method))
    throw new UnknownCRSError(`The datum transformation "${method}" is not supported.`);
  const sign = /coordinate frame/i.test(method) ? -1 : 1;
  return transformation.children
    .filter((item) => item.keyword === 'PARAMETER')
    .map((item, i) => (i < 3 ? numberAt(item, 1) : i < 6 ? sign * numberAt(item, 1) : (numberAt(item, 1) - 1) * 1e6));
}

/** The system that a tree of WKT 1, WKT 2 or ESRI WKT defines. */
export function crsFromWKTTree(node: WKTNode, toWGS84?: number[]): CoordinateReferenceSystem {
  const { keyword } = node;
  const name = nameOf(node);
  const registered = epsgSystem(codeOf(node) ?? '');
  const shift = toWGS84 && { toWGS84 };
  if (keyword === 'COORDINATEMETADATA') {
    const epoch = child(node, /^EPOCH$/);
    return atEpoch(crsFromWKTTree(need(node, /CR?S$/, 'system')), epoch && numberAt(epoch, 0));
  }
  if (keyword === 'BOUNDCRS')
    return crsFromWKTTree(need(need(node, /^SOURCECRS$/, 'SOURCECRS'), /CR?S$/, 'system'), boundShift(node));
  if (PROJECTED.test(keyword)) return assembleCRS({ ...projected(node), ...shift });
  if (GEODETIC.test(keyword)) {
    if (child(node, /^DERIVINGCONVERSION$/))
      throw new UnknownCRSError(
        `"${name}" is a derived geographic system, such as a rotated pole, which is not supported in WKT.`,
      );
    const parts = { ...datumOf(node), ...shift, name, code: codeOf(node) };
    if (keyword !== 'GEOCCS' && !/cartesian/i.test(nameOf(child(node, /^CS$/))))
      return assembleCRS({ ...parts, axes: axesOf(node, true, LONGITUDE_LATITUDE) });
    const axes = [...'xyz'].map((axis): Axis => ({ name: axis, direction: 'other', unit: 'metre' }));
    return { ...assembleCRS({ ...parts, projection: '+proj=geocent', axes }), kind: 'geocentric' };
  }
  if (/^(COMPD_CS|COMPOUNDCRS)$/.test(keyword)) {
    const parts = node.children.filter((item) => /CR?S$/.test(item.keyword)).map((item) => crsFromWKTTree(item));
    if (parts.length === 0) throw new UnknownCRSError(`The compound system "${name}" has no parts.`);
    const compound = compoundCRS(parts);
    const same = registered?.components?.every((part, i) => part.id === parts[i]?.id || !parts[i]?.id);
    return registered && same && sameAxes(registered.axes, compound.axes) ? registered : compound;
  }
  if (/^(VERT_?CS|VERT(ICAL)?CRS)$/.test(keyword)) {
    const datum = codeOf(child(node, /^(VERT_|V|VERTICAL)DATUM$/)) ?? '';
    return (
      (registered?.kind === 'vertical' ? registered : undefined) ?? {
        name,
        kind: 'vertical',
        ...(/^\d+$/.test(codeOf(node) ?? '') && !registered && { id: `EPSG:${codeOf(node)}` }),
        ...(/^\d+$/.test(datum) && { datum: `EPSG:${datum}` }),
        axes: axesOf(node, false, (unit) => [{ name: 'height', direction: 'up', unit }]),
      }
    );
  }
  if (keyword === 'TIMECRS')
    return {
      name,
      kind: 'temporal',
      axes: [
        { name: 'time', direction: 'future', unit: nameOf(child(node, UNIT) ?? child(child(node, /^AXIS$/), UNIT)) },
      ],
    };
  if (/^(LOCAL_CS|ENG(INEERING)?CRS)$/.test(keyword))
    return { name, kind: 'engineering', axes: axesOf(node, false, EASTING_NORTHING) };
  throw new UnknownCRSError(`${keyword}[…] is no coordinate reference system.`);
}
