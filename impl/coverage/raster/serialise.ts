import { FormatError, type RenderedImage, type SampleArray } from '../../../api/index.js';
import { notAffine } from '../../grid/curved/curved-transform.js';
import { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { MemoryImage } from '../../image/memory-image.js';
import { buffersOf } from '../../image/raster.js';
import { ARRAY_TYPES, requireDataType } from '../../image/sample-array.js';
import { parseIsoDate } from '../../referencing/dates.js';
import type { GridCoverage2DOptions } from './raster-parts.js';

const FORMAT = 'geocoverage-grid';
const VERSION = 1;

type Bytes = string | Uint8Array;
interface StoredImage {
  width: number;
  height: number;
  tileWidth: number;
  tileHeight: number;
  bands: Bytes[];
  masks?: Bytes[];
}

function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; i += 0x6000) text += btoa(String.fromCharCode(...bytes.subarray(i, i + 0x6000)));
  return text;
}

function fromBytes(stored: Bytes): Uint8Array {
  if (typeof stored !== 'string')
    return stored.byteOffset === 0 && stored.length === stored.buffer.byteLength ? stored : new Uint8Array(stored);
  const text = atob(stored);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** JSON has no NaN, infinity or date, and a band's meaning may have all three. */
function protect(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (this[key] instanceof Date) return { $date: value };
  return typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value;
}

function restore(_key: string, value: { $date?: string; $number?: string } | null): unknown {
  if (value?.$date !== undefined) {
    // An invalid date is stored as null.
    const date = value.$date === null ? new Date(Number.NaN) : parseIsoDate(String(value.$date));
    if (!date) throw new Error(`"${value.$date}" is no ISO 8601 date.`);
    return date;
  }
  if (value?.$number === undefined) return value;
  if (!/^(NaN|-?Infinity)$/.test(value.$number)) throw new Error(`"${value.$number}" is neither NaN nor an infinity.`);
  return Number(value.$number);
}

/** Samples are stored little-endian: as base64 in `text`, and as bytes to transfer in `binary`. */
export function serialiseGrid(
  parts: GridCoverage2DOptions,
  form: 'text' | 'binary',
): { data: object; transfer: ArrayBuffer[] } {
  const transfer: ArrayBuffer[] = [];
  const store = (image: RenderedImage): StoredImage => {
    const raster = image.getData();
    const encode = ({ buffer }: SampleArray) =>
      form === 'text' ? toBase64(new Uint8Array(buffer)) : new Uint8Array(buffer);
    if (form === 'binary') transfer.push(...buffersOf(raster));
    const { width, height, tileWidth, tileHeight } = image;
    return {
      width,
      height,
      tileWidth,
      tileHeight,
      bands: raster.bands.map(encode),
      ...(raster.masks && { masks: raster.masks.map(encode) }),
    };
  };
  if (parts.gridGeometry.curve) throw notAffine('plain data');
  const { name, metadata, commonPointRule, interpolation, gridPacking, image, overviews = [] } = parts;
  const data = {
    format: FORMAT,
    version: VERSION,
    name,
    metadata,
    commonPointRule,
    interpolation,
    gridPacking,
    gridGeometry: parts.gridGeometry.toJSON(),
    dataType: image.dataType,
    editable: image instanceof MemoryImage && image.writable,
    bands: JSON.parse(JSON.stringify(parts.bands, protect)),
    images: [image, ...overviews].map(store),
  };
  return { data, transfer };
}

export function deserialiseGrid(json: unknown): GridCoverage2DOptions {
  try {
    const data = typeof json === 'string' ? JSON.parse(json.replace(/^\uFEFF/, '')) : json;
    if (data?.format !== FORMAT)
      throw new FormatError(`This is no serialised coverage: its "format" is not "${FORMAT}".`);
    if (data.version !== VERSION)
      throw new FormatError(
        `The coverage was stored in version ${data.version} of the format, and this release reads version ${VERSION}. Upgrade geocoverage.`,
      );
    const gridGeometry = new GridGeometry2D(data.gridGeometry);
    const { x: minX, y: minY } = gridGeometry.extent2D;
    const dataType = requireDataType(data.dataType);
    const [image, ...overviews] = (data.images as StoredImage[]).map(
      ({ bands, masks, ...size }, i) =>
        new MemoryImage({
          ...size,
          minX,
          minY,
          writable: i === 0 && data.editable === true,
          bands: bands.map((stored) => new ARRAY_TYPES[dataType](fromBytes(stored).buffer as ArrayBuffer)),
          masks: masks?.map(fromBytes),
        }),
    );
    const { name, metadata, commonPointRule, interpolation, gridPacking } = data;
    return {
      name,
      metadata,
      commonPointRule,
      interpolation,
      gridPacking,
      gridGeometry,
      image,
      overviews,
      bands: JSON.parse(JSON.stringify(data.bands), restore),
    };
  } catch (cause) {
    throw cause instanceof FormatError
      ? cause
      : new FormatError(`The serialised coverage is damaged: ${(cause as Error).message}`, { cause });
  }
}
