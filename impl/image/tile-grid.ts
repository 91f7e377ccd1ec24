import { type ImageLayout, InvalidRangeError, type Rectangle } from '../../api/index.js';
import { describeRectangle, intersection } from './rectangle.js';
import { requireDataType } from './sample-array.js';

/** An image's layout as an argument. It starts at (0, 0) by default, and its tile grid at its own corner. */
export type ImageLayoutOptions = Pick<ImageLayout, 'width' | 'height' | 'dataType' | 'numBands'> &
  Partial<Omit<ImageLayout, 'width' | 'height' | 'dataType' | 'numBands'>>;

/** The column and row of a tile. */
export type TileIndex = readonly [number, number];

export const DEFAULT_TILE_SIZE = 512;

/** The part of a layout that a `tileSize` option gives: one number for a square, or the columns and rows. */
export function tileSizeOf(
  size: number | readonly number[] | undefined,
): Pick<ImageLayoutOptions, 'tileWidth' | 'tileHeight'> {
  const [tileWidth, tileHeight] = typeof size === 'number' ? [size, size] : (size ?? []);
  return { tileWidth, tileHeight };
}

export function completeLayout(options: ImageLayoutOptions): Required<ImageLayout> {
  const { minX = 0, minY = 0, width, height, dataType, numBands, masked = false } = options;
  const {
    tileWidth = Math.min(width, DEFAULT_TILE_SIZE),
    tileHeight = Math.min(height, DEFAULT_TILE_SIZE),
    tileGridXOffset = minX,
    tileGridYOffset = minY,
  } = options;
  const sizes = { width, height, tileWidth, tileHeight, numBands };
  const places = { minX, minY, tileGridXOffset, tileGridYOffset };
  for (const [name, value] of Object.entries({ ...places, ...sizes })) {
    if (!Number.isSafeInteger(value) || (name in sizes && value < 1))
      throw new RangeError(
        `An image's ${name} must be a whole number${name in sizes ? ' of 1 or more' : ''}, not ${value}.`,
      );
  }
  return { ...places, ...sizes, dataType: requireDataType(dataType), masked };
}

export function imageBounds({ minX, minY, width, height }: ImageLayout): Rectangle {
  return { x: minX, y: minY, width, height };
}

export function tileIndexAt(layout: ImageLayout, x: number, y: number): TileIndex {
  return [
    Math.floor((x - layout.tileGridXOffset) / layout.tileWidth),
    Math.floor((y - layout.tileGridYOffset) / layout.tileHeight),
  ];
}

/** The part of the image that a tile holds. */
export function tileRectangle(layout: ImageLayout, tileX: number, tileY: number): Rectangle {
  const { tileWidth: width, tileHeight: height } = layout;
  const whole = {
    x: layout.tileGridXOffset + tileX * width,
    y: layout.tileGridYOffset + tileY * height,
    width,
    height,
  };
  const part = Number.isInteger(tileX) && Number.isInteger(tileY) && intersection(whole, imageBounds(layout));
  if (!part)
    throw new InvalidRangeError(
      `The image has no tile (${tileX}, ${tileY}). It is ${describeRectangle(imageBounds(layout))}, in tiles of ${width}×${height}.`,
    );
  return part;
}

/** The tiles that meet a region, row by row. */
export function* tilesMeeting(layout: ImageLayout, region: Rectangle = imageBounds(layout)): Generator<TileIndex> {
  const part = intersection(region, imageBounds(layout));
  if (!part) return;
  const [left, top] = tileIndexAt(layout, part.x, part.y);
  const [right, bottom] = tileIndexAt(layout, part.x + part.width - 1, part.y + part.height - 1);
  for (let y = top; y <= bottom; y++) for (let x = left; x <= right; x++) yield [x, y];
}

/** The image in tiles of about 512×512 cells, cut along its own tiles' edges where those are no larger than that. */
export function blockLayout(layout: ImageLayout): ImageLayout {
  const size = DEFAULT_TILE_SIZE;
  const wholeTiles = (tile: number, wanted: number) =>
    tile > 4 * wanted ? wanted : tile * Math.max(1, Math.floor(wanted / tile));
  const tileWidth =
    layout.tileWidth >= layout.width ? Math.min(layout.tileWidth, size * size) : wholeTiles(layout.tileWidth, size);
  return {
    ...completeLayout(layout),
    tileWidth,
    tileHeight: wholeTiles(layout.tileHeight, Math.ceil((size * size) / tileWidth)),
  };
}

/** A region in the pieces of {@link blockLayout}. */
export function* blocksOf(layout: ImageLayout, region: Rectangle = imageBounds(layout)): Generator<Rectangle> {
  const grid = blockLayout(layout);
  for (const [x, y] of tilesMeeting(grid, region)) yield intersection(tileRectangle(grid, x, y), region) as Rectangle;
}

/** The keys of {@link ImageLayoutOptions}. */
export const LAYOUT_OPTIONS = [
  'minX',
  'minY',
  'width',
  'height',
  'tileWidth',
  'tileHeight',
  'tileGridXOffset',
  'tileGridYOffset',
  'dataType',
  'numBands',
  'masked',
];
