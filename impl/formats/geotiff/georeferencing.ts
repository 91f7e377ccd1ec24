import { type BandMeaning, type CoordinateReferenceSystem, FormatError } from '../../../api/index.js';
import { notAffine } from '../../grid/curved/curved-transform.js';
import { extentEdges } from '../../grid/grid-extent.js';
import type { GridGeometry } from '../../grid/grid-geometry.js';
import { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { isNorthingFirst } from '../../referencing/axes.js';
import { applyMatrixToEdge } from '../../referencing/matrix.js';
import { parseCNumber } from '../io/text.js';
import type { Directory } from '../tiff/directory.js';
import { FIELD, TAG } from '../tiff/tags.js';
import type { TiffField } from '../tiff/write-directory.js';
import { type GeoKeys, KEY } from './keys/geokeys.js';

/** A text that is the same for two grids only if they have the same cells in the same system. */
export function gridSignature(grid: GridGeometry2D): string {
  const { width, height } = grid.extent2D;
  return [width, height, ...toGeoTransform(grid).map((term) => Number(term.toPrecision(12))), grid.crs.name].join(' ');
}

/** GDAL's six numbers: the outer corner's x, the x of a column and of a row; then the same for y. */
export type GeoTransform = readonly number[];

/** A world file gives the centre of the first cell, one number a line. */
export function parseWorldFile(text: string): GeoTransform {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS ends a text file with Ctrl-Z.
  const lines = text.split(/[\r\n\x1a\0]+/).filter((line) => line.trim());
  // A line with a space in it is an error, since "5 000 000" would otherwise pass for three numbers.
  const terms = lines.length >= 6 ? lines : lines.flatMap((line) => line.trim().split(/\s+/));
  if (lines.length < 6 && terms.length !== 6)
    throw new FormatError(`Its world file has ${terms.length} numbers, not 6.`);
  const [a, d, b, e, x, y] = terms.slice(0, 6).map((term, i) => parseCNumber(term, `Line ${i + 1} of its world file`));
  return [x - (a + b) / 2, a, b, y - (d + e) / 2, d, e];
}

/** The transform in a TIFF's own tags, if it has one. */
export async function readTransform(directory: Directory, keys: GeoKeys): Promise<GeoTransform | undefined> {
  const [scale, tie, m] = await Promise.all(
    [TAG.pixelScale, TAG.tiePoints, TAG.transformation].map((tag) => directory.numbers(tag)),
  );
  let transform: GeoTransform;
  // Like GDAL, we take a negative y scale for a writer's slip. A real south-up file has a matrix.
  if (scale[0] && scale[1] && tie.length >= 6)
    transform = [tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] + tie[1] * Math.abs(scale[1]), 0, -Math.abs(scale[1])];
  else if (m.length === 16) transform = [m[3], m[0], m[1], m[7], m[4], m[5]];
  else return undefined;
  const [x, a, b, y, d, e] = transform;
  return keys.get(KEY.rasterType) === 2 ? [x - (a + b) / 2, a, b, y - (d + e) / 2, d, e] : transform;
}

/**
 * The scale and offset in the third terms of the georeferencing tags, where GDAL keeps those of a single band of heights.
 * Like GDAL, we read them only from GeoTIFF 1.1, since older writers put anything there.
 */
export async function readHeightScaling(directory: Directory): Promise<BandMeaning | undefined> {
  const [[, , step = 0], [, , from = 0, , , to = 0], [, , minorVersion]] = await Promise.all(
    [TAG.pixelScale, TAG.tiePoints, TAG.geoKeys].map((tag) => directory.numbers(tag)),
  );
  const [scale, offset] = [step || 1, to - from * step];
  return minorVersion >= 1 && (scale !== 1 || offset !== 0) ? { scale, offset } : undefined;
}

/** @param crs - Easting first. */
export function gridFromTransform(
  [x, a, b, y, d, e]: GeoTransform,
  width: number,
  height: number,
  crs: CoordinateReferenceSystem,
): GridGeometry2D {
  return new GridGeometry2D({
    crs,
    extent: { low: [0, 0], high: [width - 1, height - 1] },
    gridToCRS: [
      [a, b, x],
      [d, e, y],
      [0, 0, 1],
    ],
    anchor: 'corner',
  });
}

/**
 * GDAL's six numbers for a grid: easting first, from the outer corner of its first cell.
 *
 * @throws `InvalidGridGeometryError` if the geometry lacks its extent or its transform.
 * @example
 * ```ts
 * import { readGeoTiff, toGeoTransform } from 'geocoverage';
 *
 * const { gridGeometry } = await readGeoTiff('dem.tif');
 * console.log(toGeoTransform(gridGeometry)); // → [ 600000, 30, 0, 5009000, 0, -30 ]
 * ```
 */
export function toGeoTransform(geometry: GridGeometry): number[] {
  const grid = new GridGeometry2D(geometry).reduce();
  if (grid.curve) throw notAffine('a GeoTIFF or a geotransform');
  const { matrix } = grid.gridToCRS;
  const rows = applyMatrixToEdge(matrix, extentEdges(grid.extent).lower).map((origin, i) => matrix[i].with(2, origin));
  return (grid.isDefined('crs') && isNorthingFirst(grid.crs) ? rows.reverse() : rows).flatMap(
    ([column, row, origin]) => [origin, column, row],
  );
}

/** @param atCentre - Whether the file gives the centre of its first cell, as PixelIsPoint does. */
export function transformFields([west, a, b, north, d, e]: GeoTransform, atCentre: boolean): TiffField[] {
  const [x, y] = atCentre ? [west + (a + b) / 2, north + (d + e) / 2] : [west, north];
  if (b !== 0 || d !== 0 || a < 0 || e > 0)
    return [{ tag: TAG.transformation, type: FIELD.double, values: [a, b, 0, x, d, e, 0, y, 0, 0, 0, 0, 0, 0, 0, 1] }];
  return [
    { tag: TAG.pixelScale, type: FIELD.double, values: [a, -e, 0] },
    { tag: TAG.tiePoints, type: FIELD.double, values: [0, 0, 0, x, y, 0] },
  ];
}
