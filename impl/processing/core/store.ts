import type { DataType, Raster, Rectangle, SampleArray } from '../../../api/index.js';
import type { GridHeader } from '../../coverage/raster/grid-source.js';
import type { GridSampleDimension } from '../../coverage/values/sample-dimension.js';
import { createRaster, type RasterFormat } from '../../image/raster.js';
import { holdsExactly, isFloat, requireDataType, TYPE_RANGES } from '../../image/sample-array.js';
import type { SampleRule } from '../../image/sample-rule.js';

/** How a kernel stores its results. A missing one becomes 0 under a mask, else the no-data value, else NaN. */
export interface SampleStorage {
  readonly dataType: DataType;
  readonly masked: boolean;
  /** For each band. NaN when it has none. */
  readonly noData: readonly number[];
}

/** Storage in these bands' own type that can also say "missing": a mask is added if nothing else can. */
export function storageFor(
  dimensions: readonly GridSampleDimension[],
  { dataType, masked }: Pick<RasterFormat, 'dataType' | 'masked'>,
): SampleStorage {
  const noData = dimensions.map(
    ({ noDataValues }) => noDataValues.find((value) => holdsExactly(dataType, value)) ?? Number.NaN,
  );
  return { dataType, noData, masked: !!masked || (!isFloat(dataType) && noData.some(Number.isNaN)) };
}

/** @param oneMask - Whether all bands will be missing at the same pixels, and can share their mask. */
export function createStored(target: Rectangle, { dataType, masked, noData }: SampleStorage, oneMask = false): Raster {
  const raster = createRaster(target, { dataType, masked: masked && !oneMask, numBands: noData.length });
  if (!masked || !oneMask) return raster;
  const mask = new Uint8Array(target.width * target.height);
  return { ...raster, masks: noData.map(() => mask) };
}

function storeIntegers(
  values: Float64Array,
  count: number,
  samples: SampleArray,
  at: number,
  min: number,
  max: number,
  noData: number,
): void {
  for (let i = 0; i < count; i++) {
    const value = values[i];
    let sample = Math.floor((value < min ? min : value > max ? max : value) + 0.5);
    // A valid result that lands on the no-data value moves to its neighbour, or it would vanish.
    if (sample === noData) sample += sample === max || (value < sample && sample > min) ? -1 : 1;
    samples[at + i] = Number.isNaN(value) ? noData : sample;
  }
}

function storeMaskedIntegers(
  values: Float64Array,
  count: number,
  samples: SampleArray,
  mask: Uint8Array,
  at: number,
  min: number,
  max: number,
): void {
  for (let i = 0; i < count; i++) {
    const value = values[i];
    if (Number.isNaN(value)) continue;
    samples[at + i] = Math.floor((value < min ? min : value > max ? max : value) + 0.5);
    mask[at + i] = 1;
  }
}

function storeFloats(values: Float64Array, count: number, samples: SampleArray, at: number, noData: number): void {
  for (let i = 0; i < count; i++) {
    const value = values[i];
    samples[at + i] = value;
    if (Number.isNaN(value)) samples[at + i] = noData;
    else if (samples[at + i] === noData) samples[at + i] = noData === 0 ? 1e-37 : noData * (1 - 1e-6);
  }
}

/** Stores samples that are not yet rounded, with NaN for missing, into a new raster from index `at`. Integers are clamped. */
export function storeSamples(
  values: Float64Array,
  count: number,
  raster: Raster,
  band: number,
  at: number,
  storage: SampleStorage,
): void {
  const samples = raster.bands[band];
  const mask = raster.masks?.[band];
  const noData = storage.noData[band];
  if (!isFloat(storage.dataType)) {
    const [min, max] = TYPE_RANGES[storage.dataType];
    if (mask) storeMaskedIntegers(values, count, samples, mask, at, min, max);
    else storeIntegers(values, count, samples, at, min, max, noData);
  } else if (mask || Number.isNaN(noData)) {
    samples.set(count === values.length ? values : values.subarray(0, count), at);
    if (mask) for (let i = 0; i < count; i++) mask[at + i] = Number.isNaN(values[i]) ? 0 : 1;
  } else storeFloats(values, count, samples, at, noData);
}

function roundInto(
  values: Float64Array,
  count: number,
  samples: SampleArray,
  at: number,
  min: number,
  max: number,
): void {
  for (let i = 0; i < count; i++) {
    const value = values[i];
    if (value < min) samples[(at + i) | 0] = min;
    else if (value > max) samples[(at + i) | 0] = max;
    else samples[(at + i) | 0] = Math.floor(value + 0.5) | 0;
  }
}

/** As {@link storeSamples}, and faster, for values that are all finite. The caller marks them valid in any mask. */
export function storeFinite(
  values: Float64Array,
  count: number,
  raster: Raster,
  band: number,
  at: number,
  storage: SampleStorage,
): void {
  if (!storage.masked || isFloat(storage.dataType)) storeSamples(values, count, raster, band, at, storage);
  else {
    const range = TYPE_RANGES[storage.dataType];
    roundInto(values, count, raster.bands[band], at, range[0], range[1]);
  }
}

/** The rule of a band, but giving stored samples in place of real values. Adding −0 keeps even the sign of a zero. */
export function storedRule({ rule }: GridSampleDimension): SampleRule {
  return { ...rule, scale: 1, offset: -0, pieces: undefined };
}

/** One value per band, from one for all or one for each. */
export function perBand<T>(given: T | readonly T[], count: number, what: string): T[] {
  if (!Array.isArray(given)) return new Array<T>(count).fill(given as T);
  if (given.length !== count)
    throw new RangeError(`There are ${count} band(s), but ${given.length} values of ${what}.`);
  return given;
}

/** Storage for new real values: `float32` if every input is plain `float32`, else `float64`, unless a type is given. */
export function resultStorage(
  sources: readonly GridHeader[],
  bands: number,
  given: DataType | undefined,
): SampleStorage {
  const single = sources.every(({ sampleDimensions }) =>
    sampleDimensions.every(({ dataType, scaled }) => dataType === 'float32' && !scaled),
  );
  const dataType = requireDataType(given ?? (single ? 'float32' : 'float64'));
  return { dataType, masked: !isFloat(dataType), noData: new Array<number>(bands).fill(Number.NaN) };
}
