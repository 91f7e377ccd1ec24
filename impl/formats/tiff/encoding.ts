import { type DataType, FormatError, UnsupportedError } from '../../../api/index.js';
import type { Directory } from './directory.js';
import { COMPRESSION, PHOTOMETRIC, TAG } from './tags.js';

/** How the blocks of one TIFF image are encoded, as plain data. A block is a tile or a strip. */
export interface Encoding {
  readonly width: number;
  readonly height: number;
  readonly blockWidth: number;
  readonly blockHeight: number;
  readonly tiled: boolean;
  readonly samplesPerPixel: number;
  /** Whether each band has blocks of its own. */
  readonly planar: boolean;
  readonly bits: number;
  /** 1 is unsigned, 2 signed and 3 floating point. */
  readonly sampleFormat: number;
  readonly dataType: DataType;
  readonly compression: number;
  readonly predictor: number;
  readonly photometric: number;
  readonly littleEndian: boolean;
  readonly reversedBits?: boolean;
  readonly subsampling?: readonly number[];
  readonly jpegTables?: Uint8Array;
  /** What LERC data is further compressed with: 0 nothing, 1 deflate, 2 ZSTD. */
  readonly lercWrapper?: number;
}

const REFUSED_CODECS: Readonly<Record<number, string>> = {
  2: 'CCITT RLE',
  3: 'CCITT Group 3',
  4: 'CCITT Group 4',
  6: 'old-style JPEG',
  32809: 'ThunderScan',
  32909: 'PixarLog',
  33003: 'JPEG 2000',
  33005: 'JPEG 2000',
  34661: 'JBIG',
  34676: 'SGILog',
  34712: 'JPEG 2000',
  50002: 'JPEG XL',
  52546: 'JPEG XL',
};

function dataTypeFor(bits: number, format: number): DataType {
  if (format === 5 || format === 6) throw new UnsupportedError('Complex samples are not supported.');
  if (format === 3 && [16, 24, 32, 64].includes(bits)) return bits === 64 ? 'float64' : 'float32';
  if (![1, 2, 4].includes(format) || !(bits >= 1 && bits <= 64))
    throw new UnsupportedError(`Samples of ${bits} bits in sample format ${format} are not supported.`);
  if (bits > 32) return 'float64';
  return `${format === 2 ? '' : 'u'}int${bits <= 8 ? 8 : bits <= 16 ? 16 : 32}`;
}

/** The bytes of one row of a block, before compression. */
export function rowBytes({ blockWidth, planar, samplesPerPixel, bits }: Encoding): number {
  return Math.ceil((blockWidth * (planar ? 1 : samplesPerPixel) * bits) / 8);
}

/** Throws for an encoding whose samples we cannot read. Its header is of use all the same. */
export function requireDecodable(encoding: Encoding): void {
  const { compression, predictor, bits, photometric, sampleFormat, planar, samplesPerPixel } = encoding;
  if (!Object.values<number>(COMPRESSION).includes(compression)) {
    throw new UnsupportedError(
      `${REFUSED_CODECS[compression] ?? `Unknown`} compression (code ${compression}) is not supported. Convert the file with gdal_translate -co COMPRESS=DEFLATE.`,
    );
  }
  if (compression === COMPRESSION.jpeg && bits !== 8)
    throw new UnsupportedError(`JPEG with ${bits}-bit samples is not supported.`);
  if (compression === COMPRESSION.webp && (bits !== 8 || planar || ![3, 4].includes(samplesPerPixel)))
    throw new UnsupportedError('WebP is supported only as three or four interleaved 8-bit bands.');
  if (
    predictor !== 1 &&
    !(predictor === 2 && [8, 16, 32, 64].includes(bits)) &&
    !(predictor === 3 && sampleFormat === 3)
  )
    throw new UnsupportedError(`Predictor ${predictor} on ${bits}-bit samples is not supported.`);
  if (photometric > PHOTOMETRIC.yCbCr)
    throw new UnsupportedError(
      `The colour space ${photometric >= 8 && photometric <= 10 ? 'CIELab' : photometric} is not supported.`,
    );
  if (photometric === PHOTOMETRIC.yCbCr && (bits !== 8 || planar || samplesPerPixel !== 3))
    throw new UnsupportedError('YCbCr is supported only as three interleaved 8-bit bands.');
}

export async function readEncoding(directory: Directory): Promise<Encoding> {
  const size = async (tag: number, what: string, fallback?: number) => {
    const value = (await directory.number(tag)) ?? fallback;
    if (value === undefined || !Number.isInteger(value) || value < 1 || value >= 2 ** 32)
      throw new FormatError(`It is damaged: its ${what} is ${value ?? 'missing'}.`);
    return value;
  };
  const uniform = async (tag: number, what: string) => {
    const values = new Set(await directory.numbers(tag));
    if (values.size > 1)
      throw new UnsupportedError(
        `Bands that differ in ${what} (${[...values].slice(0, 8).join(', ')}) are not supported.`,
      );
    return [...values][0] ?? 1;
  };
  const [width, height, samplesPerPixel] = [
    await size(TAG.width, 'width'),
    await size(TAG.height, 'height'),
    await size(TAG.samplesPerPixel, 'number of bands', 1),
  ];
  if (samplesPerPixel > 65_535 || Math.max(width, height) >= 2 ** 31)
    throw new FormatError(`It is damaged: it claims ${width}×${height} cells in ${samplesPerPixel} bands.`);
  const tiled = directory.count(TAG.tileWidth) > 0;
  const [bits, sampleFormat] = [
    await uniform(TAG.bitsPerSample, 'bits per sample'),
    await uniform(TAG.sampleFormat, 'sample format'),
  ];
  const compression = (await directory.number(TAG.compression)) ?? COMPRESSION.none;
  // Only these codecs use a predictor. With any other, libtiff ignores the tag.
  const predicts = (
    [COMPRESSION.lzw, COMPRESSION.deflate, COMPRESSION.oldDeflate, COMPRESSION.zstd, COMPRESSION.lzma] as number[]
  ).includes(compression);
  const subsampling = await directory.numbers(TAG.yCbCrSubsampling);
  if (!subsampling.every((factor) => [1, 2, 4].includes(factor)))
    throw new FormatError(`It is damaged: its YCbCr subsampling is ${subsampling.slice(0, 2).join(' by ')}.`);
  return {
    width,
    height,
    tiled,
    samplesPerPixel,
    bits,
    sampleFormat,
    compression,
    blockWidth: tiled ? await size(TAG.tileWidth, 'tile width') : width,
    blockHeight: tiled
      ? await size(TAG.tileHeight, 'tile height')
      : Math.min(height, await size(TAG.rowsPerStrip, 'number of rows per strip', height)),
    planar: samplesPerPixel > 1 && (await directory.number(TAG.planarConfiguration)) === 2,
    dataType: dataTypeFor(bits, sampleFormat),
    predictor: (predicts && (await directory.number(TAG.predictor))) || 1,
    photometric: (await directory.number(TAG.photometric)) ?? PHOTOMETRIC.grey,
    littleEndian: directory.littleEndian,
    reversedBits: (await directory.number(TAG.fillOrder)) === 2,
    subsampling: subsampling.length === 2 ? subsampling : [2, 2],
    jpegTables: directory.count(TAG.jpegTables) > 0 ? await directory.bytes(TAG.jpegTables) : undefined,
    lercWrapper: (await directory.numbers(TAG.lercParameters))[1],
  };
}
