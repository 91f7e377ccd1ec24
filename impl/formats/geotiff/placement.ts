import {
  type BandMeaning,
  type CoordinateReferenceSystem,
  type ImageLayout,
  UnsupportedError,
} from '../../../api/index.js';
import type { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { atEpoch, eastingFirst, horizontalCRS, localCRS, VERTICAL_CRS, verticalPart } from '../../referencing/axes.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import type { Directory } from '../tiff/directory.js';
import { TAG } from '../tiff/tags.js';
import { type ControlPoint, fitTransform } from './control-points.js';
import { ORIGINAL } from './gdal/names.js';
import type { GdalFacts } from './gdal/read-xml.js';
import {
  type GeoTransform,
  gridFromTransform,
  parseWorldFile,
  readHeightScaling,
  readTransform,
} from './georeferencing.js';
import { type SidecarFinder, sidecarText } from './input.js';
import { crsFromKeys, systemOrLocal } from './keys/crs-from-keys.js';
import { type GeoKeys, KEY, readGeoKeys } from './keys/geokeys.js';
import { heightsFromKeys, verticalText } from './keys/vertical-keys.js';
import type { Omissions } from './omissions.js';

/** Where a file lies. `metadata` has what of its system the flat grid cannot hold. */
export interface Placement {
  readonly grid: GridGeometry2D;
  readonly metadata: Record<string, string>;
  readonly heights?: BandMeaning;
}

/** The system of a file that names none and whose y grows with its rows, as it does when the file is not placed at all. */
const PIXEL_CRS: CoordinateReferenceSystem = {
  name: 'unknown',
  kind: 'engineering',
  axes: [
    { name: 'x', direction: 'east', unit: 'unknown' },
    { name: 'southing', direction: 'south', unit: 'unknown' },
  ],
};

/** The system of a grid that is read in this one. */
export function flatSystem(crs: CoordinateReferenceSystem): CoordinateReferenceSystem {
  const flat = eastingFirst(horizontalCRS(crs));
  return flat.axes.length === 2 ? flat : localCRS(flat.name);
}

/** The value of `VERTICAL_CRS` for a system that was given as a text. */
export function heightsOfText(crs: CoordinateReferenceSystem, text: string): string | undefined {
  const vertical = verticalPart(crs);
  if (vertical) return verticalText(vertical);
  return crs.kind !== 'geocentric' && crs.axes[2]?.name === 'height' ? (crs.id ?? text) : undefined;
}

async function tiePoints(directory: Directory, keys: GeoKeys): Promise<ControlPoint[]> {
  const terms = await directory.numbers(TAG.tiePoints);
  const half = keys.get(KEY.rasterType) === 2 ? 0.5 : 0;
  return Array.from({ length: Math.ceil(terms.length / 6) }, (_, i) => {
    const [column, row, , x, y] = terms.slice(6 * i, 6 * i + 6);
    return { column: column + half, row: row + half, x, y };
  });
}

/** GDAL's order holds: the `.aux.xml` file, then the TIFF's own tags, then a world file. Control points come last. */
async function findPlacing(
  directory: Directory,
  keys: GeoKeys,
  aux: GdalFacts | undefined,
  find: SidecarFinder,
  omissions: Omissions,
): Promise<GeoTransform | undefined> {
  const transform = aux?.transform ?? (await readTransform(directory, keys));
  if (transform) return transform;
  const world = await sidecarText(find, 'tfw', omissions);
  if (world) return parseWorldFile(world);
  const points = aux?.controlPoints?.length ? aux.controlPoints : await tiePoints(directory, keys);
  if (points.length > 0) return fitTransform(points);
  if (directory.count(TAG.rpc) > 0)
    throw new UnsupportedError('It is placed only by RPCs, which are not supported. Rectify it with gdalwarp first.');
  return undefined;
}

/** The system that a file names, in the same order, and the items that keep the rest of it. */
async function findSystem(
  keys: GeoKeys,
  aux: GdalFacts | undefined,
  find: SidecarFinder,
  omissions: Omissions,
): Promise<[CoordinateReferenceSystem | undefined, Record<string, string | undefined | false>]> {
  const coded = (crs: CoordinateReferenceSystem) =>
    /^EPSG:/.test(flatSystem(crs).variantOf ?? flatSystem(crs).id ?? '');
  const fromText = (text: string): Awaited<ReturnType<typeof findSystem>> => {
    const crs = systemOrLocal(() => parseCRS(text), omissions) as CoordinateReferenceSystem;
    const heights = heightsOfText(crs, text);
    return [crs, { [VERTICAL_CRS]: heights, [ORIGINAL.system]: (!coded(crs) || heights === text) && text }];
  };
  const [crs, items] = aux?.srs ? fromText(aux.srs) : [crsFromKeys(keys, omissions)];
  const prj = crs && crs.kind !== 'engineering' ? undefined : await sidecarText(find, 'prj', omissions);
  if (prj) return fromText(prj);
  if (items) return [crs && atEpoch(crs, aux?.epoch), items];
  const heights = omissions.attempt('Its vertical system', () => heightsFromKeys(keys));
  const spelledOut = crs && (!coded(crs) || keys.has(KEY.verticalUnit));
  return [crs, { [VERTICAL_CRS]: heights, [ORIGINAL.keys]: spelledOut && JSON.stringify([...keys]) }];
}

export async function readPlacement(
  directory: Directory,
  { width, height, numBands }: ImageLayout,
  aux: GdalFacts | undefined,
  find: SidecarFinder,
  omissions: Omissions,
): Promise<Placement> {
  const keys = await readGeoKeys(directory);
  const transform = await findPlacing(directory, keys, aux, find, omissions);
  const [crs, items] = await findSystem(keys, aux, find, omissions);
  if (aux?.transform && aux.controlPoints?.length)
    omissions.note('The list of control points in its .aux.xml file', 'The file has a transform too.');
  if (crs && !transform) omissions.note(`Its system "${crs.name}"`, 'Nothing says where its cells lie.');
  const placing = transform ?? [0, 1, 0, 0, 0, 1];
  const system = crs && transform ? flatSystem(crs) : placing[5] > 0 ? PIXEL_CRS : localCRS('unknown');
  const all = { ...(transform && items), AREA_OR_POINT: keys.get(KEY.rasterType) === 2 && 'Point' };
  return {
    grid: gridFromTransform(placing, width, height, system),
    metadata: Object.fromEntries(Object.entries(all).filter((entry): entry is [string, string] => !!entry[1])),
    heights: numBands === 1 && keys.has(KEY.vertical) ? await readHeightScaling(directory) : undefined,
  };
}
