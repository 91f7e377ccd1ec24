import type { BandMeaning, ColorInterpretation, DataType } from '../../../api/index.js';
import { withUniqueNames } from '../../coverage/values/sample-dimension.js';
import { isFloat, TYPE_RANGES } from '../../image/sample-array.js';
import { convertsCmyk } from '../tiff/color-spaces.js';
import type { Directory } from '../tiff/directory.js';
import type { Encoding } from '../tiff/encoding.js';
import { PHOTOMETRIC, TAG } from '../tiff/tags.js';
import { ORIGINAL } from './gdal/names.js';
import { type GdalFacts, overrule } from './gdal/read-xml.js';

/** The colour interpretation that a TIFF's own tags give each band. */
export function colorRoles(encoding: Encoding, extra: readonly number[]): ColorInterpretation[] {
  const { photometric, samplesPerPixel } = encoding;
  const rgb: ColorInterpretation[] = ['red-band', 'green-band', 'blue-band'];
  if (convertsCmyk(encoding)) return [...rgb, 'alpha-band'];
  const base: ColorInterpretation[] =
    photometric === PHOTOMETRIC.rgb || photometric === PHOTOMETRIC.yCbCr
      ? rgb
      : photometric === PHOTOMETRIC.cmyk
        ? ['cyan-band', 'magenta-band', 'yellow-band', 'black-band']
        : [photometric === PHOTOMETRIC.palette ? 'palette-index' : 'gray-index'];
  return Array.from(
    { length: samplesPerPixel },
    (_, band) =>
      base[band] ?? ([1, 2].includes(extra[band - (samplesPerPixel - extra.length)]) ? 'alpha-band' : 'undefined'),
  );
}

/** A colour map holds all the reds, then the greens, then the blues, in 16 bits; a few writers use only 8. */
function paletteOf(map: readonly number[]): number[][] {
  const entries = Math.floor(map.length / 3);
  const divisor = map.every((value) => value < 256) ? 1 : map.every((value) => value % 256 === 0) ? 256 : 257;
  return Array.from({ length: entries }, (_, i) => [
    ...[0, 1, 2].map((c) => Math.round(map[c * entries + i] / divisor)),
    255,
  ]);
}

/** The no-data value as GDAL compares it: cut to a whole number for integers. One just beyond float32 is its largest. */
export function effectiveNoData(noData: number | undefined, dataType: DataType): number | undefined {
  if (noData === undefined || !Number.isFinite(noData)) return noData;
  if (!isFloat(dataType)) return Math.trunc(noData) + 0;
  const excess = Math.abs(noData) / TYPE_RANGES.float32[1];
  return dataType === 'float32' && excess > 1 && excess < 1.0001 ? Math.sign(noData) * TYPE_RANGES.float32[1] : noData;
}

/** What each band means. A later entry of `facts` overrules an earlier one. */
export async function readBandMeanings(
  directory: Directory,
  encoding: Encoding,
  noData: number | undefined,
  facts: readonly GdalFacts[],
): Promise<BandMeaning[]> {
  const { bits, dataType, photometric } = encoding;
  const colors = paletteOf(
    [PHOTOMETRIC.palette, PHOTOMETRIC.grey].some((kind) => kind === photometric)
      ? await directory.numbers(TAG.colorMap)
      : [],
  );
  // Some writers give a grey image a map. As in GDAL it counts, unless it is only the greys again.
  const coloured =
    photometric === PHOTOMETRIC.grey && bits <= 8 && colors.some(([r, g, b], i) => r !== i || g !== i || b !== i);
  const palette = photometric === PHOTOMETRIC.palette || coloured ? colors : undefined;
  const metadata = photometric === PHOTOMETRIC.whiteIsZero ? { [ORIGINAL.white]: String(bits) } : undefined;
  return withUniqueNames(
    colorRoles(encoding, await directory.numbers(TAG.extraSamples)).map((colorInterpretation, band) => {
      const own: BandMeaning = {
        noData,
        colorInterpretation,
        ...(band === 0 && { palette, metadata }),
        ...(dataType === 'uint8' && (bits === 1 || bits === 2 || bits === 4) && { bits }),
      };
      const meaning = facts.reduce((sum, { bands }) => overrule(sum, bands.get(band)), own);
      return { ...meaning, noData: effectiveNoData(meaning.noData, dataType) };
    }),
  );
}
