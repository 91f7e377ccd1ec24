// The two rarer ways in which GDAL marks missing cells.

import type { ImageLayout, Raster } from '../../../api/index.js';
import type { GridSampleDimension } from '../../coverage/values/sample-dimension.js';
import { isMissingSample } from '../../image/sample-rule.js';
import { parseCNumber } from '../io/text.js';
import type { Directory } from '../tiff/directory.js';
import { TAG } from '../tiff/tags.js';
import { parseMetadataTag } from './gdal/read-xml.js';
import type { Omissions } from './omissions.js';

/** The samples of the metadata item `NODATA_VALUES`. GDAL ignores it unless it has one for each band. */
export function parseMissingPixel(text: string | undefined, { numBands, dataType }: ImageLayout): number[] | undefined {
  const terms = text?.match(/\S+/g);
  if (terms?.length !== numBands) return undefined;
  const samples = terms.map((term) => parseCNumber(term, 'A term of its NODATA_VALUES'));
  return dataType === 'float32' ? samples.map(Math.fround) : samples;
}

/** The raster with a mask that hides each pixel whose bands have all of these samples at once. */
export function maskByPixel(raster: Raster, pixel: readonly number[]): Raster {
  const mask = new Uint8Array(raster.width * raster.height);
  for (const [band, samples] of raster.bands.entries())
    for (let i = 0; i < mask.length; i++) if (samples[i] !== pixel[band]) mask[i] = 1;
  return { ...raster, masks: raster.bands.map(() => mask) };
}

/** The bands that a `.msk` file has a mask for, if it lists them. */
export async function readMaskedBands(directory: Directory, omissions: Omissions): Promise<number[] | undefined> {
  const bands = Object.keys(parseMetadataTag(await directory.text(TAG.gdalMetadata), omissions).metadata).flatMap(
    (key) => {
      const number = /^INTERNAL_MASK_FLAGS_(\d+)$/.exec(key)?.[1];
      return number ? [Number(number) - 1] : [];
    },
  );
  return bands.length > 0 ? bands : undefined;
}

/** The mask of a band that a `.msk` file leaves out, which keeps its no-data value. */
export function maskByNoData(samples: ArrayLike<number>, { rule }: GridSampleDimension): Uint8Array {
  return Uint8Array.from(samples, (sample) => (isMissingSample(sample, rule) ? 0 : 1));
}
