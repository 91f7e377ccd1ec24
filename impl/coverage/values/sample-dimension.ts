import {
  type BandMeaning,
  type Category,
  COLOR_INTERPRETATIONS,
  type ColorInterpretation,
  type DataType,
  PALETTE_INTERPRETATIONS,
  type PaletteInterpretation,
  type SampleDimension,
  type SampleDimensionType,
} from '../../../api/index.js';
import type { RasterFormat } from '../../image/raster.js';
import { isFloat, requireDataType, TYPE_RANGES } from '../../image/sample-array.js';
import { isMissingSample, realOf, type SampleRule } from '../../image/sample-rule.js';
import { warnOfOptions } from '../../platform/warnings.js';
import { parseColor } from './color.js';
import { requireOptions } from './options.js';

export const SAMPLE_TYPES: Record<DataType, SampleDimensionType> = {
  uint8: 'unsigned-8bits',
  int8: 'signed-8bits',
  uint16: 'unsigned-16bits',
  int16: 'signed-16bits',
  uint32: 'unsigned-32bits',
  int32: 'signed-32bits',
  float32: 'real-32bits',
  float64: 'real-64bits',
};
const SUB_BYTE_TYPES = { 1: 'unsigned-1bit', 2: 'unsigned-2bits', 4: 'unsigned-4bits' } as const;
const MEANING_KEYS = [
  'name',
  'noData',
  'scale',
  'offset',
  'units',
  'minimum',
  'maximum',
  'bits',
  'categories',
  'palette',
  'paletteInterpretation',
  'colorInterpretation',
  'attributes',
  'layer',
  'layerAttributes',
  'metadata',
] as const;

const hasOwnScale = ({ scale, offset }: Category) => scale !== undefined || offset !== undefined;

function requireMeaning(
  {
    name,
    noData,
    scale = 1,
    offset = 0,
    bits,
    categories = [],
    colorInterpretation = 'undefined',
    paletteInterpretation = 'rgb',
  }: BandMeaning,
  dataType: DataType,
): void {
  const refuse = (why: string) => new RangeError(`Band "${name}" ${why}.`);
  if (!Number.isFinite(scale) || !Number.isFinite(offset) || scale === 0)
    throw refuse(`has the scale ${scale} and the offset ${offset}. Both must be finite, and the scale not 0`);
  if (noData !== undefined && typeof noData !== 'number')
    throw refuse(`has the no-data value ${JSON.stringify(noData)}, which is no number`);
  if (bits !== undefined && (dataType !== 'uint8' || ![1, 2, 4].includes(bits)))
    throw refuse(`cannot have ${bits} bits: only uint8 can be cut, to 1, 2 or 4`);
  if (!COLOR_INTERPRETATIONS.includes(colorInterpretation))
    throw refuse(`has the unknown colour interpretation "${colorInterpretation}"`);
  if (!PALETTE_INTERPRETATIONS.includes(paletteInterpretation))
    throw refuse(`has the unknown palette interpretation "${paletteInterpretation}"`);
  const sorted = categories.toSorted((a, b) => a.range?.[0] - b.range?.[0]);
  for (const [i, category] of sorted.entries()) {
    if (!(category.range?.[0] <= category.range?.[1]))
      throw refuse(`has the category "${category.name}", whose range is not [least, greatest]`);
    if (i > 0 && category.range[0] <= sorted[i - 1].range[1])
      throw refuse(`has the overlapping categories "${sorted[i - 1].name}" and "${category.name}"`);
    const { scale: factor = 1, offset: shift = 0 } = category;
    if (!Number.isFinite(factor) || !Number.isFinite(shift) || factor === 0)
      throw refuse(`has the category "${category.name}", whose scale and offset must be finite, and the scale not 0`);
    warnOfOptions('A category', category, ['name', 'range', 'colors', 'kind', 'scale', 'offset']);
    category.colors?.forEach(parseColor);
  }
}

/** The samples of a range, if they are few enough to list. */
function samplesOf(low: number, high: number, dataType: DataType): number[] {
  if (low === high) return [low];
  const [first, last] = [Math.ceil(low), Math.floor(high)];
  return isFloat(dataType) || last - first >= 256 ? [] : Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

/**
 * What the samples of one band mean. It is immutable.
 *
 * @example
 * ```ts
 * import { GridSampleDimension } from 'geocoverage';
 *
 * const band = new GridSampleDimension({ name: 'sea', scale: 0.5, offset: -2, noData: 255, units: '°C' }, 'uint8');
 * console.log(band.toReal(44), band.toReal(255), band.toSample(20)); // → 20 NaN 44
 * ```
 */
export class GridSampleDimension implements SampleDimension {
  /** The plain data that it was made from. */
  readonly meaning: BandMeaning;
  /** How its samples are stored. */
  readonly dataType: DataType;
  /** Its named ranges of samples. */
  readonly categories: readonly Category[];
  readonly description: string;
  readonly sampleDimensionType: SampleDimensionType;
  readonly colorInterpretation: ColorInterpretation;
  readonly paletteInterpretation: PaletteInterpretation;
  readonly palette: readonly (readonly number[])[];
  readonly noDataValues: readonly number[];
  readonly minimumValue: number;
  readonly maximumValue: number;
  readonly units: string | null;
  readonly scale: number;
  readonly offset: number;
  /** Whether its samples are classes, which are never interpolated. */
  readonly categorical: boolean;
  /** @internal */
  readonly rule: SampleRule;

  /**
   * A band of this meaning and stored type.
   *
   * @throws `RangeError` for a scale of 0, overlapping categories, or an unknown type, colour or interpretation.
   */
  constructor(meaning: BandMeaning, dataType: DataType) {
    warnOfOptions('A band', { ...meaning, values: undefined }, MEANING_KEYS);
    this.meaning = Object.freeze(
      Object.fromEntries(
        MEANING_KEYS.flatMap((key) =>
          meaning[key] === undefined || meaning[key] === null ? [] : [[key, meaning[key]]],
        ),
      ),
    );
    requireMeaning(this.meaning, requireDataType(dataType));
    const { name = 'band1', noData, bits, palette = [], attributes, minimum, maximum } = this.meaning;
    const categories = (this.meaning.categories ?? []).map(
      (category): Category => (hasOwnScale(category) ? { ...category, kind: category.kind ?? 'quantity' } : category),
    );
    const stored = dataType === 'float32' ? Math.fround : (value: number) => value;
    const missingRanges = categories
      .filter(({ kind }) => kind === 'no-data')
      .map(({ range }) => [stored(range[0]), stored(range[1])] as const);
    const valid = categories.filter(({ kind }) => kind !== 'no-data');
    this.dataType = dataType;
    this.categories = categories;
    this.description = name;
    this.sampleDimensionType = bits ? SUB_BYTE_TYPES[bits] : SAMPLE_TYPES[dataType];
    this.colorInterpretation = this.meaning.colorInterpretation ?? (palette.length > 0 ? 'palette-index' : 'undefined');
    this.paletteInterpretation = this.meaning.paletteInterpretation ?? 'rgb';
    this.palette = palette;
    this.noDataValues = [
      ...new Set([
        ...(noData === undefined ? [] : [stored(noData)]),
        ...missingRanges.flatMap(([low, high]) => samplesOf(low, high, dataType)),
      ]),
    ];
    this.minimumValue = minimum ?? (isFloat(dataType) ? -Infinity : TYPE_RANGES[dataType][0]);
    this.maximumValue = maximum ?? (isFloat(dataType) ? Infinity : bits ? 2 ** bits - 1 : TYPE_RANGES[dataType][1]);
    this.units = this.meaning.units ?? null;
    this.scale = this.meaning.scale ?? 1;
    this.offset = this.meaning.offset ?? 0;
    this.categorical = valid.some(({ kind }) => kind === 'quantity')
      ? false
      : valid.length > 0 || palette.length > 0 || !!attributes;
    const pieces = valid
      .filter(hasOwnScale)
      .map(({ range, scale = 1, offset = 0 }) => ({ range: range.map(stored), scale, offset }));
    this.rule = {
      noData: stored(noData ?? Number.NaN),
      missingRanges,
      scale: this.scale,
      offset: this.offset,
      ...(pieces.length > 0 && { pieces }),
    };
  }

  get categoryNames(): string[] {
    const classes = this.categories.filter(
      ({ kind, range }) => kind !== 'quantity' && range[0] >= 0 && range[1] < 65_536,
    );
    if (isFloat(this.dataType)) return [];
    return Array.from(
      { length: Math.max(-1, ...classes.map(({ range }) => Math.floor(range[1]))) + 1 },
      (_, sample) => this.categoryOf(sample)?.name ?? '',
    );
  }

  /** Whether real values differ from stored samples. */
  get scaled(): boolean {
    return this.scale !== 1 || this.offset !== 0 || !!this.rule.pieces;
  }

  /** The real value of a stored sample, or NaN if it stands for a missing one. */
  toReal(sample: number): number {
    return isMissingSample(sample, this.rule) ? Number.NaN : realOf(sample, this.rule);
  }

  /** The stored sample, not yet rounded, that has this real value. */
  toSample(value: number): number {
    for (const { range, scale, offset } of this.rule.pieces ?? []) {
      const sample = (value - offset) / scale;
      if (sample > range[0] - 1e-6 && sample < range[1] + 1e-6) return sample;
    }
    return (value - this.offset) / this.scale;
  }

  /** The category that a stored sample falls in. */
  categoryOf(sample: number): Category | undefined {
    return this.categories.find(({ range }) => sample >= range[0] && sample <= range[1]);
  }
}

/** The sample dimensions of an image's bands. Those without a name are called band1, band2 and so on. */
export function createSampleDimensions(
  bands: readonly BandMeaning[] | undefined,
  { numBands, dataType }: RasterFormat,
): GridSampleDimension[] {
  if (bands && bands.length !== numBands)
    throw new RangeError(`The image has ${numBands} band(s), but ${bands.length} are described.`);
  const dimensions = Array.from(
    { length: numBands },
    (_, i) => new GridSampleDimension({ ...bands?.[i], name: bands?.[i].name ?? `band${i + 1}` }, dataType),
  );
  const names = new Set<string>();
  const twin = dimensions.find(({ description }) => names.size === names.add(description).size);
  if (twin)
    throw new RangeError(
      `Two bands are named "${twin.description}". Names are the keys of a record, so they must differ.`,
    );
  return dimensions;
}

/** The meanings, with a number added to each name that an earlier one has. */
export function withUniqueNames(bands: readonly BandMeaning[]): BandMeaning[] {
  const taken = new Set<string>();
  return bands.map((band, i) => {
    const base = band.name ?? `band${i + 1}`;
    let name = base;
    for (let n = 2; taken.has(name); n++) name = `${base}_${n}`;
    taken.add(name);
    return { ...band, name };
  });
}

/** Anyone's sample dimension as plain data. */
export function meaningOf(dimension: SampleDimension): BandMeaning {
  if (dimension instanceof GridSampleDimension) return dimension.meaning;
  const [noData, ...more] = dimension.noDataValues ?? [];
  const categories = [
    ...more
      .map((value): Category => ({ name: 'no data', range: [value, value], kind: 'no-data' }))
      .filter(({ range }) => !Number.isNaN(range[0])),
    ...(dimension.categoryNames ?? []).flatMap((name, sample): Category[] =>
      name && !dimension.noDataValues?.includes(sample) ? [{ name, range: [sample, sample] }] : [],
    ),
  ];
  const { description: name, scale, offset, palette, paletteInterpretation, colorInterpretation } = dimension;
  return {
    name,
    noData,
    scale,
    offset,
    units: dimension.units ?? undefined,
    categories,
    palette,
    paletteInterpretation,
    colorInterpretation,
  };
}

/** Refuses a misspelt member of a caller's bands. The `values` of a `BandDescription` pass, since one is a meaning too. */
export function requireMeaningKeys(bands: readonly BandMeaning[] | undefined): void {
  for (const [i, band] of Array.isArray(bands) ? bands.entries() : [])
    requireOptions(`Band ${i}`, { ...band, values: undefined }, MEANING_KEYS);
}

/** The bands for a message, numbered from `first`. */
export function listBands(dimensions: readonly SampleDimension[], first: number): string {
  const listed = dimensions.slice(0, 12).map(({ description }, i) => `${first + i} "${description}"`);
  return `${listed.join(', ') || 'none'}${dimensions.length > 12 ? ', …' : ''}`;
}

/** The index of a band that is given by index or by name. */
export function bandIndex(dimensions: readonly SampleDimension[], band: number | string): number {
  const index = typeof band === 'string' ? dimensions.findIndex(({ description }) => description === band) : band;
  if (!Number.isInteger(index) || index < 0 || index >= dimensions.length) {
    throw new RangeError(
      `There is no band ${typeof band === 'string' ? `"${band}"` : band}. The bands are ${listBands(dimensions, 0)}.`,
    );
  }
  return index;
}
