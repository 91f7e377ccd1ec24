// What a result takes over from its inputs besides their values. What it cannot take over, it warns of.
import type { BandMeaning, CoordinateReferenceSystem, CRSLike } from '../../../api/index.js';
import type { GridHeader } from '../../coverage/raster/grid-source.js';
import { heightAxis, sameUnit, unitsOf } from '../../coverage/values/units.js';
import { warn } from '../../platform/warnings.js';
import { crsLabel, VERTICAL_CRS, verticalPart } from '../../referencing/axes.js';
import { parseCRS } from '../../referencing/parse-crs.js';

/** A vertical system for a message: its code, or the name in its WKT. */
const labelOf = (heights: string) => /"[^"]*"/.exec(heights)?.[0] ?? heights;

/** The metadata of a result: that of the first input, without a vertical system whose unit the values have left. */
export function inheritedMetadata(
  operation: string,
  inputs: readonly GridHeader[],
  bands: readonly BandMeaning[],
  crs: CoordinateReferenceSystem,
): Readonly<Record<string, string>> {
  const [first] = inputs;
  const { [VERTICAL_CRS]: heights, ...others } = first.metadata;
  const unit = heightAxis(first)?.unit;
  const isOwn = (units: string | undefined) => !units || sameUnit(units, unit as string);
  const converted = unit && unitsOf(first).some(isOwn) && !bands.some(({ units }) => isOwn(units));
  const lost = new Set<string>();
  for (const { metadata, gridGeometry } of inputs) {
    const [own, { epoch }] = [metadata[VERTICAL_CRS], gridGeometry.crs];
    if (own && (converted || own !== heights)) lost.add(`the vertical system ${labelOf(own)}`);
    if (epoch !== undefined && epoch !== crs.epoch) lost.add(`the epoch ${epoch}`);
  }
  if (lost.size > 0)
    warn(`${operation} cannot keep ${[...lost].join(' or ')}. Heights and coordinates are not adjusted for that.`);
  return converted ? others : first.metadata;
}

/** Why a raster cannot be given the vertical part of a system, if it cannot. */
export function heightsConflict({ name, metadata }: GridHeader, system: CRSLike): string | undefined {
  const wanted = verticalPart(parseCRS(system));
  const own = metadata[VERTICAL_CRS];
  if (!wanted || (own && [wanted.id, `"${wanted.name}"`].includes(labelOf(own)))) return undefined;
  const has = own ? `has heights in ${labelOf(own)}` : 'names no vertical system';
  return `asks for the vertical system ${crsLabel(wanted)}, and ${name} ${has}. Heights are never converted`;
}
