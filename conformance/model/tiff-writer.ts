import type { DataType, GridDescription } from '../../api/index.js';
import { TYPED_ARRAYS } from './data-types.js';
import { positionOf, sizesOf } from './grid.js';
import { bigEndianBytes, CODECS, encodeRow } from './tiff-codecs.js';

/** How a grid is laid out in a file. By default: little-endian, one strip, uncompressed, interleaved by pixel. */
export interface FileLayout {
  readonly bigEndian?: boolean;
  readonly bigTiff?: boolean;
  /** The width of a tile, and its height unless `tileHeight` gives one. */
  readonly tile?: number;
  readonly tileHeight?: number;
  /** Stores the last block first. */
  readonly reversed?: boolean;
  /** Leaves out each tag that has its default value. */
  readonly terse?: boolean;
  /** The column and row of the tie point, counted from 0. */
  readonly tiePoint?: readonly number[];
  readonly rowsPerStrip?: number;
  readonly planar?: boolean;
  readonly codec?: keyof typeof CODECS;
  readonly predictor?: boolean;
  readonly pixelIsPoint?: boolean;
  /** Blocks to leave out, by index. */
  readonly sparse?: readonly number[];
  /** 0 for each missing cell. */
  readonly mask?: readonly number[];
  /** Spells out UTM zone 33N's projection with this central meridian, in place of a code. */
  readonly centralMeridian?: number;
  /** Puts the only strip at the end of the file, and leaves all but a byte of it out. */
  readonly cutShort?: boolean;
  /** Declares an image this large each way. The grid fills the start of its first tile, and all others are sparse. */
  readonly declaredSize?: number;
}

/** A tag, a field type (2 text, 3 short, 4 long, 12 double) and its values. */
type TagEntry = [tag: number, type: 2 | 3 | 4 | 12, values: readonly number[]];
interface Page {
  fields: TagEntry[];
  blocks: number[][];
}

const text = (value: string) => [...new TextEncoder().encode(value), 0];

function page(
  width: number,
  height: number,
  dataType: DataType,
  bands: readonly ArrayLike<number>[],
  layout: FileLayout,
  more: TagEntry[],
  bits?: number,
): Page {
  const { tile, planar, codec = 'none', sparse = [], declaredSize } = layout;
  const [fullWidth, fullHeight] = [declaredSize ?? width, declaredSize ?? height];
  const [blockWidth, blockHeight] = tile
    ? [tile, layout.tileHeight ?? tile]
    : [width, Math.min(height, layout.rowsPerStrip ?? height)];
  const predictor = layout.predictor && !bits && (codec === 'lzw' || codec === 'deflate');
  const blocks: number[][] = [];
  for (const group of planar ? bands.map((band) => [band]) : [bands]) {
    for (let top = 0; top < fullHeight; top += blockHeight) {
      for (let left = 0; left < fullWidth; left += blockWidth) {
        const row = (y: number) =>
          Array.from({ length: blockWidth }, (_, i) =>
            group.map((band) => (left + i < width && y < height ? band[y * width + left + i] : 0)),
          ).flat();
        const encode = (y: number) => encodeRow(row(y), dataType, group.length, { ...layout, predictor, bits });
        if (sparse.includes(blocks.length) || left >= width || top >= height) blocks.push([]);
        else {
          const padding = encode(height);
          blocks.push(
            CODECS[codec].encode(
              Array.from({ length: tile ? blockHeight : Math.min(blockHeight, height - top) }, (_, i) =>
                top + i < height ? encode(top + i) : padding,
              ),
            ),
          );
        }
      }
    }
  }
  const float = dataType.startsWith('float');
  const fields: TagEntry[] = [
    [256, 4, [fullWidth]],
    [257, 4, [fullHeight]],
    [258, 3, bands.map(() => bits ?? 8 * TYPED_ARRAYS[dataType].BYTES_PER_ELEMENT)],
    [259, 3, [CODECS[codec].code]],
    [277, 3, [bands.length]],
    [284, 3, [planar ? 2 : 1]],
    [339, 3, bands.map(() => (float ? 3 : dataType.startsWith('u') ? 1 : 2))],
    ...more,
  ];
  if (tile) fields.push([322, 3, [tile]], [323, 3, [blockHeight]]);
  else fields.push([278, 4, [blockHeight]]);
  if (predictor) fields.push([317, 3, [float ? 3 : 2]]);
  const defaults: Record<number, number> = { 259: 1, 277: 1, 278: height, 284: 1, 339: 1 };
  return { fields: fields.filter(([tag, , [value]]) => !layout.terse || value !== defaults[tag]), blocks };
}

function placeEntries(
  grid: GridDescription,
  { pixelIsPoint, centralMeridian, tiePoint = [0, 0] }: FileLayout,
): TagEntry[] {
  const [[a, b], [d, e]] = grid.gridToCRS;
  const [x, y] = positionOf(grid, grid.extent.low, pixelIsPoint ? [] : [-0.5, -0.5]);
  const geographic = grid.crs === 'OGC:CRS84';
  const doubles = centralMeridian === undefined ? [] : [centralMeridian, 0, 500_000, 0, 0.9996];
  const codes =
    doubles.length > 0
      ? [
          [2048, 4326],
          [3072, 32_767],
          [3074, 32_767],
          [3075, 1],
          [3076, 9001],
        ]
      : [geographic ? [2048, 4326] : [3072, Number(grid.crs.slice(5))]];
  const keys = [
    ...[[1024, geographic ? 2 : 1], [1025, pixelIsPoint ? 2 : 1], ...codes].map(([key, value]) => [key, 0, 1, value]),
    ...doubles.map((_, i) => [[3080, 3081, 3082, 3083, 3092][i], 34_736, 1, i]),
  ];
  const place: TagEntry[] =
    b === 0 && d === 0 && a > 0 && e < 0
      ? [
          [33_550, 12, [a, -e, 0]],
          [33_922, 12, [...tiePoint, 0, x + a * tiePoint[0], y + e * tiePoint[1], 0]],
        ]
      : [[34_264, 12, [a, b, 0, x, d, e, 0, y, 0, 0, 0, 0, 0, 0, 0, 1]]];
  return [...place, [34_735, 3, [1, 1, 0, keys.length, ...keys.flat()]], [34_736, 12, doubles]];
}

/** A file has one no-data value, the first band's. Generated names and units have nothing that XML escapes. */
function meaningEntries({ bands, metadata = {} }: GridDescription): TagEntry[] {
  const [{ noData, palette }] = bands;
  const rgb = bands[0].colorInterpretation === 'red-band';
  const items = bands.flatMap(({ name, scale, offset, units }, sample) =>
    Object.entries({ description: name, scale, offset, unittype: units }).flatMap(([role, value]) =>
      value === undefined
        ? []
        : [`<Item name="${role.toUpperCase()}" sample="${sample}" role="${role}">${value}</Item>`],
    ),
  );
  const free = Object.entries(metadata).map(([name, value]) => `<Item name="${name}">${value}</Item>`);
  return [
    [262, 3, [palette ? 3 : rgb ? 2 : 1]],
    [
      320,
      3,
      palette
        ? [0, 1, 2].flatMap((channel) => Array.from({ length: 256 }, (_, i) => 257 * (palette[i]?.[channel] ?? 0)))
        : [],
    ],
    [338, 3, bands.slice(rgb ? 3 : 1).map(({ colorInterpretation }) => (colorInterpretation === 'alpha-band' ? 2 : 0))],
    [42_112, 2, text(`<GDALMetadata>${[...free, ...items].join('')}</GDALMetadata>`)],
    [42_113, 2, noData === undefined ? [] : text(String(noData).replace('NaN', 'nan').replace('Infinity', 'inf'))],
  ];
}

function assemble(pages: readonly Page[], { bigEndian, bigTiff, tile, cutShort, reversed }: FileLayout): Uint8Array {
  const word = bigTiff ? 8 : 4;
  const ordered = (bytes: number[]) => (bigEndian ? bytes : bytes.reverse());
  const whole = (value: number, size: number) => ordered([0, 0, 0, 0, ...bigEndianBytes(value, 'uint32')].slice(-size));
  const file = [
    ...(bigEndian ? [77, 77] : [73, 73]),
    ...(bigTiff ? [43, 8, 0] : [42]).flatMap((value) => whole(value, 2)),
    ...whole(0, word),
  ];
  const append = (bytes: readonly number[]) => {
    if (file.length % 2 === 1) file.push(0);
    for (const byte of bytes) file.push(byte);
    return file.length - bytes.length;
  };
  let link = word;
  for (const { fields, blocks } of pages) {
    const stored = <T>(list: T[]) => (reversed ? list.toReversed() : list);
    const places: TagEntry[] = [
      [tile ? 324 : 273, 4, stored(stored(blocks).map((block) => (block.length > 0 ? append(block) : 0)))],
      [tile ? 325 : 279, 4, blocks.map(({ length }) => length)],
    ];
    const entries = [...fields, ...places]
      .filter(([, , values]) => values.length > 0)
      .sort(([a], [b]) => a - b)
      .map(([tag, type, values]) => {
        const bytes =
          type === 2
            ? values
            : values.flatMap((value) =>
                type === 12 ? ordered(bigEndianBytes(value, 'float64')) : whole(value, type === 3 ? 2 : 4),
              );
        return [
          ...whole(tag, 2),
          ...whole(type, 2),
          ...whole(values.length, word),
          ...(bytes.length > word ? whole(append(bytes), word) : [...bytes, ...new Array(word - bytes.length).fill(0)]),
        ];
      });
    file.splice(
      link,
      word,
      ...whole(append([...whole(entries.length, bigTiff ? 8 : 2), ...entries.flat(), ...whole(0, word)]), word),
    );
    link = file.length - word;
  }
  if (cutShort) {
    const entry = [...whole(273, 2), ...whole(4, 2), ...whole(1, word)];
    file.splice(
      file.findLastIndex((_, i) => entry.every((byte, k) => file[i + k] === byte)) + entry.length,
      4,
      ...whole(append([1]), 4),
    );
  }
  return new Uint8Array(file);
}

/** A two-dimensional, easting-first grid as a GeoTIFF. It shares no code with any reader, ours included. */
export function encodeTiff(grid: GridDescription, layout: FileLayout = {}): Uint8Array {
  const [width, height] = sizesOf(grid);
  const meaning = meaningEntries(grid);
  const plain = { ...layout, sparse: [] };
  return assemble(
    [
      page(
        width,
        height,
        grid.dataType,
        grid.bands.map(({ values }) => values),
        layout,
        [...meaning, ...placeEntries(grid, layout)],
        grid.bands[0].bits,
      ),
      ...(layout.mask
        ? [
            page(
              width,
              height,
              'uint8',
              [layout.mask],
              { ...plain, planar: false },
              [
                [254, 4, [4]],
                [262, 3, [4]],
              ],
              1,
            ),
          ]
        : []),
      ...(grid.overviews ?? []).map(({ size, bands }) =>
        page(size[0], size[1], grid.dataType, bands, plain, [
          [254, 4, [1]],
          ...meaning.filter(([tag]) => tag !== 42_112),
        ]),
      ),
    ],
    layout,
  );
}
