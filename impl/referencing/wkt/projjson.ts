import { UnknownCRSError } from '../../../api/index.js';
import type { WKTNode } from './wkt-tree.js';

type Json = Record<string, unknown>;

const KEYWORDS: Record<string, string> = {
  GeographicCRS: 'GEOGCRS',
  GeodeticCRS: 'GEODCRS',
  ProjectedCRS: 'PROJCRS',
  CompoundCRS: 'COMPOUNDCRS',
  VerticalCRS: 'VERTCRS',
  EngineeringCRS: 'ENGCRS',
  TemporalCRS: 'TIMECRS',
  BoundCRS: 'BOUNDCRS',
  CoordinateMetadata: 'COORDINATEMETADATA',
};
const UNIT_SIZES = new Map([
  ['degree', Math.PI / 180],
  ['metre', 1],
  ['unity', 1],
]);

const object = (value: unknown): Json => (typeof value === 'object' && value !== null ? (value as Json) : {});
const items = (value: unknown): Json[] => (Array.isArray(value) ? value.map(object) : []);

function node(keyword: string, values: unknown[], ...children: (WKTNode | undefined | false)[]): WKTNode {
  return {
    keyword,
    values: values.map((value) =>
      typeof value === 'number' || typeof value === 'string' ? value : (JSON.stringify(value) ?? 'nothing'),
    ),
    children: children.filter((item) => !!item),
  };
}

function unitNode(unit: unknown): WKTNode | undefined {
  if (unit === undefined) return undefined;
  return node(
    'UNIT',
    typeof unit === 'string' ? [unit, UNIT_SIZES.get(unit)] : [object(unit).name, object(unit).conversion_factor],
  );
}

/** A measure is a bare number in the default unit, or a value with its unit. */
function measure(given: unknown): number {
  const value = typeof given === 'number' ? given : object(given).value;
  if (typeof value !== 'number') throw new UnknownCRSError(`The PROJJSON has ${JSON.stringify(given)} for a number.`);
  return value;
}

/** A term of a datum shift as WKT abridges it: in metres, in arc-seconds, and the seventh as a factor. */
function abridged(parameter: Json, index: number): number {
  const usual = index < 3 ? 1 : index < 6 ? Math.PI / 648_000 : 1e-6;
  const size = parameter.unit === undefined ? usual : measure(unitNode(parameter.unit)?.values[1]);
  const value = measure(parameter) * (Math.abs(size / usual - 1) < 1e-9 ? 1 : size / usual);
  return index === 6 ? 1 + value * 1e-6 : value;
}

const idNode = ({ id }: Json) => id !== undefined && node('ID', [object(id).authority, object(id).code]);

function datumNodes(crs: Json): WKTNode[] {
  const datum = object(crs.datum ?? crs.datum_ensemble);
  if (!datum.ellipsoid) return [];
  const ellipsoid = object(datum.ellipsoid);
  const major = ellipsoid.semi_major_axis ?? ellipsoid.radius;
  const [a, b] = [measure(major), measure(ellipsoid.semi_minor_axis ?? major)];
  const flattening = ellipsoid.inverse_flattening ?? (a === b ? 0 : a / (a - b));
  const longitude = object(datum.prime_meridian).longitude ?? 0;
  return [
    node(
      'DATUM',
      [datum.name],
      node('ELLIPSOID', [ellipsoid.name, a, flattening], unitNode(object(major).unit)),
      idNode(datum),
    ),
    node('PRIMEM', ['', measure(longitude)], unitNode(object(longitude).unit)),
  ];
}

function operationNode(keyword: string, operation: Json, value: (parameter: Json, index: number) => unknown): WKTNode {
  const parameters = items(operation.parameters).map((parameter, i) =>
    node('PARAMETER', [parameter.name, value(parameter, i)], unitNode(parameter.unit)),
  );
  return node(keyword, [operation.name], node('METHOD', [object(operation.method).name]), ...parameters);
}

/** PROJJSON as the WKT 2 tree that says the same, so that one reader serves both. */
export function projJSONToWKTTree(json: unknown, depth = 0): WKTNode {
  if (depth > 8) throw new UnknownCRSError('The PROJJSON nests deeper than the limit of 8 systems.');
  const crs = object(json);
  const type = typeof crs.type === 'string' ? crs.type : depth > 0 ? 'GeographicCRS' : 'none';
  if (!Object.hasOwn(KEYWORDS, type))
    throw new UnknownCRSError(`The PROJJSON type "${type}" is no supported coordinate reference system.`);
  const system = object(crs.coordinate_system);
  const inner = (part: unknown) => projJSONToWKTTree(part, depth + 1);
  return node(
    KEYWORDS[type],
    [crs.name ?? 'unnamed'],
    ...datumNodes(crs),
    ...items(crs.components).map(inner),
    !!crs.base_crs && inner(crs.base_crs),
    !!crs.source_crs && node('SOURCECRS', [], inner(crs.source_crs)),
    !!crs.conversion && operationNode('CONVERSION', object(crs.conversion), ({ value }) => value),
    !!crs.transformation && operationNode('ABRIDGEDTRANSFORMATION', object(crs.transformation), abridged),
    !!crs.crs && inner(crs.crs),
    crs.coordinateEpoch !== undefined && node('EPOCH', [crs.coordinateEpoch]),
    node('CS', [system.subtype]),
    ...items(system.axis).map((axis) =>
      node(
        'AXIS',
        [axis.name || axis.abbreviation, axis.direction],
        unitNode(axis.unit),
        !!axis.meridian && node('MERIDIAN', []),
      ),
    ),
    idNode(crs),
  );
}
