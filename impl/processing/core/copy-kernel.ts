import type { Raster, SampleArray } from '../../../api/index.js';
import type { GridHeader } from '../../coverage/raster/grid-source.js';
import type { Kernel } from '../../image/kernel.js';
import { copyRaster } from '../../image/raster.js';
import { isFloat } from '../../image/sample-array.js';
import { createStored, type SampleStorage } from './store.js';

/** Whether a source has the type and the no-data values of this storage, so that its samples can be copied into it. */
export function storedAlike({ layout, sampleDimensions }: GridHeader, { dataType, noData }: SampleStorage): boolean {
  return (
    layout.dataType === dataType &&
    sampleDimensions.every(({ rule }, band) => rule.missingRanges.length === 0 && Object.is(rule.noData, noData[band]))
  );
}

/** Gives every missing sample the one form: NaN is missing too, and so is −0 where 0 is. */
function markMissing(samples: SampleArray, noData: number): void {
  for (let i = 0; i < samples.length; i++) if (Number.isNaN(samples[i]) || samples[i] === noData) samples[i] = noData;
}

/**
 * Copies rows from sources that do not overlap, in which the target's pixels lie `shift` further on. It stays on the
 * calling thread, since copying takes less time than handing over.
 */
export const copyKernel: Kernel<{ shift: readonly number[]; storage: SampleStorage }> = {
  name: 'copy',
  run({ shift, storage }, sources, target): Raster {
    const raster = createStored(target, storage);
    const marked = storage.masked ? [] : [...raster.bands.entries()];
    for (const [band, samples] of marked) samples.fill(storage.noData[band]);
    for (const source of sources)
      if (source) copyRaster({ ...source, x: source.x - shift[0], y: source.y - shift[1] }, raster);
    for (const [band, samples] of marked)
      if (isFloat(storage.dataType) && !Number.isNaN(storage.noData[band])) markMissing(samples, storage.noData[band]);
    return raster;
  },
};
