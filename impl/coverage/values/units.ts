// Tells whether values can be joined as they are. Nothing here converts one.
import { type CoordinateReferenceSystem, UnknownCRSError } from '../../../api/index.js';
import { VERTICAL_CRS } from '../../referencing/axes.js';
import { parseCRS } from '../../referencing/parse-crs.js';

/** Each symbol, and the other ways in which it is written. Symbols keep their case: `mm` is not `Mm`. */
const SPELLINGS: readonly (readonly [string, RegExp])[] = [
  ['ftUS', /(?:us[ _-]?(?:survey[ _]?)?(?:foot|feet|ft)|(?:foot|feet|ft)[ _]?us)/],
  ['degC', /(?:(?:deg(?:rees?)?[ _.]?|[°º] ?)(?:celsius|centigrade|c)|celsius)/],
  ['degF', /(?:(?:deg(?:rees?)?[ _.]?|[°º] ?)(?:fahrenheit|f)|fahrenheit)/],
  ['K', /(?:(?:deg(?:rees?)?[ _.]?|[°º] ?)(?:kelvin|k)|kelvins?)/],
  ['deg', /(?:degrees?|°)/],
  ['%', /(?:per ?cent|pct)/],
  ['ft', /(?:international[ _])?(?:foot|feet)/],
  ['in', /inch(?:es)?/],
  ['min', /min(?:ute)?s?/],
  ['h', /(?:hours?|hrs?)/],
  ['d', /days?/],
  ['yr', /years?/],
  ['rad', /radians?/],
  ['hPa', /(?:mbar|millibars?)/],
  ['dB', /decibels?/],
  ...Object.entries({
    m: 'met(?:re|er)',
    g: 'gram(?:me)?',
    s: 'sec(?:ond)?',
    Pa: 'pascal',
    W: 'watt',
    J: 'joule',
  }).flatMap(([symbol, name]) =>
    Object.entries({ '': '', µ: 'micro', m: 'milli', c: 'centi', d: 'deci', h: 'hecto', k: 'kilo' }).map(
      ([short, prefix]) => [short + symbol, new RegExp(`${prefix}${name}s?`)] as const,
    ),
  ),
];

/** One text for all spellings of a unit, such as `m/s`, `m s-1` and `metres per second`. */
function canonical(unit: string): string {
  const text = SPELLINGS.reduce(
    (own, [symbol, word]) => own.replace(new RegExp(`(?<![\\p{L}°])${word.source}(?!\\p{L})`, 'giu'), symbol),
    unit.replaceAll('º', '°').normalize('NFKC').replaceAll('\u2212', '-').trim(),
  )
    .replace(/[μµ](?=\p{L})/gu, 'u')
    .replace(/\^|\*\*/g, '')
    .replace(/ per /gi, '/')
    .replace(/\bsquare (\p{L}+)/giu, (_, symbol) => `${symbol}2`)
    .replace(/\bcubic (\p{L}+)/giu, (_, symbol) => `${symbol}3`);
  const factors = text.split('/').flatMap((part, i) =>
    part
      .split(/[\s*·]+|(?<!\d)\.|\.(?!\d)/)
      .filter((factor) => factor && factor !== '1')
      .map((factor) => {
        const [, symbol = factor, power = 1] = /^([\p{L}%]+)([+-]?\d+)?$/u.exec(factor) ?? [];
        return `${symbol}^${i > 0 ? -power : +power}`;
      }),
  );
  // In a phrase, such as "days since 2000-01-01", the order counts.
  return (/[()]|\d-\d/.test(text) ? factors : factors.sort()).join(' ');
}

export function sameUnit(a: string, b: string): boolean {
  return a === b || canonical(a) === canonical(b);
}

/** What has bands, and may say in its metadata what their heights are measured from. */
export interface Measured {
  readonly sampleDimensions?: readonly { readonly units?: string | null; readonly colorInterpretation?: string }[];
  readonly metadata?: Readonly<Record<string, string>>;
}

/** The axis of a raster's vertical system, if it names one that we know. */
export function heightAxis({ metadata }: Measured): CoordinateReferenceSystem['axes'][number] | undefined {
  const text = metadata?.[VERTICAL_CRS];
  try {
    return text ? parseCRS(text).axes.at(-1) : undefined;
  } catch (error) {
    if (error instanceof UnknownCRSError) return undefined;
    throw error;
  }
}

/** The unit of each band's values: its own, or else that of the vertical system. */
export function unitsOf(measured: Measured): (string | undefined)[] {
  const unit = heightAxis(measured)?.unit;
  return (measured.sampleDimensions ?? []).map(
    ({ units, colorInterpretation }) => units || (colorInterpretation === 'alpha-band' ? undefined : unit),
  );
}

/** Throws if a band is in one unit here and in another there. A band without a unit goes with any. */
export function requireSameUnits(parts: readonly (readonly [name: string, measured: Measured])[]): void {
  const known: { name: string; unit: string }[] = [];
  const directions = new Map<string, string>();
  for (const [name, measured] of parts) {
    for (const [band, unit] of unitsOf(measured).entries()) {
      if (!unit) continue;
      known[band] ??= { name, unit };
      if (!sameUnit(known[band].unit, unit))
        throw new RangeError(
          `The coverages are in different units: ${known[band].name} in "${known[band].unit}", and ${name} in "${unit}". Convert them to one first: rescale takes a factor and the new units.`,
        );
    }
    directions.set(heightAxis(measured)?.direction ?? 'none', name);
  }
  if (directions.has('up') && directions.has('down'))
    throw new RangeError(
      `${directions.get('up')} holds heights, and ${directions.get('down')} depths. Convert one first, and give it the other's ${VERTICAL_CRS}.`,
    );
}
