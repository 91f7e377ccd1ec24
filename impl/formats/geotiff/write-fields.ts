import type { GridHeader } from '../../coverage/raster/grid-source.js';
import { paletteColor } from '../../coverage/values/color.js';
import { bytesPerSample, isFloat } from '../../image/sample-array.js';
import type { Encoding } from '../tiff/encoding.js';
import { FIELD, PHOTOMETRIC, TAG } from '../tiff/tags.js';
import type { TiffField } from '../tiff/write-directory.js';
import { ORIGINAL } from './gdal/names.js';

/** One image of a file being written, and where its tiles are. */
export interface WrittenImage {
  readonly encoding: Encoding;
  readonly subfileType: number;
  readonly offsets: Float64Array;
  readonly sizes: Float64Array;
}

const shorts = (tag: number, values: readonly number[]): TiffField => ({ tag, type: FIELD.short, values });

export function photometricOf({ sampleDimensions: bands, layout }: GridHeader): number {
  if (
    bands
      .slice(0, 3)
      .map((band) => band.colorInterpretation)
      .join() === 'red-band,green-band,blue-band'
  )
    return PHOTOMETRIC.rgb;
  if (bands[0].palette.length > 0 && bands.length <= 2 && ['uint8', 'uint16'].includes(layout.dataType))
    return PHOTOMETRIC.palette;
  // Samples of fewer bits than are written would all be nearly white.
  const white = bands[0].meaning.metadata?.[ORIGINAL.white] === String(8 * bytesPerSample(layout.dataType));
  return white ? PHOTOMETRIC.whiteIsZero : PHOTOMETRIC.grey;
}

/** For each band after those of the colour model, TIFF's code for alpha or for anything else. */
export function extraSamples(header: GridHeader): number[] {
  return header.sampleDimensions
    .slice(photometricOf(header) === PHOTOMETRIC.rgb ? 3 : 1)
    .map(({ colorInterpretation }) => (colorInterpretation === 'alpha-band' ? 2 : 0));
}

/** The tags that say what the bands are. Overviews repeat them. */
export function bandFields(header: GridHeader): TiffField[] {
  const {
    sampleDimensions: bands,
    layout: { dataType, masked },
  } = header;
  const photometric = photometricOf(header);
  const {
    palette,
    paletteInterpretation,
    meaning: { noData },
  } = bands[0];
  const extra = extraSamples(header);
  const colors = palette.map((entry) => paletteColor(entry, paletteInterpretation));
  const entries = 256 ** bytesPerSample(dataType);
  const fields = extra.length > 0 ? [shorts(TAG.extraSamples, extra)] : [];
  if (photometric === PHOTOMETRIC.palette)
    fields.push(
      shorts(
        TAG.colorMap,
        Array.from({ length: 3 * entries }, (_, i) => 257 * (colors[i % entries]?.[Math.floor(i / entries)] ?? 0)),
      ),
    );
  // NaN is missing whether declared or not, but GDAL needs telling.
  const declared =
    noData === undefined ? (isFloat(dataType) && !masked ? Number.NaN : undefined) : bands[0].rule.noData;
  if (declared !== undefined)
    fields.push({
      tag: TAG.gdalNoData,
      type: FIELD.text,
      values: String(declared).replace('NaN', 'nan').replace('Infinity', 'inf'),
    });
  return fields;
}

export function structureFields({ encoding, subfileType, offsets, sizes }: WrittenImage, big: boolean): TiffField[] {
  const each = (value: number) => new Array<number>(encoding.samplesPerPixel).fill(value);
  const long = (tag: number, value: number): TiffField => ({ tag, type: FIELD.long, values: [value] });
  return [
    long(TAG.subfileType, subfileType),
    long(TAG.width, encoding.width),
    long(TAG.height, encoding.height),
    shorts(TAG.bitsPerSample, each(encoding.bits)),
    shorts(TAG.compression, [encoding.compression]),
    shorts(TAG.photometric, [encoding.photometric]),
    shorts(TAG.samplesPerPixel, [encoding.samplesPerPixel]),
    shorts(TAG.planarConfiguration, [1]),
    ...(encoding.predictor === 1 ? [] : [shorts(TAG.predictor, [encoding.predictor])]),
    shorts(TAG.tileWidth, [encoding.blockWidth]),
    shorts(TAG.tileHeight, [encoding.blockHeight]),
    shorts(TAG.sampleFormat, each(encoding.sampleFormat)),
    { tag: TAG.tileOffsets, type: big ? FIELD.long8 : FIELD.long, values: offsets },
    { tag: TAG.tileByteCounts, type: FIELD.long, values: sizes },
  ];
}
