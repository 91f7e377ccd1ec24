import { type ResamplingMethod, UnsupportedError } from '../../../api/index.js';
import type { WorkOptions } from '../../coverage/raster/grid-coverage-2d.js';
import type { GridHeader } from '../../coverage/raster/grid-source.js';
import { requireMethod } from '../../coverage/values/records.js';
import { bytesPerSample, isFloat } from '../../image/sample-array.js';
import { DEFAULT_TILE_SIZE } from '../../image/tile-grid.js';
import type { Encoding } from '../tiff/encoding.js';
import { COMPRESSION, PHOTOMETRIC, SUBFILE } from '../tiff/tags.js';
import { photometricOf, type WrittenImage } from './write-fields.js';

/** Options of {@link encodeGeoTiff} and {@link writeGeoTiff}. */
export interface EncodeOptions extends WorkOptions {
  /** `deflate` when absent. */
  readonly compress?: 'none' | 'deflate' | 'lzw';
  /** Whether compression works on differences between neighbours, which suits smooth data. Defaults to true. */
  readonly predictor?: boolean;
  /** The side of a tile: a multiple of 16. Defaults to 512, or less for a small grid. */
  readonly tileSize?: number;
  /** Adds overviews, down to one tile, in the Cloud Optimized layout. */
  readonly cog?: boolean;
  /** How a COG's overviews are made. Defaults to `average`, which takes the commonest class of a band of categories. */
  readonly overviewMethod?: Exclude<ResamplingMethod, 'sum'>;
  /** Writes BigTIFF even though the file is under 4 GiB. A larger one always is. */
  readonly bigTiff?: boolean;
}

export const OVERVIEW_METHODS = ['nearest-neighbour', 'bilinear', 'bicubic', 'average', 'mode'] as const;

/** An image with its mask, if it has one. */
export type Level = readonly WrittenImage[];

/** The full image and, in a COG, its overviews down to one tile. */
export function planLevels(
  header: GridHeader,
  masked: boolean,
  { compress = 'deflate', predictor = true, tileSize, cog, overviewMethod }: EncodeOptions,
): Level[] {
  const { width, height, dataType, numBands } = header.layout;
  if (!['none', 'deflate', 'lzw'].includes(compress))
    throw new RangeError(`The compression "${compress}" is not one of none, deflate, lzw.`);
  requireMethod(overviewMethod, OVERVIEW_METHODS, 'An overview');
  if (overviewMethod !== undefined && !cog) throw new RangeError('overviewMethod needs cog, which adds the overviews.');
  if (tileSize !== undefined && !(tileSize % 16 === 0 && tileSize >= 16 && tileSize <= 8192))
    throw new RangeError(`A tile size is a multiple of 16 from 16 to 8192, unlike ${tileSize}.`);
  const [blockWidth, blockHeight] = [width, height].map(
    (size) => tileSize ?? Math.min(numBands > 16 ? 128 : DEFAULT_TILE_SIZE, Math.ceil(size / 16) * 16),
  );
  const tiles = Math.ceil(width / blockWidth) * Math.ceil(height / blockHeight);
  if (tiles > 2 ** 24)
    throw new UnsupportedError(
      `${width}×${height} cells make ${tiles} tiles, above the limit of ${2 ** 24}. Check the size, or choose larger tiles.`,
    );
  const base: Encoding = {
    width,
    height,
    blockWidth,
    blockHeight,
    dataType,
    tiled: true,
    planar: false,
    littleEndian: true,
    samplesPerPixel: numBands,
    bits: 8 * bytesPerSample(dataType),
    sampleFormat: isFloat(dataType) ? 3 : dataType.startsWith('u') ? 1 : 2,
    compression: COMPRESSION[compress],
    predictor:
      compress === 'none' || !predictor || header.sampleDimensions[0].categorical ? 1 : isFloat(dataType) ? 3 : 2,
    photometric: photometricOf(header),
  };
  const levels: Level[] = [];
  for (
    let encoding = base;
    ;
    encoding = { ...encoding, width: Math.ceil(encoding.width / 2), height: Math.ceil(encoding.height / 2) }
  ) {
    const count = Math.ceil(encoding.width / blockWidth) * Math.ceil(encoding.height / blockHeight);
    const image = (own: Encoding, type: number) => ({
      encoding: own,
      subfileType: type | (levels.length > 0 ? SUBFILE.overview : 0),
      offsets: new Float64Array(count),
      sizes: new Float64Array(count),
    });
    const mask: Encoding = {
      ...encoding,
      dataType: 'uint8',
      samplesPerPixel: 1,
      bits: 1,
      sampleFormat: 1,
      compression: COMPRESSION.deflate,
      predictor: 1,
      photometric: PHOTOMETRIC.mask,
    };
    levels.push([image(encoding, 0), ...(masked ? [image(mask, SUBFILE.mask)] : [])]);
    if (!cog || count === 1) return levels;
  }
}
