import { platform } from '#platform';
import { FormatError, type Raster, type SampleArray, UnsupportedError } from '../../../api/index.js';
import type { Kernel } from '../../image/kernel.js';
import { createRaster } from '../../image/raster.js';
import { rectangleOf } from '../../image/rectangle.js';
import { ARRAY_TYPES, holdsExactly, isFloat } from '../../image/sample-array.js';
import { release } from '../../platform/release.js';
import { decompress } from './codecs.js';
import { cmykToRgba, convertsCmyk, expandSubsampled, subsampledBytes, yCbCrToRgb } from './color-spaces.js';
import { type Encoding, rowBytes } from './encoding.js';
import { joinBands, separateBands } from './interleaving.js';
import { lzwEncode } from './lzw.js';
import { snapToNoData } from './near-no-data.js';
import { applyDifferencing, applyFloatPredictor } from './predictor.js';
import { COMPRESSION, PHOTOMETRIC } from './tags.js';
import { unpackSamples } from './unpack.js';

export interface DecodeParameters {
  readonly encoding: Encoding;
  /** The blocks of the target, top to bottom. One of no bytes is sparse. */
  readonly blocks: readonly Uint8Array[];
  /** What a sparse block holds. Zero when absent. */
  readonly noData: number | undefined;
}

const REVERSED = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  Number.parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2),
);

async function decodeBlock(stored: Uint8Array, encoding: Encoding, rows: number, noData: number): Promise<SampleArray> {
  const { photometric, compression, blockHeight, subsampling, predictor } = encoding;
  const jpeg = compression === COMPRESSION.jpeg;
  const inUnits = photometric === PHOTOMETRIC.yCbCr && !jpeg && String(subsampling) !== '1,1';
  if (inUnits && predictor !== 1) throw new UnsupportedError('Subsampled YCbCr with a predictor is not supported.');
  const sizeOf = (count: number) => (inUnits ? subsampledBytes(encoding, count) : rowBytes(encoding) * count);
  const bytes = await decompress(
    encoding.reversedBits ? stored.map((byte) => REVERSED[byte]) : stored,
    encoding,
    sizeOf(blockHeight),
  );
  if (bytes.length < sizeOf(rows) || (bytes.length > sizeOf(blockHeight) && compression !== COMPRESSION.none && !jpeg))
    throw new FormatError(`it holds ${bytes.length} bytes where ${sizeOf(rows)} are needed`);
  const samples = inUnits
    ? expandSubsampled(bytes, encoding, rows)
    : unpackSamples(bytes.subarray(0, sizeOf(rows)), encoding, rows, noData);
  if (photometric === PHOTOMETRIC.yCbCr && !jpeg) yCbCrToRgb(samples);
  if (convertsCmyk(encoding)) cmykToRgba(samples);
  if (encoding.sampleFormat === 3 && Number.isFinite(noData) && noData !== 0) snapToNoData(samples, noData, encoding);
  return samples;
}

/** Decodes a tile, or strips that follow each other, into a raster of their part of the image. */
export const decodeKernel: Kernel<DecodeParameters, Promise<Raster>> = {
  name: 'decode',
  builtIn: true,
  async run({ encoding, blocks, noData }, _sources, target) {
    const { blockWidth, blockHeight, dataType } = encoding;
    const step = encoding.planar ? 1 : encoding.samplesPerPixel;
    let raster: Raster | undefined;
    for (const [index, stored] of blocks.entries()) {
      const top = index * blockHeight;
      const rows = Math.min(blockHeight, target.height - top);
      let samples: SampleArray | undefined;
      try {
        if (stored.length > 0) samples = await decodeBlock(stored, encoding, rows, noData ?? Number.NaN);
      } catch (cause) {
        if (cause instanceof UnsupportedError) throw cause;
        throw new FormatError(
          `The ${encoding.tiled ? 'tile' : 'strip'} at column ${target.x}, row ${target.y + top} is damaged: ${(cause as Error)?.message ?? cause}.`,
        );
      }
      if (samples && step === 1 && blocks.length === 1 && target.width === blockWidth)
        return { ...rectangleOf(target), dataType, bands: [samples] };
      raster ??= createRaster(target, { dataType, numBands: step });
      if (!samples) {
        const blank = noData !== undefined && (isFloat(dataType) || holdsExactly(dataType, noData)) ? noData : 0;
        for (const band of raster.bands) band.fill(blank, top * target.width, (top + rows) * target.width);
      } else if (step === 1 && target.width === blockWidth) raster.bands[0].set(samples, top * target.width);
      else separateBands(samples, blockWidth, rows, raster, top);
      if (samples) release([samples.buffer], [stored.buffer]);
    }
    return raster as Raster;
  },
};

function packBits(mask: SampleArray, from: number, to: SampleArray, at: number, count: number): void {
  if (count % 8 === 0 && !mask.subarray(from, from + count).includes(0)) to.fill(255, at, at + count / 8);
  else for (let x = 0; x < count; x++) if (mask[from + x]) to[at + (x >> 3)] |= 128 >> (x & 7);
}

/** Encodes a raster as one tile, interleaved by pixel and padded with zeros. One bit per sample is for masks. */
export const encodeKernel: Kernel<Encoding, Uint8Array> = {
  name: 'encode',
  builtIn: true,
  run({ blockWidth, blockHeight, dataType, bits, predictor, compression }, [source]) {
    const { bands, width, height } = source as Raster;
    let samples = bands[0];
    if (bits === 1) {
      samples = new Uint8Array((blockWidth * blockHeight) / 8);
      for (let y = 0; y < height; y++) packBits(bands[0], y * width, samples, (y * blockWidth) >> 3, width);
    } else if (bands.length > 1 || width < blockWidth || height < blockHeight) {
      samples = new ARRAY_TYPES[dataType](blockWidth * blockHeight * bands.length);
      joinBands(source as Raster, samples, blockWidth);
    }
    const bytes = new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
    if (predictor !== 1)
      (predictor === 2 ? applyDifferencing : applyFloatPredictor)(
        bytes,
        bits / 8,
        blockWidth * bands.length,
        bands.length,
      );
    if (compression === COMPRESSION.none) return bytes;
    const packed = compression === COMPRESSION.lzw ? lzwEncode(bytes) : platform.deflate(bytes);
    release([bytes.buffer], [bands[0].buffer]);
    return packed;
  },
};
