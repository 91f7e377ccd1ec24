import { type CoordinateReferenceSystem, UnknownCRSError } from '../../../../api/index.js';
import { epsgSystem, epsgUnit } from '../../../referencing/epsg.js';
import { codeOf, type GeoKeys, KEY, plainName, registeredCode, USER_DEFINED } from './geokeys.js';

/** The text that names a vertical system: its code if we know that, or else WKT. */
export function verticalText({ id, name, datum, axes: [axis] }: CoordinateReferenceSystem): string {
  if (id && epsgSystem(id.replace(/^EPSG:/, ''))) return id;
  const authority = (code: string | undefined) => (code ? `,AUTHORITY["EPSG","${code.replace(/\D/g, '')}"]` : '');
  const size = epsgUnit((unit) => unit.name === axis.unit)?.size ?? Number.parseFloat(axis.unit);
  const direction = axis.direction === 'down' ? '"Depth",DOWN' : '"Up",UP';
  return `VERT_CS["${plainName(name)}",VERT_DATUM["unknown",2005${authority(datum)}],UNIT["${axis.unit}",${size}],AXIS[${direction}]${authority(id)}]`;
}

/** What heights are measured from, as the value of `VERTICAL_CRS`. */
export function heightsFromKeys(keys: GeoKeys): string | undefined {
  const [code, datum, unitCode] = [KEY.vertical, KEY.verticalDatum, KEY.verticalUnit].map((key) =>
    registeredCode(keys.get(key)),
  );
  const known = epsgSystem(code ?? '');
  if (known?.kind === 'vertical' || known?.axes[2]?.name === 'height') return known.id;
  const citation = keys.get(KEY.verticalCitation);
  if (!code && !datum && !citation) return undefined;
  const unit = unitCode ? epsgUnit((each) => each.code === unitCode)?.name : 'metre';
  if (!unit) throw new UnknownCRSError(`The unit ${unitCode} is not known.`);
  const name = typeof citation === 'string' && citation.replace(/^VCS Name = /, '').split('|')[0];
  return verticalText({
    id: code && !known ? `EPSG:${code}` : undefined,
    name: name || (code ? `EPSG:${code}` : 'unknown'),
    kind: 'vertical',
    datum: datum ? `EPSG:${datum}` : undefined,
    axes: [{ name: 'height', direction: 'up', unit }],
  });
}

/** The keys for a vertical system, or for a system of three axes. `undefined` if keys cannot say it. */
export function heightsToKeys(crs: CoordinateReferenceSystem): GeoKeys | undefined {
  const keys: GeoKeys = new Map();
  const code = codeOf(crs.variantOf ?? crs.id);
  if (code) return keys.set(KEY.vertical, code);
  const unit = epsgUnit(({ name }) => name === crs.axes[0].unit)?.code;
  if (crs.kind !== 'vertical' || crs.axes[0].direction === 'down' || !unit) return undefined;
  return keys
    .set(KEY.vertical, USER_DEFINED)
    .set(KEY.verticalCitation, plainName(crs.name))
    .set(KEY.verticalDatum, codeOf(crs.datum) ?? USER_DEFINED)
    .set(KEY.verticalUnit, unit);
}
