import fc from 'fast-check';
import type { DataType } from '../../api/index.js';
import type { Abilities } from '../abilities.js';
import { Unsupported, unsupportedUnless } from '../runner/outcomes.js';

export const LIMITS_OF: Record<DataType, readonly [number, number]> = {
  uint8: [0, 255],
  int8: [-128, 127],
  uint16: [0, 65_535],
  int16: [-32_768, 32_767],
  uint32: [0, 4_294_967_295],
  int32: [-2_147_483_648, 2_147_483_647],
  float32: [-3.4028234663852886e38, 3.4028234663852886e38],
  float64: [-Number.MAX_VALUE, Number.MAX_VALUE],
};

export function between(min: number, max: number): fc.Arbitrary<number> {
  return fc.noBias(fc.integer({ min, max }));
}

/** One of the items. A failing case shrinks towards the first. */
export function oneOf<T>(items: readonly T[], what = 'a choice'): fc.Arbitrary<T> {
  unsupportedUnless(items.length > 0, what);
  return between(0, items.length - 1).map((index) => items[index]);
}

export const several = <T>(item: fc.Arbitrary<T>, length: number) =>
  fc.array(item, { minLength: length, maxLength: length });

/** Coefficients for `polynomialAt`. */
export const coefficientTable = () => several(several(between(-4, 4), 4), 4);

/** A list by a formula. It is several times as fast as `Array.from`. */
export function tabulated(length: number, sampleAt: (index: number) => number): number[] {
  const samples: number[] = [];
  for (let i = 0; i < length; i++) samples.push(sampleAt(i));
  return samples;
}

/** Small samples that differ from their neighbours in every direction. The pattern 0 counts up from 1. */
export function ordinarySample(dataType: DataType, pattern: number, index: number, band: number): number {
  if (pattern === 0) return 1 + ((index + 31 * band) % 113);
  const step = (index + 1) % 113;
  const sample = 1 + ((step * step * pattern + 17 * index + 31 * band) % 113);
  const signed = pattern % 2 === 1 && index % 3 === 0 && dataType[0] !== 'u' ? -sample : sample;
  return dataType[0] === 'f' && pattern % 4 >= 2 ? signed + 0.25 : signed;
}

/** What becomes of ordinary samples or values. */
export type Flavour = 'plain' | 'negative' | 'around zero' | 'wide' | 'tiny' | 'huge';

/** @param wide - Whether they may grow past 127, or shrink. */
export function flavoursFor({ extreme }: Abilities, wide: boolean): Flavour[] {
  if (extreme && wide) return ['plain', 'tiny', 'huge'];
  return ['plain', 'plain', 'plain', 'plain', 'negative', 'around zero', ...(wide ? (['wide', 'wide'] as const) : [])];
}

/** A power of two, so that it changes no digit. */
export const magnitudeOf = (flavour?: Flavour): number => ({ tiny: 2 ** -60, huge: 2 ** 60 })[flavour as 'tiny'] ?? 1;

/** Gives a function from an ordinary sample to one of a flavour, as far as the type has such. */
export function flavoured(
  flavour: Flavour | undefined,
  dataType: DataType,
  { precision }: Abilities,
): (sample: number) => number {
  const [[least, greatest], float] = [LIMITS_OF[dataType], dataType.startsWith('float')];
  if (flavour === 'negative' && least < 0) return (sample) => -Math.abs(sample);
  if (flavour === 'around zero') return (sample) => (Math.abs(sample) % 7) - (least < 0 ? 3 : 0);
  if (flavour === 'wide' && !float)
    return (sample) => Math.trunc((sample * Math.min(greatest, precision === 'float32' ? 2 ** 24 : Infinity)) / 114);
  if (flavour === 'wide')
    return dataType === 'float32' || precision === 'float32'
      ? (sample) => Math.fround((sample * 1e3) / 7)
      : (sample) => (sample * 1e3) / 7;
  const factor = float ? magnitudeOf(flavour) : 1;
  return (sample) => sample * factor;
}

/** The samples that a type's faults show on: zero, its ends, and those that a narrower or signed type would change. */
export function awkwardSamples(dataType: DataType, singlePrecision: boolean): number[] {
  const [least, greatest] = LIMITS_OF[dataType];
  if (dataType === 'float32' || (dataType === 'float64' && singlePrecision))
    return [0, -1, Math.fround(0.1), 2 ** 24, 2 ** -126, -9999, ...LIMITS_OF.float32];
  if (dataType === 'float64') return [0, -1, 0.1, 2 ** 53 - 1, 1e-300, -9999, least, greatest];
  return [0, greatest, least, -1, 128, 256, 4020, -9999, 32_768, 2 ** 24 + 1, 2 ** 31].filter(
    (sample) => sample >= least && sample <= greatest,
  );
}

/** Every way in which a type's no-data value is spelled. */
export function noDataSpellings(dataType: DataType): number[] {
  const [least, greatest] = LIMITS_OF[dataType];
  return dataType.startsWith('float')
    ? [-9999, 0, Number.NaN, -3.4e38, -Infinity, -9999.9, LIMITS_OF.float32[0]]
    : [greatest, 0, least, ...(least < -9999 ? [-9999] : [])];
}

/** The cases for one of some choices, leaving out each choice that the implementation cannot be given. */
export function casesFor<T, Case>(
  choices: readonly T[],
  casesOf: (choice: T) => fc.Arbitrary<Case>,
): fc.Arbitrary<Case> {
  const refusals: unknown[] = [];
  const all = choices.flatMap((choice) => {
    try {
      return [casesOf(choice)];
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      refusals.push(error);
      return [];
    }
  });
  if (all.length === 0) throw refusals[0];
  return oneOf(all).chain((cases) => cases);
}
